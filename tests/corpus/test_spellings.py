import spacy

from spacy_morphmdl.corpus.counting import count_texts
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.corpus.spellings import free_spellings
from spacy_morphmdl.corpus.storage import counts_from_bytes, counts_to_bytes

TEXTS = ["The cat saw Paris, NASA and the dog. Paris is groß.", 'Dogs say: "The end" in Paris.']


def test_a_capital_counts_only_inside_a_sentence():
    spellings = free_spellings(count_texts(TEXTS, spacy.blank("xx")))
    assert spellings == {"The": 0, "the": 1, "Paris": 2, "NASA": 1, "groß": 1, "Dogs": 0}


def test_spellings_are_merged_and_saved():
    first, second = (count_texts([text], spacy.blank("xx")) for text in TEXTS)
    saved = counts_from_bytes(counts_to_bytes(first + second), "test", "xx")
    assert saved.spellings == {"The": 2, "Paris": 3, "NASA": 1, "groß": 1, "Dogs": 1}


def test_a_word_list_keeps_its_capitals():
    counts = Counts.from_words({"Brown": 3, "brown": 2, "cat": 9, "Unseen": 0}, "en")
    assert free_spellings(counts) == {"Brown": 3, "brown": 2}
