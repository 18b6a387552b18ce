"""Text that has a linguist's tags or glosses among its words, which must not count as words."""

import re
from collections import Counter
from collections.abc import Sequence

from ..errors import MorphError
from .markup import is_tag

_NEARLY_ALL = 0.9
# Fewer tokens or rows than this may look tagged by chance.
_MIN_TAGGED = 3
_SAMPLE_TOKENS = 500
# A text with fewer marks than one in this many characters is not worth splitting.
_CHARACTERS_PER_TAG = 100

# The marker that begins each line of Toolbox's interlinear text: \tx, \mb, \ge.
_MARKER = re.compile(r"\\([\w-]+)(?:\s|$)")
_TEXT_MARKERS = ("tx", "t", "gll", "lx")
_GLOSS_MARKERS = {"ge", "gl", "gn", "g", "glt", "mb"}
_MIN_SHARE_OF_GLOSSES = 0.05

# A tag that follows its word: NN, np-tl, PRP$, V;PST, or punctuation.
_JOINED_TAG = re.compile(r"[!-~]{1,30}")
# In a column, a tag must be unlike a word: in capitals, or one of the commonest in tagsets.
_CAPITAL_TAG = re.compile(r"[A-Z][A-Z\d]*(?:[-$+:;.|_=][!-~]*)?")
_COMMON_TAG = re.compile(r"nn\w?\w?|vb\w?|vv\w\w?|jj\w?|dt|rb|prp|n|v|noun|verb|adj|adv|det|adp")
_MIN_SHARE_OF_COMMON_TAGS = 0.25


def check_not_glossed(rows: Sequence[str], name: str) -> None:
    markers = Counter(marker[1] for marker in map(_MARKER.match, rows) if marker)
    glosses = sum(markers[marker] for marker in _GLOSS_MARKERS)
    # A Bible in USFM has markers too, such as \v for a verse, but all of it is text.
    are_fields = len(markers) > 2 and 2 * markers.total() > len(rows) and "v" not in markers
    if len(markers) > 1 and (are_fields or glosses > _MIN_SHARE_OF_GLOSSES * len(rows)):
        text = next((marker for marker in _TEXT_MARKERS if marker in markers), "tx")
        listed = ", ".join(f"\\{marker}" for marker, _ in markers.most_common(5))
        raise MorphError(
            f"{name} looks like interlinear text ({listed}), whose glosses would be learned as "
            f"words. Keep only the lines of text, as sed -n 's/^\\\\{text} //p' does, or pass "
            "--format text to read all of it."
        )


def check_not_tag_columns(rows: Sequence[str], name: str) -> None:
    """Refuse rows such as "walked VBD", with any tags of XML between them."""
    table = [row.split() for row in rows if not is_tag(row)]
    width, height = max(Counter(map(len, table)).items(), key=lambda x: x[1], default=(0, 0))
    if width < 2 or height < max(_MIN_TAGGED, _NEARLY_ALL * len(table)):
        return
    columns = [
        [cell for cell in column if any(map(str.isalpha, cell))]
        for column in zip(*(cells for cells in table if len(cells) == width))
    ]
    lettered = [i for i, column in enumerate(columns) if 2 * len(column) > height]
    # A column that is all "I" comes before its words, and one that is all "O" after them.
    tags = [i for i in lettered if _are_tags(columns[i]) and (i or len({*columns[i]}) > 1)]
    words = [i for i in lettered if i not in tags and not "".join(columns[i]).isupper()]
    if tags and words and len(words) <= 2:
        raise MorphError(
            f"{name} looks like a column of words beside one of tags, such as "
            f"{columns[tags[0]][-1][:20]!r}. Keep only the words, as awk "
            f"'{{print ${words[0] + 1}}}' does, or name their column with --field if the file is a "
            "table with a header. To read all of it, pass --format text."
        )


def _are_tags(column: Sequence[str]) -> bool:
    capitals = sum(bool(_CAPITAL_TAG.fullmatch(cell)) for cell in column[1:])
    common = sum(bool(_COMMON_TAG.fullmatch(cell.lower())) for cell in column)
    are_capitals = capitals >= _NEARLY_ALL * len(column[1:])
    return are_capitals or common >= _MIN_SHARE_OF_COMMON_TAGS * len(column)


def joined_tags(text: str) -> re.Pattern[str] | None:
    """What to remove, if the tokens are like walked/VBD, walked_VBD or walked|VBD|walk."""
    marks = [mark for mark in "/_|" if text.count(mark) * _CHARACTERS_PER_TAG > len(text)]
    tokens = text.split() if marks else []
    tokens = tokens[:: len(tokens) // _SAMPLE_TOKENS + 1]
    for mark in marks:
        tagged = [x.split(mark) for x in tokens if mark in x[1:-1]]
        # The word may have the mark too, as in 1/2/CD, but most words have not.
        [(width, height)] = Counter(map(len, tagged)).most_common(1) or [(0, 0)]
        if height < _MIN_TAGGED:
            continue
        words, *others = zip(*(pieces for pieces in tagged if len(pieces) == width))
        # Tags that are plainly such may leave tokens bare, as chunkers do with their brackets.
        are_plain = 2 * height > len(tokens) and any(map(_are_tags, others))
        are_few = 2 * len({*others[-1]}) <= len({*words})
        fitting = sum(bool(_JOINED_TAG.fullmatch(tag)) for tag in others[-1])
        if are_plain or (are_few and fitting >= _NEARLY_ALL * len(tokens)):
            return re.compile(rf"(?<=\S)(?:[{mark}][^\s{mark}]+){{{width - 1}}}(?!\S)")
    return None
