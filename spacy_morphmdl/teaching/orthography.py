"""Writing a folded lemma as the labels, the token and the raw text write it."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from ..lexicon.labels import LemmaLabel, without_compound_marks
from ..morphology.model import Morphology
from ..words.forms import clean, fold
from .capitals import capitalized, lower, unfolded
from .lemmatizer import majority_vote

# A corpus shows its capitals if this share of its words ever have one.
LEAST_CASED = 0.02
# If more than this share of the labelled lemmas have a capital, they cannot all be names, so the
# language capitalizes nouns, as German does. The share is taken of at least FEW_LABELS.
MOST_NAMES, FEW_LABELS = 0.25, 20

_INNER_APOSTROPHE = re.compile(r"(?<=\w)['’‘\u02bc](?=\w)")


class Usage(NamedTuple):
    """How often the raw text writes a word in lower case, and with a capital inside a sentence.

    usual: its commonest spelling there, or "" if the raw text does not tell.
    """

    lower: int
    capitals: int
    usual: str


def lemma_key(label: LemmaLabel, lang: str) -> str:
    """A labelled lemma as the folded word that the corpus would have."""
    return fold(without_compound_marks(label.word, label.lemma), lang)


def usual_spellings(morphology: Morphology) -> dict[str, dict[str, int]]:
    """The spellings of each folded word that has any other, commonest first."""
    spellings: dict[str, dict[str, int]] = defaultdict(dict)
    for written, count in sorted(morphology.spellings.items(), key=lambda x: x[::-1], reverse=True):
        spellings[fold(written, morphology.lang)][written] = count
    return dict(spellings)


class Orthography:
    """How the raw text and the labels write words.

    is_cased: whether the raw text shows capitals.
    has_capitals: whether the raw text or a labelled lemma does.
    """

    def __init__(self, morphology: Morphology, labels: Mapping[LemmaLabel, int]) -> None:
        self._morphology, self._lang = morphology, morphology.lang
        keyed = [(lemma_key(x, self._lang), x, count) for x, count in sorted(labels.items())]
        self._labelled = majority_vote((key, lower(x.lemma, self._lang), n) for key, x, n in keyed)
        self._labels_of: dict[str, list[LemmaLabel]] = defaultdict(list)
        for key, label, _ in keyed:
            self._labels_of[key].append(label)
        apostrophes = Counter(a for _, x, _ in keyed for a in _INNER_APOSTROPHE.findall(x.lemma))
        self._apostrophe = max(apostrophes, key=apostrophes.__getitem__, default="")
        self._spellings = usual_spellings(morphology)
        cased = sum(map(has_capital, morphology.spellings))
        self.is_cased = cased > LEAST_CASED * len(morphology.segmentations)
        capitals = sum(has_capital(label.lemma) for label in labels)
        self.has_capitals = self.is_cased or capitals > 0
        self.capitalizes_nouns = capitals > MOST_NAMES * max(len(labels), FEW_LABELS)

    def usage(self, word: str) -> Usage:
        if not (self.is_cased and (count := self._morphology.count(word))):
            return Usage(0, 0, "")
        spellings = self._spellings.get(word) or {word: count}
        total = sum(spellings.values())
        capitals = sum(n for written, n in spellings.items() if has_capital(written))
        return Usage(total - capitals, capitals, next(iter(spellings)) if total else "")

    def labelled_as(self, lemma: str, but: str) -> list[str]:
        """How the labels of other tokens than `but` write a folded lemma."""
        return [label.lemma for label in self._labels_of.get(lemma, ()) if label.word != but]

    def in_lower_case(self, lemma: str, token: str) -> str:
        """A folded lemma as a label, the token or the raw text spells it: gross is groß."""
        if lemma in self._labelled:
            return self._labelled[lemma]
        spellings = self._spellings.get(lemma)
        if spellings and (token.isupper() or not fold(token, self._lang).startswith(lemma)):
            # The token größer does not show that gross is written groß.
            token = next((x for x in spellings if x != x.upper()), token)
        if lemma.isascii() and token.isascii():
            return lemma
        return unfolded(lemma, lower(token, self._lang), self._lang)

    def with_capital(self, lemma: str, token: str) -> str:
        """A folded lemma written as a name: Paris, McDonald.

        MCDONALD does not show where the capitals belong, so for it the raw text is asked.
        """
        models = [*self.labelled_as(lemma, token)]
        if is_in_capitals(token):
            models += self._spellings.get(lemma, ())
            token = lower(token, self._lang)
        known = next(filter(has_capital, models), "")
        return known or capitalized(self.in_lower_case(lemma, token), token, self._lang)

    def with_apostrophes(self, lemma: str, text: str) -> str:
        """Folding makes every apostrophe plain. Give back the labels' kind, or else the token's."""
        if "'" not in lemma:
            return lemma
        kind = self._apostrophe or next(iter(_INNER_APOSTROPHE.findall(text)), "'")
        return _INNER_APOSTROPHE.sub(kind, lemma)


def has_capital(text: str) -> bool:
    return text != text.lower()


def is_in_capitals(text: str) -> bool:
    """Like NASA or WARNINGS, and unlike I."""
    return text.isupper() and len(clean(text)) > 1
