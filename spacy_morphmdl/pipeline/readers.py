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
from ..formats.label_tables import LEMMA, STEM, read_table
from ..formats.labels import check_word_column
from ..morphology.overrides import override_fault
from ..words.forms import fold

# From a # that is outside quotation marks to the end of the line.
_COMMENT = re.compile(r'^((?:[^"#]|"[^"]*")*)#.*')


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
    lines = [_COMMENT.sub(r"\1", line) for line in read_lines(path, encoding)]
    table = read_table(lines, name_of(path), [STEM, LEMMA], is_optional=True)
    overrides: dict[str, str] = {}
    for entry in table.entries:
        word, stem = entry.cells[0], entry.label or entry.cells[0]
        if fault := override_fault(fold(word, "xx"), fold(stem, "xx")):
            raise MorphError(
                entry.fault(
                    f"{fault}. Give a word and its stem, or a word alone to leave it whole."
                )
            )
        if overrides.setdefault(word, stem) != stem:
            raise MorphError(
                entry.fault(
                    f"{word!r} already has the stem {overrides[word]!r}. Keep one, or name the "
                    "columns word and stem."
                )
            )
    check_word_column(table._replace(entries=[x for x in table.entries if x.label]), "stem")
    return overrides
