import os
import pickle
import subprocess
import sys

import pytest
import spacy
from spacy.matcher import Matcher
from spacy.tokens import DocBin

from spacy_morphmdl.errors import MorphError
from spacy_morphmdl.pipeline import annotator
from tests.g2p.orthography import TRAINING, as_text, pronounce

TEXT = "Phocin , mobiting жук"
PHONEMES = [pronounce("phocin"), (), pronounce("mobiting"), ()]


def phonemes(doc):
    return [token._.phonemes for token in doc]


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("xx")
    nlp.add_pipe("g2p_mdl").fit(TRAINING)
    return nlp


def test_tokens_get_phonemes(nlp):
    assert phonemes(nlp.make_doc(TEXT)) == [()] * 4
    assert phonemes(nlp(TEXT)) == PHONEMES
    docs = nlp.pipe(["", TEXT, "shaxo"], batch_size=2)
    assert [phonemes(doc) for doc in docs] == [[], PHONEMES, [pronounce("shaxo")]]


def test_a_full_cache_changes_no_answer(nlp, monkeypatch):
    monkeypatch.setattr(annotator, "MAX_CACHED_FORMS", 1)
    docs = nlp.pipe([TEXT, "lobo"])
    assert [phonemes(doc) for doc in docs] == [PHONEMES, [pronounce("lobo")]]


def test_it_saves_with_the_pipeline(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    from_bytes = spacy.blank("xx")
    from_bytes.add_pipe("g2p_mdl")
    from_bytes.from_bytes(nlp.to_bytes())
    sourced = spacy.blank("xx")
    sourced.add_pipe("g2p_mdl", source=nlp)
    sourced.initialize()
    for copy in (spacy.load(tmp_path), from_bytes, sourced, pickle.loads(pickle.dumps(nlp))):
        assert phonemes(copy(TEXT)) == PHONEMES


def test_docbin_and_matcher(nlp):
    saved = DocBin(docs=[nlp(TEXT)], store_user_data=True).to_bytes()
    (doc,) = DocBin().from_bytes(saved).get_docs(nlp.vocab)
    assert phonemes(doc) == PHONEMES
    matcher = Matcher(nlp.vocab)
    matcher.add("f", [[{"_": {"phonemes": {"IS_SUPERSET": ["F"]}}}]])
    assert [span.text for span in matcher(doc, as_spans=True)] == ["Phocin"]


def test_initialize_reads_the_dictionary_in_the_config(tmp_path):
    (tmp_path / "words.dict").write_text("cat K AE1 T\n")
    nlp = spacy.blank("xx")
    nlp.add_pipe("g2p_mdl", config={"stress": False, "extension_prefix": "my_"})
    nlp.config["initialize"]["components"]["g2p_mdl"] = {"dictionary": str(tmp_path / "words.dict")}
    nlp.initialize()
    assert nlp("Cat")[0]._.my_phonemes == ("K", "AE", "T")


def test_fit_replaces_what_was_learned():
    nlp = spacy.blank("xx")
    g2p = nlp.add_pipe("g2p_mdl")
    for sound in "AB":
        g2p.fit({"a": sound})
        assert phonemes(nlp("a aa")) == [(sound,), (sound, sound)]


def test_mistakes_are_explained(nlp):
    untrained = spacy.blank("xx")
    g2p = untrained.add_pipe("g2p_mdl")
    for mistake, message in [
        (lambda: untrained("cat"), "morphmdl g2p train"),
        (untrained.initialize, "initialize.components.g2p_mdl"),
        (lambda: g2p.fit(["cat"]), "cannot learn from a list"),
        (lambda: nlp.get_pipe("g2p_mdl").pronounce("cat"), "list of words"),
        (lambda: untrained.add_pipe("g2p_mdl", "b", config={"decoder": "x"}), "ngram, bigram"),
        (lambda: untrained.add_pipe("g2p_mdl", "c", config={"threshold": -1}), "at least 0"),
    ]:
        with pytest.raises(MorphError, match=message):
            mistake()


def test_it_is_imported_only_when_used_and_ignores_the_hash_seed(nlp):
    script = """
import sys, spacy, spacy_morphmdl.cli.g2p
nlp = spacy.blank("xx")
assert not {"spacy_morphmdl.g2p", "spacy_morphmdl.pipeline.g2p"} & set(sys.modules)
print(nlp.add_pipe("g2p_mdl").fit("-").fingerprint)
"""
    result = subprocess.run(
        [sys.executable, "-c", script],
        input=as_text(TRAINING),
        env={**os.environ, "PYTHONHASHSEED": "7"},
        capture_output=True,
        text=True,
    )
    assert result.stdout.strip() == nlp.get_pipe("g2p_mdl").fingerprint, result.stderr
