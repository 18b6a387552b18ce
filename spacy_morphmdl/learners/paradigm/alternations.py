"""Finds spelling rules, and the first words to read with them."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from ...arrays import best_of, number, spans, spread
from ...bits import backed_off
from ..trie import Trie
from .code import ParadigmCode, StemTable
from .cuts import Cuts
from .edits import REACH, Edit, Window, window

# A frame that more stems share is a crowded corner of the alphabet, not a family.
MAX_FRAME = 20
MIN_PAIRS = 3
LARGE_FAMILY = 7
# Two bases of one stem almost never show the same ending.
CLASH_NATS = 12
# No single pair can make a rule.
MAX_PAIR_NATS = 5
# An edit is a rule if it saves this much and joins this share of its pairs, or saves much more.
RULE_NATS, RULE_SHARE, SURE_RULE_NATS = 8, 0.35, 25
# A respelling must suit most stems that it concerns, by a margin of some share of all stems.
RESPELL_SLACK_NATS, RESPELL_SHARE, RESPELL_CLASS = 1.5, 0.7, 0.013
# A letter that is added to bare stems (cat-s) this much more often than dropped is an ending.
ENDING_ODDS = 2


class Proposal(NamedTuple):
    """Edits, and plain entries whose base should count as the edited form of another stem."""

    edits: list[Edit]
    entries: np.ndarray
    stems: np.ndarray


def related_stems(code: ParadigmCode, chosen: np.ndarray, settled: np.ndarray) -> Proposal:
    """Edits that relate pairs of stems whose endings complete each other (stop, stopp).

    The `settled` bases have their stem already.
    """
    cuts, lexicon = code.cuts, StemTable.of(code.cuts, chosen)
    # Stems so short that they are free to list have neighbours by chance.
    stems = lexicon.stems[code.listing_nats[lexicon.stems] > -1]
    pairs = _near_pairs(cuts.trie, stems)
    # Two new letters at the end are a suffix (reali-ty), unless large families swap them (saqu).
    kept, old, new = pairs[2:]
    large = lexicon.sizes[np.searchsorted(lexicon.stems, pairs[:2])].sum(0) >= LARGE_FAMILY
    pairs = pairs[:, (kept > 0) | (new <= cuts.trie.alphabet) | (old > 0) & large]
    pairs = pairs[:, spread(number(*pairs[2:])) >= MIN_PAIRS]
    kind = number(*pairs[2:])
    rows = np.searchsorted(lexicon.stems, pairs[:2])
    odds = np.exp(np.minimum(_join_nats(code, lexicon, rows, kind), MAX_PAIR_NATS))

    # Each edit's pairs are a mixture of true ones and accidents, in a share found by EM.
    share = np.full(len(kind), 0.5)
    for _ in range(20):
        true = share * odds / (share * odds + 1 - share)
        share = spread(kind, true) / (spread(kind) + 1)
    saved = spread(kind, np.log(share * odds + 1 - share))
    joined = (true > 0.5) & ((saved > SURE_RULE_NATS) | (saved > RULE_NATS) & (share > RULE_SHARE))

    # The stem is the side that stands as a word more often, or failing that the larger one.
    claim = 1000 * lexicon.shows[:, [0]].toarray().ravel() + lexicon.sizes
    flip = spread(kind, joined * (claim[rows[1]] - claim[rows[0]])) > 0
    pairs = np.where(flip, pairs[[1, 0, 2, 4, 3]], pairs)[:, joined]
    edits: Counter[Edit] = Counter()
    owner, taken = np.zeros(len(cuts.trie), np.int64), set(settled.tolist())
    for stem, base, *edit in pairs[:, np.argsort(-saved[joined], kind="stable")].T.tolist():
        # A pair that a better edit has explained counts against this one.
        free = base not in taken and not owner[stem]
        edits[Edit(*edit)] += 1 if free else -1
        if free:
            owner[base] = stem
            taken |= {stem, base}
    entries = chosen[owner[cuts.stem[chosen]] > 0]
    return Proposal(list(+edits), entries, owner[cuts.stem[entries]])


def respellings(code: ParadigmCode, chosen: np.ndarray, allowed: np.ndarray) -> Proposal:
    """Edits that turn a paradigm into another, by taking a stem's shortest word for the stem.

    So lov with e.ed.es.ing becomes love with NULL.ed.ing.s, and bur with ied.y becomes bury.
    """
    cuts, trie = code.cuts, code.cuts.trie
    old_stem = cuts.stem[chosen]
    shortest = best_of(old_stem, -trie.lengths - 1 / (1 + cuts.words.counts))
    several = spread(old_stem)[shortest] > 1
    shortest = shortest[several & (trie.lengths[shortest] <= trie.depth[old_stem[shortest]] + 1)]
    new_stem = np.zeros(len(trie), np.int64)
    new_stem[old_stem[shortest]] = trie.whole[shortest]
    target = new_stem[old_stem][cuts.word]

    # Each word takes the commonest ending that leaves the new stem, give or take its last letter.
    head, letter = trie.parent[cuts.base], trie.letter[cuts.base]
    same, dropped = cuts.base == target, cuts.base == trie.parent[target]
    dropped &= cuts.base == old_stem[cuts.word]
    changed = (head == trie.parent[target]) & (head == old_stem[cuts.word]) & ~same
    doubled = (head == target) & (letter == trie.letter[target])
    fits = same | (dropped | changed | doubled) & (cuts.ending > 0)
    entries = np.flatnonzero(fits & (target > 0) & allowed)
    appeal = np.where(cuts.ending[entries], code.lexicon.ending_shares[cuts.ending[entries]], 1)
    entries = entries[best_of(cuts.word[entries], appeal)]

    row = number(old_stem[cuts.word[entries]])
    before, after = cuts.shows(row, chosen[cuts.word[entries]]), cuts.shows(row, entries)
    loss = code.set_nats(after.minimum(1)) - code.set_nats(before)
    suits = (loss < RESPELL_SLACK_NATS) & (np.diff(after.indptr) == np.diff(before.indptr))

    old = np.where(doubled, 0, trie.letter[target])[entries]
    new = np.select([doubled, changed], [trie.alphabet, letter])[entries]
    edited = ~same[entries]
    added = _letters_added(cuts, chosen, allowed)
    edits, respelled = [], np.zeros(len(suits), bool)
    for letters in np.unique(np.stack([old, new], 1)[edited], axis=0).tolist():
        rows = np.unique(row[edited & (old == letters[0]) & (new == letters[1])])
        margin = suits[rows].sum() - (~suits[rows]).sum()
        large = margin >= max(RESPELL_CLASS * several.sum(), 2 * MIN_PAIRS)
        drops_ending = not letters[1] and added[letters[0]] > ENDING_ODDS * suits[rows].sum()
        if large and not drops_ending and suits[rows].mean() >= RESPELL_SHARE:
            edits.append(Edit(0, *letters))
            respelled[rows] = suits[rows]
    entries = entries[respelled[row]]
    return Proposal(edits, entries, target[entries])


def absorbed(cuts: Cuts, chosen: np.ndarray, respelled: Proposal) -> np.ndarray:
    """Whether respelling takes each ending into most of its stems, as it does the e of lov-e."""
    ending, in_family = cuts.ending[chosen], spread(cuts.stem[chosen]) > 1
    bare = cuts.word[respelled.entries[cuts.ending[respelled.entries] == 0]]
    lost = np.bincount(ending[bare], minlength=len(cuts.endings))
    lost[0] = 0
    return 2 * lost > np.bincount(ending, in_family, len(cuts.endings))


def adopt(cuts: Cuts, chosen: np.ndarray, proposal: Proposal) -> np.ndarray:
    """Read the proposal's words with its stems, where `cuts` can and the ending is free."""
    wanted = np.zeros((2, len(chosen)), np.int64)
    wanted[:, cuts.word[proposal.entries]] = cuts.base[proposal.entries], proposal.stems
    found = np.flatnonzero(
        (cuts.base == wanted[0, cuts.word]) & (cuts.stem == wanted[1, cuts.word])
    )
    new = chosen.copy()
    new[cuts.word[found]] = found
    while (clash := (spread(number(cuts.stem[new], cuts.ending[new])) > 1) & (new != chosen)).any():
        new[clash] = chosen[clash]
    return new


