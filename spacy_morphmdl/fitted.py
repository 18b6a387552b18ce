"""The weights that ship with the package. `spacy project run fit projects/benchmark` writes them.

Only training reads them. A saved model holds all that its answers depend on.
"""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from .errors import MorphError

# The weights of each thing that was fitted, by its name.
FittedWeights = Mapping[str, Any]

PATH = Path(__file__).with_suffix(".json")


@cache
def fitted_weights() -> FittedWeights:
    return json.loads(PATH.read_text("utf-8"))


def weights_for(name: str, weights: FittedWeights) -> Any:
    if name not in weights:
        raise needs_refit(f"The fitted weights lack {name!r}")
    return weights[name]


def needs_refit(cause: str) -> MorphError:
    return MorphError(f"{cause}. Refit them: python -m spacy project run fit projects/benchmark")
