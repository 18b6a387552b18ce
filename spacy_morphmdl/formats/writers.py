"""Docs and their analyses as lines of TSV, CSV, JSON Lines or CoNLL-U."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cache, partial
from itertools import count
from math import isnan
from typing import Any
from unicodedata import is_normalized, normalize

from spacy.tokens import Doc, Token

from ..lexicon.analysis import Analysis
from ..progress import logger
from .conllu import Row, Sentence, sentence_lines
from .json_texts import Json, members_of, on_one_line
from .rows import Cell, csv_lines, tsv_lines

Analyze = Callable[[str], Analysis]
# From the tokens of a text to their lemmas.
Lemmatize = Callable[[Sequence[str]], list[str]]
# A Doc, and the JSON value, row or CoNLL-U sentence that it came from, which the output keeps.
Entry = tuple[Doc, Json | dict[str, str] | Sentence | None]
Warn = Callable[[str], None]

# As many as the word maps keep.
_DIGITS = 4
_TOKEN_KEYS = ("start", "token", *Analysis._fields)
_MISC_KEYS = {field: field.title().replace("_", "") for field in Analysis._fields}
# Every word that we have annotated has these, and no treebank does.
_MISC_MARKS = ("SignatureTransform", "SuffixIsCoherent")

_to_json = partial(json.dumps, ensure_ascii=False)


def token_rows(
    entries: Iterable[Entry], analyze: Analyze, lemmatize: Lemmatize | None
) -> Iterator[Sequence[Cell]]:
    yield ("doc", *_TOKEN_KEYS, *(["lemma"] if lemmatize else []))
    for number, (doc, _) in enumerate(entries, 1):
        for token, lemma in _with_lemmas(doc, lemmatize):
            cells = _cells(analyze(token.text), " ") | lemma
            yield (number, token.idx, token.text, *cells.values())


def jsonl_lines(
    entries: Iterable[Entry], analyze: Analyze, lemmatize: Lemmatize | None
) -> Iterator[str]:
    warn_once = cache(logger.warning)
    for doc, source in entries:
        analyses = [
            {"start": token.idx, "token": token.text, **_plain(analyze(token.text)), **lemma}
            for token, lemma in _with_lemmas(doc, lemmatize)
        ]
        if isinstance(source, Json) and isinstance(source.value, dict):
            record, written = source.value, on_one_line(source.written)
        else:
            record = source if isinstance(source, dict) else {"text": doc.text}
            written = _to_json(record)
        yield _with_analyses(record, written, analyses, warn_once)


def conllu_lines(
    entries: Iterable[Entry], analyze: Analyze, lemmatize: Lemmatize | None
) -> Iterator[str]:
    warn_once = cache(logger.warning)
    for number, (doc, source) in enumerate(entries, 1):
        sentence = source if isinstance(source, Sentence) else _sentence(doc, number)
        if sentence.rows:
            rows = _fill_lemmas(sentence.rows, lemmatize) if lemmatize else sentence.rows
            rows = [x._replace(misc=_misc(x.misc, analyze(x.form), warn_once)) for x in rows]
            filled = ["LEMMA", "MISC"] if lemmatize else ["MISC"]
            yield from sentence_lines(sentence._replace(rows=rows), filled)
            yield ""


WRITERS: dict[str, Callable[[Iterable[Entry], Analyze, Lemmatize | None], Iterator[str]]] = {
    "tsv": lambda *given: tsv_lines(token_rows(*given)),
    "csv": lambda *given: csv_lines(token_rows(*given)),
    "jsonl": jsonl_lines,
    "conllu": conllu_lines,
}


def _visible(doc: Doc) -> list[Token]:
    return [token for token in doc if not token.text.isspace()]


def _with_lemmas(doc: Doc, lemmatize: Lemmatize | None) -> list[tuple[Token, dict[str, str]]]:
    """Each visible token, with its lemma by name if lemmas are wanted."""
    lemmas = lemmatize([token.text for token in doc]) if lemmatize else []
    return [(token, {"lemma": lemmas[token.i]} if lemmas else {}) for token in _visible(doc)]


def _fill_lemmas(rows: Sequence[Row], lemmatize: Lemmatize) -> list[Row]:
    """Only a word has a lemma: a multiword token leaves its LEMMA empty."""
    words = [row for row in rows if row.id.isdigit()]
    lemmas = dict(zip(words, lemmatize([row.form for row in words])))
    return [
        row._replace(lemma=normalize("NFC", lemmas[row]))
        if row in lemmas and row.lemma in ("", "_")
        else row
        for row in rows
    ]


def _plain(analysis: Analysis) -> dict[str, Any]:
    coherence = None if isnan(analysis.suffix_coherence) else analysis.suffix_coherence
    return {**analysis._asdict(), "suffix_coherence": coherence}


def _cells(analysis: Analysis, between_morphs: str) -> dict[str, Cell]:
    coherence = analysis.suffix_coherence
    return {
        **analysis._asdict(),
        "morphs": between_morphs.join(analysis.morphs),
        "suffix_coherence": "" if isnan(coherence) else Decimal(f"{coherence:.{_DIGITS}f}"),
    }


def _with_analyses(record: dict[str, Any], written: str, analyses: list[Any], warn: Warn) -> str:
    """The object as it was written, with our analyses in place of those from an earlier run."""

    def is_free(key: str) -> bool:
        match record.get(key, analyses):
            case [dict(first), *_]:
                return first.keys() >= {*_TOKEN_KEYS}
            case other:
                return other == analyses

    key = next(filter(is_free, ("mdl_" * times + "analyses" for times in count())))
    if key != "analyses":
        warn(f'Warning: a record has "analyses" of its own, so ours are under "{key}" there.')
    kept = written[1:-1].strip()
    if key in record:
        kept = ", ".join(member for name, member in members_of(written) if name != key)
    return f'{{{kept}{", " if kept else ""}"{key}": {_to_json(analyses)}}}'


def _sentence(doc: Doc, number: int) -> Sentence:
    """CoNLL-U must be composed (NFC), with no whitespace in a form but single inner spaces."""
    tokens, whole = _visible(doc), doc.text
    forms = [normalize("NFC", " ".join(token.text.split())) for token in tokens]
    text, rows = [], []
    for position, (token, form, following) in enumerate(zip(tokens, forms, [*forms[1:], ""]), 1):
        end = token.idx + len(token.text.rstrip())
        # An accent that is a token of its own would compose with the letter before it.
        is_joined = whole[end : end + 1].strip() and is_normalized("NFC", form + following)
        text.append(form if is_joined else f"{form} ")
        rows.append(Row(str(position), form, *"_______", "SpaceAfter=No" if is_joined else "_"))  # type: ignore[call-arg]
    return Sentence([f"# sent_id = {number}", f"# text = {''.join(text).rstrip()}"], rows)


def _misc(misc: str, analysis: Analysis, warn: Warn) -> str:
    """A word's MISC column, with our attributes in place of those from an earlier run."""
    if not analysis.signature:
        return misc
    items = [(item.partition("=")[0], item) for item in misc.split("|") if item != "_"]
    keys = {key for key, _ in items}
    for prefix in ("Mdl" * times for times in count()):
        ours = {prefix + key for key in _MISC_KEYS.values()}
        if keys.isdisjoint(ours) or all(prefix + mark in keys for mark in _MISC_MARKS):
            break
    if prefix:
        warn(
            "Warning: MISC has attributes of its own with our names, such as Stem or Morphs. "
            f"On those words ours are {prefix}Stem, {prefix}Morphs and so on."
        )
    added = [
        normalize("NFC", f"{prefix}{_MISC_KEYS[field]}={cell}").replace("|", r"\p")
        for field, cell in _cells(analysis, "+").items()
        if cell != ""
    ]
    return "|".join([*(item for key, item in items if key not in ours), *added])
