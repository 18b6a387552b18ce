"""Labels as people give them: in a file from an editor or a spreadsheet, or from Python."""

import csv
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ..errors import MorphError
from ..files.opening import name_of, read_lines
from ..lexicon.analysis import Morphs
from ..lexicon.labels import LemmaLabel, labels_of
from ..progress import logger
from ..words.forms import MAX_WORD_LENGTH, clean, fold, unfold
from .conllu import parse_conllu, parse_row

_DELIMITERS = "\t;,|"
_WORD_COLUMNS = ("word", "words", "form", "token")
_LABEL_COLUMNS = {"morphs": ("morphs", "segmentation"), "lemma": ("lemma", "lemmas")}
# A title and notes may stand above the header.
_HEADER_LINES = 10


class _Entry(NamedTuple):
    """`place` is the line, or nothing for a label from Python."""

    source: str
    place: str
    word: str
    label: str

    def fault(self, message: str) -> str:
        return f"{', '.join(filter(None, (self.source, self.place)))}: {message}"


def read_morphs(given: Any, lang: str, encoding: str | None = None) -> dict[str, Morphs]:
    """Folded words with their morphs, from a path or a mapping.

    Of several analyses with commas between, as a gold standard may have, the first counts.
    """
    if isinstance(given, str | os.PathLike):
        entries = _rows(list(read_lines(given, encoding)), name_of(given), "morphs")
    else:
        entries = _pairs(given, "morphs", '{"walked": ["walk", "ed"]}')
    labels: dict[str, tuple[Morphs, _Entry]] = {}
    for entry in entries:
        word, written = fold(entry.word, lang), fold(entry.label, lang)
        analyses = [tuple(analysis.split()) for analysis in written.split(",")]
        if any("".join(morphs) != word for morphs in analyses) or len(word) > MAX_WORD_LENGTH:
            raise MorphError(
                entry.fault(
                    f"the morphs {entry.label[:60]!r} do not spell {entry.word[:60]!r}. Give the "
                    f"letters of one word, at most {MAX_WORD_LENGTH}, with spaces between morphs."
                )
            )
        morphs, first = labels.setdefault(word, (analyses[0], entry))
        if morphs != analyses[0]:
            raise _contradiction(entry, first)
        if len(unfold(word, morphs, lang)) < len(morphs):
            logger.warning(
                f"Warning: {entry.fault(repr(entry.label))} has a cut between a letter and its "
                "mark. It teaches, but token._.morphs keeps the two together."
            )
    return {word: morphs for word, (morphs, _) in labels.items()}


def read_lemmas(given: Any, encoding: str | None = None) -> list[LemmaLabel]:
    """From a path, a mapping or pairs. Only in a treebank may a word have several lemmas."""
    if isinstance(given, str | os.PathLike):
        lines, name = list(read_lines(given, encoding)), name_of(given)
        content = (line.strip() for line in lines if line.strip()[:1] not in ("", "#"))
        if parse_row(next(content, "")):
            return _treebank(lines, name)
        entries = _rows(lines, name, "lemma")
    else:
        entries = _pairs(given, "lemma", '{"walked": "walk"}')
    labels: dict[str, _Entry] = {}
    for entry in entries:
        if "".join(entry.label.split()) == entry.word != entry.label:
            raise MorphError(
                entry.fault(f"{entry.label!r} is the word cut into morphs. Give its lemma.")
            )
        first = labels.setdefault(entry.word, entry)
        if first.label != entry.label:
            raise _contradiction(entry, first)
    return [LemmaLabel(word, entry.label) for word, entry in labels.items()]


def _treebank(lines: Iterable[str], name: str) -> list[LemmaLabel]:
    sentences = ([(row.form, row.lemma) for row in s.words] for s in parse_conllu(lines, name))
    if labels := [label for sentence in sentences for label in labels_of(sentence)]:
        return labels
    raise MorphError(f"{name} has no lemmas. Fill in its third column.")


def _contradiction(entry: _Entry, first: _Entry) -> MorphError:
    return MorphError(
        entry.fault(
            f"{entry.word!r} is given {entry.label!r}, but {first.place or 'another label'} gives "
            f"it {first.label!r}. Keep one."
        )
    )


def _pairs(given: Any, column: str, example: str) -> Iterator[_Entry]:
    cure = f"Give a file's path, or a mapping such as {example}."
    if not isinstance(given, Iterable):
        raise MorphError(f"{given!r:.60} holds no labels. {cure}")
    for pair in given.items() if isinstance(given, Mapping) else given:
        match pair:
            case (str(word), [*morphs]) if column == "morphs" and set(map(type, morphs)) == {str}:
                yield _Entry("Bad label", "", clean(word), clean(" ".join(morphs)))
            case (str(word), str(label)) if word.strip() and label.strip():
                yield _Entry("Bad label", "", clean(word), clean(label))
            case _:
                raise MorphError(f"{pair!r:.60} is not a word with its {column}. {cure}")


def _rows(lines: Sequence[str], name: str, column: str) -> Iterator[_Entry]:
    """Two columns, or any number under a header. A word with an empty label is left for later."""
    stripped = [(number, clean(line).strip(" ")) for number, line in enumerate(lines, 1)]
    rows = [(number, line) for number, line in stripped if line[:1] not in ("", "#")]
    delimiter = _delimiter([line for _, line in rows])
    table = [(number, cells) for number, line in rows if any(cells := _cells(line, delimiter))]
    header, columns = _header([cells for _, cells in table[:_HEADER_LINES]], column)
    blank = []
    for number, cells in table[header + 1 :]:
        if header >= 0 and cells == table[header][1]:
            continue
        word, label = (cells[at] if at < len(cells) else "" for at in columns)
        entry = _Entry(name, f"line {number}", word, label)
        if not word or len(cells) < 2 or (header < 0 and any(cells[2:])):
            raise MorphError(
                entry.fault(
                    f"{lines[number - 1][:60]!r} is not a word and its {column}. Put a tab between "
                    f"the two. With more columns, begin with a header that has word and {column}."
                )
            )
        if label:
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


def _delimiter(lines: Sequence[str]) -> str:
    """The first that most lines have. Morphs have spaces, and may have commas, between them."""
    return next((d for d in _DELIMITERS if 2 * sum(d in x for x in lines) > len(lines)), "\t")


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter not in line:
        # An editor may have put spaces for the tab.
        return line.split(None, 1)
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        cells = line.split(delimiter)
    # Our own CSV has an apostrophe before what a spreadsheet would take for a truth value.
    return [cell[1:] if cell.lower() in ("'true", "'false") else cell.strip() for cell in cells]


def _header(top: Sequence[Sequence[str]], column: str) -> tuple[int, tuple[int, int]]:
    """The header's row, or -1, and the columns of the word and its label."""
    for row, cells in enumerate(top):
        words, labels = (
            [at for at, cell in enumerate(cells) if cell.lower() in names]
            for names in (_WORD_COLUMNS, _LABEL_COLUMNS[column])
        )
        if words and labels:
            return row, (words[0], labels[0])
    return -1, (0, 1)
