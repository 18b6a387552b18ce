"""The file that `morphmdl count` writes."""

from itertools import pairwise
from typing import Any

import numpy as np
import srsly
from numpy.typing import NDArray
from scipy.sparse import csr_array

from ..envelope import MAGIC, pack, unpack
from ..errors import MorphError
from ..files.opening import StrPath, read_bytes
from .counts import Counts

_KIND = "counts"
_VERSION = 2
_INTEGER = np.dtype("<i8")
# msgpack cannot hold a string of 4 GB, so an array is saved in slices.
_SLICE = 1 << 24


def counts_to_bytes(counts: Counts) -> bytes:
    arrays = {
        "frequencies": counts.frequencies,
        "row_starts": counts.neighbours.indptr,
        "right_tokens": counts.neighbours.indices,
        "pair_counts": counts.neighbours.data,
    }
    saved = {name: _slices(array) for name, array in arrays.items()}
    data = {"lang": counts.lang, "tokens": counts.tokens, **saved}
    return pack(_KIND, _VERSION, {**data, "spellings": sorted(counts.spellings.items())})


def counts_from_bytes(packed: bytes, name: str, lang: str) -> Counts:
    counts = unpack(_KIND, _VERSION, packed, _build, name)
    if counts.lang != lang:
        raise MorphError(
            f"{name} was counted with the tokenizer and case folding of {counts.lang!r}, not "
            f"{lang!r}. Pass --lang {counts.lang}, or count the corpus again."
        )
    return counts


def holds_counts(path: StrPath) -> bool:
    """Whether a file begins as saved counts do, of any version."""
    return next(read_bytes(path), b"").startswith(MAGIC + srsly.msgpack_dumps(_KIND))


def _slices(array: NDArray[Any]) -> list[bytes]:
    return [array[i : i + _SLICE].astype(_INTEGER).tobytes() for i in range(0, len(array), _SLICE)]


def _build(saved: dict[str, Any]) -> Counts:
    frequencies, row_starts, right_tokens, pair_counts = (
        np.frombuffer(b"".join(saved[name]), dtype=_INTEGER).astype(np.int64)
        for name in ("frequencies", "row_starts", "right_tokens", "pair_counts")
    )
    tokens = list(saved["tokens"])
    neighbours = csr_array((pair_counts, right_tokens, row_starts), (len(tokens),) * 2)
    neighbours.check_format(full_check=True)
    is_sorted = all(a < b for a, b in pairwise(["", *tokens]))
    is_positive = (frequencies > 0).all() and (pair_counts > 0).all()
    if not (is_sorted and is_positive and len(frequencies) == len(tokens)):
        raise ValueError("the counts contradict each other")
    return Counts(saved["lang"], tokens, frequencies, neighbours, dict(saved.get("spellings", ())))
