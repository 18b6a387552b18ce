from dataclasses import replace

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.lexicon.analysis import Lexicon
from spacy_morphmdl.lexicon.examples import Examples
from tests import two_sided

# The tokens of each stem without a suffix, and with -s.
TOKENS = {"had": (5000, 1), "year": (600, 900), "cat": (20, 15), "dog": (70, 60)}
WORDS = {stem + suffix: Segmentation(stem, suffix) for stem in TOKENS for suffix in ("", "s")}
NOUNS = Morphology(WORDS, counts=dict(zip(WORDS, sum(TOKENS.values(), ()))))


def test_a_signature_is_shown_by_the_stems_whose_rarest_form_is_commonest():
    [signature] = NOUNS.signatures
    assert signature.stems == ("had", "year", "dog", "cat")
    assert NOUNS.examples.best_first("NULL.s", signature.stems) == ["year", "dog", "cat", "had"]
    assert "year</bdi>, <bdi>dog" in NOUNS._repr_html_()


def test_a_paradigm_is_shown_by_the_stems_that_have_most_of_its_affixes():
    words = WORDS | {"uncat": Segmentation("cat", opposite="un")}
    examples = Examples(Lexicon(words, "suffix", NOUNS.counts))
    assert examples.best_first("NULL.un-.s", TOKENS)[:2] == ["cat", "year"]


def test_an_explanation_prints_the_best_attested_peers():
    explanation = replace(NOUNS, word_model=two_sided.morphology().word_model).explain("cats")
    assert explanation.peers == ("had", "year", "dog")
    assert "peers      year, dog, had" in str(explanation)


def test_a_form_that_respells_its_stem_is_a_poor_example():
    forms = {"had": ("had", ""), "has": ("had", "s"), "day": ("day", ""), "days": ("day", "s")}
    counts = {"had": 5000, "has": 2400, "day": 700, "days": 400}
    lexicon = Lexicon({word: Segmentation(*x) for word, x in forms.items()}, "suffix", counts)
    assert Examples(lexicon).best_first("NULL.s", ["had", "day"]) == ["day", "had"]
