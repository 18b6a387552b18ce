from dataclasses import replace
from itertools import combinations, product
from random import Random

import numpy as np
import pytest
import spacy

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.arrays import table
from spacy_morphmdl.corpus.counting import count_texts
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.lexicon.analysis import COHERENT
from spacy_morphmdl.syntax import estimate, vectors
from tests import planted

STEMS = {"noun": planted.NOUNS, "verb": planted.VERBS}
# How many nouns and how many verbs take each suffix.
TAKERS = {"ful": (50, 0), "ed": (0, 50), "ing": (10, 40), "s": (50, 50), "th": (3, 0)}


def coherence_of(morphology, counts):
    return estimate.estimate_coherence(morphology, vectors.place_tokens(morphology, counts))


def language(join=lambda stem, affix: stem + affix, tokens=4):
    """Each class stands between its own little words, whatever its affix."""
    rng, segmentations, texts = Random(0), {}, []
    for (affix, takers), (place, kind) in product(TAKERS.items(), enumerate(STEMS)):
        for stem in STEMS[kind][: takers[place]]:
            word = join(stem, affix)
            segmentations[word] = Segmentation(stem, affix)
            for _ in range(tokens):
                texts.append(f"l{kind}{rng.randrange(6)} {word} r{kind}{rng.randrange(6)}")
    return segmentations, count_texts(texts, spacy.blank("xx"))


@pytest.mark.parametrize("tokens", [1, 4])
def test_coherence_falls_as_a_suffix_is_shared_between_classes(tokens):
    segmentations, counts = language(tokens=tokens)
    found = coherence_of(Morphology(segmentations), counts)
    assert found["s"] < found["ing"] < min(found["ed"], found["ful"])
    assert found["s"] < COHERENT < min(found["ed"], found["ful"])
    assert max(found.values()) <= 1
    assert "th" not in found


def test_prefixes_are_measured_alike():
    suffixing, prefixing = language(), language(lambda stem, affix: affix + stem)
    expected = coherence_of(Morphology(suffixing[0]), suffixing[1])
    found = coherence_of(Morphology(prefixing[0], side="prefix"), prefixing[1])
    assert found == pytest.approx(expected, abs=0.01)


def test_sharing_a_suffix_is_no_evidence_of_coherence():
    """Where no word has a relative, contexts alone tell the suffixes apart."""
    segmentations, counts = language()
    alone = {word: parts._replace(stem=word) for word, parts in segmentations.items()}
    found = coherence_of(Morphology(alone), counts)
    assert found["s"] < COHERENT < found["ed"]


def test_neighbours_that_are_rare_count_as_their_affixes(monkeypatch):
    monkeypatch.setattr(vectors, "FREQUENT_TOKENS", 0)
    rng, segmentations, texts = Random(0), {}, []
    for stems, suffix, agreeing in (planted.NOUNS, "ful", "a"), (planted.VERBS, "ed", "o"):
        for stem, affix in product(stems, (suffix, "s")):
            other = rng.choice(planted.ADJECTIVES) + agreeing
            segmentations[stem + affix] = Segmentation(stem + affix, affix)
            segmentations[other] = Segmentation(other, agreeing)
            texts += [f"{other} {stem}{affix}"] * 5
    found = coherence_of(Morphology(segmentations), count_texts(texts, spacy.blank("xx")))
    assert found["s"] < COHERENT < min(found["ed"], found["ful"])


def test_the_users_stems_count():
    segmentations, counts = language()
    whole = {word: word for word in segmentations if word.endswith("ed")}
    assert "ed" in coherence_of(Morphology(segmentations), counts)
    assert "ed" not in coherence_of(Morphology(segmentations, overrides=whole), counts)


def test_the_estimate_is_repeatable():
    segmentations, counts = language()
    morphology = Morphology(segmentations)
    backwards = replace(morphology, segmentations=dict(reversed(segmentations.items())))
    assert coherence_of(morphology, counts) == coherence_of(backwards, counts)


def test_a_word_list_and_a_tiny_text_have_none():
    segmentations, counts = language()
    morphology = Morphology(segmentations)
    assert coherence_of(morphology, Counts.from_words(counts.words, "xx")) == {}
    tiny = count_texts([" ".join(list(segmentations)[:3])], spacy.blank("xx"))
    assert coherence_of(morphology, tiny) == {}


@pytest.mark.parametrize("size", [9, 20, 50])
def test_words_with_one_and_the_same_context_show_nothing(size):
    words = [stem + "s" for stem in planted.NOUNS[:size]]
    texts = [f"{number} {word} {number}" for word in words for number in range(40)]
    counts = count_texts(texts, spacy.blank("xx"))
    morphology = Morphology({word: Segmentation(word[:-1], "s") for word in words})
    assert 0 < coherence_of(morphology, counts)["s"] < COHERENT


def test_mean_cosines_agree_with_a_sum_over_pairs():
    rng = np.random.default_rng(0)
    places, weights, affix_of = rng.normal(size=(12, 3)), rng.random(12), np.arange(12) % 2
    offsets = places - weights @ places / weights.sum()
    total = weight = 0
    for first, second in combinations(range(0, 12, 2), 2):
        a, b = offsets[first], offsets[second]
        total += weights[first] * weights[second] * (a @ b) / np.sqrt((a @ a) * (b @ b))
        weight += weights[first] * weights[second]
    found = estimate.mean_cosines(places, weights, table(np.arange(12), affix_of, (12, 2)))
    assert found[0] == pytest.approx(total / (weight + estimate.PRIOR_PAIRS))
