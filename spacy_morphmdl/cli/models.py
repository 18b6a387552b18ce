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


def load_pipeline(folder: Path, factory: str = "morph_mdl") -> "Language":
    """The tokenizer and the first component of `factory`, which is named `factory` here.

    The component has no learner, so that a model opens without the code that trained it.
    """
    from spacy.util import load_config, load_model_from_config

    from ..pipeline_folders import damaged_pipeline, find_component

    name = find_component(folder, factory)
    try:
        config = load_config(folder / "config.cfg")
        config["nlp"].update(pipeline=[], disabled=[])
        config["components"] = {}
        nlp = load_model_from_config(config)
        nlp.from_disk(folder, exclude=["vocab"])
    except Exception as error:
        raise damaged_pipeline(folder, error) from error
    component: Any = nlp.add_pipe(
        factory, config={"learner": None} if factory == "morph_mdl" else {}
    )
    component.from_disk(folder / name)
    return nlp


def load_morphology(folder: Path) -> "Morphology":
    return load_pipeline(folder).get_pipe("morph_mdl").morphology  # type: ignore[attr-defined]


def add_lemmatizer(nlp: "Language", folder: Path) -> Any:
    """Add a lemma_mdl to what `load_pipeline` gave: the folder's own, or else an untaught one."""
    return add_saved_lemmatizer(nlp, folder) or nlp.add_pipe("lemma_mdl")


def add_saved_lemmatizer(nlp: "Language", folder: Path) -> Any:
    """Add the folder's first lemma_mdl, if it has one, to what `load_pipeline` gave."""
    from spacy.util import load_config

    config, sources = load_config(folder / "config.cfg"), []
    for name in config["nlp"]["pipeline"]:
        factory = config["components"][name].get("factory")
        if factory == "morph_mdl":
            sources.append(name)
        elif factory == "lemma_mdl":
            if sources[1:]:
                # It reads the last morph_mdl before it, and `nlp` has the first.
                settings = {"learner": None}
                source: Any = nlp.add_pipe("morph_mdl", "lemma_source", config=settings)
                source.from_disk(folder / sources[-1])
            component: Any = nlp.add_pipe("lemma_mdl")
            return component.from_disk(folder / name)
    return None


def save_trained(nlp: "Language", output: Path) -> None:
    """Save a new pipeline, elsewhere if need be: learning it may have taken hours."""
    from ..pipeline_folders import save_pipeline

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
