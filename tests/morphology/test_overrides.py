"""The warning about an override that changes nothing."""

from dataclasses import replace

import pytest
import spacy

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.morphology.overrides import warn_of_idle_overrides
from tests import planted

NOUN, VERB = planted.NOUNS[0], planted.VERBS[0]


@pytest.fixture
def morph():
    return spacy.blank("xx").add_pipe("morph_mdl", config=planted.GOLD_CONFIG)


def test_training_names_the_relatives_that_a_stem_was_not_parted_from(morph, caplog):
    morph.overrides = {NOUN: NOUN, f"{VERB}ad": f"{VERB}ad"}
    assert not caplog.messages
    morph.fit_counts(planted.word_counts())
    [warning] = caplog.messages
    assert f"override of '{NOUN}' changes nothing" in warning
    assert f"To part it from {NOUN}im, {NOUN}ots, train with --pairs" in warning


def test_a_trained_component_warns_once_of_each_and_counts_the_rest(morph, caplog):
    morph.fit_counts(planted.word_counts())
    morph.overrides = {f"{noun}im": noun for noun in planted.NOUNS[:8]}
    assert len(caplog.messages) == 6
    assert f"its stem is '{NOUN}' already" in caplog.messages[0]
    assert "3 more" in caplog.messages[-1]
    caplog.clear()
    morph.overrides = {**morph.overrides, "went": "go"}
    assert not caplog.messages


def test_one_that_changes_only_morphs_or_undoes_another_is_not_idle(caplog):
    words = {"été": Segmentation("ete"), "football": Segmentation("football", "", ("foot", "ball"))}
    overrides = {"football": "football", "été": "être", "ete": "ete"}
    morphology = replace(Morphology(words), keyboards=[{"é": "e"}], overrides=overrides)
    warn_of_idle_overrides(morphology, overrides)
    assert not caplog.messages
