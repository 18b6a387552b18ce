"""The weights that ship with the package. `spacy project run fit projects/benchmark` writes them.

Only training reads them. A saved model holds all that its answers depend on.
"""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

# The weights of each thing that was fitted, by its name.
FittedWeights = Mapping[str, Any]

PATH = Path(__file__).with_suffix(".json")


@cache
def fitted_weights() -> FittedWeights:
    return json.loads(PATH.read_text("utf-8"))
