"""Goldsmith's top signatures of Tom Sawyer, and Xanthos's pointer codes on Brown."""

from itertools import zip_longest
from pathlib import Path

from common import count_words, markdown_table, run_script, write_result

from spacy_morphmdl import Morphology
from spacy_morphmdl.corpus.demo import brown_path
from spacy_morphmdl.learners.goldsmith import GoldsmithLearner
from spacy_morphmdl.learners.goldsmith.bootstrap import BOOTSTRAPS
from spacy_morphmdl.mdl.grammar import COUNTINGS
from spacy_morphmdl.mdl.pointers import POINTER_CODES
from spacy_morphmdl.mdl.pricing import description_length
from spacy_morphmdl.morphology.model import lexicon_of

# The head of Table 2 in Goldsmith (2001): each signature and its number of stems.
TABLE_2 = [
    ("NULL.ed.ing", 69),
    ("e.ed.ing", 35),
    ("NULL.s", 253),
    ("NULL.ed.s", 30),
    ("NULL.ed.ing.s", 14),
    ("'s.NULL.s", 23),
    ("NULL.ly", 105),
    ("NULL.ing.s", 18),
    ("NULL.ed", 89),
    ("NULL.ing", 77),
]


def signature_table(counts: dict[str, int]) -> str:
    columns = [TABLE_2]
    for bootstrap in BOOTSTRAPS:
        top = GoldsmithLearner(bootstrap=bootstrap)(counts).signatures[: len(TABLE_2)]
        columns.append([(signature.label, len(signature.stems)) for signature in top])
    cells = [[f"{label} ({stems})" for label, stems in column] for column in columns]
    rows = [[rank, *row] for rank, row in enumerate(zip_longest(*cells), 1)]
    return markdown_table(["Rank", "Paper", *(f"`{name}`" for name in BOOTSTRAPS)], rows)


def pointer_table(morphology: Morphology) -> str:
    """One morphology, its signatures pointing to their stems in each code."""

    def bits(counting: str, pointers: str) -> int:
        parts = description_length(lexicon_of(morphology), counting=counting, pointers=pointers)
        return round(parts["stem pointers"])

    rows = [[code, *(bits(counting, code) for counting in COUNTINGS)] for code in POINTER_CODES]
    return markdown_table(["Pointer code", *(f"Bits, counting {name}" for name in COUNTINGS)], rows)


def trace_table(morphology: Morphology) -> str:
    rows = [[step.name, step.moves, round(step.bits)] for step in morphology.trace]
    return markdown_table(["Stage", "Moves kept", "Bits after it"], rows)


def main(tom_sawyer: Path) -> None:
    """TOM_SAWYER is the text of the novel."""
    write_result("goldsmith-signatures", signature_table(count_words(tom_sawyer, "en")))
    morphology = GoldsmithLearner()(count_words(brown_path(), "en"))
    write_result("goldsmith-pointers", pointer_table(morphology))
    write_result("goldsmith-trace", trace_table(morphology))


if __name__ == "__main__":
    run_script(main)
