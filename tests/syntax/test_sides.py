"""Each word map reads its own side, in a text whose two sides tell different stories."""

from itertools import product
from random import Random

import numpy as np
import pytest
import spacy

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.corpus.counting import count_texts
from spacy_morphmdl.syntax import coherence
from tests import planted

# The kinds of neighbour that each suffix has on its left, and on its right.
NEIGHBOURS = {"al": ("a", "cd"), "er": ("ab", "d"), "im": ("b", "c")}
MARKERS = ["".join(letters) for letters in product("qwx", "aeiouy")]


@pytest.fixture(scope="module")
def morphology():
    """A rare marker gives each pair of stems a signature, and so transforms, of its own."""
    rng, stems = Random(0), iter(planted.NOUNS)
    segmentations, texts = {}, []
    for (number, marker), _ in product(enumerate(MARKERS), range(2)):
        stem = next(stems)
        segmentations[stem + marker] = Segmentation(stem, marker)
        for suffix, sides in NEIGHBOURS.items():
            segmentations[stem + suffix] = Segmentation(stem, suffix)
            left, right = (kinds[number % len(kinds)] for kinds in sides)
            for _ in range(15):
                texts.append(f"{left}{rng.randrange(5)} {stem}{suffix} {right}{rng.randrange(5)}")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(coherence, "FREQUENT_TOKENS", 4 * 5)
        counts = count_texts(texts, spacy.blank("xx"))
        return coherence.measure_coherence(Morphology(segmentations), counts)


def spread(morphology, affix, side):
    places = [getattr(point, side) for point in morphology.points if point.affix == affix]
    return np.linalg.norm(np.ptp(places, axis=0))


@pytest.mark.parametrize("affix, steady, mixed", [("al", "left", "right"), ("er", "right", "left")])
def test_a_suffix_scatters_only_on_the_side_where_its_neighbours_differ(
    morphology, affix, steady, mixed
):
    assert spread(morphology, affix, mixed) > 2 * spread(morphology, affix, steady)
    scatter = morphology.scatter[affix]
    assert getattr(scatter, mixed) > 2 * getattr(scatter, steady)
