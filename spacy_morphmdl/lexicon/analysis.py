"""The analysis of one word, and the names of signatures."""

from collections.abc import Iterable, Mapping
from math import nan
from typing import Literal, NamedTuple, TypeVar

Side = Literal["suffix", "prefix"]
Morphs = tuple[str, ...]
T = TypeVar("T")

NULL = "NULL"
# Belkin and Goldsmith (2002) call a suffix coherent up to a scatter of 0.10.
COHERENT = 0.90


class Segmentation(NamedTuple):
    """What a learner says of a folded word.

    The word ends with `affix`, or begins with it where prefixes inflect. The rest is its base,
    which a spelling rule may set apart from `stem` (lov, love). `morphs` join to the word; left
    empty, they are the base and the affix. `opposite` is an affix at the word's other edge.
    The default learner's stems and affixes are in plain spelling, which the word's need not be.
    """

    stem: str
    affix: str = ""
    morphs: tuple[str, ...] = ()
    opposite: str = ""


class Lexicon(NamedTuple):
    """Folded words with their segmentations, the side that inflects, and the words' counts."""

    segmentations: Mapping[str, Segmentation]
    side: Side
    counts: Mapping[str, int]


class Analysis(NamedTuple):
    """What `token._` holds."""

    stem: str = ""
    suffix: str = ""
    prefix: str = ""
    morphs: tuple[str, ...] = ()
    signature: str = ""
    signature_transform: str = ""
    paradigm: str = ""
    suffix_coherence: float = nan
    suffix_is_coherent: bool = False


class Rival(NamedTuple):
    """One way to analyse a word, and its cost."""

    segmentation: Segmentation
    bits: float


def orient(text: str, side: Side) -> str:
    """Turn text so that its inflecting side comes last. Its own inverse."""
    return text if side == "suffix" else text[::-1]


def mirror(segmentation: Segmentation) -> Segmentation:
    """The same segmentation, of the word spelled backwards."""
    morphs = tuple(morph[::-1] for morph in segmentation.morphs[::-1])
    return Segmentation(segmentation.stem[::-1], segmentation.affix[::-1], morphs)


def base_of(word: str, affix: str, side: Side) -> str:
    return word.removesuffix(affix) if side == "suffix" else word.removeprefix(affix)


def affix_label(affix: str, side: Side) -> str:
    if not affix:
        return NULL
    return affix if side == "suffix" else f"{affix}-"


def signature_label(affixes: Iterable[str], side: Side, opposites: Iterable[str] = ()) -> str:
    """NULL, then the prefixes, then the suffixes. `opposites` are those of the other side."""
    prefixes, suffixes = by_side(sorted(affixes), sorted(opposites), side)
    null = [NULL] if "" in prefixes or "" in suffixes else []
    return ".".join([*null, *(f"{text}-" for text in prefixes if text), *filter(None, suffixes)])


def own_label(prefix: str, suffix: str) -> str:
    """One word's affixes, as its transform names them."""
    if not prefix:
        return suffix or NULL
    return f"{prefix}-.{suffix}" if suffix else f"{prefix}-"


def by_side(main: T, other: T, side: Side) -> tuple[T, T]:
    """What belongs to the prefix and to the suffix, from the inflecting side's and the other's.

    Its own inverse.
    """
    return (other, main) if side == "suffix" else (main, other)
