"""What the judge is told of capitals."""

import pytest

from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.learners import Sources
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.learners.paradigm.judge.capitals import capital_shares
from spacy_morphmdl.learners.paradigm.stages import Stages
from spacy_morphmdl.training import learn
from tests.learners.paradigm.languages import STEMS, counts_of

NOUNS = counts_of([[stem, stem + "s"] for stem in STEMS[:300]])


def shares_of(written):
    counts = Counts.from_words(written, "en")
    sources = Sources(counts.words, counts)
    prepared = Stages(sources).prepared
    return dict(zip(prepared.words.trie.words, capital_shares(sources, prepared).T.tolist()))


def test_each_word_has_its_share_of_capitals():
    assert shares_of({"Bill": 1, "bill": 3, "CDs": 4, "CSS": 9, "walk": 1, "I": 1}) == {
        "bill": [0.25, 0, 0.8],
        "cds": [1, 0, 0.8],
        "css": [1, 1, 0.9],
        "walk": [0, 0, 0.5],
        "i": [1, 0, 0.5],
    }


def test_nothing_is_known_from_a_corpus_without_capitals():
    assert shares_of({"bill": 3, "groß": 2}) == {"bill": [0, 0, 0], "gross": [0, 0, 0]}


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        (str.upper, lambda stem: stem.upper() + "s", True),
        (str.lower, lambda stem: stem.upper() + "S", False),
    ],
)
def test_an_ending_in_capitals_is_no_suffix(one, other, same):
    stem = STEMS[400]
    written = NOUNS | {one(stem): 40, other(stem): 30}
    morphology = learn(Counts.from_words(written, "en"), ParadigmLearner())
    assert (morphology.analyze(stem + "s").stem == stem) == same
