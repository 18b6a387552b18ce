"""Computes the features of each candidate lemma of a word.

The dense features, which `dense_features.py` explains, are the network's inputs. The sparse ones
name this language's own letters, as "change ies>y" does, so only the user's labels can weigh them.
A saved lemmatizer's answers depend on every value and name here.
"""

from functools import lru_cache
from math import log, log1p
from typing import NamedTuple

import numpy as np

from ..lexicon.analysis import Segmentation
from ..lexicon.weights import CACHED_FACTS, Fact, Features
from ..words.marks import without_accents
from ..words.spelling import composed, decomposed
from .candidates import candidates_of, first_part
from .dense_features import (
    EditFeatures,
    EndingFeatures,
    LabelFeatures,
    LemmaFeatures,
    WordFeatures,
    WordLemmaFeatures,
)
from .edit_model import endings
from .edits import NO_EDIT, Edit, edits_between, moves_accent, reversed_edit
from .label_statistics import LEMMA_ENDING, EditCounts, LabelStatistics

# A word with no affix and no labelled relative is its own lemma, with no ranking, if the labels
# give it this chance that neither end is edited.
UNEDITED_THRESHOLD = 0.9
# The longest ending of a lemma that its other forms may lack.
LONGEST_ADDED = 5

# The sparse feature of a candidate that is the lemma of a labelled word in the same family.
RELATIVES_LEMMA = "relative's lemma"

_NO_LABELS = EditCounts()


class Candidates(NamedTuple):
    """A word's candidate lemmas, the word itself first.

    dense[candidate, feature]: in the order of FEATURE_NAMES.
    sparse[candidate]: the functions and arguments that give its sparse features.
    """

    lemmas: list[str]
    dense: np.ndarray
    sparse: list[list[Fact]]


class _Lemma(NamedTuple):
    """What is known of a candidate, whichever word proposed it.

    stem: None if the corpus lacks the candidate.
    forms: the corpus's words that a common edit takes to it, each with that edit's precision.
    """

    dense: tuple[float, ...]
    sparse: Fact
    log_count: float
    stem: str | None
    forms: dict[str, float]


