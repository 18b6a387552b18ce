"""Token extensions that are backed by one plain tuple for each token.

A record is `(version, form, fingerprint, *values)`. It lives in `doc.user_data` under the key that
spaCy would give a token extension, so `DocBin`, `Span.as_doc` and `Doc.from_docs` carry it along.
It answers only while its form is the token's text, so retokenizing never leaves a stale value.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial
from itertools import repeat
from typing import Any, ClassVar

from spacy.tokens import Token

from ..errors import MorphError

VERSION = 1

Record = tuple[Any, ...]
# ("._.", name, token.idx, None), although spaCy declares the keys of `user_data` to be strings.
Key = Any

# Docs of up to this many characters share their keys, which saves time and memory.
_SHARED_KEYS = 10_000


@dataclass(frozen=True)
class Extensions:
    """The extensions of one component, with `prefix` before each name.

    A subclass gives `component`, which names the record, and `blank`: a NamedTuple with one field
    for each extension, holding the values of a token that was never annotated.
    """

    prefix: str = ""

    component: ClassVar[str]
    blank: ClassVar[Any]

    def __post_init__(self) -> None:
        if not isinstance(self.prefix, str) or not f"{self.prefix}x".isidentifier():
            raise MorphError(
                f"extension_prefix cannot be {self.prefix!r}. Give the start of a Python name, "
                "such as 'mdl_'."
            )

    @cached_property
    def record_name(self) -> str:
        return self.prefix + self.component

    def register(self) -> None:
        """Claim the names, or none of them if another package has taken one."""
        fields = [field for field in self.blank._fields if not self._is_registered(field)]
        for field in fields:
            if Token.has_extension(self.prefix + field):
                raise MorphError(
                    f"Other code has already registered token._.{self.prefix}{field}. Rename our "
                    f'extensions: nlp.add_pipe("{self.component}", config={{"extension_prefix": '
                    f'"mdl_"}}), or for a saved pipeline spacy.load(path, config='
                    f'{{"components.{self.component}.extension_prefix": "mdl_"}}).'
                )
        for field in fields:
            # Partials of methods, because spaCy pickles them for the workers that it spawns.
            getter, setter = partial(self._get, field), partial(self._set, field)
            Token.set_extension(self.prefix + field, getter=getter, setter=setter)
        # `Doc.from_json` needs the record itself to be an extension.
        if not Token.has_extension(self.record_name):
            Token.set_extension(self.record_name, default=None)

    def record(self, form: str, fingerprint: str, values: Any) -> Record:
        return (VERSION, form, fingerprint, *self.encode(values))

    def read(self, token: Token) -> tuple[str, Any]:
        """The fingerprint of the model that annotated a token, "" if none did, and its values."""
        record = self._find(token)
        return (record[2], self.decode(record[3:])) if record else ("", self.blank)

    def keys(self, offsets: Sequence[int]) -> Iterable[Key]:
        """Where the records are kept of the tokens at these rising offsets."""
        if offsets and offsets[-1] < _SHARED_KEYS:
            return map(_shared_keys(self.record_name).__getitem__, offsets)
        return _keys(self.record_name, offsets)

    def encode(self, values: Any) -> Sequence[Any]:
        return values

    def decode(self, stored: Sequence[Any]) -> Any:
        # `Doc.from_bytes` turns tuples into lists.
        return self.blank._make(tuple(item) if type(item) is list else item for item in stored)

    def _key(self, token: Token) -> Key:
        return ("._.", self.record_name, token.idx, None)

    def _find(self, token: Token) -> Record | None:
        record = token.doc.user_data.get(self._key(token))
        if record is None:
            return None
        if record[0] != VERSION:
            raise MorphError(
                f"This Doc was annotated by a newer spacy-morphmdl (record format {record[0]}). "
                "Upgrade spacy-morphmdl, or annotate the Doc again."
            )
        return record if record[1] == token.text else None

    def _get(self, field: str, token: Token) -> Any:
        return getattr(self.read(token)[1], field)

    def _set(self, field: str, token: Token, value: Any) -> None:
        fingerprint, values = self.read(token)
        record = self.record(token.text, fingerprint, values._replace(**{field: value}))
        token.doc.user_data[self._key(token)] = record

    def _is_registered(self, field: str) -> bool:
        _, _, getter, _ = Token.get_extension(self.prefix + field) or [None] * 4
        return isinstance(getter, partial) and getattr(getter.func, "__self__", None) == self


def _keys(name: str, offsets: Iterable[int]) -> Iterable[Key]:
    return zip(repeat("._."), repeat(name), offsets, repeat(None))


@cache
def _shared_keys(name: str) -> list[Key]:
    return list(_keys(name, range(_SHARED_KEYS)))
