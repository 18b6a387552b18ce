import numpy as np
import pytest

from spacy_morphmdl.errors import MorphError
from spacy_morphmdl.g2p import search
from spacy_morphmdl.g2p.bigrams import UNIGRAM_SHARE, SmoothedBigrams, SubwordBigrams
from spacy_morphmdl.g2p.dictionary import dictionary_from
from spacy_morphmdl.g2p.model import Pronouncer, train
from spacy_morphmdl.g2p.ngrams import JointNgrams
from spacy_morphmdl.g2p.scores import error_rates
from tests.g2p.orthography import TRAINING, UNSEEN, pronounce


def learn(mapping, lang="xx"):
    return train(dictionary_from(mapping), lang, threshold=2, stress=True)


@pytest.fixture(scope="module")
def model():
    return learn(TRAINING)


def score_stepwise(scorer, tokens):
    state, total = np.array([scorer.start]), 0.0
    for token in [*tokens, len(scorer.pairs)]:
        score, state = scorer.advance(state, np.array([token]))
        total += score[0]
    return total


def all_parses(word, pairs):
    if not word:
        yield []
    for token, (letters, _) in enumerate(pairs):
        if word.startswith(letters):
            yield from ([token, *rest] for rest in all_parses(word[len(letters) :], pairs))


@pytest.mark.parametrize(("decoder", "limit"), [("ngram", 0.02), ("bigram", 0.25)])
def test_unseen_words_follow_the_planted_rules(model, decoder, limit):
    assert error_rates(UNSEEN, model.pronounce(UNSEEN, decoder)).word <= limit


@pytest.mark.parametrize("decoder", ["ngram", "bigram"])
def test_a_word_does_not_depend_on_its_batch(model, decoder):
    words = [*list(UNSEEN)[:8], "x", "hhh"]
    assert model.pronounce(words, decoder) == [model.pronounce([w], decoder)[0] for w in words]


def test_the_search_finds_the_best_of_all_segmentations(model, monkeypatch):
    monkeypatch.setattr(search, "BEAM", 1000)
    monkeypatch.setattr(search, "MARGIN", 1000)
    scorer, words = SubwordBigrams(model.subwords), ["cephe", "xa", "shoci"]
    found = search.Search(scorer, recombine=True)(words)
    assert [letters for letters, _ in found.parses.joined()] == [words[i] for i in found.words]
    for index, word in enumerate(words):
        best = max(score_stepwise(scorer, tokens) for tokens in all_parses(word, scorer.pairs))
        assert found.scores[found.words == index].max() == pytest.approx(best)


def test_smoothing_prefers_s_after_k_as_in_the_paper():
    subwords = [("L", "UW", "K"), ("AE", "K"), ("AE", "G"), ("S",), ("Z",), ("",)]
    look, ack, ag, s, z, edge = range(6)
    bigrams = SmoothedBigrams(subwords, np.array([edge, look, edge, ack, s, edge, ag, z, edge]))
    after_look = bigrams(np.array([look, look]), np.array([s, z]))
    smoothed = (after_look - UNIGRAM_SHARE * bigrams.unigrams[[s, z]]) / (1 - UNIGRAM_SHARE)
    # Only the third context, K, has been seen before S: in one of its two occurrences.
    assert smoothed == pytest.approx([0.2 * 1 / 2, 0])


@pytest.mark.parametrize("order", [2, 8])
def test_ngram_probabilities_sum_to_one_after_any_history(model, order):
    ngrams = JointNgrams(model.alignments, order)
    tokens, state = np.arange(len(ngrams.pairs) + 1), ngrams.start
    for token in [*model.alignments.tokens[:20], 0, 0, 1]:
        scores, states = ngrams.advance(np.full(len(tokens), state), tokens)
        assert np.exp(scores).sum() == pytest.approx(1)
        state = states[token]


def test_scoring_whole_entries_equals_scoring_pair_by_pair(model):
    ngrams = JointNgrams(model.alignments.take(np.arange(0, 500, 2)), 5)
    entries = model.alignments.take(np.arange(12))
    expected = [score_stepwise(ngrams, entries.take(np.array([i])).tokens) for i in range(12)]
    assert ngrams.score(entries) == pytest.approx(expected)


def test_a_listed_word_gets_its_first_pronunciation():
    model = learn({"Polish": "P OW L IH SH", "polish": ["P AA L IH SH", "P OW"], "CAT": "K AE T"})
    answers = [" ".join(sounds) for sounds in model.pronounce(["Polish", "polish", "Cat", "cát"])]
    assert answers == ["P OW L IH SH", "P AA L IH SH", "K AE T", "K AE T"]


def test_unknown_letters_give_no_phonemes_but_accents_and_punctuation_are_passed_over(model):
    assert model.pronounce(["baжa", "b4", "", "?!", "ba" * 60]) == [()] * 5
    assert model.unknown_letters("Жbaжá-4") == ["ж", "4"]
    assert model.pronounce(["Phá-mo’n"]) == [pronounce("phamon")]


def test_an_unseen_hangul_syllable_is_read_from_its_letters():
    model = learn({"가": "k a", "나": "n a", "노": "n o", "간": "k a n", "논": "n o n"})
    assert model.pronounce(["곤"]) == [("k", "o", "n")]


@pytest.mark.parametrize("decoder", ["ngram", "bigram"])
def test_one_entry_is_enough(decoder):
    assert learn({"a": "EY"}).pronounce(["aa"], decoder) == [("EY", "EY")]


def test_extreme_entries_do_not_spoil_the_rest():
    rng = np.random.default_rng(0)
    noise = "".join(map(chr, rng.integers(0x4E00, 0x9000, 100)))
    extremes = {noise: [f"p{i}" for i in range(100)], "w": "D " * 100, "b" * 500: "B B"}
    model = learn({**dict(list(TRAINING.items())[:100]), **extremes})
    assert model.pronounce(["mobidon", "b" * 500]) == [pronounce("mobidon"), ("B", "B")]


def test_saving_keeps_every_answer_and_damage_is_named(model):
    packed = model.to_bytes()
    words = [*UNSEEN, *TRAINING]
    assert Pronouncer.from_bytes(packed).pronounce(words) == model.pronounce(words)
    with pytest.raises(MorphError, match="damaged"):
        Pronouncer.from_bytes(packed[:-9])


def test_errors_are_counted_against_the_nearest_variant():
    gold = dictionary_from({"read": ["R IY D", "R EH D"], "cats": "K AE T S", "a": "AH"})
    errors = error_rates(gold, [("R", "EH", "D"), ("K", "AA", "T"), ()])
    assert errors == pytest.approx((2 / 3, 3 / 8))
