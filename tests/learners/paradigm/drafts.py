"""A draft of the affixes with planted faults, and votes that know the true cuts."""

import numpy as np

from spacy_morphmdl.learners.paradigm.morphs.places import Places
from spacy_morphmdl.learners.paradigm.vocabulary import Vocabulary
from spacy_morphmdl.reading.word_code import Reading
from tests.learners.paradigm.languages import STEMS

# Each word as it is truly cut, with the draft's stem and suffix.
USUAL = {
    **{f"{s}|{x}": (s, x) for s in STEMS[:60] for x in ("", "s", "ed", "ing")},
    **{f"{s}|{x}": (s, x) for s in STEMS[60:80] for x in ("", "er", "est")},
    **{f"{s}|{x}": (s + "e", x) for s in STEMS[80:110] for x in ("ed", "ing")},
    **{f"{s}e|{x}": (s + "e", x) for s in STEMS[80:110] for x in ("", "s")},
}


def drafted(faults, side="suffix"):
    """The places, and their votes. For prefixes, everything is spelled backwards."""
    step = 1 if side == "suffix" else -1
    draft = {cut.replace("|", "")[::step]: (cut[::step], *x) for cut, x in (USUAL | faults).items()}
    words = Vocabulary.of(dict.fromkeys(draft, 1))
    rows = [draft[word] for word in words.trie.words]
    readings = [Reading("", stem, suffix) for _, stem, suffix in rows]
    places = Places(words, readings if side == "suffix" else [x.mirrored() for x in readings])
    true_cut = np.array([cut.index("|") for cut, *_ in rows])
    return places, np.where(places.before == true_cut[places.word], 3.0, -2.5)
