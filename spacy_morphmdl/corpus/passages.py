"""Documents cut into passages of bounded size, so that none need fit in memory."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import regex

# In characters. Well under the million that spaCy allows a Doc.
PASSAGE_SIZE = 100_000

# Searched from the end, best first. A tokenizer's rules rarely reach across a space between
# two letters, as they do in "EE. UU.". A tag such as <a href="x"> is kept whole, and a block
# may begin inside one.
_OUTSIDE_TAG = r"(?<!(?:<[a-zA-Z]|\A)[^<>]{0,500})"
_CUTS = (
    regex.compile(rf"(?r){_OUTSIDE_TAG}(?<=\w)\s+(?=\w)"),
    regex.compile(rf"(?r){_OUTSIDE_TAG}(?<=\S)\s+"),
    regex.compile(r"(?r)(?<=\S)\s+"),
)
# Chunks of context: enough to tokenize the last of them as its own passage did.
_CONTEXT = 8


class Passage(NamedTuple):
    """A document or a part of one.

    content: raw text, or the tokens of a format that gives them.
    before: the end of the previous passage, if that belongs to the same document.
    """

    content: str | list[str]
    before: str = ""


def passages_of(text: str) -> Iterable[Passage]:
    if len(text) <= PASSAGE_SIZE:
        return [Passage(text)]
    return cut_up(text[start : start + PASSAGE_SIZE] for start in range(0, len(text), PASSAGE_SIZE))


def cut_up(blocks: Iterable[str]) -> Iterator[Passage]:
    """The passages of one document. They join to its text, and end in whitespace."""
    before = rest = ""
    for block in _even_blocks(blocks):
        cuts = (pattern.search(block) for pattern in _CUTS)
        cut = next(filter(None, cuts), None) if len(block) == PASSAGE_SIZE else None
        if cut:
            text, rest = rest + block[: cut.end()], block[cut.end() :]
            yield Passage(text, before)
            before = " ".join((before + " " + text).rsplit(maxsplit=_CONTEXT)[-_CONTEXT:])
        else:
            rest += block
    if rest:
        yield Passage(rest, before)


def _even_blocks(blocks: Iterable[str]) -> Iterator[str]:
    """Blocks of one size, so that the cuts do not depend on how the bytes arrived."""
    held = ""
    for block in blocks:
        held += block
        while len(held) >= PASSAGE_SIZE:
            yield held[:PASSAGE_SIZE]
            held = held[PASSAGE_SIZE:]
    yield held
