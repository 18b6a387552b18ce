"""The formats that hold one document after another."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Any, NamedTuple

from spacy.strings import StringStore
from spacy.tokens import DocBin

from ..errors import MorphError
from ..files.decoding import with_newlines
from ..files.opening import split_lines
from ..progress import logger
from ..words.forms import whole_characters
from .conllu import Sentence, parse_conllu
from .json_texts import Json, parse_json_array, parse_json_lines
from .tables import list_fields, read_column

# A key that none of this many records has is taken for a misspelling.
_RECORDS_TO_FIND_FIELD = 1000
_MISSING = object()


class Record(NamedTuple):
    """One document of a file.

    content: raw text, or the tokens of a format that gives them.
    source: the JSON object, the row of a table or the CoNLL-U sentence that it comes from.
    """

    content: str | list[str]
    source: Json | dict[str, str] | Sentence | None = None


def line_records(text: Iterable[str], name: str, field: str | None) -> Iterator[Record]:
    return map(Record, split_lines(text, name))


def conllu_records(text: Iterable[str], name: str, field: str | None) -> Iterator[Record]:
    for sentence in parse_conllu(split_lines(text, name), name):
        yield Record([row.form or "_" for row in sentence.tokens], sentence)


def table_records(text: Iterable[str], name: str, field: str | None) -> Iterator[Record]:
    rows = read_column(split_lines(text, name, keep_ends=True), name, field)
    return _counting_empty((Record(*row) for row in rows), name)


def jsonl_records(text: Iterable[str], name: str, field: str | None) -> Iterator[Record]:
    items = parse_json_lines(split_lines(text, name), name)
    return _counting_empty(_json_records(items, name, field), name)


def json_array_records(text: Iterable[str], name: str, field: str | None) -> Iterator[Record]:
    items = parse_json_array(map(with_newlines, text), name)
    first = list(islice(items, 1))
    if field is None and first and isinstance(first[0].value, dict):
        raise MorphError(
            f"{name} is a JSON array of records. Name the key that holds the text with --field. "
            f"Its fields are: {list_fields(_paths(first[0].value))}."
        )
    return _counting_empty(_json_records(chain(first, items), name, field), name)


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


# Each takes a file's text in blocks, its name, and the field that the user named.
PARSERS: dict[str, Callable[[Iterable[str], str, str | None], Iterator[Record]]] = {
    "lines": line_records,
    "csv": table_records,
    "tsv": table_records,
    "jsonl": jsonl_records,
    "json": json_array_records,
    "conllu": conllu_records,
}


def _json_records(items: Iterator[Json], name: str, field: str | None) -> Iterator[Record]:
    for item in items if field is None else _with_field(items, name, field):
        content = _content(item.value, field)
        if content is None:
            keys = item.value if isinstance(item.value, dict) else ()
            fault = (
                'has no string under "text" and no list of strings under "tokens"'
                if field is None
                else f"has neither a string nor a list of strings under {field!r}"
            )
            raise MorphError(
                f"{name}, {item.place}: {item.written[:60]!r} {fault}. Name the key that holds "
                f"the text with --field. Its fields are: {list_fields(_paths(keys))}."
            )
        yield Record(content, item if item.written else None)


def _content(value: Any, field: str | None) -> str | list[str] | None:
    """The text or the tokens of a JSON value; None if it has neither."""
    if isinstance(value, dict):
        if field is None:
            keys = [key for key in ("text", "tokens") if key in value]
            contents = [found for key in keys if (found := _content(value, key)) is not None]
            return next(filter(None, contents), contents[0]) if contents else None
        value = _look_up(value, field)
        if isinstance(value, list) and all(isinstance(token, str) for token in value):
            tokens = [whole_characters(token) for token in value if token]
            are_sentences = field != "tokens" and 2 * sum(" " in t for t in tokens) > len(tokens)
            return "\n".join(tokens) if are_sentences else tokens
    if value is None or value is _MISSING:
        return ""
    return whole_characters(value) if isinstance(value, str) else None


def _look_up(value: Any, field: str) -> Any:
    """What is under a key, or under a path of keys with dots between them."""
    if not isinstance(value, dict):
        return _MISSING
    if field in value or "." not in field:
        return value.get(field, _MISSING)
    outer, _, inner = field.partition(".")
    return _look_up(value.get(outer), inner)


def _paths(value: Any) -> Iterator[str]:
    for key in value:
        inner = value[key]
        yield from (f"{key}.{each}" for each in inner) if isinstance(inner, dict) else [key]


def _with_field(items: Iterator[Json], name: str, field: str) -> Iterator[Json]:
    """The same items, once one of the first has shown that the field exists."""
    first = []
    for item in islice(items, _RECORDS_TO_FIND_FIELD):
        first.append(item)
        if _look_up(item.value, field) is not _MISSING:
            return chain(first, items)
    paths = (path for item in first if isinstance(item.value, dict) for path in _paths(item.value))
    raise MorphError(
        f"{name} has no key {field!r} in its first records. Name the key that holds the text with "
        f"--field. Its fields are: {list_fields(paths)}."
    )


def _counting_empty(records: Iterable[Record], name: str) -> Iterator[Record]:
    empty = total = 0
    for record in records:
        if record.source is not None:
            total += 1
            empty += not any(map(str.strip, record.content))
        yield record
    if empty:
        logger.warning(
            f"Warning: skipped {empty:,} of the {total:,} records in {name}, "
            "whose text is empty or null."
        )
