import pytest

from spacy_morphmdl import MorphError, Morphology, Segmentation
from spacy_morphmdl.goldsmith_code.pricing import description_length, price_reanalyses
from spacy_morphmdl.lexicon.analysis import mirror
from spacy_morphmdl.morphology.model import lexicon_of

SEGMENTATIONS = {
    stem + suffix: Segmentation(stem, suffix)
    for stem in ("walk", "jump", "laugh")
    for suffix in ("", "ed", "ing")
} | {"love": Segmentation("love"), "loving": Segmentation("love", "ing")}


def total(segmentations, **settings):
    return sum(description_length(lexicon_of(Morphology(segmentations)), **settings).values())


def test_analysed_words_cost_less_than_whole_ones():
    assert total(SEGMENTATIONS) < total({word: Segmentation(word) for word in SEGMENTATIONS})


def test_prefixes_that_inflect_cost_what_suffixes_would():
    backwards = {word[::-1]: mirror(parts) for word, parts in SEGMENTATIONS.items()}
    assert description_length(lexicon_of(Morphology(backwards, side="prefix"))) == pytest.approx(
        description_length(lexicon_of(Morphology(SEGMENTATIONS)))
    )


@pytest.mark.parametrize("word", ["walking", "loved"], ids=["seen", "unseen"])
def test_a_reanalysis_costs_the_difference_between_two_totals(word):
    morphology = Morphology(SEGMENTATIONS)
    present = morphology.segment(word)
    rivals = [present, Segmentation(word), Segmentation(word[:-1], word[-1])]
    totals = [total({**SEGMENTATIONS, word: rival}, pointers="binary") for rival in rivals]
    prices = price_reanalyses(lexicon_of(morphology, word), word, rivals, pointers="binary")
    assert prices == pytest.approx([bits - totals[0] for bits in totals], abs=1e-6)


def test_counts_matter_only_when_tokens_are_counted():
    frequent = Morphology(SEGMENTATIONS, counts={"walk": 50})
    assert sum(description_length(lexicon_of(frequent)).values()) == total(SEGMENTATIONS)
    assert sum(description_length(lexicon_of(frequent), counting="tokens").values()) > total(
        SEGMENTATIONS
    )


def test_an_empty_morphology_costs_nothing():
    assert total({}) == 0


def test_an_unknown_code_is_refused():
    with pytest.raises(MorphError, match="pointers cannot be 'huffman'"):
        total(SEGMENTATIONS, pointers="huffman")
