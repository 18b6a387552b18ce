import bm25s
import pytest

from spacy_morphmdl.formats.conllu import Row
from tests import planted
from tests.search.languages import trained


def test_bm25_weighs_terms_as_bm25s_does(script):
    search, texts = script("search"), [text.lower()[:-1] for text in planted.sentences(60)]
    counts = search.term_counts(texts, lambda word: [word])
    theirs = bm25s.BM25(k1=search.K1, b=search.B)
    theirs.index([text.split() for text in texts], show_progress=False)
    ours = (counts @ search.bm25(counts).T).toarray()[0] / (search.K1 + 1)
    assert ours == pytest.approx(theirs.get_scores(texts[0].split()), rel=1e-5)


def test_a_tie_takes_its_middle_rank_and_a_miss_counts_nothing(script):
    search = script("search")
    task = search.Search(["a b", "a c", "a d"], ["b", "a", "e"], [[0], [1], [2]])
    assert search.score(task, lambda word: [word]) == (50.0, 6, 4)


def test_a_mean_needs_every_task_and_snowballs_has_its_own_row(script):
    ranks = {"en": {"Snowball": 90.0, "Ours": 80.0}, "ko": {"Ours": 60.0}}
    *_, mean, with_rules = script("search").rank_rows(ranks, ["Snowball", "Ours"])
    assert (mean[1:], with_rules[1:]) == ([None, 70.0], [90.0, 80.0])


def test_a_compound_counts_by_the_stems_of_its_parts(script):
    morphology = trained("xx", "house house+s table table+s cloth")
    gold = [["housetables", "house", "tables"], ["tablecloth", "table", "house"]]
    assert script("compounds").shares(morphology, gold) == [100, 100, 50, 50, 75]


def test_a_simple_word_has_only_suffixes_after_its_root_or_no_mark_in_its_lemma(script):
    compounds = script("compounds")
    cuts = "a+s b+s c+s d+s e+s f+ish house table+house a+house b+house c+house d+house"
    analyses = {cut.replace("+", ""): [tuple(cut.split("+"))] for cut in cuts.split()}
    assert compounds.words_of_one_root(analyses) == ["as", "bs", "cs", "ds", "es", "house"]
    tokens = ["Talot talo NOUN", "kotitalo koti#talo NOUN", "kotitalo kotitalo NOUN", "ja ja CCONJ"]
    rows = [Row("1", *token.split(), *"______") for token in tokens]
    assert compounds.unmarked_words(rows, "fi") == ["talot"]
    assert compounds.unmarked_words(rows[:1], "fi") == []
    morphology = trained("xx", "house house+s table table+s cloth")
    assert compounds.share_split(morphology, ["housetables", "tables"]) == 50


@pytest.mark.engines
def test_in_lucene_only_the_rules_find_an_unlisted_form(script):
    task = script("search").Search(["walked", "talks"], ["walks", "walk"], [[0], [0]])
    ranks = script("engines").run_task(task, trained("en", "walk walk+ed talk+s"))
    expected = {"Unchanged": 0, "Word list": 50, "Word list and rules": 100, "Snowball": 100}
    assert ranks == expected
