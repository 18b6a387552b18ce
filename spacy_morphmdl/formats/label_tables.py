"""The one reader of tables that say something of words: labels, overrides and gold files.

A row is one or more words and then their label, such as `walked,walk`. A header may put the
columns in another order, among any others. What a label must look like is left to the caller.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from ..errors import MorphError
from ..files.garbling import warn_of_garbling
from ..progress import logger
from ..words.forms import clean, tidy
from .cells import parse_rows, read_rows


class Column(NamedTuple):
    """What messages call a column, a pattern for its names in a header, and if spaces are usual.

    values: all that its cells may hold, if that is known. A row that ends in one is no header.
    """

    noun: str
    names: str
    has_spaces: bool = False
    values: tuple[str, ...] = ()


WORD = Column("word", "word|form|wordform|token|surface|inflected|inflection|orth")
LEMMA = Column("lemma", "lemma|lemmata|base|baseform|headword|lexeme|citation|dictionary")
STEM = Column("stem", "stem|root")
PARADIGM = Column("paradigm", "paradigm|cluster")
MORPHS = Column("morphs", "morph|morpheme|segment|segmented|segmentation", has_spaces=True)

_DELIMITERS = "\t;,|"
# A comment, or the line in which Excel names its delimiter.
_COMMENT = re.compile(r"\s*#|sep=.[\t,;|]*$")
# What people type after a word in place of a tab: "walked: walk", "walked => walk".
_ARROW = re.compile(r"(\S+?)(?: *(?:=>|--?>|→) *|: +| +[-:=–—] +)(\S.*)")
_BARE_CELL = re.compile(r'[^\s,;"]+')
# What people, R and spreadsheets write for a label that is missing.
_MISSING = re.compile(r"-+|\?+|#?N/?A|NaN|NULL")
# A title and notes may stand above the header.
_HEADER_LINES = 10
# Two cells that begin with this many letters in common are a word and its label, not two names.
_RELATED = 3


class _Row(NamedTuple):
    """`is_stray` if it was cut at spaces, in a file whose other rows have a delimiter."""

    line: int
    cells: list[str]
    is_stray: bool


class _Header(NamedTuple):
    """`row` counts from 0. `places` are those of the words, and then of the label, in any row."""

    row: int
    cells: list[str]
    places: list[int]
    column: Column


class Entry(NamedTuple):
    """A row's words and then its label, as written. `place` is its line, if it is from a file."""

    source: str
    place: str
    cells: tuple[str, ...]

    @property
    def word(self) -> str:
        return clean(self.cells[0])

    @property
    def label(self) -> str:
        return self.cells[-1]

    def fault(self, message: str) -> str:
        return f"{', '.join(filter(None, (self.source, self.place)))}: {message}"


class Table(NamedTuple):
    """`column` is the kind of label that the header names, or None if there is no header."""

    entries: list[Entry]
    column: Column | None


