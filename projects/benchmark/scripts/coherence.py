"""Coherence against the tags of treebanks, and Figure 5 of Belkin and Goldsmith (2002) on Brown."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import nan
from pathlib import Path
from statistics import mean

from common import markdown_table, run_script, write_result
from folds import unfitted_on
from scipy.stats import spearmanr

from spacy_morphmdl import MorphError, Morphology
from spacy_morphmdl.corpus.counting import count_files
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.corpus.demo import brown_path
from spacy_morphmdl.corpus.languages import blank_pipeline
from spacy_morphmdl.corpus.spellings import free_spellings
from spacy_morphmdl.formats.conllu import read_conllu
from spacy_morphmdl.learners import Sources
from spacy_morphmdl.learners.papers.goldsmith import GoldsmithLearner
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.lexicon.analysis import COHERENT, affix_label
from spacy_morphmdl.syntax.coherence import MAX_ELEMENTS, MAX_TRANSFORMS, measure_coherence
from spacy_morphmdl.syntax.estimate import estimate_coherence
from spacy_morphmdl.syntax.vectors import place_tokens
from spacy_morphmdl.words.forms import fold

# The treebanks on which the estimate's constants were chosen. Any other is a check.
CHOSEN_ON = ("el", "fi", "tr")
MIN_WORDS = 20
SEEDS = 5
BROWN_SUFFIXES = ("ed", "ing", "s", "")
CAPS = {"13": 13, f"{MAX_TRANSFORMS}": MAX_TRANSFORMS, "No cap": MAX_ELEMENTS}
HEADER = [
    "Treebank",
    "Suffixes",
    "Correlation",
    "Coherent %",
    "Their purity %",
    "The others' %",
    "Correlation of scatter",
    "Of length",
]
# The English rows of Figure 5, left and right, but for 's, which spaCy's tokenizer splits off.
FIGURE_5 = {
    "ed": (0.050, 0.054),
    "ly": (0.032, 0.100),
    "al": (0.002, 0.002),
    "ate": (0.069, 0.080),
    "ment": (0.012, 0.009),
    "s": (0.265, 0.145),
    "ing": (0.096, 0.143),
    "": (0.312, 0.192),
}


# How often each word has each part of speech.
Tags = Mapping[str, Counter[str]]


def purities(morphology: Morphology, tags: Tags) -> dict[str, float]:
    """For each common affix, the share of its words that have its commonest part of speech."""
    shares: dict[str, Counter[str]] = defaultdict(Counter)
    sizes: Counter[str] = Counter()
    for word, parts in morphology.segmentations.items():
        sizes[parts.affix] += 1
        for tag, count in tags.get(word, {}).items():
            shares[parts.affix][tag] += count / tags[word].total()
    return {
        affix: max(found.values()) / found.total()
        for affix, found in shares.items()
        if affix and sizes[affix] >= MIN_WORDS
    }


def correlation(values: Mapping[str, float], purity: Mapping[str, float]) -> float:
    both = [affix for affix in purity if affix in values]
    return spearmanr([values[a] for a in both], [purity[a] for a in both]).statistic


def per_cent(values: Sequence[float]) -> float:
    return 100 * mean(values) if values else nan


def coherence_of(morphology: Morphology, counts: Counts) -> dict[str, float]:
    """As training measures it, with the capitals that it adds to a learner's result."""
    morphology = replace(morphology, lang=counts.lang, spellings=free_spellings(counts))
    return estimate_coherence(morphology, place_tokens(morphology, counts))


def figures(morphology: Morphology, counts: Counts, tags: Tags) -> list[float]:
    """The columns of HEADER after the first."""
    purity = purities(morphology, tags)
    estimate = coherence_of(morphology, counts)
    scatter = measure_coherence(morphology, counts).scatter
    coherent = {affix for affix in purity if estimate.get(affix, nan) >= COHERENT}
    return [
        len(purity),
        correlation(estimate, purity),
        per_cent([affix in coherent for affix in purity]),
        per_cent([purity[affix] for affix in coherent]),
        per_cent([purity[affix] for affix in purity.keys() - coherent]),
        correlation({affix: each.coherence for affix, each in scatter.items()}, purity),
        correlation({affix: len(affix) for affix in purity}, purity),
    ]


