"""How each word is written where its case is the writer's choice."""

import numpy as np

from ....words.forms import fold
from ... import Sources
from ..prepare import PreparedWords

# The rows of `capital_shares`.
CAPITALIZED, ALL_CAPITALS, KNOWN = range(3)


def capital_shares(sources: Sources, prepared: PreparedWords) -> np.ndarray:
    """By [row, word].

    CAPITALIZED is the share of the word's uses that have a capital, and ALL_CAPITALS the share with
    nothing else: CDs has the first, and CSS both. KNOWN rises from 0 to 1 with the uses that do not
    open a sentence. It is 0 throughout in a corpus that shows no capitals.
    """
    corpus, free, words = sources.corpus, sources.spellings, len(prepared.words)
    if not corpus or all(written == written.lower() for written in free):
        return np.zeros((3, words))
    ids = prepared.word_ids()
    folded = {written: fold(written, corpus.lang) for written in free}
    plain = corpus.words.keys() - folded.values()
    rows = [(ids[word], corpus.words[word], 0, 0) for word in plain if word in ids]
    rows += [
        (ids[word], free[written], written != written.lower(), len(word) > 1 and written.isupper())
        for written, word in folded.items()
        if word in ids
    ]
    word, uses, *is_written_so = np.array(rows, np.int64).reshape(-1, 4).T
    total = np.bincount(word, uses, words)
    shares = [
        np.bincount(word, uses * each, words) / np.maximum(total, 1) for each in is_written_so
    ]
    return np.stack([*shares, total / (total + 1)])


def abbreviations(capitals: np.ndarray) -> np.ndarray:
    """From 0 to 1, how surely each word is written in capitals alone, beyond the corpus's habit."""
    share = capitals[ALL_CAPITALS]
    return np.maximum(share - share.mean(), 0) * capitals[KNOWN] ** 2
