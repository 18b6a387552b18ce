"""The first alignment (§3.2): an edit distance from letters to phonemes.

A letter never equals a phoneme, so under unit costs most alignments would tie. The costs are
learned instead, as -log pr(phonemes | letter). An inserted phoneme is counted with the letter
beside it (x: K S), which also serves scripts whose letters are syllables.
"""

from collections.abc import Sequence

import numpy as np

from ..arrays import item_ids, places_of, starts_of
from ..words.hashing import Text
from .lattice import Lattice
from .parses import Pair, Parses, flatten

# Rounds of re-estimating the costs. On CMUdict, twice as many make no better decoder.
_ROUNDS = 10
# The first round prefers substitutions by this factor for each insertion or deletion.
_FIRST_GAP_WEIGHT = 0.1


def align(entries: Sequence[Pair]) -> Parses:
    """Give each letter of each entry its phonemes, which may be none."""
    letters, letter_counts = flatten([word for word, _ in entries])
    phonemes, phoneme_counts = flatten([sounds for _, sounds in entries])
    lattice, examples = _edit_lattice(letters, letter_counts, phonemes, phoneme_counts)

    def reach(edges: np.ndarray) -> tuple[np.ndarray, ...]:
        """The entry, the letter, and the first and last phoneme offsets that edges cover."""
        owners = lattice.entries[edges]
        first, width = lattice.firsts[owners], phoneme_counts[owners] + 1
        letter, start = np.divmod(lattice.sources[edges] - first, width)
        return owners, letter, start, (lattice.targets[edges] - first) % width

    owners, places, starts, ends = reach(examples)
    letter_of = item_ids(letters[starts_of(letter_counts)[owners] + places].tolist())
    probabilities = _FIRST_GAP_WEIGHT ** np.abs(ends - starts - 1)
    for _ in range(_ROUNDS):
        counts = lattice.expected_counts(probabilities) + np.finfo(float).eps
        probabilities = counts / np.bincount(letter_of, counts)[letter_of]

    used, tokens = np.unique(lattice.labels[lattice.best_paths(probabilities)], return_inverse=True)
    pairs = [
        (entries[entry][0][place], entries[entry][1][start:end])
        for entry, place, start, end in zip(*reach(examples[used]))
    ]
    return Parses(pairs, tokens, letter_counts)


def _edit_lattice(
    letters: np.ndarray, letter_counts: np.ndarray, phonemes: np.ndarray, phoneme_counts: np.ndarray
) -> tuple[Lattice, np.ndarray]:
    """The Wagner-Fischer table of each entry as a graph, and one edge that bears each label."""
    letter_starts, phoneme_starts = starts_of(letter_counts), starts_of(phoneme_counts)
    cells = (letter_counts + 1) * (phoneme_counts + 1)
    firsts = starts_of(cells)
    # A letter may take one phoneme more than its even share, rounded up.
    widest = -(-phoneme_counts // letter_counts) + 1
    sounds = Text(phonemes)

    layers, keys = [], []
    for place in range(letter_counts.max()):
        entry, start = places_of(np.where(letter_counts > place, phoneme_counts + 1, 0))
        row, size = places_of(np.where(start <= place * widest[entry], widest[entry] + 1, 0))
        entry, start = entry[row], start[row]
        left = phoneme_counts[entry] - start - size
        possible = (left >= 0) & (left <= (letter_counts[entry] - place - 1) * widest[entry])
        entry, start, size = entry[possible], start[possible], size[possible]

        width = phoneme_counts[entry] + 1
        source = firsts[entry] + place * width + start
        depth = np.full(len(entry), place + 1)
        layers.append(np.array([entry, source, source + width + size, depth], dtype=np.int32))
        start += phoneme_starts[entry]
        letter = letters[letter_starts[entry] + place]
        keys.append(sounds.hashes(start, start + size) + letter)

    distinct = np.unique(np.concatenate([np.unique(layer) for layer in keys]))
    labels = np.concatenate([distinct.searchsorted(layer) for layer in keys])
    examples = np.zeros(len(distinct), dtype=np.int64)
    examples[labels] = np.arange(len(labels))
    entries, sources, targets, depths = np.concatenate(layers, axis=1)
    return Lattice(firsts, firsts + cells - 1, entries, sources, targets, depths, labels), examples
