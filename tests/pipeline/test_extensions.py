import gc
import json
import math
import random
import weakref

import pytest
import spacy
from spacy.matcher import Matcher
from spacy.tokens import Doc, DocBin, Token
from spacy.tokens.underscore import Underscore
from spacy.vocab import Vocab

from spacy_morphmdl import Analysis, MorphError, register_extensions
from spacy_morphmdl.pipeline.extensions import MorphExtensions
from tests import planted

VERB, NOUN, NEW = planted.VERBS[0], planted.NOUNS[0], planted.UNSEEN_STEMS[0]
TEXT = f"{VERB.title()}ung {NOUN}  {NEW}ots, 42!"


def values(tokens, prefix=""):
    """As text, because NaN equals nothing."""
    return [repr(Analysis._make(t._.get(prefix + f) for f in Analysis._fields)) for t in tokens]


@pytest.fixture(scope="module")
def nlp(model_dir):
    return spacy.load(model_dir)


@pytest.fixture
def no_extensions(monkeypatch):
    monkeypatch.setattr(Underscore, "token_extensions", {})


def test_the_attributes_of_a_word(nlp):
    token = nlp(TEXT)[0]
    assert (token._.stem, token._.suffix, token._.prefix) == (VERB, "ung", "")
    assert token._.morphs == (VERB.title(), "ung")
    assert token._.signature == token._.paradigm == "NULL.ad.ek.ung"
    assert token._.signature_transform == "NULL.ad.ek.ung_ung"


def test_every_token_has_the_morphologys_analysis_and_assigns_says_so(nlp):
    analyze = nlp.get_pipe("morph_mdl").morphology.analyze
    doc = nlp(TEXT)
    assert values(doc) == [repr(analyze(token.text)) for token in doc]
    assert nlp.get_pipe_meta("morph_mdl").assigns == [f"token._.{f}" for f in Analysis._fields]


@pytest.mark.parametrize(
    "analysis",
    [
        Analysis(
            "ntu", "", "aba", ("a", "ba", "ntu"), "aba-.umu-", "aba-.umu-_aba-", "p", 0.9, True
        ),
        Analysis("baca", "nya", "di", ("di", "baca", "nya"), "di-.nya", "di-.nya_di-nya", "p", 0.5),
        Analysis("a", "s", "", ("a", "s"), "NULL.s", "unrelated", "", 0.0, False),
        Analysis(),
    ],
)
def test_a_record_gives_back_any_analysis(analysis):
    extensions = MorphExtensions()
    assert extensions.decode(extensions.encode(analysis)) == analysis


def test_a_record_holds_its_signature_once(nlp):
    doc = nlp(TEXT)
    assert doc[1]._.morph_mdl[:2] == (1, NOUN)
    assert repr(doc[1]._.morph_mdl).count(planted.NOUN_SIGNATURE) == 1


def test_docs_of_any_length(nlp):
    assert nlp("").user_data == {}
    assert [token._.stem for token in nlp(f"{NOUN}im " * 2000)] == [NOUN] * 2000


def test_not_run_differs_from_no_analysis(nlp):
    read = MorphExtensions().read
    assert read(nlp.make_doc("42")[0]) == ("", Analysis())
    fingerprint = nlp.get_pipe("morph_mdl").fingerprint
    assert read(nlp("42")[0]) == (fingerprint, Analysis(stem="42", morphs=("42",)))


def test_assigning_changes_one_attribute_of_one_token(nlp):
    doc = nlp(f"{NOUN}im {NOUN}im")
    before = MorphExtensions().read(doc[0])
    doc[0]._.signature = "mine"
    assert MorphExtensions().read(doc[0]) == (before[0], before[1]._replace(signature="mine"))
    assert doc[1]._.signature == nlp(doc.text)[0]._.signature == planted.NOUN_SIGNATURE
    for field in Analysis._fields:
        token = nlp.make_doc("new")[0]
        token._.set(field, ("value",))
        assert MorphExtensions().read(token) == ("", Analysis()._replace(**{field: ("value",)}))


def test_retokenizing_empties_the_changed_tokens_and_takes_attrs(nlp):
    doc = nlp(f"{NOUN} {NOUN}im {NOUN} {VERB} {VERB}ad {VERB}ek")
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[0:2])
        retokenizer.merge(doc[2:4], attrs={"_": {"stem": "merged"}})
        retokenizer.split(doc[4], [VERB, "ad"], heads=[(doc[4], 0), (doc[4], 0)])
    assert [token._.stem for token in doc] == ["", "merged", "", "", VERB]
    assert (doc[0]._.morphs, doc[0]._.suffix_is_coherent) == ((), False)
    assert math.isnan(doc[0]._.suffix_coherence)


def test_annotations_follow_their_tokens(nlp):
    doc = nlp(TEXT)
    assert values(doc[1:].as_doc(copy_user_data=True)) == values(doc[1:])
    assert values(Doc.from_docs([doc, doc])) == values(doc) * 2
    assert values(doc.copy()) == values(doc)
    assert values(Doc(Vocab()).from_bytes(doc.to_bytes())) == values(doc)
    as_json = json.dumps(doc.to_json(underscore=["morph_mdl"]), allow_nan=False)
    assert values(Doc(Vocab()).from_json(json.loads(as_json))) == values(doc)


def test_parts_of_docs_join_in_any_order_with_what_was_assigned(nlp):
    rng = random.Random(0)
    words = [f"{NOUN}im", f"{NOUN}ots", f"{VERB}ad", f"{VERB}ek", "."]
    for _ in range(40):
        parents = [nlp(" ".join(rng.choices(words, k=6))) for _ in range(2)]
        spans = [rng.choice(parents)[start : start + 2] for start in rng.choices(range(5), k=4)]
        parts = [span.as_doc(copy_user_data=True) for span in spans]
        parts[0][0]._.stem = "mine"
        expected = [value for part in parts for value in values(part)]
        assert expected[1:] == [value for span in spans for value in values(span)][1:]
        assert values(Doc.from_docs(parts)) == expected


