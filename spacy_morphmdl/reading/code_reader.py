"""The Reader of a WordModel. A word is a variant of a known one, a host, or read by the code."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property
from math import log2

import regex

from ..lexicon.analysis import Rival, Segmentation, Side, by_side, orient
from ..lexicon.rules import SpellingRule, rules_of_both_sides
from ..words.forms import MAX_WORD_LENGTH, cuts_of, is_word, split_at
from ..words.spelling import composed, decomposed
from .batch_code import BatchCode
from .decisions import steps
from .reader import Cost, Segment, as_chosen, cut_of
from .viterbi import morph_prices, viterbi
from .word_code import Reading
from .word_model import WordModel, segmentation

# A morph of this many letters, or in this many bases, may be found in a new base.
LONG, COMMON = 4, 15
# Fewer words than this are guessed more quickly one by one.
FEW_GUESSES = 32
_NUMBER = regex.compile(r"([\p{L}\p{M}]+['-]?)?(\d+(?:[.,]\d+)*)(['.:-]?\p{L}[\p{L}\p{M}]*)?")


class CodeReader:
    cost: Cost = "word code"

    def __init__(
        self,
        model: WordModel,
        learned: Mapping[str, Segmentation],
        counts: Mapping[str, int],
        side: Side,
    ) -> None:
        self.model, self.learned, self.counts, self.side = model, learned, counts, side
        self.spelling = model.spelling

    @property
    def rules(self) -> list[SpellingRule]:
        return rules_of_both_sides(self.learned, self.side, self.spelling)

    def guess(self, word: str) -> Segmentation:
        letters = self.spelling.letters(word)
        return self._segmentation(word, letters, self.read(letters))

    def quick_guesses(self, words: Sequence[str]) -> dict[str, Segmentation]:
        if len(words) < FEW_GUESSES:
            return {}
        spelled = {word: self.spelling.letters(word) for word in words}
        plain = [x for x in spelled.values() if x and "'" not in x and not self.twin(x)]
        readings = self._batch.read_all(plain)
        return {
            word: self._segmentation(word, letters, readings[letters])
            for word, letters in spelled.items()
            if letters in readings
        }

    def quick_stems(self, words: Sequence[str], but: Collection[str]) -> dict[str, str]:
        stems, plain = {}, {}
        # Respelled as one text, which is quicker.
        for word, letters in zip(words, self.spelling.letters("\n".join([*words, ""])).split("\n")):
            # A word of optional marks alone has no letters.
            if not letters or letters in but:
                continue
            if self.twin(letters) or "'" in letters:
                stems[word] = composed(self.read(letters).stem)
            else:
                plain[word] = letters
        stems.update(zip(plain, map(composed, self._batch.read_stems([*plain.values()]))))
        return stems

    def read(self, letters: str) -> Reading:
        if twin := self.twin(letters):
            return self._reading(self.learned[twin])
        if outer := self.clitics_of(letters):
            return outer.around(self.read(outer.stem))
        return self.model.code.read(letters)

    def twin(self, letters: str) -> str | None:
        """A training word with these letters."""
        plain = composed(letters)
        return plain if plain in self.learned else self._variants.get(plain)

    def clitics_of(self, letters: str) -> Reading | None:
        return self.model.clitics.split(
            letters, lambda host: self.counts.get(self.twin(host) or "", 0)
        )

    def non_word(self, text: str, segment: Segment) -> Segmentation | None:
        if len(text) > MAX_WORD_LENGTH:
            return None
        return self._number(text) or self._separated(text, segment)

    def with_stem(self, word: str, stem: str) -> Segmentation:
        """The word under a user's stem: with what that stem leaves, or else its own affixes."""
        letters, stem = map(self.spelling.letters, (word, stem))
        if stem == letters:
            return Segmentation(composed(stem), "", (word,))
        own = self.learned.get(word) or self.guess(word)
        prefix, found, suffix = letters.partition(stem)
        other_side: Side = "prefix" if self.side == "suffix" else "suffix"
        opposite = by_side(prefix, suffix, self.side)[1]
        # In women, men is a piece of the word and not what an affix leaves.
        if own.stem == composed(stem) or not found or not self._is_usual(opposite, other_side):
            return own._replace(stem=composed(stem))
        parts = Reading(prefix, stem, suffix)
        return segmentation(word, parts, parts.edges(letters), self.spelling, self.side)

    def rivals(self, word: str) -> list[Rival]:
        """Every reading, cheapest first. A word's own stem counts only if others have it too."""
        letters = self.spelling.letters(word)
        outer = self.clitics_of(letters) or Reading("", letters, "")
        stem = self._learned_stem(letters) or ""
        alone = self._sizes[composed(stem)] == 1
        rivals = [
            Rival(self._segmentation(word, letters, outer.around(parts)), bits)
            for parts, bits in self.model.code.rivals(outer.stem, stem if alone else "").items()
        ]
        # The code may come to one cut in several ways, by the stem's other spellings.
        cheapest: dict[tuple[str, str, str], Rival] = {}
        for rival in sorted(rivals, key=lambda rival: rival.bits):
            cheapest.setdefault(cut_of(rival.segmentation), rival)
        return list(cheapest.values())

    def priced(self, word: str, chosen: Segmentation) -> list[Rival]:
        rivals = as_chosen(self.rivals(word), chosen)
        if any(rival.segmentation == chosen for rival in rivals):
            return rivals
        # The search or the user may settle on a reading that the code lacks, such as went as go.
        letters = self.spelling.letters(word)
        host = outer.stem if (outer := self.clitics_of(letters)) else letters
        bits = self.model.code.exception_bits(host, decomposed(chosen.stem))
        return [*rivals, Rival(chosen, bits)]

    def decisions(self, word: str) -> Iterable[str]:
        return map(composed, steps(self.model, word, self._learned_stem, self.clitics_of))

    def _learned_stem(self, letters: str) -> str | None:
        return decomposed(self.learned[twin].stem) if (twin := self.twin(letters)) else None

    def _number(self, text: str) -> Segmentation | None:
        """A number with known affixes, or with any suffix after an apostrophe: 1923'te."""
        if not (match := _NUMBER.fullmatch(text)):
            return None
        spelling, code = self.spelling, self.model.code
        prefix, stem, suffix = (spelling.letters(part) for part in match.groups(""))
        opens = prefix.rstrip("'-")[::-1] in code.prefixes.affixes
        if self.model.usual_affix and not prefix.endswith(("'", "-")):
            # Where a script has capitals, one letter and a number make a code: B12.
            opens &= self._is_usual(prefix, "prefix") and not (
                len(prefix) == 1 and prefix.islower()
            )
        ends = suffix[:1] == "'" or suffix.lstrip(".:-") in code.suffixes.affixes
        if not (opens and ends and (prefix or suffix)):
            return None
        affix, opposite = by_side(composed(prefix), composed(suffix), self.side)
        return Segmentation(stem, affix, tuple(filter(None, match.groups())), opposite)

    def _separated(self, text: str, segment: Segment) -> Segmentation | None:
        """A word, a separator and a known suffix: eu:n."""
        for mark in self.model.separators:
            host, _, suffix = text.rpartition(mark)
            known = self.spelling.letters(suffix) in self.model.code.suffixes.affixes
            if suffix and known and is_word(host):
                parts = segment(host)
                prefix, inner = by_side(parts.affix, parts.opposite, self.side)
                affix, opposite = by_side(prefix, inner + mark + suffix, self.side)
                return Segmentation(parts.stem, affix, (*parts.morphs, mark + suffix), opposite)
        return None

    def _is_usual(self, affix: str, side: Side) -> bool:
        code = self.model.code.suffixes if side == "suffix" else self.model.code.prefixes
        return not affix or code.affixes.get(orient(affix, side), 0) >= self.model.usual_affix

    def _reading(self, parts: Segmentation) -> Reading:
        prefix, suffix = by_side(parts.affix, parts.opposite, self.side)
        return Reading(decomposed(prefix), decomposed(parts.stem), decomposed(suffix))

    def _segmentation(self, word: str, letters: str, parts: Reading) -> Segmentation:
        twin = self.twin(letters)
        if twin and self._reading(self.learned[twin]) == parts:
            cuts = self._cuts(self.learned[twin])
        else:
            parts = self._with_whole_suffix(letters, parts)
            pieces = parts.prefix, parts.base(letters), parts.suffix
            cuts = cuts_of(
                [m for zone, text in enumerate(pieces) for m in self._morphs(zone, text)]
            )
        return segmentation(word, parts, cuts, self.spelling, self.side)

    def _with_whole_suffix(self, letters: str, parts: Reading) -> Reading:
        """The code may name ev by its word evler, and ler is then a part of the suffix."""
        if self.model.chained and (twin := self.twin(parts.base(letters))):
            prefix, stem, suffix = self._reading(self.learned[twin])
            if stem == parts.stem and not prefix:
                return parts._replace(suffix=suffix + parts.suffix)
        return parts

    def _cuts(self, parts: Segmentation) -> list[int]:
        """The cuts of a training word, counted in letters."""
        letters = self.spelling.letters
        return [len(letters("".join(parts.morphs[:end]))) for end in range(1, len(parts.morphs))]

    def _morphs(self, zone: int, text: str) -> tuple[str, ...]:
        """A prefix, a base or a suffix, as training cut it, or else as the cheapest chain."""
        if not text:
            return ()
        known, prices, new_morph = self._zones[zone]
        if text.startswith("'") and text not in known:
            first, *rest = self._morphs(zone, text[1:]) or ("",)
            return (f"'{first}", *rest)
        return known.get(text) or (
            viterbi(text, prices, new_morph)[0] if "'" not in text else (text,)
        )

    @cached_property
    def _zones(self) -> list[tuple[dict[str, tuple[str, ...]], dict[str, float], float]]:
        """For prefixes, bases and suffixes: the morphs of each, their bits, and a new one's."""
        zones: list[dict[str, tuple[str, ...]]] = [{}, {}, {}]
        for word, parts in self.learned.items():
            letters, (prefix, _, suffix) = self.spelling.letters(word), self._reading(parts)
            spans = (0, len(prefix), len(letters) - len(suffix), len(letters))
            for known, start, end in zip(zones, spans, spans[1:]):
                if end > start and (text := letters[start:end]) not in known:
                    cuts = cuts_of(parts.morphs) if letters == word else self._cuts(parts)
                    known[text] = split_at(text, [cut - start for cut in cuts if start < cut < end])
        uses = [Counter(morph for chain in known.values() for morph in chain) for known in zones]
        # Short, rare pieces turn up in a new base by chance.
        uses[1] = Counter({m: n for m, n in uses[1].items() if len(m) >= LONG or n >= COMMON})
        return [(k, morph_prices(n), log2(n.total() + 2)) for k, n in zip(zones, uses)]

    @cached_property
    def _batch(self) -> BatchCode:
        return BatchCode(self.model.code)

    @cached_property
    def _variants(self) -> dict[str, str]:
        plain = self.spelling.plain
        return {text: word for word in self.learned if (text := plain(word)) != word}

    @cached_property
    def _sizes(self) -> Counter[str]:
        plain = self.spelling.plain
        return Counter({plain(word): parts.stem for word, parts in self.learned.items()}.values())
