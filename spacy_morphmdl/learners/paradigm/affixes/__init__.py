"""Places the affixes of the whole vocabulary together, by description length.

draft.py first reads each family alone, and the morph votes score every place in its words. Here
each family takes the stem, and each word the edge, that cost least (options.py lists them):

    cost = -log P(affix) - log P(respelling | its context) - the vote for a cut at the edge

Both probabilities are estimated from the other words' choices, and all choose again. So a suffix
that few words need, such as the t of stronger + t, gives way to a common one.
"""

from collections.abc import Sequence

import numpy as np
from scipy.special import expit

from ....arrays import best_of, firsts, group_max, group_sum, item_ids
from ....bits import backed_off
from ....lexicon.analysis import Side
from ....reading.word_code import Reading
from ..judge import PairScores
from ..morphs.places import Places
from ..vocabulary import Vocabulary
from .options import NO_AFFIX, NO_FAMILY, Edges, Options, Stems

# How often all the families choose.
ROUNDS = 3
# A vote counts this many times, and its log odds up to this much: any likely cut is as good.
VOTE_WEIGHT, MAX_VOTE = 2, 1
# In the first round, a place counts towards its affix by this share of its chance to be a cut.
FIRST_SHARE = 0.3
# What a new respelling costs, and each letter by which it changes the stem's length.
NEW_RULE_NATS, LETTER_NATS = 3, 2.5
# What each replaced letter costs in addition, if the word has no affix that could have caused it.
NO_AFFIX_NATS = 5
# A known respelling costs this much more than its rate says.
RULE_NATS = 0.5
# And this much for each letter that it adds, or drops after the first. Otherwise a rule could stand
# in for a suffix: it would make centurie-s of century, and strong-est of the stem stronger.
EXTRA_LETTER_NATS = 4
# The pseudo-count that smooths a rule's rate towards that of its change before any affix.
RULE_BACKOFF = 5
# An affix is bound if less than this share of its uses follow a whole word. To drop letters before
# it then costs this weight times the log of how many times less.
FREE_SHARE, BOUND_WEIGHT = 0.45, 3
# A stem seldom loses letters that are themselves a suffix. If more than this share of the words
# that may end in them have that suffix, losing them costs this weight times the excess.
SUFFIX_SHARE, LOST_SUFFIX_WEIGHT = 0.2, 6
# What a stem costs if it is no word, times the log count of its family's commonest word. A common
# word would have shown its bare stem, so during is no form of dur.
NON_WORD_NATS = 0.6
# What a word with no relative gains by a cut, since a stem is shorter to spell than the word.
SINGLETON_BONUS_NATS = 1
# A family joins another if the nats that this saves, and the judge's log odds for their best pair,
# add up to more than this.
MIN_JOIN_NATS = 1
# Only a pair with at least these log odds can lead to such a join.
MIN_PAIR_NATS = -2


def place_affixes(
    places: Places, votes: np.ndarray, sides: Sequence[Side], scores: PairScores
) -> list[Reading]:
    """A reading of each word, from the draft's in `places`. Families with one stem have joined."""
    readings = list(places.readings)
    for side in sides:
        turned = readings if side == "suffix" else [*map(Reading.mirrored, readings)]
        words = places.words.oriented(side)
        turned = _place_suffixes(words, turned, places.by_letter(votes, side), scores)
        readings = turned if side == "suffix" else [*map(Reading.mirrored, turned)]
    return readings


def _place_suffixes(
    words: Vocabulary, draft: list[Reading], votes: np.ndarray, scores: PairScores
) -> list[Reading]:
    family = item_ids(parts.stem for parts in draft)
    edges = Edges(words, family, draft, votes)
    if not edges.related.any():
        return draft
    nearest, pair_nats = _nearest_families(family, scores, words.trie.lengths)
    stems = Stems(words, family, draft, edges, nearest)
    options = Options(family, edges, stems)
    best, stem_nats, regular = _price_stems(group_max(family, words.counts), edges, stems, options)
    chosen = _final_stems(family, stems, stem_nats, regular, nearest, pair_nats)

    readings, texts = list(draft), words.trie.words
    best = best[chosen[options.stem[best]]]
    edge, source = options.edge[best], stems.edge[options.stem[best]]
    changed = ~edges.is_draft[edge] | (stems.drafted_by != stems.family)[options.stem[best]]
    columns = edges.word[edge], edges.length[edge], edges.word[source], edges.base_length[source]
    for word, length, other, size in np.stack(columns, 1)[changed].tolist():
        suffix = texts[word][len(texts[word]) - length :]
        readings[word] = Reading(draft[word].prefix, edges.texts[other][:size], suffix)
    return readings


