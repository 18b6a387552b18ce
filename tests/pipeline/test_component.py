import multiprocessing
import pickle
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version

import pytest
import spacy
from spacy.cli.package import get_meta
from spacy.tokens import Doc, Token
from spacy.tokens.underscore import Underscore
from spacy.training import Example

from spacy_morphmdl import MorphError
from spacy_morphmdl.pipeline import annotator
from tests import planted

VERB, NOUN = planted.VERBS[0], planted.NOUNS[0]
OURS = f"spacy-morphmdl>={version('spacy-morphmdl')}"
TEXT = f"{VERB}ung {NOUN}im {planted.UNSEEN_STEMS[0]}ots."


def untrained(**config):
    nlp = spacy.blank("xx")
    return nlp, nlp.add_pipe("morph_mdl", config={**planted.GOLD_CONFIG, **config})


@pytest.fixture
def nlp(model_dir):
    return spacy.load(model_dir)


def test_a_blank_pipeline_imports_little_of_ours_and_claims_no_extension():
    code = """
import sys, spacy
assert spacy.blank("xx").has_factory("morph_mdl")
loaded = [name for name, module in list(sys.modules.items()) if "__file__" in vars(module)]
print(sorted(name.split(".")[-1] for name in loaded if name.startswith("spacy_morphmdl")))
print(spacy.tokens.underscore.Underscore.token_extensions)
"""
    output = subprocess.check_output([sys.executable, "-c", code], text=True)
    loaded = ["factories", "legacy", "moved", "pipeline", "requirements", "spacy_morphmdl"]
    assert output.splitlines() == [str(loaded), "{}"]


def test_the_default_learner_finds_the_planted_stems():
    nlp = spacy.blank("xx")
    nlp.add_pipe("morph_mdl").fit(iter(planted.sentences()))
    assert [token._.stem for token in nlp(TEXT)] == [VERB, NOUN, planted.UNSEEN_STEMS[0], "."]


def test_untrained_it_shows_how_to_train_also_after_saving(tmp_path):
    nlp, morph = untrained()
    nlp.to_disk(tmp_path)
    for use in (lambda: nlp(""), lambda: morph.morphology, lambda: spacy.load(tmp_path)("a")):
        with pytest.raises(MorphError, match=r"not trained.*\.fit\(texts\).*morphmdl train"):
            use()


def test_strings_and_docs_teach_the_same():
    nlp, morph = untrained()
    texts = planted.sentences(200)
    assert morph.fit(texts).to_bytes() == morph.fit(map(nlp.make_doc, texts)).to_bytes()
    with pytest.raises(MorphError, match="fit_counts"):
        morph.fit(planted.word_counts())


def test_fit_replaces_what_was_learned_and_a_failed_fit_does_not(nlp):
    morph = nlp.get_pipe("morph_mdl")
    before = morph.fingerprint
    with pytest.raises(MorphError):
        morph.fit([])
    assert nlp(NOUN)[0]._.signature == planted.NOUN_SIGNATURE
    morph.fit_counts({NOUN: 1, f"{NOUN}im": 1})
    assert nlp(NOUN)[0]._.signature == "NULL.im"
    assert morph.fingerprint != before


def test_overrides_are_folded_saved_and_kept_across_a_refit():
    nlp, morph = untrained()
    morph.overrides = {f"{VERB.upper()}UNG": f"{VERB}ung", "went": "Go"}
    morph.from_bytes(morph.to_bytes())
    assert not morph.is_trained
    for _ in range(2):
        morph.fit_counts(planted.word_counts()).from_bytes(morph.to_bytes())
        assert [token._.stem for token in nlp(f"{VERB}ung Went")] == [f"{VERB}ung", "go"]
    with pytest.raises(TypeError):
        morph.overrides["silently"] = "lost"
    morph.overrides = {}
    assert nlp(f"{VERB}ung")[0]._.stem == VERB


def test_collapse_is_a_setting():
    _, morph = untrained(collapse=True)
    with pytest.raises(MorphError, match="running text"):
        morph.fit_counts(planted.word_counts())


