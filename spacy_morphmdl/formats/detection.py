"""Which format a file is in, judged from its first lines. A doubtful file is refused."""

import re
from collections.abc import Sequence

from ..envelope import MAGIC
from ..errors import MorphError
from ..files.decoding import NoTextError
from ..progress import logger
from ..words.forms import fold
from ..words.scripts import unspaced_script
from .annotated import check_not_glossed, check_not_tag_columns
from .conllu import opens_conllu, parse_row
from .json_texts import opens_prose
from .markup import is_subtitles, opens_document
from .tables import find_header, is_table, list_fields
from .wordlists import best_layout, has_several_numbers, preamble_of, rows_of

FORMATS = {
    "text": "running text",
    "lines": "text, line by line",
    "csv": "a table",
    "tsv": "a table",
    "jsonl": "JSON Lines",
    "json": "a JSON array",
    "conllu": "CoNLL-U",
    "spacy": "a spaCy DocBin",
    "words": "a word list",
    "counts": "saved counts",
}

# The share of rows that makes a file a word list, and the share that casts doubt.
_SURE = 0.9
_DOUBTFUL = 0.5

_ARCHIVE_SUFFIX = r"(?:\.gz|\.bz2|\.xz)?"
# A DocBin is a zlib stream, which no UTF-8 text begins like.
_ZLIB_MAGIC = re.compile(rb"\x78[\x01\x9c\xda]")
_JSON_OBJECT = re.compile(r'\s*\{\s*".*"\s*:')
_JSON_ARRAY = re.compile(r'\[\s*(?:null\s*,\s*)*(?:\{\s*["}]|"(?:[^"\\]|\\.)*"\s*[,\]])')
# What comes with a data set, and is no part of it.
_NOTES = re.compile(r"(?i)(?:^|[/\\])(?:readme|licen[cs]e|copying|changelog)(?:\.(?:txt|md|rst))?$")
_BETWEEN_MORPHS = re.compile(r"[\s,;+|/@·-]+")
_OTHER_FORMATS = {
    r'\s*\{\s*"': "JSON, but neither an array nor one object a line (JSON Lines)",
    r"\{\\rtf": "RTF",
    r"\[Script Info\]": "subtitles in the format of SubStation Alpha",
    r"(?:\(\s*)+[A-Z][^\s()]*\s+\([A-Z][^\s()]*\s": "parse trees in brackets",
}


def binary_format(head: bytes, name: str) -> str | None:
    """The format of a file that begins with `head`, if it is one that is not text."""
    if head.startswith(MAGIC):
        return "counts"
    if head and (_ZLIB_MAGIC.match(head) or _has_suffix(name, "spacy")):
        return "spacy"
    return None


def structured_format(lines: Sequence[str], name: str, field: str | None = None) -> str | None:
    """The format of a file that begins with `lines`, if it is one that marks its documents."""
    content = _content(lines)
    has_field = field is not None and find_header(lines, field).columns(field)
    # The cells of a table may look like anything else.
    if has_field and _has_suffix(name, "csv|tsv"):
        return "csv"
    has_rows = opens_conllu(lines) or _most([parse_row(row) is not None for row in content])
    if has_rows or _has_suffix(name, "conllu"):
        return "conllu"
    start = "\n".join(lines).strip()
    is_array = _JSON_ARRAY.match(start) or (_has_suffix(name, "json") and start.startswith("["))
    if is_array and not opens_prose(start):
        return "json"
    objects = [bool(_JSON_OBJECT.match(row)) and not opens_prose(row) for row in content]
    if objects[:1] == [True]:
        # Below an object, a string is a document too.
        objects = [vote or row[0] == row[-1] == '"' for vote, row in zip(objects, content)]
    if _has_suffix(name, "jsonl|ndjson") or _most(objects):
        return "jsonl"
    if field is None:
        return None
    # Plain text may be read along with tables, but a misspelled field must not pass unnoticed.
    is_data = _has_suffix(name, "csv|tsv") or (_has_suffix(name, "json") and start[:1] != "{")
    if not (has_field or is_data or is_table(lines)):
        if _has_suffix(name, "txt|md"):
            return None
        raise NoTextError(
            f"{name} is neither a table with a column {field!r} nor JSON records. Check --field, "
            "or end the name in .txt if it is plain text. "
            f"Taken as a table, its fields are: {list_fields(find_header(lines, None).names)}."
        )
    _refuse_markup(content, name)
    return "json" if _has_suffix(name, "json") else "csv"


