"""§2: Harris's successor frequency, and its mirror image."""

from collections.abc import Sequence

from ....words.trie import Trie


def successor_cuts(words: Sequence[str], threshold: int) -> dict[str, set[int]]:
    """Cut wherever the trie has more than `threshold` branches. A word's end is one of them."""
    trie = Trie(words)
    word, cut = trie.cuts()
    branching = trie.successors()[trie.node(word, cut)] > threshold
    cuts: dict[str, set[int]] = {each: set() for each in words}
    for index, place in zip(word[branching].tolist(), cut[branching].tolist()):
        cuts[words[index]].add(place)
    return cuts


def predecessor_cuts(words: Sequence[str], threshold: int) -> dict[str, set[int]]:
    backwards = successor_cuts([word[::-1] for word in words], threshold)
    return {word: {len(word) - cut for cut in backwards[word[::-1]]} for word in words}
