"""spaCy's tokens, found faster by tokenizing each distinct chunk between spaces once."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, compress, count, pairwise
from operator import itemgetter

from spacy.attrs import ORTH
from spacy.language import Language
from spacy.tokenizer import Tokenizer
from spacy.vocab import Vocab

from .languages import language_of
from .words import clean, fold

# spaCy's time is quadratic in a chunk's length, so a longer one is left as a single token.
MAX_CHUNK_LENGTH = 1_000
# About 300 MB. Brown has 85,000 distinct chunks.
MAX_CACHED_CHUNKS = 1_000_000

_SEPARATOR = "\n"


class Splitter:
    """Turns text into the folded tokens of a pipeline's tokenizer, whitespace left out."""

    def __init__(self, nlp: Language) -> None:
        self.lang = language_of(nlp)
        self._original = nlp.tokenizer
        # Any other kind (Chinese, a user's own) may look past spaces, and gets whole lines.
        self._is_rule_based = type(nlp.tokenizer) is Tokenizer
        self._tokens: dict[str, tuple[str, ...]] = {}
        self._bare: Tokenizer | None = None
        self._links: dict[tuple[str, str], set[tuple[str, str]]] | None = None

    def split(self, texts: Sequence[str]) -> Iterator[Iterable[str]]:
        """The tokens of each text."""
        if not self._is_rule_based:
            return map(self._split_lines, texts)
        if len(self._tokens) > MAX_CACHED_CHUNKS:
            self._tokens, self._bare = {}, None
        chunked = [self._join_linked(clean(text).split()) for text in texts]
        self._learn([*{*chain.from_iterable(chunked)}.difference(self._tokens)])
        return (chain.from_iterable(map(self._tokens.__getitem__, chunks)) for chunks in chunked)

    def fold(self, tokens: Iterable[str]) -> list[str]:
        return [folded for token in tokens if (folded := fold(token, self.lang).strip())]

    def _split_lines(self, text: str) -> list[str]:
        lines = filter(str.strip, clean(text).splitlines())
        return self.fold(token.text for line in lines for token in self._original(line))

    def _learn(self, chunks: list[str]) -> None:
        """Tokenize new chunks, as the lines of one text: no rule reaches across a line break."""
        short = sorted(chunk for chunk in chunks if len(chunk) <= MAX_CHUNK_LENGTH)
        for chunk in {*chunks}.difference(short):
            self._tokens[chunk] = tuple(self.fold(chunk.split()))
        if not short:
            return
        if self._bare is None:
            self._bare = _bare_copy(self._original, self._original.rules)  # type: ignore
        orths = self._bare(_SEPARATOR.join(short)).to_array(ORTH).tolist()
        strings = self._bare.vocab.strings
        folded = {orth: fold(strings[orth], self.lang) for orth in {*orths}}
        separator = strings[_SEPARATOR]
        ends = [-1, *compress(count(), map(separator.__eq__, orths)), len(orths)]
        tokens = tuple(map(folded.__getitem__, orths))
        for chunk, (start, end) in zip(short, pairwise(ends), strict=True):
            self._tokens[chunk] = tokens[start + 1 : end]

    def _join_linked(self, chunks: list[str]) -> list[str]:
        """Keep chunks together where one of the tokenizer's special cases may span them."""
        if self._links is None:
            self._links = _links(self._original)  # type: ignore
        edges = zip(map(itemgetter(-1), chunks), map(itemgetter(0), chunks[1:]))
        for i in reversed([*compress(count(), map(self._links.__contains__, edges))]):
            left, right = chunks[i : i + 2]
            links = self._links[left[-1], right[0]]
            fits = len(left) + len(right) < MAX_CHUNK_LENGTH
            if fits and any(left.endswith(a) and right.startswith(b) for a, b in links):
                chunks[i : i + 2] = [f"{left} {right}"]
        return chunks


def _bare_copy(tokenizer: Tokenizer, rules: dict | None) -> Tokenizer:
    """The tokenizer on a vocabulary of its own, which computes no lexical attributes."""
    return Tokenizer(
        Vocab(),
        rules=rules,
        prefix_search=tokenizer.prefix_search,
        suffix_search=tokenizer.suffix_search,
        infix_finditer=tokenizer.infix_finditer,
        token_match=tokenizer.token_match,
        url_match=tokenizer.url_match,
        faster_heuristics=tokenizer.faster_heuristics,
    )


def _links(tokenizer: Tokenizer) -> dict[tuple[str, str], set[tuple[str, str]]]:
    """The adjacent pieces of each special case, under the two characters where they meet.

    spaCy cuts a special case by its affix rules, then looks for that run of pieces in a text
    without regard to the spaces between them.
    """
    affixes_only = _bare_copy(tokenizer, None)
    links = defaultdict(set)
    for case in tokenizer.rules or ():
        for left, right in pairwise(token.text for token in affixes_only(case)):
            links[left[-1], right[0]].add((left, right))
    return dict(links)
