"""§3.1: deciding which of two neighbouring states produces the letters that they could share."""

from collections import Counter
from collections.abc import Container, Iterator, Sequence

from .templates import (
    EMPTY,
    Slot,
    Slots,
    collapse_identical,
    holds_stems,
    is_template,
    replaced,
    robustness,
)

FIRST, LAST = slice(1), slice(-1, None)


def disambiguate(templates: Sequence[Slots], words: Container[str], strict: bool) -> list[Slots]:
    """Both steps. Templates that they make alike are collapsed."""
    templates = [part for slots in templates for part in give_letters_to_smaller(slots, strict)]
    scores = morpheme_scores(templates, words)
    return collapse_identical(choose_best_parse(slots, scores) for slots in templates)


def give_letters_to_smaller(slots: Slots, strict: bool = False) -> Iterator[Slots]:
    """Step 1: letters that the stems share go to the grammatical state beside them.

    In a large corpus a few stems always lack the letter, so unless `strict` a majority will do.
    The others stay behind, in a template of their own.
    """
    for place in range(len(slots) - 1):
        left, right = slots[place : place + 2]
        if EMPTY in (left, right) or holds_stems(left) == holds_stems(right):
            continue
        if holds_stems(right):
            sharing = _majority(right, FIRST)
            parts = _shift_left(left, sharing), (left, right - sharing)
        else:
            sharing = _majority(left, LAST)
            parts = _shift_right(sharing, right), (left - sharing, right)
        if holds_stems(sharing) and (not strict or sharing in (left, right)):
            for part in (replaced(slots, place, *pair) for pair in parts if all(pair)):
                if is_template(part):
                    yield from give_letters_to_smaller(part, strict)
            return
    yield slots


def morpheme_scores(templates: Sequence[Slots], words: Container[str]) -> Counter[str]:
    """Each morpheme's score: the summed robustness of the templates that it occurs in."""
    scores: Counter[str] = Counter()
    for slots in templates:
        scores.update(dict.fromkeys(Slot().union(*slots) - EMPTY, robustness(slots, words)))
    return scores


def choose_best_parse(slots: Slots, scores: Counter[str]) -> Slots:
    """Step 2: two grammatical states divide their letters so that their morphemes score most."""
    for place in range(len(slots) - 1):
        left, right = slots[place : place + 2]
        if EMPTY not in (left, right) and not holds_stems(left) and not holds_stems(right):
            best = max(
                _parsings(left, right),
                key=lambda pair: sum(scores[morph] for slot in pair for morph in slot),
            )
            slots = replaced(slots, place, *best)
    return slots


def _parsings(left: Slot, right: Slot) -> Iterator[tuple[Slot, Slot]]:
    """Every place for the boundary between two states, the present one first."""
    yield left, right
    pair = left, right
    while _all_share(pair[0], LAST):
        yield (pair := _shift_right(*pair))
    pair = left, right
    while _all_share(pair[1], FIRST):
        yield (pair := _shift_left(*pair))


def _majority(stems: Slot, edge: slice) -> Slot:
    """The stems with the letter that more than half have at one edge, and can spare."""
    letters = Counter(stem[edge] for stem in stems if len(stem) > 1)
    shared = [letter for letter, count in letters.items() if 2 * count > len(stems)]
    return Slot(stem for stem in stems if len(stem) > 1 and stem[edge] in shared)


def _all_share(slot: Slot, edge: slice) -> bool:
    return "" not in slot and len({morph[edge] for morph in slot}) == 1


def _shift_left(left: Slot, right: Slot) -> tuple[Slot, Slot]:
    """Move the letter that begins all of `right` to the end of `left`."""
    letter = next(iter(right), "")[FIRST]
    return Slot(morph + letter for morph in left), Slot(morph[1:] for morph in right)


def _shift_right(left: Slot, right: Slot) -> tuple[Slot, Slot]:
    """Move the letter that ends all of `left` to the beginning of `right`."""
    letter = next(iter(left), "")[LAST]
    return Slot(morph[:-1] for morph in left), Slot(letter + morph for morph in right)
