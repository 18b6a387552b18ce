"""CSV and TSV files with a header, as scripts and spreadsheets save them."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from typing import NamedTuple

from ..errors import MorphError
from ..files.opening import MAX_LINE_LENGTH
from ..words.forms import clean

_DELIMITERS = "\t,;|"
# A title and notes may stand above the header.
_HEADER_LINES = 10

# For a table of one column, whose commas need no quotes. It is no character in any text.
_NO_DELIMITER = "\uffff"
_MAX_LISTED_FIELDS = 30
# Fewer rows than this may line up by chance.
_MIN_ROWS = 5
_SHARE_IN_LINE = 0.9
# A column's name is shorter than this, unlike a clause between two commas.
_WORDS_IN_CLAUSE = 5


class Header(NamedTuple):
    """The names of a table's columns, and the number of their line, from 1."""

    line: int
    delimiter: str
    names: list[str]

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
        rows = []
        # The sample may end inside a cell.
        with suppress(MorphError):
            for _, cells in _rows(iter(lines), Header(0, delimiter, []), ""):
                rows.append(cells)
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
    readings = [
        Header(number, delimiter, _names(line, delimiter))
        for number, line in enumerate(top[:_HEADER_LINES], 1)
        for delimiter in (_NO_DELIMITER, *_DELIMITERS)
        if not line.startswith("sep=")
    ]
    if named := [header for header in readings if field and header.columns(field)]:
        return min(named, key=lambda header: (header.line, -len(header.names)))
    widths = {(header.line, header.delimiter): len(header.names) for header in readings}

    def evidence(header: Header) -> tuple[bool, bool, int, int]:
        filled = sum(map(bool, header.names))
        below = widths.get((header.line + 1, header.delimiter), 0)
        is_terse = all(len(name.split()) < _WORDS_IN_CLAUSE for name in header.names)
        return is_terse and filled > 1 and below > 1, filled > 0, -header.line, filled

    return max(readings, key=evidence, default=Header(1, _NO_DELIMITER, []))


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
    for number, cells in _rows(chain(top[header.line :], lines), header, name):
        if any(map(str.strip, cells[width:])):
            raise MorphError(
                f"{name}, line {number}: {len(cells)} cells under a header of {width}. "
                f"Put double quotes around a text that has {header.delimiter!r} in it."
            )
        # Files that were joined repeat their header.
        if cells and (width == 1 or [c.strip("\ufeff ") for c in cells] != header.names):
            cells += [""] * (width - len(cells))
            yield cells[columns[0]], dict(zip(keys, cells))


def _names(line: str, delimiter: str) -> list[str]:
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return []
    return [cell.strip() for cell in cells]


def _rows(lines: Iterator[str], header: Header, name: str) -> Iterator[tuple[int, list[str]]]:
    """Each row, with the number of its first line.

    Many a TSV file has no quoting, and a text in it may begin with a quotation mark. From the
    first row that shows this, every line is a row and every quotation mark is text.
    """
    delimiter, width = header.delimiter, len(header.names)
    may_be_unquoted = delimiter in ("\t", _NO_DELIMITER)
    taken: list[str] = []

    def take() -> Iterator[str]:
        for line in lines:
            taken.append(line)
            yield line + "\n"

    csv.field_size_limit(max(csv.field_size_limit(), MAX_LINE_LENGTH))
    number = header.line + 1
    try:
        for cells in csv.reader(
            take(), delimiter=delimiter, skipinitialspace=not may_be_unquoted, strict=True
        ):
            each_is_a_row = all(line.count("\t") == width - 1 for line in taken)
            if delimiter == "\t" and len(taken) > 1 and each_is_a_row:
                break
            yield number, cells
            number += len(taken)
            taken.clear()
    except csv.Error:
        if not may_be_unquoted:
            raise MorphError(
                f"{name}, line {number}: a quoted cell is not closed, or goes on after its closing "
                'quote. Correct the row: a " inside a quoted cell is written twice.'
            ) from None
    for offset, line in enumerate(chain(taken, lines)):
        yield number + offset, line.split(delimiter) if line else []
