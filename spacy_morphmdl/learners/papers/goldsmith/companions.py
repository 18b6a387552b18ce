"""One stem for all the words that contain it: the repair of the fourth error in §5.

The paper leaves this heuristic open, but says (§6) that robust patterns of suffixes should decide
on the smaller ones. Two endings are companions if the same stems tend to take both.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping

import numpy as np
from scipy.sparse import csr_array

from ....arrays import table
from ....goldsmith_code.grammar import Move, Parse
from ....goldsmith_code.ledger import Ledger
from .signatures import MIN_STEM_LETTERS, ROBUST_STEMS, families_of, signatures_of
from .splits import Splits

# Chosen on the benchmark's tasks. A lower value joins more words.
MIN_COSINE = 0.1


def supported_parses(splits: Splits, regular: Collection[str]) -> dict[str, Parse]:
    """The cut of each word at which the stem's other endings are the best companions."""
    rows = np.flatnonzero(
        (splits.cut >= MIN_STEM_LETTERS)
        & (np.bincount(splits.stem)[splits.stem] > 1)
        & (np.bincount(splits.suffix)[splits.suffix] >= ROBUST_STEMS)
    )
    if not len(rows):
        return {}
    stem, suffix = splits.stem[rows], splits.suffix[rows]
    takes = table(stem, suffix, (stem.max() + 1, len(splits.initial)))
    support = (takes @ _companions(splits, takes, regular)).multiply(takes)[stem, suffix]
    return splits.best_parses(rows[support > 0], support[support > 0])


def _companions(splits: Splits, takes: csr_array, regular: Collection[str]) -> csr_array:
    """The cosine between the stems of two endings, among regular suffixes and their companions."""
    shared = (takes.T @ takes).tocoo()
    stems = np.bincount(splits.suffix[splits.cut >= MIN_STEM_LETTERS])
    cosine = shared.data / np.sqrt(stems[shared.row] * stems[shared.col])
    # Endings that begin alike (ted, ting) are evidence for a longer stem, not for this one.
    close = (
        (shared.data >= ROBUST_STEMS)
        & (cosine >= MIN_COSINE)
        & (splits.initial[shared.row] != splits.initial[shared.col])
    )
    row, col, cosine = shared.row[close], shared.col[close], cosine[close]
    known = splits.suffix_among(regular)
    known[col[known[row]]] = True
    both = known[row] & known[col]
    return csr_array((cosine[both], (row[both], col[both])), shared.shape)


def flatten(parses: Mapping[str, Parse]) -> dict[str, Parse]:
    """Give a word that is built on an analysed word that word's stem, and both their suffixes."""
    flat = {}
    for word, (stem, suffix) in parses.items():
        while (inner := parses.get(stem)) and inner.suffix:
            cut = len(stem) - len(inner.suffix)
            if cut >= len(word) - len(suffix):
                break
            stem, suffix = inner.stem, word[cut:]
        flat[word] = Parse(stem, suffix)
    return flat


def gather_words(ledger: Ledger, parses: Mapping[str, Parse]) -> Iterator[Move]:
    """Bring the stems their words, one signature at a time.

    Signatures that cannot pay for their new suffixes alone are then tried all together.
    """

    def pending(words: Iterable[str]) -> dict[str, Parse]:
        return {word: parses[word] for word in words if parses[word] != ledger.parses[word]}

    words = defaultdict(list)
    for word, parse in parses.items():
        words[parse.stem].append(word)
    for stems in signatures_of(families_of(parses.values())).values():
        if changes := pending(word for stem in stems for word in words[stem]):
            yield Move(changes)
    yield Move(pending(parses))
