"""Opening the saved pipeline that a command is given, and saving the one that it makes."""

import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..errors import MorphError
from ..progress import logger

if TYPE_CHECKING:
    from spacy.language import Language

    from ..morphology.model import Morphology

ModelArgument = Annotated[
    Path, typer.Argument(metavar="DIR", help="A saved pipeline.", show_default=False)
]

_MADE_BY = {"morph_mdl": "morphmdl train", "g2p_mdl": "morphmdl g2p train"}


def load_pipeline(folder: Path, factory: str = "morph_mdl") -> "Language":
    """The tokenizer and the first component of `factory`, which is named `factory` here.

    The component has no learner, so that a model opens without the code that trained it.
    """
    from spacy.util import load_model_from_config

    config, name = _find_component(folder, factory)
    try:
        config["nlp"].update(pipeline=[], disabled=[])
        config["components"] = {}
        nlp = load_model_from_config(config)
        nlp.from_disk(folder, exclude=["vocab"])
    except Exception as error:
        raise _damaged(folder, error) from error
    component: Any = nlp.add_pipe(
        factory, config={"learner": None} if factory == "morph_mdl" else {}
    )
    component.from_disk(folder / name)
    return nlp


def load_morphology(folder: Path) -> "Morphology":
    return load_pipeline(folder).get_pipe("morph_mdl").morphology  # type: ignore[attr-defined]


def save_trained(nlp: "Language", output: Path) -> None:
    """Save a new pipeline, elsewhere if need be: learning it may have taken hours."""
    from ..saving import save_pipeline

    try:
        save_pipeline(nlp, output)
    except MorphError as error:
        try:
            spare = Path(tempfile.mkdtemp(prefix="morphmdl-"))
            save_pipeline(nlp, spare)
        except (MorphError, OSError):
            raise error from None
        raise MorphError(f"{error} The new model is in {spare}: move it from there.") from error
    warn_of_missing_tokenizer(nlp)


def warn_of_missing_tokenizer(nlp: "Language") -> None:
    from ..corpus.languages import missing_tokenizer

    if fault := missing_tokenizer(nlp):
        logger.warning(
            f"Warning: this pipeline cuts text only at spaces and punctuation. {fault} "
            "To annotate raw text, install that and train again."
        )


def _find_component(folder: Path, factory: str) -> tuple[Any, str]:
    from spacy.util import load_config

    cure = f"Give the folder that `{_MADE_BY[factory]}` or `nlp.to_disk` wrote."
    if not (folder / "config.cfg").is_file():
        fault = "is not a saved pipeline: it has no config.cfg" if folder.exists() else "is missing"
        raise MorphError(f"{folder} {fault}. {cure}")
    try:
        config = load_config(folder / "config.cfg")
        blocks = [(name, config["components"][name]) for name in config["nlp"]["pipeline"]]
        names = [name for name, block in blocks if block.get("factory") == factory]
    except Exception as error:
        raise _damaged(folder, error) from error
    if not names:
        raise MorphError(f"The pipeline in {folder} has no {factory} component. {cure}")
    return config, names[0]


def _damaged(folder: Path, error: Exception) -> MorphError:
    cause = next(iter(str(error).strip().splitlines()), type(error).__name__)
    return MorphError(
        f"The pipeline in {folder} is damaged, or needs code that is not installed ({cause}). "
        "Restore it, or train it again."
    )
