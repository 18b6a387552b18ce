import csv
import io

import pytest

from spacy_morphmdl.formats.rows import csv_lines
from tests import planted

NOUN = planted.NOUNS[0]


def cells(output):
    assert output.startswith("\ufeff")
    return list(csv.reader(io.StringIO(output[1:])))


@pytest.mark.parametrize("text", ["=1+1", "-ed", "+1", "@a", "\t=1", "007", "1/2", "TRUE", "'s"])
def test_what_a_spreadsheet_would_convert_is_marked_as_text(text):
    assert cells(*csv_lines([(text, -1, 'a,"b"\n')])) == [[f"'{text}", "-1", 'a,"b"\n']]


def test_csv_has_the_cells_of_tsv(morphmdl, model_dir):
    text = f'{{"tokens": ["=1+1", "-ed", "{NOUN}im", ","]}}'
    for command, as_tsv, as_csv in [
        (["analyze", model_dir], ["--to", "tsv"], ["--to", "csv"]),
        (["signatures", model_dir], ["--tsv"], ["--csv"]),
    ]:
        plain = morphmdl(*command, *as_tsv, stdin=text).out
        expected = [line.split("\t") for line in plain.splitlines()]
        marked = [[f"'{c}" if c[:1] in ("=", "-") else c for c in row] for row in expected]
        assert cells(morphmdl(*command, *as_csv, stdin=text).out) == marked
    words = morphmdl("analyze", model_dir, "--words", "--to", "csv", stdin="-ed\n").out
    assert cells(words) == [["'-ed"] * 3]


def test_pronunciations_from_a_column_to_a_spreadsheet(morphmdl, tmp_path):
    morphmdl("g2p", "train", "-", "-o", tmp_path, stdin="a\t@\nab\t@ b\nba\tb @\n")
    result = morphmdl("g2p", "predict", tmp_path, "--field", "w", "--csv", stdin="n,w\n1,ab\n")
    assert cells(result.out) == [["ab", "'@ b"]]
