"""Makes the answers hold for words that are learned as another word, and so have no family to move.

Russian всё is learned as its variant все, won't as won, and nato-a as nato. An answer that goes
against this moves such a word alone.
"""

from collections.abc import Mapping, Sequence

from ....lexicon.analysis import Segmentation
from ....lexicon.answers import Answers, same_groups
from ..prepare import PreparedWords


def move_single_words(
    found: Mapping[str, Segmentation], answers: Answers, prepared: PreparedWords
) -> dict[str, Segmentation]:
    """The new segmentations of the words that must move."""
    moved: dict[str, Segmentation] = {}

    def stem_of(word: str) -> str:
        return moved.get(word, found[word]).stem

    def give(stem: str, words: Sequence[str]) -> None:
        for word in words:
            if stem_of(word) != stem:
                whole = Segmentation(stem, "", (word,))
                moved[word] = whole if word == stem else found[word]._replace(stem=stem)

    def independence(word: str) -> tuple[bool, bool, int, str]:
        """Sorts first the words that are likeliest to have a family of their own."""
        return prepared.has_clitic(word), not prepared.is_plain(word), len(word), word

    lemmas = {**{lemma: lemma for lemma in answers.lemmas.values()}, **answers.lemmas}
    first_with: dict[str, str] = {}
    for word in sorted(lemmas.keys() & found.keys(), key=independence):
        first = first_with.setdefault(lemmas[word], word)
        if prepared.has_clitic(word):
            give(stem_of(first), [word])

    groups = same_groups(answers.pairs)
    for word in sorted(groups, key=independence):
        give(stem_of(word), groups[word])
    for pair, is_same in sorted(answers.pairs.items()):
        if not is_same and (stem := stem_of(pair[0])) == stem_of(pair[1]):
            # One of the two becomes the stem of all that are the same as it.
            mover = max(pair, key=lambda word: (stem not in groups[word], independence(word)))
            give(mover, groups[mover])
    return moved
