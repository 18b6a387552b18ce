"""Score stems and index terms by how well BM25 finds the passage that answers a question."""

import unicodedata
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import numpy as np
import regex
from common import Task, count_words, markdown_table, run_script, write_result
from folds import unfitted_on
from runs import cached_run
from scipy.sparse import csr_array
from systems import choose_systems, train_snowball

from spacy_morphmdl import MorphError, Morphology, Stemmer
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.evaluation.gold import Gold
from spacy_morphmdl.files.opening import read_lines
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.training import learn
from spacy_morphmdl.words.forms import cuts_of, fold, is_word

# Lucene's defaults, and the length of a page of results.
K1, B, TOP = 1.2, 0.75, 10
TOKEN = regex.compile(r"[\p{L}\p{M}\p{N}\u200c]+")
PEERS = ("Unchanged", "First 5 letters", "Snowball", "Morfessor", "4-grams")
SYSTEMS = (*PEERS, "Best peer", "`stemWord`", "`terms`")
# The tasks in Latin letters that have many accents.
ACCENTED = ("de", "fi", "tr")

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
    choose_systems("snowball,morfessor")
    results = {lang: run_task(search, counts) for lang, search, counts in load_searches(tasks)}
    ranks = {lang: {name: r.rank for name, r in own.items()} for lang, own in results.items()}
    write_result("search", markdown_table(["Task", *SYSTEMS], rank_rows(ranks, SYSTEMS)))
    write_result("search-sizes", sizes_table([*results.values()]))
    shown = ("`stemWord`", "`terms`", "Best peer", "4-grams", "Morfessor", "First 5 letters")
    means = [f"Reciprocal rank, {len(ranks)} tasks", *means_of(ranks.values(), shown)]
    write_result("search-summary", markdown_table(["Mean score in search", *shown], [means]))
    write_result("search-accents", accents_table(tasks))


def load_searches(tasks: Path) -> Iterator[tuple[str, Search, Counts]]:
    """Each task's language, its passages and questions, and the words of its passages."""
    folders = [gold.parent for gold in sorted(tasks.glob("search/*/gold.tsv"))]
    if not folders:
        raise MorphError(f"{tasks} holds no search task. Add search/LANG/gold.tsv and train.*.")
    for folder in folders:
        lang, sources = folder.name, [*folder.glob("train.*")]
        if len(sources) != 1:
            raise MorphError(f"{folder} needs exactly one file named train.*, a passage a line.")
        rows = [line.split("\t") for line in read_lines(folder / "gold.tsv") if line]
        answers = [[int(number) - 1 for number in row[1].split()] for row in rows]
        search = Search([*read_lines(sources[0])], [row[0] for row in rows], answers)
        yield lang, search, Counts.from_words(count_words(sources[0], lang), lang)


def train(counts: Counts, accents: str = "keep") -> Morphology:
    return learn(counts, ParadigmLearner(accents=accents), weights=unfitted_on(counts.lang))


def run_task(search: Search, counts: Counts) -> dict[str, Result]:
    lang, stemmer = counts.lang, Stemmer(train(counts))
    peers: dict[str, Terms] = {
        "Unchanged": lambda word: [fold(word, lang)],
        "First 5 letters": lambda word: [fold(word, lang)[:5]],
        "4-grams": lambda word: four_grams(f"_{fold(word, lang)}_"),
    }
    if snowball := train_snowball({}, lang):
        peers["Snowball"] = lambda word: [snowball(fold(word, lang))[0]]
    results = {name: score(search, terms) for name, terms in peers.items()}
    results["Morfessor"] = max(morfessor_results(search, counts))
    results["Best peer"] = max(results.values())
    results["`stemWord`"] = score(search, lambda word: [stemmer.stemWord(word)])
    results["`terms`"] = score(search, stemmer.terms)
    return results


