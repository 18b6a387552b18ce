"""What MorphEmbed.v2 costs: learning the vectors on Brown, and tagging English with them."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

import spacy
import typer
from compare import table
from experiments import RESULTS, save_morphology
from network import train_network
from rivals import embedding
from spacy.tokens import Doc
from tables import OURS, PLAIN, unpadded
from tasks import Sentence, Task
from thinc.api import NumpyOps, set_current_ops

from spacy_morphmdl.corpus.counting import count_files
from spacy_morphmdl.corpus.demo import brown_path
from spacy_morphmdl.corpus.languages import blank_pipeline
from spacy_morphmdl.morphology.storage import morphology_to_bytes
from spacy_morphmdl.syntax.vectors import place_tokens

# Each time is the least of this many.
REPEATS = 3
# A tagger's speed does not depend on how much it has learned.
TRAINING_SENTENCES = 50


def seconds(work: Callable[..., object], *arguments: object) -> float:
    start = process_time()
    work(*arguments)
    return process_time() - start


def least_seconds(work: Callable[..., object], *arguments: object) -> float:
    return min(seconds(work, *arguments) for _ in range(REPEATS))


def words_a_second(saved: Path, test: list[Sentence], before: list[Sentence]) -> float:
    """A tagger's speed on spaCy's own BLIS, once it has been loaded and has tagged `before`."""
    set_current_ops(NumpyOps())
    nlp = spacy.load(saved)
    earlier, docs = ([Doc(nlp.vocab, words=x["words"]) for x in part] for part in (before, test))
    list(nlp.pipe(earlier))
    return sum(map(len, docs)) / seconds(list, nlp.pipe(docs))


def main(data: Path) -> None:
    """Write results/tagger-costs.md."""
    task = Task(data, "en", "tags")
    train, test = task.sentences("train", 0), task.sentences("test", 0)
    with TemporaryDirectory() as folder:
        work, start = Path(folder), process_time()
        counts = count_files([brown_path()], blank_pipeline("en"))
        model = save_morphology(counts, work / "morphology", None)
        training = process_time() - start
        for system in (PLAIN, OURS):
            nlp = train_network("tags", embedding(system, model), train[:TRAINING_SENTENCES], 0)
            nlp.to_disk(work / system)
        trials = [(work / x, test, before) for x in (PLAIN, OURS) for before in (train, [])]
        speeds = [[words_a_second(*trial) for trial in trials] for _ in range(REPEATS)]
        morphology = spacy.load(model).get_pipe("morph_mdl").morphology
        loading = [least_seconds(spacy.load, work / system) for system in (PLAIN, OURS)]
    plain, plain_at_first, ours, ours_at_first = (f"{round(max(x), -2):,.0f}" for x in zip(*speeds))
    vectors = least_seconds(lambda: place_tokens(morphology, counts).word_vectors())
    without = replace(morphology, vectors=None)
    size, smaller = (len(morphology_to_bytes(each)) / 1e6 for each in (morphology, without))
    rows = [
        ["Training on Brown, CPU seconds", f"{training:.1f}"],
        ["… of which the vectors", f"{vectors:.1f}"],
        ["The saved model, MB", f"{size:.1f}"],
        ["… of which the vectors", f"{size - smaller:.1f}"],
        ["Words tagged in a CPU second, plain", plain],
        ["… with `MorphEmbed.v2`", ours],
        ["The same straight after loading, plain", plain_at_first],
        ["… with `MorphEmbed.v2`", ours_at_first],
        ["Loading the tagger, CPU seconds, plain", f"{loading[0]:.2f}"],
        ["… with `MorphEmbed.v2`", f"{loading[1]:.2f}"],
    ]
    RESULTS.mkdir(exist_ok=True)
    markdown = table(["Cost", "Measured"], rows)
    (RESULTS / "tagger-costs.md").write_text(unpadded(markdown), "utf-8")
    print(markdown)


if __name__ == "__main__":
    typer.run(main)
