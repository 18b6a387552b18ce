"""A word's morphs, read off the grammar's complex stems, layered suffixes and prefixes."""

from ....goldsmith_code.grammar import Grammar
from ....lexicon.analysis import Segmentation
from ....reading.fallback.validation import whole_at_accent
from ....words.forms import split_at


def segmentation_of(grammar: Grammar, word: str) -> Segmentation:
    cuts = _cuts(grammar, word)
    parts = Segmentation(*grammar.parses[word], split_at(word, cuts) if cuts else (word,))
    return whole_at_accent(word, parts, "suffix")


def _cuts(grammar: Grammar, text: str) -> list[int]:
    """Where a word or a stem is cut, by its parse or else by its prefix, and so on inwards."""
    stem, suffix = grammar.parses.get(text, (text, ""))
    if suffix:
        base = len(text) - len(suffix)
        inner = [cut for cut in _cuts(grammar, stem) if cut < base]
        return inner + _shifted(_layer_cuts(grammar, suffix), base)
    if prefix := grammar.prefixes.get(text):
        return _shifted(_cuts(grammar, text.removeprefix(prefix)), len(prefix))
    return []


def _layer_cuts(grammar: Grammar, suffix: str) -> list[int]:
    if first := grammar.layers.get(suffix):
        second = suffix.removeprefix(first)
        return _layer_cuts(grammar, first) + _shifted(_layer_cuts(grammar, second), len(first))
    return []


def _shifted(cuts: list[int], start: int) -> list[int]:
    """The cut before a piece that begins at `start`, and the piece's own cuts."""
    return [start, *[start + cut for cut in cuts]]
