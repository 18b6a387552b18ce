"""Token extensions that are backed by one plain tuple for each token.

A record is `(version, form, fingerprint, *values)`. It answers only while its form is the token's
text, so retokenizing never leaves a stale value. A component writes a Doc's records as one sheet,
and an assignment writes one under a key of its own. Both live in `doc.user_data`, so `DocBin`,
`Span.as_doc` and `Doc.from_docs` carry them along.

The keys are `("._.", name, offset, None)`, and a token takes the first of these names that it has:

- `morph_mdl=`, then the token's text: the record assigned to the token at `offset`.
- `morph_mdl`: the record of the token at `offset`, as the first release kept it.
- `morph_mdl:`, then a checksum: the sheet of a whole Doc, whose text begins at `offset`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, ClassVar
from zlib import crc32

from spacy.tokens import Doc, Token

from ..errors import MorphError
from .sheets import Key, Record, find_record, forget_index, keys_named

VERSION = 1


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

    @cached_property
    def _sheet_name(self) -> str:
        return f"{self.record_name}:"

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
        name = self.record_name
        if not Token.has_extension(name):
            Token.set_extension(name, getter=self._find, setter=self._assign)
        # `Doc.to_json` calls a Doc's getter, and so exports no record that has lost its token.
        if not Doc.has_extension(name):
            Doc.set_extension(name, getter=self._all, setter=self._assign_all)

    def record(self, form: str, fingerprint: str, values: Any) -> Record:
        return (VERSION, form, fingerprint, *self.encode(values))

    def read(self, token: Token) -> tuple[str, Any]:
        """The fingerprint of the model that annotated a token, "" if none did, and its values."""
        record = self._find(token)
        return (record[2], self.decode(record[3:])) if record else ("", self.blank)

    def write(
        self, doc: Doc, offsets: Sequence[int], records: Sequence[Record], checksum: int
    ) -> None:
        """Replace all of a Doc's records. `checksum` tells its tokens from those of other Docs."""
        if doc.user_data:
            self._clear(doc)
        if records:
            key: Key = ("._.", f"{self._sheet_name}{checksum}", 0, None)
            # Tuples, which the garbage collector soon stops visiting.
            doc.user_data[key] = tuple(offsets), tuple(records)

    def encode(self, values: Any) -> Sequence[Any]:
        return values

    def decode(self, stored: Sequence[Any]) -> Any:
        # `Doc.from_bytes` turns tuples into lists.
        return self.blank._make(tuple(item) if type(item) is list else item for item in stored)

    def _clear(self, doc: Doc) -> None:
        name = self.record_name
        for key in keys_named(name, doc.user_data):
            if key[1][len(name) :][:1] in ("", ":", "="):
                del doc.user_data[key]
        forget_index(doc)

    def _own_key(self, offset: int, form: str) -> Key:
        """With the form, or a stray from `Span.as_doc` could displace it in `Doc.from_docs`."""
        return ("._.", f"{self.record_name}={form}", offset, None)

    def _find(self, token: Token) -> Record | None:
        doc, offset, form = token.doc, token.idx, token.text
        user_data: dict[Key, Any] = doc.user_data
        if (key := self._own_key(offset, form)) in user_data:
            record = user_data[key]
        else:
            # The first release kept each record under the key that spaCy gives an extension.
            record = user_data.get(("._.", self.record_name, offset, None))
            if record is None or not _describes(record, form):
                record = find_record(doc, self._sheet_name, offset, form)
        return record if record is not None and _describes(record, form) else None

    def _assign(self, token: Token, record: Record | None) -> None:
        # The first release's JSON also holds records of merged tokens, which displace none.
        if record is None or _describes(record, token.text):
            token.doc.user_data[self._own_key(token.idx, token.text)] = record

    def _all(self, doc: Doc) -> list[Record | None]:
        return [self._find(token) for token in doc]

    def _assign_all(self, doc: Doc, records: Sequence[Record | None]) -> None:
        pairs = zip(doc, records, strict=True)
        kept = {token.idx: record for token, record in pairs if record is not None}
        self.write(doc, [*kept], [*kept.values()], crc32(doc.text.encode()))

    def _get(self, field: str, token: Token) -> Any:
        return getattr(self.read(token)[1], field)

    def _set(self, field: str, token: Token, value: Any) -> None:
        fingerprint, values = self.read(token)
        self._assign(token, self.record(token.text, fingerprint, values._replace(**{field: value})))

    def _is_registered(self, field: str) -> bool:
        _, _, getter, _ = Token.get_extension(self.prefix + field) or [None] * 4
        return isinstance(getter, partial) and getattr(getter.func, "__self__", None) == self


def _describes(record: Record, form: str) -> bool:
    if record[0] != VERSION:
        raise MorphError(
            f"This Doc was annotated by a newer spacy-morphmdl (record format {record[0]}). "
            "Upgrade spacy-morphmdl, or annotate the Doc again."
        )
    return record[1] == form
