"""Invented stems, and counts for families built on them."""

import random
from itertools import product

STEMS = random.Random(1).sample(
    ["".join(letters) for letters in product(*["bdfgklmnprstvz", "aiou"] * 2, "bfhlmnprvz")], 900
)


def counts_of(families):
    """Zipfian counts, with the forms of one stem about as frequent as each other."""
    rng = random.Random(0)
    families = rng.sample(families, len(families))
    return {
        word: 1 + int(rng.uniform(1000, 3000) / rank)
        for rank, family in enumerate(families, 1)
        for word in family
    }


def share_whole(morphology, families):
    """The share of the families that have one stem, and have it to themselves."""
    found = {frozenset(words) for words in morphology.families.values()}
    return sum(frozenset(family) in found for family in families) / len(families)
