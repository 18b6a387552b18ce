"""Gives the constrained families their stems, once the affixes are placed.

Words that no chain of pairs connects, such as go and went, were read as two families, so that each
has its own affixes. Here they get one stem. A family of a kept model gets its old stem back.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from ....reading.word_code import Reading
from ....words.spelling import decomposed
from ..vocabulary import Vocabulary
from .constraints import Constraints, Group


def name_families(
    readings: Sequence[Reading], family: np.ndarray, words: Vocabulary, constraints: Constraints
) -> list[Reading]:
    """The readings, with one stem for each constrained family. Those that are apart share none."""
    if not (groups := constraints.families(family)):
        return list(readings)
    texts = words.trie.words
    heirs = _heirs(groups, words, constraints)
    spelled_by = {texts[word]: group for group in groups.values() for word in group.words}
    holders: dict[str, list[Group]] = defaultdict(list)

    def is_free(stem: str, group: Group) -> bool:
        """A word is kept as the stem of its own family, which may have no other."""
        owner = spelled_by.get(stem, group)
        if owner is not group and group.was_answered_apart(owner):
            return False
        return not any(group.must_stay_apart(holder) for holder in holders[stem])

    stem_of: dict[int, str] = {}
    renamed: dict[str, str] = {}
    for own in sorted(groups, key=lambda own: own not in heirs):
        group, members = groups[own], sorted(groups[own].words)
        placed = _placed_stems(members, readings, words, group.lemmas)
        offers = [*heirs.get(own, ()), *placed, *map(texts.__getitem__, members)]
        stem = stem_of[own] = next((x for x in offers if is_free(x, group)), texts[own])
        holders[stem].append(group)
        # Another family may have joined this one when the affixes were placed, and follows it.
        for old in placed:
            renamed.setdefault(old, stem)

    found = []
    for text, own, parts in zip(texts, family.tolist(), readings):
        stem = stem_of.get(own) or renamed.get(parts.stem, parts.stem)
        found.append(Reading("", stem, "") if text == stem else parts._replace(stem=stem))
    return found


def _heirs(
    groups: Mapping[int, Group], words: Vocabulary, constraints: Constraints
) -> dict[int, list[str]]:
    """The kept stems that each family may inherit, the one with most words first.

    If an answer divided a kept family, the part with the stem itself, or else the largest, does.
    """
    shares: Counter[tuple[int, str]] = Counter()
    for own, group in groups.items():
        shares.update(
            (own, constraints.kept[w]) for w in sorted(group.words) if w in constraints.kept
        )
    texts, heir_of = words.trie.words, {}
    spelled_by = {texts[word]: own for own, group in groups.items() for word in group.words}
    for (own, stem), _ in shares.most_common():
        if stem not in heir_of or spelled_by.get(decomposed(stem)) == own:
            heir_of[stem] = own
    heirs = defaultdict(list)
    for (own, stem), _ in shares.most_common():
        if heir_of[stem] == own:
            heirs[own].append(decomposed(stem))
    return heirs


def _placed_stems(
    members: Sequence[int], readings: Sequence[Reading], words: Vocabulary, lemmas: set[str]
) -> list[str]:
    """The stems that a family's words were given: its lemma's first, then by words and tokens."""
    stems = [readings[word].stem for word in members]
    if len(set(stems)) == 1:
        return stems[:1]
    merits = {stem: np.zeros(3) for stem in stems}
    for word, stem in zip(members, stems):
        merits[stem] += words.trie.words[word] in lemmas, 1, words.counts[word]
    return sorted(merits, key=lambda stem: tuple(-merits[stem]))
