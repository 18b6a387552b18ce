"""The description length of any learner's result, and of other analyses of one word.

It prices stems, affixes and spelling rules. Morphs finer than these do not count.
"""

from collections.abc import Iterable

from ..bits import word_weights
from ..errors import check_choice
from ..lexicon.analysis import Lexicon, Segmentation, Side, orient
from .grammar import COUNTINGS, Grammar, GrammarCode, Move, Parse, code_for
from .ledger import Ledger
from .length import itemize
from .pointers import POINTER_CODES


def description_length(
    lexicon: Lexicon, *, counting: str = "types", pointers: str = "list"
) -> dict[str, float]:
    """The bits of each part of a morphology, and of its words."""
    return itemize(*_encode(lexicon, counting, pointers))


def price_reanalyses(
    lexicon: Lexicon, word: str, segmentations: Iterable[Segmentation], *, pointers: str = "list"
) -> list[float]:
    """The bits that each segmentation of one of the words would add, in place of its own."""
    grammar, code = _encode(lexicon, "types", pointers)
    ledger = Ledger(grammar.counts, code)
    ledger.make(Move(grammar.parses))
    side = lexicon.side
    return [
        ledger.price(Move({orient(word, side): _parse(rival, side)})) for rival in segmentations
    ]


def _encode(lexicon: Lexicon, counting: str, pointers: str) -> tuple[Grammar, GrammarCode]:
    """Where prefixes inflect, the words are spelled backwards, and their prefixes are suffixes."""
    check_choice("counting", counting, COUNTINGS)
    check_choice("pointers", pointers, POINTER_CODES)
    side = lexicon.side
    counts, parses = {}, {}
    for word in sorted(lexicon.segmentations):
        counts[orient(word, side)] = lexicon.counts.get(word, 1)
        parses[orient(word, side)] = _parse(lexicon.segmentations[word], side)
    return Grammar(word_weights(counts, counting), parses), code_for(counts, pointers)


def _parse(segmentation: Segmentation, side: Side) -> Parse:
    return Parse(orient(segmentation.stem, side), orient(segmentation.affix, side))
