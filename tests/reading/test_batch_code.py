"""A batch gets the readings that the word code gives one word at a time."""

from random import Random

import pytest

from spacy_morphmdl.reading import batch_code
from spacy_morphmdl.reading.fitting import fit_code
from spacy_morphmdl.reading.word_code import Reading

STEMS = ["kitap", "dolap", "sebep", "pazar", "perde", "masal", "kalem", "bulut"]


@pytest.fixture(scope="module")
def code():
    """A final p becomes b before a vowel, and a first p becomes m after me-."""
    readings = {}
    for stem in STEMS:
        for suffix in ("", "a", "im", "ler", "lerim"):
            base = stem[:-1] + "b" if stem[-1] == "p" and suffix in ("a", "im") else stem
            readings[base + suffix] = Reading("", stem, suffix)
        readings["me" + ("m" + stem[1:] if stem[0] == "p" else stem)] = Reading("me", stem, "")
    return fit_code(readings, {word: parts.edges(word) for word, parts in readings.items()})


@pytest.mark.parametrize("size", [0, 5, 100, 205], ids=["none", "few", "one chunk", "and a rest"])
def test_each_word_gets_its_own_reading(code, size, monkeypatch):
    monkeypatch.setattr(batch_code, "CHUNK", 100)
    assert code.prefixes.rules and code.suffixes.rules
    random, bases = Random(0), [*STEMS, "kitab", "mazar", "x", "zorp", "kalem" * 8]
    parts = ["", "me", "q"], bases, ["", "a", "ler", "imler", "bulut"]
    words = ["".join(map(random.choice, parts)) for _ in range(size)]
    stems, starts, ends = batch_code.BatchCode(code).read(words)
    found = [(w[:start], stem, w[end:]) for w, stem, start, end in zip(words, stems, starts, ends)]
    assert found == [code.read(word) for word in words]
