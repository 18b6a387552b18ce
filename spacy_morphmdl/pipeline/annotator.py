"""What our components share: annotating by word form, saving, and pickling."""

import copyreg
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, groupby, islice, repeat
from operator import attrgetter
from pathlib import Path
from typing import Any, Generic, TypeVar
from zlib import crc32

import numpy as np
import srsly
from spacy.attrs import IDX, ORTH
from spacy.pipeline import Pipe
from spacy.tokens import Doc

from ..collector import collector_paused
from ..envelope import MAGIC, checksum_of, pack
from ..errors import MorphError
from ..pipeline_folders import MODEL_FILE
from ..saving import read_bytes, write_bytes
from ..words.forms import MAX_WORD_LENGTH
from .records import Extensions
from .sheets import Record

Learned = TypeVar("Learned")
Self = TypeVar("Self", bound="SavedPipe")

# Twice the distinct forms of the Brown corpus; some 60 MB when full.
MAX_CACHED_FORMS = 2**17
# Where a batch ends early, so that long Docs do not pile up in memory.
BATCH_TOKENS = 50_000
# 48 bits tell trained models apart, and every token's record holds them.
FINGERPRINT_DIGITS = 12

_COLUMNS: list[int | str] = [int(ORTH), int(IDX)]
# Not an empty file, which is what a failed copy leaves.
_UNTRAINED = pack("untrained", 1, None)


class SavedPipe(Pipe):
    """A component that is saved as one file. A subclass implements `to_bytes` and `_restore`."""

    name: str
    to_bytes: Callable[..., bytes]
    # Takes the bytes, and what to call them in a message.
    _restore: Callable[[bytes, object], None]

    def from_bytes(self: Self, bytes_data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        self._restore(bytes_data, f"The data of the component {self.name!r}")
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        write_bytes(Path(path) / MODEL_FILE, self.to_bytes())

    def from_disk(self: Self, path: str | Path, *, exclude: Iterable[str] = ()) -> Self:
        file = Path(path) / MODEL_FILE
        self._restore(read_bytes(file), file)
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        # In place of Cython's, which ignores `__getstate__` and `__setstate__`.
        return copyreg.__newobj__, (type(self),), self.__getstate__()  # type: ignore[attr-defined]


# Generic comes first, since before spaCy 3.8.7 Pipe does not pass `__init_subclass__` on.
class Annotator(Generic[Learned], SavedPipe):
    """A component whose values for a token depend on the token's text alone.

    A subclass implements the four methods that raise NotImplementedError, and trains by assigning
    to `learned`.
    """

    _learned: Any

    def __init__(self, name: str, extensions: Extensions) -> None:
        self.name = name
        self.extensions = extensions
        extensions.register()
        self._adopt(None, _UNTRAINED)

    def _values(self, texts: Sequence[str]) -> Iterable[Any]:
        """The NamedTuple of each token's values."""
        raise NotImplementedError

    def _dump(self, learned: Learned) -> bytes:
        """What was learned, as `envelope.pack` writes it."""
        raise NotImplementedError

    def _load(self, packed: bytes, source: object) -> Learned:
        raise NotImplementedError

    def _how_to_train(self) -> str:
        raise NotImplementedError

    @property
    def is_trained(self) -> bool:
        return self._learned is not None

    @property
    def learned(self) -> Learned:
        self._require_trained()
        return self._learned

    @learned.setter
    def learned(self, learned: Learned) -> None:
        self._adopt(learned, self._dump(learned))

    def __call__(self, doc: Doc) -> Doc:
        if not self._cache:
            self._require_trained()
        columns: Any = doc.to_array(_COLUMNS)
        orths, offsets = columns.T.tolist()
        self.extensions.write(doc, offsets, self._records(doc, orths), crc32(columns))
        return doc

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        for docs in _batches(stream, batch_size):
            try:
                self._annotate_together(docs)
            except Exception:
                # One at a time, so that spaCy's error handler gets the Doc that is at fault.
                yield from super().pipe(docs)
            else:
                yield from docs

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return self._packed

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_learned": None, "_cache": {}}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.extensions.register()
        self.from_bytes(self._packed)

    def _require_trained(self) -> None:
        if not self.is_trained:
            raise MorphError(f"The component {self.name!r} is not trained. {self._how_to_train()}")

    @collector_paused()
    def _annotate_together(self, docs: Sequence[Doc]) -> None:
        """As `__call__` on each Doc, with one look-up for each distinct form."""
        self._require_trained()
        each: list[Any] = [doc.to_array(_COLUMNS) for doc in docs]
        columns = np.frombuffer(b"".join(each), each[0].dtype).reshape(-1, len(_COLUMNS))
        orths, places = np.unique(columns[:, 0], return_inverse=True)
        distinct = np.fromiter(self._records(docs[0], orths.tolist()), object, len(orths))
        records, offsets = tuple(distinct[places].tolist()), tuple(columns[:, 1].tolist())
        write, start = self.extensions.write, 0
        for doc, end, checksum in zip(docs, accumulate(map(len, each)), map(crc32, each)):
            write(doc, offsets[start:end], records[start:end], checksum)
            start = end

    def _records(self, doc: Doc, orths: Sequence[int]) -> list[Any]:
        records = [*map(self._cache.get, orths)]
        places = [place for place, record in enumerate(records) if record is None]
        if not places:
            return records
        # The Doc's strings, because a sourced component meets Docs of another vocabulary.
        strings = doc.vocab.strings
        forms = {orths[place]: strings[orths[place]] for place in places}
        values = self._values([*forms.values()])
        made = map(self.extensions.record, forms.values(), repeat(self.fingerprint), values)
        new = dict(zip(forms, made))
        for place in places:
            records[place] = new[orths[place]]
        self._remember({orth: new[orth] for orth in new if len(forms[orth]) <= MAX_WORD_LENGTH})
        return records

    def _remember(self, records: dict[int, Record]) -> None:
        if len(self._cache) + len(records) > MAX_CACHED_FORMS:
            self._cache.clear()
        self._cache.update(islice(records.items(), MAX_CACHED_FORMS))

    @collector_paused()
    def _restore(self, packed: bytes, source: object) -> None:
        untrained = packed.startswith(MAGIC + srsly.msgpack_dumps("untrained"))
        self._adopt(None if untrained else self._load(packed, source), packed)

    def _adopt(self, learned: Learned | None, packed: bytes) -> None:
        # The bytes are kept as they came, so that loading and saving never change the fingerprint.
        self._learned, self._packed = learned, packed
        self.fingerprint = "" if learned is None else checksum_of(packed)[:FINGERPRINT_DIGITS]
        self._cache: dict[int, Record] = {}


def _batches(stream: Iterable[Doc], size: int) -> Iterator[list[Doc]]:
    """Runs of Docs that share a vocabulary."""
    for _, docs in groupby(stream, attrgetter("vocab")):
        batch, tokens = [], 0
        for doc in docs:
            batch.append(doc)
            tokens += len(doc)
            if len(batch) >= size or tokens >= BATCH_TOKENS:
                yield batch
                batch, tokens = [], 0
        if batch:
            yield batch
