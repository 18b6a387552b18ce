import bm25s
import pytest

from tests import planted
from tests.projects.test_benchmark import script  # noqa: F401


def test_bm25_weighs_terms_as_bm25s_does(script):  # noqa: F811
    search, texts = script("search"), [text.lower()[:-1] for text in planted.sentences(60)]
    counts = search.term_counts(texts, lambda word: [word])
    theirs = bm25s.BM25(k1=search.K1, b=search.B)
    theirs.index([text.split() for text in texts], show_progress=False)
    ours = (counts @ search.bm25(counts).T).toarray()[0] / (search.K1 + 1)
    assert ours == pytest.approx(theirs.get_scores(texts[0].split()), rel=1e-5)


def test_a_tie_takes_its_middle_rank_and_a_miss_counts_nothing(script):  # noqa: F811
    search = script("search")
    task = search.Search(["a b", "a c", "a d"], ["b", "a", "e"], [[0], [1], [2]])
    assert search.score(task, lambda word: [word]) == (50.0, 6, 4)
