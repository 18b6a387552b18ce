from dataclasses import replace

import pytest

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.goldsmith_code.pricing import description_length
from spacy_morphmdl.learners.papers.chains import morphology_from_chains
from spacy_morphmdl.lexicon.analysis import mirror
from spacy_morphmdl.morphology.model import lexicon_of

SEGMENTATIONS = {
    stem + suffix: Segmentation(stem, suffix)
    for stem in ("walk", "jump", "laugh")
    for suffix in ("", "ed", "ing")
} | {"love": Segmentation("love"), "loving": Segmentation("love", "ing")}
PLAIN = Morphology(SEGMENTATIONS, counts={"walked": 7, "walking": 3, "laugh": 5})
WITH_PARADIGMS = replace(PLAIN, paradigms={"walk": "NULL.ed.ing"}, cost={"stems": 1.0})


def text_of(explanation):
    return " ".join(str(explanation).split())


def test_a_learned_word_has_its_family_and_peers_commonest_first():
    explanation = PLAIN.explain("Walking")
    assert explanation.analysis.morphs == ("Walk", "ing")
    assert (explanation.source, explanation.count) == ("learned", 3)
    assert list(explanation.family.items()) == [("walked", 7), ("walk", 1)]
    assert explanation.peers == ("laugh", "jump")
    assert explanation.cuts[0].support == ("walked", "walk")
    assert "(*) is the cheapest" in text_of(explanation)


def test_without_a_cost_of_its_own_a_cut_costs_its_change_in_description_length():
    explanation = PLAIN.explain("walking")
    chosen, whole = explanation.cuts
    other = Morphology({**SEGMENTATIONS, "walking": Segmentation("walking")})
    change = sum(description_length(lexicon_of(other)).values()) - sum(
        description_length(lexicon_of(PLAIN)).values()
    )
    assert (chosen.chosen, chosen.bits, whole.bits) == (True, 0, pytest.approx(change))
    assert "shared description length" in text_of(explanation)


@pytest.mark.parametrize(
    ("morphology", "word", "source"),
    [(PLAIN, "loved", "guessed"), (WITH_PARADIGMS, "walked", "learned")],
)
def test_new_words_and_paradigm_models_are_priced_by_the_guesser(morphology, word, source):
    explanation = morphology.explain(word)
    assert (explanation.source, explanation.cost) == (source, "affix code")
    rivals = morphology.reader.rivals(word)
    assert [cut.bits for cut in explanation.cuts] == [rival.bits for rival in rivals]
    assert explanation.cuts[0].chosen


def test_a_chain_of_morphs_is_priced_morph_by_morph():
    chains = {word: parts.morphs for word, parts in PLAIN.segmentations.items()}
    morphology = morphology_from_chains(chains, {})
    explanation = replace(morphology, cost={"codebook": 1.0}).explain("walked")
    assert (explanation.cost, explanation.cuts[0].morphs) == ("morph code", ("walk", "ed"))
    assert morphology.explain("walked").cost == "description length"


def test_a_learned_cut_that_is_not_the_cheapest_is_admitted():
    explanation = Morphology({**SEGMENTATIONS, "jumped": Segmentation("jumped")}).explain("jumped")
    assert [cut.chosen for cut in explanation.cuts] == [False, True]
    assert explanation.excess_bits == -explanation.cuts[0].bits > 0
    assert "is not the cheapest: jump + ed costs" in text_of(explanation)


@pytest.mark.parametrize("model", [PLAIN, WITH_PARADIGMS], ids=["plain", "paradigms"])
@pytest.mark.parametrize(
    ("word", "stem"), [("walked", "walked"), ("walked", "go"), ("loved", "adore")]
)
def test_an_override_is_priced_beside_the_cut_that_it_replaced(model, word, stem):
    explanation = replace(model, overrides={word: stem}).explain(word)
    assert explanation.source == "override"
    assert [cut.stem for cut in explanation.cuts if cut.chosen] == [stem]
    assert model.analyze(word).stem in [cut.stem for cut in explanation.cuts]
    assert explanation.excess_bits > 0
    assert "An override holds whatever it costs." in text_of(explanation)


def test_a_changed_stem_is_shown_as_it_is_spelled():
    assert "love (as lov) + ing" in text_of(PLAIN.explain("loving"))


def test_a_prefix_comes_before_its_stem():
    backwards = {word[::-1]: mirror(parts) for word, parts in SEGMENTATIONS.items()}
    text = text_of(Morphology(backwards, side="prefix").explain("deklaw"))
    assert "prefix de-" in text
    assert "de + klaw" in text


@pytest.mark.parametrize("text", ["", "3rd", "two words", "\x1b[2J", "a" * 101])
def test_what_is_no_word_has_no_cuts(text):
    explanation = PLAIN.explain(text)
    assert (explanation.source, explanation.cuts, explanation.excess_bits) == ("non-word", (), 0)
    assert "is not a word" in text_of(explanation)
    assert "\x1b" not in str(explanation)


def test_a_long_signature_and_family_are_cut_short_in_the_text_only():
    suffixes = [a + b for a in "abcdefghij" for b in "klmnopqrst"]
    morphology = Morphology({"ev" + suffix: Segmentation("ev", suffix) for suffix in suffixes})
    explanation = morphology.explain("evak")
    assert len(explanation.family) == 99
    assert "and 88 more" in str(explanation)
    assert max(map(len, str(explanation).splitlines())) < 100
