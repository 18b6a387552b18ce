"""The labelled tasks that the rivals are compared on, and the raw text of each."""

import gzip
import random
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from convert import read_part
from spacy.tokens import Doc
from spacy.vocab import Vocab

from spacy_morphmdl.corpus.demo import brown_path

# The folder of each language of news, and the code that the fitted weights know it by.
NEWS = dict(
    zip(
        ("bam", "ewe", "hau", "kin", "luo", "pcm", "sna", "swa", "wol", "zul"),
        ("bm", "ee", "ha", "rw", "luo", "pcm", "sn", "sw", "wo", "zu"),
    )
)
TREEBANKS = ("en", "tr")
# Drawn from a treebank's dev to train on.
SENTENCES = 500
# For each kind of task: the component that learns it, and its score.
KINDS = {
    "tags": ("tagger", "tag_acc"),
    "entities": ("ner", "ents_f"),
    "features": ("morphologizer", "morph_acc"),
    "parsing": ("parser", "dep_las"),
}

# The arguments of a Doc: "words", and labels such as "tags".
Sentence = dict[str, list]


@dataclass(frozen=True)
class Task:
    """One kind of label in one language, in DATA/tagging/LANG or DATA/treebanks/LANG."""

    data: Path
    lang: str
    kind: str

    @property
    def raw_text(self) -> tuple[Path, ...]:
        """Files that hold no sentence of dev or test."""
        if self.lang in NEWS:
            return (self.data / "tagging" / self.lang / "train.txt.gz",)
        train = sorted((self.data / "treebanks" / self.lang).glob("*train*.conllu*"))
        return (*train, *([brown_path()] if self.lang == "en" else []))

    def sentences(self, part: str, seed: int) -> list[Sentence]:
        """Train, dev or test. A treebank's train is drawn from its dev, which keeps the rest."""
        if self.lang in NEWS:
            folder, key = ("pos", "tags") if self.kind == "tags" else ("entities", "ents")
            path = self.data / "tagging" / self.lang / folder / f"{part}.tsv.gz"
            return [{"words": words, key: labels} for words, labels in read_columns(path)]
        rows = read_part(self.data / "treebanks" / self.lang, "test" if part == "test" else "dev")
        if part != "test":
            drawn = random.Random(seed).sample(rows, len(rows))
            rows = drawn[:SENTENCES] if part == "train" else drawn[SENTENCES:]
        return [self._labelled(sentence) for sentence in rows]

    def _labelled(self, rows: list) -> Sentence:
        words = {"words": [row.form for row in rows]}
        if self.kind == "tags":
            return words | {"tags": [row.upos for row in rows]}
        if self.kind == "features":
            return words | {"morphs": [row.feats for row in rows]}
        heads = [int(row.head) - 1 if int(row.head) else n for n, row in enumerate(rows)]
        deps = [row.deprel.split(":")[0] if int(row.head) else "ROOT" for row in rows]
        return words | {"heads": heads, "deps": deps}


def read_columns(path: Path) -> Iterator[tuple[list[str], list[str]]]:
    """The tokens and labels of each sentence. A line has one of each, and a blank one ends it."""
    for block in gzip.decompress(path.read_bytes()).decode().split("\n\n"):
        if rows := [line.split("\t") for line in block.split("\n") if line]:
            yield [word for word, _ in rows], [label for _, label in rows]


def docs_of(sentences: list[Sentence], vocab: Vocab) -> list[Doc]:
    return [Doc(vocab, **sentence) for sentence in sentences]
