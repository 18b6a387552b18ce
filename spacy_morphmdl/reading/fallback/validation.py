"""Checks and completes a segmentation that a learner, a guesser or the user gave."""

from collections.abc import Mapping

from ...errors import MorphError
from ...lexicon.analysis import Segmentation, Side, base_of
from ...words.forms import cuts_of, is_accent, split_at
from ...words.spelling import skeleton


class _Validated(dict[str, Segmentation]):
    """Segmentations that were checked, so that `dataclasses.replace` need not check them again."""

    side: Side


def all_validated(given: Mapping[str, Segmentation], side: Side) -> Mapping[str, Segmentation]:
    if isinstance(given, _Validated) and given.side == side:
        return given
    checked = _Validated()
    checked.side = side
    # In the saved order, so that a model guesses alike before and after it is saved.
    for word in sorted(given):
        parts = given[word]
        if not isinstance(parts, tuple | list):
            raise MorphError(
                f"{word!r} cannot be mapped to {parts!r}. Give a Segmentation, as in "
                'Segmentation("walk", "ed").'
            )
        checked[word] = validated(word, Segmentation(*parts), side)
    return checked


def validated(word: str, parts: Segmentation, side: Side) -> Segmentation:
    """Check a segmentation, fill in its morphs, and keep each accent in the morph of its letter.

    Only a word model can read an `opposite` affix, so here it stays in the base.
    """
    stem, affix = parts.stem, parts.affix
    written = written_affix(word, affix, side)
    if not stem or written is None:
        raise MorphError(
            f"{word!r} cannot have the stem {stem!r} and the {side} {affix!r}. "
            f"Give a stem, and a {side} that is a proper part of the word or empty."
        )
    base = base_of(word, written, side)
    pieces = (base, written) if side == "suffix" else (written, base)
    morphs = tuple(parts.morphs) or (pieces if written else (word,))
    if "".join(morphs) != word or "" in morphs:
        raise MorphError(f"The morphs {morphs!r} must be non-empty and join to {word!r}.")
    if not word.isascii() and any(is_accent(morph[0]) for morph in morphs):
        morphs = split_at(word, [cut for cut in cuts_of(morphs) if not is_accent(word[cut])])
    return Segmentation(stem, affix, morphs)


def written_affix(word: str, affix: str, side: Side) -> str | None:
    """The whole characters at the word's edge that show an affix, or None if it is not there.

    The default learner's affix is in plain spelling, and may begin inside a character: ет is
    written ёт in даёт, and ᆻ다 is 다 in 했다.
    """
    if len(base_of(word, affix, side)) + len(affix) == len(word) > len(affix):
        if not _parts_an_accent(word, affix, side):
            return affix
    elif word.isascii() or base_of(skeleton(word), skeleton(affix), side) in ("", skeleton(word)):
        return None
    cuts = [cut for cut in range(1, len(word)) if not is_accent(word[cut])]
    edges = [word[cut:] if side == "suffix" else word[:cut] for cut in cuts]
    return max((e for e in edges if len(skeleton(e)) <= len(skeleton(affix))), key=len, default="")


def whole_at_accent(word: str, parts: Segmentation, side: Side) -> Segmentation:
    """Leave a word whole if its affix would part a letter from its accent."""
    if _parts_an_accent(word, parts.affix, side):
        return parts._replace(stem=word, affix="")
    return parts


def _parts_an_accent(word: str, affix: str, side: Side) -> bool:
    return bool(affix) and is_accent(word[-len(affix) if side == "suffix" else len(affix)])


def override(word: str, stem: str, learned: Segmentation | None, side: Side) -> Segmentation:
    """Keep the learned affix where it has the user's stem, else take what that stem leaves."""
    if stem == word:
        return Segmentation(word, "", (word,))
    if learned and learned.stem == stem:
        return learned
    rest = word.removeprefix(stem) if side == "suffix" else word.removesuffix(stem)
    if rest != word:
        return validated(word, whole_at_accent(word, Segmentation(stem, rest), side), side)
    return learned._replace(stem=stem) if learned else validated(word, Segmentation(stem), side)
