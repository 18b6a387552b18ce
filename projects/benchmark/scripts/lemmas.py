"""Lemmas from a few labels: lemma_mdl beside spaCy's trainable_lemmatizer, and its speed."""

import json
from collections.abc import Mapping, Sequence
from hashlib import sha256
from pathlib import Path
from statistics import mean
from typing import Any

from common import PROJECT, markdown_table, run_script, timed, write_result
from curves import Curve, draw_curves
from edit_trees import edit_tree_lemmas
from folds import unfitted_on
from lemma_tasks import (
    Sentence,
    folders_of,
    labels_in,
    learned,
    pairs_of,
    sentences_of,
    task_counts,
    text_counts,
)
from spacy.util import minibatch

from spacy_morphmdl import Morphology
from spacy_morphmdl.corpus.counting import count_files
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.corpus.demo import brown_path
from spacy_morphmdl.corpus.languages import blank_pipeline
from spacy_morphmdl.evaluation.gold import Lemmatized
from spacy_morphmdl.evaluation.lemmas import score_lemmas
from spacy_morphmdl.files.opening import read_lines
from spacy_morphmdl.lexicon.labels import LemmaLabel
from spacy_morphmdl.saving import write_bytes
from spacy_morphmdl.teaching.lemmas import teach_lemmas
from spacy_morphmdl.words.forms import fold, is_word

SIZES, FEW = (25, 100, 400), 100
DRAWS = 3
PAIRS, SCORED_PAIRS = 300, 2000
# Tasks outside the fit of the lemma network, in languages that also change the start of a word.
OTHER_TASKS = ("ar", "ga", "id", "ko")
RECORDED = PROJECT / "edit-trees.tsv"

# Over words, ignoring case, and over tokens, with case.
Accuracies = tuple[float, float]


def accuracies(lang: str, test: Sequence[Lemmatized], lemmas: Sequence[str]) -> Accuracies:
    scores: Any = score_lemmas([token for sentence in test for token in sentence], lemmas, lang)
    return 100 * scores["lemma_word_acc"], 100 * scores["lemma_acc"]


def ours(
    morphology: Morphology, labels: Sequence[LemmaLabel], test: Sequence[Lemmatized]
) -> list[str]:
    lemmatizer = teach_lemmas(morphology, labels, weights=unfitted_on(morphology.lang))
    return lemmatizer.of_tokens([form for sentence in test for form, _ in sentence])


def spacys(lang: str, train: Sequence[Lemmatized], test: Sequence[Lemmatized]) -> Accuracies:
    """It takes minutes, so its scores are recorded under a digest of the data."""
    key = sha256(json.dumps([train, test]).encode()).hexdigest()[:16]
    for line in read_lines(RECORDED):
        if line.startswith(key):
            *_, ignoring_case, with_case = line.split("\t")
            return float(ignoring_case), float(with_case)
    # spaCy has no class for most of these languages, and single words need none.
    lemmas = edit_tree_lemmas(lang if max(map(len, train)) > 1 else "xx", train, test)
    scores = accuracies(lang, test, lemmas)
    with RECORDED.open("a", encoding="utf-8") as file:
        print(key, lang, len(train), *(f"{x:.2f}" for x in scores), sep="\t", file=file)
    return scores


def plain(sentences: Sequence[Sentence]) -> list[Lemmatized]:
    return [[(row.form, row.lemma) for row in sentence] for sentence in sentences]


def curve_of(treebank: Path, morphology: Morphology) -> dict[int, list[Accuracies]]:
    """For each number of labelled sentences, our two accuracies and then spaCy's."""
    lang, dev = treebank.name, sentences_of(treebank, "dev", 0)
    test = plain(sentences_of(treebank, "test"))
    sets = [dev[:size] for size in SIZES if size < len(dev)] + [dev]
    return {
        len(train): [
            accuracies(lang, test, ours(morphology, labels_in(train), test)),
            spacys(lang, plain(train), test),
        ]
        for train in sets
    }


def few_scores(treebank: Path, morphology: Morphology) -> list[float]:
    """From FEW sentences, the mean of DRAWS draws: both accuracies, and the names altered."""
    lang, test = treebank.name, sentences_of(treebank, "test")
    rows = [row for sentence in test for row in sentence]
    draws = []
    for seed in range(DRAWS):
        lemmas = ours(morphology, labels_in(sentences_of(treebank, "dev", seed)[:FEW]), plain(test))
        altered = [
            fold(lemma, lang) != fold(row.form, lang)
            for row, lemma in zip(rows, lemmas)
            if row.upos == "PROPN" and row.lemma == row.form and is_word(fold(row.form, lang))
        ]
        draws.append([*accuracies(lang, plain(test), lemmas), 100 * mean(altered or [0])])
    return [*map(mean, zip(*draws))]


