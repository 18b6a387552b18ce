"""The changes that lead from labelled words to their lemmas, counted.

A question about a labelled word is answered without that word's own label.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence

from .rewrites import UNCHANGED, Change, bare, letters, rewrite

# How many of a word's last letters are compared with the labels'.
LONGEST_TAIL = 8
# The chance that a shorter tail gives counts as this many labels with the longer one.
SMOOTHING = 2
# How many words of a labelled word's family lend their changes, and what each counts as a label.
ECHOING, ECHO = 60, 0.25
# How many of the commonest changes are undone to look for a lemma's other forms.
UNDONE = 24

_NO_LABEL = (None, None)


class Precedents:
    """labelled: the labelled words of each stem. families: all the words of each stem.

    An echo is the change from another word of a labelled word's family to the same lemma. Echoes
    are often wrong, but show far more endings than the labels do.
    """

    def __init__(
        self,
        labels: Mapping[str, str],
        labelled: Mapping[str, Sequence[str]],
        families: Mapping[str, Sequence[str]],
    ) -> None:
        self._changes = {word: rewrite(bare(word), bare(lemma)) for word, lemma in labels.items()}
        self._fronts = Counter(front for front, _ in self._changes.values())
        self._backs = Counter(back for _, back in self._changes.values())
        self._echoes: dict[Change, set[str]] = defaultdict(set)
        for stem, words in labelled.items():
            for lemma in {bare(labels[word]) for word in words}:
                for relative in families.get(stem, ())[:ECHOING]:
                    self._echoes[rewrite(bare(relative), lemma)[1]].add(stem)
        self._weights = {
            back: self._backs[back]
            + ECHO * (max(len(self._echoes.get(back, ())), back in self._backs) + ECHO)
            for back in (*self._backs, *self._echoes)
        }

        self._by_tail: dict[str, Counter[Change | None]] = defaultdict(Counter)
        endings = {(back, back[1]) for back, stems in self._echoes.items() if len(stems) > 1}
        for word, (_, back) in self._changes.items():
            for tail in _tails(bare(word)):
                self._by_tail[tail].update((back, None))
            spelled = letters(labels[word])
            endings.add((back, "".join(spelled[len(spelled) - len(back[1]) :])))
        # For the letters taken off: each change, and what it puts on, with any accents.
        self.backs: dict[str, list[tuple[Change, str]]] = defaultdict(list)
        for back, ending in sorted(endings):
            self.backs[back[0]].append((back, ending))
        self._fronts_by_letter = defaultdict(list)
        for front in sorted(self._fronts.keys() - {UNCHANGED}):
            self._fronts_by_letter[front[0][:1]].append(front)
        common = self._backs.most_common(UNDONE)
        self._common = [back for back, count in common if count > 1 and back != UNCHANGED]

    def support(self, back: Change, word: str, stem: str) -> tuple[int, int]:
        """How many other labels show a change of the end, and how many other families echo it."""
        echoes = self._echoes.get(back, ())
        own = self._changes.get(word, _NO_LABEL)[1] == back
        return self._backs.get(back, 0) - own, len(echoes) - (stem in echoes)

    def suggests(self, back: Change, word: str, stem: str) -> bool:
        labels, echoes = self.support(back, word, stem)
        return labels > 0 or echoes > 1

    def fronts(self, front: Change, word: str) -> int:
        """How many other labels show a change of the start."""
        return self._fronts.get(front, 0) - (self._changes.get(word, _NO_LABEL)[0] == front)

    def fronts_of(self, word: str) -> Iterator[tuple[Change, float]]:
        """The changes that fit a word's start, each with a trust between 0 and 1."""
        yield UNCHANGED, 1.0
        plain = bare(word)
        for letter in ("", plain[:1]):
            for front in self._fronts_by_letter.get(letter, ()):
                # One that takes nothing off fits every word, so a single label is too little.
                if plain.startswith(front[0]) and (seen := self.fronts(front, word)) > (not letter):
                    yield front, seen / (seen + SMOOTHING)

    def chances(self, word: str) -> Callable[[Change], float]:
        """The chance of each change of a word's end, from the labels that end most like it."""
        own = self._changes.get(word, _NO_LABEL)[1]
        labelled = own is not None
        tables = []
        for tail in _tails(bare(word)):
            table = self._by_tail.get(tail)
            if table is None or table[None] == labelled:
                break
            tables.append((table, table[None] - labelled + SMOOTHING))
        labels = len(self._changes) + 1

        def chance(back: Change) -> float:
            is_own = back == own
            value = (self._weights.get(back, ECHO**2) - is_own * (1 + ECHO)) / labels
            # A tail inside the letters taken off says nothing against a change that is only echoed.
            for table, total in tables[len(back[0][1:]) :]:
                value = (table.get(back, 0) - is_own + SMOOTHING * value) / total
            return value

        return chance

    def forms_of(self, lemma: str) -> list[tuple[Change, str]]:
        """The words that the commonest changes would take to a bare lemma."""
        return [
            (back, lemma.removesuffix(back[1]) + back[0])
            for back in self._common
            if lemma.endswith(back[1])
        ]


def _tails(word: str) -> list[str]:
    return [word[-size:] for size in range(1, min(len(word), LONGEST_TAIL) + 1)]
