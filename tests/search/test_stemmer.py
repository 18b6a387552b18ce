import copy
import pickle
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import bm25s
import pytest
import spacy
from sklearn.base import clone
from sklearn.feature_extraction.text import CountVectorizer
from spacy.cli.package import package
from spacy.tokens import Doc

from spacy_morphmdl import MorphError, Stemmer
from tests import planted
from tests.releases.answers import ARCHIVE, RELEASES

NOUN, VERB = planted.NOUNS[0], planted.VERBS[0]
UNSEEN = [stem + suffix for stem in planted.UNSEEN_STEMS for suffix in planted.VERB_SUFFIXES]
ODD = [
    "Straße",
    "ΛΌΓΟΣ",
    "IŞIK",
    "ёлки",
    "كَتَبَ",
    "학교에서",
    "e\u0301s",
    "It’s",
    "3rd",
    "a b",
    "A" * 200,
]


@pytest.fixture
def stemmer(model_dir):
    return Stemmer.load(model_dir)


def assert_agrees(nlp, folder):
    known = [*nlp.get_pipe("morph_mdl").morphology.segmentations][::7][:150]
    changed = [form for w in known for form in (w.upper(), w[1:] + w[-2:], w[:2] + w)]
    words = [*known, *changed, *UNSEEN, *ODD, *nlp.get_pipe("morph_mdl").overrides]
    stems = [token._.stem for token in nlp.get_pipe("morph_mdl")(Doc(nlp.vocab, words))]
    assert Stemmer.load(folder).stemWords(iter(words)) == stems
    assert list(map(Stemmer.load(str(folder)).stemWord, words)) == stems


@pytest.mark.parametrize(
    "learner", ["paradigm", "goldsmith", "recursive", "sequential", "directed", "sed"]
)
def test_it_gives_the_stems_of_tokens_with_every_learner(learner, tmp_path):
    nlp = spacy.blank("xx")
    config = {"learner": {"@misc": f"spacy_morphmdl.{learner}.v1"}}
    component = nlp.add_pipe("morph_mdl", config=config).fit_counts(planted.word_counts())
    component.overrides = {"Went": "go", NOUN + "im": NOUN + "im"}
    nlp.to_disk(tmp_path)
    assert_agrees(nlp, tmp_path)


def test_it_gives_the_stems_of_tokens_with_models_of_format_1(tmp_path):
    shutil.unpack_archive(RELEASES / "0.1" / ARCHIVE, tmp_path, filter="data")
    for name in ("turkish", "arabic", "recursive"):
        assert_agrees(spacy.load(tmp_path / name), tmp_path / name)


def test_it_needs_neither_spacy_nor_scipy(model_dir):
    code = (
        "import sys; from spacy_morphmdl import Stemmer;"
        f"print(Stemmer.load(sys.argv[1]).stemWord('{UNSEEN[1]}'),"
        "{'spacy', 'thinc', 'scipy'} & {*sys.modules})"
    )
    output = subprocess.check_output([sys.executable, "-c", code, model_dir], text=True)
    assert output == f"{UNSEEN[0]} set()\n"


def test_it_finds_a_renamed_component_behind_another(tmp_path):
    nlp = spacy.blank("xx")
    nlp.add_pipe("sentencizer")
    nlp.add_pipe("morph_mdl", "stems", config=planted.GOLD_CONFIG).fit_counts(planted.word_counts())
    nlp.to_disk(tmp_path)
    assert Stemmer.load(tmp_path).stemWord(VERB + "ung") == VERB


def test_it_opens_an_installed_package_without_importing_it(model_dir, tmp_path, monkeypatch):
    package(model_dir, tmp_path, name="planted", version="1.2.0", create_sdist=False)
    project = tmp_path / "xx_planted-1.2.0"
    # What the package's setup.py does.
    shutil.copy(project / "meta.json", project / "xx_planted")
    monkeypatch.syspath_prepend(project)
    assert Stemmer.load("xx_planted").stemWord(VERB + "ung") == VERB
    assert "xx_planted" not in sys.modules

    (project / "xx_planted" / "meta.json").write_text("{}")
    with pytest.raises(MorphError, match="is damaged"):
        Stemmer.load("xx_planted")
    monkeypatch.chdir(tmp_path)
    shutil.copytree(model_dir, "xx_planted")
    assert Stemmer.load("xx_planted").stemWord(VERB + "ung") == VERB


