"""§2: Harris's successor frequency, and its mirror image."""

from collections import Counter
from collections.abc import Sequence


def successor_cuts(words: Sequence[str], threshold: int) -> dict[str, set[int]]:
    """Cut wherever the trie has more than `threshold` branches. A word's end is one of them."""
    nodes = {word[:end] for word in words for end in range(1, len(word) + 1)}
    successors = Counter(node[:-1] for node in nodes) + Counter(words)
    return {
        word: {cut for cut in range(1, len(word)) if successors[word[:cut]] > threshold}
        for word in words
    }


def predecessor_cuts(words: Sequence[str], threshold: int) -> dict[str, set[int]]:
    backwards = successor_cuts([word[::-1] for word in words], threshold)
    return {word: {len(word) - cut for cut in backwards[word[::-1]]} for word in words}
