"""Which format a file is in, judged from its first lines. A doubtful file is refused."""

import re
from collections import Counter
from collections.abc import Sequence

from ..errors import MorphError
from ..saving import MAGIC
from .conllu import parse_row
from .wordlists import best_layout, cells_of, preamble_of, rows_of

FORMATS = {
    "text": "running text",
    "lines": "text, line by line",
    "jsonl": "JSON Lines",
    "conllu": "CoNLL-U",
    "spacy": "a spaCy DocBin",
    "words": "a word list",
    "counts": "saved counts",
}

# The share of rows that makes a file a word list or a table, and the share that casts doubt.
_SURE = 0.9
_DOUBTFUL = 0.5
# Fewer rows than this may line up by chance.
_MIN_TABLE_ROWS = 5

_ARCHIVE_SUFFIX = r"(?:\.gz|\.bz2|\.xz)?"
# A DocBin is a zlib stream, which no UTF-8 text begins like.
_ZLIB_MAGIC = re.compile(rb"\x78[\x01\x9c\xda]")
_JSON_OBJECT = re.compile(r'\s*\{\s*".*"\s*:')
_OTHER_FORMATS = {
    r'\s*(?:\[\s*)?\{\s*"|\s*\[\s*"[^"]*"\s*[,\]]': "JSON, but not one object a line (JSON Lines)",
    r"\s*<(?:\?xml|!doctype|html)": "HTML or XML",
    r"\{\\rtf": "RTF",
}


def binary_format(head: bytes, name: str) -> str | None:
    """The format of a file that begins with `head`, if it is one that is not text."""
    if head.startswith(MAGIC):
        return "counts"
    if head and (_ZLIB_MAGIC.match(head) or _has_suffix(name, "spacy")):
        return "spacy"
    return None


def structured_format(lines: Sequence[str], name: str) -> str | None:
    """The format of a file that begins with `lines`, if it is one that marks its documents."""
    content = _content(lines)
    if _has_suffix(name, "conllu") or _most([parse_row(row) is not None for row in content]):
        return "conllu"
    if _has_suffix(name, "jsonl|ndjson") or _most([bool(_JSON_OBJECT.match(r)) for r in content]):
        return "jsonl"
    return None


def plain_format(lines: Sequence[str], name: str) -> str:
    """Whether any other file is running text or a word list."""
    rows = list(rows_of(lines))
    content = _content(lines)
    for pattern, kind in _OTHER_FORMATS.items():
        if re.match(pattern, "\n".join(content), re.IGNORECASE):
            raise MorphError(
                f"{name} looks like {kind}. Take the text out of it, or pass --format text "
                "to read it as it stands."
            )
    if rows and _is_word_list(rows, name):
        return "words"
    if _has_suffix(name, "csv|tsv") or _is_table(content):
        raise MorphError(
            f"{name} looks like a table, but not one of words and counts. Keep only its text, or "
            "its words and counts, or pass --format text to read all of it as running text."
        )
    return "text"


def _content(lines: Sequence[str]) -> list[str]:
    return [row.strip() for _, row in rows_of(lines) if not row.startswith("#")]


def _is_word_list(rows: Sequence[tuple[int, str]], name: str) -> bool:
    texts = [row for _, row in rows]
    layout = best_layout(texts)
    preamble = preamble_of(texts, layout)
    body = rows[preamble:]
    odd = [
        (number, row) for number, row in body if not (layout.fits(row) or row in texts[:preamble])
    ]
    if layout.count is not None:
        # Numbers and phrases are no evidence of a list, but a list may hold some.
        odd = [(number, row) for number, row in odd if not layout.entry(row)]
    fitting = sum(layout.fits(row) for _, row in body)
    if fitting < preamble or fitting <= _DOUBTFUL * len(body):
        return False
    if len(odd) <= (1 - _SURE) * len(body):
        return True
    number, row = odd[0]
    raise MorphError(
        f"{name}, line {number}: {row[:60]!r} does not fit what looks like a word list "
        f"({layout}). Correct the line, or pass --format words or --format text."
    )


def _is_table(rows: Sequence[str]) -> bool:
    """Whether the rows have the same number of cells. Prose has a space after its commas."""
    if len(rows) < _MIN_TABLE_ROWS:
        return False
    for delimiter in "\t,;":
        widths = Counter(len(cells_of(row, delimiter)) for row in rows)
        [(width, rows_of_width)] = widths.most_common(1)
        tight = [delimiter == "\t" or bool(re.search(rf"{delimiter}\S", row)) for row in rows]
        if width > 1 and rows_of_width >= _SURE * len(rows) and _most(tight):
            return True
    return False


def _most(votes: Sequence[bool]) -> bool:
    return any(votes) and 2 * sum(votes) >= len(votes)


def _has_suffix(name: str, suffixes: str) -> bool:
    return re.search(rf"\.(?:{suffixes}){_ARCHIVE_SUFFIX}$", name, re.IGNORECASE) is not None