def test_a_copy_shares_the_model_and_has_its_own_setting(stemmer):
    cloned = clone(CountVectorizer(analyzer=stemmer.stemWords)).analyzer.__self__
    for other in (copy.copy(stemmer), copy.deepcopy(stemmer), cloned):
        other.maxCacheSize = 5
        assert other._reader is stemmer._reader
        assert other.stemWord(VERB + "ung") == VERB
    assert stemmer.maxCacheSize > 5


def test_bytes_give_bytes_as_in_pystemmer(stemmer):
    assert stemmer.stemWords([f"{NOUN}im".encode(), "", "É".encode()]) == [
        NOUN.encode(),
        "",
        "é".encode(),
    ]


def test_a_pickle_needs_no_files_and_holds_no_cache(model_dir, tmp_path):
    stemmer = Stemmer.load(shutil.copytree(model_dir, tmp_path / "model"))
    shutil.rmtree(tmp_path / "model")
    fresh, stems = pickle.dumps(stemmer), stemmer.stemWords(UNSEEN)
    assert pickle.dumps(stemmer) == fresh
    assert pickle.loads(fresh).stemWords(UNSEEN) == stems


def test_threads_share_a_cache_that_stays_small(stemmer, model_dir):
    words = [f"{a}{b}" for a in planted.NOUNS[:10] for b in UNSEEN] + [*planted.GOLD]
    expected, size = Stemmer.load(model_dir).stemWords(words), len(stemmer._cache)
    stemmer.maxCacheSize = 20
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert list(pool.map(stemmer.stemWord, words * 2)) == expected * 2
            assert list(pool.map(stemmer.stemWords, [words] * 4)) == [expected] * 4
    finally:
        sys.setswitchinterval(interval)
    stemmer.stemWord("x" * 1000)
    assert len(stemmer._cache) < size + 30
    assert "x" * 1000 not in stemmer._cache


@pytest.mark.parametrize("by_class", [False, True])
def test_bm25s_finds_a_text_by_another_form(stemmer, by_class):
    def tokenize(texts):
        if by_class:
            return tokenizer.tokenize(texts, show_progress=False)
        return bm25s.tokenize(texts, stemmer=stemmer, show_progress=False)

    tokenizer, index = bm25s.tokenization.Tokenizer(stemmer=stemmer), bm25s.BM25()
    index.index(tokenize([f"lo {noun}im" for noun in planted.NOUNS]), show_progress=False)
    queries = tokenize([f"{noun}ots" for noun in planted.NOUNS])
    found = index.retrieve(queries, k=1, show_progress=False).documents
    assert found.ravel().tolist() == list(range(len(planted.NOUNS)))


def test_a_vectorizer_counts_forms_as_one_and_pickles(stemmer):
    vectorizer = CountVectorizer(analyzer=stemmer.stemWords).fit([[NOUN + "im", VERB + "ad"]])
    loaded = pickle.loads(pickle.dumps(vectorizer))
    assert loaded.transform([[NOUN, NOUN + "ots"]])[0, loaded.vocabulary_[NOUN]] == 2


def test_mistakes_get_a_message(stemmer, tmp_path):
    untrained = spacy.blank("xx")
    untrained.to_disk(tmp_path / "blank")
    untrained.add_pipe("morph_mdl")
    untrained.to_disk(tmp_path / "untrained")
    for mistake, message in [
        (lambda: Stemmer("english"), r"Stemmer\.load"),
        (lambda: Stemmer.load(tmp_path / "none"), "is missing"),
        (lambda: Stemmer.load("xx_none"), "no installed pipeline package"),
        (lambda: Stemmer.load("json"), "no installed pipeline package"),
        (lambda: Stemmer.load(tmp_path), "not a saved pipeline"),
        (lambda: Stemmer.load(tmp_path / "blank"), "no morph_mdl"),
        (lambda: Stemmer.load(tmp_path / "untrained"), "untrained"),
        (lambda: stemmer.stemWords("word"), "to stemWord"),
        (lambda: stemmer.stemWord(None), "Give a string"),
    ]:
        with pytest.raises(MorphError, match=message):
            mistake()
