"""Prepares the words to learn from: each in one spelling, and without its clitics.

A clitic is what an apostrophe joins to a word, and that word is its host. With French l'école,
l'ecole and école, the later stages see one word, whose count is the sum of the three.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ....lexicon.analysis import Segmentation, Side, by_side
from ....reading.clitics import Clitics
from ....reading.joints import JOINING_MARKS, Joints
from ....reading.word_code import Reading, WordCode
from ....reading.word_model import segmentation
from ....words.spelling import Spelling, composed
from ..letter_table import read_letters
from ..settings import Settings
from ..sides import allowed_sides
from ..vocabulary import Vocabulary
from .clitics import find_clitics
from .variants import find_spelling


@dataclass(frozen=True)
class PreparedWords:
    """The words to learn from, and the way back from them to the corpus's words.

    letters: each of the corpus's words, respelled by `spelling`.
    with_clitics: for each of those that has clitics, its reading with the host as the stem.
    """

    words: Vocabulary
    spelling: Spelling
    clitics: Clitics
    letters: Mapping[str, str]
    with_clitics: Mapping[str, Reading]

    def word_ids(self) -> dict[str, int]:
        """For each of the corpus's words, the id of the word that is learned in its place."""
        ids = {text: index for index, text in enumerate(self.words.trie.words)}
        ids |= {text: ids[outer.stem] for text, outer in self.with_clitics.items()}
        return {word: ids[text] for word, text in self.letters.items()}

    def has_clitic(self, word: str) -> bool:
        return self.letters[word] in self.with_clitics

    def is_plain(self, word: str) -> bool:
        """Whether one of the corpus's words is learned as it stands."""
        return not self.has_clitic(word) and composed(self.letters[word]) == word

    def commonest_spellings(self, counts: Mapping[str, int]) -> list[str]:
        """For each learned word, the commonest of `counts` that spells it with no clitic, or ""."""
        spelled = {self.letters[word]: word for word in sorted(counts, key=counts.__getitem__)}
        return [spelled.get(text, "") for text in self.words.trie.words]

    def decisions(self) -> dict[str, tuple[str, str, float]]:
        """The host of each word with clitics, as a WordModel saves it for `explain`."""
        return {text: ("clitic", outer.stem, 0.0) for text, outer in self.with_clitics.items()}

    def segmentations(
        self,
        readings: Mapping[str, Reading],
        cuts: Mapping[str, Sequence[int]],
        code: WordCode,
        side: Side,
    ) -> dict[str, Segmentation]:
        """Segment the corpus's words, given the readings and the cuts of the learned words."""
        readings, cuts, joints = dict(readings), dict(cuts), Joints(JOINING_MARKS, code)

        def attach(text: str, outer: Reading) -> None:
            readings[text] = outer.around(readings[outer.stem])
            inner = (len(outer.prefix) + cut for cut in cuts[outer.stem])
            cuts[text] = sorted({*inner, *outer.edges(text)})

        def read_marks(text: str) -> None:
            """Read nato-a as nato with the suffix -a. If the corpus lacks nato, `code` reads it."""
            if outer := joints.split(text):
                read_marks(outer.stem)
                attach(text, outer)
                return
            old = readings.get(text) or code.read(text)
            new = readings[text] = joints.mended(text, old)
            cuts[text] = sorted({*cuts.get(text, ())} - {*old.edges(text)} | {*new.edges(text)})

        for text in [
            text for text, parts in readings.items() if joints.pattern.search(text + parts.stem)
        ]:
            read_marks(text)
        for text, outer in self.with_clitics.items():
            attach(text, outer)
        return {
            word: segmentation(word, readings[text], cuts[text], self.spelling, side)
            for word, text in self.letters.items()
        }

    def without_clitics(
        self, words: Mapping[str, Segmentation], side: Side
    ) -> dict[str, Segmentation]:
        """The segmentations with the affixes of their hosts alone: l'hommes has only -s."""
        found = dict(words)
        for word, text in self.letters.items():
            if outer := self.with_clitics.get(text):
                prefix, suffix = by_side(words[word].affix, words[word].opposite, side)
                prefix = prefix.removeprefix(composed(outer.prefix))
                suffix = suffix.removesuffix(composed(outer.suffix))
                affix, opposite = by_side(prefix, suffix, side)
                found[word] = words[word]._replace(affix=affix, opposite=opposite)
        return found


def prepare_words(counts: Mapping[str, int], settings: Settings) -> PreparedWords:
    own = read_letters(settings.letters)
    spelling = find_spelling(counts, settings.variants, settings.accents == "ignore", own)
    letters = {word: spelling.letters(word) for word in counts}
    plain: dict[str, int] = {}
    for text, count in zip(letters.values(), counts.values()):
        plain[text] = plain.get(text, 0) + count
    clitics = find_clitics(plain, allowed_sides(settings.side))
    with_clitics = {
        text: outer
        for text in plain
        if "'" in text and (outer := clitics.split(text, lambda host: plain.get(host, 0)))
    }
    for text, outer in with_clitics.items():
        plain[outer.stem] = plain.get(outer.stem, 0) + plain.pop(text)
    return PreparedWords(Vocabulary.of(plain), spelling, clitics, letters, with_clitics)
