import random
import re
import unicodedata
from collections import Counter
from itertools import pairwise

import pytest
import spacy
from spacy.attrs import ORTH
from spacy.tokens import Doc

from spacy_morphmdl import MorphError
from spacy_morphmdl.corpus import counting, passages, tokenizing
from spacy_morphmdl.corpus.counting import count_texts
from spacy_morphmdl.corpus.counts import Counts, merge
from spacy_morphmdl.corpus.languages import blank_pipeline, language_of, respell_special_cases
from spacy_morphmdl.words.forms import fold
from tests import planted


@pytest.fixture(scope="module")
def nlp():
    return spacy.blank("xx")


def as_counters(counts):
    pairs = counts.neighbours.todok().items()
    return (
        Counter(dict(zip(counts.tokens, counts.frequencies.tolist()))),
        Counter({(counts.tokens[left], counts.tokens[right]): n for (left, right), n in pairs}),
    )


def by_brute_force(texts, nlp):
    docs = [[fold(t.text, nlp.lang) for t in nlp(text) if not t.is_space] for text in texts]
    return (
        Counter(token for doc in docs for token in doc),
        Counter(pair for doc in docs for pair in pairwise(doc)),
    )


@pytest.mark.parametrize("lang", ["en", "es"])
def test_counts_equal_those_of_the_tokenizer(lang):
    """On a jumble of special cases and their pieces, where spaCy's rules reach across spaces."""
    nlp = spacy.blank(lang)
    generator = random.Random(0)
    cases = [case for case in sorted(nlp.tokenizer.rules) if case.isascii() and case.strip()]
    pieces = [*"():;.,'-", "walked", "EE. UU.", "5km", "http://a.org", "🙂", "𐐨𐐩", *" " * 9]
    texts = [
        " ".join("".join(generator.choices(pieces + generator.sample(cases, 9), k=30)).split())
        for _ in range(200)
    ]
    assert as_counters(count_texts(texts, nlp)) == by_brute_force(texts, nlp)


def test_cuts_batches_and_a_full_cache_change_nothing(nlp, monkeypatch):
    texts = [" ".join(planted.sentences(20, seed)) for seed in range(3)]
    monkeypatch.setattr(passages, "PASSAGE_SIZE", 50)
    monkeypatch.setattr(counting, "BATCH_SIZE", 200)
    monkeypatch.setattr(tokenizing, "MAX_CACHED_CHUNKS", 100)
    assert as_counters(count_texts(iter(texts), nlp)) == by_brute_force(texts, nlp)


def test_a_tokenizer_of_the_user_is_obeyed():
    nlp = spacy.blank("xx")
    nlp.tokenizer = lambda text: Doc(nlp.vocab, re.findall(r"New York|\w+", text))
    texts = ["In New York,\nor York", "New"]
    assert as_counters(count_texts(texts, nlp)) == by_brute_force(texts, nlp)


def test_the_context_of_a_passage_adds_no_token(monkeypatch):
    monkeypatch.setattr(passages, "PASSAGE_SIZE", 30)
    nlp = spacy.blank("xx")
    nlp.tokenizer = lambda text: Doc(nlp.vocab, [text])
    assert count_texts(["a b c " * 20], nlp).frequencies.min() > 0


def test_docs_keep_their_tokens_and_neighbours_skip_whitespace(nlp):
    counts = count_texts([Doc(nlp.vocab, ["Well-known", "\n", "dogs."]), "Dogs", ""], nlp)
    assert as_counters(counts) == (
        {"well-known": 1, "dogs.": 1, "dogs": 1},
        {("well-known", "dogs."): 1},
    )
    assert counts.words == {"dogs": 1, "well-known": 1}


def test_giant_tokens_are_counted_whole(nlp):
    counts = count_texts([f"a {'x' * 300_000} {'!' * 100_000} b \ud800"], nlp)
    assert [len(token) for token in counts.tokens] == [100_000, 1, 1, 300_000, 1]
    assert counts.words == {"a": 1, "b": 1}


def test_counting_leaves_the_vocabulary_alone(nlp):
    size = len(nlp.vocab.strings)
    count_texts(["Unheard-of words, these."], nlp)
    assert len(nlp.vocab.strings) == size


def test_counts_merge_exactly(nlp):
    texts = planted.sentences(60)
    first, second = count_texts(texts[:25], nlp), count_texts(texts[25:], nlp)
    assert first + second == second + first == count_texts(texts, nlp) != first
    with pytest.raises(MorphError, match="'fi' and 'xx' cannot be merged"):
        first + Counts.from_words({"talo": 1}, "fi")


def test_a_word_list_is_folded_and_not_tokenized():
    counts = Counts.from_words({"IŞIK": 2, "ışık": 3.0, "a-b": 1, "yok": 0, "!": 4}, "tr")
    assert counts.words == {"a-b": 1, "ışık": 5}
    assert counts.neighbours.nnz == 0


@pytest.mark.parametrize(
    "counts", [{"a": -1}, {"a": 0.5}, {"a": float("nan")}, {"a": "1"}, {1: 1}, {"a": 10**30}, ["a"]]
)
def test_bad_counts(counts):
    with pytest.raises(MorphError, match="count"):
        Counts.from_words(counts, "xx")


@pytest.mark.parametrize("texts", [None, b"bytes", [None], [["a", "b"]]])
def test_bad_texts(nlp, texts):
    with pytest.raises(MorphError, match="Cannot learn from"):
        count_texts(texts, nlp)


def test_a_language_that_spacy_lacks_keeps_its_name():
    nlp = blank_pipeline("sw-KE")
    assert (nlp.lang, language_of(nlp)) == ("xx", "sw")
    with pytest.raises(MorphError, match="not a language code"):
        blank_pipeline("finnish")


def test_a_saved_tokenizer_ignores_typography():
    nlp = spacy.blank("fi").from_bytes(blank_pipeline("fi").to_bytes())
    text = unicodedata.normalize("NFD", "Vaa’an yö,päivä hän näkö.")
    tokens = [fold(token.text, "fi") for token in nlp(text)]
    assert tokens == ["vaa'an", "yö", ",", "päivä", "hän", "näkö", "."]


def test_special_cases_hold_in_capitals_and_decomposed():
    nlp = blank_pipeline("en")
    nlp.tokenizer.add_special_case("peut-être", [{ORTH: "peut-être"}])
    respell_special_cases(nlp.tokenizer)
    text = unicodedata.normalize("NFD", "DON’T. I'VE ID peut-être PEUT-ÊTRE")
    tokens = [fold(token.text, "en") for token in nlp(text)]
    assert tokens == ["do", "n't", ".", "i", "'ve", "id", "peut-être", "peut-être"]


def test_counts_do_not_depend_on_what_is_counted_together():
    nlp = spacy.blank("en")
    texts = ["I DON'T KNOW, AND I CAN'T SAY.", "We don't. DON'T ask.", "1, 2", "WE'RE DONE"]
    together = count_texts(texts, nlp)
    assert together == merge([count_texts(text, nlp) for text in texts], "en")
    assert (together.words["don't"], together.words["n't"]) == (1, 3)
