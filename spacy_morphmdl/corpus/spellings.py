"""How a corpus writes its words where the writer had a choice."""

from collections import defaultdict

import numpy as np

from ..words.forms import fold
from .counts import Counts

# Like a word, these leave the next word's case to that word.
_MID_SENTENCE = frozenset(",;(/&")


def free_spellings(counts: Counts) -> dict[str, int]:
    """The count of each spelling of the words that were ever written otherwise than folded.

    A capital that opens a sentence says nothing about its word, and is not counted. So "The cat
    saw Paris and the dog" gives {"The": 0, "the": 1, "Paris": 1}.
    """
    spellings_of: dict[str, dict[str, int]] = defaultdict(dict)
    for written, count in sorted(counts.spellings.items()):
        if (word := fold(written, counts.lang)) in counts.words:
            spellings_of[word][written] = count
    openings = _openings(counts) if spellings_of and counts.neighbours.nnz else {}
    free = {}
    for word, spellings in spellings_of.items():
        if plain := counts.words[word] - sum(spellings.values()):
            free[word] = plain
        unexplained = openings.get(word, 0)
        # The takes the openings before THE does.
        for written in sorted(spellings, reverse=True):
            forced = min(unexplained, spellings[written]) if written[0].istitle() else 0
            free[written], unexplained = spellings[written] - forced, unexplained - forced
    return free


def _openings(counts: Counts) -> dict[str, int]:
    """How often each token may have opened a sentence, to judge by the token before it."""
    goes_on = [token in _MID_SENTENCE or any(map(str.isalnum, token)) for token in counts.tokens]
    inside = np.array(goes_on, dtype=np.int64) @ counts.neighbours
    return dict(zip(counts.tokens, (counts.frequencies - inside).tolist()))
