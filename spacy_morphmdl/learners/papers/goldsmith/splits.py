"""Every way to cut every word, as integer arrays that the heuristics score all at once."""

from collections.abc import Iterable, Sequence

import numpy as np

from ....arrays import lengths_of, near_best, places_of
from ....goldsmith_code.grammar import Parse
from ....words.forms import is_accent
from ....words.trie import Trie


class Splits:
    """One row for each word and each cut after one of its letters, the last one included.

    `cut` and `rest` count the letters on either side, and `stem` and `suffix` number the strings.
    `initial` is the code point that begins each suffix. The suffix NULL has the number 0.
    """

    def __init__(self, words: Sequence[str]) -> None:
        self.words, text = words, "".join(words)
        letters = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)
        lengths = lengths_of(words)
        word, place = places_of(lengths)
        cut = place + 1
        rest = lengths[word] - cut
        following = np.roll(letters, -1) * (rest > 0)
        stem = Trie(words).node(word, cut)
        suffix = Trie([each[::-1] for each in words]).node(word, rest)
        self.initial = np.zeros(suffix.max(initial=0) + 1, np.uint32)
        self.initial[suffix] = following
        kept = ~np.isin(following, [ord(letter) for letter in set(text) if is_accent(letter)])
        self.word, self.cut, self.rest = word[kept], cut[kept], rest[kept]
        self.stem, self.suffix = stem[kept], suffix[kept]

    def suffix_among(self, suffixes: Iterable[str]) -> np.ndarray:
        """For each suffix's number, whether it is one of these."""
        wanted, rows = set(suffixes), np.full(len(self.initial), -1)
        rows[self.suffix] = np.arange(len(self.suffix))
        longest = max(map(len, wanted), default=0)
        rows = rows[(rows >= 0) & (self.rest[rows] <= longest)]
        cuts = zip(self.word[rows].tolist(), self.cut[rows].tolist())
        among = np.zeros(len(self.initial), bool)
        among[self.suffix[rows]] = [self.words[index][cut:] in wanted for index, cut in cuts]
        return among

    def best_rows(self, rows: np.ndarray, scores: np.ndarray) -> np.ndarray:
        """Of some rows, each word's with the highest score; of equals, the longest stem."""
        best = rows[near_best(self.word[rows], scores)]
        return best[np.diff(self.word[best], append=-1) != 0]

    def best_parses(self, rows: np.ndarray, scores: np.ndarray) -> dict[str, Parse]:
        best = self.best_rows(rows, scores)
        words = [self.words[index] for index in self.word[best].tolist()]
        cuts = self.cut[best].tolist()
        return {word: Parse(word[:cut], word[cut:]) for word, cut in zip(words, cuts)}