def test_a_part_can_carry_only_its_own_records(nlp):
    doc = nlp(f"{TEXT} " * 50)
    doc[1]._.stem = "mine"
    part = doc[1:3].as_doc()
    part._.morph_mdl = [token._.morph_mdl for token in doc[1:3]]
    assert values(part) == values(doc[1:3])
    assert VERB not in repr(part.user_data)
    assert VERB not in repr(nlp(doc[1:3].as_doc(copy_user_data=True)).user_data)


def test_a_merged_token_survives_json(nlp):
    doc = nlp(f"{NOUN} {VERB}ad {NOUN}im")
    doc[1]._.stem = "lost with its token"
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[0:2], attrs={"_": {"stem": "merged"}})
    for stem in ("merged", f"{NOUN} {VERB}ad"):
        again = Doc(Vocab()).from_json(json.loads(json.dumps(doc.to_json(["morph_mdl"]))))
        assert [token._.stem for token in again] == [stem, NOUN]
        nlp(doc)


def test_the_first_releases_json_of_a_merged_token_opens_whole(nlp):
    doc = nlp(f"{NOUN} {VERB}")
    left_over = {"start": doc[1].idx, "value": doc[1]._.morph_mdl}
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:])
    records = [{"start": 0, "value": nlp(doc)[0]._.morph_mdl}, left_over]
    saved = doc.to_json() | {"underscore_token": {"morph_mdl": records}}
    assert Doc(Vocab()).from_json(saved)[0]._.stem == doc.text


def test_reading_follows_changes_to_user_data_and_keeps_no_doc_alive(nlp):
    doc = nlp.make_doc(f"{NOUN}im")
    assert doc[0]._.stem == ""
    doc.user_data.update(nlp(doc.text).user_data, theirs=doc)
    assert doc[0]._.stem == NOUN
    doc[0]._.stem = "mine"
    assert (nlp(doc)[0]._.stem, doc.user_data["theirs"]) == (NOUN, doc)
    doc.user_data.clear()
    assert doc[0]._.stem == ""
    reference = weakref.ref(nlp(doc)[0]._.stem and doc)
    del doc
    gc.collect()
    assert reference() is None


def test_a_docbin_is_readable_with_no_pipeline(nlp, monkeypatch):
    expected = values(nlp(TEXT))
    saved = DocBin(docs=[nlp(TEXT)], store_user_data=True).to_bytes()
    monkeypatch.setattr(Underscore, "token_extensions", {})
    register_extensions()
    register_extensions()
    [doc] = DocBin().from_bytes(saved).get_docs(Vocab())
    assert values(doc) == expected


def test_a_record_from_a_newer_version_is_refused(nlp):
    doc = nlp(NOUN)
    doc.user_data["._.", "morph_mdl", 0, None] = (2, "another layout")
    with pytest.raises(MorphError, match="newer"):
        values(doc)


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ({"stem": VERB}, [0]),
        ({"suffix": {"IN": ["ung", "ots"]}}, [0, 2]),
        ({"signature_transform": {"REGEX": "_NULL$"}}, [1]),
        ({"morphs": {"IS_SUPERSET": ["ots"]}}, [2]),
        ({"suffix_coherence": {">=": 0.9}}, [1]),
        ({"suffix_is_coherent": True}, [1]),
    ],
)
def test_matcher_patterns(nlp, pattern, expected):
    doc = nlp(f"{VERB}ung {NOUN} {NOUN}ots !")
    for token, coherence in zip(doc, [0.5, 0.95, math.nan]):
        token._.suffix_coherence, token._.suffix_is_coherent = coherence, coherence > 0.9
    matcher = Matcher(nlp.vocab)
    matcher.add("pattern", [[{"_": pattern}]])
    assert [start for _, start, _ in matcher(doc)] == expected
    assert matcher(nlp.make_doc(TEXT)) == []


def test_a_taken_name_is_left_to_its_owner_and_a_prefix_avoids_it(model_dir, no_extensions):
    Token.set_extension("suffix", default="theirs")
    with pytest.raises(MorphError, match=r"token\._\.suffix.*extension_prefix"):
        spacy.load(model_dir)
    assert not Token.has_extension("stem")
    nlp = spacy.load(model_dir, config={"components.morph_mdl.extension_prefix": "mdl_"})
    token = nlp(TEXT)[0]
    assert (token._.suffix, token._.mdl_suffix) == ("theirs", "ung")


def test_two_components_keep_apart(model_dir, no_extensions):
    nlp = spacy.load(model_dir)
    other = nlp.add_pipe("morph_mdl", "b", config={**planted.GOLD_CONFIG, "extension_prefix": "b_"})
    other.fit_counts(planted.word_counts()).overrides = {f"{VERB}ung": "other"}
    token = nlp(TEXT)[0]
    assert (token._.stem, token._.b_stem) == (VERB, "other")


def test_a_prefix_must_make_names():
    with pytest.raises(MorphError, match="extension_prefix"):
        register_extensions("my.")


def test_each_components_names_are_claimed_only_on_request(no_extensions):
    register_extensions(component="g2p_mdl")
    assert set(Underscore.token_extensions) == {"phonemes", "g2p_mdl"}


@pytest.mark.parametrize("morphs", [None, "whole"])
def test_assigned_morphs_come_back_as_given(nlp, morphs):
    token = nlp(f"{NOUN}im")[0]
    token._.morphs = morphs
    assert (token._.morphs, token._.stem) == (morphs, NOUN)
