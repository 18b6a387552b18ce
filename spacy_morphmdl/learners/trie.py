"""The learners' trie. It is defined in `words`, since cutting taught morphs needs it too."""

from ..words.trie import Trie

__all__ = ["Trie"]
