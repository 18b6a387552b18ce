"""A name that looks public is frozen by a release, so the manual must account for it."""

import re
from inspect import get_annotations
from pathlib import Path

import pytest

import spacy_morphmdl
from spacy_morphmdl import Analysis, Morphology, Segmentation, Stemmer
from spacy_morphmdl.lexicon.records import Scatter, Step, Template
from spacy_morphmdl.lexicon.rules import SpellingRule
from spacy_morphmdl.lexicon.signatures import Signature
from spacy_morphmdl.morphology.explanation import Cut, Explanation

DOCS = Path(__file__).parents[2] / "docs"
PAGES = {
    Analysis: "attributes.md",
    Stemmer: "search.md",
    **dict.fromkeys([Explanation, Cut], "inspecting.md"),
    **dict.fromkeys(
        [Morphology, Segmentation, Signature, SpellingRule, Template, Scatter, Step], "python.md"
    ),
}


def names_in(page):
    return set(re.findall(r"`(\w+)[`(]", (DOCS / page).read_text("utf-8")))


def test_the_package_shows_only_its_documented_exports():
    assert dir(spacy_morphmdl) == spacy_morphmdl.__all__
    for name in spacy_morphmdl.__all__:
        assert getattr(spacy_morphmdl, name).__name__ in names_in("python.md")


@pytest.mark.parametrize("cls", PAGES, ids=lambda cls: cls.__name__)
def test_every_member_without_an_underscore_is_documented(cls):
    members = [*vars(cls), *get_annotations(cls)]
    assert {name for name in members if not name.startswith("_")} <= names_in(PAGES[cls])