def test_bytes_disk_pickle_and_source_keep_the_model(nlp, tmp_path, monkeypatch):
    expected = nlp(TEXT).user_data
    nlp.to_disk(tmp_path)
    sourcing = spacy.blank("xx")
    sourcing.add_pipe("morph_mdl", source=nlp)
    for copy in (untrained()[0].from_bytes(nlp.to_bytes()), spacy.load(tmp_path), sourcing):
        assert copy(TEXT).user_data == expected
    assert sourcing("Unheard")[0]._.stem.startswith("unh")

    pickled = pickle.dumps(nlp)
    monkeypatch.setattr(Underscore, "token_extensions", {})
    copy = pickle.loads(pickled)
    assert Token.has_extension("stem")
    assert copy(TEXT).user_data == expected
    assert copy.get_pipe("morph_mdl").fit(planted.sentences(200)).is_trained


def test_a_package_of_the_model_requires_ours(model_dir):
    requirements = get_meta(model_dir, {})["requirements"]
    assert [each for each in requirements if each.startswith("spacy-morphmdl")] == [OURS]


@pytest.mark.parametrize(
    ("saved", "required"),
    [("spacy-morphmdl", OURS), ("spacy-morphmdl>=0.1.0", OURS), ("spacy-morphmdl==9", None)],
)
def test_a_pipeline_that_is_changed_requires_this_release_unless_pinned(saved, required):
    nlp = spacy.blank("xx")
    morph = nlp.add_pipe("morph_mdl")
    nlp.meta["requirements"] = ["regex", saved]
    morph.overrides = {"went": "go"}
    assert nlp.meta["requirements"] == ["regex", required or saved]


def test_a_model_loads_without_its_learner(model_dir):
    nlp = spacy.load(model_dir, config={"components": {"morph_mdl": {"learner": None}}})
    assert nlp(TEXT)[0]._.stem == VERB
    with pytest.raises(MorphError, match="no learner"):
        nlp.get_pipe("morph_mdl").fit_counts(planted.word_counts())


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_two_processes(nlp, monkeypatch, method):
    nlp.get_pipe("morph_mdl").learner = lambda counts: "a closure, as users register them"
    monkeypatch.setattr(spacy.language, "mp", multiprocessing.get_context(method))
    texts = planted.sentences(6)
    docs = nlp.pipe(texts, n_process=2, batch_size=2)
    assert [[t._.morphs for t in doc] for doc in docs] == [
        [t._.morphs for t in nlp(text)] for text in texts
    ]


def test_the_cache_stays_bounded(nlp, monkeypatch):
    monkeypatch.setattr(annotator, "MAX_CACHED_FORMS", 10)
    morph = nlp.get_pipe("morph_mdl")
    huge = "a" * 100_000
    doc = morph(Doc(nlp.vocab, [*planted.GOLD, huge]))
    assert [token._.stem for token in doc] == [*(stem for stem, _ in planted.GOLD.values()), huge]
    assert 0 < len(morph._cache) <= 10
    assert doc[-1].orth not in morph._cache


def test_a_memory_zone_leaves_nothing_stale(nlp):
    for _ in range(2):
        with nlp.memory_zone():
            assert nlp(TEXT)[0]._.stem == VERB


def test_the_scorer_is_pluggable_and_no_score_picks_the_best_model():
    def count_suffixes(examples, *, extension_prefix, **kwargs):
        tokens = [token for example in examples for token in example.predicted]
        return {"suffixes": sum(bool(t._.get(f"{extension_prefix}suffix")) for t in tokens)}

    spacy.registry.scorers.register("tests.suffixes.v1", func=lambda: count_suffixes)
    nlp, morph = untrained(scorer={"@scorers": "tests.suffixes.v1"}, extension_prefix="scored_")
    morph.fit_counts(planted.word_counts())
    assert nlp.evaluate([Example.from_dict(nlp.make_doc(TEXT), {})])["suffixes"] == 3
    assert not any(nlp.config["training"]["score_weights"].values())


def test_a_file_name_is_not_taken_for_a_text(corpus_file):
    with pytest.raises(MorphError, match="names a file"):
        spacy.blank("xx").add_pipe("morph_mdl").fit(str(corpus_file))


def test_threads_share_a_pipeline_when_memory_zones_take_turns(model_dir):
    nlp, lock = spacy.load(model_dir), threading.Lock()
    nlp("Warm up")
    strings = len(nlp.vocab.strings)

    def stems(number):
        with lock, nlp.memory_zone():
            return [token._.stem for token in nlp(f"{planted.NOUNS[0]}im X{number}")]

    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(stems, range(200)))
    assert found == [[planted.NOUNS[0], f"x{number}"] for number in range(200)]
    assert len(nlp.vocab.strings) == strings
