"""Rewrites a corpus as frequent tokens and transforms, as `coherence` and `collapse` need it.

A transform is a word with its stem replaced by the stem's class, which is usually its signature.
So "the dogs walked" becomes "the NULL.s_s NULL.ed.ing.s_ed", and rare words pool their contexts.
An element is a token of the rewritten corpus: a frequent token as it was, or a transform.
"""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from ..arrays import table
from ..corpus.counts import Counts
from ..lexicon.analysis import Segmentation
from ..lexicon.signatures import Signature, SignatureTable
from ..morphology.model import Morphology


class Element(NamedTuple):
    """A token kept as it is (`affix` is None), or the label of a class of stems and one affix."""

    name: str
    affix: str | None = None


class RewrittenCorpus(NamedTuple):
    """The elements, commonest first, frequencies[element], and neighbours[left, right] counts."""

    elements: list[Element]
    frequencies: np.ndarray
    neighbours: csr_array


def one_sided_signatures(morphology: Morphology) -> list[Signature]:
    """The signatures in order of rank, with only the affixes of the side that inflects more.

    The papers' methods handle one side, so NULL.di-.nya and NULL.men-.nya are both NULL.nya here.
    """
    signatures = morphology.signatures
    if not any(signature.opposites for signature in signatures):
        return signatures
    words = [
        Segmentation(stem, affix) for s in signatures for stem in s.stems for affix in s.affixes
    ]
    return SignatureTable(words, morphology.side, {}).ranked(dict.fromkeys(morphology.families, 1))


def rewrite(
    counts: Counts, morphology: Morphology, kept: int, class_of: Callable[[str], str | None]
) -> RewrittenCorpus:
    """Keep the `kept` commonest tokens, and replace each other word by its transform.

    A token whose stem has no class, or that is no word, is left out. The tokens on its two sides
    do not become neighbours, so it acts as the dummy symbol of Hu et al. (2005).
    """
    frequent = set(np.argsort(-counts.frequencies, kind="stable")[:kept].tolist())
    rewritten: dict[int, Element] = {}
    totals: Counter[Element] = Counter()
    for index, (token, frequency) in enumerate(zip(counts.tokens, counts.frequencies.tolist())):
        if index in frequent:
            element = Element(token)
        elif token in morphology.segmentations:
            parts = morphology.segment(token)
            if (name := class_of(parts.stem)) is None:
                continue
            element = Element(name, parts.affix)
        else:
            continue
        rewritten[index] = element
        totals[element] += frequency
    numbers = {element: number for number, (element, _) in enumerate(totals.most_common())}
    columns = np.array([numbers[element] for element in rewritten.values()])
    # [token, element]: 1 where the token is rewritten as the element.
    members = table(np.array([*rewritten]), columns, (len(counts.tokens), len(numbers)))
    return RewrittenCorpus(
        list(numbers),
        np.array([totals[element] for element in numbers]),
        csr_array(members.T @ counts.neighbours @ members),
    )


def strongest(values: np.ndarray, among: np.ndarray, count: int) -> np.ndarray:
    """Mark the `count` highest values of each row, of those that `among` marks.

    Ties go to the earlier column, which is the commoner element.
    """
    # Rounded, so that the order in which a sum was taken cannot break a tie.
    values = np.where(among, values.round(9), -np.inf)
    count = min(count, values.shape[1])
    # [row, 1]: the lowest value that is marked, and how many of the values equal to it are.
    cutoff = np.partition(values, -count, axis=1)[:, [-count]]
    above, tied = values > cutoff, values == cutoff
    ties_kept = count - above.sum(axis=1, keepdims=True)
    return among & (above | (tied & (tied.cumsum(axis=1, dtype=np.int32) <= ties_kept)))