def read_table(
    lines: Sequence[str],
    name: str,
    labels: Sequence[Column],
    *,
    words: int = 1,
    is_optional: bool = False,
) -> Table:
    """The rows of a file that has `words` words in each, and a label of one of the kinds `labels`.

    A row whose label is empty, _ or NA is left out with a warning. But if the label `is_optional`,
    a word may stand alone, and each row may have its own separator, since few rows may show one.
    """
    warn_of_garbling("\n".join(lines), name)
    if is_optional:
        rows = _rows(lines, name, _BARE_CELL.findall)
    else:
        max_cuts = words if any(label.has_spaces for label in labels) else -1
        rows = _rows(lines, name, lambda line: [*map(_unquoted, line.split(None, max_cuts))])
    header = _header([row.cells for row in rows[:_HEADER_LINES]], labels, words)
    noun = (header.column if header else labels[0]).noun
    if header:
        _warn_of_rows_above(header, rows, name)
    subject = "a word and its" if words == 1 else f"{words} words and their"
    entries, blank, strays = [], [], []
    for number, cells, is_stray in rows[header.row + 1 if header else 0 :]:
        if header and cells == header.cells:
            continue
        cells = _loosely_picked(cells, header) if is_optional else _picked(cells, header, words)
        entry = Entry(name, f"line {number}", (*cells[:-1], *map(_without_note, cells[-1:])))
        if len(cells) != words + 1 or not all(cells[:-1]) or "\n" in "".join(cells):
            names = "word" if words == 1 else ", ".join(f"word{n + 1}" for n in range(words))
            raise MorphError(
                entry.fault(
                    f"{lines[number - 1][:60]!r} is not {subject} {noun}. Put a tab between them. "
                    f"With more columns, begin with a header that has {names} and {noun}."
                )
            )
        if _is_missing(entry) or not (entry.label or is_optional):
            blank.append(number)
        else:
            entries.append(entry)
            strays += [entry] if is_stray and not is_optional else []
    if not (entries or is_optional):
        raise MorphError(
            f"{name} has no labels. Give {subject} {noun} on each line, with a tab between them."
        )
    if blank:
        logger.warning(
            f"Warning: {name} has words with no {noun}, which are left out: {len(blank):,}, "
            f"the first on line {blank[0]}."
        )
    if strays:
        logger.warning(
            f"Warning: {strays[0].fault(repr(strays[0].word))} is read as a word with the {noun} "
            f"{strays[0].label[:60]!r}, though its line lacks the others' separator. Put that in, "
            "or put # before a title or a note."
        )
    return Table(entries, header.column if header else None)


def _is_missing(entry: Entry) -> bool:
    """A dash or NA may be its own lemma. An answer about several words is left to the caller."""
    is_of_word = len(entry.cells) == 2 and entry.word.isalpha()
    is_own = entry.word[:1].upper() in entry.label
    return entry.label == "_" or (
        is_of_word and not is_own and bool(_MISSING.fullmatch(entry.label))
    )


def _warn_of_rows_above(header: _Header, rows: Sequence[_Row], name: str) -> None:
    """A title is left out, but a row of lowercase words is more likely an entry."""
    for number, cells, _ in rows[: header.row]:
        if len(cells) == len(header.cells) and all(x.isalpha() and x.islower() for x in cells):
            logger.warning(
                f"Warning: {name}, line {number} is left out, because line {rows[header.row].line} "
                "is read as the header. Put a header first, or put # before a title."
            )
            return


def _picked(cells: list[str], header: _Header | None, words: int) -> list[str]:
    """A row's words and its label. A faulty row gives another number of cells."""
    if header and len(cells) > words:
        return [cells[at] if at < len(cells) else "" for at in header.places]
    while len(cells) > words + 1 and not (cells[0] and cells[-1]):
        cells = cells[1:] if cells[-1] else cells[:-1]
    return cells


def _loosely_picked(cells: list[str], header: _Header | None) -> list[str]:
    """A word and its label, if any. Empty cells count only under a header with more columns."""
    if header and cells[1:] and sum(map(bool, header.cells)) > len(header.places):
        return _picked(cells, header, 1)
    bare = _BARE_CELL.findall(" ".join(cells))
    if len(bare) == 1:
        return [*bare, ""]
    return bare[::-1] if header and header.places[0] > header.places[1] else bare


def _rows(lines: Sequence[str], name: str, split: Callable[[str], list[str]]) -> list[_Row]:
    """Each row that is neither empty nor a comment. `split` cuts one that lacks the delimiter."""
    lines = [tidy(line).rstrip("\r\n\x1a").strip(" ") for line in lines]
    found = next((each for each in _DELIMITERS if _parts_most_rows(each, lines)), None)
    delimiter = found or "\t"
    rows = []
    for number, cells in read_rows(_without_comments(lines, delimiter), delimiter, name):
        if cells == ["\t"]:
            # A quotation mark is its own lemma, in a file that does not quote.
            cells = ['"', '"']
        lacks_delimiter = len(cells) == 1 and "\n" not in cells[0]
        if lacks_delimiter and not (found and lines[number - 1].startswith('"')):
            arrow = _ARROW.fullmatch(lines[number - 1])
            cells = split(" ".join(arrow.groups()) if arrow else lines[number - 1])
        # Our own CSV has an apostrophe before what a spreadsheet would take for a truth value.
        cells = [x[1:] if x.lower() in ("'true", "'false") else x.strip() for x in cells]
        if any(cells):
            rows.append(_Row(number, cells, lacks_delimiter and found is not None))
    return rows


