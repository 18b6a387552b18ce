"""`morphmdl analyze`: a model's analyses of a text or a word list."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import MorphError, check_choice
from ..progress import reported
from .app import app
from .inputs import Encoding, Format, not_empty
from .models import ModelArgument, load_pipeline

if TYPE_CHECKING:
    from ..pipeline.writers import Analyze


@app.command()
def analyze(
    model: ModelArgument,
    file: Annotated[
        str, typer.Argument(metavar="[FILE]", help="The input; - is standard input.")
    ] = "-",
    words: Annotated[
        bool, typer.Option("--words", help="One word a line in; word, stem and morphs out.")
    ] = False,
    to: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="The format of the output: tsv, jsonl or conllu. "
            "By default that of the input, and tsv for text.",
        ),
    ] = None,
    format: Format = None,
    encoding: Encoding = None,
) -> None:
    """Annotate text, keeping the order and layout of the input."""
    from ..corpus.files import read_lines
    from ..corpus.reader import read_records
    from ..corpus.tokenizing import make_doc
    from ..pipeline.annotator import MAX_CACHED_FORMS
    from ..pipeline.writers import WRITERS

    if words and (to or format):
        raise MorphError("--words has one layout in and one out. Leave out --to and --format.")
    if to:
        check_choice("--to", to, WRITERS)
    nlp = load_pipeline(model)
    morphology = nlp.get_pipe("morph_mdl").morphology  # type: ignore[attr-defined]
    analyze_form = lru_cache(MAX_CACHED_FORMS)(morphology.analyze)
    if words:
        lines = _word_lines(not_empty(read_lines(file, encoding), file), analyze_form)
    else:
        format, records = read_records(file, format=format, encoding=encoding)
        entries = ((make_doc(content, nlp), source) for content, source in not_empty(records, file))
        lines = WRITERS[to or (format if format in WRITERS else "tsv")](entries, analyze_form)
    for line in reported(lines, "lines written"):
        print(line)


def _word_lines(lines: Iterable[str], analyze_form: "Analyze") -> Iterator[str]:
    for line in lines:
        # What follows a tab, such as a count, would shift our columns.
        given = line.lstrip("\t").partition("\t")[0]
        analysis = analyze_form(given.strip())
        yield "\t".join((given, analysis.stem, " ".join(analysis.morphs))) if given else ""
