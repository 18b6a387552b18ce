"""The lemmas that a word might have.

From the label talossa → talo, the word autossa gets the candidate auto by the change (ssa, "").
The word itself, the head of its family and its labelled relatives' lemmas are candidates too.
"""

import re
from math import inf, log

from ..words.forms import is_word
from ..words.spelling import composed, decomposed
from .edges import Move
from .precedents import LEMMA_TAIL, Precedents
from .rewrites import bare

# How many rewritten words are kept, and how many nats one may be behind the best.
KEPT, MARGIN = 10, 6.0
# In nats: what a rewritten word gains if the corpus has it, if a label has it, and for staying.
OCCURS, LABELLED, STAYS = 2.5, 4.5, 1.0
# How many changes of the start are tried, and the log chance that one needs.
FRONTS, LEAST_FRONT = 6, -4.5
# Where fewer labels than this keep their start, any start may come off, if a word is then left.
FEW_PREFIXES, LONGEST_PREFIX = 0.9, 8
# How many changes are tried again on the best rewritten word, and what inventing one then costs.
SECOND_CHANGES, INVENTED_TWICE = 3, 2.0
RELATIVES = 3

_CONNECTOR = re.compile("['-]")
_LOOSE_JAMO = re.compile("[\u1100-\u11ff]")


def first_part(word: str) -> str:
    """What stands before an apostrophe or a hyphen, or else the word."""
    return word if word.isalpha() else _CONNECTOR.split(word)[0]


def candidates_of(word: str, stem: str, shown: Precedents) -> dict[str, float]:
    """The word first. Each has a rough score, which is 0 for the best and at least -MARGIN."""
    scores = _rewritten(word, shown)
    _rewrite_again(word, scores, shown)
    likeliest = sorted(scores, key=scores.__getitem__, reverse=True)[:KEPT]
    best = scores[likeliest[0]]
    made = [x for x in likeliest if scores[x] > best - MARGIN]
    related = shown.relatives.get(stem)
    lemmas = [
        word,
        *filter(_can_be_written, (*made, first_part(word), decomposed(stem))),
        shown.vocabulary.head(stem) or word,
        *(lemma for lemma, _ in (related.most_common(RELATIVES) if related else ())),
    ]
    return {lemma: max(scores.get(lemma, -inf) - best, -MARGIN) for lemma in lemmas}


def _rewritten(word: str, shown: Precedents) -> dict[str, float]:
    """What the likeliest changes of both edges make of a word, with a rough log chance."""
    words, accented = shown.vocabulary.commonness, shown.vocabulary.accented
    backs = shown.backs.moves_for(word, shown.backs.known_tail(word))
    absent, scores = log(1.05 - shown.found), {word: -100.0}
    of_twin = OCCURS + log(shown.moved) / 2
    for (of_front, start, new_start), may_invent in _fronts(word, shown):
        for of_back, size, ending in backs:
            if start + size >= len(word):
                continue
            lemma = new_start + word[start : len(word) - size] + ending
            if lemma in shown.lemmas:
                found = [(lemma, LABELLED)]
            elif lemma in words and lemma != word:
                found = [(lemma, OCCURS)]
            else:
                found = [(lemma, STAYS if lemma == word else absent)] if may_invent else []
                if accented:
                    # An accent often moves when the ending changes.
                    twins = *accented.get(plain := bare(lemma), ()), plain
                    found += [(x, of_twin) for x in twins if x in words and x != word]
            for each, gain in found:
                score = of_front + of_back + gain + shown.likeness(each[-LEMMA_TAIL:]) / 2
                if score > scores.get(each, -inf):
                    scores[each] = score
    return scores


def _fronts(word: str, shown: Precedents) -> list[tuple[Move, bool]]:
    """The changes of a word's start, each with whether it may lead to a word that nobody wrote."""
    edge, drow = shown.fronts, word[::-1]
    known = edge.known_tail(drow)
    fronts = {(0, ""): (log(edge.chance(("", ""), known)), True)}
    for chance, size, on in edge.moves_for(drow, known) if edge.may_change(drow) else ():
        is_seen = (drow[len(drow) - size :], on) in edge.changes
        if is_seen and chance > LEAST_FRONT and len(fronts) < FRONTS:
            fronts[size, on] = chance, True
    if shown.share_kept(edge) < FEW_PREFIXES:
        for size in range(1, min(len(word) - 2, LONGEST_PREFIX) + 1):
            for on in edge.commonest_ons:
                chance = log(edge.chance((drow[-size:], on), known))
                fronts.setdefault((size, on), (chance + log(1 - shown.share_kept(edge)), False))
    return [(Move(c, size, on[::-1]), invents) for (size, on), (c, invents) in fronts.items()]


def _rewrite_again(word: str, scores: dict[str, float], shown: Precedents) -> None:
    """Endings pile up in more ways than the labels show, so take another off."""
    step = max(scores, key=lambda lemma: scores[lemma] if len(lemma) < len(word) else -inf)
    if len(step) >= len(word):
        return
    moves = shown.backs.moves_for(step, shown.backs.known_tail(step))
    for chance, size, ending in moves[:SECOND_CHANGES]:
        if 0 < size < len(step) - 1:
            lemma = step[:-size] + ending
            cost = 0 if lemma in shown.vocabulary.commonness else INVENTED_TWICE
            scores[lemma] = max(scores[step] + chance - cost, scores.get(lemma, -inf))


def _can_be_written(lemma: str) -> bool:
    return is_word(lemma) and (lemma.isascii() or not _LOOSE_JAMO.search(composed(lemma)))