def check_not_notes(name: str) -> None:
    """For a file that was found beside tables. A README may well list their columns."""
    if _NOTES.search(name):
        raise NoTextError(
            f"{name} is named like notes on the data. To read it, give it as a file of its own."
        )


def plain_format(lines: Sequence[str], name: str) -> str:
    """Whether any other file is running text or a word list."""
    rows = list(rows_of(lines))
    content = _content(lines)
    _refuse_markup(content, name)
    if _are_segmentations(content):
        example = next(row for row in content if _morphs_in(row) > 1)
        raise MorphError(
            f"{name} looks like segmentations, such as {example[:60]!r}. To learn from them, give "
            "them to `train` with --morphs, beside a text or a word list. To read the file as "
            "running text, pass --format text."
        )
    check_not_glossed(content, name)
    # Both may have one word on each line, and a soft hyphen ends no entry of a list.
    if is_subtitles("\n".join(content)) or _most([x.endswith("\u00ad") for x in lines]):
        return "text"
    if rows and _is_word_list(rows, name):
        return "words"
    if has_several_numbers(content):
        raise MorphError(
            f"{name} looks like a word list, such as {content[-1][:60]!r}, but not one that shows "
            "which number is the count. Begin with a header that names every column, with word "
            "and count among them, or pass --format text to read it as running text."
        )
    check_not_tag_columns(content, name)
    if _has_suffix(name, "csv|tsv") or is_table(lines):
        raise _needs_field(lines, name)
    return "text"


def warn_of_table(lines: Sequence[str], name: str) -> None:
    """Warn if a file that is read by lines is named like a table, and is no list of words."""
    texts = [row for _, row in rows_of(lines)]
    if texts and _has_suffix(name, "csv|tsv") and not _most([*map(best_layout(texts).fits, texts)]):
        logger.warning(
            f"Warning: reading each whole line of {name} as text. If it is a table, name the "
            "column that holds the text with --field; if not, pass --format text. "
            f"Its fields are: {list_fields(find_header(lines, None).names)}."
        )


def _needs_field(lines: Sequence[str], name: str) -> MorphError:
    return MorphError(
        f"{name} looks like a table, but not one of words and counts. Name the column that holds "
        "the text with --field, or pass --format text to read all of it as running text. "
        f"Its fields are: {list_fields(find_header(lines, None).names)}."
    )


def _refuse_markup(content: Sequence[str], name: str) -> None:
    start = "\n".join(content)
    kinds = [kind for pattern, kind in _OTHER_FORMATS.items() if re.match(pattern, start)]
    kinds += ["HTML or XML"] if opens_document(start) else []
    if kinds and not opens_prose(start):
        raise MorphError(
            f"{name} looks like {kinds[0]}. Take the text out of it, or pass --format text "
            "to read it as it stands."
        )


def _are_segmentations(rows: Sequence[str]) -> bool:
    morphs = [*map(_morphs_in, rows)]
    return _most([number > 0 for number in morphs]) and max(morphs) > 1


def _morphs_in(row: str) -> int:
    """How many of the pieces that follow a row's first word spell it; 0 if they do not."""
    word, *others = re.split(r"[\s,;]+", fold(row, "xx").replace('"', ""), maxsplit=1)
    rest = _BETWEEN_MORPHS.sub("", word)
    for number, morph in enumerate(_BETWEEN_MORPHS.split("".join(others)), 1):
        if not rest.startswith(morph) or not any(map(str.isalpha, word)):
            break
        if not (rest := rest[len(morph) :]):
            return number - len(_BETWEEN_MORPHS.findall(word))
    return 0


def _content(lines: Sequence[str]) -> list[str]:
    return [row.strip() for _, row in rows_of(lines) if not row.startswith("#")]


def _is_word_list(rows: Sequence[tuple[int, str]], name: str) -> bool:
    texts = [row for _, row in rows]
    layout = best_layout(texts)
    if layout.count is None and unspaced_script((text, 1) for text in texts):
        return False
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


def _most(votes: Sequence[bool]) -> bool:
    return any(votes) and 2 * sum(votes) >= len(votes)


def _has_suffix(name: str, suffixes: str) -> bool:
    return re.search(rf"\.(?:{suffixes}){_ARCHIVE_SUFFIX}$", name, re.IGNORECASE) is not None
