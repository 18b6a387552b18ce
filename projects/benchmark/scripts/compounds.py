"""Score the parts of compounds among the index terms, with models of `train --wordfreq`."""

from collections.abc import Container, Sequence
from pathlib import Path
from statistics import fmean

from common import markdown_table, run_script, write_result
from search import train

from spacy_morphmdl import MorphError, Morphology, Stemmer
from spacy_morphmdl.corpus.frequencies import wordfreq_counts
from spacy_morphmdl.files.opening import read_lines
from spacy_morphmdl.search.terms import MARK
from spacy_morphmdl.words.forms import fold

COLUMNS = (
    "Compounds",
    "Unseen, %",
    "First part found, %",
    "Last part found, %",
    "Last part by the longest known ending, %",
    "Parts that are right, %",
)


def main(tasks: Path) -> None:
    """Run TASKS/compounds/LANG/gold.tsv: a compound, its first part and its last part."""
    rows = []
    for path in sorted(tasks.glob("compounds/*/gold.tsv")):
        lang = path.parent.name
        gold = [fold(line, lang).split("\t") for line in read_lines(path) if line]
        rows.append([lang, len(gold), *shares(train(wordfreq_counts(lang)), gold)])
    if not rows:
        raise MorphError(f"{tasks} holds no compounds. Add compounds/LANG/gold.tsv.")
    write_result("compounds", markdown_table(["Language", *COLUMNS], rows))


def shares(morphology: Morphology, gold: Sequence[Sequence[str]]) -> list[float]:
    stemmer, known = Stemmer(morphology), morphology.segmentations
    facts, rights = [], []
    for word, *parts in gold:
        (first, last), terms = stemmer.stemWords(parts), stemmer.terms(word)
        by_ending = stemmer.stemWord(longest_ending(word, known)) == last
        facts.append((word not in known, first in terms, last in terms, by_ending))
        rights += [term in (first, last) for term in terms[1:] if not term.endswith(MARK)]
    return [100 * fmean(column or [0]) for column in (*zip(*facts), rights)]


def longest_ending(word: str, known: Container[str]) -> str:
    """The longest known word that leaves three letters before it."""
    return next((word[start:] for start in range(3, len(word)) if word[start:] in known), word)


if __name__ == "__main__":
    run_script(main)
