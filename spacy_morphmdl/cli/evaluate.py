"""`morphmdl evaluate`: a model scored against gold analyses or a treebank."""

import json
from collections.abc import Iterator, Mapping
from typing import Annotated, Any

import typer

from ..progress import logger
from .app import app
from .inputs import Encoding
from .models import ModelArgument, add_saved_lemmatizer, load_pipeline

_TITLES = {
    "stem": "Stems, B-cubed",
    "stem_match": "Stems, best match",
    "stem_relation": "Stem relations",
    "morphs": "Morph boundaries",
    "affix": "Stem-affix cut",
}
_VERDICTS = ("good", "wrong", "failed", "spurious")


@app.command()
def evaluate(
    model: ModelArgument,
    gold: Annotated[
        str, typer.Argument(metavar="GOLD", help="A gold file, or - for standard input.")
    ],
    format: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="What GOLD holds: stems (word, lemma), paradigms (word, paradigm), boundaries "
            "(word, morphs) or conllu. By default it is found from the content.",
        ),
    ] = None,
    encoding: Encoding = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
) -> None:
    """Score a model against gold lemmas, morphs or a treebank."""
    from ..evaluation.gold import GOLD_FORMATS, parse_gold
    from ..evaluation.lemmas import score_lemmatizer
    from ..evaluation.scores import score_morphology
    from ..files.opening import name_of, read_lines

    nlp = load_pipeline(model)
    morphology = nlp.get_pipe("morph_mdl").morphology  # type: ignore[attr-defined]
    standard = parse_gold(read_lines(gold, encoding), name_of(gold), morphology.lang, format)
    logger.info(
        "Reading %s as %s (--format %s)",
        name_of(gold),
        GOLD_FORMATS[standard.format],
        standard.format,
    )
    scores = score_morphology(morphology, standard)
    if standard.sentences and (component := add_saved_lemmatizer(nlp, model)):
        scores |= score_lemmatizer(component.lemmatizer, standard.sentences)
    print(json.dumps(scores) if as_json else "\n".join(_report(scores)))


def _report(scores: Mapping[str, Any]) -> Iterator[str]:
    words = scores["words"]
    yield f"{words:,} gold words, {scores['words_seen']:,} of them seen in training"
    yield f"\n{'':18}{'precision':>10}{'recall':>8}{'F1':>7}"
    for key, title in _TITLES.items():
        if f"{key}_f" in scores:
            precision, recall, f1 = (100 * scores[f"{key}_{letter}"] for letter in "prf")
            yield f"{title:18}{precision:10.1f}{recall:8.1f}{f1:7.1f}"
    if scores.get("lemma_word_acc") is not None:
        yield (
            f"\nLemma accuracy: {scores['lemma_acc']:.1%} of tokens with case, "
            f"{scores['lemma_word_acc']:.1%} of words ignoring case"
        )
    if "affix_good" in scores:
        shares = (f"{scores[f'affix_{name}'] / words:.1%} {name}" for name in _VERDICTS)
        yield f"\nStem-affix cut: {', '.join(shares)}"
    if "alignment_bits" in scores:
        yield (
            f"\nAlignment distance: {scores['alignment_bits']:.2f} bits a word, "
            f"with {scores['alignment_unseen']:.1%} of its pairs unseen"
        )
