"""The data that lemmas are taught from and scored on."""

import json
import random
from collections.abc import Iterable
from hashlib import sha256
from pathlib import Path
from typing import Any
from zlib import crc32

from folds import unfitted_on
from runs import CACHE, PACKAGE

from spacy_morphmdl import Morphology
from spacy_morphmdl.corpus.counting import count_files, count_texts
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.corpus.languages import blank_pipeline
from spacy_morphmdl.corpus.storage import counts_to_bytes
from spacy_morphmdl.errors import MorphError
from spacy_morphmdl.files.opening import read_lines
from spacy_morphmdl.fitted import FittedWeights
from spacy_morphmdl.formats.conllu import Row, read_conllu
from spacy_morphmdl.lexicon.labels import Annotated, LemmaLabel, labels_of
from spacy_morphmdl.saving import write_bytes
from spacy_morphmdl.training import learn

Sentence = list[Row]


def folders_of(tasks: Path, kind: str, file: str) -> list[Path]:
    if found := sorted({path.parent for path in tasks.glob(f"{kind}/*/{file}*")}):
        return found
    raise MorphError(f"{tasks} has no {kind}/LANG/{file}. Give a folder of tasks that has one.")


def pairs_of(task: Path) -> list[LemmaLabel]:
    """A task's words and lemmas, shuffled by their checksums."""
    rows = (line.rstrip("\r\n").split("\t") for line in read_lines(task / "gold.tsv"))
    pairs = [LemmaLabel(*row[:2]) for row in rows if row[1:]]
    return sorted(pairs, key=lambda pair: (crc32(pair.word.encode()), pair))


def sentences_of(treebank: Path, part: str, seed: int | None = None) -> list[Sentence]:
    """The sentences of dev, train or test, shuffled if there is a seed."""
    sentences = [s.words for path in treebank.glob(f"{part}.conllu*") for s in read_conllu(path)]
    if seed is not None:
        random.Random(seed).shuffle(sentences)
    return sentences


def labels_in(sentences: Iterable[Sentence]) -> list[LemmaLabel]:
    return [*labels_of(Annotated(x.form, x.lemma, x.feats) for each in sentences for x in each)]


def task_counts(task: Path) -> Counts:
    for path in task.glob("train.*"):
        return count_files([path], blank_pipeline(task.name))
    raise MorphError(f"{task} has no file named train.*. Add raw text or a word list there.")


def text_counts(treebank: Path) -> Counts:
    """All of a treebank as raw text. Unlike a task's word list, it has capitals."""
    from spacy.tokens import Doc

    nlp = blank_pipeline(treebank.name)
    sentences = (s for part in ("train", "dev", "test") for s in sentences_of(treebank, part))
    return count_texts((Doc(nlp.vocab, [row.form for row in s]) for s in sentences), nlp)


def learned(counts: Counts, weights: FittedWeights | None = None) -> Morphology:
    """By default under weights that never saw the language. The fit and the scores need the same
    morphologies, so each is kept until its counts, its weights or the package's source change.
    """
    component: Any = blank_pipeline(counts.lang).add_pipe("morph_mdl")
    weights = weights or unfitted_on(counts.lang)
    networks = json.dumps([weights["judge"], weights["review"], weights["votes"]]).encode()
    sources = [path.read_bytes() for path in sorted(PACKAGE.rglob("*.py"))]
    key = sha256(b"".join([counts_to_bytes(counts), networks, *sources])).hexdigest()[:16]
    path = CACHE / "morphologies" / f"{counts.lang}-{key}"
    if not path.exists():
        component.learned = learn(counts, component.learner, weights=weights)
        write_bytes(path, component.to_bytes())
    return component.from_bytes(path.read_bytes()).morphology
