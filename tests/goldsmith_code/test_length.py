from math import log2

import pytest

from spacy_morphmdl.goldsmith_code.grammar import Grammar, GrammarCode, Parse
from spacy_morphmdl.goldsmith_code.length import itemize

LETTER = log2(26)
CODE = GrammarCode(LETTER, "list")


def grammar_of(*cut_words, **tables):
    parses = {"".join(word.split("-")): Parse(*word.split("-")) for word in cut_words}
    return Grammar(dict.fromkeys(parses, 1), parses, **tables)


def letters(grammar):
    with_letters, without = (
        itemize(grammar, GrammarCode(1, "list")),
        itemize(grammar, GrammarCode(0, "list")),
    )
    return round(sum(with_letters.values()) - sum(without.values()))


def test_figure_1_turns_57_letters_into_19():
    cut = [f"{stem}-{end}" for stem in ("laugh", "walk", "jump") for end in ("ed", "ing", "s")]
    assert letters(grammar_of(*[word.replace("-", "") for word in cut])) == 57
    assert letters(grammar_of(*cut)) == 19


def test_every_term_of_a_grammar_worked_by_hand():
    parses = {"cat": Parse("cat"), "cats": Parse("cat", "s"), "the": Parse("the")}
    parts = itemize(Grammar({"cat": 3, "cats": 1, "the": 12}, parses), CODE)
    pointers = log2(16 / 4) + log2(16 / 12)
    assert parts == pytest.approx(
        {
            "list lengths": log2(3) + log2(2) + log2(3),
            "suffixes": LETTER,
            "stems": 6 * LETTER + pointers,
            "signatures": pointers + log2(3) + log2(2),
            "stem pointers": pointers,
            "complex stems": 0,
            "suffix pointers": log2(4 / 3) + log2(4),
            "prefixes": 0,
            "spelling rules": 0,
            "corpus": 3 * log2(16 / 3) + log2(16) + 12 * log2(16 / 12),
        }
    )


def test_the_complex_stem_of_figure_2_is_pointers_and_no_letters():
    grammar = grammar_of("sav-e", "sav-es", "sav-ing", "saving-s")
    assert letters(grammar) == len("sav" + "e" + "es" + "ing" + "s")
    # Five counts: four on sav, of which two are saving (one of them secondary), and one on saving.
    flags = log2(5 / 4) + log2(5 / 1)
    assert itemize(grammar, CODE)["complex stems"] == pytest.approx(flags + log2(5 / 4) + 1)


def test_a_prefixed_stem_and_a_layered_suffix_are_not_spelled():
    words = "do-ing", "do-s", "do-ings", "undo", "redo"
    assert letters(grammar_of(*words)) == len("do undo redo ing s ings".replace(" ", ""))
    tables = {"prefixes": {"undo": "un", "redo": "re"}, "layers": {"ings": "ing"}}
    assert letters(grammar_of(*words, **tables)) == len("do un re ing s".replace(" ", ""))


def test_a_rule_costs_its_letters_and_its_exceptions():
    def rule_bits(parses):
        return itemize(Grammar(dict.fromkeys(parses, 1), parses), CODE)["spelling rules"]

    regular = {"loving": Parse("love", "ing"), "saving": Parse("save", "ing")}
    assert rule_bits(regular) == pytest.approx(4 * LETTER)
    exception = 2 * log2(3 / 2) + log2(3)
    assert rule_bits({**regular, "dyeing": Parse("dye", "ing")}) == pytest.approx(
        4 * LETTER + exception
    )
