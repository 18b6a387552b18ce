import gzip
import json
import logging
import random
import unicodedata

import pytest
import spacy
from spacy.tokens import DocBin

from spacy_morphmdl import MorphError
from spacy_morphmdl.corpus.counting import count_files, count_texts
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.corpus.reader import read_corpus, read_docs, read_records
from spacy_morphmdl.corpus.storage import counts_to_bytes
from spacy_morphmdl.formats.conllu import parse_conllu

SENTENCES = ["She didn't walk to the café-bar.", "The boy's dog walked to the café.", "Dogs walk"]
TEXT = "\n".join(SENTENCES) + "\n"


def conllu_row(id, form, lemma="_"):
    return "\t".join([str(id), form, lemma, *"_" * 7]) + "\n"


@pytest.fixture(scope="module")
def nlp():
    """English affix rules with one special case, which is much quicker to copy."""
    nlp = spacy.blank("en")
    nlp.tokenizer.rules = {"didn't": nlp.tokenizer.rules["didn't"]}
    return nlp


@pytest.fixture(scope="module")
def samples(nlp):
    docs = [nlp(sentence) for sentence in SENTENCES]
    conllu = "".join(
        f"# text = {doc}\n" + "".join(conllu_row(t.i + 1, t.text, "lemma") for t in doc) + "\n"
        for doc in docs
    )
    return {
        "JSON Lines": "\n\n".join(json.dumps({"id": 1, "text": s}) for s in SENTENCES).encode(),
        "CoNLL-U": conllu.encode(),
        "a spaCy DocBin": DocBin(docs=docs).to_bytes(),
        "saved counts": counts_to_bytes(count_texts(docs, nlp)),
    }


@pytest.fixture
def write(tmp_path):
    def write(content, name="input"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_each_format_is_found_named_and_counted_alike(nlp, samples, write, caplog, pack):
    caplog.set_level(logging.INFO, "spacy_morphmdl")
    expected = count_texts(SENTENCES, nlp)
    for format, data in samples.items():
        assert count_files([write(pack(data))], nlp) == expected
        assert caplog.messages[-1].endswith(f"input as {format}")
    assert count_files([write(TEXT)], nlp, format="lines") == expected


@pytest.mark.parametrize(
    "variant",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.replace("\n", "\r\n"),
        TEXT.replace("\n", "\n\n \n"),
        TEXT.replace("\n", " "),
        TEXT.replace(" to ", "\nto "),
        TEXT.replace(" ", "\u00a0"),
        TEXT.replace("'", "’"),
        TEXT.replace("d", "d\u00ad"),
        TEXT.upper(),
        unicodedata.normalize("NFD", TEXT),
    ],
)
def test_text_as_people_save_it(nlp, write, variant):
    assert count_files([write(variant)], nlp) == count_texts([TEXT], nlp)


def test_a_folder_is_its_visible_text_files(nlp, write, tmp_path, caplog):
    write(SENTENCES[0], "a.txt")
    write(SENTENCES[1], "inner/b.txt")
    write("hidden words", ".git/config")
    write(bytes(100), "photo.jpg")
    write("", "empty.txt")
    (tmp_path / "inner" / "loop").symlink_to(tmp_path)
    assert count_files([tmp_path], nlp) == count_texts(SENTENCES[:2], nlp)
    assert "photo.jpg is a binary file" in caplog.text
    assert "empty.txt is empty" in caplog.text


