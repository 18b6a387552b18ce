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
        ("walks\twalk\ncats cat", None, "line 2: 'cats cat' is not two columns"),
        ("walk\twalks\tV;3;SG", None, "line 1: .* is not two columns"),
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
