"""Reads the words that have a joining mark inside, such as a hyphen.

A suffix after the mark comes off with it, as in nato-a and étudiant·e·s, and what is left is its
host. Anything else after the mark belongs to a compound, which is not cut there: well-being. So
does the second half of a doubled word.
"""

import re
from dataclasses import dataclass
from functools import cached_property

from .word_code import MIN_BASE, Reading, WordCode

# Hyphen, middle dot, Hebrew's maqaf and gershayim, Tibetan's tsheg, Mongolian's vowel separator
# and the two joiners. An apostrophe or a geresh may be part of a stem's last letter.
JOINING_MARKS = "-\u00b7\u05be\u05f4\u0f0b\u180e\u200c\u200d"
# A suffix that is also a stem, such as the on of add-on, needs this probability.
MIN_CHANCE = 0.002


@dataclass(frozen=True)
class Joints:
    """With no `marks`, as in the models of release 0.3, it changes nothing."""

    marks: str
    code: WordCode

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """Finds a mark."""
        return re.compile(f"[{re.escape(self.marks)}]" if self.marks else "(?!)")

    def split(self, word: str) -> Reading | None:
        """The suffix after the word's last mark, if it is one, with its host as the stem."""
        *before, last = self.pattern.split(word)
        if not before or not last:
            return None
        host = word.removesuffix(last).rstrip(self.marks)
        chance = self.code.suffixes.affixes.get(last, 0.0)
        is_stem = last in self.code.stems or last in self.code.aliases
        if len(host) < MIN_BASE or host == last or chance <= (MIN_CHANCE if is_stem else 0):
            return None
        return Reading("", host, word[len(host) :])

    def mended(self, word: str, parts: Reading) -> Reading:
        """The reading of a word that `split` leaves, with no mark at either end of its stem.

        A mark goes with the prefix before it: di + -phk becomes di- + phk. What follows a mark is
        no suffix here, so it stays on: well- + being becomes well-being.
        """
        base = parts.base(word)
        prefix, stem, suffix = parts
        if suffix and base.rstrip(self.marks) != base:
            stem, suffix = base + suffix, ""
        if prefix and (rest := base.lstrip(self.marks)):
            prefix += base.removesuffix(rest)
        return Reading(prefix, stem.strip(self.marks) or stem, suffix)
