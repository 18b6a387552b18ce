"""Counts over the labels: the edits that lead from words to lemmas, and what lemmas look like."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from math import log
from typing import NamedTuple

from ..bits import backed_off
from ..lexicon.weights import CACHED_FACTS
from ..words.spelling import decomposed
from .edit_model import EditModel, endings
from .edits import NO_EDIT, Edit, edits_between, moves_accent, reversed_edit
from .vocabulary import Vocabulary

# How many of a lemma's last letters are counted. Those counts are smoothed with the endings of the
# corpus's words, which weigh as much as CORPUS_WEIGHT lemmas.
LEMMA_ENDING, CORPUS_WEIGHT = 4, 5
# At most this many words of a family give family edits, and each counts as this much of a label.
FAMILY_SAMPLE, FAMILY_EDIT_COUNT = 30, 0.25
# How many edits are inverted, for each ending that they add, to look for a lemma's other forms.
MOST_INVERTED = 24


class LabelledWord(NamedTuple):
    """A word with its learned stem and affix, its lemma, and the edits that lead to the lemma.

    family_edits: the suffix edits that would lead from the words of its family to the same lemma.
    With walked → walk, those of walks and walking are (s, "") and (ing, ""). They are often wrong,
    as that of walker is, but they show far more endings than the labels do.
    """

    word: str
    stem: str
    affix: str
    lemma: str
    prefix_edit: Edit
    suffix_edit: Edit
    family_edits: frozenset[Edit]


def labelled_words(labels: Mapping[str, str], vocabulary: Vocabulary) -> dict[str, LabelledWord]:
    """For folded words with their folded lemmas."""
    morphology = vocabulary.morphology

    @cache
    def family_edits(stem: str, lemma: str) -> frozenset[Edit]:
        family = morphology.families.get(stem, [])
        sample = family[:: 1 + len(family) // FAMILY_SAMPLE]
        return frozenset(edits_between(decomposed(relative), lemma)[1] for relative in sample)

    def labelled(folded: str) -> LabelledWord:
        word, lemma = decomposed(folded), decomposed(labels[folded])
        stem, affix, *_ = morphology.segment(folded)
        edits = edits_between(word, lemma)
        return LabelledWord(word, stem, affix, lemma, *edits, family_edits(stem, lemma))

    return {word: labelled(word) for word in sorted(labels)}


class LabelStatistics:
    """What some labelled words show.

    lemmas, lemma_starts, lemma_endings: how many labels have each lemma, and how many distinct
        lemmas have each first two letters, and each ending.
    share_in_corpus: the share of the labels whose lemma is a word of the corpus.
    share_accent_moved: the share of the labels in which an accent has moved.
    family_edits: how many families of labelled words have each family edit.
    prefix_edits, suffix_edits: the model of each end. The first works on reversed words.
    lemmas_by_stem: the lemmas of each learned stem's labelled words.
    edits_by_affix, edits_by_lemma_ending: the suffix edits of the labels that have each.
    inverse_edits: for each added ending, what the commonest edits remove, and their precision.
        With "y": [("ies", 0.4)], the lemma party may have the form parties.
    """

    def __init__(self, labels: Sequence[LabelledWord], vocabulary: Vocabulary) -> None:
        self.vocabulary, self.size = vocabulary, len(labels)
        self.lemma_of = {x.word: x.lemma for x in labels}
        self.lemmas = Counter(x.lemma for x in labels)
        self.lemma_starts = Counter(lemma[:2] for lemma in self.lemmas)
        self.lemma_endings = Counter(
            ending for lemma in self.lemmas for ending in ("", *endings(lemma, LEMMA_ENDING))
        )
        in_corpus = sum(x.lemma in vocabulary.commonness for x in labels)
        self.share_in_corpus = in_corpus / (self.size + 1)
        moved = sum(moves_accent(x.word, x.lemma, x.prefix_edit, x.suffix_edit) for x in labels)
        self.share_accent_moved = (moved + 0.1) / (self.size + 1)

        by_family = {(edit, x.stem) for x in labels for edit in x.family_edits}
        self.family_edits = Counter(edit for edit, _ in by_family)
        labelled = {x.suffix_edit for x in labels}
        pseudo_counts = {
            edit: FAMILY_EDIT_COUNT * families
            for edit, families in self.family_edits.items()
            if families > 1 or edit in labelled
        }
        self.suffix_edits = EditModel(((x.word, x.suffix_edit) for x in labels), pseudo_counts)
        reversed_labels = ((x.word[::-1], reversed_edit(x.prefix_edit)) for x in labels)
        self.prefix_edits = EditModel(reversed_labels, {})

        self.lemmas_by_stem: dict[str, Counter[str]] = defaultdict(Counter)
        self.edits_by_affix: dict[str, EditCounts] = defaultdict(EditCounts)
        self.edits_by_lemma_ending: dict[str, EditCounts] = defaultdict(EditCounts)
        for x in labels:
            self.lemmas_by_stem[x.stem][x.lemma] += 1
            self.edits_by_affix[x.affix].add(x.suffix_edit)
            for ending in endings(x.lemma, LEMMA_ENDING):
                self.edits_by_lemma_ending[ending].add(x.suffix_edit)
        self.inverse_edits: dict[str, list[tuple[str, float]]] = defaultdict(list)
        for edit in self.suffix_edits.commonest():
            removed, added = edit
            if edit != NO_EDIT and len(self.inverse_edits[added]) < MOST_INVERTED:
                self.inverse_edits[added].append((removed, self.suffix_edits.precision(edit)))
        self.lemma_log_ratio = lru_cache(CACHED_FACTS)(self._lemma_log_ratio)

    def _lemma_log_ratio(self, ending: str) -> float:
        """log P(ending | lemma) - log P(ending | word of the corpus), a letter at a time.

        In English it is below zero for "ed", which ends many words and few lemmas.
        """
        if not ending:
            return 0.0
        words, lemmas, shorter = self.vocabulary.ending_with, self.lemma_endings, ending[1:]
        if not lemmas[shorter]:
            return self.lemma_log_ratio(shorter)
        of_words = (words(ending) + 0.5) / (words(shorter) + CORPUS_WEIGHT)
        of_lemmas = backed_off(lemmas[ending], lemmas[shorter], of_words, CORPUS_WEIGHT)
        return self.lemma_log_ratio(shorter) + log(of_lemmas / of_words)


class EditCounts:
    """The suffix edits of some of the labels."""

    def __init__(self) -> None:
        self.size = 0
        self._counts: dict[Edit, int] = {}

    def add(self, edit: Edit) -> None:
        self.size += 1
        self._counts[edit] = self._counts.get(edit, 0) + 1

    def share(self, edit: Edit) -> float:
        return self._counts.get(edit, 0) / (self.size + 1)