def _without_note(label: str) -> str:
    return label.partition(" # ")[0].rstrip()


def _unquoted(cell: str) -> str:
    return cell[1:-1] if cell[2:] and cell[0] == cell[-1] == '"' else cell


def _without_comments(lines: Sequence[str], delimiter: str) -> Iterator[str]:
    """A line inside a quoted cell is no comment, whatever it begins with."""
    row_end = 0
    for at, line in enumerate(lines):
        if at >= row_end and _COMMENT.match(line):
            line = ""
        elif at >= row_end and '"' in line:
            rest = (lines[below] for below in range(at, len(lines)))
            row_end = at + len(next(parse_rows(rest, delimiter)).lines)
        yield line


def _parts_most_rows(delimiter: str, lines: Sequence[str]) -> bool:
    rows = [x.cells for x in parse_rows(lines, delimiter) if x.cells and x.cells[0][:1] != "#"]
    # In "walked walk|ed", the bar is between morphs.
    parted = [
        cells for cells in rows if cells[1:] and (delimiter != "|" or not cells[0].split()[1:])
    ]
    return 2 * len(parted) > len(rows)


def _header(top: Sequence[list[str]], labels: Sequence[Column], words: int) -> _Header | None:
    """The first row that names the words and a label. Of several labels, the first kind counts."""
    for row, cells in enumerate(top):
        if any(cells[-1].lower() in label.values for label in labels):
            return None
        named = [(at, label) for label in labels for at in _columns_named(label, cells)]
        word_places = [at for at in _columns_named(WORD, cells) if at not in dict(named)]
        if named and len(word_places) >= words and not _is_cut_or_numbered(cells):
            return _Header(row, cells, [*word_places[:words], named[0][0]], named[0][1])
        # With no spare column, one name is enough: lemma,sana.
        places = range(words + 1)
        if row == 0 and not any(cells[words + 1 :]) and _may_be_names([*cells, ""][: words + 1]):
            if len(named) == 1:
                at, label = named[0]
                return _Header(row, cells, [*(i for i in places if i != at), at], label)
            # In second place, "word" may be a label itself, as in Dutch "werd word".
            if not named and words == 1 and word_places == [0]:
                return _Header(row, cells, [0, 1], labels[0])
    return None


def _is_cut_or_numbered(cells: Sequence[str]) -> bool:
    """Whether a row is like "headword, head word" or "form, paradigm 17", and so no header."""
    letters = [re.sub(r"[\W_]", "", cell) for cell in cells if cell]
    return len(letters) == 2 and (letters[0] == letters[1] or letters[1][-1:].isdigit())


def _may_be_names(cells: Sequence[str]) -> bool:
    """Whether a row is unlike "forms, form", "reform, form" and "form, 17"."""
    names = [cell.lower() for cell in cells]
    return all(name and not re.search(r"\d", name) for name in names) and not any(
        a[:_RELATED] == b[:_RELATED] or a in b or b in a for a, b in combinations(names, 2)
    )


def _columns_named(column: Column, cells: Sequence[str]) -> list[int]:
    """Such as "Word form" or "gold_lemma". One that has just the plain name comes first."""
    name = re.compile(rf"(?<![a-z])({column.names})s?(?![a-z])")
    named = [at for at, x in enumerate(cells) if len(x.split()) < 3 and name.search(x.lower())]
    return sorted(named, key=lambda at: cells[at].lower() != column.noun)
