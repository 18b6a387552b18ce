"""A first reading of each word as a prefix, its family's stem and a suffix, one family at a time.

The stem is the one that leaves the most usual affixes: love, not lov, for love, loved and loving.
Words are reversed if need be, so that the side which inflects more comes last.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from math import inf, log

import numpy as np
from rapidfuzz.distance import Prefix

from ....arrays import group_sum
from ....reading.word_code import Reading
from ..pairs.changes import WIDTH
from ..search import StemSearch
from ..search.cuts import MIN_STEM

# What it costs a word to respell a letter of its stem; and to lose one with no affix to cause it.
CHANGE_NATS, LOSS_NATS = 1.5, 4
# What tells against a stem that is none of its family's words.
UNSEEN_NATS = 1
# An ending is free if this share of its uses follow a whole word, as s does in walk-s. So that a
# rare ending is not free by chance, each has this many further uses that follow none.
MIN_FREE_SHARE, FEW_USES = 0.2, 20
# A word with no relative may be cut if its count is within this percentile of the others'.
RARE_PERCENTILE = 75


class AffixNats(dict[str, float]):
    """What each affix of one side costs, by how often it is used. An unused one is spelled."""

    def __init__(self, affixes: Iterable[str]) -> None:
        uses = Counter(["", *affixes])
        self.unused = log(uses.total())
        super().__init__({affix: self.unused - log(count) for affix, count in uses.items()})

    def __missing__(self, affix: str) -> float:
        return self.unused + len(affix)


def draft_readings(
    searches: Sequence[StemSearch], family: np.ndarray, both_ends: bool = True
) -> dict[str, Reading]:
    """Every word as it is spelled, in the vocabulary's order. No two families share a stem.

    Without `both_ends`, what a word has at the other end counts as a respelling of its stem.
    """
    search, *opposite = searches
    trie, counts = search.words.trie, search.words.counts
    words, related = trie.words, group_sum(family) > 1
    cut = {word: word[:n] for word, n in zip(words, trie.depth[search.stem].tolist())}
    weight = dict(zip(words, np.log1p(counts / counts.min()).tolist()))
    commonest_first = np.argsort(-counts, kind="stable")
    families = defaultdict(list)
    for index in commonest_first[related[commonest_first]].tolist():
        families[family[index]].append(words[index])
    prefixes = [text[::-1] for each in opposite for text in each.endings()[related]]
    prices = AffixNats(prefixes or [""] * len(words)), AffixNats(search.endings()[related])

    free = _free_endings(search)

    readings, taken = {word: Reading("", word, "") for word in words}, set(words)
    for members in families.values():
        offers = dict.fromkeys(_offers(members, cut))
        stems = [s for s in offers if s in members or s not in taken]
        if len(stems) > 1:
            stems = [s for s in stems if _is_bare(s, members, free)] or stems
        readings.update(zip(members, _cheapest(members, stems, weight, *prices)))
        taken.add(readings[members[0]].stem)

    alone = _keeps_its_cut(search, related, [parts.suffix for parts in readings.values()])
    for word in map(words.__getitem__, commonest_first[alone[commonest_first]].tolist()):
        if (stem := cut[word]) not in taken:
            readings[word] = Reading("", stem, word[len(stem) :])
            taken.add(stem)
    if not both_ends:
        readings |= {
            word: parts._replace(prefix="") for word, parts in readings.items() if parts.prefix
        }
    if search.side == "suffix":
        return readings
    return {word[::-1]: parts.mirrored() for word, parts in readings.items()}


def _cheapest(
    members: Sequence[str], stems: Iterable[str], weight: Mapping[str, float], *prices: AffixNats
) -> list[Reading]:
    """The readings of a family's words, under whichever of `stems` makes them cheapest."""
    least, best = inf, []
    for stem in stems:
        total, readings = weight[members[0]] * UNSEEN_NATS * (stem not in members), []
        for word in members:
            nats, reading = _read(word, stem, *prices)
            total += weight[word] * nats
            if total >= least:
                break
            readings.append(reading)
        else:
            least, best = total, readings
    return best


def _offers(members: Sequence[str], cut: Mapping[str, str]) -> Iterator[str]:
    """The stems worth trying for a family, whose commonest word stands first."""
    first, shortest = members[0], min(members, key=len)
    shared = first[: Prefix.similarity(min(members), max(members))]
    yield shortest
    if not first.startswith(shortest) or cut[first] != shortest:
        yield first
    if len(shared) < MIN_STEM:
        start, _, size = SequenceMatcher(None, first, members[1], False).find_longest_match()
        shared = first[start : start + size]
    if len(shared) >= MIN_STEM:
        yield shared
    cuts = list(map(cut.__getitem__, members))
    usual = sorted(dict.fromkeys(cuts), key=cuts.count, reverse=True)[:2]
    # However many words are like hacerlo and hacerla, hacerl is no stem for hacer.
    yield from (stem for stem in usual if stem == first or not stem.startswith(first))


