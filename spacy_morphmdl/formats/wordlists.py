"""Word lists, as scripts and spreadsheets save them."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice, pairwise

from ..errors import MorphError
from ..progress import logger
from ..words.forms import clean, fold, is_word

# Lines that may stand above the first entry: a title, notes, a header.
_MAX_PREAMBLE = 10

_SPACE = " "
_DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", _SPACE: "spaces"}
_WORD_HEADER = re.compile(r"(word|token|form|type|term|word[ _]?form|spelling)s?", re.IGNORECASE)
# The names of a column of counts, surest first: count, then FREQcount or raw_freq, then Freq2024.
_COUNT_HEADERS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        r"counts?|freq(uency|uencies)?|occurrences|n",
        r"(\w*freq(uency)?|word|token|raw|abs(olute)?|total)[ _.]?(count|freq(uency)?)",
        r"freq(?!.*(rank|class|band)).*",
    )
]
_RANK_HEADER = re.compile(r"(freq(uency)?[ _.]?)?rank|id|index|no\.?|#", re.IGNORECASE)
# Ctrl-Z ends a file from DOS. "# 12" is an entry.
_EMPTY_OR_COMMENT = re.compile(r'[\s,;"\x1a]*|# +\D.*')
_NUMBER = re.compile(r"[-+−]?\d[\d.,'\u066c\s]{0,40}(?:[eE][-+]?\d{1,2})?")
# A number in any column, which may be a rank, 12), or a share, 0.5%.
_FIGURE = re.compile(rf"{_NUMBER.pattern}[)%]?")
_LOST_NUMBER = re.compile(r"nan|n/?a|null|none|-?inf(inity)?|#[a-z/0]+[!?]|#n/a", re.IGNORECASE)
_TOTAL = re.compile(r"(grand )?total:?|sum:?", re.IGNORECASE)
# In India the groups above a thousand have two digits: 1,20,000.
_THOUSANDS = re.compile(
    r"(?!0)\d{1,3}([.,'\u066c\s])(?:(?:\d{3}\1)*|(?:\d\d\1)+)\d{3}(?:(?!\1)[.,]0+)?"
)
_THOUSANDS_OR_DECIMALS = re.compile(r"\d{1,3}[.,]\d{3}")
_GROUPING_SPACE = re.compile(r"[\u00a0\u202f](?<=\d.)(?=\d{3}(?!\w))")
# Fewer numbers than this may count up by chance.
_MIN_RANKS = 20
_NEARLY_ALL = 0.9


@dataclass(frozen=True)
class ListLayout:
    """The columns of a list. One with no counts has a single column."""

    delimiter: str = "\t"
    width: int = 1
    word: int = 0
    count: int | None = None

    def __str__(self) -> str:
        if self.count is None:
            return "one word a line"
        order = "word and count" if self.word < self.count else "count and word"
        return f"{order}, separated by {_DELIMITERS[self.delimiter]}"

    def entry(self, line: str) -> tuple[str, str] | None:
        """The word and the count on a line, as written; None if the line has another shape."""
        cells = cells_of(line, self.delimiter)
        if self.count is None:
            return (cells[0], "1") if len(cells) == 1 else None
        if len(cells) != self.width and self.width == 2:
            cells = self._two_cells(line.strip())
        if len(cells) == self.width and _NUMBER.fullmatch(cells[self.count]):
            return cells[self.word], cells[self.count]
        return None

    def fits(self, line: str) -> bool:
        """Whether a line is evidence of this layout: an entry, and not a phrase."""
        entry = self.entry(line)
        if entry is None or len(entry[0].split()) > 1:
            return False
        if self.count is None:
            # Letters, digits and dots cover "e.g." and "mp3", but not a sentence in Chinese.
            return len(entry[0]) == 1 or is_word(fold(re.sub(r"[\d.]", "a", entry[0]), "xx"))
        return not _NUMBER.fullmatch(entry[0])

    def _two_cells(self, line: str) -> list[str]:
        """Read an entry that is empty, is the delimiter or a quote, or is a phrase."""
        delimiter = None if self.delimiter == _SPACE else self.delimiter
        cells = line.rsplit(delimiter, 1) if self.count else line.split(delimiter, 1)[::-1]
        word, count = [cell.strip() for cell in ["", *cells][-2:]]
        is_phrase = self.delimiter == _SPACE and not any(map(str.isdigit, word))
        if not is_phrase and any(map(str.isalpha, word)):
            return []
        return [word, count] if self.count else [count, word]


def cells_of(line: str, delimiter: str) -> list[str]:
    """The cells of a row that are not empty, trimmed and unquoted."""
    if delimiter == _SPACE:
        cells = _GROUPING_SPACE.sub("", line).split()
        return [cell[1:-1] if cell[0] == cell[-1] == '"' and cell[2:] else cell for cell in cells]
    cells = line.split(delimiter)
    if '"' in line and line.count('"') % 2 == 0 and len(line) < csv.field_size_limit():
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [*filter(None, map(str.strip, cells))]


def rows_of(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """The numbered lines that hold something: no empty row, and no comment."""
    for number, line in enumerate(map(clean, lines), start=1):
        if not _EMPTY_OR_COMMENT.fullmatch(line):
            yield number, line


def best_layout(rows: Sequence[str]) -> ListLayout:
    """The layout that the most rows fit, and best with words: "walk, 12" has no word "walk,"."""

    def evidence(layout: ListLayout) -> int:
        entries = filter(None, map(layout.entry, filter(layout.fits, rows)))
        return sum(1 + is_word(fold(word, "xx")) for word, _ in entries)

    layouts = [layout for delimiter in _DELIMITERS for layout in _counted(rows, delimiter)]
    layouts += [ListLayout(delimiter) for delimiter in _DELIMITERS if delimiter != _SPACE]
    return max(layouts, key=evidence)


def preamble_of(rows: Sequence[str], layout: ListLayout) -> int:
    """How many rows stand above the first entry."""
    top = rows[:_MAX_PREAMBLE]
    entries = [i for i, row in enumerate(top) if layout.fits(row)]
    first = entries[0] if entries else 0
    if layout.count is None:
        return first + _heads_column(top[first : first + 2], layout)
    # A title can pass for an entry ("Frequencies 2024"), but not above a header.
    for i, row in reversed([*enumerate(top[: first + 2])]):
        cells = cells_of(row, layout.delimiter)
        if len(cells) == layout.width and _is_count_header(cells[layout.count]):
            return i + 1
    while first and _is_odd_entry(top[first - 1], layout):
        first -= 1
    return first


def parse_words(lines: Iterable[str], name: str, sample: Sequence[str]) -> Counter[str]:
    """The counts in a list whose first lines are `sample`."""
    sample = [row for _, row in rows_of(sample)]
    layout = best_layout(sample)
    rows = rows_of(lines)
    preamble = [row for _, row in islice(rows, preamble_of(sample, layout))]
    skipped = f", below the heading {' / '.join(preamble)[:80]!r}" if preamble else ""
    logger.info("Reading %s as a word list: %s%s", name, layout, skipped)
    counts: Counter[str] = Counter()
    total = 0
    is_ambiguous = True
    for number, row in rows:
        entry = layout.entry(row)
        if entry is None and row in preamble:
            continue
        if entry is None:
            raise MorphError(
                f"{name}, line {number}: expected {layout}, but found {row[:60]!r}. "
                "Correct the line, or name another format with --format."
            )
        word, written = entry
        count = _parse_count(written)
        if count is None:
            raise MorphError(
                f"{name}, line {number}: {word[:60]!r} has the count {written}. A count is a "
                "whole number that is not negative: correct it, or scale and round frequencies."
            )
        is_ambiguous = is_ambiguous and bool(_THOUSANDS_OR_DECIMALS.fullmatch(written))
        if total and count == total and _TOTAL.fullmatch(word):
            logger.info("Skipping the total in %s, line %s", name, number)
        else:
            counts[word] += count
            total += count
    if counts and is_ambiguous:
        raise MorphError(
            f"{name}, line {number}: {written}, like every count in the file, may have decimals "
            "or a thousands separator. Write the counts as plain whole numbers."
        )
    if len(counts) >= _MIN_RANKS and _is_ranking(list(counts.values())):
        logger.warning(
            f"Warning: the counts in {name} go up by one. If they are ranks, remove them."
        )
    return counts


def _counted(rows: Sequence[str], delimiter: str) -> list[ListLayout]:
    """The ways to find a word and a count in rows with this delimiter."""
    table = [cells_of(row, delimiter) for row in rows]
    widths = Counter(len(cells) for cells in table if len(cells) > 2)
    layouts = [ListLayout(delimiter, 2, 0, 1), ListLayout(delimiter, 2, 1, 0)]
    for width, _ in widths.most_common(1):
        columns = list(zip(*(cells for cells in table if len(cells) == width)))
        numeric = [i for i, column in enumerate(columns) if _is_numeric(column)]
        words = [i for i in range(width) if i not in numeric]
        counts = _count_columns(columns, numeric)
        # A row with none below it is no header, but a sentence: "His term ended in 1990".
        named = [i for i in words if columns[i][1:] and _WORD_HEADER.fullmatch(columns[i][0])]
        words = named or words
        if len(words) == len(counts) == 1:
            layouts.append(ListLayout(delimiter, width, words[0], counts[0]))
    return layouts


def _count_columns(columns: Sequence[Sequence[str]], numeric: Sequence[int]) -> list[int]:
    """Those of the numeric columns that may hold the counts, by their names or their numbers."""
    numbers = {i: _whole_numbers(columns[i]) for i in numeric}
    places = [
        i
        for i in numeric
        if not (_RANK_HEADER.fullmatch(columns[i][0]) or columns[i][-1].endswith("%"))
        and not (_is_ranking(numbers[i]) and numbers[i][0] <= 1)
    ]
    for header in _COUNT_HEADERS:
        if named := [i for i in places if header.fullmatch(columns[i][0])]:
            return named
    # Ranks may begin anywhere, and have gaps and ties. They rise as the counts fall.
    if places[1:] and places[0] == 0 and _rises(numbers[0]):
        is_sorted = any(_rises(numbers[i][::-1]) for i in places[1:])
        if is_sorted or len({*numbers[0]}) == len(numbers[0]):
            return places[1:]
    return [i for i in places if not (places[1:] and _is_ranking(numbers[i]))]


def _is_count_header(cell: str) -> bool:
    return any(header.fullmatch(cell) for header in _COUNT_HEADERS)


def has_several_numbers(rows: Sequence[str]) -> bool:
    """Whether nearly every row is a word and two or more numbers, as in "the 721 98"."""

    def fits(row: str) -> bool:
        cells = re.split(r"[\s;|]+|,(?=\D)|(?<=\D),", row.strip())
        return len(cells) > 2 and sum(not _FIGURE.fullmatch(cell) for cell in cells) == 1

    # The first row may be a header.
    return len(rows) > 2 and sum(map(fits, rows[1:])) >= _NEARLY_ALL * len(rows[1:])


def _heads_column(rows: Sequence[str], layout: ListLayout) -> bool:
    """Whether the first of two rows is a header such as "word", and not "form" above "formed"."""
    words = [entry[0].lower() for entry in map(layout.entry, rows) if entry]
    if len(words) < 2:
        return False
    return bool(_WORD_HEADER.fullmatch(words[0])) and not words[1].startswith(words[0])


def _is_odd_entry(row: str, layout: ListLayout) -> bool:
    """Whether a row that does not fit is an entry for a number, or one that lost its count."""
    if entry := layout.entry(row):
        return len(entry[0].split()) < 2
    cells = cells_of(row, layout.delimiter)
    return len(cells) == layout.width and any(map(_LOST_NUMBER.fullmatch, cells))


def _is_numeric(column: Sequence[str]) -> bool:
    return 2 * sum(bool(_FIGURE.fullmatch(cell)) for cell in column) > len(column)


def _whole_numbers(column: Sequence[str]) -> list[int]:
    """A rank may be written "12." or "12)", as in a numbered list."""
    cells = (cell.rstrip(".)") for cell in column if _FIGURE.fullmatch(cell))
    return [int(cell) for cell in cells if cell.isdecimal()]


def _rises(numbers: Sequence[int]) -> bool:
    return len({*numbers}) > 1 and all(a <= b for a, b in pairwise(numbers))


def _is_ranking(numbers: Sequence[int]) -> bool:
    return bool(numbers) and all(b == a + 1 for a, b in pairwise(numbers))


def _parse_count(written: str) -> int | None:
    """12, 1,200, 1.200, 1 200, 12.0 or 1.2e3; None for a negative or fractional number."""
    if written.isdecimal():
        return int(written)
    if grouped := _THOUSANDS.fullmatch(written):
        written = written.replace(grouped[1], "")
    try:
        value = Decimal(written.replace(",", "."))
    except ArithmeticError:
        return None
    return int(value) if value >= 0 and value == int(value) else None
