"""What a model saves of the pairs, so that `explain` can tell why a word is in its family."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...arrays import best_of
from ...bits import LN2
from ...lexicon.analysis import Segmentation
from .judge import PairScores
from .links import Links

# An explanation tells of answers that moved a pair's odds by this much.
MIN_MOVE_BITS = 1


def verdicts(
    texts: Sequence[str],
    links: Links,
    scores: PairScores,
    judged: PairScores,
    barred: np.ndarray,
    single: Mapping[str, Segmentation],
) -> dict[str, Any]:
    """The fields `links`, `best_pairs` and `moved` of a WordModel.

    judged: the scores before any answer. barred[pair]: whether it may not join its families.
    single: the words that an answer moved alone.
    """
    tree, stem = links.tree, links.family
    # The last item is for a link that has no pair.
    bits, judged_bits = (
        np.append(x.nats.astype(float) / LN2, 0).round(1) for x in (scores, judged)
    )

    # A word with no link gets its likeliest pair in its family, or else outside it.
    word, other = np.append(scores.one, scores.other), np.append(scores.other, scores.one)
    best = best_of(word, np.tile(bits[:-1], 2) + 1000 * (stem[word] == stem[other]))
    best = best[~np.isin(word[best], tree.word)]
    best_pair = best % max(len(scores.one), 1)

    def spelled(words: np.ndarray) -> list[str]:
        return [*map(texts.__getitem__, words.tolist())]

    explained, pair = np.append(tree.word, word[best]), np.append(links.pair, best_pair)
    moved = abs(bits[pair] - judged_bits[pair]) >= MIN_MOVE_BITS
    of_links = zip(spelled(tree.parent), bits[links.pair].tolist(), links.reason.tolist())
    of_pairs = zip(spelled(other[best]), bits[best_pair].tolist(), barred[best_pair].tolist())
    alone = {word: (parts.stem, 0.0, "alone") for word, parts in sorted(single.items())}
    return {
        "links": dict(sorted(zip(spelled(tree.word), of_links))) | alone,
        "best_pairs": dict(zip(spelled(word[best]), of_pairs)),
        "moved": dict(zip(spelled(explained[moved]), judged_bits[pair[moved]].tolist())),
    }
