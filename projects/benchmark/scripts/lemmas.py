"""Lemmas from a few labels: lemma_mdl's learning curves beside spaCy's, and its speed."""

import json
import random
from collections.abc import Iterator, Mapping, Sequence
from hashlib import sha256
from pathlib import Path
from statistics import mean
from typing import Any

from common import PROJECT, count_words, markdown_table, run_script, timed, write_result
from curves import Curve, draw_curves
from edit_trees import Sentence, edit_tree_lemmas
from spacy.util import minibatch

from spacy_morphmdl import Morphology
from spacy_morphmdl.corpus.demo import brown_path
from spacy_morphmdl.corpus.languages import blank_pipeline
from spacy_morphmdl.errors import MorphError
from spacy_morphmdl.files.opening import read_lines
from spacy_morphmdl.formats.conllu import read_conllu
from spacy_morphmdl.formats.labels import read_lemmas
from spacy_morphmdl.lexicon.labels import LemmaLabel, labels_of, opens_sentence
from spacy_morphmdl.saving import write_bytes
from spacy_morphmdl.teaching.lemmas import teach_lemmas
from spacy_morphmdl.teaching.rewrites import bare
from spacy_morphmdl.words.forms import fold, is_word

SIZES, FEW = (25, 100, 400), 100
DRAWS = 3
# Tasks with word and lemma pairs, in languages that also change the start of a word.
PAIR_TASKS = ("ar", "ga", "id", "ko")
PAIRS, SCORED_PAIRS = 300, 2000
# The one treebank on which spaCy is near at the end of dev, and so is given train as well.
WITH_TRAIN = "en"


def sentences_of(treebank: Path, part: str, seed: int | None = None) -> list[Sentence]:
    """The sentences of dev, train or test, shuffled if there is a seed."""
    sentences: list[Sentence] = [
        [(row.form, row.lemma) for row in sentence.words]
        for path in treebank.glob(f"{part}.conllu*")
        for sentence in read_conllu(path)
    ]
    if seed is not None:
        random.Random(seed).shuffle(sentences)
    return sentences


def accuracy(lang: str, tokens: Sequence[tuple[str, str]], lemmas: Sequence[str]) -> float:
    """Over the tokens that are words, ignoring case and the # in a compound's lemma."""
    right = [
        fold(lemma, lang).replace("#", "") == fold(gold, lang).replace("#", "")
        for (form, gold), lemma in zip(tokens, lemmas, strict=True)
        if is_word(fold(form, lang))
    ]
    return 100 * sum(right) / len(right)


def baseline(lang: str, train: Sequence[Sentence], test: Sequence[Sentence]) -> float:
    """The accuracy of spaCy's lemmatizer, whose answers are kept because it takes minutes."""
    key = sha256(json.dumps([train, test]).encode()).hexdigest()[:16]
    kept = PROJECT / "cache" / f"edit-trees-{lang}-{len(train)}-{key}.json"
    if not kept.exists():
        kept.parent.mkdir(exist_ok=True)
        kept.write_text(json.dumps(edit_tree_lemmas(lang, train, test)))
    tokens = [token for sentence in test for token in sentence]
    return accuracy(lang, tokens, json.loads(kept.read_text()))


def learned(counts: Mapping[str, int], lang: str) -> Morphology:
    component: Any = blank_pipeline(lang).add_pipe("morph_mdl")
    return component.fit_counts(counts).morphology


def counts_of(tasks: Path, lang: str) -> dict[str, int]:
    for path in tasks.glob(f"stems/{lang}/train.*"):
        return count_words(path, lang)
    raise MorphError(f"{tasks} has no stems/{lang}/train.*. Add raw text or a word list there.")


def ours(morphology: Morphology, train: Sequence[Sentence], test: Sequence[Sentence]) -> float:
    lemmatizer = teach_lemmas(morphology, (x for sentence in train for x in labels_of(sentence)))
    asked = [
        (form, opens_sentence(before for before, _ in reversed(sentence[:at])))
        for sentence in test
        for at, (form, _) in enumerate(sentence)
    ]
    lemmas = {token: lemmatizer(*token) for token in set(asked)}
    tokens = [token for sentence in test for token in sentence]
    return accuracy(morphology.lang, tokens, [lemmas[token] for token in asked])


