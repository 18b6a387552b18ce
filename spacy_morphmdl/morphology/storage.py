"""A Morphology as bytes. docs/formats.md describes the layout."""

from typing import Any

import numpy as np

from ..envelope import PackedMapping, pack, unpack
from ..legacy.upgrades import upgraded_morphology
from ..lexicon.analysis import Segmentation, base_of
from ..lexicon.answers import Answers
from ..lexicon.labels import Taught
from ..lexicon.records import Point, Scatter, Template
from ..lexicon.vectors import WordVectors
from ..reading.word_model import WordModel
from ..words.forms import cuts_of, split_at
from .model import Morphology
from .schema import check_layout

KIND = "morphology"
VERSION = 4
# The parts of a word model that only `explain` reads.
_PACKED = ("decisions", "links", "verdicts", "moved")


def morphology_to_bytes(morphology: Morphology) -> bytes:
    """The same morphology gives the same bytes, in whatever order its mappings were filled."""
    labels = sorted(set(morphology.paradigms.values()))
    numbers = {label: number for number, label in enumerate(labels)}
    stems, coherence = sorted(morphology.paradigms), morphology.coherence
    taught = morphology.taught or Taught({}, {})
    written = sorted(morphology.spellings)
    data: dict[str, Any] = {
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
        "strict_parts": morphology.strict_parts,
        "vectors": morphology.vectors and morphology.vectors.to_data(),
        "answers": morphology.answers.to_data(),
        "unlabelled": [(word, *parts) for word, parts in sorted(morphology.unlabelled.items())],
        "questions": morphology.questions,
    }
    check_layout(data)
    if model := data["word_model"]:
        model.update({key: PackedMapping.of(model[key]).packed for key in _PACKED})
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


def _word_model(data: dict[str, Any]) -> WordModel:
    """Before format 4, no part was packed."""
    packed = [key for key in _PACKED if isinstance(data.get(key), bytes)]
    return WordModel.from_data(data | {key: PackedMapping(data[key]) for key in packed})


def _build(data: dict[str, Any]) -> Morphology:
    data = upgraded_morphology(data)
    lexicon, side = data["lexicon"], data["side"]
    words = lexicon["words"]
    word_model = data["word_model"] and _word_model(data["word_model"])
    data["word_model"] = word_model and word_model.to_data()
    check_layout(data)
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
        strict_parts=data["strict_parts"],
        vectors=data["vectors"] and WordVectors(*data["vectors"]),
        answers=Answers.from_data(data["answers"]),
        unlabelled={word: Segmentation(*parts) for word, *parts in data["unlabelled"]},
        questions=data["questions"],
    )
