"""The types that a saved Morphology may hold, and the check that data has them."""

from itertools import repeat
from typing import Any

from ..envelope import PackedMapping
from ..errors import MorphError

_NUMBER = int | float
# A list stands for any number of its item, and a tuple for exactly its items.
_LAYOUT = {
    "lang": str,
    "side": str,
    "unseen": str,
    "lexicon": {
        "words": [str],
        "counts": [_NUMBER | None],
        "affixes": [str | None],
        "stems": [str | None],
        "cuts": [list | tuple | None],
        "opposites": [str | None],
    },
    "paradigms": ([str], [str], [int]),
    "overrides": [(str, str)],
    "collapsed": [([str], [str])],
    "cost": [(str, _NUMBER)],
    "trace": [(str, int, _NUMBER)],
    "templates": [([[str]], _NUMBER)],
    "points": [(str, str | None, int, (_NUMBER, _NUMBER), (_NUMBER, _NUMBER))],
    "scatter": [(str, (_NUMBER, _NUMBER, int))],
    "coherence": list | tuple | None,
    "word_model": dict | None,
    "labels": [[str]],
    "weights": [(str, _NUMBER)],
    "spellings": ([str], [int]),
    "keyboards": [[(str, str)]],
    "linkers": [str],
    "strict_parts": bool,
    "vectors": list | tuple | None,
    "answers": ([(str, str, bool)], [(str, str)]),
    "unlabelled": [(str, str, str, [str], str)],
    "questions": [(str, str)],
}
_VECTORS = ([str], [str], int, bytes)
# With `str` for its key, a dict stands for any number of items.
_CHANCES = {str: _NUMBER}
_AFFIX_CODE = {
    **dict.fromkeys(["affixes", "morphs"], _CHANCES),
    **dict.fromkeys(["novelty", "letter"], _NUMBER),
    "after": {str: (_NUMBER, _CHANCES)},
    "rules": {str: [(str, str, _NUMBER)]},
    "alphabet": str,
}
_WORD_MODEL = {
    "variants": {str: str},
    "plain_non_words": bool,
    "clitics": {"pieces": _CHANCES, "sides": [str]},
    "code": {
        **dict.fromkeys(["stems", "bigrams"], _CHANCES),
        **dict.fromkeys(["prefixes", "suffixes"], _AFFIX_CODE),
        "aliases": {str: str},
        "lengths": [_NUMBER],
        **dict.fromkeys(["rare_bigram", "compounding"], _NUMBER),
    },
    **{key: {str: list | tuple} for key in ("decisions", "links", "verdicts")},
    "moved": {str: _NUMBER},
    "usual_affix": _NUMBER,
    "separators": str,
    "chained": bool,
    "join_threshold": _NUMBER,
    "joining_marks": str,
    "usual_suffix": _NUMBER,
    "attested_peers": bool,
    "host_overrides": bool,
}


def check_layout(data: dict[str, Any]) -> None:
    optional = {"word_model": _WORD_MODEL, "vectors": _VECTORS}
    present = [(key, layout) for key, layout in optional.items() if data[key] is not None]
    for key, layout in [*_LAYOUT.items(), *present]:
        if not _fits(data[key], layout):
            raise MorphError(f"The Morphology's {key} has a value of the wrong type. Correct it.")
    if not all(larger for _, larger in data["collapsed"]):
        raise MorphError("A signature cannot be collapsed into an empty one. Give it an affix.")


def _fits(value: Any, layout: Any) -> bool:
    # Not pydantic, which takes longer to import than this check does to run.
    if isinstance(layout, dict) and str in layout:
        if isinstance(value, PackedMapping):
            return True  # It was checked before it was packed.
        return _fits([*value], [str]) and _fits([*value.values()], [layout[str]])
    if isinstance(layout, dict):
        return all(_fits(value[key], part) for key, part in layout.items())
    if not isinstance(layout, list | tuple):
        return isinstance(value, layout)
    if not isinstance(value, list | tuple):
        return False
    if isinstance(layout, tuple):
        return len(value) == len(layout) and all(map(_fits, value, layout))
    check = _fits if isinstance(layout[0], list | tuple) else isinstance
    return all(map(check, value, repeat(layout[0])))
