"""What holds for every learner, whatever the words."""

import os
import subprocess
import sys
import unicodedata

import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.corpus.words import fold, is_word
from spacy_morphmdl.morphology.storage import morphology_from_bytes, morphology_to_bytes
from spacy_morphmdl.training import learn
from tests import planted

NAMES = ["paradigm", "goldsmith", "recursive", "sequential", "directed", "sed"]

# Any letter or mark, and often those whose case or composition changes their length.
LETTERS = st.characters(categories=["L", "M"]) | st.sampled_from("abİIßςǰŉﬁ\u0301\u200c'-")
PIECES = st.text(LETTERS, min_size=1, max_size=5)


@st.composite
def corpora(draw):
    """Stems crossed with affixes, so that there is something to cut, and some arbitrary text."""
    stems = draw(st.lists(PIECES, min_size=1, max_size=8))
    affixes = ["", *draw(st.lists(PIECES, max_size=4))]
    if draw(st.booleans()):
        stems, affixes = affixes, stems
    forms = [stem + affix for stem in stems for affix in affixes] + draw(
        st.lists(st.text(), max_size=3)
    )
    counts = {form: draw(st.sampled_from([1, 2, 10**9])) for form in forms}
    return {"a": 1, **counts}, draw(st.sampled_from(["xx", "tr"]))


def learner_of(name):
    return spacy.registry.get("misc", f"spacy_morphmdl.{name}.v1")()


def planted_bytes(name):
    counts = Counts.from_words(planted.word_counts(), "xx")
    return morphology_to_bytes(learn(counts, learner_of(name)))


@pytest.mark.parametrize("name", NAMES)
@settings(max_examples=25, derandomize=True, deadline=None, database=None)
@given(corpus=corpora(), unseen=st.lists(PIECES | st.text(min_size=1), max_size=5))
def test_any_unicode_is_learned_analysed_and_saved(name, corpus, unseen):
    forms, lang = corpus
    words = Counts.from_words(forms, lang).words
    learned = learner_of(name)(words)
    assert learned.segmentations.keys() == words.keys()
    saved = morphology_to_bytes(learned)
    assert morphology_to_bytes(learner_of(name)(dict(reversed(words.items())))) == saved

    morphology = morphology_from_bytes(saved)
    assert morphology.segmentations == learned.segmentations
    for text in [*forms, *words, *unseen, *(word + new for word, new in zip(words, unseen))]:
        analysis = morphology.analyze(text)
        assert "".join(analysis.morphs) == text
        assert not any(unicodedata.combining(morph[0]) for morph in analysis.morphs[1:])
        word = fold(text, morphology.lang)
        assert bool(analysis.signature) == is_word(word)
        if is_word(word):
            assert analysis.stem
            assert word.startswith(analysis.prefix)
            assert word.endswith(analysis.suffix)
            affix = analysis.suffix or (f"{analysis.prefix}-" if analysis.prefix else "NULL")
            assert affix in analysis.signature.split(".")
            assert analysis.signature_transform == f"{analysis.signature}_{affix}"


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
