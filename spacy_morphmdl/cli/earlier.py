"""The earlier models that `train` meets: the one that it keeps, and the one that it replaces."""

from collections import Counter
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ..errors import MorphError
from ..pipeline_folders import MODEL_FILE, find_component
from ..progress import logger
from ..words.forms import fold
from .models import add_saved_lemmatizer, load_pipeline

if TYPE_CHECKING:
    from ..lexicon.labels import LemmaLabel
    from ..morphology.model import Morphology
    from ..pipeline.component import MorphMDL
    from ..pipeline.guidance import Guidance

_EXAMPLES = 3
# What each option gives, and what that is counted in.
_NOUNS = {
    "--overrides": ("overrides of", "word"),
    "--morphs": ("morph labels of", "word"),
    "--lemmas": ("lemma labels of", "word"),
    "--pairs": ("answers on", "pair"),
}


class Earlier(NamedTuple):
    """What carries over from a saved pipeline.

    learner: its block of the config. licence: what its meta says of its sources.
    lemmas: the labels of its lemma_mdl. compound_marks: whether they have kept such marks.
    """

    morphology: "Morphology | None"
    learner: dict[str, Any]
    licence: dict[str, Any]
    lemmas: list["LemmaLabel"]
    compound_marks: bool = False
    has_lemmatizer: bool = False
    collapse: bool = False


NOTHING_KEPT = Earlier(None, {}, {}, [])


def load_earlier(folder: Path) -> Earlier:
    from spacy.util import load_config

    from ..lexicon.labels import without_compound_marks

    nlp = load_pipeline(folder)
    component: Any = nlp.get_pipe("morph_mdl")
    block = load_config(folder / "config.cfg")["components"][find_component(folder, "morph_mdl")]
    lemmatizer = add_saved_lemmatizer(nlp, folder)
    labels = [*Counter(lemmatizer.lemmatizer.model.labels).elements()] if lemmatizer else []
    return Earlier(
        component.morphology,
        dict(block.get("learner") or {}),
        {key: nlp.meta[key] for key in ("sources", "license") if nlp.meta.get(key)},
        labels,
        any(without_compound_marks(x.word, x.lemma) != x.lemma for x in labels),
        lemmatizer is not None,
        bool(block.get("collapse")),
    )


def warn_of_dropped(
    folder: Path, component: "MorphMDL", lemmas: Iterable["LemmaLabel"], guidance: "Guidance"
) -> None:
    """Warn of what the model in `folder` was told and the new one is not. Call it before work."""
    from ..corpus.languages import language_of

    if not any(folder.glob(f"*/{MODEL_FILE}")):
        return
    try:
        earlier = load_earlier(folder)
    except MorphError:
        logger.warning(
            f"Warning: the model in {folder} cannot be read. It will be replaced, with any "
            "overrides and labels that it has. To keep it, stop now and choose another folder."
        )
        return
    carried, lang = _told(guidance.kept, ()), language_of(component.nlp)
    given: dict[str, Collection[str]] = {
        "--overrides": component.overrides,
        "--morphs": component.morph_labels,
        "--lemmas": {fold(label.word, lang) for label in lemmas},
        "--pairs": [*map(" ".join, guidance.answers.pairs)],
    }
    for option, items in _told(earlier.morphology, earlier.lemmas).items():
        if dropped := sorted({*items}.difference(given[option], carried.get(option, ()))):
            examples = ", ".join(dropped[:_EXAMPLES]) + ", ..." * (len(dropped) > _EXAMPLES)
            kind, unit = _NOUNS[option]
            logger.warning(
                f"Warning: replacing {folder} drops its {kind} {len(dropped):,} "
                f"{unit}{'s' * (len(dropped) > 1)} ({examples}). To keep them, stop now, and give "
                f"them again with {option}, add --keep {folder}, or choose another folder."
            )
    if earlier.has_lemmatizer and not earlier.lemmas and not given["--lemmas"]:
        logger.warning(f"Warning: replacing {folder} drops its lemma_mdl, which has no labels.")


def _told(
    morphology: "Morphology | None", lemmas: Iterable["LemmaLabel"]
) -> dict[str, Collection[str]]:
    """The words and pairs that a model was told of, by the option that tells it."""
    if morphology is None:
        return {}
    labelled = {fold(label.word, morphology.lang) for label in lemmas}
    return {
        "--overrides": morphology.overrides,
        "--morphs": morphology.taught.labels if morphology.taught else (),
        # Labels that were given to `fit` steered the stems, and no lemma_mdl need have them.
        "--lemmas": labelled.union(morphology.answers.lemmas),
        "--pairs": [*map(" ".join, morphology.answers.pairs)],
    }
