"""Print the accuracy of two taggers side by side, on all words and on unseen ones."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import spacy
import typer
from spacy.language import Language
from spacy.tokens import Doc, DocBin

from spacy_morphmdl.words.forms import fold


class Accuracy(NamedTuple):
    """Per cent of tokens. An unseen word is in no sentence that the tagger was trained on."""

    all: float
    unseen: float


def accuracy(nlp: Language, corpus: Path) -> Accuracy:
    def read(name: str) -> list[Doc]:
        return list(DocBin().from_disk(corpus / f"{name}.spacy").get_docs(nlp.vocab))

    seen = {fold(token.text, nlp.lang) for doc in read("train") for token in doc}
    gold = read("test")
    tagged = nlp.pipe(Doc(nlp.vocab, words=[token.text for token in doc]) for doc in gold)
    tokens = [
        (truth.tag == guess.tag, fold(truth.text, nlp.lang) in seen)
        for docs in zip(gold, tagged)
        for truth, guess in zip(*docs)
        if truth.tag
    ]
    return Accuracy(
        per_cent([right for right, _ in tokens]),
        per_cent([right for right, is_seen in tokens if not is_seen]),
    )


def per_cent(answers: Sequence[bool]) -> float:
    return 100 * sum(answers) / len(answers) if answers else float("nan")


def fewer_errors(before: float, after: float) -> str:
    return f"{(after - before) / (100 - before):.1%}" if before < 100 else "–"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Markdown that also lines up in a terminal."""
    lines = [header, *rows]
    first, *widths = (max(map(len, column)) for column in zip(*lines))
    lines.insert(1, ["-" * first, *(":".rjust(width, "-") for width in widths)])
    return "".join(
        f"| {' | '.join([name.ljust(first), *map(str.rjust, cells, widths)])} |\n"
        for name, *cells in lines
    )


def compare(plain: Path, morph: Path, corpus: Path) -> None:
    before, after = (accuracy(spacy.load(model), corpus) for model in (plain, morph))
    rows = [
        [f"{words} words", f"{old:.1f}", f"{new:.1f}", fewer_errors(old, new)]
        for words, old, new in zip(("All", "Unseen"), before, after)
    ]
    print(table(["Test set", "Plain", "With morphology", "Fewer errors"], rows))


if __name__ == "__main__":
    typer.run(compare)
