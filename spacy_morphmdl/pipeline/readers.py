"""Files for `initialize`: the registered corpus reader, and the user's overrides."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from spacy.language import Language
from spacy.training import Example

from ..corpus.counting import count_files
from ..corpus.counts import Counts
from ..corpus.reader import read_docs
from ..errors import MorphError
from ..files.opening import name_of, read_lines
from ..words.forms import fold, is_word

_SEPARATORS = re.compile(r"[\s,;]+")
_HEADER = ["word", "stem"]


class Corpus:
    """Unannotated examples from files in any format. `morph_mdl` takes their counts directly."""

    def __init__(self, paths: Sequence[Path], **options: str | None) -> None:
        self.paths, self.options = paths, options

    def __call__(self, nlp: Language) -> Iterator[Example]:
        for doc in read_docs(self._paths(), nlp, **self.options):
            yield Example(doc, doc.copy())

    def count(self, nlp: Language) -> Counts:
        return count_files(self._paths(), nlp, **self.options)

    def _paths(self) -> Sequence[Path]:
        # Checked late, because spaCy builds every reader in a config, used or not.
        if not self.paths:
            raise MorphError("spacy_morphmdl.Corpus.v1 has no path. Set it in the config.")
        return self.paths


def create_corpus_reader(
    path: str | Path | list[str] | None,
    format: str | None = None,
    encoding: str | None = None,
    field: str | None = None,
) -> Corpus:
    paths = path if isinstance(path, list) else [path] if path else []
    return Corpus([Path(each) for each in paths], format=format, encoding=encoding, field=field)


def read_overrides(path: Path, encoding: str | None = None) -> dict[str, str]:
    """Lines of a word and its stem, or of a word alone to leave it whole. `#` begins a comment."""
    overrides: dict[str, str] = {}
    for number, line in enumerate(read_lines(path, encoding), 1):
        cells = [cell for cell in _SEPARATORS.split(line.partition("#")[0]) if cell]
        if not cells or (not overrides and [cell.lower() for cell in cells] == _HEADER):
            continue
        where = f"{name_of(path)}, line {number}"
        if len(cells) > 2 or not all(is_word(fold(cell, "xx")) for cell in cells):
            raise MorphError(
                f"{where}: {line[:60]!r} is not an override. "
                "Give a word and its stem, or a word alone to leave it whole."
            )
        word, stem = cells[0], cells[-1]
        if overrides.setdefault(word, stem) != stem:
            raise MorphError(
                f"{where}: {word!r} already has the stem {overrides[word]!r}. Keep one."
            )
    return overrides
