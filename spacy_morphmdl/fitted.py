"""The weights that ship with the package. `spacy project run fit projects/benchmark` writes them.

Only training reads them. A saved model holds all that its answers depend on.
"""

import json
from functools import cache
from pathlib import Path
from typing import Any

PATH = Path(__file__).with_suffix(".json")


@cache
def fitted_weights() -> dict[str, Any]:
    """The weights of each thing that was fitted, by its name."""
    return json.loads(PATH.read_text("utf-8"))
