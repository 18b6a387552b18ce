"""Small models in which our folding and an engine's lowercasing differ."""

from unittest.mock import patch

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.training import learn
from spacy_morphmdl.words.forms import fold

# Each language's learned words, cut at "+"; a text of its user's; and forms that must meet.
LANGUAGES = {
    "en": ("walk walk+ed walk+s talk talk+ing", "walking", "Walked walks WALKING walk"),
    "de": ("straße straße+n maß maß+e fluss fluss+es", "", "Straße STRASSEN straßen"),
    "el": ("λόγ+ος λόγ+ου λόγ+ους δρόμ+ος δρόμ+ου", "", "λόγος ΛΌΓΟΣ Λόγους λόγου"),
    "ru": ("ёлк+а ёлк+и рук+а рук+и", "", "Ёлка ёлки"),
    "tr": ("ılık ılık+ta izmir izmir+de", "", "Ilık ılıkta ILIKTA"),
    "ar": ("كِتَاب كِتَاب+ها قلم قلم+ها قلم+هم", "كِتَابهم", "كِتَاب كِتَابها كِتَابهم"),
    "hi": ("किताब किताब+ें किताब+ों बात बात+ें", "", "किताब किताबें किताबों"),
}


def morphology_of(lang, words=None):
    cuts = [fold(word, lang).split("+") for word in (words or LANGUAGES[lang][0]).split()]
    return Morphology({"".join(cut): Segmentation(*cut) for cut in cuts}, lang=lang)


def trained(lang, words=None):
    """The same, with all that training adds to a learner's result."""
    morphology = morphology_of(lang, words)
    counts = Counts.from_words(dict.fromkeys(morphology.segmentations, 1), lang)
    # So few words would be refused.
    with patch("spacy_morphmdl.training._check_size"):
        return learn(counts, lambda counts: morphology)
