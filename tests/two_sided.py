"""A tiny morphology in which affixes stand on both sides, and are not always substrings."""

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from tests import planted

# Each word's prefix, stem, suffix and morphs, the commonest word first.
WORDS = {
    "dibacanya": ("di", "baca", "nya", "di baca nya"),
    "baca": ("", "baca", "", "baca"),
    "menulis": ("men", "tulis", "", "men ulis"),
    "ditulisnya": ("di", "tulis", "nya", "di tulis nya"),
    "dipertuliskannya": ("diper", "tulis", "kannya", "di per tulis kan nya"),
    "ёлками": ("", "елк", "ами", "ёлк ами"),
    "وَكِتَابُهَا": ("و", "كتاب", "ها", "وَ كِتَابُ هَا"),
    # The base is 해, a respelling of the stem.
    "했다": ("", "하", "\u11bb다", "했 다"),
    "간다": ("", "가", "\u11ab다", "간 다"),
}


def morphology():
    # Only its table of variant spellings matters here.
    word_model = ParadigmLearner()(planted.word_counts()).word_model
    segmentations = {
        word: Segmentation(stem, suffix, tuple(morphs.split()), prefix)
        for word, (prefix, stem, suffix, morphs) in WORDS.items()
    }
    counts = {word: len(WORDS) - rank for rank, word in enumerate(WORDS)}
    return Morphology(segmentations, counts=counts, word_model=word_model)
