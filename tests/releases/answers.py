"""All that saved things answer, through public names alone, so that any release can run it.

A release is held to the kinds of answer that it recorded. So add kinds, and never change one.
"""

import json
import zlib
from math import isfinite
from pathlib import Path

import numpy as np
import spacy
import srsly
from spacy.tokens import Doc

from spacy_morphmdl import Stemmer

RELEASES = Path(__file__).resolve().parent
ARCHIVE, DERIVED = "saved.tar.xz", "derived.tar.xz"
ATTRIBUTES = ("stem", "suffix", "prefix", "morphs", "signature", "signature_transform")
ATTRIBUTES += ("paradigm", "suffix_coherence", "suffix_is_coherent")
DECODERS = ("ngram", "bigram")


def answers_of(path, questions):
    """The `questions` are words to annotate, words to explain, words to price, and a text."""
    nlp = spacy.load(path)
    words, running = nlp(Doc(nlp.vocab, questions["words"])), nlp(questions["text"])
    answers = {"tokens": [token.text for token in running]}
    if "morph_mdl" in nlp.pipe_names:
        component = nlp.get_pipe("morph_mdl")
        morphology = component.morphology
        if getattr(component, "pairs", None):
            answers["pairs"] = [component.pairs, component.suggest_pairs(20)]
        answers["attributes"] = {token.text: attributes_of(token) for token in words}
        answers["text"] = list(map(attributes_of, running))
        answers["fingerprint"] = words[0]._.morph_mdl[2]
        answers |= _contents(morphology)
        answers["explanations"] = {
            word: _explanation(morphology.explain(word)) for word in questions["explained"]
        }
        answers["prices"] = {
            word: _prices(morphology.explain(word)) for word in questions.get("priced", ())
        }
        answers["terms"] = terms_of(Stemmer.load(path), questions["words"])
    if "lemma_mdl" in nlp.pipe_names:
        answers["lemmas"] = {token.text: token.lemma_ for token in words}
        answers["text lemmas"] = [token.lemma_ for token in running]
    if "tagger" in nlp.pipe_names:
        answers["tags"] = [token.tag_ for token in (*words, *running)]
    if "g2p_mdl" in nlp.pipe_names:
        answers["phonemes"] = {token.text: token._.phonemes for token in words}
        for decoder in DECODERS:
            other = spacy.load(path, config={"components.g2p_mdl.decoder": decoder})
            answers[decoder] = other.get_pipe("g2p_mdl").pronounce(questions["words"])
    return plain(answers)


def annotations_of(nlp, words):
    """What a pipeline in memory sets on each of the words."""
    doc = nlp(Doc(nlp.vocab, words))
    if "g2p_mdl" in nlp.pipe_names:
        return plain([token._.phonemes for token in doc])
    if "morph_mdl" not in nlp.pipe_names:
        return [token.tag_ for token in doc]
    return plain([[*attributes_of(token), token.lemma_, token.tag_] for token in doc])


def attributes_of(token):
    return [token._.get(name) for name in ATTRIBUTES]


def terms_of(stemmer, words):
    """Stems come first, and all at once, since a batch is read by other code than one word."""
    stems = stemmer.stemWords(words)
    return {word: [stem, *stemmer.terms(word)] for word, stem in zip(words, stems)}


def counts_in(path):
    """A file of counts, read as docs/formats.md describes it."""
    data = srsly.msgpack_loads(zlib.decompress(srsly.read_msgpack(path)[4]))
    frequencies, starts, rights, counts = (
        np.frombuffer(b"".join(data[key]), "<i8").tolist()
        for key in ("frequencies", "row_starts", "right_tokens", "pair_counts")
    )
    lefts = np.repeat(range(len(starts) - 1), np.diff(starts)).tolist()
    neighbours = sorted(map(list, zip(lefts, rights, counts)))
    return {"tokens": dict(zip(data["tokens"], frequencies)), "neighbours": neighbours}


def _contents(morphology):
    learned = morphology.segmentations
    return {
        "settings": [morphology.lang, morphology.side, morphology.unseen],
        "segmentations": {word: _fields(learned[word], "stem affix morphs") for word in learned},
        "counts": {word: morphology.count(word) for word in morphology.counts},
        "families": morphology.families,
        "paradigms": dict(morphology.paradigms),
        "overrides": dict(morphology.overrides),
        "signatures": [_fields(each, "label affixes stems") for each in morphology.signatures],
        "rules": [_fields(rule, "old new affixes stems") for rule in morphology.rules],
        "templates": [_fields(each, "slots robustness") for each in morphology.templates],
        "scatter": {
            affix: _fields(scatter, "left right transforms coherence")
            for affix, scatter in morphology.scatter.items()
        },
        "cost": dict(morphology.cost),
        "trace": [_fields(step, "name moves bits") for step in morphology.trace],
        "opposites": {word: parts.opposite for word, parts in learned.items() if parts.opposite},
        "signature opposites": [each.opposites for each in morphology.signatures],
        "rule sides": [rule.side for rule in morphology.rules],
        "coherence": morphology.coherence,
    }


def _explanation(explanation):
    cuts = [
        [*_fields(cut, "stem affix morphs chosen support"), round(cut.bits, 4)]
        for cut in explanation.cuts
    ]
    return [str(explanation), cuts, *_fields(explanation, "source cost count family peers")]


def _prices(explanation):
    """The bits of the cuts, which show a change too small to alter the choice among them."""
    bits = [cut.bits for cut in explanation.cuts if isfinite(cut.bits)]
    return [len(bits), round(min(bits, default=0), 4), round(sum(bits), 4)]


def _fields(record, names):
    return [getattr(record, name) for name in names.split()]


def plain(value):
    """As JSON holds it, with None for NaN, which equals nothing."""
    return json.loads(json.dumps(value), parse_constant=lambda _: None)
