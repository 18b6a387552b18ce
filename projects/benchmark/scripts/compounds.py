"""Score the parts of compounds among the index terms, with models of `train --wordfreq`."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from statistics import fmean

from common import markdown_table, run_script, write_result
from search import train
from wordfreq import available_languages

from spacy_morphmdl import MorphError, Morphology, Stemmer
from spacy_morphmdl.corpus.frequencies import wordfreq_counts
from spacy_morphmdl.evaluation.gold import is_scored, parse_gold
from spacy_morphmdl.evaluation.measures import Analyses
from spacy_morphmdl.files.opening import read_lines
from spacy_morphmdl.formats.conllu import Row, read_conllu
from spacy_morphmdl.morphology.compounds import MIN_PART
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
SIMPLE_COLUMNS = ("Gold", "Simple words", "Split, %", "Split if any split is taken, %")
# A gold morph is a suffix if it follows another in this many words, and opens none.
MIN_SUFFIXED = 5
# A treebank marks its compounds if this share of its lemmas have a #.
MIN_MARKED = 0.05


def main(tasks: Path) -> None:
    """Run TASKS/compounds/LANG/gold.tsv: a compound, its first part and its last part."""
    rows = []
    for path in sorted(tasks.glob("compounds/*/gold.tsv")):
        lang = path.parent.name
        gold = [fold(line, lang).split("\t") for line in read_lines(path) if line]
        rows.append([lang, len(gold), *shares(model(lang), gold)])
    if not rows:
        raise MorphError(f"{tasks} holds no compounds. Add compounds/LANG/gold.tsv.")
    write_result("compounds", markdown_table(["Language", *COLUMNS], rows))
    rows = []
    for name, lang, simple in simple_lists(tasks):
        words = [word for word in simple if word.isalpha() and len(word) >= 2 * MIN_PART]
        models = model(lang), replace(model(lang), strict_parts=False)
        rows.append([name, len(words), *(share_split(each, words) for each in models)])
    write_result("simple-words", markdown_table(SIMPLE_COLUMNS, rows))


@cache
def model(lang: str) -> Morphology:
    return train(wordfreq_counts(lang))


def shares(morphology: Morphology, gold: Sequence[Sequence[str]]) -> list[float]:
    stemmer, known = Stemmer(morphology), morphology.segmentations
    facts, rights = [], []
    for word, *parts in gold:
        (first, last), terms = stemmer.stemWords(parts), stemmer.terms(word)
        by_ending = stemmer.stemWord(longest_ending(word, known)) == last
        facts.append((word not in known, first in terms, last in terms, by_ending))
        rights += [term in (first, last) for term in parts_of(word, stemmer)]
    return [100 * fmean(column or [0]) for column in (*zip(*facts), rights)]


def longest_ending(word: str, known: Container[str]) -> str:
    """The longest known word that leaves three letters before it."""
    return next((word[start:] for start in range(3, len(word)) if word[start:] in known), word)


def parts_of(word: str, stemmer: Stemmer) -> list[str]:
    return [term for term in stemmer.terms(word)[1:] if not term.endswith(MARK)]


def share_split(morphology: Morphology, words: Iterable[str]) -> float:
    stemmer = Stemmer(morphology)
    return 100 * fmean([bool(parts_of(word, stemmer)) for word in words] or [0])


def simple_lists(tasks: Path) -> Iterator[tuple[str, str, list[str]]]:
    """The name, the language and the simple words of each task that shows which words are."""
    known = available_languages()
    for folder in sorted(tasks.glob("treebanks/*/")):
        sentences = (x for path in folder.glob("*.conllu*") for x in read_conllu(path))
        words = unmarked_words((row for x in sentences for row in x.words), folder.name)
        if words and folder.name in known:
            yield f"treebanks/{folder.name}", folder.name, words
    for path in sorted(tasks.glob("boundaries/*/gold.tsv")):
        if (lang := path.parent.name) in known:
            gold = parse_gold(read_lines(path), str(path), lang, "boundaries")
            yield f"boundaries/{lang}", lang, words_of_one_root(gold.analyses)


def unmarked_words(rows: Iterable[Row], lang: str) -> list[str]:
    """The content words whose lemmas never have the # of a compound, if the treebank uses it."""
    pairs = {(fold(x.form, lang), x.lemma) for x in rows if is_scored(fold(x.form, lang), x.upos)}
    marked = {word for word, lemma in pairs if "#" in lemma}
    words = {word for word, _ in pairs}
    return sorted(words - marked) if len(marked) >= MIN_MARKED * len(words) else []


def words_of_one_root(analyses: Analyses) -> list[str]:
    """The words that have only suffixes after their first morph, in every analysis."""
    later = {word: {m for morphs in each for m in morphs[1:]} for word, each in analyses.items()}
    uses = Counter(morph for morphs in later.values() for morph in morphs)
    openers = {morphs[0] for each in analyses.values() for morphs in each}
    suffixes = {morph for morph, n in uses.items() if n >= MIN_SUFFIXED} - openers
    return [word for word, morphs in later.items() if morphs <= suffixes]


if __name__ == "__main__":
    run_script(main)