def _free_endings(search: StemSearch) -> set[str]:
    """Those that often follow a whole word, as English s does and e does not."""
    cuts, trie = search.cuts, search.words.trie
    after_words = np.bincount(cuts.ending, np.isin(cuts.stem, trie.whole))
    share = after_words / (np.bincount(cuts.ending) + FEW_USES)
    return {cuts.endings[ending] for ending in np.flatnonzero(share > MIN_FREE_SHARE)}


def _is_bare(stem: str, members: Sequence[str], free: set[str]) -> bool:
    """Whether a stem has no affix itself, as walks would have as the stem of walk and walked.

    It may not begin with a commoner member, nor lose a free ending in the two commonest.
    """
    start, _, lost_first, lost = _align(members[0], stem)
    lost = max(lost, _align(members[1], stem)[-1])
    return (
        stem == next(filter(stem.startswith, members), stem)
        and (start > 0 or not lost_first)
        and free.isdisjoint(stem[-letters:] for letters in range(1, lost + 1))
    )


def _keeps_its_cut(search: StemSearch, related: np.ndarray, suffixes: Sequence[str]) -> np.ndarray:
    """Whether each word has no relative, and is to be cut where the search cut it.

    Its ending must have stayed the suffix of most words to which the search gave relatives. And it
    must be rare, or else a relative would have turned up: during is no form of dur.
    """
    ending, counts, tested = search.ending, search.words.counts, group_sum(search.stem) > 1
    stayed = search.endings() == np.array(suffixes, object)
    usual = 2 * group_sum(ending, tested * stayed) > group_sum(ending, tested)
    return usual & ~related & rare_words(counts, related)


def rare_words(counts: np.ndarray, related: np.ndarray) -> np.ndarray:
    """Whether each word is so rare that it may lack a relative by chance."""
    highest = np.percentile(counts[related], RARE_PERCENTILE) if related.any() else 0
    # In a list without counts, no word is known to be rare.
    return (counts <= highest) & (counts < counts.max())


def _read(word: str, stem: str, prefixes: AffixNats, suffixes: AffixNats) -> tuple[float, Reading]:
    """The cheapest place to end the base, and its cost: lov-ed or love-d, stopp-ed or stop-ped."""
    if word == stem:
        return prefixes[""] + suffixes[""], Reading("", stem, "")
    start, end, lost_first, lost = _align(word, stem)
    front = prefixes[word[:start]] + lost_first * (CHANGE_NATS if start else LOSS_NATS)
    if end == len(word):
        nats = suffixes[""] + LOSS_NATS * lost + CHANGE_NATS * (word[start:] != stem)
    else:
        doubled = word[end] == stem[-1]
        first = max(end - (not lost), min(start + MIN_STEM, end))
        ends = range(first, min(end + max(lost, doubled) + 1, len(word)))
        nats, aligned = inf, end
        for at in ends:
            changes = max(lost, at - aligned, word[start:at] != stem)
            if (cost := suffixes[word[at:]] + CHANGE_NATS * changes) < nats:
                nats, end = cost, at
    return front + nats, Reading(word[:start], stem, word[end:])


def _align(word: str, stem: str) -> tuple[int, int, int, int]:
    """Where a stem starts and ends in a word, and how many of its first and last letters are lost.

    For love in beloving they are 2, 5, 0 and 1.
    """
    if (start := word.find(stem)) >= 0:
        return start, start + len(stem), 0, 0
    shared = Prefix.similarity(word, stem)
    if 2 * shared < len(stem):
        start, within, size = SequenceMatcher(None, word, stem, False).find_longest_match()
        if size > shared and (not shared or start > within + WIDTH):
            return start, start + size, within, len(stem) - within - size
    # After an inner change, the stem's last letters come back: h-äu-s. But a final letter alone may
    # well be a suffix's: pahoja is no respelled paha.
    for rest in filter(None, (stem[shared + width :] for width in range(WIDTH + 1))):
        at = word.find(rest, shared, shared + WIDTH + len(rest))
        if at >= 0 and (at < len(word) - 1 or len(word) == len(stem)):
            return 0, at + len(rest), 0, 0
    return 0, min(max(shared, MIN_STEM), len(word)), 0, len(stem) - shared
