"""The parts of a compound: berufserfahrung is beruf, the linking letter s, and erfahrung.

The parts are words or stems that the model knows, and short ones meet where its morphs do. Of
several ways to split a word, the one whose parts are likeliest wins, unless the word is likelier
still as one stem with affixes. Users keep indexes of the parts, so no result may change for a
saved model.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from math import inf, log2

from ..lexicon.analysis import by_side
from ..words.forms import cuts_of, is_word, split_at
from ..words.spelling import decomposed
from .linkers import LONG_PART, LinkerCode, are_known_words
from .model import Morphology
from .simple_words import SimpleWordCode

# In letters. A shorter match is mostly by chance, and one of just this length must be a known word.
MIN_PART = 3
# How often a part must stand free, for each time that it opens or ends another word. An affix is
# far below this, even if a text has it alone now and then.
MIN_FREE_RATIO, MIN_SHORT_FREE_RATIO = 0.05, 0.25
# Where splits are strict, a first part may be more bound than that, as Finnish perus- is.
MIN_FIRST_FREE_RATIO = 0.01
# The penalty of a last part that was never seen in that form.
UNSEEN_BITS = 8.0
# A word of MIN_PART letters that is rarer than this is mostly a name or an abbreviation.
MAX_SHORT_BITS = 16.0
# In a word whose stem is new, two known words of this many letters need no cut between them.
NEW_WORD_PART = 4

# The bits of some parts, and their texts.
Split = tuple[float, tuple[str, ...]]


def compounds_of(morphology: Morphology) -> "Compounds":
    return (StrictCompounds if morphology.strict_parts else Compounds)(morphology)


class Compounds:
    """Takes the likeliest split of a folded word, if it has any. Format 3 did no more than this."""

    first_free_ratio = MIN_FREE_RATIO

    def __init__(self, morphology: Morphology) -> None:
        self.morphology = morphology
        # The known word that each spelling without accents stands for.
        self.accented = {typed: word for typed, (word, _) in morphology.accentless.items()}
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
        bits, parts = self._best_split(self.accented.get(word, word))
        return parts if bits < inf else ()

    def _best_split(self, word: str) -> Split:
        # For each place where a part may start, the likeliest parts before it.
        splits: dict[int, Split] = {0: (0.0, ())}
        for end, start in self._boundaries(word):
            options = (
                (bits + self._bits(word[at:end], last=False), (*parts, word[at:end]))
                for at, (bits, parts) in splits.items()
            )
            bits, parts = min(options)
            if bits < inf:
                split = bits + self._linker_bits(word[:end], word[end:start]), parts
                splits[start] = min(split, splits.get(start, split))
        del splits[0]
        whole = (
            (bits + self._bits(word[at:], last=True), (*parts, word[at:]))
            for at, (bits, parts) in splits.items()
        )
        return min(whole, default=(inf, ()))

    def _boundaries(self, word: str) -> Iterator[tuple[int, int]]:
        """Where one part may end, and where the next then starts."""
        parts, words = self.morphology.segment(word), self.morphology.segmentations
        # No part starts inside a training word's affix. An unseen word's affix is only a guess,
        # and may be a whole part, so its cuts all count.
        affixes = (parts.affix, parts.opposite) if word in words else ("", "")
        prefix, suffix = map(len, by_side(*affixes, self.morphology.side))
        cuts = {cut for cut in cuts_of(parts.morphs) if prefix < cut < len(word) - suffix}
        least = self._least_without_cut(word)
        for end in range(1, len(word)):
            for linker in self.morphology.linkers:
                start = end + len(linker)
                if word.startswith(linker, end) and (
                    cuts.intersection(range(end, start + 1))
                    or are_known_words(word[:end], word[start:], words, least)
                ):
                    yield end, start

    def _least_without_cut(self, word: str) -> int:
        """Known words of this many letters are parts even where no cut is between them."""
        return LONG_PART

    def _linker_bits(self, before: str, linker: str) -> float:
        return 4.0 if linker else 0.0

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
        ratio = MIN_FREE_RATIO if last else self.first_free_ratio
        if not tokens or free < bound * (MIN_SHORT_FREE_RATIO if short else ratio):
            return inf
        return log2(self.total / tokens) + extra

    def _is_bare_stem(self, text: str) -> bool:
        return text in self.tokens and text not in self.morphology.segmentations


class StrictCompounds(Compounds):
    """Also weighs a split against the word as a simple one, and so can admit more parts.

    It takes words in their plain spelling, so that all spellings of a word have the same parts.
    """

    first_free_ratio = MIN_FIRST_FREE_RATIO

    def __init__(self, morphology: Morphology) -> None:
        super().__init__(_in_plain_spelling(morphology))
        words, plain = self.morphology.segmentations, morphology.reader.spelling.plain
        # Under accents = "ignore" the plain words no longer show that haustuer is haustür.
        self.accented = {
            typed: plain(word)
            for typed, (word, _) in morphology.accentless.items()
            if typed not in words
        }
        self._linker_code = LinkerCode(words, self.morphology.linkers)
        self._simple_code = SimpleWordCode(words, morphology.side, self.tokens)

    def _best_split(self, word: str) -> Split:
        bits, parts = super()._best_split(word)
        if bits == inf:
            return inf, ()
        last_start = len(word) - len(parts[-1])
        is_simple = bits >= self._simple_code.bits(word, len(parts[0]), last_start)
        return (inf, ()) if is_simple or self._has_whole_stem(word, last_start) else (bits, parts)

    def _has_whole_stem(self, word: str, last_start: int) -> bool:
        """Whether its stem is a known word with no parts, as that of vereinzelt|e is.

        A stem that ends before the last part shows nothing, since that was taken for an affix.
        """
        stem = self.morphology.segment(word).stem
        is_base = last_start < len(stem) < len(word) and word.startswith(stem)
        return is_base and stem in self.morphology.segmentations and not self._parts(stem)

    def _least_without_cut(self, word: str) -> int:
        return LONG_PART if self.morphology.segment(word).stem in self.tokens else NEW_WORD_PART

    def _linker_bits(self, before: str, linker: str) -> float:
        return self._linker_code.bits(before, linker)

    def _bits(self, text: str, last: bool) -> float:
        bits = super()._bits(text, last)
        return inf if len(decomposed(text)) <= MIN_PART and bits > MAX_SHORT_BITS else bits


def _in_plain_spelling(morphology: Morphology) -> Morphology:
    """The model with one word for all its spellings, which is cut like the commonest of them."""
    plain = morphology.reader.spelling.plain
    if plain(text := " ".join(morphology.segmentations)) == text:
        return morphology
    # The words keep their order, on which the morphs of an unseen word depend.
    spellings = defaultdict(list)
    for word in morphology.segmentations:
        spellings[plain(word)].append(word)
    words, counts = {}, {}
    for text, written in spellings.items():
        word = max(written, key=morphology.count)
        parts = morphology.segmentations[word]
        if text != word:
            cuts = {len(plain(word[:cut])) for cut in cuts_of(parts.morphs)}
            parts = parts._replace(morphs=split_at(text, sorted(x for x in cuts if x < len(text))))
        words[text], counts[text] = parts, sum(map(morphology.count, written))
    linkers = (*dict.fromkeys(map(plain, morphology.linkers)),)
    return replace(morphology, segmentations=words, counts=counts, linkers=linkers)


def _is_long(text: str) -> bool:
    """One Korean syllable is as short as one letter, and two are as long as four."""
    return len(text) > 1 and len(decomposed(text)) >= MIN_PART