def measure(treebank: Path, counts: Mapping[str, int]) -> tuple[Curve, list[object]]:
    """The two curves, and our scores from FEW sentences under other conditions."""
    lang, dev, test = (
        treebank.name,
        sentences_of(treebank, "dev", 0),
        sentences_of(treebank, "test"),
    )
    morphology = learned(counts, lang)
    sets = [dev[:size] for size in SIZES if size < len(dev)] + [dev]
    if lang == WITH_TRAIN and (train := sentences_of(treebank, "train", 0)):
        sets.append(dev + train)
    curve = {len(s): (ours(morphology, s, test), baseline(lang, s, test)) for s in sets}

    few = dev[:FEW]
    draws = [sentences_of(treebank, "dev", seed)[:FEW] for seed in range(1, DRAWS)]
    in_test = {fold(form, lang) for sentence in test for form, _ in sentence}
    others = {word: count for word, count in counts.items() if word not in in_test}
    return curve, [
        ours(morphology, [], test),
        mean([curve[len(few)][0], *(ours(morphology, draw, test) for draw in draws)]),
        ours(learned(others, lang), few, test),
    ]


def curve_table(curves: Mapping[str, Curve], others: Mapping[str, Sequence[object]]) -> str:
    def cells(curve: Curve, dev: int) -> Iterator[str | None]:
        for size in (*SIZES, dev, max(curve) if max(curve) > dev else None):
            yield "{:.1f} / {:.1f}".format(*curve[size]) if size in curve else None

    header = ["Sentences", *map(str, SIZES), "All of dev", "With train"]
    header += ["No labels", f"{FEW}, {DRAWS} draws", f"{FEW}, no test word"]
    rows = [[lang, *cells(curves[lang], dev), *rest] for lang, (dev, *rest) in others.items()]
    return markdown_table(header, rows)


def pair_scores(tasks: Path, lang: str) -> list[object]:
    """Over words that were not labelled, ignoring case and accents."""
    pairs = read_lemmas(tasks / "stems" / lang / "gold.tsv")
    random.Random(0).shuffle(pairs)
    train, test = pairs[:PAIRS], pairs[PAIRS:][:SCORED_PAIRS]
    morphology = learned(counts_of(tasks, lang), lang)

    def share(lemmas: Iterator[str]) -> float:
        return 100 * mean(
            bare(fold(lemma, lang)) == bare(fold(pair.lemma, lang))
            for lemma, pair in zip(lemmas, test)
        )

    words = [pair.word for pair in test]
    taught: tuple[list[LemmaLabel], ...] = ([], train)
    return [
        lang,
        share(iter(words)),
        *(share(map(teach_lemmas(morphology, x), words)) for x in taught),
    ]


def speed_table(train: Sequence[Sentence], corpus: Path) -> str:
    """On a pipeline that was saved and loaded, so that no cache is warm."""
    nlp = blank_pipeline("en")
    morph: Any = nlp.add_pipe("morph_mdl")
    component: Any = nlp.add_pipe("lemma_mdl")
    _, learning = timed(morph.fit_counts, count_words(corpus, "en"))
    _, teaching = timed(component.teach_labels, [x for each in train for x in labels_of(each)])
    nlp.from_bytes(nlp.to_bytes())
    tokenizing = lemmatizing = 0.0
    for lines in minibatch(read_lines(corpus), 1000):
        docs, seconds = timed(list, map(nlp.make_doc, lines))
        tokenizing += seconds
        lemmatizing += timed(list, map(component, docs))[1]
    header = ["CPU seconds", "Learning", "Teaching lemmas", "Tokenizing", "Lemmatizing"]
    return markdown_table(header, [["Brown", learning, teaching, tokenizing, lemmatizing]])


def main(tasks: Path, picture: Path | None = None) -> None:
    """Learn from TASKS/stems/LANG, and teach and score with TASKS/treebanks/LANG."""
    treebanks = sorted({path.parent for path in tasks.glob("treebanks/*/dev.conllu*")})
    if not treebanks:
        raise MorphError(f"{tasks} has no treebank. Give a folder with treebanks/LANG/dev.conllu.")
    curves, others = {}, {}
    for treebank in treebanks:
        lang = treebank.name
        curves[lang], scores = measure(treebank, counts_of(tasks, lang))
        others[lang] = [len(sentences_of(treebank, "dev")), *scores]
    write_result("lemmas", curve_table(curves, others))
    if picture:
        write_bytes(picture, draw_curves(curves, ("lemma_mdl", "trainable_lemmatizer")).encode())
    rows = [pair_scores(tasks, lang) for lang in PAIR_TASKS if (tasks / "stems" / lang).is_dir()]
    header = ["Pairs", "The word itself", "No labels", f"{PAIRS} labels"]
    write_result("lemma-pairs", markdown_table(header, rows))
    if english := sentences_of(tasks / "treebanks" / "en", "dev", 0):
        write_result("lemma-speed", speed_table(english[:FEW], brown_path()))


if __name__ == "__main__":
    run_script(main)
