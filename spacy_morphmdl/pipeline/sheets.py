"""The records of a whole Doc as one entry of `doc.user_data`, a sheet.

A sheet is `(offsets, records)`, under a key like that of an extension of the first token. So
`Span.as_doc` and `Doc.from_docs` shift the key by as much as they shift the tokens, and a record's
token is at its offset plus the key's. `as_doc` cannot trim a sheet, so sheets may overlap; each has
a name of its own, so none displaces another.
"""

from collections.abc import Iterable
from itertools import takewhile
from typing import Any
from weakref import WeakKeyDictionary

from spacy.tokens import Doc

Record = tuple[Any, ...]
# ("._.", name, offset, None), although spaCy declares the keys of `user_data` to be strings.
Key = Any


class _Index:
    """Each record of a Doc's sheets by its offset and form, with the key and the sheet it is in."""

    def __init__(self, doc: Doc, start: str) -> None:
        self.places: dict[tuple[int, str], tuple[Record, Key, object]] = {}
        self._start, self._last_key = start, next(reversed(doc.user_data), None)
        end = doc[-1].idx + len(doc[-1])
        for key in keys_named(start, list(doc.user_data)):
            shift, sheet = key[2], doc.user_data[key]
            for offset, record in zip(*sheet):
                if 0 <= offset + shift < end:
                    self.places[offset + shift, record[1]] = record, key, sheet

    def lacks_a_sheet(self, doc: Doc) -> bool:
        """Looks only at what was added since, as a loop may add an entry for each token."""
        added = list(takewhile(lambda key: key != self._last_key, reversed(doc.user_data)))
        self._last_key = added[0] if added else self._last_key
        return bool(keys_named(self._start, added))


# For each Doc that is being read, an index of the sheets whose names begin alike.
_INDEXES: WeakKeyDictionary[Doc, dict[str, _Index]] = WeakKeyDictionary()


def keys_named(start: str, keys: Iterable[Key]) -> list[Key]:
    """The keys of token extensions whose names begin with `start`."""
    return [
        key
        for key in keys
        if type(key) is tuple and len(key) == 4 and key[0] == "._." and key[3] is None
        if key[2] is not None and str(key[1]).startswith(start)
    ]


def find_record(doc: Doc, start: str, offset: int, form: str) -> Record | None:
    """The record of this form at this offset, in the sheets whose names begin with `start`."""
    indexes = _INDEXES.get(doc) or _INDEXES.setdefault(doc, {})
    index = indexes.get(start)
    place = index.places.get((offset, form)) if index else None
    if place and doc.user_data.get(place[1]) is place[2]:
        return place[0]
    if place or not index or index.lacks_a_sheet(doc):
        index = indexes[start] = _Index(doc, start)
        place = index.places.get((offset, form))
    return place[0] if place else None


def forget_index(doc: Doc) -> None:
    _INDEXES.pop(doc, None)
