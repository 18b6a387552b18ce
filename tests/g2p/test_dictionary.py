import pytest

from spacy_morphmdl.errors import MorphError
from spacy_morphmdl.g2p.dictionary import dictionary_from, parse_dictionary, without_stress


def parse(text):
    return shown(parse_dictionary(text.splitlines(), "words.dict"))


def shown(dictionary):
    return {word: list(map(" ".join, variants)) for word, variants in dictionary.items()}


def test_cmudict_comments_and_variants():
    text = """;;; The old release
#HASH-MARK  HH AE1 SH
;SEMI  S EH1 M IY0
(PAREN  P ER0 EH1 N

# The new one
#another comment
read R EH1 D # past
read(2) R IY1 D
"""
    assert parse(text) == {
        "#HASH-MARK": ["HH AE1 SH"],
        ";SEMI": ["S EH1 M IY0"],
        "(PAREN": ["P ER0 EH1 N"],
        "read": ["R EH1 D", "R IY1 D"],
    }


def test_a_spreadsheets_quotes_are_removed():
    assert parse('"word"\t"phonemes"\n"cat"\t"k a t"\ndog\t"d o g') == {
        "cat": ["k a t"],
        "dog": ['"d o g'],
    }


def test_a_spreadsheets_doubled_quotes_are_single_again():
    assert parse('cat\t"""k { t"\n"o""k"\t"""o k"') == {"cat": ['"k { t'], 'o"k': ['"o k']}


def test_syllables_and_spelled_letters_are_no_prose():
    assert len(parse("中国 zhong guo\nbanana ban nan nah\nw D AH1 B AH0 L Y UW0")) == 3


def test_tab_lists_in_any_script_with_a_header_and_spaces_in_words():
    text = "Word\tPhonemes\nмир\tmʲ i r\t\nhà nội \t h a n o j\nмир\tm i r"
    assert parse(text) == {"мир": ["mʲ i r", "m i r"], "hà nội": ["h a n o j"]}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a\tAH\ncat\n", "words.dict, line 2: 'cat' has no phonemes"),
        ("cat\t0.5\tK AE T", "line 1: .* more than two columns"),
        ("\tK AE T", "line 1: the word is missing"),
        ("cat,K AE T\ndog,D AO G", "commas or semicolons"),
        ("The cat sat on the mat.", "line 1: .* looks like prose"),
        ("Дом стоял у самой реки", "looks like prose"),
        ("cat\tk a t\nThis list was made today\ndog\td o g", "line 2: .* looks like prose"),
        (";;; nothing\n", "words.dict has no entries"),
        ("cats\tkæts\ndogs\tdɒgz", "spaces between the phonemes"),
    ],
)
def test_faults_are_named(text, message):
    with pytest.raises(MorphError, match=message):
        parse(text)


def test_dropping_stress_leaves_tones():
    dictionary = dictionary_from({"a": "AH0 B AW1 T", "b": "ˈ b ˌiː", "c": "ma1 ma2"})
    assert shown(without_stress(dictionary)) == {
        "a": ["AH B AW T"],
        "b": ["b iː"],
        "c": ["ma1 ma2"],
    }


def test_the_forms_of_a_mapping():
    mapping = {"a": "A B", "b": ["A", "B"], "c": [["A", "B"], ["C"]], "d": ["A B", "C"]}
    expected = {"a": ["A B"], "b": ["A B"], "c": ["A B", "C"], "d": ["A B", "C"]}
    assert shown(dictionary_from(mapping)) == expected


@pytest.mark.parametrize("mapping", [{"a": 3}, {"a": ""}, {"a": []}, {"a": [[]]}, {3: "A"}])
def test_a_bad_mapping_is_refused(mapping):
    with pytest.raises(MorphError, match="cannot map"):
        dictionary_from(mapping)
