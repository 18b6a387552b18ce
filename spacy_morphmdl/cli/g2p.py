"""`morphmdl g2p`: learn pronunciations from a dictionary, predict them, and score them."""

import json
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import check_choice
from ..progress import logger, reported
from .app import app
from .inputs import Csv, Encoding, Field, Lang, read_words
from .models import ModelArgument, load_pipeline, save_trained

if TYPE_CHECKING:
    from ..g2p.model import Pronouncer

# A list in the wrong script would otherwise get a warning for every word.
_MAX_WARNINGS = 10

g2p = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
app.add_typer(g2p, name="g2p", help="Learn pronunciations from a dictionary, and predict them.")

DictionaryArgument = Annotated[
    Path,
    typer.Argument(
        metavar="DICT", help="A CMUdict file or word/tab/phonemes list; - is standard input."
    ),
]
Decoder = Annotated[
    str, typer.Option(metavar="NAME", help="ngram, or bigram for the paper's weaker decoder.")
]


@g2p.command()
def train(
    dictionary: DictionaryArgument,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="The folder for the pipeline.")
    ],
    lang: Lang = "xx",
    stress: Annotated[bool, typer.Option(help="Keep the marks of stress, or drop them.")] = True,
    threshold: Annotated[
        int | None,
        typer.Option(metavar="K", help="Join only pairs that are adjacent more than K times."),
    ] = None,
    encoding: Encoding = None,
) -> None:
    """Learn from a pronouncing dictionary, and save a spaCy pipeline."""
    from ..corpus.languages import blank_pipeline
    from ..pipeline_folders import check_model_output

    check_model_output(output, ["g2p_mdl"])
    nlp = blank_pipeline(lang)
    config = {"stress": stress} | ({} if threshold is None else {"threshold": threshold})
    component = nlp.add_pipe("g2p_mdl", config=config)
    learned = component.fit(dictionary, encoding=encoding).learned  # type: ignore[attr-defined]
    save_trained(nlp, output)
    logger.info(f"Saved {output}: {len(learned.listed):,} words")


@g2p.command()
def predict(
    model: ModelArgument,
    file: Annotated[
        Path, typer.Argument(metavar="[FILE]", help="One word a line; - is standard input.")
    ] = Path("-"),
    decoder: Decoder = "ngram",
    encoding: Encoding = None,
    field: Field = None,
    csv: Csv = False,
) -> None:
    """Print each word, a tab, and its phonemes."""
    from ..files.opening import STDIN
    from ..formats.rows import csv_lines, tsv_lines
    from ..g2p.decoders import BATCH_SIZE

    pronouncer = _load(model, decoder)
    is_typed = str(file) == STDIN and sys.stdin is not None and sys.stdin.isatty()
    words = map(str.strip, read_words(file, encoding, field))
    rows = _pronounced(pronouncer, reported(words, "words"), decoder, 1 if is_typed else BATCH_SIZE)
    for line in (csv_lines if csv else tsv_lines)(rows):
        print(line)


@g2p.command()
def evaluate(
    model: ModelArgument,
    dictionary: DictionaryArgument,
    decoder: Decoder = "ngram",
    encoding: Encoding = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
) -> None:
    """Score a model's pronunciations against a dictionary of other words."""
    from ..files.opening import name_of, read_lines
    from ..g2p.dictionary import parse_dictionary, without_stress
    from ..g2p.scores import error_rates

    pronouncer = _load(model, decoder)
    gold = parse_dictionary(read_lines(dictionary, encoding), name_of(dictionary))
    if not pronouncer.stress:
        gold = without_stress(gold)
    errors = error_rates(gold, pronouncer.pronounce(gold, decoder))
    seen = sum(bool(pronouncer.look_up(word)) for word in gold)
    if as_json:
        rates = {"word_error": errors.word, "phoneme_error": errors.phoneme}
        print(json.dumps({"words": len(gold), "words_seen": seen, **rates}))
    else:
        print(f"{len(gold):,} gold words, {seen:,} of them seen in training")
        print(f"Word error {errors.word:.2%}, phoneme error {errors.phoneme:.2%}")


def _load(model: Path, decoder: str) -> "Pronouncer":
    from ..g2p.decoders import DECODERS

    check_choice("--decoder", decoder, DECODERS)
    return load_pipeline(model, "g2p_mdl").get_pipe("g2p_mdl").learned  # type: ignore[attr-defined]


def _pronounced(
    pronouncer: "Pronouncer", words: Iterable[str], decoder: str, batch_size: int
) -> Iterator[tuple[str, ...]]:
    from spacy.util import minibatch

    failures = 0
    for batch in minibatch(words, batch_size):
        for word, phonemes in zip(batch, pronouncer.pronounce(batch, decoder)):
            yield (word, " ".join(phonemes)) if word else ()
            if word and not phonemes:
                failures += 1
                if failures <= _MAX_WARNINGS:
                    logger.warning(f"No phonemes for {word[:60]!r}: {_obstacle(pronouncer, word)}")
    if failures > _MAX_WARNINGS:
        logger.warning(f"No phonemes for {failures:,} words in all")


def _obstacle(pronouncer: "Pronouncer", word: str) -> str:
    if unknown := pronouncer.unknown_letters(word):
        return f"the dictionary has no {', '.join(map(repr, unknown[:5]))}"
    return "it is too long, or has no letter with a sound"
