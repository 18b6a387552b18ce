"""The formats that hold one document after another."""

import json
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from spacy.strings import StringStore
from spacy.tokens import DocBin

from ..errors import MorphError
from ..words.forms import whole_characters
from .conllu import Sentence, parse_conllu


class Record(NamedTuple):
    """One document of a file.

    content: raw text, or the tokens of a format that gives them.
    source: the JSON object or the CoNLL-U sentence that it comes from.
    """

    content: str | list[str]
    source: dict[str, Any] | Sentence | None = None


def line_records(lines: Iterable[str], name: str) -> Iterator[Record]:
    return map(Record, lines)


def conllu_records(lines: Iterable[str], name: str) -> Iterator[Record]:
    for sentence in parse_conllu(lines, name):
        yield Record([row.form or "_" for row in sentence.tokens], sentence)


def jsonl_records(lines: Iterable[str], name: str) -> Iterator[Record]:
    for number, line in enumerate(lines, start=1):
        # Files that were joined keep their byte-order marks.
        line = line.strip().lstrip("\ufeff")
        try:
            value = json.loads(line, strict=False) if line else ""
        except (ValueError, RecursionError) as error:
            raise MorphError(
                f"{name}, line {number}: not valid JSON ({getattr(error, 'msg', error)}). "
                "JSON Lines has one whole object on each line: correct it, or name another "
                "format with --format."
            ) from None
        match value:
            case str(text):
                yield Record(whole_characters(text))
            case {"text": str(text)}:
                yield Record(whole_characters(text), value)
            case {"tokens": list(tokens)} if all(isinstance(token, str) for token in tokens):
                yield Record([whole_characters(token) for token in tokens if token], value)
            case _:
                raise MorphError(
                    f'{name}, line {number}: {line[:60]!r} has no string under "text" and no '
                    'list of strings under "tokens". Put each document under one of them.'
                )


def docbin_records(data: bytes, name: str) -> Iterator[Record]:
    try:
        docs = DocBin().from_bytes(data)
        strings = StringStore(docs.strings)
        # ORTH is the first column, and no other is needed.
        for tokens in docs.tokens:
            yield Record([strings[orth] for orth in tokens[:, 0].tolist()])
    # spaCy does not check what it loads, so damage can surface as any error.
    except Exception:
        raise MorphError(
            f"{name} is cut off, damaged or not a spaCy DocBin. Write it again with "
            "DocBin.to_disk, or name another format with --format."
        ) from None


LINE_PARSERS: dict[str, Callable[[Iterable[str], str], Iterator[Record]]] = {
    "lines": line_records,
    "jsonl": jsonl_records,
    "conllu": conllu_records,
}
