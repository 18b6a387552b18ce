"""The scores in arrays are those of the features, taken one at a time."""

from itertools import combinations
from random import Random

import pytest

from spacy_morphmdl import Segmentation
from spacy_morphmdl.lexicon.weights import features_of, score
from spacy_morphmdl.reading.cut_features import CutFeatures, MorphFeatures
from spacy_morphmdl.reading.cut_scores import CutScores, MorphScores, WordBatch


@pytest.mark.parametrize("size", [0, 300], ids=["no words", "so many that some are sampled"])
def test_every_cut_and_morph_has_the_score_of_its_features(size):
    random, segmentations = Random(0), {}
    for _ in range(size):
        stem = "".join(random.choices("abé", k=random.randint(1, 6)))
        affix = random.choice(["", "a", "bé"])
        segmentations[stem + affix] = Segmentation(stem, affix, tuple(filter(None, (stem, affix))))
    counts = {word: random.randint(1, 99) for word in segmentations}
    labels = {"abéa": ("ab", "é", "a")}
    learned = {word: segmentations[word].morphs for word in [*segmentations][::20]}
    learned |= {"x": ("x",), "abéa": ("abéa",), "baxbababébé": ("baxbababé", "bé")}

    features, cuts, morphs = CutFeatures(segmentations, counts, labels), {}, {}
    for row, word in enumerate(learned):
        for offset, facts in enumerate(features.cut_facts(word, learned[word]), 1):
            cuts[row, offset] = features_of(facts)
        for start, end in combinations(range(len(word) + 1), 2):
            morphs[row, end, start] = features_of(features.morph_facts(word, start, end))
    names = sorted({name for each in (*cuts.values(), *morphs.values()) for name in each})
    weights = {name: random.gauss(0, 1) for name in names}

    batch, known = WordBatch.of([*learned]), MorphFeatures(segmentations, counts, labels)
    for found, expected in (
        (CutScores(known.learned, counts, weights).of(batch, learned, 0.0), cuts),
        (MorphScores(known, weights).of(batch), morphs),
    ):
        scores = [score(each, weights) for each in expected.values()]
        assert [found[index] for index in expected] == pytest.approx(scores)