class FeatureExtractor:
    def __init__(self, labels: LabelStatistics) -> None:
        self._labels, self._vocabulary = labels, labels.vocabulary
        self._morphology = labels.vocabulary.morphology
        cached = lru_cache(CACHED_FACTS // 8)
        self._of_lemma, self._of_edit = cached(self._describe_lemma), cached(self._edit_features)
        self._of_ending = cached(self._ending_features)
        self._of_labels = LabelFeatures(
            number=log1p(labels.size) / 3,
            corpus_size=log1p(len(labels.vocabulary)) / 5,
            share_of_lemmas_in_corpus=labels.share_in_corpus,
            share_with_suffix_unedited=labels.suffix_edits.share_unedited(),
            share_with_prefix_unedited=labels.prefix_edits.share_unedited(),
        )

    def candidates(self, folded: str) -> Candidates | None:
        """None for a word that can only be its own lemma."""
        labels, vocabulary = self._labels, self._vocabulary
        prefixes, suffixes = labels.prefix_edits, labels.suffix_edits
        word, parts = decomposed(folded), self._morphology.segment(folded)
        context, prefix_context = suffixes.context_of(word), prefixes.context_of(word[::-1])
        unedited = suffixes.chance(NO_EDIT, context) * prefixes.chance(NO_EDIT, prefix_context)
        related = labels.lemmas_by_stem.get(parts.stem)
        is_simple = word.isalpha() and not (parts.affix or parts.opposite or related)
        if is_simple and unedited >= UNEDITED_THRESHOLD:
            return None
        rough_scores = candidates_of(word, parts.stem, labels)
        if len(rough_scores) == 1:
            return None

        stem, first, size = decomposed(parts.stem), first_part(word), len(word)
        family_head, beginning_with = vocabulary.head(parts.stem), vocabulary.beginning_with
        by_affix = labels.edits_by_affix.get(parts.affix, _NO_LABELS)
        log_count = log1p(self._morphology.count(folded))
        # How many letters follow each boundary between morphs.
        boundaries = {
            len(decomposed("".join(parts.morphs[at:]))) for at in range(len(parts.morphs))
        }
        of_word = self._of_labels + self._word_features(word, parts, context, unedited)
        dense: list[float] = []
        sparse: list[list[Fact]] = []
        for lemma, rough_score in rough_scores.items():
            prefix, suffix = edits_between(word, lemma)
            # The edits keep word[start:end].
            start, end = len(prefix[0]), size - len(suffix[0])
            about, is_moved = self._of_lemma(lemma), moves_accent(word, lemma, prefix, suffix)
            chance, reversed_prefix = suffixes.chance(suffix, context), reversed_edit(prefix)
            prefix_labels = prefixes.counts.get(reversed_prefix, 0) if prefix != NO_EDIT else 0
            precisions = [precision for form, precision in about.forms.items() if form != word]
            by_ending = labels.edits_by_lemma_ending.get(lemma[-len(suffix[1]) - 1 :], _NO_LABELS)
            with_start = beginning_with(word[:end]) + 1
            dense += of_word
            dense += about.dense
            dense += self._of_edit(suffix)
            dense += WordLemmaFeatures(
                rough_score=rough_score / 3,
                has_best_rough_score=rough_score == 0,
                differs=lemma != word,
                suffix_edit_chance=chance,
                suffix_edit_log_chance=log(chance) / 3,
                edit_share_by_affix=by_affix.share(suffix),
                edit_share_by_lemma_ending=by_ending.share(suffix),
                edits_prefix=prefix != NO_EDIT,
                prefix_edit_log_chance=log(prefixes.chance(reversed_prefix, prefix_context)) / 3,
                prefix_edit_labels=log1p(prefix_labels) / 3,
                prefix_removed_length=min(start, 6) / 3,
                prefix_added_length=min(len(prefix[1]), 6) / 3,
                kept_length=min(end - start, 8) / 4,
                kept_share=(end - start) / size,
                moves_accent=is_moved,
                moves_accent_as_labels_do=is_moved * log(100 * labels.share_accent_moved + 1) / 2,
                is_first_part=lemma == first != word,
                is_family_head=lemma == family_head,
                has_same_stem=about.stem == parts.stem,
                is_stem=lemma == stem,
                share_of_labelled_relatives=related[lemma] / related.total() if related else 0,
                edit_at_morph_boundary=len(suffix[0]) in boundaries,
                edit_at_stem_end=end == len(stem),
                edit_inside_stem=end < len(stem),
                log_count_ratio=(about.log_count - log_count) / 3 if about.stem else 0,
                other_forms=log1p(len(precisions)),
                other_forms_total_precision=log1p(3 * sum(precisions)),
                other_forms_best_precision=max(precisions, default=0),
                words_with_kept_start=log(with_start) / 3,
                surprisal_at_edit=log(with_start / (beginning_with(word[: end + 1]) + 1)) / 2,
            )
            of_suffix = _sparse_of_suffix_edit, (word[end - 1 : end], suffix)
            sparse.append([about.sparse, of_suffix, (_sparse_of_prefix_edit, (prefix, word[:2]))])
            if related and lemma in related:
                sparse[-1].append((_sparse_of_relatives_lemma, ()))
        rows = np.array(dense, dtype=np.float32).reshape(len(rough_scores), -1)
        return Candidates([*map(composed, rough_scores)], rows, sparse)

    def _word_features(
        self, word: str, parts: Segmentation, context: str, unedited_chance: float
    ) -> WordFeatures:
        labels = self._labels
        return WordFeatures(
            commonness=self._vocabulary.commonness.get(word, 0) / 3,
            length=log(len(word)),
            is_all_letters=word.isalpha(),
            has_affix=parts.affix != "",
            has_opposite_affix=parts.opposite != "",
            family_size=self._log_family_size(parts.stem) / 2,
            context_length=len(context) / 3,
            unedited_chance=unedited_chance,
            lemma_log_ratio=labels.lemma_log_ratio(word[-LEMMA_ENDING:]) / 2,
            labels_with_affix=log1p(labels.edits_by_affix.get(parts.affix, _NO_LABELS).size) / 2,
            has_labelled_relative=parts.stem in labels.lemmas_by_stem,
        )

    def _describe_lemma(self, lemma: str) -> _Lemma:
        labels, vocabulary, morphology = self._labels, self._vocabulary, self._morphology
        words, folded, plain = vocabulary.commonness, composed(lemma), without_accents(lemma)
        forms, edits, tried = {}, [], 0
        for end in range(max(len(lemma) - LONGEST_ADDED, 1), len(lemma) + 1):
            base, added = lemma[:end], lemma[end:]
            for removed, precision in labels.inverse_edits.get(added, ()):
                tried += 1
                if base + removed in words:
                    forms[base + removed] = precision
                    edits.append((removed, added))
        parts, start = morphology.segmentations.get(folded), lemma[:2]
        by_affix = labels.edits_by_affix.get(parts.affix, _NO_LABELS) if parts else _NO_LABELS
        # How many labelled lemmas would have this start if they began as the corpus's words do.
        expected = len(labels.lemmas) * vocabulary.beginning_with(start) / (len(vocabulary) + 1)
        has_variant = plain in vocabulary.accented or plain in words
        dense = LemmaFeatures(
            is_in_corpus=parts is not None,
            is_in_corpus_with_other_accents=parts is None and has_variant,
            commonness=words.get(lemma, 0) / 3,
            times_labelled=log1p(labels.lemmas.get(lemma, 0)),
            has_other_lemma=labels.lemma_of.get(lemma, lemma) != lemma,
            length=log(len(lemma)),
            words_with_it_as_stem=self._log_family_size(folded) / 2,
            family_size=self._log_family_size(parts.stem) / 2 if parts else 0,
            morph_count=min(len(parts.morphs), 4) / 2 if parts else 0,
            has_affix=parts.affix != "" if parts else 0,
            share_unedited_with_affix=by_affix.share(NO_EDIT),
            forms_tried=log1p(tried) / 3,
            start_log_ratio=log((labels.lemma_starts.get(start, 0) + 1) / (expected + 1)),
        ) + self._of_ending(lemma[-LEMMA_ENDING:])
        sparse = _sparse_of_lemma, (lemma[-3:], parts and parts.affix, tuple(edits))
        return _Lemma(dense, sparse, log1p(morphology.count(folded)), parts and parts.stem, forms)

    def _ending_features(self, ending: str) -> EndingFeatures:
        labels, suffixes = self._labels, self._labels.suffix_edits
        lemmas, words = labels.lemma_endings, self._vocabulary.ending_with
        return EndingFeatures(
            lemma_log_ratio_1=labels.lemma_log_ratio(ending[-1:]) / 2,
            lemma_log_ratio_4=labels.lemma_log_ratio(ending) / 2,
            lemmas_1=log1p(lemmas.get(ending[-1:], 0)) / 3,
            lemmas_2=log1p(lemmas.get(ending[-2:], 0)) / 3,
            lemmas_3=log1p(lemmas.get(ending[-3:], 0)) / 3,
            lemmas_4=log1p(lemmas.get(ending[-4:], 0)) / 3,
            words_2=log1p(words(ending[-2:])) / 4,
            words_3=log1p(words(ending[-3:])) / 4,
            words_4=log1p(words(ending[-4:])) / 4,
            unedited_chance=suffixes.chance(NO_EDIT, suffixes.context_of(ending)),
        )

    def _edit_features(self, edit: Edit) -> EditFeatures:
        suffixes, (removed, added) = self._labels.suffix_edits, edit
        share, log_pairs = self._vocabulary.productivity(edit) if edit != NO_EDIT else (0, 0)
        return EditFeatures(
            is_empty=edit == NO_EDIT,
            is_labelled=edit in suffixes.counts,
            labels=log1p(suffixes.counts[edit]) / 2,
            families=log1p(self._labels.family_edits[edit]) / 2,
            labels_with_removal=log1p(suffixes.removals[removed]) / 3,
            labels_with_addition=log1p(suffixes.additions[added]) / 3,
            precision=suffixes.precision(edit),
            share_giving_a_word=2 * share,
            words_giving_a_word=log_pairs / 3,
            words_that_fit=log1p(self._vocabulary.ending_with(removed)) / 4,
            removed_length=min(len(removed), 8) / 3,
            added_length=min(len(added), 5) / 2,
            removes_nothing=removed == "",
            adds_nothing=added == "",
        )

    def _log_family_size(self, stem: str) -> float:
        return log1p(len(self._morphology.families.get(stem, ())))


def _sparse_of_lemma(ending: str, affix: str | None, edits: tuple[Edit, ...]) -> Features:
    """Its last letters, the edits that lead to it from words of the corpus, and its affix."""
    names = [f"ends {letters}" for letters in endings(ending, 3)]
    names += [f"form {removed}>{added}" for removed, added in edits]
    return dict.fromkeys(names if affix is None else [*names, f"affix {affix}"], 1.0)


def _sparse_of_relatives_lemma() -> Features:
    return {RELATIVES_LEMMA: 1.0}


def _sparse_of_suffix_edit(letter_before: str, edit: Edit) -> Features:
    """For parties → party: "off ies", "on y", "change ies>y" and "joint t|ies>y"."""
    removed, added = edit
    both = f"{removed}>{added}"
    names = f"off {removed}", f"on {added}", f"change {both}", f"joint {letter_before}|{both}"
    return dict.fromkeys(names, 1.0)


def _sparse_of_prefix_edit(edit: Edit, first_letters: str) -> Features:
    """For menulis → tulis: "front men>t" and "front men>t me"."""
    name = f"front {edit[0]}>{edit[1]}"
    return {name: 1.0, f"{name} {first_letters}": 1.0}
