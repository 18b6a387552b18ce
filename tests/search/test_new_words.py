"""The quick ways to a stem agree with `Morphology.analyze`, on real words and on odd ones."""

import random
from dataclasses import replace
from itertools import islice

import numpy as np
import pytest
from wordfreq import get_frequency_dict

from spacy_morphmdl import Stemmer
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.reading.batch_code import BatchCode
from spacy_morphmdl.training import learn
from spacy_morphmdl.words.hashing import Table, Text

SEEN, UNSEEN = 3000, 600
ODD = ["", " ", "a\nb", "\u064e", "1923'te", "x" * 40, "x" * 101, "\ud800", "l'", "é", "ᅡᆫ"]


@pytest.mark.parametrize("lang", ["ar", "fr", "ko", "tr"])
def test_a_batch_gets_the_stems_of_single_analyses(lang):
    shares, rng = get_frequency_dict(lang, "small"), random.Random(0)
    words = [*islice(shares, SEEN + UNSEEN)]
    counts = Counts.from_words({word: round(shares[word] * 1e8) for word in words[:SEEN]}, lang)
    morphology = learn(counts, ParadigmLearner())
    morphology = replace(morphology, overrides={words[-1]: words[9], words[99]: words[9]})
    pairs = [rng.sample(words, 2) for _ in range(100)]
    marked = [word[:2] + "\u064e" + word[2:] for word in (*words[90:110], *words[-20:])]
    joined = [joint.join(pair) for pair in pairs for joint in ("", "'", "-")]
    forms = [*words[SEEN - 50 :], *map(str.upper, words[90:110]), *marked, *joined, *ODD]
    assert Stemmer(morphology).stemWords(forms) == [morphology.analyze(f).stem for f in forms]
    assert repr(morphology.analyze_all(forms)) == repr([*map(morphology.analyze, forms)])

    letters = [*{morphology.reader.spelling.letters(x) for x in words[SEEN:] if x.isalpha()}]
    stems = BatchCode(morphology.word_model.code).clear_winners(letters).stems
    assert sum(map(bool, stems)) > 0.95 * len(letters)


def test_a_table_finds_each_slice_as_a_dict_does():
    rng = random.Random(0)
    text = "".join(rng.choices("abc \U0001d51e", k=4000))
    starts = np.array([rng.randrange(3990) for _ in range(9000)])
    ends = starts + rng.choices(range(10), k=len(starts))
    slices = [text[start:end] for start, end in zip(starts, ends)]
    numbers = {each: number for number, each in enumerate(slices[:4000])}
    found = Table(numbers, -1)[Text(text).hashes(starts, ends)]
    assert found.tolist() == [numbers.get(each, -1) for each in slices]
