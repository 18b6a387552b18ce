"""The stems of a Morphology, without the rest of each analysis and many words at a time."""

from collections.abc import Sequence

from ..morphology.model import Morphology
from ..words.forms import fold, is_word


class StemReader:
    """Gives `morphology.analyze(form).stem`.

    `learned` holds it for the training words, with their accents and without.
    """

    def __init__(self, morphology: Morphology) -> None:
        self.morphology, lang = morphology, morphology.lang
        known = {word: word for word in morphology.segmentations}
        known |= {spelling: word for spelling, (word, _) in morphology.accentless.items()}
        # A user's learner may list what no token is folded to.
        words = [w for w in known if is_word(w) and fold(w, lang) == w]
        if morphology.overrides:
            self.learned = {word: morphology.segment(word).stem for word in words}
        else:
            self.learned = {word: morphology.segmentations[known[word]].stem for word in words}
        self._overridden = {*map(morphology.reader.spelling.letters, morphology.overrides)}
        # The first word builds the reader's tables: once here, not in every forked worker.
        morphology.reader.quick_stems(["word"], ())

    def stems(self, forms: Sequence[str]) -> list[str]:
        lang, learned = self.morphology.lang, self.learned
        words = [fold(form, lang) for form in forms]
        new = [word for word in words if word not in learned and is_word(word)]
        guessed = self.morphology.reader.quick_stems(new, self._overridden) if new else {}
        return [
            guessed.get(word) or learned.get(word) or self.morphology.analyze(form).stem
            for form, word in zip(forms, words)
        ]
