"""Text to annotate, as one Doc for each line, record or sentence of a file."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from spacy.language import Language
from spacy.tokens import Doc

from ..corpus.conllu import Sentence, parse_conllu, parse_row
from ..corpus.files import name_of, read_lines
from ..corpus.reader import read_docs
from ..corpus.tokenizing import MAX_CHUNK_LENGTH
from ..errors import MorphError, check_choice

FORMATS = ("text", "jsonl", "conllu", "spacy")

_SUFFIX = re.compile(r"\.(jsonl|conllu|spacy)(?:\.gz|\.bz2|\.xz)?$")
_JSON_OBJECT = re.compile(r'\s*\{\s*".*"\s*:')
_LONG_CHUNK = re.compile(rf"(?<!\S)(\S{{{MAX_CHUNK_LENGTH + 1},}})")


class Entry(NamedTuple):
    """A Doc, and the JSON object or CoNLL-U sentence that it came from, for the output to keep."""

    doc: Doc
    record: dict[str, Any] | None = None
    sentence: Sentence | None = None


def read_entries(
    path: Path, nlp: Language, format: str | None = None, encoding: str | None = None
) -> tuple[str, Iterator[Entry]]:
    """The format that a file is read in, and its entries."""
    name, lines = name_of(path), read_lines(path, encoding)
    if format is None:
        suffix = _SUFFIX.search(name.lower())
        format, lines = (suffix[1], lines) if suffix else _sniff(lines)
    check_choice("--format", format, FORMATS)
    entries: Iterator[Entry]
    match format:
        case "text":
            entries = (Entry(_tokenize(line, nlp)) for line in lines)
        case "jsonl":
            entries = _json_entries(lines, name, nlp)
        case "conllu":
            entries = (
                Entry(Doc(nlp.vocab, [row.form or "_" for row in sentence.tokens]), None, sentence)
                for sentence in parse_conllu(lines, name)
            )
        case _:
            entries = map(Entry, read_docs(path, nlp, format="spacy"))
    return format, entries


def _sniff(lines: Iterator[str]) -> tuple[str, Iterator[str]]:
    """The format by the first line with content, so that a pipe is answered as it is read."""
    head = [""]
    for line in lines:
        head.append(line)
        if line.strip() and not line.startswith("#"):
            break
    format = (
        "conllu" if parse_row(head[-1]) else "jsonl" if _JSON_OBJECT.match(head[-1]) else "text"
    )
    return format, chain(head[1:], lines)


def _tokenize(text: str, nlp: Language) -> Doc:
    """As `nlp` does, but with no limit on length, and leaving whole what would take it minutes."""
    parts = _LONG_CHUNK.split(text)
    if len(parts) == 1:
        return nlp.tokenizer(text)
    docs = [
        Doc(nlp.vocab, [p], [False]) if i % 2 else nlp.tokenizer(p) for i, p in enumerate(parts)
    ]
    return Doc.from_docs(docs, ensure_whitespace=False)


def _json_entries(lines: Iterable[str], name: str, nlp: Language) -> Iterator[Entry]:
    for number, line in enumerate(lines, 1):
        try:
            record = json.loads(line, strict=False) if line.strip() else ""
        except (ValueError, RecursionError):
            record = None
        match record:
            case str(text):
                yield Entry(_tokenize(text, nlp))
            case {"text": str(text)}:
                yield Entry(_tokenize(text, nlp), record)
            case {"tokens": list(tokens)} if all(isinstance(t, str) and t for t in tokens):
                yield Entry(Doc(nlp.vocab, tokens), record)
            case _:
                raise MorphError(
                    f"{name}, line {number}: {line[:60]!r} is not a JSON object with a string "
                    'under "text" or a list of strings under "tokens". Correct the line, or pass '
                    "--format text."
                )
