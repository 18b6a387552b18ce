"""All that a saved pipeline answers, through public names alone, so that any release can run it."""

import json
from pathlib import Path

import spacy
from spacy.tokens import Doc

ARCHIVE = Path(__file__).resolve().parent / "saved.tar.xz"
ATTRIBUTES = ("stem", "suffix", "prefix", "morphs", "signature", "signature_transform")
ATTRIBUTES += ("paradigm", "suffix_coherence", "suffix_is_coherent")
DECODERS = ("ngram", "bigram")


def answers_of(path, questions):
    """The `questions` are words to annotate, words to explain, and a text."""
    nlp = spacy.load(path)
    words, running = nlp(Doc(nlp.vocab, questions["words"])), nlp(questions["text"])
    answers = {"tokens": [token.text for token in running]}
    if "morph_mdl" in nlp.pipe_names:
        component = nlp.get_pipe("morph_mdl")
        answers["attributes"] = {token.text: attributes_of(token) for token in words}
        answers["text"] = list(map(attributes_of, running))
        answers["fingerprint"] = component.fingerprint
        answers |= _contents(component.morphology)
        answers["explanations"] = {
            word: _explanation(component.morphology.explain(word))
            for word in questions["explained"]
        }
    if "tagger" in nlp.pipe_names:
        answers["tags"] = [token.tag_ for token in (*words, *running)]
    if "g2p_mdl" in nlp.pipe_names:
        answers["phonemes"] = {token.text: token._.phonemes for token in words}
        for decoder in DECODERS:
            other = spacy.load(path, config={"components.g2p_mdl.decoder": decoder})
            answers[decoder] = other.get_pipe("g2p_mdl").pronounce(questions["words"])
    return plain(answers)


def attributes_of(token):
    return [token._.get(name) for name in ATTRIBUTES]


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
    }


def _explanation(explanation):
    cuts = [
        [*_fields(cut, "stem affix morphs chosen support"), round(cut.bits, 4)]
        for cut in explanation.cuts
    ]
    return [str(explanation), cuts, *_fields(explanation, "source cost count family peers")]


def _fields(record, names):
    return [getattr(record, name) for name in names.split()]


def plain(value):
    """As JSON holds it, with None for NaN, which equals nothing."""
    return json.loads(json.dumps(value), parse_constant=lambda _: None)
