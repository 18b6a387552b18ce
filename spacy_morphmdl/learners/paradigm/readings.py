"""Finds the prefix and the suffix that part a word from the stem at the root of its links."""

from difflib import SequenceMatcher

from ...reading.word_code import Reading


def reading(word: str, base: str, own_stem: str, root: str) -> Reading:
    """Read a word, whose cut gave `base` for `own_stem`, as a form of `root`.

    What `own_stem` shares with the root is the core, and the rest joins the affixes: menulis is
    men-ulis, from tulis. But letters that only stand for the root's last ones stay in the base
    while an ending follows: kitab-ı, from kitap.
    """
    start, end = own_stem.find(root), len(root)
    if start >= 0:
        end += start
    else:
        start, in_root, length = SequenceMatcher(None, own_stem, root, False).find_longest_match()
        if not length:
            return Reading("", root, word[len(base) :])
        end = start + length
        if len(base) < len(word) and len(own_stem) - end <= len(root) - in_root - length:
            end = len(own_stem)
    doubled = len(base) < len(word) and own_stem[end:] == root[-1]
    end = len(base) if end == len(own_stem) or doubled else min(end, len(base))
    return Reading(word[: min(start, end - 1)], root, word[end:])
