from spacy_morphmdl import Segmentation
from spacy_morphmdl.goldsmith_code.grammar import GrammarCode, Move, Parse
from spacy_morphmdl.goldsmith_code.ledger import Ledger
from spacy_morphmdl.learners.papers.goldsmith import amalgams, signatures, spelling, triage
from spacy_morphmdl.learners.papers.goldsmith.morphs import segmentation_of

VERBS = ["walk", "jump", "laugh", "climb", "talk", "kick", "play", "work"]


def cut(stems, suffixes):
    return {stem + suffix: Parse(stem, suffix) for stem in stems for suffix in suffixes.split(".")}


def ledger_of(parses):
    ledger = Ledger(dict.fromkeys(parses, 1), GrammarCode(4.7, "binary"))
    ledger.make(Move(parses))
    return ledger


def judge(ledger, moves):
    return sum(map(ledger.improve, moves))


def test_a_shared_first_letter_goes_back_to_the_stem():
    ledger = ledger_of(cut(VERBS, "ed.ing.s") | cut(["las", "res", "wai"], "ted.ting.ts"))
    assert judge(ledger, signatures.shift_shared_letters(ledger)) == 1
    assert ledger.parses["resting"] == ("rest", "ing")
    assert set(ledger.suffixes) == {"ed", "ing", "s"}


def test_an_amalgam_is_split_and_a_missing_stem_becomes_a_virtual_word():
    ledger = ledger_of(
        cut(VERBS, ".ment.s") | cut(["pay"], ".ment.ments.s") | cut(["ail"], ".ments.s")
    )
    assert judge(ledger, amalgams.split_amalgams(ledger, ["ments"])) == 1
    grammar = ledger.grammar
    assert segmentation_of(grammar, "payments") == Segmentation(
        "payment", "s", ("pay", "ment", "s")
    )
    assert segmentation_of(grammar, "ailments") == Segmentation(
        "ailment", "s", ("ail", "ment", "s")
    )
    assert "ailment" not in grammar.counts


def test_an_amalgam_that_stays_is_written_in_layers():
    ledger = ledger_of(cut(VERBS, ".ler.de.lerde"))
    assert judge(ledger, amalgams.split_amalgams(ledger, ["lerde"])) == 0
    assert judge(ledger, amalgams.layer_suffixes(ledger)) == 1
    assert segmentation_of(ledger.grammar, "walklerde") == Segmentation(
        "walk", "lerde", ("walk", "ler", "de")
    )


def test_triage_by_mdl_dissolves_only_the_signature_that_does_not_pay():
    ledger = ledger_of(cut(VERBS[:3], ".ed.ing") | cut(["sto"], "mach") | cut(["the", "of"], ""))
    assert judge(ledger, triage.dissolve_small_signatures(ledger)) == 1
    assert ledger.parses["stomach"] == ("stomach", "")
    assert ledger.parses["walked"] == ("walk", "ed")


def test_triage_by_letters_overrules_the_description_length():
    ledger = ledger_of(cut(VERBS, ".ed") | cut(["boo", "loo"], "k.t"))
    before = ledger.bits
    assert triage.dissolve_weak_signatures(ledger) == 1
    assert ledger.parses["book"] == ("book", "")
    assert ledger.parses["walked"] == ("walk", "ed")
    assert ledger.bits > before


def test_letter_savings_and_the_three_grounds_for_discarding():
    assert triage.letter_savings(("ed", "ing", "s"), ["laugh", "walk", "jump"]) == 57 - 19
    assert not triage.is_weak(("", "ed"), ["abandon", "acclaim"])  # saves 16
    assert triage.is_weak(("", "ed"), ["abandon", "accent"])  # saves 15
    assert triage.is_weak(("e",), VERBS * 9)
    assert triage.is_weak(tuple("abcdefghijklmnopq"), ["ca"])


def test_a_lone_word_takes_a_reliable_suffix_but_not_one_letter():
    ledger = ledger_of(cut(VERBS, ".ness.s") | cut(["loneliness", "unkindness", "atlas"], ""))
    judge(ledger, triage.cut_lone_words(ledger))
    assert ledger.parses["loneliness"] == ("loneli", "ness")
    assert ledger.parses["atlas"] == ("atlas", "")


def test_related_stems_are_joined_by_a_frequent_rule_only():
    trunks = ["rel", "suppl", "decr", "accompan", "carr"]
    ledger = ledger_of(
        cut([trunk + "y" for trunk in trunks], ".ing")
        | cut([trunk + "i" for trunk in trunks], "ed.es")
        | cut(["spot"], ".ing")
        | cut(["spok"], "ed.es")
    )
    judge(ledger, spelling.relate_stems(ledger))
    assert segmentation_of(ledger.grammar, "relied") == Segmentation("rely", "ed", ("reli", "ed"))
    assert ledger.parses["spoked"] == ("spok", "ed")


def respelled(parses):
    for respelling in spelling.respell(parses, []):
        parses = parses | respelling
    return parses


def test_subtraction_combines_signatures_and_cleans_a_contaminated_one():
    parses = respelled(
        cut(VERBS, ".ed.ing.s")
        | cut(["lov", "sav", "bak", "gaz", "mov"], "e.ed.es.ing")
        | cut(["rag"], ".e.ed.es.ing.s")
        | cut(["bruise"], ".d.s")
    )
    assert [parses[word] for word in ("love", "loved", "loves", "loving")] == [
        ("love", suffix) for suffix in ("", "ed", "s", "ing")
    ]
    assert parses["bruised"] == ("bruise", "ed")
    assert (parses["rags"].stem, parses["raging"].stem) == ("rag", "rage")


def test_a_replaced_letter_is_never_just_lost():
    parses = respelled(
        cut(VERBS, ".ed.es.ing")
        | cut(["carr", "marr", "hurr", "worr", "stud"], "ied.ies.y.ying")
        | cut(["cit"], "ed.ies.y")
    )
    assert (parses["carried"], parses["carrying"]) == (("carry", "ed"), ("carry", "ing"))
    assert (parses["cities"].stem, parses["cited"].stem) == ("city", "cit")


def test_a_signature_that_only_lacks_null_is_no_case_of_subtraction():
    parses = cut(VERBS, ".ed.ing.s") | cut(["a" + verb for verb in VERBS[:5]], "ed.ing.s")
    assert respelled(parses) == parses


def test_a_doubled_letter_leaves_the_suffix():
    parses = respelled(cut(VERBS, ".ed") | cut(["stop", "drip"], ".ped"))
    assert parses["stopped"] == ("stop", "ed")
