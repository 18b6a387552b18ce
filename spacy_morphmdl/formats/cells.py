"""The cells of a table's rows, exactly as a spreadsheet or Python's `csv` wrote them.

Many a TSV file has no quoting, and a text in it may begin with a quotation mark. So where tabs or
nothing part the cells, the rows from the first quotation mark on decide whether such marks quote.
"""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..errors import MorphError
from ..files.opening import MAX_LINE_LENGTH
from ..progress import logger

# For a table of one column, whose commas need no quotes. It is no character in any text.
NO_DELIMITER = "\uffff"
_MAY_BE_UNQUOTED = ("\t", NO_DELIMITER)
_LINES_TO_JUDGE = 1000
_LINE_ENDS = ("\n", "\r")


class TableRow(NamedTuple):
    """A row read with quoting. A broken one is a single line, cut at every delimiter."""

    lines: list[str]
    cells: list[str]
    is_broken: bool = False


def read_rows(
    lines: Iterable[str], delimiter: str, name: str, first_line: int = 1
) -> Iterator[tuple[int, list[str]]]:
    """The number of each row's first line, and its cells, untrimmed. An empty line has none."""
    source = _Lines(lines)
    number, judged_until, evidence = first_line, 0, 0 if delimiter in _MAY_BE_UNQUOTED else 1
    has_warned = False
    for line in source:
        if '"' in line and not evidence and number >= judged_until:
            source.put_back([line])
            evidence = _evidence_of_quoting(source, delimiter)
            judged_until = number + _LINES_TO_JUDGE
            continue
        row = _parse(line, source, delimiter) if evidence >= 0 else _unquoted(line, delimiter)
        if row.is_broken and evidence > 0:
            raise MorphError(
                f"{name}, line {number}: a quoted cell is not closed, or goes on after its closing "
                'quote. Correct the row: a " inside a quoted cell is written twice.'
            )
        if not (evidence or has_warned) and delimiter == "\t" and _may_be_rows(row, delimiter):
            has_warned = True
            logger.warning(
                f"Warning: {name}, line {number}: a quoted cell goes on for {len(row.lines)} "
                "lines, which were read as one row. If each is a row, save the file with quoting."
            )
        yield number, row.cells
        number += len(row.lines)


def parse_rows(lines: Iterable[str], delimiter: str) -> Iterator[TableRow]:
    """Each row as quoting would have it, to judge a sample by. Nothing is refused."""
    source = _Lines(lines)
    return (_parse(line, source, delimiter) for line in source)


class _Lines(Iterator[str]):
    """Lines, each with an end, that can be put back."""

    def __init__(self, lines: Iterable[str]) -> None:
        self._lines = (line if line.endswith(_LINE_ENDS) else line + "\n" for line in lines)
        self._held: deque[str] = deque()

    def __next__(self) -> str:
        return self._held.popleft() if self._held else next(self._lines)

    def put_back(self, lines: list[str]) -> None:
        self._held.extendleft(reversed(lines))


def _unquoted(line: str, delimiter: str) -> TableRow:
    text = line.rstrip("\r\n")
    return TableRow([line], text.split(delimiter) if text else [])


def _parse(line: str, rest: _Lines, delimiter: str) -> TableRow:
    if '"' not in line:
        return _unquoted(line, delimiter)
    taken = [line]

    def take() -> Iterator[str]:
        yield line
        for more in rest:
            taken.append(more)
            yield more

    is_typed = delimiter not in _MAY_BE_UNQUOTED and _has_space_before_quote(line, delimiter)
    csv.field_size_limit(max(csv.field_size_limit(), MAX_LINE_LENGTH))
    reader = csv.reader(take(), delimiter=delimiter, skipinitialspace=is_typed, strict=True)
    try:
        return TableRow(taken, next(reader))
    except csv.Error:
        rest.put_back(taken[1:])
        return _unquoted(line, delimiter)._replace(is_broken=True)


def _has_space_before_quote(line: str, delimiter: str) -> bool:
    """People type a space after a comma. A program never writes one before an opening quote."""
    return ' "' in line and re.match(rf'{_cells(delimiter)} +"', line) is not None


def _evidence_of_quoting(source: _Lines, delimiter: str) -> int:
    """The next rows that only quoting explains, less those that no quoting program would write."""
    written = re.compile(rf"{_cells(delimiter)}{_cell(delimiter)}[\r\n]*")
    taken: list[str] = []
    evidence = 0
    while len(taken) <= _LINES_TO_JUDGE and (line := next(source, "")):
        row = _parse(line, source, delimiter)
        taken += row.lines
        if row.is_broken or not written.fullmatch("".join(row.lines)):
            evidence -= 1
        elif any('"' in cell for cell in row.cells) or len(_widths(row, delimiter)) > 1:
            evidence += 1
    source.put_back(taken)
    return evidence


def _may_be_rows(row: TableRow, delimiter: str) -> bool:
    return len(row.lines) > 1 and _widths(row, delimiter) == {len(row.cells)}


def _widths(row: TableRow, delimiter: str) -> set[int]:
    return {line.count(delimiter) + 1 for line in row.lines}


def _cell(delimiter: str) -> str:
    return rf'(?:"[^"]*(?:""[^"]*)*"|[^"{delimiter}\r\n]*)'


def _cells(delimiter: str) -> str:
    """A pattern for any number of well-formed cells, each with the delimiter after it."""
    return rf"(?:{_cell(delimiter)}[{delimiter}])*"
