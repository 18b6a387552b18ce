"""CoNLL-U, the format of Universal Dependencies treebanks."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..errors import MorphError
from ..files.opening import StrPath, name_of, read_lines

# A word (3), the range of a multiword token (3-4), or an empty node (3.1).
_ID = re.compile(r"[0-9]{1,9}(?:[-.][0-9]{1,9})?")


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
    """The comments (with their #) and the rows of one sentence."""

    comments: list[str]
    rows: list[Row]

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


def parse_conllu(lines: Iterable[str], name: str) -> Iterator[Sentence]:
    """Sentences, each begun by the word numbered 1, so that stray empty lines do no harm."""
    sentence = Sentence([], [])
    comments: list[str] = []
    last_word = 0
    for number, line in enumerate(lines, start=1):
        line = line.strip().lstrip("\ufeff")
        if line.startswith("#"):
            comments.append(line)
        elif line:
            row = parse_row(line)
            if row is None:
                raise MorphError(
                    f"{name}, line {number}: {line[:60]!r} is not a CoNLL-U row, which has a "
                    "number and nine more columns with tabs between. Correct the line, or name "
                    "another format with --format."
                )
            if _starts_again(row, last_word):
                yield sentence
                sentence, last_word = Sentence([], []), 0
            sentence.comments.extend(comments)
            sentence.rows.append(row)
            comments.clear()
            last_word = int(row.id) if row.id.isdigit() else last_word
    if sentence.rows:
        yield sentence


def _starts_again(row: Row, last_word: int) -> bool:
    # The empty node 3.1 follows word 3, and 0.1 comes before word 1.
    word = int(re.split(r"[-.]", row.id)[0]) + ("." in row.id)
    return 0 < last_word >= word


def parse_row(line: str) -> Row | None:
    fields = line.split("\t")
    return Row(*fields) if len(fields) == len(Row._fields) and _ID.fullmatch(fields[0]) else None
