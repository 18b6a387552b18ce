"""The parts of a compound: berufserfahrung is beruf, the linking letter s, and erfahrung.

The parts are words or stems that the model knows, and short ones meet where its morphs do. Of
several ways to split a word, the one whose parts are likeliest wins. Users keep indexes of the
parts, so no result may change for a saved model.
"""

from collections import Counter
from collections.abc import Container, Iterator, Mapping
from math import inf, log2

from ..lexicon.analysis import Segmentation, by_side
from ..words.forms import cuts_of, is_word
from ..words.spelling import decomposed
from .model import Morphology

# In letters. A shorter match is mostly by chance, and one of just this length must be a known word.
MIN_PART = 3
# How often a part must stand free, for each time that it opens or ends another word. An affix is
# far below this, even if a text has it alone now and then.
MIN_FREE_RATIO, MIN_SHORT_FREE_RATIO = 0.05, 0.25
# The penalties of a split: linking letters, and a last part that was never seen in that form.
LINKER_BITS, UNSEEN_BITS = 4.0, 8.0
# A linker has up to this many letters, and joins this share of the compounds, and this many.
MAX_LINKER, MIN_SHARE, MIN_USES = 2, 0.02, 5
# Two known words of this many letters seldom meet by chance, so they are parts even where the model
# has no cut between them.
LONG_PART = 5

# The bits of some parts, and their texts.
Split = tuple[float, tuple[str, ...]]


def find_linkers(words: Mapping[str, Segmentation]) -> tuple[str, ...]:
    """What often stands between two known words inside a third. The first is always nothing."""
    uses: Counter[str] = Counter()
    for word, parts in words.items():
        for cut in cuts_of(parts.morphs):
            starts = range(cut, cut + MAX_LINKER + 1) if word[:cut] in words else ()
            uses.update(
                [word[cut:at] for at in starts if _are_long_words(word, cut, at, words)][:1]
            )
    least = max(MIN_USES, MIN_SHARE * uses.total())
    return ("", *sorted(text for text, n in uses.items() if text.isalpha() and n >= least))


class Compounds:
    """Splits folded words by what a Morphology knows."""

    def __init__(self, morphology: Morphology) -> None:
        self.morphology = morphology
        # The tokens of each stem, and of the words that have each text before a cut, or after one.
        # A token of beruf|s|erfahrung counts in opening["beruf"] and in ending["erfahrung"].
        self.tokens: Counter[str] = Counter()
        self.opening: Counter[str] = Counter()
        self.ending: Counter[str] = Counter()
        for word, parts in morphology.segmentations.items():
            count = morphology.count(word)
            self.tokens[parts.stem] += count
            for cut in cuts_of(parts.morphs):
                self.opening[word[:cut]] += count
                self.ending[word[cut:]] += count
        self.total = self.tokens.total()

    def stems(self, word: str) -> Iterator[str]:
        """The stem of each part, and then those of its own parts: fahrrad, fahr, rad, helm."""
        for part in self._parts(word):
            yield part if self._is_bare_stem(part) else self.morphology.segment(part).stem
            yield from self.stems(part)

    def _parts(self, word: str) -> tuple[str, ...]:
        if not is_word(word):
            return ()
        if "-" in word:
            return tuple(part for part in word.split("-") if is_word(part) and _is_long(part))
        if word in self.morphology.accentless:
            word, _ = self.morphology.accentless[word]
        # For each place where a part may start, the likeliest parts before it.
        splits: dict[int, Split] = {0: (0.0, ())}
        for end, start in self._boundaries(word):
            options = (
                (bits + self._bits(word[at:end], last=False), (*parts, word[at:end]))
                for at, (bits, parts) in splits.items()
            )
            bits, parts = min(options)
            if bits < inf:
                split = bits + LINKER_BITS * (start > end), parts
                splits[start] = min(split, splits.get(start, split))
        del splits[0]
        whole = (
            (bits + self._bits(word[at:], last=True), (*parts, word[at:]))
            for at, (bits, parts) in splits.items()
        )
        bits, parts = min(whole, default=(inf, ()))
        return parts if bits < inf else ()

    def _boundaries(self, word: str) -> Iterator[tuple[int, int]]:
        """Where one part may end, and where the next then starts."""
        parts, words = self.morphology.segment(word), self.morphology.segmentations
        # No part starts inside a training word's affix. An unseen word's affix is only a guess,
        # and may be a whole part, so its cuts all count.
        affixes = (parts.affix, parts.opposite) if word in words else ("", "")
        prefix, suffix = map(len, by_side(*affixes, self.morphology.side))
        cuts = {cut for cut in cuts_of(parts.morphs) if prefix < cut < len(word) - suffix}
        for end in range(1, len(word)):
            for linker in self.morphology.linkers:
                start = end + len(linker)
                if word.startswith(linker, end) and (
                    cuts.intersection(range(end, start + 1))
                    or _are_long_words(word, end, start, words)
                ):
                    yield end, start

    def _bits(self, text: str, last: bool) -> float:
        """What a text costs as a part, or infinity if it is none."""
        if not _is_long(text):
            return inf
        learned, short = self.morphology.segmentations.get(text), len(text) <= MIN_PART
        if learned or short or not last:
            stem, extra = learned.stem if learned else "" if short else text, 0.0
        else:
            stem, extra = self.morphology.reader.guess(text).stem, UNSEEN_BITS
            # A short stem matches the start of too many texts to show that this one is a word.
            if len(stem) <= max(MIN_PART, len(text) // 2):
                return inf
        tokens, bound = self.tokens[stem], (self.ending if last else self.opening)[text]
        # An ending may be spelled like a rare form of a common stem: French aire, of air.
        free = self.morphology.count(text) if last and learned else tokens
        if not tokens or free < bound * (MIN_SHORT_FREE_RATIO if short else MIN_FREE_RATIO):
            return inf
        return log2(self.total / tokens) + extra

    def _is_bare_stem(self, text: str) -> bool:
        return text in self.tokens and text not in self.morphology.segmentations


def _are_long_words(word: str, end: int, start: int, words: Container[str]) -> bool:
    """Whether two long, known words stand before `end` and after `start`."""
    first, last = word[:end], word[start:]
    return min(len(first), len(last)) >= LONG_PART and first in words and last in words


def _is_long(text: str) -> bool:
    """One Korean syllable is as short as one letter, and two are as long as four."""
    return len(text) > 1 and len(decomposed(text)) >= MIN_PART
