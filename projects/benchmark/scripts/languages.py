"""Stems in languages that come with the `bench` extra: most are in no task, and so in no fit."""

import random
from itertools import islice
from math import exp

from common import Task, markdown_table, run_script, write_result
from quality import collect, f1_table
from simplemma.strategies import DefaultDictionaryFactory
from systems import choose_systems
from wordfreq import get_frequency_dict

from spacy_morphmdl.corpus.frequencies import wordfreq_counts
from spacy_morphmdl.evaluation.gold import parse_gold
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.words.forms import fold, is_word

LANGUAGES = ("bg", "ca", "da", "lv", "mk", "nl", "pt", "sl", "uk")
WORDS, TOKENS = 48_000, 10**8
# The gold words are those of a random text of this length, less the function words.
SAMPLE_TOKENS, SKIPPED = 60_000, 150
# The README shows so many words of one family in each of these, which must be in no fit.
SHOWN = 8
CITIES = {"German": ("de", "stadt"), "Ukrainian": ("uk", "місто"), "Hebrew": ("he", "עיר")}


def word_list_task(lang: str) -> Task:
    shares = get_frequency_dict(lang)
    words = [word for word in islice(shares, WORDS) if is_word(word) and fold(word, lang) == word]
    lemmas, rng = DefaultDictionaryFactory().get_dictionary(lang), random.Random(0)
    sample = [word for word in words[SKIPPED:] if rng.random() > exp(-shares[word] * SAMPLE_TOKENS)]
    # German nouns are listed with their capital.
    found = {word: lemmas.get(word) or lemmas.get(word.capitalize()) for word in sample}
    lines = [f"{word}\t{lemma}" for word, lemma in found.items() if lemma]
    counts = {word: round(shares[word] * TOKENS) for word in words}
    return Task(f"wordfreq/{lang}", lang, None, counts, parse_gold(lines, lang, lang, "stems"))


def families_table() -> str:
    rows = []
    for name, (lang, word) in CITIES.items():
        morphology = ParadigmLearner()(wordfreq_counts(lang).words)
        family = morphology.families[morphology.analyze(word).stem]
        commonest = sorted(family, key=morphology.count, reverse=True)[:SHOWN]
        rows.append([name, len(family), ", ".join(commonest)])
    return markdown_table(["The word for *city*", "Words with its stem", "The commonest"], rows)


def main(systems: str = "paradigm,snowball,first-five,unchanged") -> None:
    """Learn from the word lists of wordfreq, and score against the lemmas of simplemma."""
    chosen, tasks = choose_systems(systems), [word_list_task(lang) for lang in LANGUAGES]
    write_result("languages", f1_table(tasks, collect(tasks, chosen, chosen)))
    write_result("families", families_table())


if __name__ == "__main__":
    run_script(main)
