"""§2.3: sequential automata, their collapse into templates, and robustness."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from itertools import product

from ....lexicon.records import Template

Slot = frozenset[str]
# The productions of an automaton's states, in order. While learning there are always three:
# a three-state automaton has an EMPTY one at the start or the end.
Slots = tuple[Slot, ...]

EMPTY: Slot = frozenset([""])
# §3.2: a state of five or fewer morphemes is grammatical, and one of six or more holds stems.
MAX_GRAMMATICAL = 5


def holds_stems(slot: Slot) -> bool:
    return len(slot) > MAX_GRAMMATICAL


def is_template(slots: Slots) -> bool:
    """At least two of the states have a choice of morphemes."""
    return sum(len(slot) > 1 for slot in slots) >= 2


def replaced(slots: Slots, place: int, *new: Slot) -> Slots:
    return (*slots[:place], *new, *slots[place + len(new) :])


def strings_of(slots: Iterable[Iterable[str]]) -> set[str]:
    """All that an automaton generates."""
    return set(map("".join, product(*slots)))


def parses(slots: Iterable[Iterable[str]], words: Container[str]) -> Iterator[tuple[str, ...]]:
    """The paths through an automaton that spell one of `words`."""
    return (path for path in product(*slots) if "".join(path) in words)


def robustness(slots: Slots, words: Container[str]) -> int:
    """The letters saved: those of the words generated, less those of the morphemes."""
    generated = (word for word in strings_of(slots) if word in words)
    return sum(map(len, generated)) - sum(len(morph) for slot in slots for morph in slot)


def as_templates(automata: Iterable[Slots], words: Container[str]) -> list[Template]:
    """The records that a Morphology keeps, the most robust first."""
    templates = {
        Template(
            tuple(tuple(sorted(slot)) for slot in slots if slot != EMPTY), robustness(slots, words)
        )
        for slots in automata
    }
    return sorted(templates, key=lambda template: (-template.robustness, template.slots))


def predicted_words(template: Template, words: Container[str]) -> list[str]:
    """§3.3: the words that a template generates and the corpus lacks."""
    return sorted(word for word in strings_of(template.slots) if word not in words)


def collapse_identical(automata: Iterable[Slots]) -> list[Slots]:
    """Collapse automata that differ in one state only, until none do.

    An automaton that could go more than one way joins the largest group.
    """
    automata = list(dict.fromkeys(automata))
    while True:
        groups = defaultdict(list)
        for slots in automata:
            for place, slot in enumerate(slots):
                if slot != EMPTY:
                    groups[place, replaced(slots, place, EMPTY)].append(slots)
        collapsed, taken = [], set()
        for (place, frame), group in sorted(groups.items(), key=lambda item: -len(item[1])):
            if len(group) > 1 and len(free := [s for s in group if s not in taken]) > 1:
                taken.update(free)
                collapsed.append(replaced(frame, place, Slot().union(*(s[place] for s in free))))
        if not collapsed:
            return automata
        automata = list(dict.fromkeys(collapsed + [s for s in automata if s not in taken]))
