"""`morphmdl analyze`: a model's analyses of a text or a word list."""

import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer

from ..errors import MorphError, check_choice
from ..progress import reported
from .app import app
from .inputs import Encoding, Field, Format, not_empty, read_words
from .models import ModelArgument, add_saved_lemmatizer, load_pipeline, warn_of_missing_tokenizer

if TYPE_CHECKING:
    from spacy.language import Language

    from ..formats.writers import Analyze, Lemmatize
    from ..search.stemmer import Stemmer

T = TypeVar("T")

# How many words, or texts, are read before any is written, where that makes them quicker.
_WORDS_AHEAD, _TEXTS_AHEAD = 2000, 500
_DEFAULT_OUTPUT = {"jsonl": "jsonl", "json": "jsonl", "conllu": "conllu"}


@app.command()
def analyze(
    model: ModelArgument,
    file: Annotated[
        str, typer.Argument(metavar="[FILE]", help="The input; - is standard input.")
    ] = "-",
    words: Annotated[
        bool, typer.Option("--words", help="One word a line in; word, stem and morphs out.")
    ] = False,
    terms: Annotated[
        bool,
        typer.Option("--terms", help="With --words: the word and its terms for a search index."),
    ] = False,
    lemmas: Annotated[
        bool,
        typer.Option(
            "--lemmas", help="Add lemma_mdl's lemmas. With --words: the word and its lemma."
        ),
    ] = False,
    to: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="The format of the output: tsv, csv (for spreadsheets), jsonl or conllu. "
            "By default jsonl for JSON, conllu for CoNLL-U, and otherwise tsv.",
        ),
    ] = None,
    format: Format = None,
    encoding: Encoding = None,
    field: Field = None,
) -> None:
    """Annotate text, keeping the order and layout of the input."""
    from spacy.util import minibatch

    from ..corpus.reader import read_records
    from ..corpus.tokenizing import make_doc
    from ..formats.rows import csv_lines, tsv_lines
    from ..formats.writers import WRITERS
    from ..lexicon.weights import BoundedCache
    from ..search.stemmer import Stemmer

    if words and (format or to not in (None, "csv")):
        raise MorphError(
            "--words has one layout in and one out. Leave out --format, and any --to but csv."
        )
    if terms and not words:
        raise MorphError("--terms takes one word a line. Add --words.")
    if terms and lemmas:
        raise MorphError("--terms and --lemmas would share one column. Give one of them.")
    if to:
        check_choice("--to", to, WRITERS)
    nlp = load_pipeline(model)
    morphology = nlp.get_pipe("morph_mdl").morphology  # type: ignore[attr-defined]
    analyses = BoundedCache(morphology.analyze)
    analyze_form = analyses.__getitem__
    lemmatize = _lemmatizer(nlp, model) if lemmas else None

    def ahead(items: Iterable[T], size: int, forms: Callable[[T], Iterable[str]]) -> Iterator[T]:
        """Taught morphs are quick only in batches, for which someone who types should not wait."""
        if not morphology.taught or (file == "-" and sys.stdin.isatty()):
            yield from items
            return
        for batch in minibatch(items, size):
            new = [*{form for item in batch for form in forms(item) if form not in analyses}]
            analyses.keep(zip(new, morphology.analyze_all(new)))
            yield from batch

    if words:
        cells = partial(_lemma, lemmatize) if lemmatize else partial(_parts, analyze_form)
        cells = partial(_terms, Stemmer(morphology)) if terms else cells
        given = read_words(file, encoding, field)
        if not (terms or lemmas):
            given = ahead(given, _WORDS_AHEAD, lambda word: [word.strip()])
        rows = ((word, *cells(word.strip())) if word else () for word in given)
        lines = csv_lines(rows) if to else tsv_lines(rows)
    else:
        warn_of_missing_tokenizer(nlp)
        format, records = read_records(file, format=format, encoding=encoding, field=field)
        entries = ((make_doc(content, nlp), source) for content, source in not_empty(records, file))
        batched = ahead(entries, _TEXTS_AHEAD, lambda entry: (token.text for token in entry[0]))
        lines = WRITERS[to or _DEFAULT_OUTPUT.get(format, "tsv")](batched, analyze_form, lemmatize)
    for line in reported(lines, "lines written"):
        print(line)


def _lemmatizer(nlp: "Language", model: Path) -> "Lemmatize":
    if not (component := add_saved_lemmatizer(nlp, model)):
        raise MorphError(
            f"The pipeline in {model} has no lemma_mdl. Train it with --lemmas FILE, which "
            "`morphmdl suggest --lemmas` helps to make."
        )
    return component.lemmatizer.of_tokens


def _lemma(lemmatize: "Lemmatize", word: str) -> tuple[str, ...]:
    return (*lemmatize([word]),)


def _parts(analyze_form: "Analyze", word: str) -> tuple[str, ...]:
    analysis = analyze_form(word)
    return analysis.stem, " ".join(analysis.morphs)


def _terms(stemmer: "Stemmer", word: str) -> tuple[str, ...]:
    return (" ".join(stemmer.terms(word)),)
