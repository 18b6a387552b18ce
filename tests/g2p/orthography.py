"""An invented spelling, with digraphs, a letter of two sounds, a soft c and a silent e."""

import random
import re

ONSETS = ["b", "c", "d", "l", "m", "n", "p", "ph", "sh", "s", "t", "x"]
SOUNDS = {"ph": "F", "sh": "SH", "x": "K S", "c": "K", "a": "AA", "i": "IH", "o": "OW", "e": "EH"}


def pronounce(word):
    spoken = re.sub(r"c(?=[ei])", "s", word).removesuffix("e")
    units = re.findall(r"ph|sh|.", spoken)
    return tuple(" ".join(SOUNDS.get(unit, unit.upper()) for unit in units).split())


def _words(count):
    rng, words = random.Random(0), {}
    while len(words) < count:
        syllables = [rng.choice(ONSETS) + rng.choice("aeio") for _ in range(rng.randint(2, 3))]
        words["".join(syllables) + rng.choice(["", "n", "ting"])] = None
    return list(words)


_DICTIONARY = [(word, [pronounce(word)]) for word in _words(560)]
TRAINING, UNSEEN = dict(_DICTIONARY[:500]), dict(_DICTIONARY[500:])


def as_text(dictionary):
    return "".join(f"{word}\t{' '.join(sounds)}\n" for word, (sounds,) in dictionary.items())
