"""The shared tree of chunks (Figure 1), and the recursive split that searches it (§2.2)."""

from collections.abc import Iterator
from math import log2

from ....bits import MIN_GAIN, xlogx
from ....lexicon.analysis import Morphs
from ....words.forms import is_accent
from ..chains import codebook_cost


class ChunkTree:
    """Every chunk's count, and the split location of those that are not morphs.

    Counts flow down: a chunk's count is its own as a word plus those of its parents.
    """

    def __init__(self, letter_bits: float) -> None:
        self.letter_bits = letter_bits
        self.counts: dict[str, int] = {}
        self.splits: dict[str, int] = {}
        self.morph_tokens = 0

    def morphs(self, chunk: str) -> Morphs:
        """The leaves under a chunk. One that is not in the tree would be a leaf itself."""
        split = self.splits.get(chunk)
        if split is None:
            return (chunk,)
        return self.morphs(chunk[:split]) + self.morphs(chunk[split:])

    def codebook(self) -> dict[str, int]:
        return {chunk: count for chunk, count in self.counts.items() if chunk not in self.splits}

    def total_bits(self) -> float:
        return sum(codebook_cost(self.codebook(), self.letter_bits).values())

    def add(self, chunk: str, count: int) -> None:
        """Change the count of a chunk and of all below it, dropping those that reach zero."""
        split = self.splits.get(chunk)
        if total := self.counts.get(chunk, 0) + count:
            self.counts[chunk] = total
        else:
            del self.counts[chunk]
            self.splits.pop(chunk, None)
        if split is None:
            self.morph_tokens += count
        else:
            self.add(chunk[:split], count)
            self.add(chunk[split:], count)

    def resplit(self, chunk: str) -> int:
        """Take a chunk out, put it back split where that costs least, and go on with its parts.

        Returns the number of split locations that changed.
        """
        if len(chunk) == 1:
            return 0
        count, old_split = self.counts[chunk], self.splits.get(chunk, 0)
        self.add(chunk, -count)
        if split := self.best_split(chunk, count):
            self.splits[chunk] = split
        self.add(chunk, count)
        moves = self.resplit(chunk[:split]) + self.resplit(chunk[split:]) if split else 0
        return moves + (split != old_split)

    def added_bits(self, morphs: Morphs, count: int) -> float:
        """How much the total cost would rise if each of `morphs` occurred `count` times more.

        The text costs N log N - Σ n log n, so only the terms of these morphs change.
        """
        bits = xlogx(self.morph_tokens + count * len(morphs)) - xlogx(self.morph_tokens)
        raised: dict[str, int] = {}
        for morph in morphs:
            old = raised.get(morph) or self.counts.get(morph)
            raised[morph] = new = (old or 0) + count
            bits += old * log2(old) if old else self.letter_bits * len(morph)
            bits -= new * log2(new)
        return bits

    def best_split(self, chunk: str, count: int) -> int:
        """The cheapest split location of a chunk that is not in the tree; 0 leaves it whole."""
        best, best_bits = 0, self.added_bits((chunk,), count)
        pointer_bits = best_bits - self.letter_bits * len(chunk)
        for letters, split in sorted(self._new_letters(chunk)):
            # A new morph alone costs its letters and its pointers, so no later split can win.
            if letters and pointer_bits + self.letter_bits * letters >= best_bits:
                break
            bits = self.added_bits(self.morphs(chunk[:split]) + self.morphs(chunk[split:]), count)
            if bits < best_bits - MIN_GAIN and not is_accent(chunk[split]):
                best, best_bits = split, bits
        return best

    def _new_letters(self, chunk: str) -> Iterator[tuple[int, int]]:
        """The letters that each split would add to the codebook, and its location."""
        for split in range(1, len(chunk)):
            left, right = chunk[:split], chunk[split:]
            if left in self.counts:
                yield (0 if right in self.counts else len(right)), split
            elif right in self.counts or right == left:
                yield len(left), split
            # Two different new morphs would spell the whole chunk, and need twice the pointers.