def accents_table(tasks: Path) -> str:
    """Each value of the setting `accents`, with the questions as written and without accents."""
    rows = []
    for lang, search, counts in load_searches(tasks):
        for accents in ("keep", "ignore") if lang in ACCENTED else ():
            stemmer = Stemmer(train(counts, accents))
            bare = search._replace(questions=[*map(strip_accents, search.questions)])
            ways: list[Terms] = [lambda word, own=stemmer: [own.stemWord(word)], stemmer.terms]
            ranks = [score(asked, terms).rank for terms in ways for asked in (search, bare)]
            rows.append([f"{lang}, `{accents}`", *ranks])
    header = ["Task and `accents`", "`stemWord`", "Stripped", "`terms`", "Stripped"]
    return markdown_table(header, rows)


def strip_accents(text: str) -> str:
    """As typed on an English keyboard, and by other means than the learner's."""
    return regex.sub(r"\p{Mn}", "", unicodedata.normalize("NFD", text)).replace("ı", "i")


def morfessor_results(search: Search, counts: Counts) -> Iterator[Result]:
    """With a stem that runs to the end of the rarest morph, and with that morph alone."""
    lang, text = counts.lang, " ".join([*search.passages, *search.questions])
    words = sorted(filter(is_word, {fold(word, lang) for word in TOKEN.findall(text)}))
    asked = Gold("stems", groups=[(word, word) for word in words])
    task = Task(f"search/{lang}", lang, None, counts.words, asked)
    stems, rarest = {}, {}
    for word, (stem, morphs) in cached_run("morfessor", task).answers.items():
        start = max(cut for cut in (0, *cuts_of(morphs)) if cut < len(stem))
        stems[word], rarest[word] = stem, stem[start:]
    for keys in (stems, rarest):
        yield score(search, lambda word, keys=keys: [keys.get(w := fold(word, lang), w)])


def four_grams(text: str) -> list[str]:
    return [text[start : start + 4] for start in range(max(1, len(text) - 3))]


def score(search: Search, terms_of: Terms) -> Result:
    counts = term_counts([*search.passages, *search.questions], terms_of)
    index, asked = counts[: len(search.passages)], counts[len(search.passages) :]
    rank = mean_rank((asked @ bm25(index).T).toarray().round(9), search)
    return Result(rank, index.nnz, len({*index.indices}))


def mean_rank(scores: np.ndarray, search: Search) -> float:
    """From the score of each [question, passage]. A passage that ties takes the middle rank."""
    total = 0.0
    for row, answers in zip(scores, search.answers):
        best, others = row[answers].max(), np.delete(row, answers)
        rank = 1 + (others > best).sum() + (others == best).sum() / 2
        total += 1 / rank if best > 0 and rank <= TOP else 0
    return 100 * total / len(search.questions)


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


def rank_rows(ranks: Mapping[str, Mapping[str, float]], systems: Sequence[str]) -> list[list]:
    """A row for each task, and the means."""
    with_rules = [task for task in ranks.values() if "Snowball" in task]
    return [
        *([lang, *map(task.get, systems)] for lang, task in ranks.items()),
        ["**Mean**", *means_of(ranks.values(), systems)],
        ["Mean where Snowball has rules", *means_of(with_rules, systems)],
    ]


def means_of(tasks: Collection[Mapping[str, float]], systems: Sequence[str]) -> list[float | None]:
    """Each system's mean, if it has a score on every task."""
    columns = ([task.get(name) for task in tasks] for name in systems)
    return [fmean(column) if column and None not in column else None for column in columns]


def sizes_table(tasks: Sequence[Mapping[str, Result]]) -> str:
    shown = ("Unchanged", "4-grams", "`stemWord`", "`terms`")
    rows = [
        ["Postings", *(sum(task[name].postings for task in tasks) for name in shown)],
        ["Distinct terms", *(sum(task[name].terms for task in tasks) for name in shown)],
    ]
    return markdown_table(["All indexes together", *shown], rows)


if __name__ == "__main__":
    run_script(main)
