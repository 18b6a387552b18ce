import pytest

from spacy_morphmdl import MorphError
from spacy_morphmdl.evaluation.gold import parse_gold


def parse(text, lang="en", format=None):
    return parse_gold(text.split("\n"), "gold.tsv", lang, format)


def conllu(*rows):
    return "\n".join("\t".join([*row.split(), "_", "_", "_", "_"]) for row in rows)


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("walks\twalk\nwalk\twalk", "stems"),
        ("walk\twalk", "stems"),
        ("\n".join(f"{c}s\t{c}" for c in "abcdefghijk") + "\nicecream\tice cream", "stems"),
        ("walks\t1\ncats\t2", "paradigms"),
        ("walks\tverb-1\ncats\tnoun-2", "paradigms"),
        ("walks\twalk s\nwalk\twalk", "boundaries"),
        ("# text = Cats\n" + conllu("1 Cats cat NOUN _ _"), "conllu"),
    ],
)
def test_the_format_is_found(text, format):
    assert parse(text).format == format


def test_a_named_format_overrides_the_guess():
    assert parse("walk\twalk", format="boundaries").analyses == {"walk": [("walk",)]}


def test_words_are_folded_in_the_models_language_and_listed_once():
    gold = parse("# A comment\nIŞIKLAR\tIşık\r\n\nışıklar \t ışık\t", "tr")
    assert gold.groups == [("ışıklar", "ışık")]


def test_analyses_may_share_a_line_or_have_their_own():
    gold = parse("Hoped\tHop ed, hope d\nhoped\thoped")
    assert gold.analyses == {"hoped": [("hop", "ed"), ("hope", "d"), ("hoped",)]}


def test_a_treebank_gives_the_commonest_lemma_of_each_content_word():
    gold = parse(
        conllu(
            "1-2 It's _ _ _ _",
            "1 It it PRON _ _",
            "2 's be AUX _ _",
            "3 saw saw NOUN _ _",
            "4 Saw see VERB _ _",
            "5 saw see VERB _ _",
            "5.1 ran run VERB _ _",
            "6 2nd 2nd ADJ _ _",
            "7 typo _ NOUN _ _",
            "8 puutaloja puu#talo NOUN _ Case=Par|Number=Plur",
        )
    )
    assert gold.groups == [("puutaloja", "puu#talo"), ("saw", "see")]
    assert gold.labelled[-1][1] == ("puu", "talo", "Case=Par", "Number=Plur")


@pytest.mark.parametrize(
    ("text", "format", "message"),
    [
        ("\n# nothing\n", None, "gold.tsv is empty"),
        ("walks\twalk\ncats", None, "line 2: 'cats' is not a word and its lemma"),
        ("walk\twalks\tV;3;SG", None, "line 1: .* begin with a header"),
        ("walk ed\twalked\ncat s\tcats", None, "line 1: 'walk ed' is not a word"),
        ("17\twalks\n17\twalk", None, "line 1: '17' is not a word"),
        ("cats\tcat-s\ndogs\tdog-s\ntries\ttry-s", None, "line 3: the morphs 'try-s' do not"),
        ("walks\twalk +3sg\ncats\tcat +pl", None, "Cannot tell .* --format"),
        ("cats\tcat s\ntries\ttry s", "boundaries", "line 2: the morphs 'try s' do not spell"),
        ("walks\twalk", "conllu", "line 1: .* is not a CoNLL-U row"),
        (conllu("1 Cats _ NOUN _ _"), None, "no noun, verb or adjective with a lemma"),
        ("walks\twalk", "lemmas", "Choose one of: stems, paradigms"),
    ],
)
def test_a_bad_file_gets_a_message(text, format, message):
    with pytest.raises(MorphError, match=message):
        parse(text, format=format)


@pytest.mark.parametrize(
    "text",
    [
        "walked,walk\nwas,be",
        '"walked"\t"walk"\n"was"\t"be"',
        "word\tlemma\nwalked\twalk\nwas\tbe",
        "lemma\tword\nwalk\twalked\nbe\twas",
        "Gold\nid;Stem;Form\n1;walk;walked\n2;be;was",
        "sep=;\nwalked;walk;;\nwas;be;;",
        "\twalked\twalk\n  # A comment\nwas\tbe",
        "walked => walk\nwas: be",
    ],
)
def test_lemmas_as_people_list_them(text, caplog):
    gold = parse(text)
    assert (gold.format, gold.groups) == ("stems", [("walked", "walk"), ("was", "be")])
    assert gold.sentences == [[("walked", "walk")], [("was", "be")]]
    assert not caplog.text


@pytest.mark.parametrize("heading", ["", "word,morphs\n", "word,lemma\n"])
@pytest.mark.parametrize("morphs", ["walk ed", "walk-ed", "walk+ed", '"walk@@ ed"'])
def test_any_usual_mark_may_part_morphs(heading, morphs):
    gold = parse(f"{heading}walked,{morphs}\ne-mail,e-mail")
    assert gold.analyses == {"walked": [("walk", "ed")], "e-mail": [("e-mail",)]}


def test_the_format_chooses_among_a_headers_columns():
    text = "morphs,word,lemma,paradigm\ntri ed,tried,try,regular"
    assert parse(text).groups == [("tried", "try")]
    assert parse(text, format="paradigms").groups == [("tried", "regular")]
    assert parse(text, format="boundaries").analyses == {"tried": [("tri", "ed")]}


def test_a_word_with_no_value_is_not_scored(caplog):
    assert parse("walked\twalk\nof\t_\nto\t_\nin\t").words == ["walked"]
    assert "left out: 3, the first on line 2" in caplog.text


@pytest.mark.parametrize(
    "row",
    [
        "form\t17",
        "form\tparadigm 17",
        "reform\tform",
        "roots\troot",
        "headword\thead word",
        '"\t"',
        '"no\t"no',
    ],
)
def test_a_first_row_that_resembles_a_header_or_a_quoted_cell(row):
    assert parse(row, format="paradigms").groups == [tuple(row.split("\t"))]


def test_lemmas_before_their_words_get_a_warning(caplog):
    parse("be\twas\nbe\tis\ngo\twent\ngo\tgo")
    assert "turned round" in caplog.text


@pytest.mark.parametrize(
    ("labels", "is_odd"),
    [
        ("hope-ed dog-z", True),
        ("hop.ed dog.s", True),
        ("hope/VERB dog/NOUN", True),
        ("VERB NOUN", True),
        ("HOPE DOG", False),
        ("-hope -dog", False),
    ],
)
def test_values_that_are_no_lemmas_get_a_warning(caplog, labels, is_odd):
    parse("hoped\t{}\ndogs\t{}".format(*labels.split()))
    assert ("is scored as a lemma" in caplog.text) == is_odd


@pytest.mark.parametrize("missing", ["-", "?", "NA", "#N/A"])
def test_a_missing_lemma_is_not_scored(caplog, missing):
    gold = parse(f"dogs\t{missing}\n-\t-\nna\tNA\nwalks\twalk")
    assert gold.words == ["-", "na", "walks"]
    assert "left out: 1, the first on line 1" in caplog.text


def test_an_entry_above_the_header_is_not_lost_in_silence(caplog):
    parse("Author\tAnn\nword\tlemma\nwalks\twalk")
    assert not caplog.text
    parse("went\tgo\nword\tlemma\nwalks\twalk")
    assert "line 1 is left out, because line 2 is read as the header" in caplog.text
