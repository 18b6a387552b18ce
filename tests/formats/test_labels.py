import pytest

from spacy_morphmdl import MorphError
from spacy_morphmdl.formats.label_tables import Column, read_table
from spacy_morphmdl.formats.labels import read_lemmas, read_morphs
from spacy_morphmdl.lexicon.labels import LemmaLabel

MORPHS = {"évlerde": ("év", "ler", "de"), "true": ("true",)}


def file_of(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "labels.tsv"
    path.write_bytes(text.encode(encoding))
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        "évlerde\tév ler de\ntrue\ttrue\n",
        "#\r\n\r\nÉvlerde \t e\u0301v  ler\u00a0de\t\r\n\t\t\r\nTRUE\tTRUE\r\névlerde\tév ler de",
        "évlerde\tév ler de, évler de\ntrue    true\n",
        'évlerde,"év ler de, évler de"\n"\'true","\'true"\n',
        "My labels;;\nnote;Morphs;Word\nhard;év ler de;évlerde\n;true;true\n;;later\n",
    ],
)
def test_morphs_as_editors_and_spreadsheets_save_them(tmp_path, text, encoding):
    assert read_morphs(file_of(tmp_path, text, encoding), "xx") == MORPHS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a\ta\n\nwalked\twalk d\n", "line 3: the morphs 'walk d' do not spell 'walked'"),
        ("ab\ta b\nc\tc\nAB\tab\n", "line 3: 'AB' is given 'ab', but line 1 gives it 'a b'"),
        ("ab\ta b\ncd\tc\td\n", "line 2: .* is not a word and its morphs"),
        ("ab\ta b\ncd\n", "line 2: .* is not a word and its morphs"),
        ("word\tmorphs\n", "has no labels"),
    ],
)
def test_bad_morphs_are_named_by_line(tmp_path, text, message):
    with pytest.raises(MorphError, match=message):
        read_morphs(file_of(tmp_path, text), "xx")


def test_labels_that_cannot_hold_get_a_warning(tmp_path, caplog):
    read_morphs(file_of(tmp_path, "ab\t\nकिताबें\tकिताब ें\n"), "hi")
    assert "line 2: 'किताब ें' has a cut between a letter and its mark" in caplog.text
    assert "no morphs, which are left out: 1, the first on line 1" in caplog.text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("saw\tsee\nSaw\tSaw\nsaw\tsaw\n", "line 3: 'saw' is given 'saw', but line 1"),
        ("walked\twalk ed\n", "line 1: 'walk ed' is the word cut into morphs"),
        ("1\tsaw" + "\t_" * 8, "has no lemmas"),
    ],
)
def test_bad_lemmas_are_refused(tmp_path, text, message):
    with pytest.raises(MorphError, match=message):
        read_lemmas(file_of(tmp_path, text))


def test_a_treebank_may_give_a_word_two_lemmas(tmp_path):
    rows = [("Saw", "see"), ("a", "_"), ("Saw", "saw")]
    text = "".join(f"{i}\t{w}\t{lemma}" + "\t_" * 7 + "\n" for i, (w, lemma) in enumerate(rows, 1))
    labels = read_lemmas(file_of(tmp_path, "# text = Saw a Saw\n" + text))
    assert labels == [LemmaLabel("Saw", "see"), LemmaLabel("Saw", "saw")]


def test_labels_from_python():
    assert read_morphs({"Évlerde": ["Év", "ler", "de"], "true": "true"}, "xx") == MORPHS
    for bad in (3, {"a": 1}, ["walked"], {"a": ""}):
        with pytest.raises(MorphError, match="Give a file's path, or a mapping"):
            read_lemmas(bad)


@pytest.mark.parametrize("morphs", ["walk-ed", "walk+ed", "walk|ed", "walk@@ ed", "walk -ed"])
@pytest.mark.parametrize("between", "\t, ")
def test_any_usual_mark_may_part_morphs(tmp_path, morphs, between):
    path = file_of(tmp_path, f"walked{between}{morphs}\ne-mails{between}e-mail-s\n")
    assert read_morphs(path, "en") == {"walked": ("walk", "ed"), "e-mails": ("e-mail", "s")}


