"""CoNLL-U, the format of Universal Dependencies treebanks.

CoNLL-U Plus is the same with any columns in any order, which its first line names:
`# global.columns = ID FORM UPOS`.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..errors import MorphError
from ..files.opening import StrPath, name_of, read_lines

# A word (3), the range of a multiword token (3-4), or an empty node (3.1).
_ID = re.compile(r"[0-9]{1,9}(?:[-.][0-9]{1,9})?")
_COLUMNS = re.compile(r"#\s*global\.columns\s*=(.*)")


class Row(NamedTuple):
    id: str
    form: str
    lemma: str
    upos: str
    xpos: str
    feats: str
    head: str
    deprel: str
    deps: str
    misc: str


class Sentence(NamedTuple):
    """The comments (with their #) and the rows of one sentence.

    given: for CoNLL-U Plus, each row's own cells by the names of their columns.
    """

    comments: list[str]
    rows: list[Row]
    given: Sequence[dict[str, str]] = ()

    @property
    def words(self) -> list[Row]:
        """The syntactic words, which carry lemmas and tags: French "du" is "de" and "le"."""
        return [row for row in self.rows if row.id.isdigit()]

    @property
    def tokens(self) -> list[Row]:
        """The tokens as written: a multiword token in place of its words."""
        tokens = []
        covered = 0
        for row in self.rows:
            if "-" in row.id:
                covered = int(row.id.partition("-")[2])
                tokens.append(row)
            elif row.id.isdigit() and (not covered or int(row.id) > covered):
                tokens.append(row)
        return tokens


def read_conllu(path: StrPath, encoding: str | None = None) -> Iterator[Sentence]:
    return parse_conllu(read_lines(path, encoding), name_of(path))


def opens_conllu(lines: Iterable[str]) -> bool:
    """Whether a file names its columns, or else has a CoNLL-U row below its first comments."""
    for line in filter(None, map(str.strip, lines)):
        if _COLUMNS.match(line):
            return True
        if not line.startswith("#"):
            return parse_row(line) is not None
    return False


def parse_conllu(lines: Iterable[str], name: str) -> Iterator[Sentence]:
    """Sentences, each begun by the word numbered 1, so that stray empty lines do no harm."""
    given: list[dict[str, str]] = []
    sentence = Sentence([], [], given)
    comments: list[str] = []
    columns: list[str] = []
    last_word = position = 0
    for number, line in enumerate(lines, start=1):
        line = line.strip().lstrip("\ufeff")
        # With no ID before it, the word # begins a row.
        if line.startswith("#") and not (columns[:1] == ["FORM"] and line[1:2] == "\t"):
            comments.append(line)
            if named := _COLUMNS.match(line):
                columns = named[1].split()
                if "FORM" not in columns:
                    raise MorphError(
                        f"{name}, line {number}: no column is named FORM. Give that name to the "
                        "column of words."
                    )
        elif line:
            position += 1
            row = _parse_plus_row(line, columns, position) if columns else parse_row(line)
            if row is None:
                expected = " ".join(columns) or "a number and nine more columns"
                raise MorphError(
                    f"{name}, line {number}: {line[:60]!r} is not a CoNLL-U row, which has "
                    f"{expected} with tabs between. Correct the line, or name another format "
                    "with --format."
                )
            if _starts_again(row, last_word):
                yield sentence
                given, last_word = [], 0
                sentence = Sentence([], [], given)
            sentence.comments.extend(comments)
            sentence.rows.append(row)
            if columns:
                given.append(dict(zip(columns, line.split("\t"))))
            comments.clear()
            last_word = int(row.id) if row.id.isdigit() else last_word
        else:
            position = 0
    if sentence.rows:
        yield sentence


def sentence_lines(sentence: Sentence, filled: Sequence[str]) -> Iterator[str]:
    """A sentence as it was read, with the columns `filled` taken from its rows.

    CoNLL-U Plus gains those of them that it lacks.
    """
    comments, rows, given = sentence
    if not given:
        yield from (*comments, *map("\t".join, rows))
        return
    names = " ".join(dict.fromkeys([*given[0], *filled]))
    yield from (f"# global.columns = {names}" if _COLUMNS.match(x) else x for x in comments)
    for row, cells in zip(rows, given):
        yield "\t".join((cells | {name: getattr(row, name.lower()) for name in filled}).values())


def _parse_plus_row(line: str, columns: Sequence[str], position: int) -> Row | None:
    """A missing column is _, and a missing ID is the row's position below the last empty line."""
    if line.count("\t") + 1 != len(columns):
        return None
    cells = {"ID": str(position)} | dict(zip(columns, line.split("\t")))
    return parse_row("\t".join(cells.get(field.upper(), "_") for field in Row._fields))


def _starts_again(row: Row, last_word: int) -> bool:
    if row.id.isdigit():
        return 0 < last_word >= int(row.id)
    # The empty node 3.1 follows word 3, and 0.1 comes before word 1.
    word = int(re.split(r"[-.]", row.id)[0]) + ("." in row.id)
    return 0 < last_word >= word


def parse_row(line: str) -> Row | None:
    fields = line.split("\t")
    return Row(*fields) if len(fields) == len(Row._fields) and _ID.fullmatch(fields[0]) else None
