"""How a word differs from its lemma: an edit of its prefix, and an edit of its suffix.

Here a prefix or a suffix is any run of letters at that end, whether or not it is a morph.
"""

from rapidfuzz.distance import Prefix

from ..words.marks import without_accents

# The letters removed, and those added in their place: ("ies", "y") takes cities to city.
Edit = tuple[str, str]
NO_EDIT: Edit = ("", "")

# The prefix is edited only if that keeps at least this many more letters than leaving it would.
_LEAST_GAIN = 2


def edits_between(word: str, lemma: str) -> tuple[Edit, Edit]:
    """The prefix edit and the suffix edit that lead from a word to its lemma.

    An accent that has only moved is no part of an edit, so ανθρώπου → άνθρωποσ edits only (υ, σ).
    """
    prefix, suffix = edits_around_common_run(word, lemma)
    is_simple = prefix == NO_EDIT and not (suffix[0] and suffix[1][1:])
    if is_simple or (word + lemma).isascii():
        return prefix, suffix
    plain, plain_lemma = without_accents(word), without_accents(lemma)
    if (len(plain), len(plain_lemma)) != (len(word), len(lemma)):
        word, lemma = plain, plain_lemma
    plain_edits = edits_around_common_run(plain, plain_lemma)
    (start, new_start), (end, new_end) = (map(len, edit) for edit in plain_edits)
    # Ignoring the accents must keep at least two more letters.
    if start + end >= len(prefix[0] + suffix[0]) - 1:
        return prefix, suffix
    ends = word[len(word) - end :], lemma[len(lemma) - new_end :]
    return (word[:start], lemma[:new_start]), ends


def edits_around_common_run(word: str, lemma: str) -> tuple[Edit, Edit]:
    """The edits before and after the longest run of letters that two words share.

    menulisnya and tulis share ulis, and give (men, t) and (nya, nothing).
    """
    if word.startswith(lemma):
        return NO_EDIT, (word[len(lemma) :], "")
    shared = Prefix.similarity(word, lemma)
    start, size, at = None, shared + _LEAST_GAIN - 1, 0
    while at + size < len(word):
        if word[at : at + size + 1] in lemma:
            start, size = at, size + 1
        else:
            at += 1
    if start is None:
        return NO_EDIT, (word[shared:], lemma[shared:])
    there = lemma.index(word[start : start + size])
    return (word[:start], lemma[:there]), (word[start + size :], lemma[there + size :])


def moves_accent(word: str, lemma: str, prefix: Edit, suffix: Edit) -> bool:
    """Whether the letters that the two edits keep have other accents in the lemma."""
    return word[len(prefix[0]) : len(word) - len(suffix[0])] not in lemma


def reversed_edit(edit: Edit) -> Edit:
    """A prefix edit as the suffix edit of the reversed word: (men, t) is (nem, t)."""
    return edit[0][::-1], edit[1][::-1]
