"""What running text needs before it is counted: its tags left out, and its broken words joined.

One line says little, so a file's passages are judged together, some 100,000 characters at a time.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial

import regex

from ..files.garbling import warn_of_garbling
from ..formats.annotated import joined_tags
from ..formats.markup import has_markup, unknown_element, without_markup
from ..progress import logger
from .passages import PASSAGE_SIZE, Passage

Repair = Callable[[str], str]

_SOFT_BREAK = regex.compile(r"-?\u00ad(?<=[\p{L}\p{M}]-?\u00ad)-?[ \t]*[\r\n\f]\s*(?=\p{L})")
# A hyphen at the end of a line, inside a word. Programs for OCR write it as ¬. The first pattern
# begins with the line break, which is much quicker to look for.
_HYPHEN, _GOES_ON = r"[-\u2010¬] *\r?\n", r"\s{0,80}(?=[\p{Ll}\p{Lo}])"
_HARD_BREAK = regex.compile(rf"\n(?<=[\p{{L}}\p{{M}}]{_HYPHEN}){_GOES_ON}")
_BROKEN_WORD = regex.compile(rf"\b([\p{{L}}\p{{M}}]++){_HYPHEN}{_GOES_ON}([\p{{L}}\p{{M}}]+)")
_HYPHENATED = regex.compile(r"\b[\p{L}\p{M}]++-[\p{L}\p{M}]+")
# Typeset text breaks a word in a tenth of its lines or so, and other text hardly ever.
_MIN_SHARE_OF_LINES = 0.02
_SAMPLE_PASSAGES = 100


def repaired(passages: Iterable[Passage], name: str, as_it_stands: bool) -> Iterator[Passage]:
    """The passages of one file. If it is read `as_it_stands`, only soft hyphens are joined."""
    is_garbled = False
    repairs = _Repairs(name)
    for group in _groups(passages):
        is_garbled = is_garbled or warn_of_garbling(_start_of(group), name)
        text = "\n".join(x.content for x in group if isinstance(x.content, str))
        needed = [] if as_it_stands else repairs.needed_by(text)
        if "\u00ad" in text or needed:
            group = [_repair(passage, [*needed, join_at_soft_hyphens]) for passage in group]
        yield from group


def join_at_soft_hyphens(text: str) -> str:
    """A soft hyphen at the end of a line always breaks a word."""
    return _SOFT_BREAK.sub("", text) if "\u00ad" in text else text


class _Repairs:
    """Finds the repairs that each part of a file needs, and tells of each kind once."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._found: set[str] = set()
        self._tag_pattern: re.Pattern[str] | None = None

    def needed_by(self, text: str) -> list[Repair]:
        repairs: list[Repair] = []
        for find in (self._markup, self._tags, self._hyphens):
            if repair := find(text):
                repairs.append(repair)
                text = repair(text)
        return repairs

    def _markup(self, text: str) -> Repair | None:
        if "markup" not in self._found and not has_markup(text):
            return None
        if self._is_new("markup"):
            logger.info("Leaving out the HTML or XML markup in %s", self._name)
        if (element := unknown_element(text)) and self._is_new("element"):
            logger.warning(
                f"Warning: {self._name} has elements such as <{element[:40]}>, whose content is "
                "read as running text. If it is something else, take the text out first."
            )
        return without_markup

    def _tags(self, text: str) -> Repair | None:
        # A later part may have too few tags to show them.
        tags = self._tag_pattern = joined_tags(text) or self._tag_pattern
        if tags and (example := tags.search(text)) and self._is_new("tags"):
            logger.info("Leaving out the tags in %s, such as %r", self._name, example[0][:40])
        return partial(tags.sub, "") if tags else None

    def _hyphens(self, text: str) -> Repair | None:
        breaks = len(_HARD_BREAK.findall(text))
        if breaks <= (0 if "hyphens" in self._found else _MIN_SHARE_OF_LINES * text.count("\n")):
            return None
        if (example := _BROKEN_WORD.search(text)) and self._is_new("hyphens"):
            logger.warning(
                f"Warning: {self._name} breaks words at the ends of lines, as in "
                f"{example[0][:60]!r}. They are joined, and keep the hyphen only if they have it "
                "elsewhere nearby. To leave them apart, give plain text with --format text."
            )
        hyphenated = {word.lower() for word in _HYPHENATED.findall(text, overlapped=True)}
        return partial(_BROKEN_WORD.sub, partial(_joined, hyphenated))

    def _is_new(self, kind: str) -> bool:
        is_new = kind not in self._found
        self._found.add(kind)
        return is_new


def _repair(passage: Passage, repairs: list[Repair]) -> Passage:
    content, before = passage
    if not isinstance(content, str):
        return passage
    for repair in repairs:
        content, before = repair(content), repair(before)
    return Passage(content, before)


def _start_of(group: list[Passage]) -> str:
    contents = (passage.content for passage in group[:_SAMPLE_PASSAGES])
    return "\n".join(x if isinstance(x, str) else " ".join(x) for x in contents)


def _joined(hyphenated: set[str], broken: re.Match[str]) -> str:
    with_hyphen = f"{broken[1]}-{broken[2]}"
    return with_hyphen if with_hyphen.lower() in hyphenated else broken[1] + broken[2]


def _groups(passages: Iterable[Passage]) -> Iterator[list[Passage]]:
    """A long text's passages, which fall a little short of PASSAGE_SIZE, come one at a time."""
    group, size = [], 0
    for passage in passages:
        group.append(passage)
        size += 1 + len(passage.content)
        if size > 0.9 * PASSAGE_SIZE:
            yield group
            group, size = [], 0
    if group:
        yield group
