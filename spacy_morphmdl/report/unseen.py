"""What the page needs to answer for a word that training never saw."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from spacy.attrs import ORTH

from ..lexicon.analysis import by_side
from ..morphology.model import Morphology

_SETTINGS = (
    "clitics",
    "usual_affix",
    "usual_suffix",
    "separators",
    "joining_marks",
    "chained",
    "host_overrides",
)


def reader_content(morphology: Morphology) -> dict[str, Any] | None:
    """The saved word model, which assets/reading.js applies. None if the model has none."""
    if not morphology.word_model:
        return None
    saved, plain = morphology.word_model.to_data(), morphology.reader.spelling.plain
    learned = morphology.segmentations
    overridden = {
        word: parts for word, parts in learned.items() if morphology.segment(word) != parts
    }
    return {
        **{key: saved[key] for key in _SETTINGS},
        "code": saved["code"]
        | {key: _by_value(saved["code"][key]) for key in ("stems", "aliases")},
        # The training word that stands for each plain spelling that is not itself one.
        "variants": {text: word for word in learned if (text := plain(word)) not in learned},
        # A new word is read by what was learned, even where the user overrode that.
        "overridden": {
            word: [parts.stem, *by_side(parts.affix, parts.opposite, morphology.side)]
            for word, parts in overridden.items()
        },
    }


def special_cases(tokenizer: Any) -> dict[str, list[str]]:
    """The texts that a spaCy tokenizer lists as several tokens: don't is do and n't."""
    rules = getattr(tokenizer, "rules", None) or {}
    return {text: [token[ORTH] for token in rules[text]] for text in rules if len(rules[text]) > 1}


def _by_value(table: Mapping[str, Any]) -> list[list[Any]]:
    """Each value and then its keys, which is shorter where many keys share a value."""
    keys = defaultdict(list)
    for key, value in table.items():
        keys[value].append(key)
    return [[value, *keys[value]] for value in keys]
