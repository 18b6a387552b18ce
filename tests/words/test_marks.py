import pytest

from spacy_morphmdl.words.marks import without_accents, without_marks, without_optional_marks


@pytest.mark.parametrize(
    ("text", "no_marks", "no_accents", "no_optional_marks"),
    [
        ("café", "cafe", "cafe", "cafe"),
        ("が", "か", "か\u3099", "が"),
        ("क्त", "कत", "क्त", "क्त"),
        ("가", "\u1100\u1161", "\u1100\u1161", "가"),
        ("كَـت", "كـت", "كـت", "كت"),
    ],
)
def test_each_function_drops_its_own_marks(text, no_marks, no_accents, no_optional_marks):
    assert without_marks(text) == no_marks
    assert without_accents(text) == no_accents
    assert without_optional_marks(text) == no_optional_marks
