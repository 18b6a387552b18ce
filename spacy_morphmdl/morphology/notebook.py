"""The table that stands for a Morphology in a notebook."""

from collections.abc import Sequence
from html import escape

from ..lexicon.examples import Examples
from ..lexicon.signatures import Signature
from .explanation import shortened

SHOWN_SIGNATURES, SHOWN_STEMS = 10, 6


def signature_table(signatures: Sequence[Signature], examples: Examples, words: int) -> str:
    rows = [_row("th", "rank", "signature", "stems", "examples")]
    for rank, signature in enumerate(signatures[:SHOWN_SIGNATURES], 1):
        label = ".".join(map(_isolated, shortened(signature.label).split(".")))
        best = examples.best_first(signature.label, signature.stems)[:SHOWN_STEMS]
        shown = ", ".join(map(_isolated, best))
        rows.append(_row("td", str(rank), label, f"{len(signature.stems):,}", shown))
    stems = sum(len(signature.stems) for signature in signatures)
    caption = f"{words:,} words, {stems:,} stems, {len(signatures):,} signatures"
    return f"<table><caption>{caption}</caption>{''.join(rows)}</table>"


def _row(tag: str, *cells: str) -> str:
    inside = "".join(f'<{tag} style="text-align: left">{cell}</{tag}>' for cell in cells)
    return f"<tr>{inside}</tr>"


def _isolated(text: str) -> str:
    """Right-to-left words would otherwise change places with their neighbours."""
    return f"<bdi>{escape(text)}</bdi>"
