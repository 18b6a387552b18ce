"""The odds of a cut under the known pieces, against a sum over every way to cut a word."""

from collections import Counter
from itertools import combinations
from math import log, prod

import numpy as np
import pytest
from scipy.special import expit

from spacy_morphmdl.learners.paradigm.morphs.pieces import GOES_ON, NEW, piece_nats
from spacy_morphmdl.words.forms import cuts_of, split_at
from spacy_morphmdl.words.trie import Trie

TEXTS = "a", "ev", "ev-de", "el-de", "el-ler", "evler", "ev-ler-de", "ellerde"
CHAINS = [text.split("-") for text in TEXTS]


def test_against_every_segmentation():
    words, uses = [*map("".join, CHAINS)], Counter("-".join(TEXTS).split("-"))
    text = "".join(words)
    letter = GOES_ON * np.exp(sum(log(text.count(c) / len(text)) for c in text) / len(text))
    made, expected = [], []
    for word, chain in zip(words, CHAINS):
        places, own = range(1, len(word)), {*zip([0, *cuts_of(chain)], chain)}
        chances = {
            cuts: prod(
                (uses[piece] - ((at, piece) in own)) / uses.total() + NEW * letter ** len(piece)
                for at, piece in zip((0, *cuts), split_at(word, cuts))
            )
            for size in range(len(word))
            for cuts in combinations(places, size)
        }
        made += [at in cuts_of(chain) for at in places]
        total = sum(chances.values())
        expected += [sum(p for cuts, p in chances.items() if at in cuts) / total for at in places]
    assert expit(piece_nats(Trie(words), np.array(made))) == pytest.approx(expected, abs=1.1e-3)