def treebank_tables(tasks: Path, picture: Path | None) -> None:
    curves: dict[str, Curve] = {}
    curve_rows, few_rows = [], []
    for treebank in folders_of(tasks, "treebanks", "dev.conllu"):
        lang = treebank.name
        counts = task_counts(tasks / "stems" / lang)
        morphology, test = learned(counts), plain(sentences_of(treebank, "test"))
        curve, untaught = curve_of(treebank, morphology), ours(morphology, [], test)
        curves[lang] = {size: (own[0], other[0]) for size, (own, other) in curve.items()}
        for at, measure in enumerate(["ignoring case", "with case"]):
            points = map(curve.get, (*SIZES, max(curve)))
            cells = [x and f"{x[0][at]:.1f} / {x[1][at]:.1f}" for x in points]
            curve_rows.append([f"{lang}, {measure}", accuracies(lang, test, untaught)[at], *cells])
        tested = {fold(form, lang) for sentence in test for form, _ in sentence}
        others = {word: count for word, count in counts.words.items() if word not in tested}
        for name, each in (
            ("word list", morphology),
            ("list without the test words", learned(Counts.from_words(others, lang))),
            ("the treebank's text", learned(text_counts(treebank))),
        ):
            few_rows.append([f"{lang}, {name}", *few_scores(treebank, each)])
    header = ["Sentences", "None", *map(str, SIZES), "All of dev"]
    write_result("lemmas", markdown_table(header, curve_rows))
    header = ["Learned from", "Ignoring case", "With case", "Names altered"]
    write_result("lemma-names", markdown_table(header, few_rows))
    if picture:
        write_bytes(picture, draw_curves(curves, ("lemma_mdl", "trainable_lemmatizer")).encode())


def pair_scores(task: Path) -> list[float]:
    """Over words that were not labelled, ignoring case: the word itself, spaCy's, and ours."""
    lang, pairs = task.name, pairs_of(task)[: PAIRS + SCORED_PAIRS]
    each = [[(word, lemma)] for word, lemma, _ in pairs]
    train, test = each[:PAIRS], each[PAIRS:]
    lemmas = ours(learned(task_counts(task)), pairs[:PAIRS], test)
    return [
        accuracies(lang, test, [pair.word for pair in pairs[PAIRS:]])[0],
        spacys(lang, train, test)[0],
        accuracies(lang, test, lemmas)[0],
    ]


def pair_table(scores: Mapping[str, Sequence[float]]) -> str:
    rows = [[lang, *row] for lang, row in scores.items()]
    rows.append(["Mean", *map(mean, zip(*scores.values()))])
    return markdown_table(["Language", "The word itself", "spaCy", "lemma_mdl"], rows)


def speed_table(train: Sequence[Sentence], corpus: Path) -> str:
    """On a pipeline that was saved and loaded, so that no cache is warm."""
    nlp = blank_pipeline("en")
    morph: Any = nlp.add_pipe("morph_mdl")
    component: Any = nlp.add_pipe("lemma_mdl")
    _, learning = timed(morph.fit_counts, count_files([corpus], blank_pipeline("en")).words)
    _, teaching = timed(component.teach_labels, labels_in(train))
    nlp.from_bytes(nlp.to_bytes())
    lemmatizing = 0.0
    for lines in minibatch(read_lines(corpus), 1000):
        lemmatizing += timed(list, map(component, [*map(nlp.make_doc, lines)]))[1]
    header = ["CPU seconds", "Learning", "Teaching lemmas", "Lemmatizing"]
    return markdown_table(header, [["Brown", learning, teaching, lemmatizing]])


def main(tasks: Path, picture: Path | None = None) -> None:
    """Teach and score with TASKS/treebanks/LANG, TASKS/world/LANG and TASKS/stems/LANG."""
    treebank_tables(tasks, picture)
    others = [tasks / "stems" / lang for lang in OTHER_TASKS if (tasks / "stems" / lang).is_dir()]
    for name, folders in (("world", sorted(tasks.glob("world/*/"))), ("pairs", others)):
        if folders:
            write_result(f"lemma-{name}", pair_table({x.name: pair_scores(x) for x in folders}))
    if english := sentences_of(tasks / "treebanks" / "en", "dev", 0):
        write_result("lemma-speed", speed_table(english[:FEW], brown_path()))


if __name__ == "__main__":
    run_script(main)