@pytest.mark.parametrize(
    "text",
    [
        "Chapter 1\n\nIt was a dark night.\nNobody came.\n",
        "1 In the beginning\n2 And the earth\n3 And there was light\n",
        "One, two\nThree, four\nFive, six\nSeven, eight\nNine, ten\n",
        "他们走了，我也走了。\n天黑了，没有人来。\n",
        "# A heading\n",
        "{braces} in text\n",
        '{"a": 1} is an object.\n',
        '["a", "b"] is an array.\n',
        "very very good\nso it goes\n",
    ],
)
def test_text_that_resembles_other_formats(write, text):
    [passage] = read_corpus(write(text), "xx")
    assert passage.content == text


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.txt", "", "a.txt is empty"),
        ("a.txt", "\ufeff \n\n", "a.txt is empty"),
        ("a.csv", "id,text\n1,Some words here\n2,And more of them\n", "looks like a table"),
        ("a.json", '[\n {"text": "Some words"}\n]', "JSON"),
        ("a.html", "<!DOCTYPE html><p>Some words", "HTML"),
        ("a", '{"text": "Some"}\n{"text": "wor', "a, line 2: not valid JSON"),
        ("a", '{"text": "Some"}\n\n{"body": "words"}', 'a, line 3: .* under "text"'),
        ("a", conllu_row(1, "Some") + "2\twords\t_", "a, line 2: .* not a CoNLL-U row"),
        ("a.spacy", DocBin().to_bytes()[:-5], "not a spaCy DocBin"),
        ("a", counts_to_bytes(Counts.from_words({"a": 1}, "xx"))[:-5], "damaged"),
        ("a", counts_to_bytes(Counts.from_words({"a": 1}, "fi")), "Pass --lang fi"),
    ],
    ids=range(11),
)
def test_bad_and_doubtful_files(write, name, content, message):
    with pytest.raises(MorphError, match=message):
        list(read_corpus(write(content, name), "xx"))


def test_bad_paths_and_formats_fail_before_any_reading(write, tmp_path):
    with pytest.raises(MorphError, match="is empty"):
        next(read_corpus([tmp_path], "xx"))
    with pytest.raises(MorphError, match="missing does not exist"):
        next(read_corpus([write(TEXT), tmp_path / "missing"], "xx"))
    with pytest.raises(MorphError, match="--format cannot be 'pdf'"):
        next(read_corpus([write(TEXT)], "xx", format="pdf"))


def test_the_flag_overrides_the_format(nlp, write):
    counts = count_files(write("walk\t12\nwalked\t3\n"), nlp, format="text")
    assert counts.tokens == ["12", "3", "walk", "walked"]


def test_conllu_tokens_are_as_written_and_words_have_lemmas():
    rows = [("1-2", "du"), (1, "de", "de"), (2, "le", "le"), ("2.1", "gap"), (3, "pains", "pain")]
    text = "# one\n" + "\n".join(conllu_row(*row) for row in rows) + conllu_row(1, "Oui")
    first, second = parse_conllu(text.split("\n"), "name")
    assert first.comments == ["# one"]
    assert [row.form for row in first.tokens] == ["du", "pains"]
    assert [row.lemma for row in first.words] == ["de", "le", "pain"]
    assert [row.form for row in second.tokens] == ["Oui"]


def test_records_keep_their_places(write):
    format, records = read_records(write("walk\t12\n\nwalked\t3\n"))
    assert (format, [r.content for r in records]) == ("lines", ["walk\t12", "", "walked\t3"])
    format, records = read_records(write('{"text": "a\\ud800"}\n\n{"tokens": ["b", "c"]}\n'))
    assert (format, [r.content for r in records]) == ("jsonl", ["a\ufffd", "", ["b", "c"]])


def test_json_lines_may_mix_objects_and_strings(write):
    _, records = read_records(write('{"text": "a"}\n"b"\n"c"\n'))
    assert [record.content for record in records] == ["a", "b", "c"]


def test_docs_hold_a_book_on_one_line(nlp, write):
    text = "walked " * 30_000 + "!" * 100_000 + " home"
    docs = list(read_docs(write(text), nlp))
    assert len(docs) > 1
    assert "".join(doc.text for doc in docs) == text


def test_damage_gives_a_message_or_a_result(samples, write):
    generator = random.Random(0)
    originals = [*samples.values(), gzip.compress(TEXT.encode()), b"word,count\nwalk,12\nran,3\n"]
    outcomes = set()
    for original in originals * 40:
        data = bytearray(original)
        start = generator.randrange(len(data))
        data[start : start + generator.choice([0, 1, 1000])] = generator.randbytes(1)
        try:
            list(read_corpus(write(bytes(data)), "en"))
            outcomes.add("read")
        except MorphError as error:
            assert "input" in str(error)
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}
