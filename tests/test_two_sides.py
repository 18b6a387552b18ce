"""What reads a Morphology must not take its affixes for substrings at one edge of the word."""

import json
from dataclasses import replace

import pytest
import spacy
from spacy.tokens import Doc
from spacy.training import Example

from spacy_morphmdl.evaluation.gold import parse_gold
from spacy_morphmdl.evaluation.scores import score_morphology
from spacy_morphmdl.formats.writers import WRITERS
from spacy_morphmdl.lexicon.layout import Layout
from spacy_morphmdl.pipeline.embed import build_morph_embed
from spacy_morphmdl.pipeline.extensions import MorphExtensions
from spacy_morphmdl.pipeline.scorer import score_examples
from spacy_morphmdl.report.content import page_content
from tests import two_sided

MORPHOLOGY = two_sided.morphology()
ARABIC = "وَكِتَابُهَا"


@pytest.fixture(scope="module")
def nlp():
    name = "tests.two_sided.v1"
    spacy.registry.misc.register(name, func=lambda: lambda counts: MORPHOLOGY)
    nlp = spacy.blank("xx")
    nlp.add_pipe("morph_mdl", config={"learner": {"@misc": name}}).fit_counts(MORPHOLOGY.counts)
    return nlp


@pytest.mark.parametrize(
    ("word", "base", "pieces", "roles"),
    [
        ("dipertuliskannya", "tulis", "diper tulis kannya", "affix affix base affix affix"),
        ("menulis", "ulis", "men ulis", "affix base"),
        (ARABIC, "كتاب", "وَ كِتَابُ هَا", "affix base affix"),
        ("했다", "해", "했 다", "mixed affix"),
        ("baca", "baca", "baca", "base"),
    ],
)
def test_the_affixes_are_found_in_the_written_word(word, base, pieces, roles):
    prefix, _, suffix, morphs = two_sided.WORDS[word]
    layout = Layout.of(word, prefix, suffix, MORPHOLOGY.word_model.spelling)
    assert (layout.base, layout.pieces()) == (base, tuple(pieces.split()))
    assert layout.roles(morphs.split()) == roles.split()


def test_evaluate_judges_the_cut_on_each_side():
    def scores(lines):
        return score_morphology(MORPHOLOGY, parse_gold(lines, "gold", "xx", "boundaries"))

    right = scores([f"{word}\t{morphs}" for word, (*_, morphs) in two_sided.WORDS.items()])
    assert (right["affix_good"], right["morphs_f"]) == (len(two_sided.WORDS), 1)
    assert scores(["dibacanya\tdi bacanya", "ditulisnya\tditulis nya"])["affix_wrong"] == 2


def test_a_record_does_not_repeat_the_signature_of_a_two_sided_word(nlp):
    doc = Doc(nlp.vocab).from_bytes(nlp("Dibacanya").to_bytes())
    assert doc[0]._.signature_transform == "NULL.di-.nya_di-.nya"
    assert str(doc[0]._.morph_mdl).count("NULL.di-.nya") == 1


def test_a_first_release_record_with_an_assigned_suffix_keeps_its_transform():
    extensions = MorphExtensions()
    stored = ("ntu", "ana", "aba", ("aba", "ntu"), "aba-.umu-", None, None, None, False)
    analysis = extensions.decode(stored)
    assert analysis.signature_transform == "aba-.umu-_aba-"
    assert extensions.decode(extensions.encode(analysis))[:7] == analysis[:7]


def test_the_writers_give_both_affixes(nlp):
    def written(kind):
        return list(WRITERS[kind]([(nlp("Dibacanya"), None)], MORPHOLOGY.analyze, None))

    assert "\tbaca\tnya\tdi\tDi baca nya\tNULL.di-.nya\t" in written("tsv")[1]
    assert "Stem=baca|Suffix=nya|Prefix=di|Morphs=Di+baca+nya|" in written("conllu")[2]
    assert json.loads(written("jsonl")[0])["analyses"][0]["prefix"] == "di"


def test_the_scorer_compares_written_morphs(nlp):
    reference = Doc(nlp.vocab, words=[ARABIC, "했다"])
    for token in reference:
        token._.morphs = two_sided.WORDS[token.text][3].split()
    predicted = nlp(Doc(nlp.vocab, words=[ARABIC, "했다"]))
    assert score_examples([Example(predicted, reference)])["morphs_f"] == 1


def test_morph_embed_sees_both_sides_and_one_word_in_two_spellings(nlp):
    model = build_morph_embed(8, attrs=[], rows=[], features=["stem", "prefix+suffix"])
    (columns,) = (node for node in model.walk() if node.name == "morph_columns")
    doc = nlp(f"dibacanya ditulisnya dipertuliskannya {ARABIC} وكتابها")
    read, written, longer, marked, bare = columns.predict([doc])[0].tolist()
    assert read[1] == written[1] != longer[1]
    assert marked == bare


def test_the_report_orders_the_morphs_outward_from_the_stem():
    order = page_content(MORPHOLOGY, "model")["order"]
    positions = {at: {morph: n for morph, n, _ in rows} for at, rows in order["positions"]}
    assert positions == {
        -2: {"di": 1},
        -1: {"di": 2, "men": 1, "per": 1, "و": 1},
        1: {"nya": 2, "kan": 1, "ами": 1, "ها": 1, "\u11bb": 1, "\u11ab": 1},
        2: {"nya": 1, "다": 2},
    }
    assert order["chains"][0] == ((("di",), ("nya",)), 2, ["dibacanya", "ditulisnya"])


def test_the_report_has_examples_of_the_rules_on_either_side():
    rules = page_content(MORPHOLOGY, "model")["rules"]
    assert {rule["side"]: rule["examples"] for rule in rules} == {
        "prefix": ["menulis"],
        "suffix": ["했다"],
    }


def test_the_report_shows_the_coherence_that_tokens_get():
    affixes = page_content(replace(MORPHOLOGY, coherence={"nya": 0.95}), "model")["affixes"]
    assert {row["text"]: row["coherence"] for row in affixes if "coherence" in row} == {"nya": 0.95}
