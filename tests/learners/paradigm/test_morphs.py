"""Cutting words into all their morphs, from planted votes."""

from dataclasses import replace

import numpy as np
import pytest

from spacy_morphmdl.learners.paradigm.morphs import cut_morphs
from spacy_morphmdl.learners.paradigm.morphs.places import Places
from tests.learners.paradigm.drafts import drafted
from tests.learners.paradigm.languages import STEMS


def test_an_affix_is_cut_alike_in_all_its_words():
    places, votes = drafted({"do|es": ("do", "es"), "go|es": ("go", "es"), "fix|es": ("fix", "es")})
    does = places.words.trie.words.index("does")
    votes[(places.word == does) & (places.after == 1)] = 1.0
    assert cut_morphs(places, votes)["does"] == [2]


def test_a_doubtful_cut_does_not_make_one_letter_of_a_base_a_morph():
    places, votes = drafted({"tweet|ed": ("tweet", "ed"), "laptop|": ("laptop", "")})
    for word, letters in (("tweeted", 1), ("laptop", 3)):
        votes[
            (places.word == places.words.trie.words.index(word)) & (places.before == letters)
        ] = -0.7
    cuts = cut_morphs(places, votes)
    assert (cuts["tweeted"], cuts["laptop"]) == ([5], [3])


def doubtfully_cut(cut, nats, suffix="", is_common=False):
    """Whether a cut with this vote is made, beside words that have the morphs lap and top."""
    others = [*(f"lap|{s}" for s in STEMS[:9]), *(f"{s}|top" for s in STEMS[:9])]
    word, draft = cut.replace("|", ""), {x: (x.replace("|", ""), "") for x in others}
    stem = word.removesuffix(suffix)
    places, votes = drafted(draft | {f"{stem}|{suffix}": (stem, suffix)})
    index = places.words.trie.words.index(word)
    # A common word is ahead of 85% of the others, where FREQUENT_NATS hardly acts.
    counts = np.arange(1.0, len(places.words) + 1)
    counts[index] = len(counts) * (0.85 if is_common else 0.01)
    places = Places(replace(places.words, counts=counts), places.readings)
    votes[(places.word == index) & (places.before == cut.index("|"))] = nats
    return cut.index("|") in cut_morphs(places, votes)[word]


def test_a_doubtful_cut_is_made_if_other_words_have_its_morphs():
    assert doubtfully_cut("lap|top", -1.9)
    assert not doubtfully_cut("lap|top", -1.9, is_common=True)


@pytest.mark.parametrize("is_common", [False, True])
def test_a_doubtful_cut_into_two_new_morphs_is_undone(is_common):
    assert doubtfully_cut("wal|rus", -0.5, is_common=is_common)
    assert not doubtfully_cut("wal|rus", -0.85, is_common=is_common)


def test_but_not_inside_an_affix():
    assert doubtfully_cut("walrusab|cde", -0.85, suffix="abcde")


def test_the_letter_that_a_stem_drops_is_no_morph():
    words = {"settle|": ("settle", ""), "settl|ed": ("settle", "ed"), "cafe|": ("cafe", "")}
    places, votes = drafted(words)
    votes[(places.from_end == 1) & (places.suffix_length == 0)[places.word]] = 3.0
    cuts = cut_morphs(places, votes)
    assert (cuts["settle"], cuts["settled"], cuts["cafe"]) == ([], [5], [3])
