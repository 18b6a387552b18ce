"""Score stems and index terms by how well BM25 finds the passage that answers a question."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import numpy as np
import regex
from common import count_words, markdown_table, run_script, write_result
from scipy.sparse import csr_array
from systems import choose_systems, train_snowball

from spacy_morphmdl import MorphError, Stemmer
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.files.opening import read_lines
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.training import learn
from spacy_morphmdl.words.forms import fold

# Lucene's defaults, and the length of a page of results.
K1, B, TOP = 1.2, 0.75, 10
TOKEN = regex.compile(r"[\p{L}\p{M}\p{N}\u200c]+")
SYSTEMS = ("Unchanged", "First 5 letters", "Snowball", "4-grams", "`stemWord`", "`terms`")

Terms = Callable[[str], Sequence[str]]


class Search(NamedTuple):
    """Passages, and questions with the places of the passages that answer each."""

    passages: list[str]
    questions: list[str]
    answers: list[list[int]]


class Result(NamedTuple):
    """The mean reciprocal rank in percent; the index's (term, passage) pairs, and its terms."""

    rank: float
    postings: int
    terms: int


def main(tasks: Path) -> None:
    """Run TASKS/search/LANG: train.* has a passage a line, gold.tsv a question and its lines."""
    choose_systems("snowball")
    folders = [gold.parent for gold in sorted(tasks.glob("search/*/gold.tsv"))]
    if not folders:
        raise MorphError(f"{tasks} holds no search task. Add search/LANG/gold.tsv and train.*.")
    write_result("search", table({folder.name: run_task(folder) for folder in folders}))


def run_task(folder: Path) -> dict[str, Result]:
    lang, sources = folder.name, [*folder.glob("train.*")]
    if len(sources) != 1:
        raise MorphError(f"{folder} needs exactly one file named train.*, a passage on each line.")
    rows = [line.split("\t") for line in read_lines(folder / "gold.tsv") if line]
    answers = [[int(number) - 1 for number in row[1].split()] for row in rows]
    search = Search([*read_lines(sources[0])], [row[0] for row in rows], answers)
    counts = Counts.from_words(count_words(sources[0], lang), lang)
    stemmer, snowball = Stemmer(learn(counts, ParadigmLearner())), train_snowball({}, lang)
    systems: list[Terms | None] = [
        lambda word: [fold(word, lang)],
        lambda word: [fold(word, lang)[:5]],
        snowball and (lambda word: [snowball(fold(word, lang))[0]]),
        lambda word: four_grams(f"_{fold(word, lang)}_"),
        lambda word: [stemmer.stemWord(word)],
        stemmer.terms,
    ]
    return {name: score(search, terms) for name, terms in zip(SYSTEMS, systems) if terms}


def four_grams(text: str) -> list[str]:
    return [text[start : start + 4] for start in range(max(1, len(text) - 3))]


def score(search: Search, terms_of: Terms) -> Result:
    """A passage that ties with others takes their middle rank."""
    counts = term_counts([*search.passages, *search.questions], terms_of)
    index, asked = counts[: len(search.passages)], counts[len(search.passages) :]
    total = 0.0
    for scores, answers in zip((asked @ bm25(index).T).toarray().round(9), search.answers):
        best, others = scores[answers].max(), np.delete(scores, answers)
        rank = 1 + (others > best).sum() + (others == best).sum() / 2
        total += 1 / rank if best > 0 and rank <= TOP else 0
    return Result(100 * total / len(search.questions), index.nnz, len({*index.indices}))


def term_counts(texts: Sequence[str], terms_of: Terms) -> csr_array:
    """How often each [text, term] occurs."""
    numbers: dict[str, int] = {}

    @cache
    def columns(word: str) -> list[int]:
        return [numbers.setdefault(term, len(numbers)) for term in terms_of(word)]

    rows = [[n for word in TOKEN.findall(text) for n in columns(word)] for text in texts]
    cells = np.repeat(range(len(rows)), [*map(len, rows)]), [n for row in rows for n in row]
    return csr_array((np.ones(len(cells[0])), cells), (len(texts), len(numbers)))


def bm25(counts: csr_array) -> csr_array:
    """The weight of each [passage, term]."""
    cells, lengths = counts.tocoo(), counts.sum(axis=1)
    found_in = np.bincount(cells.col)[cells.col]
    idf = np.log1p((len(lengths) - found_in + 0.5) / (found_in + 0.5))
    damping = K1 * (1 - B + B * lengths[cells.row] / lengths.mean())
    weights = idf * cells.data * (K1 + 1) / (cells.data + damping)
    return csr_array((weights, (cells.row, cells.col)), counts.shape)


def table(results: dict[str, dict[str, Result]]) -> str:
    def row(title: str, tasks: list[dict[str, Result]], cell: Callable) -> list[object]:
        complete = [name for name in SYSTEMS if tasks and all(name in task for task in tasks)]
        return [title, *(cell([t[n] for t in tasks]) if n in complete else None for n in SYSTEMS)]

    def mean(column: list[Result]) -> float:
        return fmean(result.rank for result in column)

    tasks = [*results.values()]
    rows = [
        *(row(lang, [task], mean) for lang, task in results.items()),
        row("**Mean**", tasks, mean),
        row("Mean where Snowball has rules", [task for task in tasks if "Snowball" in task], mean),
        row("Postings", tasks, lambda column: sum(result.postings for result in column)),
        row("Distinct terms", tasks, lambda column: sum(result.terms for result in column)),
    ]
    return markdown_table(["Task", *SYSTEMS], rows)


if __name__ == "__main__":
    run_script(main)
