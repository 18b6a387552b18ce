"""Random languages, which show the networks cases that few of the real tasks have.

They have full paradigms or sparse ones, prefixes, circumfixes, changing stems, derived words,
compounds and words that are alike by chance. Nothing in them is taken from a real language.
"""

import random
from collections import Counter
from collections.abc import Callable
from itertools import product
from math import prod
from string import ascii_lowercase

import numpy as np
from common import Task

from spacy_morphmdl.evaluation.gold import Gold

# A prefix, a suffix, and the share of a word's uses that have both.
Cell = tuple[str, str, float]


def chain(*morphs: str) -> str:
    """A text keeps a dash between its morphs until it is counted."""
    return "-".join(filter(None, morphs))


class Language:
    def __init__(self, seed: int) -> None:
        self.rng = rng = random.Random(seed)
        letters = rng.sample(ascii_lowercase, 26)
        self.vowels, self.consonants = (
            letters[: rng.randint(4, 6)],
            letters[7 : rng.randint(18, 26)],
        )
        self.new_vowel = rng.choice(
            [letters[6], letters[6], self.vowels[1], letters[6] + letters[0]]
        )
        self.coda, self.evenness = rng.uniform(0, 0.6), rng.choice([0.7, 2, 50])
        self.slots, self.prefixed = rng.choice([1, 1, 1, 2, 3]), rng.random() < 0.35
        self.circumfixed = rng.random() < 0.2
        self.classes = [self._paradigm() for _ in range(rng.randint(1, 4))]
        self.classes += [[("", "", 1.0)]] * rng.choice([0, 1, 1, 3])
        self.changes = rng.sample(self._changes(), rng.randint(0, 3))

    def text(self, syllables: int) -> str:
        rng = self.rng
        shapes = ["CVC" if rng.random() < self.coda else "CV" for _ in range(syllables)]
        shape = "".join(shapes).removesuffix("C") + "C" * (rng.random() < 0.8)
        return "".join(rng.choice(self.vowels if s == "V" else self.consonants) for s in shape)

    def affix(self) -> str:
        start = self.rng.randint(0, 1)
        return self.text(2)[start : start + self.rng.choice([1, 2, 2, 3, 3])]

    def lexemes(self, roots: int) -> list[tuple[str, list[Cell]]]:
        """Roots, then the derived words and compounds, which are words of their own."""
        rng, lengths = self.rng, self.rng.choice([[2], [1, 2, 2], [1, 2, 2, 3]])
        found = [(self.text(rng.choice(lengths)), rng.choice(self.classes)) for _ in range(roots)]
        for _ in range(rng.choice([0, 1, 3, 8])):
            affix, rate = self.affix() + self.affix() * rng.randint(0, 1), rng.uniform(0.02, 0.3)
            source, target, before = *rng.choices(self.classes, k=2), rng.random() < 0.25
            bases = [s for s, cells in found[:roots] if cells is source and rng.random() < rate]
            found += [(chain(affix, s) if before else chain(s, affix), target) for s in bases]
        for _ in range(int(roots * rng.choice([0, 0, 0.1, 0.5]))):
            (first, _), (last, cells) = rng.choices(found[: roots // 4], k=2)
            found.append((chain(first, last), cells))
        return rng.sample(found, len(found))

    def forms(self, stem: str, cells: list[Cell]) -> list[tuple[str, float]]:
        changes = [change for change, rate in self.changes if self.rng.random() < rate]
        found = []
        for prefix, suffix, share in cells:
            base = stem
            for change in changes:
                base = change(prefix, base, suffix)
            found.append((chain(prefix, base, suffix), share))
        return found

    def _paradigm(self) -> list[Cell]:
        def slot(size: int, bare: bool) -> list[tuple[str, float]]:
            affixes = [*[""] * bare, *(self.affix() for _ in range(size))]
            weights = sorted(self.rng.gammavariate(self.evenness, 1) for _ in affixes)[::-1]
            return [(affix, weight / sum(weights)) for affix, weight in zip(affixes, weights)]

        rng = self.rng
        slots = [slot(rng.randint(1, 3) * self.prefixed, True)]
        slots += [
            slot(rng.randint(1, 6 // self.slots + 1), rng.random() < 0.85)
            for _ in range(self.slots)
        ]
        cells = [
            (first[0], chain(*(affix for affix, _ in rest)), first[1] * prod(p for _, p in rest))
            for first, *rest in product(*slots)
        ]
        if self.circumfixed:
            cells.append((self.affix(), self.affix(), 1 / len(cells)))
        return cells

    def _changes(self) -> list[tuple[Callable[[str, str, str], str], float]]:
        """Each takes a prefix, a stem and a suffix, and comes with its share of the stems."""
        rng, vowel, suffixes = self.rng, self.vowels[0], [s for c in self.classes for _, s, _ in c]
        onsets = {suffix[:1] for suffix in suffixes if suffix and rng.random() < 0.5}
        lost, new = rng.sample(self.consonants, 3), rng.choice([*self.consonants, "", ""])

        def inner(_: str, stem: str, suffix: str) -> str:
            changing = suffix[:1] in onsets and stem[-2:-1] == vowel
            return stem[:-2] + self.new_vowel + stem[-1] if changing else stem

        def last(_: str, stem: str, suffix: str) -> str:
            return stem[:-1] + new if suffix[:1] in onsets and stem[-1] in (vowel, *lost) else stem

        return [
            (inner, rng.uniform(0.3, 1)),
            (last, 1.0),
            (
                lambda _, stem, suffix: stem + stem[-1] * (suffix[:1] in onsets),
                rng.uniform(0.1, 0.4),
            ),
            (lambda prefix, stem, _: stem[len(prefix) > 1 and stem[0] in lost :], 1.0),
        ]


def invented_task(seed: int, is_drill: bool = False) -> Task:
    """A drill is a short text that uses all its stems about equally often, as a textbook does."""
    language = Language(seed)
    rng, draw = language.rng, np.random.default_rng(seed)
    cells = max(map(len, language.classes))
    words = 10 ** (rng.uniform(2.2, 3.2) if is_drill else rng.uniform(2.6, 4.2))
    lexemes = language.lexemes(max(40, int(words / cells)))
    # The commonest word's count. The rarest has all its forms, or mostly none.
    top, least = len(lexemes) * cells**0.5 * 10 ** rng.uniform(-0.5, 1), rng.choice([0, 0, 1])
    uses: Counter[tuple[str, str]] = Counter()
    for rank, (stem, paradigm) in enumerate(lexemes, 1):
        usual = 3 * cells**0.5 * top / len(lexemes) if is_drill else top / rank
        for word, share in language.forms(stem, paradigm):
            uses[word, stem] += least + int(draw.poisson(usual * share * rng.uniform(0.4, 1.6)))
    # Function words are short and frequent, and some look like a form of a rare word.
    for rank in range(1, len(lexemes) // 30):
        stem, paradigm = rng.choice(lexemes[len(lexemes) // 2 :])
        word = rng.choice(
            [language.text(1), stem[:3], rng.choice(language.forms(stem, paradigm))[0]]
        )
        uses[word, f"{word} alone"] += int(10 * top / rank) + 50

    counts: Counter[str] = Counter()
    lemmas: dict[str, str] = {}
    analyses: dict[str, list[tuple[str, ...]]] = {}
    for (text, lemma), count in (+uses).most_common():
        word = text.replace("-", "")
        counts[word] += count
        lemmas.setdefault(word, lemma)
        analyses.setdefault(word, [tuple(filter(None, text.split("-")))])
    counts = Counter(counts.keys()) if rng.random() < 0.2 else counts
    gold = Gold("stems", groups=[*lemmas.items()], analyses=analyses)
    return Task(f"invented/{seed}", "", None, counts, gold)