@pytest.mark.parametrize(
    "text",
    [
        "lemma,wordform\nbe,was\nform,forms\n",
        "Lemma;sana\nbe;was\nform;forms\n",
        "forms\tform\nwas\tbe\nsaw\t_\n",
        "was\tbe  # irregular\nforms\tform\n",
        "word lemma pos\nwas be AUX\nforms form NOUN\n",
        'Word form,gold_lemma,note\nwas,be,"irregular\n# like\nis, are"\nforms,form,\n',
        'word\tlemma\tnote\nwas\tbe\t"two\nlines"\n# a "comment\nforms\tform\t\n',
    ],
)
def test_lemmas_as_people_list_them(tmp_path, text):
    labels = read_lemmas(file_of(tmp_path, text))
    assert set(labels) == {LemmaLabel("was", "be"), LemmaLabel("forms", "form")}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("walked walk VERB\n", "line 1: .* is not a word and its lemma"),
        ("was\tbe\nis\tbe\nwalked\twalk VERB\n", "line 3: 'walk VERB' is more than a lemma"),
        *[
            (f"was\tbe\nis\tbe\nwalked\twalk{tag}\n", "line 3: .* is more than a lemma")
            for tag in ("/VERB", "_VERB", "|VERB", "+V", " (VERB)")
        ],
        ("was\tbe verb\ncats\tcat noun\n", "line 1: 'be verb' is more than a lemma"),
        ("walked\twalk-ed\nthe\tthe\ncats\tcat+s\n", "is the word cut into morphs"),
        ('was,be\nis,be\n"A note\nof two lines"\n', "line 3: .* is not a word and its lemma"),
    ],
)
def test_what_is_no_lemma_is_refused(tmp_path, text, message):
    with pytest.raises(MorphError, match=message):
        read_lemmas(file_of(tmp_path, text))


def test_a_lemma_is_kept_as_written(tmp_path):
    labels = read_lemmas(file_of(tmp_path, "pêkanîn\tpêk anîn\nk\u02bca\tk\u02bca\n"))
    assert [label.lemma for label in labels] == ["pêk anîn", "k\u02bca"]


def test_capitals_that_belong_to_a_lemma_are_no_tag():
    labels = {"tcp/ip": "TCP/IP", "EUs": "the EU", "was": "be", "is": "be"}
    assert [label.lemma for label in read_lemmas(labels)] == [*labels.values()]


def test_a_treebanks_typos_are_left_out(tmp_path):
    text = "1\ts\tbe\tAUX\t_\tMood=Ind|Typo=Yes" + "\t_" * 4 + "\n2\tit\tit" + "\t_" * 7
    assert read_lemmas(file_of(tmp_path, text)) == [LemmaLabel("it", "it")]


@pytest.mark.parametrize("between", [": ", " : ", " = ", " - ", " => ", "->", " → "])
def test_a_colon_or_an_arrow_may_follow_the_word(tmp_path, between):
    labels = read_lemmas(file_of(tmp_path, f"walked{between}walk\nEU:n{between}EU\n"))
    assert labels == [LemmaLabel("walked", "walk"), LemmaLabel("EU:n", "EU")]


@pytest.mark.parametrize("text", ["walked:\twalk\nwas:\tbe\n", '{"walked": "walk"}\n'])
def test_words_with_something_around_them_are_refused(tmp_path, text):
    with pytest.raises(MorphError, match=r"line 1: .* is not a word"):
        read_lemmas(file_of(tmp_path, text))


@pytest.mark.parametrize(
    ("text", "is_turned"),
    [
        ("walk\twalked\ncity\tcities\nbe\twas\n", True),
        ("cat\tcats\ndog\tdogs\n", True),
        ("word\tlemma\nhabla\thablar\ncome\tcomer\n", False),
        ("hablo\thablar\ncome\tcomer\n", False),
        ("mice\tmouse\nlice\tlouse\n", False),
        ("كتب\tكَتَبَ\nقلم\tقَلَم\n", False),
    ],
)
def test_columns_that_look_turned_round_get_a_warning(tmp_path, caplog, text, is_turned):
    read_lemmas(file_of(tmp_path, text))
    assert ("turned round" in caplog.text) == is_turned


def test_a_title_with_no_header_below_it_gets_a_warning(tmp_path, caplog):
    read_lemmas(file_of(tmp_path, "My labels\nwas\tbe\nis\tbe\n"))
    assert "line 1: 'My' is read as a word with the lemma 'labels'" in caplog.text


@pytest.mark.parametrize(
    "text",
    [
        "form\tshape\tapart\nwalk\twalks\tsame",
        "form shape apart\nwalk walks same",
        "answer,one,other\napart,form,shape\nsame,walk,walks",
        "id;word1;answer;word2\n1;form;apart;shape\n2;walk;same;walks",
    ],
)
def test_a_row_may_have_two_words(text):
    table = read_table(text.split("\n"), "pairs", [Column("answer", "answer")], words=2)
    rows = [entry.cells for entry in table.entries]
    assert rows == [("form", "shape", "apart"), ("walk", "walks", "same")]


@pytest.mark.parametrize("lemma", ["(walk)", "walk,"])
def test_a_lemma_with_punctuation_around_it_gets_a_warning(lemma, caplog):
    read_lemmas({"talked": "talk", "walked": lemma, "etc": "etc."})
    [warning] = caplog.messages
    assert f"{lemma!r} is taught as the lemma of 'walked'" in warning
