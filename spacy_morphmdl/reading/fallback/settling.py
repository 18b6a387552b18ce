"""The segmentation that a word ends up with, from a learner's, a guesser's or the user's."""

from collections.abc import Mapping

from ...errors import MorphError
from ...lexicon.analysis import Segmentation, Side, base_of
from ...words.forms import cuts_of, is_accent, split_at


class _Settled(dict[str, Segmentation]):
    """Segmentations that were checked, so that `dataclasses.replace` need not check them again."""

    side: Side


def settle_all(given: Mapping[str, Segmentation], side: Side) -> Mapping[str, Segmentation]:
    if isinstance(given, _Settled) and given.side == side:
        return given
    settled = _Settled()
    settled.side = side
    # In the saved order, so that a model guesses alike before and after it is saved.
    for word in sorted(given):
        parts = given[word]
        if not isinstance(parts, tuple | list):
            raise MorphError(
                f"{word!r} cannot be mapped to {parts!r}. Give a Segmentation, as in "
                'Segmentation("walk", "ed").'
            )
        settled[word] = settle(word, Segmentation(*parts), side)
    return settled


def settle(word: str, parts: Segmentation, side: Side) -> Segmentation:
    """Check a segmentation, fill in its morphs, and keep each accent with its letter.

    Only a word model can read an `opposite` affix, so here it stays in the base.
    """
    stem, affix = parts.stem, parts.affix
    # The default learner's affixes may be spelled otherwise than its words, or begin in a syllable.
    if parts.morphs and not word.isascii() and base_of(word, affix, side) == word:
        affix = ""
    base = base_of(word, affix, side)
    if not stem or not base or len(base) + len(affix) != len(word):
        raise MorphError(
            f"{word!r} cannot have the stem {stem!r} and the {side} {affix!r}. "
            f"Give a stem, and a {side} that is a proper part of the word or empty."
        )
    first, second = (base, affix) if side == "suffix" else (affix, base)
    morphs = tuple(parts.morphs) or ((first, second) if affix else (word,))
    if "".join(morphs) != word or "" in morphs:
        raise MorphError(f"The morphs {morphs!r} must be non-empty and join to {word!r}.")
    if word.isascii():
        return Segmentation(stem, affix, morphs)
    if affix and is_accent(second[0]):
        stem, affix = word, ""
    if any(is_accent(morph[0]) for morph in morphs):
        morphs = split_at(word, [cut for cut in cuts_of(morphs) if not is_accent(word[cut])])
    return Segmentation(stem, affix, morphs)


def override(word: str, stem: str, learned: Segmentation | None, side: Side) -> Segmentation:
    """Keep the learned affix where it has the user's stem, else take what that stem leaves."""
    if stem == word:
        return Segmentation(word, "", (word,))
    if learned and learned.stem == stem:
        return learned
    rest = word.removeprefix(stem) if side == "suffix" else word.removesuffix(stem)
    if rest != word:
        return settle(word, Segmentation(stem, rest), side)
    return learned._replace(stem=stem) if learned else settle(word, Segmentation(stem), side)
