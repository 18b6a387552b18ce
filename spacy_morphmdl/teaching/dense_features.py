"""The names and meanings of the network's inputs, in order. `features.py` computes them.

They mean the same in any language, so that one network can be fitted across languages. Counts are
taken as logs, and each input is scaled to about 1. The examples are for the word parties and its
candidate lemma party, whose suffix edit is (ies, y).

A saved lemmatizer's answers depend on each feature and on their order.
"""

from typing import NamedTuple


class LabelFeatures(NamedTuple):
    """Of the labels and the corpus as a whole, so the same for every word."""

    number: float  # Of labelled words.
    corpus_size: float  # In distinct words.
    share_of_lemmas_in_corpus: float
    share_with_suffix_unedited: float
    share_with_prefix_unedited: float


class WordFeatures(NamedTuple):
    """Of the word: parties."""

    commonness: float  # As in `Vocabulary`.
    length: float
    is_all_letters: float
    has_affix: float  # The morphology cuts one off, on the side that inflects more.
    has_opposite_affix: float
    family_size: float
    context_length: float  # Of the longest ending that it shares with a labelled word.
    unedited_chance: float  # That neither end is edited.
    lemma_log_ratio: float  # How much likelier a lemma is to end so than any word is.
    labels_with_affix: float  # How many labelled words have its learned affix.
    has_labelled_relative: float


class LemmaFeatures(NamedTuple):
    """Of the candidate: party."""

    is_in_corpus: float
    is_in_corpus_with_other_accents: float
    commonness: float
    times_labelled: float  # How many labelled words have it as their lemma.
    has_other_lemma: float  # It is a labelled word itself, and not its own lemma.
    length: float
    words_with_it_as_stem: float
    family_size: float
    morph_count: float
    has_affix: float
    share_unedited_with_affix: float  # Of the labelled words that have its learned affix.
    forms_tried: float  # How many edits were inverted to look for its forms in the corpus.
    start_log_ratio: float  # How much likelier a lemma is to begin with pa than any word is.


class EndingFeatures(NamedTuple):
    """Of the candidate's last letters. A number says how many: y, ty, rty, arty."""

    lemma_log_ratio_1: float
    lemma_log_ratio_4: float
    lemmas_1: float  # How many labelled lemmas end so.
    lemmas_2: float
    lemmas_3: float
    lemmas_4: float
    words_2: float  # How many words of the corpus end so.
    words_3: float
    words_4: float
    unedited_chance: float  # That a word which ends so keeps its suffix.


class EditFeatures(NamedTuple):
    """Of the suffix edit, whatever word it applies to: (ies, y)."""

    is_empty: float
    is_labelled: float
    labels: float  # How many labels show it.
    families: float  # How many labelled words' families have it as a family edit.
    labels_with_removal: float  # How many labels remove ies.
    labels_with_addition: float  # How many add y.
    precision: float  # How often it is right, among the labelled words that it fits.
    share_giving_a_word: float  # Of the corpus's words in ies, those with a partner in y.
    words_giving_a_word: float  # The number of those.
    words_that_fit: float  # How many words of the corpus end in ies.
    removed_length: float
    added_length: float
    removes_nothing: float
    adds_nothing: float


class WordLemmaFeatures(NamedTuple):
    """Of the word and the candidate together."""

    # How the labels' edits lead from one to the other.
    rough_score: float  # From `candidates_of`.
    has_best_rough_score: float
    differs: float
    suffix_edit_chance: float
    suffix_edit_log_chance: float
    edit_share_by_affix: float  # Among the labelled words that have the word's learned affix.
    edit_share_by_lemma_ending: float  # Among the labels whose lemma ends in ty.
    edits_prefix: float
    prefix_edit_log_chance: float
    prefix_edit_labels: float
    # What the edits keep of the word: part.
    prefix_removed_length: float
    prefix_added_length: float
    kept_length: float
    kept_share: float
    moves_accent: float
    moves_accent_as_labels_do: float  # The same, weighted by the share of labels that move one.
    is_first_part: float  # It is what stands before the word's apostrophe or hyphen.
    # How the morphology relates the two.
    is_family_head: float
    has_same_stem: float
    is_stem: float
    share_of_labelled_relatives: float  # Those of the word's that have this lemma.
    edit_at_morph_boundary: float
    edit_at_stem_end: float
    edit_inside_stem: float
    # What else in the corpus supports the candidate.
    log_count_ratio: float  # Its count over the word's.
    other_forms: float  # How many other words a common edit takes to it, such as partying.
    other_forms_total_precision: float  # Of those edits.
    other_forms_best_precision: float
    words_with_kept_start: float  # How many words begin with part.
    surprisal_at_edit: float  # Of the next letter, i, among those words.


_GROUPS = {
    "labels": LabelFeatures._fields,
    "word": WordFeatures._fields,
    "lemma": LemmaFeatures._fields,
    "ending": EndingFeatures._fields,
    "edit": EditFeatures._fields,
    "pair": WordLemmaFeatures._fields,
}
# What the weights call them, as in "word: family size".
FEATURE_NAMES = [
    f"{group}: {field.replace('_', ' ')}" for group, fields in _GROUPS.items() for field in fields
]
