"""Finding the words and their labels in a table from an editor or a spreadsheet."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..errors import MorphError
from ..progress import logger
from ..words.forms import clean, tidy
from .cells import parse_rows, read_rows

_DELIMITERS = "\t;,|"
_COLUMN_NAMES = {
    "word": "word|form|wordform|token|surface|inflected|inflection|orth",
    "morphs": "morph|morpheme|segment|segmented|segmentation",
    "lemma": "lemma|lemmata|base|baseform|headword|lexeme|citation|dictionary",
}
# A title and notes may stand above the header.
_HEADER_LINES = 10
# Two cells that begin with this many letters in common are a word and its label, not two names.
_RELATED = 3


class Entry(NamedTuple):
    """`place` is the line, or nothing for a label from Python."""

    source: str
    place: str
    word: str
    label: str

    def fault(self, message: str) -> str:
        return f"{', '.join(filter(None, (self.source, self.place)))}: {message}"


def read_entries(lines: Sequence[str], name: str, column: str) -> Iterator[Entry]:
    """Two columns, or any number under a header. A word with no label, or _, is left for later."""
    table = _table(lines, name, column)
    header, columns = _header([cells for _, cells in table[:_HEADER_LINES]], column)
    blank = []
    for number, cells in table[header + 1 :]:
        if header >= 0 and cells == table[header][1]:
            continue
        word, label = (cells[at] if at < len(cells) else "" for at in columns)
        entry = Entry(name, f"line {number}", clean(word), label)
        if not word or len(cells) < 2 or (header < 0 and any(cells[2:])) or "\n" in word + label:
            raise MorphError(
                entry.fault(
                    f"{lines[number - 1][:60]!r} is not a word and its {column}. Put a tab between "
                    f"the two. With more columns, begin with a header that has word and {column}."
                )
            )
        if label not in ("", "_"):
            yield entry
        else:
            blank.append(number)
    if len(blank) == len(table) - header - 1:
        raise MorphError(f"{name} has no labels. Give a word, a tab and its {column} on each line.")
    if blank:
        logger.warning(
            f"Warning: {name} has words with no {column}, which teach nothing: {len(blank):,}, "
            f"the first on line {blank[0]}."
        )


def _table(lines: Sequence[str], name: str, column: str) -> list[tuple[int, list[str]]]:
    """The line and the trimmed cells of each row that is neither empty nor a comment."""
    lines = [tidy(line).strip(" ") for line in lines]
    delimiter = next((each for each in _DELIMITERS if _parts_most_rows(each, lines)), "\t")
    table = []
    for number, cells in read_rows(_without_comments(lines, delimiter), delimiter, name):
        if len(cells) == 1 and '"' not in lines[number - 1][:1]:
            # An editor may have put spaces for the tab. Morphs have spaces of their own.
            cells = cells[0].split(None, 1 if column == "morphs" else -1)
        # Our own CSV has an apostrophe before what a spreadsheet would take for a truth value.
        cells = [x[1:] if x.lower() in ("'true", "'false") else x.strip() for x in cells]
        if any(cells):
            table.append((number, cells))
    return table


def _without_comments(lines: Sequence[str], delimiter: str) -> list[str]:
    """A line inside a quoted cell is no comment, whatever it begins with."""
    kept: list[str] = []
    while len(kept) < len(lines):
        if lines[len(kept)].startswith("#"):
            kept.append("")
        else:
            row = next(parse_rows((lines[at] for at in range(len(kept), len(lines))), delimiter))
            kept += lines[len(kept) :][: len(row.lines)] if row.lines[1:] else [lines[len(kept)]]
    return kept


def _parts_most_rows(delimiter: str, lines: Sequence[str]) -> bool:
    rows = [x.cells for x in parse_rows(lines, delimiter) if x.cells and x.cells[0][:1] != "#"]
    # In "walked walk|ed", the bar is between morphs.
    parted = [
        cells for cells in rows if cells[1:] and (delimiter != "|" or not cells[0].split()[1:])
    ]
    return 2 * len(parted) > len(rows)


def _header(top: Sequence[Sequence[str]], column: str) -> tuple[int, tuple[int, int]]:
    """The header's row, or -1, and the columns of the word and its label."""
    for row, cells in enumerate(top):
        labels = _columns_named(column, cells)
        words = [at for at in _columns_named("word", cells) if at not in labels]
        if words and labels:
            return row, (words[0], labels[0])
        # Of two columns, one name is enough: lemma,sana.
        is_pair = row == 0 and len(cells) == 2 and all(cells) and len(words + labels) == 1
        if is_pair and cells[0].lower()[:_RELATED] != cells[1].lower()[:_RELATED]:
            word = words[0] if words else 1 - labels[0]
            return row, (word, 1 - word)
    return -1, (0, 1)


def _columns_named(kind: str, cells: Sequence[str]) -> list[int]:
    """Such as "Word form" or "gold_lemma". One that has just the plain name comes first."""
    name = re.compile(rf"(?<![a-z])({_COLUMN_NAMES[kind]})s?(?![a-z])")
    named = [at for at, x in enumerate(cells) if len(x.split()) < 3 and name.search(x.lower())]
    return sorted(named, key=lambda at: cells[at].lower() != kind)
