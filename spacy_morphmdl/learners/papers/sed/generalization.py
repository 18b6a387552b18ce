"""§3.2 and §3.3: templates that reach beyond the words that they were found in."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from itertools import product

from ....words.sorted_words import SortedWords
from .templates import EMPTY, Slot, Slots, holds_stems, replaced, strings_of

# The three numbers of §3.2 and §3.3.
MIN_SHARED_STEMS = 2
MAX_DIFFERENCE = 2
MIN_WORDS_FOR_NEW_STEM = 3


def stem_place(slots: Slots) -> int | None:
    """The state that holds stems, if exactly one does."""
    places = [place for place, slot in enumerate(slots) if holds_stems(slot)]
    return places[0] if len(places) == 1 else None


def are_similar(first: Slots, second: Slots) -> bool:
    """The test of §3.2, for four-state templates with their stems in the same state.

    A collapse may not make a grammatical state so large that it would count as stems.
    """
    differences = []
    for ours, theirs in zip(first, second):
        if holds_stems(ours):
            if len(ours & theirs) < MIN_SHARED_STEMS:
                return False
        elif holds_stems(ours | theirs):
            return False
        else:
            differences.append(len(ours ^ theirs))
    return min(differences) == 0 and max(differences) <= MAX_DIFFERENCE


def collapse_similar(templates: Sequence[Slots]) -> list[Slots]:
    """Let each template, in the order given, take in those like it, until none is like another."""
    templates = list(templates)
    while True:
        alike = defaultdict(list)
        for number, slots in enumerate(templates):
            for key in _grammatical_states(slots):
                alike[key].append(number)
        collapsed, taken = [], set()
        for number, slots in enumerate(templates):
            if number in taken:
                continue
            for other in sorted({n for key in _grammatical_states(slots) for n in alike[key]}):
                if other > number and other not in taken and are_similar(slots, templates[other]):
                    slots = tuple(map(Slot.union, slots, templates[other]))
                    taken.add(other)
            collapsed.append(slots)
        if not taken:
            return collapsed
        templates = collapsed


def _grammatical_states(slots: Slots) -> list[tuple[int, int, Slot]]:
    """Index keys: similar templates have one of these in common."""
    stems = stem_place(slots)
    if stems is None or EMPTY in slots:
        return []
    return [(stems, place, slot) for place, slot in enumerate(slots) if place != stems]


def reparse(
    templates: Iterable[Slots], words: Collection[str], strict: bool = False
) -> list[Slots]:
    """Add to each template the stems with which it would generate three words of the corpus.

    Unless `strict`, a template that gives a stem only two words needs just those.
    """
    forwards, backwards = SortedWords(words), SortedWords(word[::-1] for word in words)

    @cache
    def stems_between(before: str, after: str) -> list[str]:
        if len(before) >= len(after):
            found = forwards.sample(before)[1]
        else:
            found = [word[::-1] for word in backwards.sample(after[::-1])[1]]
        start, outside = len(before), len(before) + len(after)
        return [
            word[start : len(word) - len(after)]
            for word in found
            if len(word) > outside and word.startswith(before) and word.endswith(after)
        ]

    def with_new_stems(slots: Slots) -> Slots:
        place = stem_place(slots)
        if place is None:
            return slots
        befores, afters = strings_of(slots[:place]), strings_of(slots[place + 1 :])
        needed = MIN_WORDS_FOR_NEW_STEM
        if not strict:
            needed = min(needed, len(befores) * len(afters))
        generated: Counter[str] = Counter()
        for frame in product(befores, afters):
            generated.update(stems_between(*frame))
        found = (stem for stem, count in generated.items() if count >= needed)
        return replaced(slots, place, slots[place].union(found))

    return [with_new_stems(slots) for slots in templates]
