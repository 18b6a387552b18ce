"""The stems of a Morphology, without the rest of each analysis and many words at a time."""

from collections.abc import Sequence

from ..morphology.model import Morphology
from ..reading.batch_code import BatchCode
from ..reading.code_reader import CodeReader
from ..reading.word_model import WordModel
from ..words.forms import fold, is_word
from ..words.spelling import composed


class StemReader:
    """Gives `morphology.analyze(form).stem`. `learned` holds it for the training words."""

    def __init__(self, morphology: Morphology) -> None:
        self.morphology, lang = morphology, morphology.lang
        # A user's learner may list what no token is folded to.
        words = [w for w in morphology.segmentations if is_word(w) and fold(w, lang) == w]
        if morphology.overrides:
            self.learned = {word: morphology.segment(word).stem for word in words}
        else:
            self.learned = {word: morphology.segmentations[word].stem for word in words}
        self._new = _NewWords(morphology, morphology.word_model) if morphology.word_model else None

    def stems(self, forms: Sequence[str]) -> list[str]:
        lang, learned = self.morphology.lang, self.learned
        words = [fold(form, lang) for form in forms]
        new = [word for word in words if word not in learned and is_word(word)]
        guessed = self._new.stems(new) if self._new and new else {}
        return [
            guessed.get(word) or learned.get(word) or self.morphology.analyze(form).stem
            for form, word in zip(forms, words)
        ]


class _NewWords:
    """Hands the batch code those words that the guesser would hand its own."""

    def __init__(self, morphology: Morphology, model: WordModel) -> None:
        self.batch, self.spelling = BatchCode(model.code), model.spelling
        self.guesser = CodeReader(
            model, morphology.segmentations, morphology.counts, morphology.side
        )
        # The first word builds the table of variants: once here, not in every forked worker.
        self.guesser.twin("")
        self.left_out = {"", *map(self.spelling.letters, morphology.overrides)}

    def stems(self, words: Sequence[str]) -> dict[str, str]:
        """Leaves out the variants of overrides, and words of optional marks alone."""
        stems, plain, twin = {}, {}, self.guesser.twin
        # Respelled as one text, which is quicker.
        for word, letters in zip(words, self.spelling.letters("\n".join([*words, ""])).split("\n")):
            if letters in self.left_out:
                continue
            if "'" in letters or twin(letters):
                stems[word] = composed(self.guesser.read(letters).stem)
            else:
                plain[word] = letters
        stems.update(zip(plain, map(composed, self.batch.read_stems([*plain.values()]))))
        return stems