def _price_stems(
    top_count: np.ndarray, edges: Edges, stems: Stems, options: Options
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Three arrays: each word's cheapest option under each stem of its family, the summed cost of
    those options for each stem, and how many of them are regular for each stem.

    A regular option has an affix, and no respelling but a common one.
    top_count[word] is the count of the commonest word of its family.
    """
    has_affix, related = edges.length > 0, edges.related[edges.word]
    vote_nats = -VOTE_WEIGHT * np.minimum(edges.vote, MAX_VOTE) * has_affix
    non_word = NON_WORD_NATS * np.log1p(top_count[edges.word[stems.edge]])
    is_new = ~(stems.is_word | stems.is_taken)
    own_nats = np.where(related[stems.edge], non_word, -SINGLETON_BONUS_NATS) * is_new
    # Only words with relatives are evidence for an affix or a rule. But the first round takes the
    # votes of all words, so that quick-ly, which has none, speaks for happi-ly against happ-ily.
    uses = related * edges.is_draft + FIRST_SHARE * expit(edges.vote) * has_affix
    drafted = (stems.drafted_by == stems.family)[options.stem]
    in_use = np.flatnonzero((related & edges.is_draft)[options.edge] & drafted)
    weight = edges.weight[edges.word]
    bound_nats = _bound_nats(edges)[options.edge] * options.respellings.drops[options.rule]
    # A word that is its own stem has no affix, though a rule could drop letters to add them again.
    is_stem = edges.word[options.edge] == edges.word_of_base[stems.edge][options.stem]
    bound_nats[is_stem & has_affix[options.edge]] = np.inf
    for _ in range(ROUNDS):
        rule_nats = _respelling_nats(options, in_use) + _lost_suffix_nats(edges, options, uses)
        # A large vocabulary has millions of options, so their one array is changed in place.
        nats = rule_nats[options.rule]
        nats += bound_nats
        is_common = nats < NEW_RULE_NATS
        nats += (_affix_nats(edges, uses) + vote_nats)[options.edge]
        nats *= -1
        best = best_of(options.word_and_stem, nats)
        nats = -weight[options.edge[best]] * nats[best]
        stem_nats = own_nats + np.bincount(options.stem[best], nats, len(own_nats))
        chosen = _mask(_best_free(stems, stem_nats), len(stem_nats))
        in_use = best[chosen[options.stem[best]] & related[options.edge[best]]]
        uses = np.bincount(options.edge[in_use], minlength=len(uses))
    regular = has_affix[options.edge] & is_common
    return best, stem_nats, np.bincount(options.stem[best], regular[best], len(stem_nats))


def _affix_nats(edges: Edges, uses: np.ndarray) -> np.ndarray:
    """By edge, from the other edges' `uses`. An affix that no other word has is spelled."""
    others = np.maximum(np.bincount(edges.affix, uses)[edges.affix] - uses, 0)
    return np.log(uses.sum() / (others + np.exp(-edges.length)))


def _bound_nats(edges: Edges) -> np.ndarray:
    """By edge: what it costs a stem to drop letters before this affix.

    English ed often follows a whole word, so lov-ed is love with a letter dropped. Spanish as
    seldom does. It takes the place of another suffix, so gat-as has the stem gat, and not gato.
    """
    chance = expit(edges.vote) * edges.related[edges.word] * (edges.length > 0)
    after_word = np.bincount(edges.affix, chance * (edges.family_of_base != NO_FAMILY))
    share = backed_off(after_word, np.bincount(edges.affix, chance), FREE_SHARE, RULE_BACKOFF)
    return BOUND_WEIGHT * np.log(FREE_SHARE / share).clip(0)[edges.affix]


def _lost_suffix_nats(edges: Edges, options: Options, uses: np.ndarray) -> np.ndarray:
    """By rule: what it costs to lose letters that are a usual suffix, as the t of German lernt."""
    offered = np.bincount(edges.affix, edges.related[edges.word])
    share = np.bincount(edges.affix, uses) / (offered + RULE_BACKOFF)
    nats = LOST_SUFFIX_WEIGHT * (share - SUFFIX_SHARE).clip(0)
    return np.where(options.lost_affix == NO_AFFIX, 0, nats[options.lost_affix])


def _respelling_nats(options: Options, in_use: np.ndarray) -> np.ndarray:
    """By rule: as a new one, or if that is less, by its rate among the options `in_use`."""
    last_letter, _, _, replaced, growth, doubles, _ = options.respellings
    new = NEW_RULE_NATS + LETTER_NATS * abs(growth) + NO_AFFIX_NATS * replaced * ~options.has_affix
    own = np.bincount(options.rule[in_use], minlength=len(new))

    # A rule's first use is no evidence for it.
    anywhere = (group_sum(options.change, own) - 1).clip(0) / (
        group_sum(last_letter, own) + RULE_BACKOFF
    )
    rate = backed_off((own - 1).clip(0), group_sum(options.context, own), anywhere, RULE_BACKOFF)
    rate = np.maximum(rate * options.has_affix, 1e-9)
    extra = np.maximum(growth * ~doubles, -growth - 1).clip(0)
    known = RULE_NATS - np.log(rate) + EXTRA_LETTER_NATS * extra
    return np.minimum(new, known) * (replaced > 0)


def _best_free(stems: Stems, nats: np.ndarray) -> np.ndarray:
    """The cheapest stem that is not taken, for each family that has one."""
    free = np.flatnonzero(~stems.is_taken)
    return free[best_of(stems.family[free], -nats[free])]


def _final_stems(
    family: np.ndarray,
    stems: Stems,
    nats: np.ndarray,
    regular: np.ndarray,
    nearest: np.ndarray,
    pair_nats: np.ndarray,
) -> np.ndarray:
    """Whether each stem is chosen. A family with none keeps the draft's readings."""
    free = _best_free(stems, nats)
    # Of two families that want the same new stem, the first gets it.
    chosen = free[firsts(stems.spelling[free])]

    # Triage (Goldsmith 2001, §6): a family that is costly alone is likely part of a larger one.
    # Stronger and strongest are cheaper as forms of strong than under any stem of their own.
    borrowed = np.flatnonzero(stems.is_taken & (stems.drafted_by == nearest[stems.family]))
    own, other = stems.family[borrowed], stems.drafted_by[borrowed]
    alone = np.bincount(stems.family[chosen], nats[chosen], len(nearest))[own]
    # Joining also saves listing the family's own signature, priced as two more of its words.
    size = np.bincount(family)[own]
    saved = alone * (1 + 2 / size) - nats[borrowed]
    joins = (other != NO_FAMILY) & (pair_nats[own] + saved > MIN_JOIN_NATS)
    # Half of its words must be regular forms of that stem, so has and had cannot join his.
    joins &= 2 * regular[borrowed] >= size
    # The other family must keep its stem, so it may neither take a new one nor join a third.
    renamed = stems.family[chosen[stems.drafted_by[chosen] == NO_FAMILY]]
    joins &= ~np.isin(other, np.append(renamed, own[joins]))
    chosen = chosen[~np.isin(stems.family[chosen], own[joins])]
    return _mask(np.append(chosen, borrowed[joins]), len(nats))


def _nearest_families(
    family: np.ndarray, scores: PairScores, lengths: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """For each family of several words: the other family of its likeliest pair, and its log odds.

    The other must have a shorter word, so larger and largest get large and not largely. A family
    with no such pair gets NO_FAMILY.
    """
    ends = family[[scores.one, scores.other]]
    apart = (ends[0] != ends[1]) & (scores.nats > MIN_PAIR_NATS)
    own, other = ends[:, apart].ravel(), ends[::-1, apart].ravel()
    nats = np.tile(scores.nats[apart], 2).astype(float)
    shortest = np.full(len(family), lengths.max())
    np.minimum.at(shortest, family, lengths)
    usable = np.flatnonzero((np.bincount(family)[own] > 1) & (shortest[other] < shortest[own]))
    best = usable[best_of(own[usable], nats[usable])]
    nearest, pair_nats = np.full(len(family), NO_FAMILY), np.zeros(len(family))
    nearest[own[best]], pair_nats[own[best]] = other[best], nats[best]
    return nearest, pair_nats


def _mask(indices: np.ndarray, size: int) -> np.ndarray:
    return np.bincount(indices, minlength=size) > 0
