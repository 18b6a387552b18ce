"""CSV and TSV files with a header, as scripts and spreadsheets save them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from ..errors import MorphError
from ..words.forms import clean
from .cells import NO_DELIMITER, parse_rows, read_rows

_DELIMITERS = "\t,;|"
# A title and notes may stand above the header.
_HEADER_LINES = 10
# The names in a header may have line breaks.
_TOP_LINES = 200
_EXCEL_HINT = re.compile(r"sep=.[\t,;|]*\s*")
_QUOTED = re.compile(r'"[^"]*"')

_MAX_LISTED_FIELDS = 30
# Fewer rows than this may line up by chance.
_MIN_ROWS = 5
_SHARE_IN_LINE = 0.9
# A column's name is shorter than this, unlike a clause between two commas.
_WORDS_IN_CLAUSE = 5


class Header(NamedTuple):
    """The names of a table's columns, and the numbers of their first and last line, from 1.

    is_spaced: whether a space follows each delimiter, as people type it.
    """

    line: int
    last_line: int
    delimiter: str
    names: list[str]
    is_spaced: bool = False

    def columns(self, field: str) -> list[int]:
        """The columns of that name, or else of that name in another case."""
        wanted = clean(field).strip()
        names = [clean(name) for name in self.names]
        exact = [i for i, name in enumerate(names) if name == wanted]
        return exact or [i for i, name in enumerate(names) if name.casefold() == wanted.casefold()]


def is_table(lines: Sequence[str]) -> bool:
    """Whether a file's first rows, below any title, have the same number of cells."""
    lines = [line for line in lines if line.strip() and not line.startswith("#")]
    for delimiter in "\t,;":
        rows = [row.cells for row in parse_rows(lines, delimiter)]
        widths = [len(cells) for cells in rows]
        width = max(Counter(widths).items(), key=lambda pair: pair[1], default=(0, 0))[0]
        if width < 2 or widths.count(width) < _MIN_ROWS:
            continue
        body = rows[min(widths.index(width), _HEADER_LINES) :]
        filled = sum(sum(bool(cell.strip()) for cell in cells) > 1 for cells in body)
        # Prose has a space after its commas.
        tight = sum(delimiter == "\t" or bool(re.search(rf"{delimiter}\S", x)) for x in lines)
        lines_up = widths.count(width) >= _SHARE_IN_LINE * len(body)
        if lines_up and 2 * min(filled, tight) >= len(body):
            return True
    return False


def find_header(top: Sequence[str], field: str | None) -> Header:
    """Among a table's first lines, the first that names `field`, or else the first full one."""
    readings: list[Header] = []
    by_delimiter = (_readings(top, delimiter) for delimiter in (NO_DELIMITER, *_DELIMITERS))
    for header in sorted(chain(*by_delimiter), key=lambda header: header.line):
        # What stands inside a quoted cell is no header under another delimiter either.
        if not any(other.line < header.line <= other.last_line for other in readings):
            readings.append(header)
    if named := [header for header in readings if field and header.columns(field)]:
        return min(named, key=lambda one: (one.line, _misfits(one, top), -len(one.names)))
    widths = {(header.line, header.delimiter): len(header.names) for header in readings}

    def evidence(header: Header) -> tuple[bool, bool, int, int]:
        filled = sum(map(bool, header.names))
        below = widths.get((header.last_line + 1, header.delimiter), 0)
        is_terse = all(len(name.split()) < _WORDS_IN_CLAUSE for name in header.names)
        return is_terse and filled > 1 and below > 1, filled > 0, -header.line, filled

    return max(readings, key=evidence, default=Header(1, 1, NO_DELIMITER, []))


def list_fields(names: Iterable[str]) -> str:
    shown = [repr(name[:40]) for name in dict.fromkeys(names) if name]
    more = ", ..." if shown[_MAX_LISTED_FIELDS:] else ""
    return ", ".join(shown[:_MAX_LISTED_FIELDS]) + more or "none"


def read_column(
    lines: Iterable[str], name: str, field: str | None
) -> Iterator[tuple[str, dict[str, str]]]:
    """Each row's cell under `field`, and all of its cells by name."""
    lines = iter(lines)
    top = list(islice(lines, _HEADER_LINES))
    if any('"' in line for line in top):
        top += islice(lines, _TOP_LINES - _HEADER_LINES)
    header = find_header(top, field)
    columns = header.columns(field) if field else []
    if len(columns) != 1:
        fault = f"has {len(columns) or 'no'} columns named {field!r}" if field else "is a table"
        raise MorphError(
            f"{name} {fault}. Name the column that holds the text with --field. "
            f"Its fields are: {list_fields(header.names)}."
        )
    width = len(header.names)
    keys = [
        key if key and key not in header.names[:i] else f"{key}_{i + 1}"
        for i, key in enumerate(header.names)
    ]
    body = chain(top[header.last_line :], lines)
    for number, cells in read_rows(body, header.delimiter, name, header.last_line + 1):
        if header.is_spaced:
            cells = [cell.lstrip(" ") for cell in cells]
        if any(map(str.strip, cells[width:])):
            raise MorphError(
                f"{name}, line {number}: {len(cells)} cells under a header of {width}. "
                f"Put double quotes around a text that has {header.delimiter!r} in it."
            )
        # Files that were joined repeat their header.
        if cells and (width == 1 or [c.strip("\ufeff ") for c in cells] != header.names):
            cells += [""] * (width - len(cells))
            yield cells[columns[0]], dict(zip(keys, cells))


def _readings(top: Sequence[str], delimiter: str) -> Iterator[Header]:
    """Each of the first rows, taken for the header."""
    last = 0
    for row in islice(parse_rows(top, delimiter), _HEADER_LINES):
        first, last = last + 1, last + len(row.lines)
        if not _EXCEL_HINT.fullmatch(row.lines[0]):
            gaps = _QUOTED.sub("-", "".join(row.lines)).split(delimiter)[1:]
            is_spaced = bool(gaps) and delimiter != "\t" and all(gap[:1] == " " for gap in gaps)
            yield Header(first, last, delimiter, [cell.strip() for cell in row.cells], is_spaced)


def _misfits(header: Header, top: Sequence[str]) -> int:
    """How many of the rows below a header do not line up with it."""
    rows = parse_rows(top[header.last_line :], header.delimiter)
    return sum(row.is_broken or len(row.cells) not in (0, len(header.names)) for row in rows)
