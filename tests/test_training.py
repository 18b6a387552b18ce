import pytest

from spacy_morphmdl import MorphError, Morphology, Segmentation
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.learners import Sources
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.lexicon.answers import Answers
from spacy_morphmdl.training import FEW_WORDS, fold_overrides, learn
from tests import planted


def leave_whole(counts):
    return Morphology({word: Segmentation(word) for word in counts})


def test_the_language_counts_and_overrides_are_filled_in():
    counts = Counts.from_words(planted.word_counts(), "tr")
    morphology = learn(counts, leave_whole, overrides={"IŞIĞI": "Işık"})
    assert (morphology.lang, morphology.counts) == ("tr", planted.word_counts())
    assert morphology.overrides == {"ışığı": "ışık"}


@pytest.mark.parametrize(
    ("words", "message"),
    [({}, "no words"), ({"42": 3, "!": 1}, "no words"), ({"the": 2, "cat": 1}, "too small")],
)
def test_a_corpus_with_nothing_to_learn_is_refused(words, message):
    with pytest.raises(MorphError, match=message):
        learn(Counts.from_words(words, "en"), leave_whole)


def test_few_words_or_no_affix_get_a_warning(caplog):
    words = planted.word_counts()
    learn(Counts.from_words(words, "xx"), planted.gold_morphology)
    assert "Warning" not in caplog.text
    learn(Counts.from_words(words, "xx"), leave_whole)
    assert "no affix was found" in caplog.text
    few = dict(list(words.items())[: FEW_WORDS - 1])
    learn(Counts.from_words(few, "xx"), planted.gold_morphology)
    assert "few to learn from" in caplog.text


def test_collapse_refuses_a_word_list_before_the_learner_runs():
    with pytest.raises(MorphError, match="running text"):
        learn(Counts.from_words({"a": 1}, "xx"), pytest.fail, collapse=True)


def test_the_default_learner_gets_every_source_and_a_users_own_gets_word_counts(monkeypatch):
    class OwnLearner(ParadigmLearner):
        def __call__(self, counts):
            received.append(counts)
            return planted.gold_morphology(counts)

    def record(self, sources, weights):
        received.append((sources, weights))
        return planted.gold_morphology(sources.word_counts)

    received, counts = [], Counts.from_words(planted.word_counts(), "xx")
    monkeypatch.setattr(ParadigmLearner, "learn", record)
    learn(counts, OwnLearner(), overrides={"Went": "go"})
    answers = Answers({("go", "went"): True})
    learn(counts, ParadigmLearner(), answers=answers, weights={"judge": 1})
    words = {**counts.words, "go": 3, "went": 3}
    assert received == [counts.words, (Sources(words, counts, answers), {"judge": 1})]


def test_a_learner_must_return_a_morphology():
    with pytest.raises(MorphError, match="must return a Morphology"):
        learn(Counts.from_words({"a": 1}, "xx"), dict)


@pytest.mark.parametrize(
    "overrides",
    [
        ["news"],
        {"new york": "york"},
        {"went": ""},
        {"went": None},
        {"went": "12"},
        {"12": "go"},
        {"A": "b", "a": "c"},
    ],
)
def test_bad_overrides_are_refused(overrides):
    with pytest.raises(MorphError):
        fold_overrides(overrides, "en")
