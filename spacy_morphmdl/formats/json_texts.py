"""JSON Lines and JSON arrays, read a value at a time, with each value also as it was written."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from ..errors import MorphError
from ..files.opening import MAX_LINE_LENGTH

# Numbers stay as they are written: Python has no float for 1e400. NaN is pandas' missing value.
_DECODER = json.JSONDecoder(
    strict=False, parse_int=str, parse_float=str, parse_constant=lambda _: None
)
# A fault further from the end than a pair of \u escapes is long lies in the item, not in the cut.
_LONGEST_TOKEN = 16
_SPACE = re.compile(r"\s*")
_PUNCTUATION = re.compile(r"[\s{:,]*")
_CONTROL = re.compile(r"[\x00-\x1f]")
_STRING_OR_BREAK = re.compile(r'("[^"\\]*(?:\\.[^"\\]*)*")|[\t\n]\s*')


class Json(NamedTuple):
    """A value, its source, and its place in the file, such as "line 3"."""

    value: Any
    written: str
    place: str


def parse_json_lines(lines: Iterable[str], name: str) -> Iterator[Json]:
    """A blank line gives "", written as nothing."""
    for number, line in enumerate(lines, start=1):
        # Files that were joined keep their byte-order marks.
        line = line.strip().lstrip("\ufeff")
        try:
            value = _DECODER.decode(line) if line else ""
        except (ValueError, RecursionError) as error:
            raise MorphError(
                f"{name}, line {number}: not valid JSON ({getattr(error, 'msg', error)}). "
                "JSON Lines has one whole object on each line: correct it, or name another "
                "format with --format."
            ) from None
        yield Json(value, line, f"line {number}")


def parse_json_array(blocks: Iterable[str], name: str) -> Iterator[Json]:
    window = _Window(iter(blocks))
    number = 1
    try:
        window.take("[")
        while window.peek() != "]":
            if number > 1:
                window.take(",")
            yield Json(*window.value(), f"item {number}")
            number += 1
        window.take("]")
        if window.peek():
            raise json.JSONDecodeError("More follows the end of the array", "", 0)
    except (json.JSONDecodeError, RecursionError) as error:
        raise MorphError(
            f"{name}, item {number}: not a valid JSON array ({getattr(error, 'msg', error)}). "
            "Correct it, or name another format with --format."
        ) from None


def opens_prose(text: str) -> bool:
    """Whether a text begins with a JSON value, and goes on with something that is not JSON."""
    try:
        _, end = _DECODER.raw_decode(text)
    except (ValueError, RecursionError):
        return False
    return text[end:].lstrip(", \t\n\x1a\ufeff")[:1] not in ("", "{", "[", "]")


def members_of(written: str) -> Iterator[tuple[str, str]]:
    """Each key of a valid object, and that key with its value as they were written."""
    end = 0
    while written[start := _skip(_PUNCTUATION, written, end)] != "}":
        key, end = _DECODER.raw_decode(written, start)
        _, end = _DECODER.raw_decode(written, _skip(_SPACE, written, written.index(":", end) + 1))
        yield key, written[start:end]


def on_one_line(written: str) -> str:
    """The same JSON with no line break in it, and no bare control character in a string."""

    def mend(match: re.Match[str]) -> str:
        return _CONTROL.sub(lambda char: json.dumps(char[0])[1:-1], match[1]) if match[1] else " "

    return _STRING_OR_BREAK.sub(mend, written) if _CONTROL.search(written) else written


class _Window:
    """The part of a stream of text that is being parsed."""

    def __init__(self, blocks: Iterator[str]) -> None:
        self._blocks, self._text, self._at = blocks, "", 0

    def peek(self) -> str:
        """The next character that is not whitespace; "" at the end."""
        while True:
            self._at = _skip(_SPACE, self._text, self._at)
            if self._at < len(self._text) or not self._widen():
                return self._text[self._at : self._at + 1]

    def take(self, mark: str) -> None:
        if self.peek() != mark:
            raise json.JSONDecodeError(f"Expecting {mark!r}", "", 0)
        self._at += 1

    def value(self) -> tuple[Any, str]:
        self.peek()
        while True:
            try:
                value, end = _DECODER.raw_decode(self._text, self._at)
            except json.JSONDecodeError as error:
                is_cut = error.msg.startswith("Unterminated") or self._is_near_end(error.pos)
                if is_cut and len(self._text) - self._at > MAX_LINE_LENGTH:
                    fault = f"The item is over {MAX_LINE_LENGTH:,} characters long"
                    raise json.JSONDecodeError(fault, "", 0) from None
                if not (is_cut and self._widen()):
                    raise
                continue
            # A number may go on in the next block.
            if not (self._is_near_end(end) and self._text[end - 1].isdigit() and self._widen()):
                written, self._at = self._text[self._at : end], end
                return value, written

    def _is_near_end(self, at: int) -> bool:
        return len(self._text) - at < _LONGEST_TOKEN

    def _widen(self) -> bool:
        """Double what is left to parse, so that a long value is not parsed again for each block."""
        parts = [self._text[self._at :]]
        missing = len(parts[0])
        for block in self._blocks:
            parts.append(block)
            if (missing := missing - len(block)) < 0:
                break
        if len(parts) > 1:
            self._text, self._at = "".join(parts), 0
        return len(parts) > 1


def _skip(pattern: re.Pattern[str], text: str, start: int) -> int:
    match = pattern.match(text, start)
    return match.end() if match else start
