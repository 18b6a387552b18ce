from tests import planted


def test_signatures_in_order_of_rank(morphmdl, model_dir):
    rows = [line.split() for line in morphmdl("signatures", model_dir).out.splitlines()]
    assert [row[:3] for row in rows] == [
        ["rank", "signature", "stems"],
        ["1", planted.VERB_SIGNATURE, "50"],
        ["2", planted.NOUN_SIGNATURE, "50"],
        ["3", "NULL.yl", "20"],
        ["4", "NULL", "7"],
    ]
    assert len(rows[1][3:]) == 5


def test_every_stem_of_the_top_one_as_tsv(morphmdl, model_dir):
    output = morphmdl("signatures", model_dir, "--top", 1, "--stems", 0, "--tsv").out
    _, row = [line.split("\t") for line in output.splitlines()]
    assert sorted(row[3].split()) == sorted(planted.VERBS)
