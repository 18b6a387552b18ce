"""Turn a Universal Dependencies treebank into spaCy corpora of universal part-of-speech tags."""

import random
import sys
from collections.abc import Iterable
from pathlib import Path

import typer
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

from spacy_morphmdl import MorphError
from spacy_morphmdl.formats.conllu import Row, read_conllu


def convert(treebank: Path, output: Path, sentences: int = 0, seed: int = 0) -> None:
    """Write train, dev, test, and text: the untagged words of everything but test.

    With SENTENCES above 0, that many are drawn from dev to train on, and the rest stay in dev.
    """
    dev, test = read_part(treebank, "dev"), read_part(treebank, "test")
    train = read_part(treebank, "train", required=not sentences)
    text = train + dev
    if not 0 <= sentences < len(dev):
        raise MorphError(
            f"Cannot draw {sentences} of the {len(dev)} sentences in dev and keep some. "
            "Ask for fewer, or for 0 to train on the whole train set."
        )
    if sentences:
        drawn = random.Random(seed).sample(dev, len(dev))
        train, dev = drawn[:sentences], drawn[sentences:]
    output.mkdir(parents=True, exist_ok=True)
    for name, part in {"train": train, "dev": dev, "test": test}.items():
        write_docs(part, output / f"{name}.spacy", tagged=True)
    write_docs(text, output / "text.spacy", tagged=False)


def read_part(treebank: Path, part: str, required: bool = True) -> list[list[Row]]:
    paths = sorted(treebank.glob(f"*{part}*.conllu*"))
    sentences = [sentence.words for path in paths for sentence in read_conllu(path)]
    if required and not sentences:
        raise MorphError(
            f"{treebank} has no sentences in a file named like {part}.conllu. Run `spacy project "
            "assets`, or give a folder of CoNLL-U files with --vars.treebank."
        )
    return sentences


def write_docs(sentences: Iterable[list[Row]], path: Path, tagged: bool) -> None:
    vocab = Vocab()
    docs = DocBin(attrs=["TAG"] if tagged else [])
    for rows in sentences:
        tags = [row.upos.strip("_") for row in rows] if tagged else None
        docs.add(Doc(vocab, words=[row.form for row in rows], tags=tags))
    docs.to_disk(path)


if __name__ == "__main__":
    try:
        typer.run(convert)
    except MorphError as error:
        sys.exit(f"Error: {error}")
