import pytest
import spacy

from spacy_morphmdl import MorphError
from spacy_morphmdl.corpus.counting import count_files, count_texts
from spacy_morphmdl.corpus.passages import PASSAGE_SIZE
from spacy_morphmdl.corpus.reader import read_corpus


@pytest.fixture
def write(tmp_path):
    def write(content):
        (tmp_path / "input").write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / "input"

    return write


@pytest.fixture
def read(write):
    def read(content, **options):
        return " ".join(x.content for x in read_corpus(write(content), "xx", **options)).split()

    return read


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("xx")
    nlp.tokenizer.rules = {}
    return nlp


@pytest.mark.parametrize(
    "text",
    [
        "<i>She walked home</i>",
        "<p>She <b>w</b>alked<br>home",
        '<doc id="1" title="A walk">\nShe walked home\n</doc>\n',
        '<s><w pos="P">She</w><w pos="V">walked</w><w pos="N">home</w></s>',
        "<p>She<!-- a > b --> w&#97;lked&nbsp;<a\nhref='x'>home</a><script>var x</script></p>",
        '{\\an8}<font color="red">She walked</font> home',
        '{"text": "She walked<br />home"}\n',
        "She/pps walked/vbd home/nr",
        "She_PRP walked_VBD home_NN",
        "She|she|PRON walked|walk|VERB home|home|NOUN",
        "<s> She/PRP walked/VBD home/NN </s>",
        "She/PRP/she walked/VBD/walk home/NN/home",
        "&lt;p&gt;She w&amp;#97;lked home&lt;/p&gt;",
        '<a href="x">She</a><a href="y">walked</a> <![CDATA[home]]>',
        "She wal\u00ad\nked home",
        "She wal\u00ad \r\n\r\n\fked home",
    ],
)
def test_only_the_words_are_read(read, caplog, text):
    assert read(text) == ["She", "walked", "home"]
    assert not caplog.text


@pytest.mark.parametrize(
    "text",
    [
        "<unk> said that a<b and c>d, so AT&T; paid",
        "<ann> hello there\n<bob> hello to you\n",
        "A long text with one stray tag. " * 40 + "<i>Yes</i>",
        "he/she and/or they",
        "We have TCP/IP, I/O, AC/DC and OS/2 in the old machine",
        "(A (very) short note)",
        "in_the of_a to_be",
        "\\c 1\n\\p\n\\v 1 In the beginning\n\\q1 was the word\n\\v 2 And so on\n",
        "I walk\nI talk\nI sing\n",
        "His term ended in 1990 and he walked home\n",
        "She walked home\nShe talked loudly\nShe sang well\n",
        "A whole line of text.\n" * 60 + "One well-\nknown break.\n",
        "Ні, Ці Ті Ні Ці дні",
        "Er sagte „zu Fuß“ und „mit Maß“, schön für Häuser, Bäume, Öfen und Türen über Köln",
    ],
)
def test_clean_text_is_left_alone(read, caplog, text):
    assert read(text) == text.split()
    assert not caplog.text


def test_a_placeholder_is_no_root_of_a_document(read):
    assert read("<unk> walked home </s>\n") == ["walked", "home"]


def test_subtitles_lose_even_a_rare_tag(read):
    cue = "1\n00:00:01,000 --> 00:00:02,000\n{}\n\n"
    assert read(cue.format("Yes.") * 50 + cue.format("<i>home</i>"))[-1] == "home"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("talk\u00ad\ning", "talking"),
        ("She was walk-\n\ning home", "She was walking home"),
        ("<p>home<sup>1</sup> XIX<sup>e</sup></p>", "home 1 XIXe"),
        ("WEBVTT\n\n00:01.000 --> 00:02.000 align:start\nShe", "00:01.000 She"),
        ("WEBVTT\n\nShe<00:00:01.500><c> walked home</c>", "She walked home"),
        ("[ The/DT old/JJ dog/NN ] walked/VBD", "[ The old dog ] walked"),
        ("4\nwalk/DGS\ntalk/DGS\ndog/S\ncat/MS\nthe\n", "4 walk talk dog cat the"),
    ],
)
def test_the_words_of_captions_footnotes_and_partly_tagged_text(read, text, words):
    assert read(text) == words.split()


def test_another_script_in_latin_letters_gets_a_warning(read, caplog):
    read("Привет, добрый вечер".encode("cp1251").decode("cp1252"))
    assert "another script was read as Latin letters" in caplog.text


def test_a_word_keeps_its_own_slash(read):
    assert read("and/or/cc " + "dog/nn " * 20)[:2] == ["and/or", "dog"]


