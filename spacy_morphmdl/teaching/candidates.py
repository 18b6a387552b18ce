"""The lemmas that a word might have.

From the label talossa → talo, the word autossa gets the candidate auto by the edit (ssa, "").
The word itself, the head of its family and its labelled relatives' lemmas are candidates too.
"""

import re
from math import inf, log

from ..words.forms import is_word
from ..words.marks import without_accents
from ..words.spelling import composed, decomposed
from .edit_model import ScoredEdit
from .edits import NO_EDIT
from .label_statistics import LEMMA_ENDING, LabelStatistics

# How many edited words are kept, and how many nats one may be behind the best.
BEAM_SIZE, MARGIN = 10, 6.0
# In nats: what an edited word gains if the corpus has it, if it is a labelled lemma, and if it is
# the word itself.
CORPUS_BONUS, LABEL_BONUS, UNEDITED_BONUS = 2.5, 4.5, 1.0
# How many of the labels' prefix edits are tried, and the log chance that one needs.
MOST_PREFIX_EDITS, LEAST_PREFIX_LOG_CHANCE = 6, -4.5
# If a smaller share of the labels keep their prefix, the language is taken to have prefixes. Then
# any prefix up to this length may be removed, so long as the result is a known word.
PREFIXING_BELOW, LONGEST_PREFIX = 0.9, 8
# How many second edits are tried on the best edited word, and the cost in nats of one whose result
# is not in the corpus.
SECOND_EDITS, SECOND_EDIT_PENALTY = 3, 2.0
# How many lemmas of the word's labelled relatives are candidates.
RELATIVES = 3

_CONNECTOR = re.compile("['-]")
_LOOSE_JAMO = re.compile("[\u1100-\u11ff]")


def first_part(word: str) -> str:
    """What stands before an apostrophe or a hyphen, or else the word."""
    return word if word.isalpha() else _CONNECTOR.split(word)[0]


def candidates_of(word: str, stem: str, labels: LabelStatistics) -> dict[str, float]:
    """A word's candidate lemmas, itself first, with rough scores from -MARGIN up to 0."""
    scores = _edited(word, labels)
    _edit_again(word, scores, labels)
    beam = sorted(scores, key=scores.__getitem__, reverse=True)[:BEAM_SIZE]
    best = scores[beam[0]]
    edited = [x for x in beam if scores[x] > best - MARGIN]
    related = labels.lemmas_by_stem.get(stem)
    lemmas = [
        word,
        *filter(_can_be_written, (*edited, first_part(word), decomposed(stem))),
        labels.vocabulary.head(stem) or word,
        *(lemma for lemma, _ in (related.most_common(RELATIVES) if related else ())),
    ]
    return {lemma: max(scores.get(lemma, -inf) - best, -MARGIN) for lemma in lemmas}


def _edited(word: str, labels: LabelStatistics) -> dict[str, float]:
    """What the likeliest edits of both ends make of a word, each with a rough log chance."""
    words, accented = labels.vocabulary.commonness, labels.vocabulary.accented
    suffix_edits = labels.suffix_edits.likeliest(word)
    # The more of the labelled lemmas the corpus has, the more it costs a candidate to be absent.
    absent_bonus = log(1.05 - labels.share_in_corpus)
    variant_bonus = CORPUS_BONUS + log(labels.share_accent_moved) / 2
    scores = {word: -100.0}
    for (of_prefix, start, new_prefix), may_be_absent in _prefix_edits(word, labels):
        for of_suffix, size, new_suffix in suffix_edits:
            if start + size >= len(word):
                continue
            lemma = new_prefix + word[start : len(word) - size] + new_suffix
            if lemma in labels.lemmas:
                found = [(lemma, LABEL_BONUS)]
            elif lemma in words and lemma != word:
                found = [(lemma, CORPUS_BONUS)]
            else:
                bonus = UNEDITED_BONUS if lemma == word else absent_bonus
                found = [(lemma, bonus)] if may_be_absent else []
                if accented:
                    # An accent often moves when the ending changes, so the corpus's words that
                    # differ only in accents are candidates too: άνθρωποσ for ανθρώποσ.
                    variants = *accented.get(plain := without_accents(lemma), ()), plain
                    found += [(x, variant_bonus) for x in variants if x in words and x != word]
            for each, bonus in found:
                of_ending = labels.lemma_log_ratio(each[-LEMMA_ENDING:]) / 2
                score = of_prefix + of_suffix + bonus + of_ending
                if score > scores.get(each, -inf):
                    scores[each] = score
    return scores


def _prefix_edits(word: str, labels: LabelStatistics) -> list[tuple[ScoredEdit, bool]]:
    """The edits of a word's prefix, each with whether it may lead to a word that is not known."""
    model, reversed_word = labels.prefix_edits, word[::-1]
    context = model.context_of(reversed_word)
    # From (letters removed, reversed addition) to (log chance, whether the result may be unknown).
    edits = {(0, ""): (log(model.chance(NO_EDIT, context)), True)}
    if model.may_edit(reversed_word):
        for log_chance, size, added in model.likeliest(reversed_word):
            is_seen = (reversed_word[len(word) - size :], added) in model.counts
            if is_seen and log_chance > LEAST_PREFIX_LOG_CHANCE and len(edits) < MOST_PREFIX_EDITS:
                edits[size, added] = log_chance, True
    if (unedited := model.share_unedited()) < PREFIXING_BELOW:
        for size in range(1, min(len(word) - 2, LONGEST_PREFIX) + 1):
            for added in model.usual_additions:
                log_chance = log(model.chance((reversed_word[-size:], added), context))
                edits.setdefault((size, added), (log_chance + log(1 - unedited), False))
    return [
        (ScoredEdit(log_chance, size, added[::-1]), may_be_absent)
        for (size, added), (log_chance, may_be_absent) in edits.items()
    ]


def _edit_again(word: str, scores: dict[str, float], labels: LabelStatistics) -> None:
    """Add to `scores` what a second suffix edit makes of the best shortened word.

    Suffixes combine in more ways than the labels show: talossani → talossa → talo.
    """
    shorter = max(scores, key=lambda lemma: scores[lemma] if len(lemma) < len(word) else -inf)
    if len(shorter) >= len(word):
        return
    for log_chance, size, added in labels.suffix_edits.likeliest(shorter)[:SECOND_EDITS]:
        if 0 < size < len(shorter) - 1:
            lemma = shorter[:-size] + added
            penalty = 0 if lemma in labels.vocabulary.commonness else SECOND_EDIT_PENALTY
            scores[lemma] = max(scores[shorter] + log_chance - penalty, scores.get(lemma, -inf))


def _can_be_written(lemma: str) -> bool:
    """Whether it is a word, and any Hangul letters in it make whole syllables."""
    return is_word(lemma) and (lemma.isascii() or not _LOOSE_JAMO.search(composed(lemma)))
