"""The default learner on real languages: wordfreq's words, against simplemma's lemmas.

Each floor is at most about two points under the present score, which `pytest -rP` shows.
"""

from functools import cache
from itertools import islice

import pytest
import spacy
from simplemma.strategies import DefaultDictionaryFactory
from wordfreq import get_frequency_dict

from spacy_morphmdl.corpus.counting import count_files
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.corpus.demo import brown_path
from spacy_morphmdl.evaluation.measures import affix_edges, b_cubed
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.training import learn
from spacy_morphmdl.words.forms import cuts_of, split_at

# The B-cubed F1 of stems: of the learned words, with rarer unseen words, and of the commonest.
FLOORS = {
    "en": (96.5, 95.8, 95.9),  # few suffixes, and spelling rules
    "hi": (90.9, 89.0, 91.0),  # Devanagari
    "id": (92.7, 91.8, 95.0),  # prefixes and suffixes
    "ru": (92.7, 90.3, 92.4),  # Cyrillic, fused endings; this list is in the fit
    "tl": (84.9, 83.1, 86.5),  # prefixes and infixes
    "tr": (85.9, 82.8, 89.8),  # long chains of suffixes
}
BOUNDARY_FLOOR, DEMO_FLOOR = 77.2, 96.5
# The percentage of the affixes' edges that are right, and of the words that have one.
EDGE_FLOORS = 72.3, 58.9
# The precision and the recall of the prefixes.
PREFIX_FLOORS = 84.5, 89.5
# The percentage of words whose stem is an inflected form.
INFLECTED_CEILING = 15.2
LEARNED_WORDS, UNSEEN_WORDS, COMMON_WORDS, TOKENS = 12_000, 8_000, 2000, 10**8
# The commonest words are mostly function words, whose lemmas are a matter of convention.
UNSCORED_WORDS = 150


@cache
def language(lang):
    """A model, the words from the commonest down, and their lemmas."""
    shares = get_frequency_dict({"tl": "fil"}.get(lang, lang), "small")
    words = list(islice(shares, LEARNED_WORDS + UNSEEN_WORDS))
    counts = {word: round(shares[word] * TOKENS) for word in words[:LEARNED_WORDS]}
    morphology = learn(Counts.from_words(counts, lang), ParadigmLearner())
    lemmas = DefaultDictionaryFactory().get_dictionary(lang)
    return morphology, words, {word: lemmas[word].lower() for word in words if word in lemmas}


def stem_f1(morphology, words, lemmas):
    gold = [(word, lemmas[word]) for word in words if word in lemmas]
    stems = {word: morphology.analyze(word).stem for word, _ in gold}
    return round(100 * b_cubed(gold, stems).f1, 1)


@pytest.mark.parametrize("lang", FLOORS)
def test_stems_are_as_good_as_they_were(lang):
    morphology, words, lemmas = language(lang)
    parts = words[UNSCORED_WORDS:LEARNED_WORDS], words[UNSCORED_WORDS:], words[:COMMON_WORDS]
    scores = [stem_f1(morphology, part, lemmas) for part in parts]
    print(lang, scores)
    assert all(score >= floor for score, floor in zip(scores, FLOORS[lang]))


def test_joining_trades_more_stems_for_fewer():
    counts = dict(islice(language("en")[0].counts.items(), 4000))
    less, usual, more = (len(ParadigmLearner(joining=x)(counts).families) for x in (-0.5, 0, 0.5))
    assert more < usual < less


def test_turkish_is_cut_where_a_shorter_form_ends():
    """From the lemma's end on, each form inside a word shows a boundary: ev, evler, evlerde."""
    morphology, words, lemmas = language("tr")
    gold, found = set(), set()
    for word in words[:LEARNED_WORDS]:
        if word.startswith(lemma := lemmas.get(word, " ")):
            places = range(len(lemma), len(word))
            gold |= {(word, at) for at in places if lemmas.get(word[:at]) == lemma}
            found |= {(word, at) for at in cuts_of(morphology.analyze(word).morphs) if at in places}
    print(f1 := 200 * len(gold & found) / (len(gold) + len(found)))
    assert f1 >= BOUNDARY_FLOOR