def row_of(name: str, values: Sequence[float]) -> list[str]:
    digits = (0, 2, 0, 0, 0, 2, 2)
    return [name, *(f"{x:.{n}f}".replace("nan", "–") for x, n in zip(values, digits))]


def learn_paradigms(counts: Counts, seed: int = 0) -> Morphology:
    return ParadigmLearner(seed=seed).learn(Sources(counts.words, counts), unfitted_on(counts.lang))


def treebank_rows(tasks: Path) -> Iterator[list[str]]:
    results: dict[str, dict[str, list[float]]] = defaultdict(dict)
    for treebank in sorted(tasks.glob("treebanks/*/")):
        lang, paths = treebank.name, sorted(treebank.glob("*.conllu*"))
        counts = count_files(paths, blank_pipeline(lang))
        tags: dict[str, Counter[str]] = defaultdict(Counter)
        for row in (row for path in paths for each in read_conllu(path) for row in each.words):
            tags[fold(row.form, lang)][row.upos] += 1
        results["paradigm"][lang] = figures(learn_paradigms(counts), counts, tags)
        results["goldsmith"][lang] = figures(GoldsmithLearner()(counts.words), counts, tags)
    if not results:
        raise MorphError(f"{tasks} has no treebank. Give a folder with treebanks/LANG/*.conllu.")
    for learner, by_lang in results.items():
        chosen = [lang for lang in by_lang if lang in CHOSEN_ON]
        if learner == "paradigm":
            yield from (row_of(lang, by_lang[lang]) for lang in chosen)
        means = [mean(column) for column in zip(*map(by_lang.get, chosen))]
        yield row_of(f"**Mean**, `{learner}`", means)
        for lang in sorted(by_lang.keys() - chosen):
            yield row_of(f"{lang}, `{learner}`", by_lang[lang])


def brown_row(name: str, models: Sequence[Morphology], brown: Counts) -> list[object]:
    """Each suffix's range over some models."""
    estimates = [coherence_of(model, brown) for model in models]
    ranges = [sorted(found.get(suffix, nan) for found in estimates) for suffix in BROWN_SUFFIXES]
    cells = ["–".join(dict.fromkeys(f"{x:.3f}" for x in (each[0], each[-1]))) for each in ranges]
    return [name, *cells]


def figure_5(morphology: Morphology, brown: Counts) -> str:
    """The mean of the left and the right scatter, under each cap on an affix's transforms."""
    columns = [{suffix: mean(sides) for suffix, sides in FIGURE_5.items()}]
    for cap in CAPS.values():
        scatter = measure_coherence(morphology, brown, cap).scatter
        columns.append({suffix: 1 - each.coherence for suffix, each in scatter.items()})
    rows = [
        [name, *(f"{column[suffix]:.3f}" if suffix in column else None for suffix in FIGURE_5)]
        for name, column in zip(["The paper", *CAPS], columns)
    ]
    return markdown_table(["Cap", *(affix_label(suffix, "suffix") for suffix in FIGURE_5)], rows)


def main(tasks: Path) -> None:
    """Learn from the raw text of each TASKS/treebanks/LANG, and from Brown."""
    write_result("coherence-treebanks", markdown_table(HEADER, treebank_rows(tasks)))
    brown = count_files([brown_path()], blank_pipeline("en"))
    seeded = [learn_paradigms(brown, seed) for seed in range(SEEDS)]
    goldsmith = GoldsmithLearner()(brown.words)
    rows = [
        brown_row(f"`paradigm`, {SEEDS} seeds", seeded, brown),
        brown_row("`goldsmith`", [goldsmith], brown),
    ]
    labels = [affix_label(suffix, "suffix") for suffix in BROWN_SUFFIXES]
    write_result("coherence-brown", markdown_table(["Brown", *labels], rows))
    write_result("coherence-figure-5", figure_5(goldsmith, brown))


if __name__ == "__main__":
    run_script(main)
