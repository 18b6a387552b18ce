"""Stems in languages that come with the `bench` extra: most are in no task, and so in no fit."""

import random
from itertools import islice
from math import exp

from common import Task, run_script, write_result
from quality import collect, f1_table
from simplemma.strategies import DefaultDictionaryFactory
from systems import choose_systems
from wordfreq import get_frequency_dict

from spacy_morphmdl.evaluation.gold import parse_gold
from spacy_morphmdl.words.forms import fold, is_word

LANGUAGES = ("bg", "ca", "da", "lv", "mk", "nl", "pt", "sl", "uk")
WORDS, TOKENS = 48_000, 10**8
# The gold words are those of a random text of this length, less the function words.
SAMPLE_TOKENS, SKIPPED = 60_000, 150


def make_task(lang: str) -> Task:
    shares = get_frequency_dict(lang)
    words = [word for word in islice(shares, WORDS) if is_word(word) and fold(word, lang) == word]
    lemmas, rng = DefaultDictionaryFactory().get_dictionary(lang), random.Random(0)
    sample = [word for word in words[SKIPPED:] if rng.random() > exp(-shares[word] * SAMPLE_TOKENS)]
    # German nouns are listed with their capital.
    found = {word: lemmas.get(word) or lemmas.get(word.capitalize()) for word in sample}
    lines = [f"{word}\t{lemma}" for word, lemma in found.items() if lemma]
    counts = {word: round(shares[word] * TOKENS) for word in words}
    return Task(f"wordfreq/{lang}", lang, None, counts, parse_gold(lines, lang, lang, "stems"))


def main(systems: str = "paradigm,snowball,first-five,unchanged") -> None:
    """Learn from the word lists of wordfreq, and score against the lemmas of simplemma."""
    chosen, tasks = choose_systems(systems), [make_task(lang) for lang in LANGUAGES]
    write_result("languages", f1_table(tasks, collect(tasks, chosen, chosen)))


if __name__ == "__main__":
    run_script(main)
