import pytest
import spacy
from spacy.cli.evaluate import evaluate
from spacy.tokens import Doc, DocBin
from spacy.training import Example

from tests import planted

NOUN, OTHER_NOUN = planted.NOUNS[:2]
WORDS = ["Le", NOUN, f"{NOUN}im".upper(), f"{NOUN}ots", OTHER_NOUN, "."]
# Against these lemmas, the model joins one word too many to the first noun.
LEMMAS = [NOUN, NOUN, NOUN, "other", OTHER_NOUN, NOUN]
TAGS = ["DET", "NOUN", "NOUN", "NOUN", "NOUN", "PUNCT"]


@pytest.fixture(scope="module")
def nlp(model_dir):
    return spacy.load(model_dir)


def scores_of(nlp, reference):
    return nlp.evaluate([Example(nlp.make_doc(reference.text), reference)])


def test_spacy_evaluate_reports_the_stems_of_content_words(nlp, model_dir, tmp_path):
    reference = Doc(nlp.vocab, words=WORDS, lemmas=LEMMAS, pos=TAGS)
    DocBin(docs=[reference]).to_disk(tmp_path / "dev.spacy")
    scores = evaluate(str(model_dir), tmp_path / "dev.spacy", per_component=True)["morph_mdl"]
    assert (scores["stem_p"], scores["stem_r"]) == pytest.approx((2 / 3, 1))
    assert scores["stem_match_f"] == pytest.approx(3 / 4)
    assert scores["stem_relation_p"] == pytest.approx(1 / 3)
    assert scores["morphs_f"] is None


def test_without_tags_every_word_counts(nlp):
    scores = scores_of(nlp, Doc(nlp.vocab, words=WORDS, lemmas=LEMMAS))
    assert scores["stem_match_f"] == pytest.approx(3 / 5)


def test_gold_morphs_are_read_from_the_reference(nlp):
    reference = Doc(nlp.vocab, words=WORDS)
    reference[2]._.morphs = (NOUN.upper(), "IM")
    reference[3]._.morphs = (NOUN, "ot", "s")
    scores = scores_of(nlp, reference)
    assert (scores["morphs_p"], scores["morphs_r"]) == pytest.approx((1, 2 / 3))
    assert scores["stem_f"] is None


def test_tokens_that_the_tokenizer_cuts_differently_are_left_out(nlp):
    words = [NOUN, "im", NOUN, f"{NOUN}ots"]
    reference = Doc(nlp.vocab, words, [False, True, True, False], lemmas=["a", "b", NOUN, NOUN])
    assert scores_of(nlp, reference)["stem_f"] == 1


def test_the_keys_take_the_extension_prefix(model_dir):
    nlp = spacy.load(model_dir, config={"components.morph_mdl.extension_prefix": "mdl_"})
    scores = scores_of(nlp, Doc(nlp.vocab, words=WORDS, lemmas=LEMMAS, pos=TAGS))
    assert scores["mdl_stem_p"] == pytest.approx(2 / 3)
    assert "stem_p" not in scores