def test_no_passage_ends_inside_a_tag(read):
    text = "<p>" + "so " * (PASSAGE_SIZE // 3 - 4) + '<a class="x" href="y">home</a>'
    assert {*read(text)} == {"so", "home"}


def test_nor_does_one_where_only_tags_have_spaces_between_letters(read):
    line = '<w pos="VERB">' + "so" * 40 + "</w>\n\n"
    # The second block begins just after a <.
    text = "\n" * 99 + line * (2 * PASSAGE_SIZE // len(line) + 2)
    assert text[PASSAGE_SIZE - 1 : PASSAGE_SIZE + 1] == "<w"
    assert {*read(text)} == {"so" * 40}


def test_tags_are_left_out_in_a_later_part_that_has_few(read):
    text = "dog/NN " * 14_000 + "so " * 15_000 + "dog/NN"
    assert {*read(text)} == {"dog", "so"}


def test_an_unknown_element_gets_a_warning(read, caplog):
    assert read("<doc><author>Ann</author>She walked</doc>") == ["Ann", "She", "walked"]
    assert "elements such as <author>" in caplog.text


def test_words_broken_by_a_hyphen_are_joined_with_a_warning(read, caplog):
    text = "A well-known man was walk-\ning, well-\nknown in North-\nAmerica"
    assert read(text)[4:] == ["walking,", "well-known", "in", "North-", "America"]
    assert len(caplog.messages) == 1
    assert r"'walk-\ning'" in caplog.text


def test_the_flag_leaves_all_but_soft_hyphens(read, caplog):
    words = read("<i>walk-\ning talk\u00ad\ning</i>", format="text")
    assert words == ["<i>walk-", "ing", "talking</i>"]
    assert not caplog.text


def test_a_string_is_joined_at_soft_hyphens(nlp):
    assert count_texts("talk\u00ad\ning", nlp).words == {"talking": 1}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('<mediawiki xml:lang="en">\n<page><title>A walk</title>', "HTML or XML"),
        ("[Script Info]\nTitle: A walk\n", "SubStation Alpha"),
        ("( (S (NP (PRP She)) (VP (VBD walked))))", "parse trees"),
        ("<!-- a note -->\n<TEI><text>She walked</text></TEI>", "HTML or XML"),
        ("\\tx evlerde kal\n\\mb ev -ler -de kal\n\\ge house -PL -LOC stay\n", r"s/\^\\\\tx //p"),
        ("\\t evlerde kal\n\\g house-PL-LOC stay\n", r"s/\^\\\\t //p"),
        ("\\txt evlerde kal\n\\mph ev -ler -de\n\\eng stay in houses\n", "interlinear"),
        ("She PRP B-NP\nwalked VBD B-VP\nhome NN O\n. . O\n", r"print \$1"),
        ("1 She pron\n2 walked verb\n3 home noun\n", r"print \$2"),
        ("<s>\nShe\tPP\tshe\nwalked\tVVD\twalk\nhome\tNN\thome\n</s>\n", "beside one of tags"),
        (b"PAR1\x15\x04\x15\xe0" + b"She walked home. " * 50, "Parquet table.* --field"),
        (b"She walked home. " * 50 + b"\xe0\0", "binary file"),
    ],
)
def test_what_is_more_than_text_is_refused(read, content, message):
    with pytest.raises(MorphError, match=message):
        read(content)


@pytest.mark.parametrize("template", ["Die {} sind {}", "{}\t12\n{}\t3\n"])
@pytest.mark.parametrize(
    ("words", "page"),
    [("Häuser déjà", "cp1252"), ("дома стоят", "cp1251"), ("żółte łodzie", "cp1250")],
)
def test_garbled_words_get_a_warning(write, caplog, template, words, page):
    list(read_corpus(write(template.format(*words.split()).encode().decode(page)), "xx"))
    assert f"for {words.split()[0]!r}, since UTF-8 was read as {page}" in caplog.text


def test_lost_letters_get_a_warning(read, caplog):
    read("Die H\ufffduser sind sch\ufffdn")
    assert "lost a letter" in caplog.text


def test_many_tokens_that_are_no_words_get_a_warning(nlp, write, caplog):
    count_files(write("In the 1990s @ann and @bob wrote e.g. to https://a.example"), nlp)
    assert not caplog.text
    count_texts("ma1 ma1 ma3 is a horse", nlp)
    assert "50% of the tokens with letters are not words" in caplog.text
    assert "'ma1', 'ma3'" in caplog.text