def test_turkish_suffixes_begin_at_the_lemmas_end_or_where_a_shorter_form_ends():
    morphology, words, lemmas = language("tr")
    gold = {}
    for word in words[:LEARNED_WORDS]:
        if word.startswith(lemma := lemmas.get(word, " ")):
            ends = [at for at in range(len(lemma), len(word)) if lemmas.get(word[:at]) == lemma]
            gold[word] = [split_at(word, ends)]
    edges = affix_edges(gold, {word: ("", morphology.analyze(word).suffix) for word in gold})
    print(scores := (100 * sum(edges) / len(edges), 100 * len(edges) / len(gold)))
    assert all(score >= floor for score, floor in zip(scores, EDGE_FLOORS))


def test_a_russian_stem_is_seldom_an_inflected_form():
    """Such a stem is a word, and no beginning of the lemma, as книги would be for книга."""
    morphology, words, lemmas = language("ru")
    stems = {
        word: morphology.analyze(word).stem for word in words[:LEARNED_WORDS] if word in lemmas
    }
    inflected = [x in morphology.counts and not lemmas[w].startswith(x) for w, x in stems.items()]
    print(percentage := 100 * sum(inflected) / len(inflected))
    assert percentage <= INFLECTED_CEILING


def test_indonesian_prefixes_end_where_the_lemma_begins():
    """Only words that hold their lemma unchanged are scored: dibaca, but not menulis."""
    morphology, words, lemmas = language("id")
    starts = {word: word.find(lemmas[word]) for word in words[:LEARNED_WORDS] if word in lemmas}
    found = {word: len(morphology.analyze(word).prefix) for word in starts if starts[word] >= 0}
    right = sum(0 < length == starts[word] for word, length in found.items())
    predicted, expected = (sum(each[word] > 0 for word in found) for each in (found, starts))
    print(scores := (100 * right / predicted, 100 * right / expected))
    assert all(score >= floor for score, floor in zip(scores, PREFIX_FLOORS))


def test_the_demo_is_right_on_common_words():
    corpus = count_files([brown_path()], spacy.blank("en"))
    counts, morphology = corpus.words, learn(corpus, ParadigmLearner())
    stems = {"making": "make", "running": "run", "working": "work", "nations": "nation"}
    stems |= {"loving": "love", "coming": "come", "used": "use"}
    stems |= {
        word: word for word in ("nobody", "billion", "mission", "early", "during", "us", "his")
    }
    assert {word: morphology.analyze(word).stem for word in stems} == stems
    assert morphology.analyze("had").stem != "his"
    parts = {"strongest": "strong est", "newest": "new est", "writing": "write ing"}
    parts |= {
        "happily": "happy ly",
        "settle": "settle ",
        "organize": "organize ",
        "david": "david ",
    }
    assert {word: " ".join(morphology.analyze(word)[:2]) for word in parts} == parts
    assert morphology.analyze("does").morphs == ("do", "es")
    whole = ["settle", "king", "thing", "led", "flight", "grass", "nothing"]
    assert [" ".join(morphology.analyze(word).morphs) for word in whole] == whole
    assert [morphology.analyze(x).morphs[1:] for x in ("darkness", "googling")] == [
        ("ness",),
        ("ing",),
    ]
    for stem, paradigm in morphology.paradigms.items():
        suffixes = {morphology.segmentations[word].affix for word in morphology.families[stem]}
        assert suffixes & set(paradigm.split(".")) or "'" in "".join(suffixes), stem
    commonest = sorted(counts, key=counts.get, reverse=True)[:LEARNED_WORDS]
    print(f1 := stem_f1(morphology, commonest, language("en")[2]))
    assert f1 >= DEMO_FLOOR
