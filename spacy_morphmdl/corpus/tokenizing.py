"""spaCy's tokens, found faster by tokenizing each distinct chunk between spaces once."""

import re
from collections.abc import Callable, Sequence
from itertools import compress, count, pairwise
from operator import itemgetter
from typing import Any, Protocol

from spacy.attrs import ORTH
from spacy.language import Language
from spacy.tokenizer import Tokenizer
from spacy.tokens import Doc

from ..errors import MorphError
from ..words.forms import clean
from .languages import language_of, missing_tokenizer
from .tokenizer_rules import TokenizerRules

# spaCy's time is quadratic in a chunk's length, so a longer one is left as a single token.
MAX_CHUNK_LENGTH = 1_000
# A few hundred MB. Brown has 81,000 distinct chunks.
MAX_CACHED_CHUNKS = 1_000_000

# A line, or a piece of it that is short enough for the Japanese tokenizer's 49,149 bytes.
_LINE = re.compile(r"\S.{0,9999}(?!\S)|\S{10000}")
_LONG_CHUNK = re.compile(rf"(?<!\S)(\S{{{MAX_CHUNK_LENGTH + 1},}})")
_SEPARATOR = "\n"

Tokens = tuple[str, ...]


class Splitter(Protocol):
    """A tokenizer in two steps, so that the slow one sees no chunk twice."""

    lang: str

    def chunks(self, text: str) -> list[str]:
        """Pieces of the text that can be tokenized each on its own."""

    def tokenize(self, chunks: Sequence[str]) -> list[Tokens]:
        """The clean tokens of each chunk, whitespace left out."""


def splitter_for(nlp: Language) -> Splitter:
    if fault := missing_tokenizer(nlp):
        return _MissingSplitter(fault, language_of(nlp))
    if type(nlp.tokenizer) is Tokenizer:
        return _RuleSplitter(nlp.tokenizer, language_of(nlp))
    return _LineSplitter(nlp.tokenizer, language_of(nlp))


def clean_tokens(tokens: Sequence[str]) -> Tokens:
    return tuple(written for token in tokens if (written := clean(token).strip()))


def make_doc(content: str | list[str], nlp: Language) -> Doc:
    """As `nlp.make_doc`, but of any length, and leaving whole what would take it minutes."""
    if not isinstance(content, str):
        return Doc(nlp.vocab, content)
    parts = _LONG_CHUNK.split(content) if type(nlp.tokenizer) is Tokenizer else [content]
    if len(parts) == 1:
        return nlp.tokenizer(content)
    docs = [
        Doc(nlp.vocab, [part], [False]) if i % 2 else nlp.tokenizer(part)
        for i, part in enumerate(parts)
    ]
    return Doc.from_docs(docs, ensure_whitespace=False)


class _MissingSplitter:
    """For a tokenizer that is not installed, which only raw text needs."""

    def __init__(self, fault: str, lang: str) -> None:
        self.lang = lang
        self._fault = fault

    def chunks(self, text: str) -> list[str]:
        raise MorphError(
            f"{self._fault} A word list needs no tokenizer, and text with spaces between its "
            "words can be read with --lang xx."
        )

    def tokenize(self, chunks: Sequence[str]) -> list[Tokens]:
        return [clean_tokens([chunk]) for chunk in chunks]


class _LineSplitter:
    """For any tokenizer that may look past spaces: Chinese, Vietnamese, a user's own."""

    def __init__(self, tokenizer: Callable[[str], Any], lang: str) -> None:
        self.lang = lang
        self._tokenizer = tokenizer

    def chunks(self, text: str) -> list[str]:
        return _LINE.findall(clean(text))

    def tokenize(self, chunks: Sequence[str]) -> list[Tokens]:
        docs = map(self._tokenizer, chunks)
        return [clean_tokens([token.text for token in doc]) for doc in docs]


class _RuleSplitter:
    """For spaCy's rule-based tokenizer, which works on one chunk between spaces at a time."""

    def __init__(self, tokenizer: Tokenizer, lang: str) -> None:
        self.lang = lang
        self._rules = TokenizerRules(tokenizer)
        self._links = self._rules.links()
        self._forget()

    def chunks(self, text: str) -> list[str]:
        """Split at whitespace, but not where one of the special cases may reach across it."""
        chunks = clean(text).split()
        edges = zip(map(itemgetter(-1), chunks), map(itemgetter(0), chunks[1:]))
        for i in reversed([*compress(count(), map(self._links.__contains__, edges))]):
            left, right = chunks[i : i + 2]
            links = self._links[left[-1], right[0]]
            fits = len(left) + len(right) < MAX_CHUNK_LENGTH
            if fits and any(left.endswith(a) and right.startswith(b) for a, b in links):
                chunks[i : i + 2] = [f"{left} {right}"]
        return chunks

    def tokenize(self, chunks: Sequence[str]) -> list[Tokens]:
        if len(self._known) > MAX_CACHED_CHUNKS:
            self._forget()
        hard = []
        for chunk in chunks:
            if chunk in self._known:
                continue
            if len(chunk) > MAX_CHUNK_LENGTH or self._rules.leave_whole(chunk):
                self._known[chunk] = (chunk,)
            else:
                hard.append(chunk)
        if hard:
            self._known.update(zip(hard, self._apply_rules(hard), strict=True))
        return [self._known[chunk] for chunk in chunks]

    def _apply_rules(self, chunks: Sequence[str]) -> list[Tokens]:
        """Tokenize chunks as the lines of one text: no rule reaches across a line break."""
        orths = self._tokenizer(_SEPARATOR.join(chunks)).to_array(ORTH).tolist()
        strings = self._tokenizer.vocab.strings
        texts = {orth: strings[orth] for orth in {*orths}}
        tokens = tuple(map(texts.__getitem__, orths))
        ends = [-1, *compress(count(), map(strings[_SEPARATOR].__eq__, orths)), len(orths)]
        return [tokens[start + 1 : end] for start, end in pairwise(ends)]

    def _forget(self) -> None:
        self._known: dict[str, Tokens] = {}
        self._tokenizer = self._rules.new_tokenizer()
