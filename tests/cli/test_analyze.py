import json
import math
import shutil
import unicodedata

import pytest
import spacy
from spacy.tokens import DocBin

from spacy_morphmdl import Analysis
from spacy_morphmdl.envelope import pack
from tests import planted

VERB, NOUN = planted.VERBS[0], planted.NOUNS[0]
LINES = [f'{VERB.upper()}UNG\u00a0 "{NOUN}im",\ta|b', "", "  ", f"Cafe\u0301 42 {NOUN}\u00adots."]
TEXT = "\r\n".join(LINES).encode("utf-16")
CONLLU = f"""\
# sent_id = s1
1-2\tdu\t_\t_\t_\t_\t_\t_\t_\t_
1\tde\tde\tADP\t_\t_\t3\tcase\t_\t_
2\tle\tle\tDET\t_\t_\t3\tdet\t_\t_
3\t{NOUN}im\tlemma\tNOUN\t_\tCase=Acc\t0\troot\t_\tSpaceAfter=No
4\t.\t.\tPUNCT\t_\t_\t3\tpunct\t_\t_

"""


@pytest.fixture(scope="module")
def nlp(model_dir):
    return spacy.load(model_dir)


def tokens_of(doc):
    return [token for token in doc if not token.is_space]


def test_json_lines_agree_with_python_line_for_line(morphmdl, model_dir, nlp):
    output = morphmdl("analyze", model_dir, "--to", "jsonl", stdin=TEXT).out
    records = [json.loads(line, parse_constant=pytest.fail) for line in output.splitlines()]
    assert [record["text"] for record in records] == LINES
    for record in records:
        for token, found in zip(tokens_of(nlp(record["text"])), record["analyses"], strict=True):
            expected = {field: token._.get(field) for field in Analysis._fields}
            if math.isnan(expected["suffix_coherence"]):
                expected["suffix_coherence"] = None
            expected |= {"start": token.idx, "token": token.text, "morphs": list(token._.morphs)}
            assert found == expected


def test_tsv_places_each_token(morphmdl, model_dir, nlp):
    output = morphmdl("analyze", model_dir, stdin=TEXT).out
    header, *rows = [line.split("\t") for line in output.splitlines()]
    assert header == ["doc", "start", "token", *Analysis._fields]
    assert {len(row) for row in rows} == {len(header)}
    assert [row[:4] for row in rows] == [
        [str(number), str(token.idx), token.text, token._.stem]
        for number, line in enumerate(LINES, 1)
        for token in tokens_of(nlp(line))
    ]


def test_text_becomes_conllu(morphmdl, model_dir):
    output = morphmdl("analyze", model_dir, "--to", "conllu", stdin=f"\n{NOUN}im!\n").out
    coherence = spacy.load(model_dir)(f"{NOUN}im")[0]._.suffix_coherence
    assert output.split("\n") == [
        "# sent_id = 2",
        f"# text = {NOUN}im!",
        f"1\t{NOUN}im\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No|Stem={NOUN}|Suffix=im|Morphs={NOUN}+im"
        "|Signature=NULL.im.ots|SignatureTransform=NULL.im.ots_im|Paradigm=NULL.im.ots"
        f"|SuffixCoherence={coherence}|SuffixIsCoherent={coherence >= 0.9}",
        "2\t!\t_\t_\t_\t_\t_\t_\t_\t_",
        "",
        "",
    ]


def test_conllu_keeps_everything_and_a_second_run_adds_nothing(morphmdl, model_dir):
    output = morphmdl("analyze", model_dir, stdin=CONLLU).out
    first_nine = [[line.split("\t")[:9] for line in text.split("\n")] for text in (output, CONLLU)]
    assert first_nine[0] == first_nine[1]
    assert f"SpaceAfter=No|Stem={NOUN}|" in output
    assert morphmdl("analyze", model_dir, stdin=output).out == output


def test_json_records_keep_their_fields_and_their_lines(morphmdl, model_dir):
    lines = [json.dumps({"id": 7, "text": NOUN}), "", json.dumps({"tokens": ["a\tb", f"{NOUN}im"]})]
    output = morphmdl("analyze", model_dir, stdin="\n".join(lines)).out
    first, blank, last = map(json.loads, output.splitlines())
    assert (first["id"], blank["analyses"], last["analyses"][1]["stem"]) == (7, [], NOUN)
    table = morphmdl("analyze", model_dir, "--to", "tsv", stdin="\n".join(lines)).out
    assert len({line.count("\t") for line in table.splitlines()}) == 1
    assert "line 4" in morphmdl("analyze", model_dir, stdin="\n".join([*lines, "{cut"])).err


def test_a_docbin(morphmdl, model_dir, nlp, tmp_path):
    DocBin(docs=[nlp.make_doc(f"{NOUN}im")]).to_disk(tmp_path / "docs.spacy")
    assert (
        f"\t{NOUN}im\t{NOUN}\tim\t" in morphmdl("analyze", model_dir, tmp_path / "docs.spacy").out
    )


def test_words_give_one_line_each(morphmdl, model_dir):
    given = [f"{NOUN.title()}im", "", f" {NOUN}ots\t12", "New York", "3rd"]
    assert morphmdl("analyze", model_dir, "--words", stdin="\n".join(given)).out.splitlines() == [
        f"{NOUN.title()}im\t{NOUN}\t{NOUN.title()} im",
        "",
        f" {NOUN}ots\t{NOUN}\t{NOUN} ots",
        "New York\tnew york\tNew York",
        "3rd\t3rd\t3rd",
    ]


