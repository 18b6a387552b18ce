"""Joins the page's markup, styles, scripts and data into one file."""

import json
from html import escape
from importlib.resources import files
from pathlib import Path
from string import Template
from typing import Any

from ..morphology.model import Morphology
from ..words.forms import whole_characters
from .content import page_content

# They share one scope, and each uses only those before it.
SCRIPTS = (
    *("model", "word_code", "reading"),
    *("elements", "csv", "tables"),
    *("answers", "pairs", "review"),
    *("grid", "word", "lists", "order", "maps", "cost"),
    *("address", "main"),
)
# How page.html begins.
_OPENING = b"<!doctype html>\n<!-- morphmdl report -->"


def render_page(
    morphology: Morphology, name: str, fingerprint: str, tokenizer: Any = None
) -> bytes:
    """The browser stores a reader's answers under the model's `fingerprint`."""
    content = page_content(morphology, name, tokenizer) | {"fingerprint": fingerprint}
    data = json.dumps(content, ensure_ascii=False, separators=(",", ":"))
    page = Template(_asset("page.html")).substitute(
        name=escape(name),
        style=_asset("page.css"),
        # With no "<" in it, no word can end the element that holds the data.
        data=data.replace("<", "\\u003c"),
        script="\n".join(_asset(f"{script}.js") for script in SCRIPTS),
    )
    return whole_characters(page).encode()


def holds_report(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(len(_OPENING)) == _OPENING


def _asset(name: str) -> str:
    return (files(__package__) / "assets" / name).read_text(encoding="utf-8")
