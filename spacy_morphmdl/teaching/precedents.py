"""What the labels show: the changes that lead from words to lemmas, and what lemmas look like."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from math import log
from typing import NamedTuple

from ..bits import backed_off
from ..lexicon.weights import CACHED_FACTS
from ..words.spelling import decomposed
from .edges import Edge, tails
from .rewrites import UNCHANGED, Change, exact_rewrite, moves_accent
from .vocabulary import Vocabulary

# How many last letters make a lemma look like one, and as how many lemmas the corpus counts.
LEMMA_TAIL, CORPUS_WEIGHT = 4, 5
# How many words of a labelled word's family lend their changes, and what each counts as a label.
ECHOING, ECHO = 30, 0.25
# How many changes are undone, for each ending that they put on, to look for a lemma's other forms.
UNDONE = 24


class Precedent(NamedTuple):
    """A labelled word, with its learned stem and affix, its lemma and the changes between them.

    An echo is the change from another word of its family to the same lemma. Echoes are often
    wrong, but show far more endings than the labels do.
    """

    word: str
    stem: str
    affix: str
    lemma: str
    front: Change
    back: Change
    echoes: frozenset[Change]


def precedents_of(labels: Mapping[str, str], vocabulary: Vocabulary) -> dict[str, Precedent]:
    """For folded words with their folded lemmas."""
    morphology = vocabulary.morphology

    @cache
    def echoes(stem: str, lemma: str) -> frozenset[Change]:
        family = morphology.families.get(stem, [])
        spaced = family[:: 1 + len(family) // ECHOING]
        return frozenset(exact_rewrite(decomposed(relative), lemma)[1] for relative in spaced)

    def precedent(folded: str) -> Precedent:
        word, lemma = decomposed(folded), decomposed(labels[folded])
        stem, affix, *_ = morphology.segment(folded)
        return Precedent(word, stem, affix, lemma, *exact_rewrite(word, lemma), echoes(stem, lemma))

    return {word: precedent(word) for word in sorted(labels)}


class Precedents:
    """The counts of some precedents.

    fronts, backs: the two edges. found: the share of the lemmas that the corpus has.
    moved: the share in which an accent has moved.
    relatives: the lemmas of each stem's labelled words. undone: for each ending that changes put
    on, what the commonest of them take off, and how far each is trusted.
    """

    def __init__(self, shown: Sequence[Precedent], vocabulary: Vocabulary) -> None:
        self.vocabulary, self.size = vocabulary, len(shown)
        self.lemma_of = {x.word: x.lemma for x in shown}
        self.lemmas = Counter(x.lemma for x in shown)
        self.found = sum(x.lemma in vocabulary.commonness for x in shown) / (self.size + 1)
        moved = sum(moves_accent(x.word, x.lemma, x.front, x.back) for x in shown)
        self.moved = (moved + 0.1) / (self.size + 1)
        self.echoes = Counter(back for back, _ in {(b, x.stem) for x in shown for b in x.echoes})
        labelled = {x.back for x in shown}
        hints = {back: ECHO * n for back, n in self.echoes.items() if n > 1 or back in labelled}
        self.backs = Edge(((x.word, x.back) for x in shown), hints)
        self.fronts = Edge(((x.word[::-1], backwards(x.front)) for x in shown), {})
        self.relatives: dict[str, Counter[str]] = defaultdict(Counter)
        self.by_affix: dict[str, Shares] = defaultdict(Shares)
        self.by_lemma_end: dict[str, Shares] = defaultdict(Shares)
        for x in shown:
            self.relatives[x.stem][x.lemma] += 1
            self.by_affix[x.affix].add(x.back)
            for tail in tails(x.lemma, LEMMA_TAIL):
                self.by_lemma_end[tail].add(x.back)
        self.lemma_tails = Counter(t for x in self.lemmas for t in ("", *tails(x, LEMMA_TAIL)))
        self.lemma_starts = Counter(lemma[:2] for lemma in self.lemmas)
        self.undone: dict[str, list[tuple[str, float]]] = defaultdict(list)
        for off, on in self.backs.commonest():
            if (off, on) != UNCHANGED and len(self.undone[on]) < UNDONE:
                self.undone[on].append((off, self.backs.trust((off, on))))
        self.likeness = lru_cache(CACHED_FACTS)(self._likeness)

    def share_kept(self, edge: Edge) -> float:
        """The share of the labels that leave an edge as it is."""
        return (edge.changes[UNCHANGED] + 1) / (self.size + 1)

    def _likeness(self, tail: str) -> float:
        """The log of how much likelier a lemma is to end so than any word of the corpus."""
        if not tail:
            return 0.0
        words, lemmas, shorter = self.vocabulary.ending_with, self.lemma_tails, tail[1:]
        if not lemmas[shorter]:
            return self.likeness(shorter)
        of_words = (words(tail) + 0.5) / (words(shorter) + CORPUS_WEIGHT)
        of_lemmas = backed_off(lemmas[tail], lemmas[shorter], of_words, CORPUS_WEIGHT)
        return self.likeness(shorter) + log(of_lemmas / of_words)


class Shares:
    """The changes of the end among some labels."""

    def __init__(self) -> None:
        self.size = 0
        self._counts: dict[Change, int] = {}

    def add(self, back: Change) -> None:
        self.size += 1
        self._counts[back] = self._counts.get(back, 0) + 1

    def of(self, back: Change) -> float:
        return self._counts.get(back, 0) / (self.size + 1)


def backwards(change: Change) -> Change:
    return change[0][::-1], change[1][::-1]
