"""Unseen words, in morphologies that are written out in full."""

from spacy_morphmdl import Morphology, Segmentation

STEMS = ["kalem", "defter", "bulut", "orman", "sokak", "deniz"]


def morphology_of(*chains):
    segmentations = {
        stem + "".join(chain): Segmentation(stem, "".join(chain), (stem, *chain))
        for stem in STEMS
        for chain in [(), *chains]
    }
    return Morphology(segmentations)


def test_where_affixes_stack_two_known_ones_make_a_new_one():
    morphology = morphology_of(["ler"], ["de"], ["imiz"], ["ler", "de"], ["ler", "imiz"])
    analysis = morphology.analyze("kalemimizde")
    assert (analysis.stem, analysis.suffix) == ("kalem", "imizde")
    assert analysis.morphs == ("kalem", "imiz", "de")
    assert morphology.analyze("kalemlerimizde").morphs == ("kalem", "ler", "imiz", "de")


def test_elsewhere_a_new_word_takes_one_affix():
    analysis = morphology_of(["ler"], ["de"], ["imiz"]).analyze("kalemimizde")
    assert (analysis.stem, analysis.suffix) == ("kalemimiz", "de")
