"""The trie's look-ups, against plain strings."""

from itertools import product

import numpy as np
import pytest

from spacy_morphmdl.words.trie import Trie


def test_the_example_in_the_module():
    trie = Trie(["at", "an", "a"])
    assert trie.texts(np.arange(len(trie))) == ["", "a", "an", "at"]
    assert trie.parent.tolist() == [0, 0, 1, 1]
    assert trie.path.tolist() == [0, 1, 3, 0, 1, 2, 0, 1]


@pytest.mark.parametrize("words", [[], ["a"], ["bab", "ab", "\U0001d51ea", "b", "baa"]])
def test_a_look_up_finds_exactly_the_beginnings_of_the_words(words):
    trie, strings = Trie(words), ["".join(x) for x in product("\0abc\U0001d51e", repeat=3)]
    texts = [*trie.texts(np.arange(len(trie))), None] if words else ["", None]
    nodes = trie.look_up(np.array([[*map(ord, string)] for string in strings]))
    for string, path in zip(strings, nodes):
        for size in (1, 2, 3):
            head = string[:size]
            assert texts[path[size]] == (head if any(w.startswith(head) for w in words) else None)
            assert trie.is_word[path[size]] == (head in words)
