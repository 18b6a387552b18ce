"""A Morphology as the plain data that the page's scripts read."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import chain
from math import isnan
from typing import Any

from ..goldsmith_code.pricing import description_length
from ..lexicon.analysis import COHERENT, NULL, Side, orient
from ..lexicon.answers import answer_name
from ..lexicon.rules import SpellingRule
from ..morphology.model import Morphology, lexicon_of
from ..teaching.suggestions import open_questions
from ..words.forms import fold
from ..words.spelling import decomposed
from .order import affix_order
from .unseen import reader_content, special_cases
from .words import Word, words_of

Families = Mapping[str, Sequence[Word]]

# Every character that has a case lies in the first two planes. The gap holds the surrogates.
_CODE_POINTS = (range(0xD800), range(0xE000, 0x20000))


def page_content(morphology: Morphology, name: str, tokenizer: Any = None) -> dict[str, Any]:
    words, families = words_of(morphology), defaultdict(list)
    for word in words:
        families[word.stem].append(word)
    best_first = morphology.examples.best_first
    return {
        "name": name,
        "lang": morphology.lang,
        "side": morphology.side,
        "nullLabel": NULL,
        "coherent": COHERENT,
        "folds": _folds(morphology.lang),
        "variants": dict(morphology.reader.spelling.variants),
        "keyboards": [dict(keyboard) for keyboard in morphology.keyboards],
        "specialCases": special_cases(tokenizer),
        "reader": reader_content(morphology),
        "signatures": [
            {
                "label": label,
                "stems": [[stem, *map(_row, families[stem])] for stem in best_first(label, stems)],
            }
            for label, _, stems, _ in morphology.signatures
        ],
        "paradigms": _paradigms(morphology, families),
        "order": affix_order(words),
        "overrides": sorted(morphology.overrides),
        # Without the model's guesses, which would sway the reader.
        "questions": [[one, other] for one, other, _ in open_questions(morphology)],
        "answers": [[*pair, answer_name(same)] for pair, same in morphology.answers.pairs.items()],
        "rules": [_rule(rule, families) for rule in morphology.rules],
        "templates": [template._asdict() for template in morphology.templates],
        "affixes": _affixes(morphology, words),
        "points": [point._asdict() for point in morphology.points],
        "ownCost": bool(morphology.cost),
        "cost": list((morphology.cost or description_length(lexicon_of(morphology))).items()),
        "trace": [step._asdict() for step in morphology.trace],
    }


def _row(word: Word) -> list[Any]:
    """A bare list keeps the page small: the base only if respelled, and the roles' initials."""
    base, roles = word.layout.base, "".join(role[0] for role in word.layout.roles(word.morphs))
    respelled = base if base != word.stem else ""
    return [word.tokens, word.prefix, word.suffix, respelled, roles, *word.morphs]


def _paradigms(morphology: Morphology, families: Families) -> list[dict[str, Any]]:
    """The class with most words first, and in each the best attested stem.

    By stems, the many names that show one or two forms would come before the nouns and verbs.
    """
    members = defaultdict(list)
    for stem in sorted(families, key=lambda stem: -sum(word.tokens for word in families[stem])):
        if stem in morphology.paradigms:
            members[morphology.paradigms[stem]].append(stem)
    ranked = sorted(members, key=lambda label: -sum(len(families[s]) for s in members[label]))
    best_first = morphology.examples.best_first
    return [{"label": label, "stems": best_first(label, members[label])} for label in ranked]


def _rule(rule: SpellingRule, families: Families) -> dict[str, Any]:
    """With the commonest word of each stem that shows it."""

    def turned(text: str) -> str:
        return orient(decomposed(text), rule.side)

    def shows(word: Word) -> bool:
        kept = turned(word.stem).removesuffix(turned(rule.old))
        return turned(word.layout.base) == kept + turned(rule.new)

    found = (next(filter(shows, families.get(stem, ())), None) for stem in rule.stems)
    examples = sorted(filter(None, found), key=lambda word: -word.tokens)
    return rule._asdict() | {"stems": len(rule.stems), "examples": [w.text for w in examples]}


def _affixes(morphology: Morphology, words: Sequence[Word]) -> list[dict[str, Any]]:
    """The affixes of both sides, the commonest first. Only the main side's are measured."""
    sides: tuple[Side, Side] = ("prefix", "suffix")
    having = defaultdict(list)
    for word in words:
        for side in sides:
            if word.affix(side) or side == morphology.side:
                having[side, word.affix(side)].append(word.text)
    rows = []
    for (side, affix), texts in sorted(having.items(), key=lambda item: -len(item[1])):
        row: dict[str, Any] = {"text": affix, "side": side, "size": len(texts)}
        if side == morphology.side:
            if not isnan(coherence := morphology.analyze(texts[0]).suffix_coherence):
                row["coherence"] = coherence
            if scatter := morphology.scatter.get(affix):
                row["scatter"] = scatter._asdict()
        rows.append(row)
    return rows


@cache
def _folds(lang: str) -> dict[str, str]:
    """What `fold` makes of each character that it changes. JavaScript has no case folding."""
    characters = map(chr, chain(*_CODE_POINTS))
    return {char: folded for char in characters if (folded := fold(char, lang)) != char}
