"""Docs and their analyses as lines of TSV, JSON Lines or CoNLL-U."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from math import isnan
from typing import Any

from spacy.tokens import Doc, Token

from ..corpus.conllu import Row, Sentence
from ..lexicon.analysis import Analysis

Analyze = Callable[[str], Analysis]
# A Doc, and the JSON object or CoNLL-U sentence that it came from, which the output keeps.
Entry = tuple[Doc, dict[str, Any] | Sentence | None]

# As many as the word maps keep.
_DIGITS = 4
_OTHER_SPACE = re.compile(r"[^\S ]")
_MISC_KEYS = {field: field.title().replace("_", "") for field in Analysis._fields}


def tsv_lines(entries: Iterable[Entry], analyze: Analyze) -> Iterator[str]:
    yield "\t".join(("doc", "start", "token", *Analysis._fields))
    for number, (doc, _) in enumerate(entries, 1):
        for token in _visible(doc):
            cells = _cells(analyze(token.text), " ").values()
            yield _tsv_row(str(number), str(token.idx), token.text, *cells)


def jsonl_lines(entries: Iterable[Entry], analyze: Analyze) -> Iterator[str]:
    for doc, source in entries:
        record = source if isinstance(source, dict) else {"text": doc.text}
        analyses = [
            {"start": token.idx, "token": token.text, **_plain(analyze(token.text))}
            for token in _visible(doc)
        ]
        yield json.dumps({**record, "analyses": analyses}, ensure_ascii=False)


def conllu_lines(entries: Iterable[Entry], analyze: Analyze) -> Iterator[str]:
    for number, (doc, source) in enumerate(entries, 1):
        comments, rows = source if isinstance(source, Sentence) else _sentence(doc, number)
        if rows:
            yield from comments
            for row in rows:
                yield "\t".join(row._replace(misc=_misc(row.misc, analyze(row.form))))
            yield ""


WRITERS = {"tsv": tsv_lines, "jsonl": jsonl_lines, "conllu": conllu_lines}


def _tsv_row(*cells: str) -> str:
    """Cells are not quoted, so a tab or line break inside one becomes a space."""
    row = "\t".join(cells)
    if row.count("\t") < len(cells) and "\n" not in row and "\r" not in row:
        return row
    return "\t".join(_OTHER_SPACE.sub(" ", cell) for cell in cells)


def _visible(doc: Doc) -> list[Token]:
    return [token for token in doc if not token.text.isspace()]


def _plain(analysis: Analysis) -> dict[str, Any]:
    coherence = None if isnan(analysis.suffix_coherence) else analysis.suffix_coherence
    return {**analysis._asdict(), "suffix_coherence": coherence}


def _cells(analysis: Analysis, between_morphs: str) -> dict[str, str]:
    coherence = analysis.suffix_coherence
    return {
        **analysis._asdict(),
        "morphs": between_morphs.join(analysis.morphs),
        "suffix_coherence": "" if isnan(coherence) else f"{coherence:.{_DIGITS}f}",
        "suffix_is_coherent": str(analysis.suffix_is_coherent),
    }


def _sentence(doc: Doc, number: int) -> Sentence:
    text, rows = doc.text, []
    for position, token in enumerate(_visible(doc), 1):
        end = token.idx + len(token)
        misc = "SpaceAfter=No" if text[end : end + 1].strip() else "_"
        rows.append(Row(str(position), _tsv_row(token.text), *"_______", misc))  # type: ignore[call-arg]
    return Sentence([f"# sent_id = {number}", f"# text = {' '.join(text.split())}"], rows)


def _misc(misc: str, analysis: Analysis) -> str:
    """A word's MISC column, with our attributes in place of those from an earlier run."""
    if not analysis.signature:
        return misc
    ours = {_MISC_KEYS[field]: cell for field, cell in _cells(analysis, "+").items()}
    items = [item for item in misc.split("|") if item != "_" and item.split("=")[0] not in ours]
    items += [f"{key}={cell}".replace("|", r"\p") for key, cell in ours.items() if cell]
    return "|".join(items)
