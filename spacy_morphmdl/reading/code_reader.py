"""The Reader of the default learner's models. `read` tries four things on a new word, in order.

1. A variant spelling of a training word, such as елками for ёлками, is read like that word.
2. Clitics come off at an apostrophe, and their host is read in turn: l'homme.
3. A suffix comes off after a hyphen or a like mark, and its host is read in turn: NATO-a.
4. The word code gives the likeliest prefix, stem and suffix.

The prefix, base and suffix are then split into morphs. A `word` here is folded, and its `letters`
are the word in plain spelling, with Hangul decomposed. A `Reading` holds such letters.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cached_property

import regex

from ..lexicon.analysis import Morphs, Rival, Segmentation, Side, by_side, orient
from ..lexicon.rules import SpellingRule, rules_of_both_sides
from ..words.forms import MAX_WORD_LENGTH, cuts_of, is_word, split_at
from ..words.spelling import composed, decomposed
from .aliases import with_inner_suffix
from .batch_code import BatchCode, Readings
from .decisions import steps
from .joints import Joints
from .morph_splitter import MorphSplitter
from .reader import Cost, Segment, as_chosen, cut_of
from .word_code import Reading
from .word_model import WordModel, segmentation

# Fewer words than this are guessed more quickly one by one.
MIN_BATCH = 32
# A prefix, digits and a suffix.
_NUMBER = regex.compile(r"([\p{L}\p{M}]+['-]?)?(\d+(?:[.,]\d+)*)(['.:-]?\p{L}[\p{L}\p{M}]*)?")
# A name of three or more letters and digits that has both, such as mp3.
_ALPHANUMERIC = regex.compile(r"(?=.{3})\p{L}[\p{L}\p{M}]*+-?\d[\p{L}\p{M}\d]*+")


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
        self.spelling, self.joints = model.spelling, Joints(model.joining_marks, model.code)

    @property
    def rules(self) -> list[SpellingRule]:
        return rules_of_both_sides(self.learned, self.side, self.spelling)

    def guess(self, word: str) -> Segmentation:
        letters = self.spelling.letters(word)
        return self._segmentation(word, letters, self.read(letters))

    def quick_guesses(self, words: Sequence[str]) -> dict[str, Segmentation]:
        if len(words) < MIN_BATCH:
            return {}
        for_code = {
            word: letters
            for word, letters in zip(words, self._letters_of(words))
            if letters and self._is_for_code(letters)
        }
        stems, starts, ends = self._read_batch([*for_code.values()])
        rows = zip(for_code.items(), stems, starts.tolist(), ends.tolist())
        return {
            word: self._segmentation(word, letters, Reading(letters[:start], stem, letters[end:]))
            for (word, letters), stem, start, end in rows
        }

    def quick_stems(self, words: Sequence[str], but: Collection[str]) -> dict[str, str]:
        stems, for_code = {}, {}
        for word, letters in zip(words, self._letters_of(words)):
            if not letters or letters in but:
                continue
            if self._is_for_code(letters):
                for_code[word] = letters
            elif not (but and any(outer.stem in but for outer in self._hosts(letters))):
                stems[word] = composed(self.read(letters).stem)
        stems.update(zip(for_code, map(composed, self._read_batch([*for_code.values()]).stems)))
        return stems

    def _read_batch(self, words: Sequence[str]) -> Readings:
        """These words have no joining mark, but the stem of an alias may end in one."""
        readings, marks = self._batch.read(words), self.joints.marks
        return readings._replace(stems=[stem.strip(marks) or stem for stem in readings.stems])

    def _is_for_code(self, letters: str) -> bool:
        """Whether the word code alone reads a word."""
        return not (
            "'" in letters or self.joints.pattern.search(letters) or self.known_variant(letters)
        )

    def _letters_of(self, words: Sequence[str]) -> list[str]:
        """The letters of each word, respelled as one text because that is quicker.

        A word that is only optional marks, such as an Arabic tatweel, has no letters and gets "".
        """
        return self.spelling.letters("\n".join([*words, ""])).split("\n")[:-1]

    def read(self, letters: str) -> Reading:
        if known := self.known_variant(letters):
            return self._reading(self.learned[known])
        if outer := self.clitics_of(letters) or self.joints.split(letters):
            return outer.around(self.read(outer.stem))
        return self.joints.mended(letters, self.model.code.read(letters))

    def _around_host(self, letters: str) -> Reading:
        """All that comes off before the word code reads the rest, which is the stem here."""
        outer = self.clitics_of(letters) or Reading("", letters, "")
        while inner := self.joints.split(outer.stem):
            outer = outer.around(inner)
        return outer

    def _hosts(self, letters: str) -> list[Reading]:
        """Each part that clitics or joined suffixes stand around, as a stem, the longest first.

        The hosts of l'ami's are ami's, l'ami and ami.
        """
        if "'" not in letters and not self.joints.pattern.search(letters):
            return []
        prefix, host, suffix = self._around_host(letters)
        # A model knows no clitic that its tokenizer splits off, as English 's. So a known suffix
        # after an apostrophe counts as one.
        known = self.model.code.suffixes.affixes
        _, apostrophe, last = host.rpartition("'")
        if apostrophe and last and (last in known or f"'{last}" in known):
            suffix = f"'{last}{suffix}"
        marks, size = "'" + self.joints.marks, len(letters)
        starts = [0, *(at + 1 for at, letter in enumerate(prefix) if letter == "'")]
        ends = [size, *(at for at in range(size - len(suffix), size) if letters[at] in marks)]
        splits = [Reading(letters[:i], letters[i:j], letters[j:]) for i in starts for j in ends]
        # The first is the whole word.
        return sorted(splits[1:], key=lambda split: -len(split.stem))

    def known_variant(self, letters: str) -> str | None:
        """The training word that has these letters, if there is one."""
        plain = composed(letters)
        return plain if plain in self.learned else self._variants.get(plain)

    def clitics_of(self, letters: str) -> Reading | None:
        return self.model.clitics.split(
            letters, lambda host: self.counts.get(self.known_variant(host) or "", 0)
        )

    def non_word(self, text: str, segment: Segment) -> Segmentation | None:
        if len(text) > MAX_WORD_LENGTH:
            return None
        return self._number(text) or self._alphanumeric(text) or self._separated(text, segment)

    def with_stem(self, word: str, stem: str) -> Segmentation:
        """Under a user's stem, a word's affixes are what that stem leaves, or else its own."""
        letters, stem = map(self.spelling.letters, (word, stem))
        if stem == letters:
            return Segmentation(composed(stem), "", (word,))
        own = self._own(word)
        prefix, found, suffix = letters.partition(stem)
        other_side: Side = "prefix" if self.side == "suffix" else "suffix"
        opposite = by_side(prefix, suffix, self.side)[1]
        # The stem men leaves wo- of women, which is no usual prefix, so women keeps its affixes.
        if own.stem == composed(stem) or not found or not self._is_usual(opposite, other_side):
            return own._replace(stem=composed(stem))
        parts = Reading(prefix, stem, suffix)
        return segmentation(word, parts, parts.edges(letters), self.spelling, self.side)

    def with_host(
        self, word: str, overridden: Callable[[str], Segmentation | None]
    ) -> Segmentation | None:
        letters = self.spelling.letters(word)
        for outer in self._hosts(letters) if self.model.host_overrides else ():
            if host := overridden(composed(outer.stem)):
                start, end = len(outer.prefix), len(letters) - len(outer.suffix)
                outside = [cut for cut in self._cuts(self._own(word)) if not start <= cut <= end]
                inside = [start + cut for cut in self._cuts(host)]
                cuts = sorted([*outside, *outer.edges(letters), *inside])
                parts = outer.around(self._reading(host))
                return segmentation(word, parts, cuts, self.spelling, self.side)
        return None

    def _own(self, token: str) -> Segmentation:
        """How a token is cut if no override bears on it."""
        if token in self.learned or is_word(token):
            return self.learned.get(token) or self.guess(token)
        return self.non_word(token, self.guess) or Segmentation(token, "", (token,))

    def rivals(self, word: str) -> list[Rival]:
        """Every reading, cheapest first. A stem that only this word has is priced as a new one."""
        letters = self.spelling.letters(word)
        outer, mended = self._around_host(letters), self.joints.mended
        stem = self._learned_stem(letters) or ""
        held_out = stem if self._family_sizes[composed(stem)] == 1 else ""
        rivals = [
            Rival(self._segmentation(word, letters, outer.around(mended(outer.stem, parts))), bits)
            for parts, bits in self.model.code.rivals(outer.stem, held_out).items()
        ]
        # An alias or a rule can give the same cut again at another price.
        cheapest: dict[tuple[str, str, str], Rival] = {}
        for rival in sorted(rivals, key=lambda rival: rival.bits):
            cheapest.setdefault(cut_of(rival.segmentation), rival)
        return list(cheapest.values())

    def priced(self, word: str, chosen: Segmentation) -> list[Rival]:
        rivals = as_chosen(self.rivals(word), chosen)
        if any(rival.segmentation == chosen for rival in rivals):
            return rivals
        # The search or the user may choose a reading that the code lacks, such as went as go.
        host = self._around_host(self.spelling.letters(word)).stem
        bits = self.model.code.exception_bits(host, decomposed(chosen.stem))
        return [*rivals, Rival(chosen, bits)]

    def decisions(self, word: str) -> Iterable[str]:
        return map(composed, steps(self.model, word, self._learned_stem, self.clitics_of))

    def _learned_stem(self, letters: str) -> str | None:
        known = self.known_variant(letters)
        return decomposed(self.learned[known].stem) if known else None

    def _number(self, text: str) -> Segmentation | None:
        """A number with known affixes, or with any suffix after an apostrophe: 1923'te."""
        if not (match := _NUMBER.fullmatch(text)):
            return None
        spelling, code = self.spelling, self.model.code
        prefix, stem, suffix = (spelling.letters(part) for part in match.groups(""))
        prefix_fits = prefix.rstrip("'-")[::-1] in code.prefixes.affixes
        if self.model.usual_affix and not prefix.endswith(("'", "-")):
            # Where a script has capitals, one letter and a number are a name, such as B12.
            prefix_fits &= self._is_usual(prefix, "prefix") and not (
                len(prefix) == 1 and prefix.islower()
            )
        suffix_fits = suffix[:1] == "'" or suffix.lstrip(".:-") in code.suffixes.affixes
        if len(suffix) == 1:
            # One letter is likelier a unit, as in 10m.
            suffix_fits &= code.suffixes.affixes.get(suffix, 0) >= self.model.usual_suffix
        if not (prefix_fits and suffix_fits and (prefix or suffix)):
            return None
        affix, opposite = by_side(composed(prefix), composed(suffix), self.side)
        return Segmentation(stem, affix, tuple(filter(None, match.groups())), opposite)

    def _alphanumeric(self, text: str) -> Segmentation | None:
        """A name with digits, and its longest usual suffix or any after a hyphen: mp3s, mp3-a."""
        if not self.model.usual_suffix or not _ALPHANUMERIC.match(text):
            return None
        chances = self.model.code.suffixes.affixes
        for at in range(1, len(text)):
            host, ending = text[:at], text[at:]
            suffix = self.spelling.letters(ending)
            is_joined = suffix[:1] == "-" and suffix[1:] in chances
            is_usual = chances.get(suffix, 0) >= self.model.usual_suffix
            if (is_joined or is_usual) and suffix.strip("-") and _ALPHANUMERIC.fullmatch(host):
                affix, opposite = by_side("", composed(suffix), self.side)
                return Segmentation(self.spelling.plain(host), affix, (host, ending), opposite)
        return None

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
        """Whether the affix is empty, or has at least the probability `usual_affix`."""
        code = self.model.code.suffixes if side == "suffix" else self.model.code.prefixes
        return not affix or code.affixes.get(orient(affix, side), 0) >= self.model.usual_affix

    def _reading(self, parts: Segmentation) -> Reading:
        prefix, suffix = by_side(parts.affix, parts.opposite, self.side)
        return Reading(decomposed(prefix), decomposed(parts.stem), decomposed(suffix))

    def _segmentation(self, word: str, letters: str, parts: Reading) -> Segmentation:
        """A reading with its morphs: a training word's own, or else those of its three parts."""
        known = self.known_variant(letters)
        if known and self._reading(self.learned[known]) == parts:
            cuts = self._cuts(self.learned[known])
        else:
            if self.model.chained and (base := self.known_variant(parts.base(letters))):
                parts = with_inner_suffix(parts, self._reading(self.learned[base]))
            texts = parts.prefix, parts.base(letters), parts.suffix
            cuts = cuts_of([m for by, text in zip(self._splitters, texts) for m in by.split(text)])
        return segmentation(word, parts, cuts, self.spelling, self.side)

    def _cuts(self, parts: Segmentation) -> list[int]:
        """The cuts between a word's morphs, counted in letters."""
        letters = self.spelling.letters
        return [len(letters("".join(parts.morphs[:end]))) for end in range(1, len(parts.morphs))]

    @cached_property
    def _splitters(self) -> tuple[MorphSplitter, MorphSplitter, MorphSplitter]:
        """For prefixes, bases and suffixes, each cut as in the first training word that has it."""
        tables: list[dict[str, Morphs]] = [{}, {}, {}]
        for word, parts in self.learned.items():
            letters, (prefix, _, suffix) = self.spelling.letters(word), self._reading(parts)
            edges = (0, len(prefix), len(letters) - len(suffix), len(letters))
            for seen, start, end in zip(tables, edges, edges[1:]):
                if end > start and (text := letters[start:end]) not in seen:
                    cuts = cuts_of(parts.morphs) if letters == word else self._cuts(parts)
                    seen[text] = split_at(text, [cut - start for cut in cuts if start < cut < end])
        prefixes, bases, suffixes = tables
        return (
            MorphSplitter(prefixes),
            MorphSplitter(bases, of_bases=True),
            MorphSplitter(suffixes, marks=self.joints.marks),
        )

    @cached_property
    def _batch(self) -> BatchCode:
        return BatchCode(self.model.code)

    @cached_property
    def _variants(self) -> dict[str, str]:
        """The training words that are not in plain spelling, by their plain spelling."""
        plain = self.spelling.plain
        return {text: word for word in self.learned if (text := plain(word)) != word}

    @cached_property
    def _family_sizes(self) -> Counter[str]:
        """How many words each stem has. Variant spellings count as one word."""
        plain = self.spelling.plain
        return Counter({plain(word): parts.stem for word, parts in self.learned.items()}.values())