def _letters_added(cuts: Cuts, chosen: np.ndarray, allowed: np.ndarray) -> np.ndarray:
    """How often each letter is the whole ending of a stem that also stands bare."""
    trie, stem = cuts.trie, cuts.stem[chosen]
    on_bare = np.isin(stem, stem[cuts.ending[chosen] == 0]) & allowed[chosen]
    one_letter = trie.parent[trie.whole] == stem
    return np.bincount(trie.letter[trie.whole[on_bare & one_letter]], minlength=trie.alphabet)


def _near_pairs(trie: Trie, stems: np.ndarray) -> np.ndarray:
    """Columns of two stems that one edit relates, and that edit's three numbers."""
    found = []
    for kept in range(REACH + 1):
        windows = [window(trie, stems, kept, width) for width in range(REACH + 1)]
        columns = np.concatenate(windows, axis=1)
        opened = Window(*columns[:, np.lexsort((columns[2], columns[1]))])
        end = np.searchsorted(opened.frame, opened.frame, "right")
        index = np.arange(len(end))
        later = np.where(spread(end) <= MAX_FRAME, end - index - 1, 0)
        a, b = np.repeat(index, later), spans(index + 1, later)
        # A pair is listed under its smallest edit only.
        least = (opened.first[a] != opened.first[b]) & (opened.last[a] != opened.last[b])
        a, b = a[least], b[least]
        found.append(
            [opened.stem[a], opened.stem[b], 0 * a + kept, opened.middle[a], opened.middle[b]]
        )
    return np.concatenate(found, axis=1)


def _join_nats(
    code: ParadigmCode, lexicon: StemTable, rows: np.ndarray, kind: np.ndarray
) -> np.ndarray:
    """What coding each pair's endings as one set saves, less saying which base each goes with.

    The spelling that a join saves is left out: derived words would save it too.
    """
    first, second = lexicon.shows[rows[0]], lexicon.shows[rows[1]]
    apart = code.set_nats(lexicon.shows)[rows].sum(0)
    saved = apart - code.set_nats(first.maximum(second)) - CLASH_NATS * (first * second).sum(1)

    pair, ending = np.concatenate([first.nonzero(), second.nonzero()], axis=1).astype(np.int64)
    side = np.repeat([0, 1], [first.nnz, second.nnz])
    chance = np.full(len(pair), 0.5)
    for detail in (code.cuts.onsets(1)[ending], ending):
        context = number(kind[pair], detail)
        own = number(pair, context)  # a pair is no evidence for itself
        alike = spread(2 * context + side) - spread(2 * own + side)
        chance = backed_off(alike, spread(context) - spread(own), chance, 2)
    return saved + np.bincount(pair, np.log(chance))
