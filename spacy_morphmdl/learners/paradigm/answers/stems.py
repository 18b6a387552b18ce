"""Gives the constrained families their stems, once the affixes are placed.

Words that no chain of pairs connects, such as go and went, were read as two families, so that each
has its own affixes. Here they get one stem. A family of a kept model gets its old stem back.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ....lexicon.analysis import Segmentation, Side, by_side
from ....lexicon.answers import Pair, same_groups
from ....morphology.model import Morphology
from ....reading.word_code import Reading
from ....words.spelling import composed, decomposed
from ..prepare import PreparedWords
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
        merits[stem] += composed(words.trie.words[word]) in lemmas, 1, words.counts[word]
    return sorted(merits, key=lambda stem: tuple(-merits[stem]))


def moved_words(
    readings: Mapping[str, Reading], prepared: PreparedWords, constraints: Constraints
) -> set[str]:
    """The words whose learned word has lost its kept stem, which only an answer can bring about."""
    stems = [parts.stem for parts in readings.values()]
    moved = {word for word, stem in constraints.kept.items() if stems[word] != decomposed(stem)}
    return {word for word, own in prepared.word_ids().items() if own in moved}


def with_kept_words(
    found: Mapping[str, Segmentation], kept: Morphology, moved: set[str], side: Side
) -> dict[str, Segmentation]:
    """The kept model's own segmentations, but for the words that an answer `moved`."""
    words = dict(found)
    for word, parts in kept.segmentations.items():
        if word not in moved:
            affix, opposite = by_side(*by_side(parts.affix, parts.opposite, kept.side), side)
            words[word] = parts._replace(affix=affix, opposite=opposite)
    return words


def with_answered_spellings(
    found: Mapping[str, Segmentation], pairs: Mapping[Pair, bool], counts: Mapping[str, int]
) -> dict[str, Segmentation]:
    """Make the answers hold for words that were learned as another word, too.

    Russian всё is learned as its variant все, and it's as it. If such a word is apart from that
    other, it is left whole.
    """
    words, groups = dict(found), same_groups(pairs)

    def give(stem: str, group: Sequence[str]) -> None:
        for word in group:
            if words[word].stem != stem:
                whole = Segmentation(stem, "", (word,))
                words[word] = whole if word == stem else words[word]._replace(stem=stem)

    for word in sorted(groups, key=lambda word: (len(word), -counts[word], word)):
        give(words[word].stem, groups[word])
    for pair, is_same in sorted(pairs.items()):
        if not is_same and (stem := words[pair[0]].stem) == words[pair[1]].stem:
            mover = max(pair, key=lambda x: (stem not in groups[x], len(x), -counts[x]))
            give(mover, groups[mover])
    return words


def with_kept_paradigms(morphology: Morphology, kept: Morphology) -> Morphology:
    """Each stem of the kept model keeps its paradigm's name, though it may have gained forms."""
    paradigms = dict(morphology.paradigms)
    stems = [stem for stem in kept.families if stem in morphology.families]
    words = [kept.families[stem][0] for stem in stems]
    for stem, old, new in zip(stems, kept.analyze_all(words), morphology.analyze_all(words)):
        if old.paradigm and (old.paradigm != new.paradigm or new.stem != stem):
            paradigms[stem] = old.paradigm
    return replace(morphology, paradigms=paradigms)
