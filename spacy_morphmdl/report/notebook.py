"""The table that stands for a Morphology in a notebook."""

from html import escape

from ..morphology.explanation import shortened
from ..morphology.model import Morphology

SHOWN_SIGNATURES, SHOWN_STEMS = 10, 6


def signature_table(morphology: Morphology) -> str:
    signatures = morphology.signatures
    rows = [_row("th", "rank", "signature", "stems", "examples")]
    for rank, signature in enumerate(signatures[:SHOWN_SIGNATURES], 1):
        label = ".".join(map(_isolated, shortened(signature.label).split(".")))
        examples = ", ".join(map(_isolated, signature.stems[:SHOWN_STEMS]))
        rows.append(_row("td", str(rank), label, f"{len(signature.stems):,}", examples))
    caption = (
        f"{len(morphology.segmentations):,} words, {len(morphology.families):,} stems, "
        f"{len(signatures):,} signatures"
    )
    return f"<table><caption>{caption}</caption>{''.join(rows)}</table>"


def _row(tag: str, *cells: str) -> str:
    inside = "".join(f'<{tag} style="text-align: left">{cell}</{tag}>' for cell in cells)
    return f"<tr>{inside}</tr>"


def _isolated(text: str) -> str:
    """Right-to-left words would otherwise change places with their neighbours."""
    return f"<bdi>{escape(text)}</bdi>"
