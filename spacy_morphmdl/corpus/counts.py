"""Token and neighbour counts: all that is kept of a corpus."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, compress
from numbers import Real

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from ..errors import MorphError
from ..words.forms import clean, fold, is_word

# Stands between two documents in a stream of chunks.
BREAK = ""
# Far above any corpus, and low enough that sums stay exact in int64.
MAX_TOTAL = 10**18


@dataclass(frozen=True, eq=False, repr=False)
class Counts:
    """How often each token occurs, and how often each follows each other.

    lang: the language whose tokenizer and case folding were used.
    tokens: the distinct folded tokens, sorted, with punctuation and without whitespace.
    frequencies: the count of each token.
    neighbours: the count of each [left token, right token]; all zero for a word list.
    spellings: the count of each written token that folding changes, such as Paris or groß.
    """

    lang: str
    tokens: list[str]
    frequencies: NDArray[np.int64]
    neighbours: csr_array
    spellings: Mapping[str, int] = field(default_factory=dict)

    @cached_property
    def words(self) -> dict[str, int]:
        """The counts of those tokens that are words."""
        pairs = zip(self.tokens, self.frequencies.tolist())
        return {token: count for token, count in pairs if is_word(token)}

    @classmethod
    def from_words(cls, counts: Mapping[str, int], lang: str) -> "Counts":
        """Fold a word list. Its entries are not tokenized, and a count of zero drops one."""
        if not hasattr(counts, "items"):
            raise MorphError(
                f"Word counts cannot be a {type(counts).__name__}. "
                "Give a mapping such as {'walk': 12}."
            )
        folded: Counter[str] = Counter()
        spellings: Counter[str] = Counter()
        for word, count in counts.items():
            if not isinstance(word, str) or not _is_count(count):
                raise MorphError(
                    f"{word!r} cannot have the count {count!r}. "
                    "Give each word as a string, and its count as a whole number of at least 0."
                )
            token = fold(word, lang).strip()
            folded[token] += int(count)
            if count and token != word and token != (written := clean(word).strip()):
                spellings[written] += int(count)
        _check_total(folded.total())
        tokens = sorted(token for token, count in folded.items() if token and count)
        frequencies = np.array([folded[token] for token in tokens], dtype=np.int64)
        neighbours = csr_array((len(tokens),) * 2, dtype=np.int64)
        return cls(lang, tokens, frequencies, neighbours, spellings)

    @classmethod
    def from_chunks(
        cls,
        stream: Sequence[str],
        tokenize: Callable[[list[str]], Sequence[Sequence[str]]],
        lang: str,
        context: Sequence[int] = (),
    ) -> "Counts":
        """Count a stream of chunks, with BREAK between documents.

        `tokenize` gives the clean tokens of the distinct chunks. The chunks at the positions in
        `context` are only neighbours here, because they are counted elsewhere.
        """
        numbers = defaultdict(iter(range(len(stream))).__next__, {BREAK: -1})
        chunk_ids = _ids(stream, numbers)
        chunks = tokenize([*numbers][1:])
        pieces = [*chain.from_iterable(chunks)]
        forms = [*dict.fromkeys(pieces)]
        folded = [fold(form, lang) for form in forms]
        tokens = sorted({*folded})
        form_ids = _ids(pieces, _index(forms))
        piece_ids = _ids(folded, _index(tokens))[form_ids]
        lengths = np.fromiter(map(len, chunks), dtype=np.intp, count=len(chunks))
        owners = np.repeat(np.arange(len(chunks)), lengths)

        counted = np.delete(chunk_ids, list(context))
        weights = np.bincount(counted[counted >= 0], minlength=len(chunks))[owners]
        frequencies = np.zeros(len(tokens), dtype=np.int64)
        np.add.at(frequencies, piece_ids, weights)
        written = zip(forms, folded, np.bincount(form_ids, weights).tolist())
        spellings = {form: int(count) for form, token, count in written if count and form != token}

        # A pair of neighbours is inside a chunk, or ends one and begins the next that has tokens.
        inside = np.flatnonzero((owners[:-1] == owners[1:]) & (weights[1:] > 0))
        chunk_ids = chunk_ids[np.append(lengths > 0, True)[chunk_ids]]
        across = (chunk_ids[:-1] >= 0) & (chunk_ids[1:] >= 0)
        ends = np.cumsum(lengths)
        left = np.append(inside, ends[chunk_ids[:-1][across]] - 1)
        right = np.append(inside + 1, (ends - lengths)[chunk_ids[1:][across]])
        times = np.append(weights[inside], np.ones(across.sum(), dtype=np.int64))
        neighbours = csr_array((times, (piece_ids[left], piece_ids[right])), (len(tokens),) * 2)
        return cls(lang, tokens, frequencies, neighbours, spellings)

    def __add__(self, other: "Counts") -> "Counts":
        return _sum([self, other])

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Counts)
            and (self.lang, self.tokens) == (other.lang, other.tokens)
            and np.array_equal(self.frequencies, other.frequencies)
            and (self.neighbours != other.neighbours).nnz == 0
        )

    def __repr__(self) -> str:
        return f"<Counts of {self.frequencies.sum()} tokens, {len(self.tokens)} distinct>"


def merge(parts: Iterable[Counts], lang: str) -> Counts:
    """The sum of a stream of counts, in memory proportional to the size of the sum."""
    total = Counts.from_words({}, lang)
    waiting: list[Counts] = []
    waiting_size = 0
    for part in parts:
        waiting.append(part)
        waiting_size += _size(part)
        # A sum rewrites the total, so it waits for as many entries again: time stays linear.
        if waiting_size >= _size(total):
            total, waiting, waiting_size = _sum([total, *waiting]), [], 0
    return _without_unseen(_sum([total, *waiting]) if waiting else total)


def _without_unseen(counts: Counts) -> Counts:
    """Drop what was only ever context: a tokenizer may cut the end of a passage in two ways."""
    seen = counts.frequencies > 0
    if seen.all():
        return counts
    tokens = list(compress(counts.tokens, seen))
    neighbours = counts.neighbours[seen][:, seen]
    return Counts(counts.lang, tokens, counts.frequencies[seen], neighbours, counts.spellings)


def _sum(parts: Sequence[Counts]) -> Counts:
    languages = sorted({part.lang for part in parts})
    if len(languages) > 1:
        raise MorphError(
            f"Counts for {' and '.join(map(repr, languages))} cannot be merged. "
            "Count every part of a corpus with the same language."
        )
    _check_total(sum(int(part.frequencies.sum()) for part in parts))
    tokens = sorted(dict.fromkeys(chain.from_iterable(part.tokens for part in parts)))
    index = _index(tokens)
    frequencies = np.zeros(len(tokens), dtype=np.int64)
    entries = []
    spellings: Counter[str] = Counter()
    for part in parts:
        spellings.update(part.spellings)
        ids = _ids(part.tokens, index)
        frequencies[ids] += part.frequencies
        pairs = part.neighbours.tocoo()
        entries.append((pairs.data, ids[pairs.row], ids[pairs.col]))
    weights, left, right = map(np.concatenate, zip(*entries))
    neighbours = csr_array((weights, (left, right)), (len(tokens),) * 2)
    return Counts(languages[0], tokens, frequencies, neighbours, spellings)


def _size(counts: Counts) -> int:
    return len(counts.tokens) + counts.neighbours.nnz


def _index(tokens: Sequence[str]) -> dict[str, int]:
    return dict(zip(tokens, range(len(tokens))))


def _ids(tokens: Sequence[str], index: Mapping[str, int]) -> NDArray[np.int32]:
    return np.fromiter(map(index.__getitem__, tokens), dtype=np.int32, count=len(tokens))


def _is_count(count: object) -> bool:
    if type(count) is int:
        return count >= 0
    return isinstance(count, Real) and not count < 0 and float(count).is_integer()


def _check_total(total: int) -> None:
    if total > MAX_TOTAL:
        raise MorphError(f"The counts add up to more than {MAX_TOTAL:.0e}. Scale them down.")
