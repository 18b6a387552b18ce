"""The warning about what a user gave to the model that `train` is about to replace."""

from collections.abc import Collection, Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import MorphError
from ..pipeline_folders import MODEL_FILE
from ..progress import logger
from .models import add_saved_lemmatizer, load_pipeline

if TYPE_CHECKING:
    from ..lexicon.labels import LemmaLabel
    from ..pipeline.component import MorphMDL

_EXAMPLES = 3
# What each option gives.
_NOUNS = {"--overrides": "overrides", "--morphs": "morph labels", "--lemmas": "lemma labels"}


def given_words(
    component: "MorphMDL", lemmas: Iterable["LemmaLabel"]
) -> dict[str, Collection[str]]:
    """The words that the user said something of, by the option that says it."""
    return {
        "--overrides": component.overrides,
        "--morphs": component.morph_labels,
        "--lemmas": {label.word for label in lemmas},
    }


def warn_of_dropped(folder: Path, kept: dict[str, Collection[str]]) -> None:
    """`kept` is `given_words` of the new model. Call it before the work, which Ctrl-C can stop."""
    if not any(folder.glob(f"*/{MODEL_FILE}")):
        return
    try:
        nlp = load_pipeline(folder)
        lemmatizer = add_saved_lemmatizer(nlp, folder)
        labels = lemmatizer.lemmatizer.model.labels if lemmatizer else ()
    except MorphError:
        logger.warning(
            f"Warning: the model in {folder} cannot be read. It will be replaced, with any "
            "overrides and labels that it has. To keep it, stop now and choose another folder."
        )
        return
    earlier = given_words(nlp.get_pipe("morph_mdl"), labels)  # type: ignore[arg-type]
    for option, words in earlier.items():
        if dropped := sorted({*words}.difference(kept[option])):
            examples = ", ".join(dropped[:_EXAMPLES]) + ", ..." * (len(dropped) > _EXAMPLES)
            logger.warning(
                f"Warning: replacing {folder} drops its {_NOUNS[option]} of {len(dropped):,} "
                f"word{'s' * (len(dropped) > 1)} ({examples}). To keep them, stop now, and give "
                f"them again with {option} or choose another folder."
            )
    if lemmatizer and not earlier["--lemmas"] and not kept["--lemmas"]:
        logger.warning(f"Warning: replacing {folder} drops its lemma_mdl, which has no labels.")
