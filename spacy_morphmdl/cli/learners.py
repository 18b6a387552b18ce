"""From `--learner NAME --set name=value` to the block that a spaCy config would hold."""

import inspect
import json
import traceback
from collections.abc import Sequence
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

from ..errors import MorphError

_OUR_NAME = "spacy_morphmdl.{}.v1"


def import_code(path: Path) -> None:
    """Run the user's file, which registers their functions."""
    from spacy.util import import_file

    if not path.is_file() or path.suffix != ".py":
        raise MorphError(f"--code needs a Python file, and {path} is none. Check the path.")
    try:
        import_file("python_code", path)
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if Path(frame.filename).name == path.name]
        where = f"{path}, line {lines[-1]}" if lines else path
        raise MorphError(f"{where}: {type(error).__name__}: {error}. Correct the code.") from error


def learner_block(name: str, assignments: Sequence[str]) -> dict[str, Any]:
    """A short name stands for a learner of ours; any other is looked up in the `misc` registry."""
    from spacy.util import registry

    known = [full for full in (_OUR_NAME.format(name), name) if registry.has("misc", full)]
    if not known:
        raise MorphError(
            f"There is no learner {name!r}. Choose one of: {', '.join(_short_names())}; or give "
            "the name that you registered, with its file as --code."
        )
    parameters = inspect.signature(registry.get("misc", known[0])).parameters
    block = {"@misc": known[0]}
    for assignment in assignments:
        setting, equals, value = (part.strip() for part in assignment.partition("="))
        if not equals:
            raise MorphError(f"--set {assignment} gives no value. Write it as --set name=value.")
        if setting not in parameters:
            raise MorphError(
                f"The learner {name} has no setting {setting!r}. "
                f"Its settings: {', '.join(parameters) or 'none'}."
            )
        block[setting] = _parse(value)
    return block


def _short_names() -> list[str]:
    names = entry_points(group="spacy_misc").names
    return sorted(name.split(".")[1] for name in names if name.startswith("spacy_morphmdl."))


def _parse(value: str) -> Any:
    """JSON as in a config file, but a word needs no quotes and Python's spellings will do."""
    try:
        return json.loads({"True": "true", "False": "false", "None": "null"}.get(value, value))
    except json.JSONDecodeError:
        return value
