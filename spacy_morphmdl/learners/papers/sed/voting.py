"""From templates to one analysis of each word. The paper stops at the templates."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Sequence

from ....lexicon.records import Template
from ....words.forms import cuts_of
from .templates import parses

# Both shares were chosen on Zulu. Lower ones give more cuts, and more wrong ones.
MIN_SHARE_OF_VOTES = 1 / 5
MIN_SHARE_OF_RELATIVES = 1 / 4


def every_cut(templates: Sequence[Template], words: Container[str]) -> dict[str, set[int]]:
    """Without a vote: each word is cut wherever any template cuts it."""
    cuts: dict[str, set[int]] = defaultdict(set)
    for template in templates:
        for path in parses(template.slots, words):
            word = "".join(path)
            cuts[word] |= {*cuts_of(path)} - {0, len(word)}
    return dict(cuts)


def cuts_by_vote(templates: Sequence[Template], words: Container[str]) -> dict[str, set[int]]:
    """The cuts of each word that a template generates."""
    votes: dict[str, Counter[int]] = defaultdict(Counter)
    stems: set[tuple[str, int, str]] = set()
    for slots, robustness in templates:
        place = max(range(len(slots)), key=lambda place: len(slots[place]))
        for path in parses(slots, words):
            word = "".join(path)
            for cut in {*cuts_of(path)} - {0, len(word)}:
                votes[word][cut] += int(robustness)
            stems.add((word, len("".join(path[:place])), path[place]))
    cuts = {word: _winners(ballot) for word, ballot in votes.items()}
    return _share_within_stems(cuts, stems)


def _winners(votes: Counter[int]) -> set[int]:
    needed = MIN_SHARE_OF_VOTES * max(votes.values())
    return {cut for cut, count in votes.items() if count >= needed}


def _share_within_stems(
    cuts: dict[str, set[int]], stems: Iterable[tuple[str, int, str]]
) -> dict[str, set[int]]:
    """A template's stems hold several morphemes, so a stem's words lend each other inner cuts.

    `stems` are triples of a word, an offset in it, and the stem that begins there.
    """
    relatives = defaultdict(list)
    for word, start, stem in stems:
        if word in cuts and {start, start + len(stem)} - {0, len(word)} <= cuts[word]:
            relatives[stem].append((word, start))
    shared = {word: set(own) for word, own in cuts.items()}
    for stem, places in relatives.items():
        inner = Counter(cut - start for word, start in places for cut in cuts[word])
        for cut, count in inner.items():
            if 0 < cut < len(stem) and count > MIN_SHARE_OF_RELATIVES * len(places):
                for word, start in places:
                    shared[word].add(start + cut)
    return shared
