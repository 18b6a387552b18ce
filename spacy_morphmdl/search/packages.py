"""Opens a saved or an installed pipeline, without importing it or spaCy."""

import json
from importlib.util import find_spec
from os import PathLike
from pathlib import Path

from ..errors import MorphError
from ..morphology.model import Morphology
from ..morphology.storage import morphology_from_bytes
from ..pipeline_folders import MODEL_FILE, damaged_pipeline, find_component
from ..saving import read_bytes


def saved_morphology(name: str | PathLike[str]) -> Morphology:
    """That of the pipeline's first morph_mdl."""
    folder = pipeline_folder(name)
    file = folder / find_component(folder, "morph_mdl") / MODEL_FILE
    return morphology_from_bytes(read_bytes(file), file)


def pipeline_folder(name: str | PathLike[str]) -> Path:
    """The pipeline at this path or, failing that, in the installed package of this name."""
    path = Path(name)
    if not (isinstance(name, str) and name.isidentifier()) or (path / "config.cfg").is_file():
        return path
    spec = find_spec(name)
    if spec and spec.origin and (meta := Path(spec.origin).with_name("meta.json")).is_file():
        try:
            about = json.loads(meta.read_bytes())
            return meta.with_name("{lang}_{name}-{version}".format_map(about))
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise damaged_pipeline(meta.parent, error) from error
    if not path.exists():
        raise MorphError(
            f"{name} is missing: no folder and no installed pipeline package has that name. Give "
            "the folder that `morphmdl train` wrote, or install the package with pip."
        )
    return path
