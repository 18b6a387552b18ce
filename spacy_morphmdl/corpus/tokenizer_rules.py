"""The rules of a spaCy tokenizer, made faster without changing what they match."""

import re
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from typing import Any

from spacy.tokenizer import Tokenizer
from spacy.vocab import Vocab

# Holds the chunks of a batch, so that "walked," finds what the rules made of "walked".
_CACHED_MATCHES = 1 << 16
# In a pattern, a character beyond Unicode's Basic Multilingual Plane, as itself or escaped.
_ASTRAL = r"[\U00010000-\U0010ffff]|\\U(?!0000)[0-9A-Fa-f]{8}"
_ASTRAL_RUN = re.compile(rf"({_ASTRAL})(?:-?({_ASTRAL}))+")

Search = Callable[[str], Any]


class TokenizerRules:
    def __init__(self, tokenizer: Any) -> None:
        self._special_cases = tokenizer.rules or {}
        self._faster_heuristics = tokenizer.faster_heuristics
        infixes = tokenizer.infix_finditer and _skipping_astral(tokenizer.infix_finditer)
        searches = {
            "prefix_search": tokenizer.prefix_search,
            "suffix_search": tokenizer.suffix_search and _skipping_astral(tokenizer.suffix_search),
            "infix_finditer": infixes and (lambda text: tuple(infixes(text))),
            "token_match": tokenizer.token_match,
            "url_match": tokenizer.url_match,
        }
        self._searches: dict[str, Any] = {
            name: lru_cache(_CACHED_MATCHES)(search) for name, search in searches.items() if search
        }
        affixes = ("prefix_search", "suffix_search", "infix_finditer")
        self._affix_searches = [self._searches[name] for name in affixes if name in self._searches]

    def new_tokenizer(self, special_cases: bool = True) -> Tokenizer:
        """A tokenizer on a vocabulary of its own, which computes no lexical attributes."""
        rules = self._special_cases if special_cases else None
        return Tokenizer(
            Vocab(), rules, faster_heuristics=self._faster_heuristics, **self._searches
        )

    def leave_whole(self, chunk: str) -> bool:
        """Whether a chunk is letters in which no rule finds anything."""
        if not chunk.isalpha() or chunk in self._special_cases:
            return False
        return not any(search(chunk) for search in self._affix_searches)

    def links(self) -> dict[tuple[str, str], set[tuple[str, str]]]:
        """The adjacent pieces of each special case, under the two characters where they meet.

        spaCy cuts a special case by its affix rules, then looks for that run of pieces in a text
        without regard to the spaces between them.
        """
        affixes_only = self.new_tokenizer(special_cases=False)
        links = defaultdict(set)
        for case in self._special_cases:
            for left, right in pairwise(token.text for token in affixes_only(case)):
                links[left[-1], right[0]].add((left, right))
        return dict(links)


def _skipping_astral(search: Search) -> Search:
    """Halve the time of a pattern's method on text that has no astral character.

    `re` tries a class's astral ranges one by one, and spaCy's classes have hundreds.
    """
    pattern = getattr(search, "__self__", None)
    if not isinstance(pattern, re.Pattern):
        return search
    try:
        shortened = re.compile(_ASTRAL_RUN.sub(r"\1\2", pattern.pattern), pattern.flags)
    except re.error:
        return search
    quick = getattr(shortened, search.__name__)
    return lambda text: quick(text) if text.isascii() or max(text) <= "\uffff" else search(text)
