"""Taggers whose morphology is learned from a word list. A score is kept until its inputs change."""

import hashlib
import io
import json
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

import baselines
import spacy
import typer
from compare import Accuracy, accuracy, fewer_errors, table
from convert import convert, read_part
from spacy.training.initialize import init_nlp
from spacy.training.loop import train
from tables import unpadded

from spacy_morphmdl.corpus.counting import count_files
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.corpus.languages import blank_pipeline
from spacy_morphmdl.pipeline import embed2, word_features
from spacy_morphmdl.saving import write_bytes
from spacy_morphmdl.training import learn
from spacy_morphmdl.words.forms import fold

PROJECT = Path(__file__).resolve().parents[1]
sys.path.append(str(PROJECT.parent / "benchmark" / "scripts"))

from folds import unfitted_on  # noqa: E402

RESULTS = PROJECT / "results"
SEEDS = 3
SENTENCES = 500
EMBED = "components.tagger.model.tok2vec.embed"


@dataclass(frozen=True)
class Arm:
    """One way to train a tagger.

    source: what its morphology is learned from, if it has one.
    features: those of `baselines` that stand in for a morphology.
    """

    source: str | None = None
    features: tuple[str, ...] = ()


# The first is the one that the others are compared with.
ARMS = {
    "Plain": Arm(),
    "Snowball and word endings": Arm(features=("snowball", "suffixes")),
    "MorphEmbed.v2": Arm(source="list"),
    "… without the words only in test": Arm(source="list-without-test"),
}


@dataclass(frozen=True)
class Bench:
    """DATA/treebanks/LANG, DATA/stems/LANG/train.tsv, and a folder for what is made from them."""

    data: Path
    work: Path
    lang: str
    shipped_weights: bool = False

    @property
    def treebank(self) -> Path:
        return self.data / "treebanks" / self.lang


@cache
def corpus_of(bench: Bench, seed: int) -> Path:
    path = bench.work / f"{bench.lang}-{seed}"
    convert(bench.treebank, path, SENTENCES, seed)
    return path


@cache
def morphology_of(bench: Bench, source: str) -> Path:
    word_list = bench.data / "stems" / bench.lang / "train.tsv"
    counts = count_files([word_list], blank_pipeline(bench.lang))
    if source == "list-without-test":
        # The list's counts include the test set's, so a word with none left is only in test.
        test = read_part(bench.treebank, "test")
        in_test = Counter(fold(row.form, bench.lang) for rows in test for row in rows)
        counts = Counts.from_words(Counter(counts.words) - in_test, bench.lang)
    path = bench.work / f"{bench.lang}-{source}"
    return save_morphology(counts, path, None if bench.shipped_weights else bench.lang)


def save_morphology(counts: Counts, path: Path, held_out: str | None) -> Path:
    """Learn with weights that never saw the language `held_out`, or else with the shipped ones."""
    nlp = blank_pipeline(counts.lang)
    component = nlp.add_pipe("morph_mdl")
    weights = unfitted_on(held_out) if held_out else None
    component.learned = learn(counts, component.learner, weights=weights)
    nlp.to_disk(path)
    return path


def run(bench: Bench, arm: Arm, seed: int) -> Accuracy:
    """Train as `spacy train` does, and score."""
    corpus = corpus_of(bench, seed)
    settings: dict[str, object] = {"nlp.lang": bench.lang, "system.seed": seed}
    if arm.features:
        settings[f"{EMBED}.features"] = list(arm.features)
    paths = {"paths.train": corpus / "train.spacy", "paths.dev": corpus / "dev.spacy"}
    config = PROJECT / "configs" / ("morph.cfg" if arm.source else "plain.cfg")
    inputs = [config, *paths.values(), corpus / "test.spacy"]
    if arm.source:
        paths["paths.morphology"] = morphology_of(bench, arm.source)
        inputs += sorted((paths["paths.morphology"] / "morph_mdl").iterdir())
        inputs += [Path(module.__file__) for module in (embed2, word_features)]
    elif arm.features:
        settings |= {f"{EMBED}.@architectures": baselines.ARCHITECTURE, f"{EMBED}.lang": bench.lang}
        inputs.append(Path(baselines.__file__))

    key = repr(settings).encode() + b"".join(map(Path.read_bytes, inputs))
    kept = RESULTS / "runs" / f"{hashlib.sha256(key).hexdigest()[:16]}.json"
    if not kept.exists():
        print(f"Training {bench.lang}, seed {seed}: {arm}", file=sys.stderr, flush=True)
        overrides = settings | {name: str(path) for name, path in paths.items()}
        nlp = init_nlp(spacy.util.load_config(config, overrides=overrides))
        train(nlp, stdout=io.StringIO())
        kept.parent.mkdir(parents=True, exist_ok=True)
        write_bytes(kept, json.dumps(accuracy(nlp, corpus)).encode())
    return Accuracy(*json.loads(kept.read_text()))


def rows_of(arms: dict[str, Arm], seeds: int, bench: Bench) -> list[list[str]]:
    """One language's rows of the table."""
    rows: list[list[str]] = []
    baseline = None
    for label, arm in arms.items():
        runs = [run(bench, arm, seed) for seed in range(seeds)]
        overall, unseen = zip(*runs)
        baseline = baseline or mean(overall)
        rows.append(
            [
                f"{bench.lang}: {label}",
                f"{mean(overall):.1f}",
                *[f"{min(overall):.1f}–{max(overall):.1f}"] * (seeds > 1),
                f"{mean(unseen):.1f}",
                fewer_errors(baseline, mean(overall)) if rows else "",
            ]
        )
    return rows


def main(
    data: Path,
    langs: list[str],
    seeds: int = SEEDS,
    processes: int = 1,
    only_baselines: bool = False,
    shipped_weights: bool = False,
) -> None:
    """Write results/tagger.md.

    With ONLY_BASELINES, just the rows without a morphology are trained, kept and printed.
    With SHIPPED_WEIGHTS, the learner has the weights that ship, though they saw the language.
    """
    arms = {label: arm for label, arm in ARMS.items() if not (only_baselines and arm.source)}
    with TemporaryDirectory() as work, ProcessPoolExecutor(processes) as pool:
        benches = [Bench(data, Path(work), lang, shipped_weights) for lang in langs]
        rows = [row for rows in pool.map(partial(rows_of, arms, seeds), benches) for row in rows]
    markdown = table(
        ["Tagger", "All words", *["Range"] * (seeds > 1), "Unseen words", "Fewer errors"], rows
    )
    if not only_baselines:
        (RESULTS / "tagger.md").write_text(unpadded(markdown), "utf-8")
    print(markdown)


if __name__ == "__main__":
    typer.run(main)
