import pickle
from dataclasses import fields, replace

import numpy as np
import pytest

from spacy_morphmdl import MorphError, Morphology, Segmentation
from spacy_morphmdl.envelope import pack, unpack
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.lexicon.answers import Answers
from spacy_morphmdl.lexicon.records import Point, Scatter, Step, Template
from spacy_morphmdl.lexicon.vectors import WordVectors
from spacy_morphmdl.morphology.storage import (
    KIND,
    VERSION,
    morphology_from_bytes,
    morphology_to_bytes,
)

FULL = Morphology(
    {
        "abantu": Segmentation("ntu", "aba", ("a", "ba", "ntu")),
        "umuntu": Segmentation("ntu", "umu"),
        "ömzi": Segmentation("azi", "öm"),
        "na": Segmentation("na"),
    },
    counts={"abantu": 3, "umuntu": 2, "uncut": 1},
    side="prefix",
    paradigms={"ntu": "people", "azi": "people"},
    unseen="morphs",
    cost={"stems": 2.5, "affixes": 1.0},
    trace=(Step("start", 2, 3.5),),
    templates=(Template((("aba", "umu"), ("ntu",)), 3.0),),
    lang="zu",
    overrides={"umuntu": "umuntu", "abafana": "fana"},
    collapsed={("öm",): ("aba", "öm"), ("",): ("", "aba")},
    points=(Point("na", None, 4, (0.5, 0.25), (0.0, 1.0)),),
    scatter={"umu": Scatter(0.1, 0.2, 3), "aba": Scatter(0.3, 0.2, 2)},
    coherence={"umu": 0.95},
    spellings={"Abantu": 1, "abantu": 2},
    keyboards=({"ö": "o"}, {"ö": "oe"}),
    linkers=("", "s"),
    strict_parts=True,
    answers=Answers({("abantu", "umuntu"): True}, {"abantu": "umuntu"}),
    unlabelled={"abantu": Segmentation("bantu", "a", ("a", "bantu"))},
    questions=(("abantu", "izinto"),),
    vectors=WordVectors(("na",), ("", "s ntu"), 2, bytes([1, 2, 3, 4, 5, 255])),
)


def test_every_field_survives():
    empty = Morphology({})
    unset = [f.name for f in fields(Morphology) if getattr(FULL, f.name) == getattr(empty, f.name)]
    assert unset == ["word_model", "taught"]  # The tests of learning and teaching save those.
    restored = morphology_from_bytes(morphology_to_bytes(FULL))
    assert restored == FULL
    assert list(restored.cost) == ["stems", "affixes"]
    assert restored.scatter["umu"].coherence == FULL.scatter["umu"].coherence


def test_the_bytes_do_not_depend_on_the_order_of_insertion():
    names = ("segmentations", "counts", "paradigms", "overrides", "collapsed", "scatter")
    backwards = {name: dict(reversed(getattr(FULL, name).items())) for name in names}
    assert morphology_to_bytes(replace(FULL, **backwards)) == morphology_to_bytes(FULL)


def test_numpy_numbers_from_a_learner_are_saved_as_plain_ones():
    counts = {word: np.int64(count) for word, count in FULL.counts.items()}
    from_numpy = replace(FULL, counts=counts, trace=[Step("start", np.int32(2), np.float32(3.5))])
    assert morphology_to_bytes(from_numpy) == morphology_to_bytes(FULL)


def test_a_value_of_the_wrong_type_is_neither_saved_nor_loaded():
    with pytest.raises(MorphError, match="paradigms"):
        morphology_to_bytes(replace(FULL, paradigms={"ntu": 1}))
    data = unpack(KIND, VERSION, morphology_to_bytes(FULL), dict)
    for key, value in [
        ("overrides", [["a", 1]]),
        ("scatter", [["a", [0.1]]]),
        ("lang", None),
        ("vectors", [["a"], [], 2, b"1"]),
        ("vectors", [[1], [], 1, b"1"]),
    ]:
        with pytest.raises(MorphError, match="damaged"):
            morphology_from_bytes(pack(KIND, VERSION, {**data, key: value}))


def test_the_join_threshold_is_saved_and_is_that_of_release_0_3_where_it_was_not():
    learned = ParadigmLearner()({"walk": 2, "walks": 1, "talk": 2, "talks": 1})
    packed = morphology_to_bytes(
        replace(learned, word_model=replace(learned.word_model, join_threshold=0.6))
    )
    assert morphology_from_bytes(packed).word_model.join_threshold == 0.6
    data = unpack(KIND, VERSION, packed, dict)
    del data["word_model"]["join_threshold"]
    assert morphology_from_bytes(pack(KIND, VERSION, data)).word_model.join_threshold == 0.45


def test_what_only_explain_reads_is_unpacked_when_it_does():
    learned = ParadigmLearner()({"walk": 2, "walks": 1, "talk": 2, "talks": 1})
    packed = morphology_to_bytes(learned)
    restored = morphology_from_bytes(packed)
    assert morphology_to_bytes(restored) == packed
    assert restored.word_model.best_pairs == learned.word_model.best_pairs != {}
    assert restored.explain("walks").decisions == learned.explain("walks").decisions
    assert b"PackedMapping" not in pickle.dumps(restored)
    assert pickle.loads(pickle.dumps(restored)) == restored

    data = unpack(KIND, VERSION, packed, dict)
    data["word_model"]["verdicts"] = b"\xc1"
    miswritten = morphology_from_bytes(pack(KIND, VERSION, data))
    assert miswritten.analyze("walks").stem == learned.analyze("walks").stem
    with pytest.raises(MorphError, match="damaged"):
        miswritten.explain("walks")
