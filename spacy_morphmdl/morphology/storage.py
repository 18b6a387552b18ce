"""A Morphology as bytes. docs/formats.md describes the layout."""

from itertools import repeat
from typing import Any

import numpy as np

from ..collector import collector_paused
from ..envelope import pack, unpack
from ..errors import MorphError
from ..legacy.upgrades import upgraded_morphology
from ..lexicon.analysis import Segmentation, base_of
from ..lexicon.labels import Taught
from ..lexicon.records import Point, Scatter, Template
from ..lexicon.vectors import WordVectors
from ..reading.word_model import WordModel
from ..words.forms import cuts_of, split_at
from .model import Morphology

KIND = "morphology"
VERSION = 4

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
    "vectors": list | tuple | None,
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
    "clitics": {"pieces": _CHANCES, "sides": [str]},
    "code": {
        **dict.fromkeys(["stems", "bigrams"], _CHANCES),
        **dict.fromkeys(["prefixes", "suffixes"], _AFFIX_CODE),
        "aliases": {str: str},
        "lengths": [_NUMBER],
        **dict.fromkeys(["rare_bigram", "compounding"], _NUMBER),
    },
    **{key: {str: list | tuple} for key in ("decisions", "links", "verdicts")},
    "usual_affix": _NUMBER,
    "separators": str,
    "chained": bool,
    "join_threshold": _NUMBER,
    "joining_marks": str,
    "usual_suffix": _NUMBER,
    "attested_peers": bool,
    "host_overrides": bool,
}


def morphology_to_bytes(morphology: Morphology) -> bytes:
    """The same morphology gives the same bytes, in whatever order its mappings were filled."""
    labels = sorted(set(morphology.paradigms.values()))
    numbers = {label: number for number, label in enumerate(labels)}
    stems, coherence = sorted(morphology.paradigms), morphology.coherence
    taught = morphology.taught or Taught({}, {})
    written = sorted(morphology.spellings)
    data = {
        "lang": morphology.lang,
        "side": morphology.side,
        "unseen": morphology.unseen,
        "lexicon": _lexicon_columns(morphology),
        "paradigms": [labels, stems, [numbers[morphology.paradigms[stem]] for stem in stems]],
        "overrides": sorted(morphology.overrides.items()),
        "collapsed": sorted(morphology.collapsed.items()),
        "cost": _plain(morphology.cost.items()),
        "trace": _plain(morphology.trace),
        "templates": _plain(morphology.templates),
        "points": _plain(morphology.points),
        "scatter": _plain(sorted(morphology.scatter.items())),
        "coherence": None if coherence is None else _plain(sorted(coherence.items())),
        "word_model": morphology.word_model and morphology.word_model.to_data(),
        "labels": [taught.labels[word] for word in sorted(taught.labels)],
        "weights": sorted(taught.weights.items()),
        "spellings": [written, [morphology.spellings[word] for word in written]],
        "keyboards": [sorted(keyboard.items()) for keyboard in morphology.keyboards],
        "linkers": morphology.linkers,
        "vectors": morphology.vectors and morphology.vectors.to_data(),
    }
    _check_layout(data)
    return pack(KIND, VERSION, data)


def morphology_from_bytes(packed: bytes, source: object = "The data") -> Morphology:
    return unpack(KIND, VERSION, packed, _build, source)


def _lexicon_columns(morphology: Morphology) -> dict[str, list[Any]]:
    """One row for each word, kept by column because like values compress best together."""
    words = sorted({**morphology.segmentations, **morphology.counts})
    rows = [(word, morphology.segmentations.get(word)) for word in words]
    return {
        "words": words,
        "counts": _plain(map(morphology.counts.get, words)),
        "affixes": [parts and parts.affix for _, parts in rows],
        "stems": [
            parts.stem
            if parts and parts.stem != base_of(word, parts.affix, morphology.side)
            else None
            for word, parts in rows
        ],
        "cuts": [parts and tuple(cuts_of(parts.morphs)) for _, parts in rows],
        "opposites": [parts and parts.opposite for _, parts in rows],
    }


def _plain(value: Any) -> Any:
    """Python's numbers in place of numpy's, which srsly would write in a code of its own."""
    if value is None or type(value) in (int, float, str):
        return value
    return value.item() if isinstance(value, np.generic) else [_plain(item) for item in value]


def _check_layout(data: dict[str, Any]) -> None:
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


@collector_paused()
def _build(data: dict[str, Any]) -> Morphology:
    data = upgraded_morphology(data)
    lexicon, side = data["lexicon"], data["side"]
    words = lexicon["words"]
    word_model = data["word_model"] and WordModel.from_data(data["word_model"])
    data["word_model"] = word_model and word_model.to_data()
    _check_layout(data)
    columns = (lexicon[name] for name in ("stems", "affixes", "cuts", "opposites"))
    rows = zip(words, *columns, strict=True)
    labels, stems, numbers = data["paradigms"]
    labelled = {"".join(morphs): morphs for morphs in data["labels"]}
    return Morphology(
        {
            word: Segmentation(
                stem or base_of(word, affix, side), affix, split_at(word, cuts), opposite
            )
            for word, stem, affix, cuts, opposite in rows
            if affix is not None
        },
        counts={word: n for word, n in zip(words, lexicon["counts"], strict=True) if n is not None},
        side=side,
        paradigms={stem: labels[number] for stem, number in zip(stems, numbers, strict=True)},
        unseen=data["unseen"],
        cost=dict(data["cost"]),
        trace=data["trace"],
        templates=tuple(map(Template._make, data["templates"])),
        lang=data["lang"],
        overrides=dict(data["overrides"]),
        collapsed=dict(data["collapsed"]),
        points=tuple(map(Point._make, data["points"])),
        scatter={affix: Scatter._make(values) for affix, values in data["scatter"]},
        coherence=None if data["coherence"] is None else dict(data["coherence"]),
        word_model=word_model,
        taught=Taught(labelled, dict(data["weights"])) if labelled else None,
        spellings=dict(zip(*data["spellings"], strict=True)),
        keyboards=tuple(map(dict, data["keyboards"])),
        linkers=data["linkers"],
        vectors=data["vectors"] and WordVectors(*data["vectors"]),
    )
