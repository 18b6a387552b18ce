"""A Morphology as the plain data that the page's scripts read."""

from collections import Counter, defaultdict
from functools import cache
from itertools import chain
from typing import Any

from ..lexicon.analysis import COHERENT, NULL
from ..mdl.pricing import description_length
from ..morphology.model import Morphology, lexicon_of
from ..words.forms import fold

# Every character that has a case lies in the first two planes. The gap holds the surrogates.
_CODE_POINTS = (range(0xD800), range(0xE000, 0x20000))


def page_content(morphology: Morphology, name: str) -> dict[str, Any]:
    paradigms = _paradigms(morphology)
    return {
        "name": name,
        "lang": morphology.lang,
        "side": morphology.side,
        "nullLabel": NULL,
        "coherent": COHERENT,
        "folds": _folds(morphology.lang),
        "signatures": [
            {"label": label, "stems": [_stem(morphology, stem) for stem in stems]}
            for label, _, stems, _ in morphology.signatures
        ],
        "paradigms": [{"label": label, "stems": stems} for label, stems in paradigms],
        "overrides": list(morphology.overrides),
        "rules": [rule._asdict() for rule in morphology.rules],
        "templates": [template._asdict() for template in morphology.templates],
        "affixes": _affixes(morphology),
        "points": [point._asdict() for point in morphology.points],
        "ownCost": bool(morphology.cost),
        "cost": list((morphology.cost or description_length(lexicon_of(morphology))).items()),
        "trace": [step._asdict() for step in morphology.trace],
    }


def _stem(morphology: Morphology, stem: str) -> list[Any]:
    """The stem, then [count, affix, *morphs] for each word. Bare lists keep the page small."""
    words = sorted(morphology.families[stem], key=morphology.count, reverse=True)
    rows = zip(map(morphology.count, words), map(morphology.segment, words))
    return [stem, *([count, parts.affix, *parts.morphs] for count, parts in rows)]


def _paradigms(morphology: Morphology) -> list[tuple[str, list[str]]]:
    """Each label and its stems, the largest class and the commonest stem first."""
    families = morphology.families
    members = defaultdict(list)
    for stem in sorted(families, key=lambda stem: -sum(map(morphology.count, families[stem]))):
        if stem in morphology.paradigms:
            members[morphology.paradigms[stem]].append(stem)
    return sorted(members.items(), key=lambda item: -len(item[1]))


def _affixes(morphology: Morphology) -> list[dict[str, Any]]:
    """Each affix with its number of words and its scatter, the commonest first."""
    words = chain.from_iterable(morphology.families.values())
    rows = []
    for affix, size in Counter(morphology.segment(word).affix for word in words).most_common():
        scatter = morphology.scatter.get(affix)
        measures = {**scatter._asdict(), "coherence": scatter.coherence} if scatter else {}
        rows.append({"text": affix, "size": size, **measures})
    return rows


@cache
def _folds(lang: str) -> dict[str, str]:
    """What `fold` makes of each character that it changes. JavaScript has no case folding."""
    characters = map(chr, chain(*_CODE_POINTS))
    return {char: folded for char in characters if (folded := fold(char, lang)) != char}
