from xml.etree import ElementTree

from spacy_morphmdl import Morphology, Segmentation
from tests import planted


def rows_of(morphology):
    table = ElementTree.fromstring(morphology._repr_html_())
    return [["".join(cell.itertext()) for cell in row] for row in table.iter("tr")]


def test_a_morphology_displays_as_its_ranked_signatures():
    rows = rows_of(planted.gold_morphology(planted.word_counts()))
    assert rows[1] == ["1", planted.VERB_SIGNATURE, "50", ", ".join(planted.VERBS[:6])]
    assert len(rows) == 5


def test_markup_in_a_word_stays_text():
    assert rows_of(Morphology({"<b>&": Segmentation("<b>", "&")}))[1] == ["1", "&", "1", "<b>"]
