"""`morphmdl train`: from a corpus to a saved spaCy pipeline."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..errors import MorphError
from ..pipeline_folders import MODEL_FILE, check_model_output
from ..progress import logger
from ..words.forms import fold
from .app import app
from .earlier import NOTHING_KEPT, load_earlier, warn_of_dropped
from .inputs import Encoding, Field, Format, Lang
from .learners import import_code, learner_block
from .models import save_trained

if TYPE_CHECKING:
    from spacy.language import Language

    from ..corpus.counts import Counts


@app.command()
def train(
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="The folder for the pipeline.")
    ],
    inputs: Annotated[
        list[str] | None,
        typer.Argument(metavar="INPUT", help="Files, folders, or - for standard input."),
    ] = None,
    demo: Annotated[bool, typer.Option("--demo", help="Learn from the Brown corpus.")] = False,
    wordfreq: Annotated[
        bool,
        typer.Option(
            "--wordfreq", help="Learn from the package wordfreq's words for --lang, and any INPUT."
        ),
    ] = False,
    lang: Lang = "",
    learner: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="paradigm, goldsmith, recursive, sequential, directed, sed, "
            "or a name that you registered.",
        ),
    ] = "paradigm",
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="A setting of the learner. Repeatable."),
    ] = None,
    overrides: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Lines of a word and its stem, or a word to leave whole."
        ),
    ] = None,
    morphs: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Lines of a word, a tab and its morphs, to cut like."),
    ] = None,
    lemmas: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="CoNLL-U, or lines of a word, a tab and its lemma. Adds lemma_mdl."
        ),
    ] = None,
    pairs: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Lines of two words, and same or apart."),
    ] = None,
    keep: Annotated[
        Path | None,
        typer.Option(
            metavar="OLD", help="A model whose stems, settings, overrides and labels to keep."
        ),
    ] = None,
    compound_marks: Annotated[
        bool,
        typer.Option(
            "--compound-marks", help="With --lemmas: keep the # of lemmas like ilta#päivä."
        ),
    ] = False,
    collapse: Annotated[
        bool | None,
        typer.Option(help="Merge signatures that share their contexts. Needs running text."),
    ] = None,
    code: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A Python file that registers a learner.")
    ] = None,
    format: Format = None,
    encoding: Encoding = None,
    field: Field = None,
) -> None:
    """Learn from text or word counts, and save a spaCy pipeline."""
    from ..corpus.counting import count_files
    from ..corpus.demo import brown_path
    from ..corpus.frequencies import as_short_text
    from ..corpus.languages import blank_pipeline, language_of, respell_special_cases
    from ..formats.labels import read_lemmas
    from ..lexicon.answers import Answers
    from ..pipeline.guidance import read_guidance
    from ..pipeline.readers import read_overrides
    from ..training import check_takes_answers

    if demo == bool(inputs or wordfreq):
        raise MorphError(
            "Give either INPUT (files, folders, or - for standard input), --wordfreq, both of "
            "those, or --demo alone."
        )
    _refuse_models(inputs or [])
    old = load_earlier(keep) if keep else NOTHING_KEPT
    lang = lang or (old.morphology.lang if old.morphology else "")
    if wordfreq and not lang:
        raise MorphError("--wordfreq needs a language. Name it, as in --lang uk.")
    if compound_marks and not lemmas:
        raise MorphError("--compound-marks is about lemmas. Give them with --lemmas FILE.")
    check_model_output(output)
    if code:
        import_code(code)
    nlp = blank_pipeline(lang or ("en" if demo else "xx"))
    block = learner_block(learner, settings or [])
    if old.learner.get("@misc") == block["@misc"]:
        block = old.learner | block
    collapse = old.collapse if collapse is None else collapse
    component = _add_component(nlp, {"learner": block, "collapse": collapse})
    check_takes_answers(component.learner, bool(pairs), bool(keep))
    nlp.meta.update(old.licence)
    if overrides:
        component.overrides = read_overrides(overrides, encoding)
    # Labels are read first, so that a slip in them shows before the long work.
    if morphs:
        component.teach(morphs, encoding=encoding)
    labels = read_lemmas(lemmas, encoding) if lemmas else []
    guidance = read_guidance(language_of(nlp), Answers(), pairs, labels, old.morphology, encoding)
    relabelled = {fold(label.word, language_of(nlp)) for label in labels}
    labels += [x for x in old.lemmas if fold(x.word, language_of(nlp)) not in relabelled]
    warn_of_dropped(output, component, labels, guidance)

    listed = _from_wordfreq(nlp) if wordfreq else None
    if listed and not inputs:
        component.fit_sources(listed, guidance)
    else:
        paths: list[Any] = inputs or [brown_path()]
        counts = count_files(paths, nlp, format=format, encoding=encoding, field=field)
        more_words = as_short_text(listed.words) if listed else {}
        if more_words:
            logger.info(
                f"Adding wordfreq's {len(more_words):,} words, as {sum(more_words.values()):,} "
                f"tokens, to your {sum(counts.words.values()):,}"
            )
        component.fit_sources(counts, guidance, more_words)
    morphology = component.morphology
    if labels:
        logger.info(f"Learning lemmas from {len(labels):,} labels")
        lemmatizer: Any = nlp.add_pipe("lemma_mdl")
        lemmatizer.teach_labels(labels, compound_marks or old.compound_marks)
    # Only now, so that the counts are those of `count` and of `fit` on a blank pipeline.
    respell_special_cases(nlp.tokenizer)
    save_trained(nlp, output)
    logger.info(
        f"Saved {output}: {len(morphology.segmentations):,} words, "
        f"{len(morphology.families):,} stems, {len(morphology.signatures):,} signatures"
    )


def _refuse_models(inputs: list[str]) -> None:
    for name in inputs:
        if (Path(name) / "config.cfg").is_file() and any(Path(name).glob(f"*/{MODEL_FILE}")):
            raise MorphError(
                f"{name} is a model, and INPUT is text to learn from. To learn from new text and "
                f"keep this model's stems, run: morphmdl train TEXT --keep {name} -o NEW"
            )


def _from_wordfreq(nlp: "Language") -> "Counts":
    """wordfreq's counts for the pipeline's language. The pipeline takes on their licence."""
    from ..corpus.frequencies import SOURCE, wordfreq_counts
    from ..corpus.languages import language_of

    counts = wordfreq_counts(language_of(nlp))
    nlp.meta.update(sources=[SOURCE], license=SOURCE["license"])
    logger.info(f"wordfreq's data is under {SOURCE['license']}: credit it if you share the model")
    return counts


def _add_component(nlp: "Language", config: dict[str, Any]) -> Any:
    from thinc.api import ConfigValidationError

    try:
        return nlp.add_pipe("morph_mdl", config=config)
    except ConfigValidationError as error:
        faults = "; ".join(f"{fault['loc'][-1]}: {fault['msg']}" for fault in error.errors)
        raise MorphError(f"Bad setting ({faults}). Give it as --set name=value.") from error
    except MorphError:
        raise
    except ValueError as error:
        cause = str(error).strip().partition("\n")[0]
        raise MorphError(f"Bad setting ({cause}). Give it as --set name=value.") from error
