"""A small invented language whose morphology is known, as word counts and as running text.

Nouns follow an article and take NOUN_SUFFIXES; verbs follow a pronoun and take VERB_SUFFIXES;
adjectives stand before a noun. So each suffix has a syntax of its own.
"""

import random
from itertools import product

from spacy_morphmdl import Morphology, Segmentation

# conftest.py registers `gold_morphology` under this name.
GOLD_LEARNER = "tests.gold.v1"
GOLD_CONFIG = {"learner": {"@misc": GOLD_LEARNER}}

NOUN_SUFFIXES = ("", "im", "ots")
VERB_SUFFIXES = ("", "ad", "ek", "ung")
ADJECTIVE_SUFFIXES = ("", "yl")
NOUN_SIGNATURE = "NULL.im.ots"
VERB_SIGNATURE = "NULL.ad.ek.ung"

# The little word that goes with each suffix.
ARTICLES = dict(zip(NOUN_SUFFIXES, ("le", "lo", "li")))
PRONOUNS = dict(zip(VERB_SUFFIXES, ("mi", "tu", "vo", "nu")))

_shapes = product("bdfgklmnprstvz", "aeiou", "bdfgklmnprstvz", "aeiou", "bfhlnprvxz")
_stems = random.Random(0).sample(["".join(letters) for letters in _shapes], 130)
NOUNS, VERBS, ADJECTIVES = _stems[:50], _stems[50:100], _stems[100:120]
# In no corpus below.
UNSEEN_STEMS = _stems[120:]

_CLASSES = ((NOUNS, NOUN_SUFFIXES), (VERBS, VERB_SUFFIXES), (ADJECTIVES, ADJECTIVE_SUFFIXES))
# Each inflected word's stem and suffix.
GOLD = {
    stem + suffix: (stem, suffix)
    for stems, suffixes in _CLASSES
    for stem in stems
    for suffix in suffixes
}


def word_counts():
    """Every word of the language, with counts that fall with the rank of its stem."""
    counts = dict.fromkeys([*ARTICLES.values(), *PRONOUNS.values()], 500)
    for stems, suffixes in _CLASSES:
        for rank, stem in enumerate(stems, 1):
            counts.update({stem + suffix: 2 + 60 // rank for suffix in suffixes})
    return counts


def sentences(count=1500, seed=0):
    """Sentences like "Tu vinoxad lo kafalyl nebuvim." The first 200 hold each noun and verb."""
    rng = random.Random(seed)
    nouns, verbs = list(product(NOUNS, NOUN_SUFFIXES)), list(product(VERBS, VERB_SUFFIXES))
    texts = []
    for number in range(count):
        verb, tense = verbs[number] if number < len(verbs) else rng.choice(verbs)
        noun, case = nouns[number] if number < len(nouns) else rng.choice(nouns)
        words = [PRONOUNS[tense], verb + tense, ARTICLES[case], noun + case]
        if rng.random() < 0.4:
            words.insert(3, rng.choice(ADJECTIVES) + rng.choice(ADJECTIVE_SUFFIXES))
        texts.append(" ".join(words).capitalize() + ".")
    return texts


def gold_morphology(counts):
    """A learner that knows the answer, for tests of everything but the learners."""
    segmentations = {word: Segmentation(*GOLD.get(word, (word, ""))) for word in counts}
    return Morphology(segmentations, counts=dict(counts))
