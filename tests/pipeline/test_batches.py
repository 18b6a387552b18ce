import pytest
import spacy
from spacy.tokens import Doc

from spacy_morphmdl import MorphError
from spacy_morphmdl.pipeline import annotator
from tests import planted


@pytest.fixture
def morph(model_dir):
    return spacy.load(model_dir).get_pipe("morph_mdl")


def test_a_batch_writes_what_single_calls_do_even_across_vocabularies(morph):
    def docs():
        first, second = spacy.blank("xx"), spacy.blank("xx")
        texts = ["", *planted.sentences(9), "", "x" * 200]
        return [*map(first, texts), second("Only here"), first("and there"), second("")]

    batched = [doc.user_data for doc in morph.pipe(docs(), batch_size=5)]
    assert batched == [morph(doc).user_data for doc in docs()]
    assert all(batched[1:10])


def test_long_docs_are_not_read_ahead(morph, monkeypatch):
    monkeypatch.setattr(annotator, "BATCH_TOKENS", 3)
    docs = (Doc(morph.nlp.vocab, ["a", "b", "c"]) for _ in range(4))
    next(morph.pipe(docs))
    assert len([*docs]) == 3


def test_the_error_handler_gets_only_the_doc_at_fault(morph, monkeypatch):
    values, faulty = morph._values, []
    monkeypatch.setattr(morph, "_values", lambda texts: 1 / 0 if "bad" in texts else values(texts))
    morph.set_error_handler(lambda name, component, docs, error: faulty.extend(map(str, docs)))
    docs = morph.pipe(map(morph.nlp.make_doc, ["le", "bad", "lo"]))
    assert ([doc[0]._.stem for doc in docs], faulty) == (["le", "lo"], ["bad"])


def test_an_untrained_component_says_so():
    nlp = spacy.blank("xx")
    nlp.add_pipe("morph_mdl")
    with pytest.raises(MorphError, match="not trained"):
        [*nlp.pipe(["a"])]
