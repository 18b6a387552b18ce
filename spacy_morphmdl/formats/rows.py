"""Rows of cells as lines: TSV for pipes, and CSV for spreadsheets."""

import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

# A number stays a number in a spreadsheet, and a string stays text.
Cell = str | int | Decimal

_OTHER_SPACE = re.compile(r"[^\S ]")
# What a spreadsheet takes for a formula, a number, a date, a truth value or an error, and the
# apostrophe that marks the others as text.
_NOT_TAKEN_AS_TEXT = re.compile(
    r"[\s'=+\-@＝＋－＠]|\W*\d|#\w|(?:true|false)$|[a-z]{3,9}[-/ ]\d+$", re.IGNORECASE
)


def tsv_lines(rows: Iterable[Sequence[Cell]]) -> Iterator[str]:
    """Cells are not quoted, so a tab or line break inside one becomes a space."""
    for row in rows:
        line = "\t".join(map(str, row))
        if line.count("\t") >= len(row) or "\n" in line or "\r" in line:
            line = "\t".join(_OTHER_SPACE.sub(" ", str(cell)) for cell in row)
        yield line


def csv_lines(rows: Iterable[Sequence[Cell]]) -> Iterator[str]:
    # Without a byte-order mark, Excel reads a legacy code page.
    mark = "\ufeff"
    for row in rows:
        yield mark + ",".join(_as_text(c) if isinstance(c, str) else str(c) for c in row)
        mark = ""


def _as_text(cell: str) -> str:
    if _NOT_TAKEN_AS_TEXT.match(cell):
        cell = f"'{cell}"
    return cell if cell.isalpha() or not cell else '"' + cell.replace('"', '""') + '"'
