"""What holds for every learner, whatever the words."""

import os
import random
import subprocess
import sys
import unicodedata
from dataclasses import replace

import pytest
import spacy

from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.morphology.storage import morphology_from_bytes, morphology_to_bytes
from spacy_morphmdl.training import learn
from spacy_morphmdl.words.forms import fold, is_word
from tests import planted

NAMES = ["paradigm", "goldsmith", "recursive", "sequential", "directed", "sed"]

CORPORA = 6

# Planes 0 and 1 hold every script but for more Han.
CHARACTERS = [chr(code) for code in range(0x20000)]
LETTERS = [char for char in CHARACTERS if unicodedata.category(char) in ("Ll", "Lu", "Lt", "Lm")]
MARKS = [char for char in CHARACTERS if unicodedata.category(char)[0] == "M"]
# Those whose case or composition changes their length, and those allowed only inside a word.
AWKWARD = "İIßςǰŉﬁ\u0301\u200c\u00ad'’-"


def random_corpus(rng):
    """Stems crossed with affixes, so that there is something to cut, and some arbitrary text."""
    sources = ((LETTERS, 8), (MARKS, 1), (AWKWARD, 2), (CHARACTERS, 1))
    alphabet = [char for source, size in sources for char in rng.sample(source, size)]

    def pieces(most, longest, source=alphabet):
        lengths = [rng.randint(1, longest) for _ in range(rng.randint(1, most))]
        return ["".join(rng.choices(source, k=length)) for length in lengths]

    stems, affixes = pieces(15, 6), ["", *pieces(5, 3)]
    if rng.random() < 0.3:
        stems, affixes = affixes, stems
    forms = ["a", *(stem + affix for stem in stems for affix in affixes)]
    counts = {form: rng.choice([1, 2, 10**9]) for form in forms + pieces(3, 5, CHARACTERS)}
    unseen = [piece + rng.choice(forms) for piece in pieces(9, 3)] + pieces(9, 5, CHARACTERS)
    return counts, unseen + [rng.choice(forms) + piece for piece in pieces(9, 3)]


def learner_of(name):
    return spacy.registry.get("misc", f"spacy_morphmdl.{name}.v1")()


def planted_bytes(name):
    counts = Counts.from_words(dict(sorted(planted.word_counts().items())[:120]), "xx")
    return morphology_to_bytes(learn(counts, learner_of(name)))


def check_analysis(morphology, text):
    analysis, word = morphology.analyze(text), fold(text, morphology.lang)
    assert "".join(analysis.morphs) == text
    assert not any(unicodedata.combining(morph[0]) for morph in analysis.morphs[1:])
    assert bool(analysis.signature) == is_word(word)
    if is_word(word):
        assert analysis.stem
        letters = morphology.word_model.spelling.letters if morphology.word_model else str
        assert letters(word).startswith(letters(analysis.prefix))
        assert letters(word).endswith(letters(analysis.suffix))
        prefix = analysis.prefix and f"{analysis.prefix}-"
        own = list(filter(None, [prefix, analysis.suffix])) or ["NULL"]
        assert set(own) <= set(analysis.signature.split("."))
        assert analysis.signature_transform == f"{analysis.signature}_{'.'.join(own)}"


@pytest.mark.parametrize("name", NAMES)
def test_any_unicode_is_learned_analysed_and_saved(name):
    learner = learner_of(name)
    for seed in range(CORPORA):
        forms, unseen = random_corpus(random.Random(seed))
        lang = "tr" if seed % 2 else "xx"
        words = Counts.from_words(forms, lang).words
        learned = learner(words)
        assert learned.segmentations.keys() == words.keys(), seed
        assert learner(dict(reversed(words.items()))) == learned, seed

        morphology = morphology_from_bytes(morphology_to_bytes(replace(learned, lang=lang)))
        assert morphology.segmentations == learned.segmentations
        for text in [*forms, *unseen]:
            check_analysis(morphology, text)
            check_analysis(morphology, unicodedata.normalize("NFD", text.upper()))


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("word", ["a", "ab" * 50], ids=len)
def test_one_word_is_enough_for_a_learner(name, word):
    morphology = learner_of(name)({word: 1})
    for text in (word, "b", "ba" * 50, "a" * 100_000):
        check_analysis(morphology, text)


@pytest.mark.parametrize("name", NAMES)
def test_the_command_trains_a_pipeline_that_cuts_seen_and_unseen_words(
    name, morphmdl, corpus_file, tmp_path
):
    assert morphmdl("train", corpus_file, "-o", tmp_path, "--learner", name).status == 0
    nlp = spacy.load(tmp_path)
    for stems in (planted.VERBS, planted.UNSEEN_STEMS):
        doc = nlp(" ".join(f"{stem}ung" for stem in stems))
        assert sum(token._.morphs[-1] == "ung" for token in doc) > len(doc) / 2


def test_the_bytes_do_not_depend_on_the_hash_seed():
    code = f"import {__name__} as t; print(*(t.planted_bytes(name).hex() for name in t.NAMES))"
    seed = "2" if os.environ.get("PYTHONHASHSEED") == "1" else "1"
    environment = {**os.environ, "PYTHONHASHSEED": seed, "PYTHONPATH": os.pathsep.join(sys.path)}
    output = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)
    assert dict(zip(NAMES, output.split())) == {name: planted_bytes(name).hex() for name in NAMES}
