import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_morphmdl.words.forms import MAX_WORD_LENGTH, fold, is_word, split_at, unfold

TRICKY = (
    "aeiIİıßẞςΣŉǰﬁᾳʼ’'-\u00ad\u200b\u200c\u200d\u0301\u0307\u0323\u0345\u094dकि한\u1100\u1161\ud800"
)
texts = st.text(st.sampled_from(TRICKY) | st.characters(), min_size=1, max_size=10)
languages = st.sampled_from(["xx", "tr"])
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=200)


@pytest.mark.parametrize(
    ("text", "lang", "folded"),
    [
        ("IŞIK", "tr", "ışık"),
        ("İSTANBUL", "tr", "istanbul"),
        ("I\u0307STANBUL", "tr", "istanbul"),
        ("İstanbul".lower(), "tr", "istanbul"),
        ("İstanbul", "en", "istanbul"),
        ("ISLAND", "en", "island"),
        ("Straße", "de", "strasse"),
        ("ΛΌΓΟΣ", "el", "λόγοσ"),
        ("λόγος", "el", "λόγοσ"),
        ("Cafe\u0301", "fr", "café"),
        ("wal\u00adking", "en", "walking"),
        ("\u200fשלום", "he", "שלום"),
        ("O’Neill", "en", "o'neill"),
        ("мʼяч", "uk", "м'яч"),
        ("łééchąąʼ", "nv", "łééchąąʼ"),
        ("e\u2011mail", "en", "e-mail"),
    ],
)
def test_fold(text, lang, folded):
    assert fold(text, lang) == folded


@pytest.mark.parametrize(
    "word", ["ng'ombe", "sähkö-liikenne", "किताबों", "کتاب\u200cها", "അവന്\u200d", "col·lecció", "ẹ́"]
)
def test_words(word):
    assert is_word(word)


@pytest.mark.parametrize(
    "token", ["", "'s", "pre-", "mp3", "a b", "e.g.", "\u0301a", "a" * (MAX_WORD_LENGTH + 1)]
)
def test_tokens_that_are_no_words(token):
    assert not is_word(token)


@pytest.mark.parametrize(
    ("text", "morphs", "lang", "surface"),
    [
        ("İŞLERİ", ["iş", "ler", "i"], "tr", ("İŞ", "LER", "İ")),
        ("Straßen", ["strasse", "n"], "de", ("Straße", "n")),
        ("Fußes", ["fus", "s", "es"], "de", ("Fuß", "es")),
        ("λόγος", ["λόγ", "οσ"], "el", ("λόγ", "ος")),
        ("cafe\u0301s", ["café", "s"], "fr", ("cafe\u0301", "s")),
        ("wal\u00adk\u00ading", ["walk", "ing"], "en", ("wal\u00adk\u00ad", "ing")),
        ("کتاب\u200cها", ["کتاب", "\u200cها"], "fa", ("کتاب\u200c", "ها")),
        ("किताबों", ["किताब", "ों"], "hi", ("किताबों",)),
    ],
)
def test_unfold_does_not_shift_a_cut(text, morphs, lang, surface):
    assert unfold(text, morphs, lang) == surface


@seeded
@given(texts, languages)
def test_folding_is_idempotent_and_ignores_normal_form(text, lang):
    folded = fold(text, lang)
    assert fold(folded, lang) == folded
    assert fold(unicodedata.normalize("NFD", text), lang) == folded


@seeded
@given(texts, languages)
def test_unfolded_morphs_join_to_the_token(text, lang):
    folded = fold(text, lang)
    morphs = unfold(text, split_at(folded, range(1, len(folded))), lang)
    assert "".join(morphs) == text
    assert all(morphs)
    if is_word(folded):
        assert not any(unicodedata.combining(morph[0]) for morph in morphs[1:])
