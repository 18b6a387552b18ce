"""The folder of a saved pipeline: finding a component in it, and replacing it by a new one.

Nothing here imports spaCy, so a `Stemmer` can open a pipeline without it.
"""

import configparser
import json
import re
import shutil
from collections.abc import Callable, Collection
from itertools import islice
from pathlib import Path
from typing import Any

from .errors import MorphError
from .saving import (
    SCRATCH_PREFIX,
    check_writable,
    exchange,
    explaining_write_errors,
    prepare_replacement,
    scratch_in,
    sync,
)

# The one file in the folder of each of our components.
MODEL_FILE = "model.msgpack"
# What `Language.to_disk` writes beside its components, and what macOS adds to any folder.
_PIPELINE_ENTRY = re.compile(
    r"config\.cfg|meta\.json|tokenizer(/.*)?|(.*/)?\.DS_Store"
    r"|vocab(/(key2row|lookups\.bin|strings\.json|vectors|vectors\.cfg))?"
)
_COMPONENT_ENTRY = re.compile(r"morph_mdl|[^/]+/model\.msgpack")
# A model has a dozen, so there is no need to walk all of a home folder.
_MAX_ENTRIES = 1000
# What a volume has when it is new, and what a killed run leaves.
_IGNORED_ENTRY = re.compile(rf"(lost\+found|{re.escape(SCRATCH_PREFIX)}\w+)(/.*)?")


def find_component(folder: Path, factory: str) -> str:
    """The name of the first component of `factory` in a saved pipeline, found without spaCy."""
    command = "morphmdl g2p train" if factory == "g2p_mdl" else "morphmdl train"
    cure = f"Give the folder that `{command}` or `nlp.to_disk` wrote."
    if not (folder / "config.cfg").is_file():
        fault = "is not a saved pipeline: it has no config.cfg" if folder.exists() else "is missing"
        raise MorphError(f"{folder} {fault}. {cure}")
    config = configparser.ConfigParser(interpolation=None, strict=False)
    try:
        config.read_string((folder / "config.cfg").read_text("utf-8"))
        for name in json.loads(config["nlp"]["pipeline"]):
            if config[f"components.{name}"].get("factory") == json.dumps(factory):
                return name
    except Exception as error:
        raise damaged_pipeline(folder, error) from error
    raise MorphError(f"The pipeline in {folder} has no {factory} component. {cure}")


def damaged_pipeline(folder: Path, error: Exception) -> MorphError:
    cause = next(iter(str(error).strip().splitlines()), type(error).__name__)
    return MorphError(
        f"The pipeline in {folder} is damaged, or needs code that is not installed ({cause}). "
        "Restore it, or train it again."
    )


def check_model_output(path: Path, new_components: Collection[str] = ("morph_mdl",)) -> None:
    """Raise unless `save_pipeline` may write these components to `path`. Call it before work."""
    with explaining_write_errors(path):
        if path.exists():
            _check_replaceable(path, new_components)
        check_writable(path.resolve())


def save_pipeline(nlp: Any, path: Path) -> None:
    """Save a spaCy pipeline as a new folder, or in place of an earlier model of ours."""
    check_model_output(path, nlp.component_names)
    target = path.resolve()
    with explaining_write_errors(path):
        if not target.exists():
            _save_beside(nlp, target, Path.rename)
        elif not _entries(target) or (target / "lost+found").exists():
            _save_inside(nlp, target)
        else:
            try:
                _save_beside(nlp, target, exchange)
            except OSError:
                # A mount point cannot be moved, and not every file system can exchange folders.
                _save_inside(nlp, target)


def _save_beside(nlp: Any, target: Path, move: Callable[[Path, Path], object]) -> None:
    with scratch_in(target.parent) as new:
        nlp.to_disk(new)
        prepare_replacement(new, target)
        move(new, target)
        sync(target.parent)


def _save_inside(nlp: Any, target: Path) -> None:
    """Write all of the new files, and only then put each in place of the earlier one."""
    with scratch_in(target) as new:
        nlp.to_disk(new)
        prepare_replacement(new, target)
        names = _entries(new)
        # Components first, by which a folder is known as ours, and last what spaCy opens first.
        files = sorted(
            (name for name in names if (new / name).is_file()),
            key=lambda name: (not name.endswith(MODEL_FILE), name == "config.cfg"),
        )
        for name in files:
            _make_way(target / name)
            (new / name).replace(target / name)
            sync((target / name).parent)
    for name in sorted({*_entries(target)}.difference(names), reverse=True):
        remove = Path.rmdir if (target / name).is_dir() else Path.unlink
        remove(target / name)


def _make_way(file: Path) -> None:
    """A tokenizer is saved as a file in most languages, and as a folder in some."""
    if file.is_dir():
        shutil.rmtree(file)
    if file.parent.is_file():
        file.parent.unlink()
    file.parent.mkdir(exist_ok=True)


def _entries(folder: Path) -> list[str]:
    names = (entry.relative_to(folder).as_posix() for entry in folder.rglob("*"))
    return list(islice((n for n in names if not _IGNORED_ENTRY.fullmatch(n)), _MAX_ENTRIES))


def _check_replaceable(path: Path, new_components: Collection[str]) -> None:
    if not path.is_dir():
        raise MorphError(f"{path} is a file, and a model is a folder. Choose another path.")
    names = _entries(path)
    components = {name.split("/")[0] for name in names if _COMPONENT_ENTRY.fullmatch(name)}
    ours = {*components, *(f"{name}/{MODEL_FILE}" for name in components)}
    for name in names:
        if not components or not (name in ours or _PIPELINE_ENTRY.fullmatch(name)):
            raise MorphError(
                f"{path} holds {name!r}, which is no part of a morphmdl model, so the folder was "
                "left as it is. Choose a new or empty folder."
            )
    # A lemmatizer is taught for one morphology, and is replaced with it.
    replaced = {*new_components, "lemma_mdl"} if "morph_mdl" in new_components else new_components
    if lost := components.difference(replaced):
        raise MorphError(
            f"{path} holds the component {min(lost)!r}, which the new model would not have, so the "
            "folder was left as it is. Choose a new or empty folder."
        )
    if path.samefile("."):
        raise MorphError(f"{path} is the current folder, which cannot be replaced. Name another.")