def test_a_line_over_spacys_limit_with_a_huge_token(morphmdl, model_dir):
    huge = "a." * 600_000
    output = morphmdl("analyze", model_dir, stdin=f"{NOUN}im {huge} {NOUN}").out
    rows = [line.split("\t")[1:4] for line in output.splitlines()[1:]]
    assert rows == [["0", f"{NOUN}im", NOUN], ["8", huge, huge], [str(len(huge) + 9), NOUN, NOUN]]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.txt"], "missing.txt does not exist"),
        (["missing.jsonl", "--to", "tsv"], "missing.jsonl does not exist"),
        (["--to", "xml"], "--to cannot be 'xml'"),
        (["--format", "xml"], "--format cannot be 'xml'"),
        (["--words", "--to", "jsonl"], "--words has one layout"),
    ],
)
def test_a_mistake_gets_a_message_and_no_output(morphmdl, model_dir, arguments, message):
    result = morphmdl("analyze", model_dir, *arguments)
    assert (result.status, result.out) == (1, "")
    assert message in result.err


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("config.cfg", None, "not a saved pipeline"),
        ("config.cfg", b"\xff", "damaged"),
        ("config.cfg", b"[nlp]\npipeline = []", "no morph_mdl component"),
        ("meta.json", b"{", "damaged"),
        ("tokenizer", b"cut", "damaged"),
        ("morph_mdl/model.msgpack", None, "Cannot read"),
        ("morph_mdl/model.msgpack", b"", "damaged"),
        ("morph_mdl/model.msgpack", pack("morphology", 99, {}), "newer"),
    ],
)
def test_a_damaged_model_gets_one_message(morphmdl, model_dir, tmp_path, name, content, message):
    model = shutil.copytree(model_dir, tmp_path / "model")
    (model / name).unlink()
    if content is not None:
        (model / name).write_bytes(content)
    result = morphmdl("analyze", model, stdin="text")
    [line] = result.err.splitlines()
    assert result.status == 1
    assert message in line
    assert str(model) in line


@pytest.mark.parametrize("options", [[], ["--words"]])
def test_an_empty_file_is_refused_but_not_an_empty_pipe(morphmdl, model_dir, tmp_path, options):
    (tmp_path / "export.txt").touch()
    status, out, err = morphmdl("analyze", model_dir, tmp_path / "export.txt", *options)
    assert (status, out) == (1, "")
    assert "export.txt is empty" in err
    assert morphmdl("analyze", model_dir, *options).status == 0


def test_a_treebanks_own_attributes_stay(morphmdl, model_dir):
    own = CONLLU.replace("SpaceAfter=No", "Morphs=a-b|Prefix=a")
    result = morphmdl("analyze", model_dir, stdin=own)
    assert f"\tMorphs=a-b|Prefix=a|MdlStem={NOUN}|MdlSuffix=im|" in result.out
    assert result.err.count("MdlStem") == 1
    assert morphmdl("analyze", model_dir, stdin=result.out).out == result.out


@pytest.mark.parametrize("own", ["[]", "null", '[{"token": "mine"}]'])
def test_a_json_record_stays_as_it_was_written(morphmdl, model_dir, own):
    members = f'"n":1e400, "m":0.10, "big":{"9" * 5000}, "analyses":{own}, "text":"\\u00e9"'
    output = morphmdl("analyze", model_dir, stdin=f"{{{members}}}").out
    assert output.startswith(f'{{{members}, "mdl_analyses": [{{"start": 0, "token": "é"')
    assert morphmdl("analyze", model_dir, stdin=output).out == output


@pytest.mark.parametrize(
    "content",
    [f"id,body\n1,\n2,{NOUN}im\n", f'[\n{{"id": "1"}},\n{{"id": "2",\n"body": "{NOUN}im"}}]'],
)
def test_a_field_is_annotated_in_place(morphmdl, model_dir, content):
    command = ("analyze", model_dir, "--field", "body")
    first, second = map(
        json.loads, morphmdl(*command, "--to", "jsonl", stdin=content).out.splitlines()
    )
    assert (first["analyses"], second["id"], second["analyses"][0]["stem"]) == ([], "2", NOUN)
    assert morphmdl(*command, "--words", stdin=content).out == f"\n{NOUN}im\t{NOUN}\t{NOUN} im\n"


@pytest.mark.parametrize(
    ("name", "content", "fields"),
    [
        ("posts.csv", "id,body\n1,Some words\n", "'id', 'body'"),
        ("posts.tsv", "One plain sentence.\nAnd one more.\n", "'One plain sentence.'"),
    ],
)
def test_a_table_with_no_field_is_read_as_text(
    morphmdl, model_dir, tmp_path, name, content, fields
):
    (tmp_path / name).write_text(content)
    guessed = morphmdl("analyze", model_dir, tmp_path / name)
    told = morphmdl("analyze", model_dir, tmp_path / name, "--format", "text")
    assert guessed.out == told.out != ""
    assert f"Its fields are: {fields}." in guessed.err and "Warning" not in told.err


@pytest.mark.parametrize("text", ['{"a": 1} is an object', '{"text": "a"}\nis one,\nas we see'])
def test_prose_may_begin_with_json(morphmdl, model_dir, text):
    assert morphmdl("analyze", model_dir, stdin=text).out.splitlines()[1].startswith("1\t0\t{\t")


def test_conllu_is_composed_and_its_forms_spell_its_text(morphmdl, model_dir):
    tokens = [f" {NOUN}im ", "Cafe\u0301", "New \t York\u00a0", " "]
    output = morphmdl("analyze", model_dir, "--to", "conllu", stdin=json.dumps({"tokens": tokens}))
    _, text, *rows = output.out.strip().split("\n")
    assert [row.split("\t")[1] for row in rows] == [f"{NOUN}im", "Café", "New York"]
    assert text == f"# text = {NOUN}im Café New York"
    assert unicodedata.is_normalized("NFC", output.out)
