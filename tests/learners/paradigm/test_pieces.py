"""The odds of a cut under the known pieces, against a sum over every way to cut a word."""

from collections import Counter
from itertools import combinations
from math import log, prod

import numpy as np
import pytest
from scipy.special import expit

from spacy_morphmdl.learners.paradigm.morphs.pieces import GOES_ON, NEW, piece_nats, split_nats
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


def test_what_a_split_saves_against_counts_of_the_other_pieces():
    def pieces(word, cuts):
        return split_at(f"<{word}>", [cut + 1 for cut in sorted(cuts)])

    words = [*map("".join, CHAINS)]
    uses = Counter(x for word, chain in zip(words, CHAINS) for x in pieces(word, cuts_of(chain)))
    made, expected = [], []
    for word, chain in zip(words, CHAINS):
        cuts = {*cuts_of(chain)}
        others = uses - Counter(pieces(word, cuts))
        for at in range(1, len(word)):
            apart, together = (
                sum(log((others[piece] + 1) / uses.total()) for piece in pieces(word, each))
                for each in (cuts | {at}, cuts - {at})
            )
            made.append(at in cuts)
            expected.append(apart - together)
    asked = np.arange(len(made)) % 5 > 0
    assert split_nats(Trie(words), np.array(made), asked) == pytest.approx(
        np.array(expected)[asked]
    )
