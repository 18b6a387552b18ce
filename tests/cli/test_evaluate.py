import gzip
import json

import pytest

from tests import planted

NOUN, OTHER_NOUN, THIRD_NOUN = planted.NOUNS[:3]


def lines(rows):
    return "".join(f"{word}\t{value}\n" for word, value in rows)


def test_the_true_morphology_has_perfect_stems(morphmdl, model_dir):
    gold = lines((word, stem) for word, (stem, _) in planted.GOLD.items())
    result = morphmdl("evaluate", model_dir, "-", stdin=gold)
    assert "standard input as words with their lemmas (--format stems)" in result.err
    rows = [row for row in result.out.splitlines() if row.startswith("Stem")]
    assert [row.split()[-3:] for row in rows] == [["100.0"] * 3] * 3


def test_a_flag_overrides_the_format(morphmdl, model_dir):
    gold = lines([(NOUN, NOUN)])
    result = morphmdl("evaluate", model_dir, "-", "--format", "boundaries", stdin=gold)
    assert "(--format boundaries)" in result.err
    assert "100.0% good" in result.out


def test_gold_morphs_give_boundaries_verdicts_and_alignment(morphmdl, model_dir):
    gold = [
        (f"{NOUN}im", f"{NOUN} im"),
        (f"{NOUN}ots", f"{NOUN}ot s"),
        (OTHER_NOUN, f"{OTHER_NOUN[:2]} {OTHER_NOUN[2:]}"),
        (f"{THIRD_NOUN}im", f"{THIRD_NOUN}im"),
    ]
    scores = json.loads(morphmdl("evaluate", model_dir, "-", "--json", stdin=lines(gold)).out)
    assert (scores["morphs_p"], scores["morphs_r"]) == pytest.approx((1 / 3, 1 / 3))
    assert [scores[f"affix_{v}"] for v in ("good", "wrong", "failed", "spurious")] == [1] * 4
    assert scores["alignment_unseen"] == 1
    assert "stem_f" not in scores


def test_a_treebank_as_windows_saves_it(morphmdl, model_dir, tmp_path):
    forms = [(stem + s, stem, s) for stem in planted.NOUNS[:4] for s in planted.NOUN_SUFFIXES]
    text = "".join(
        f"1\t{form.upper()}\t{stem}\tNOUN\t_\t{f'Case={s}' if s else '_'}\t0\troot\t_\t_\r\n\r\n"
        * 2
        for form, stem, s in forms
    )
    path = tmp_path / "test.conllu.gz"
    path.write_bytes(gzip.compress(text.encode("utf-16")))
    result = morphmdl("evaluate", model_dir, path, "--json")
    scores = json.loads(result.out)
    assert "a CoNLL-U treebank" in result.err
    assert scores["words"] == scores["words_seen"] == 12
    assert scores["stem_f"] == 1
    assert scores["alignment_bits"] == pytest.approx(0)


def test_a_missing_gold_file_gets_a_message(morphmdl, model_dir, tmp_path):
    result = morphmdl("evaluate", model_dir, tmp_path / "gold.tsv")
    assert (result.status, result.out) == (1, "")
    assert "gold.tsv does not exist" in result.err
