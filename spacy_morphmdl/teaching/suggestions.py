"""Which words to label next: a greedy cover of the features that are common in the corpus.

A feature is a morph, the letters around a cut, or a word's first or last letters. Once walked is
chosen, the morph ed is worth less, so that walking is likelier to come next than talked.
"""

import heapq
from collections import Counter
from collections.abc import Collection, Iterable, Iterator

from ..lexicon.answers import answer_name
from ..morphology.model import Morphology
from ..words.forms import cuts_of

# A feature keeps this share of its value each time that a labelled or chosen word has it.
DECAY = 0.4
# A rarer word is more often misspelled or foreign, and slow to label.
COMMONEST_WORDS = 30_000
# How many first or last characters make a feature, counting the mark of the word's end.
END_SIZES = (3, 4, 5)


def most_informative(
    morphology: Morphology, labelled: Collection[str], among: Iterable[str] | None = None
) -> Iterator[str]:
    """Unlabelled words, each with the most valuable features given the words before it."""
    common = commonest(morphology)[:COMMONEST_WORDS]
    pool = [word for word in (common if among is None else among) if word not in labelled]
    features = {word: _features(morphology, word) for word in (*common, *pool, *labelled)}
    uses = Counter(feature for word in common for feature in features[word])
    value = {
        feature: uses[feature] ** 0.5 * (uses[feature] > 1)
        for each in features.values()
        for feature in each
    }

    def discount(word: str) -> None:
        for feature in features[word]:
            value[feature] *= DECAY

    def gain(word: str) -> float:
        return sum(map(value.__getitem__, features[word]))

    for word in labelled:
        discount(word)
    # Lazy greedy search: gains only fall, so a word that is first with a fresh gain is the best.
    queue = sorted((-gain(word), word) for word in pool)
    while queue:
        stale, word = queue[0]
        if gain(word) < -stale:
            heapq.heapreplace(queue, (-gain(word), word))
        else:
            discount(heapq.heappop(queue)[1])
            yield word


def open_questions(morphology: Morphology) -> list[tuple[str, str, str]]:
    """The model's questions about pairs, each with its own answer. An override settles a word."""
    return [
        (one, other, answer_name(morphology.segment(one).stem == morphology.segment(other).stem))
        for one, other in morphology.questions
        if one not in morphology.overrides and other not in morphology.overrides
    ]


def commonest(morphology: Morphology) -> list[str]:
    return sorted(morphology.segmentations, key=morphology.count, reverse=True)


def _features(morphology: Morphology, word: str) -> list[str]:
    """A word's learned morphs, the letters around its cuts, and its first and last letters."""
    marked, morphs = f"<{word}>", morphology.segment(word).morphs
    contexts = [f"{marked[at - 1 : at + 1]}|{marked[at + 1 : at + 3]}" for at in cuts_of(morphs)]
    ends = [end for size in END_SIZES for end in (marked[:size], marked[-size:])]
    return list(dict.fromkeys([*morphs, *contexts, *ends]))
