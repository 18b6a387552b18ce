"""Whether a token with a capital is a name, an abbreviation or an ordinary word.

Walks may have the lemma walk, Walk or Walks. This lists such casings with their features, and the
lemmatizer's `case_weights` choose one. A token's place in the sentence is no feature, so that a
name has one lemma wherever it stands. A saved lemmatizer's answers depend on every feature here.
"""

from collections.abc import Iterator
from math import log, log1p
from typing import NamedTuple

from ..lexicon.weights import Features
from ..words.forms import fold
from ..words.spelling import decomposed
from .orthography import Orthography, Usage, has_capital, is_in_capitals
from .vocabulary import Vocabulary

# How many of a word's likeliest lemmas may be a name's, beside the word itself.
NAME_LEMMAS = 3
# Capitals may be an abbreviation up to this length, and with one letter more in a small family.
ABBREVIATION, SMALL_FAMILY = 3, 2
# Paris gets no lemma in lower case if the raw text has it over this many times for each paris.
# A token in capitals needs far less: US must occur more than once for this many of us.
DECISIVE_RATIO = 4
LEAST_LOG_CHANCE = -8.0
# The feature of a name that stays as it is, where an ordinary word would lose an ending.
LEFT_WHOLE = "capital left whole"
# The feature of a capitalized lemma that differs from its word.
CHANGED = "capital changed"
# The feature of one whose log chance is below this and below the word's own, as Ro for Roberts.
UNLIKELY, UNLIKELY_LOG_CHANCE = "capital unlikely", -5.0

# A word's candidate lemmas with their log chances, best first.
Ranking = dict[str, float]


class Casing(NamedTuple):
    """One lemma that a token might have, as it would be written."""

    written: str
    features: Features


class Truecaser:
    def __init__(self, vocabulary: Vocabulary, orthography: Orthography) -> None:
        self._vocabulary, self._orthography = vocabulary, orthography
        self._morphology = vocabulary.morphology

    def ordinary_spelling(self, token: str) -> str:
        """The raw text's usual spelling for a token in capitals that is no abbreviation there."""
        if not is_in_capitals(token):
            return token
        usage = self._orthography.usage(fold(token, self._morphology.lang))
        is_abbreviation = len(token) <= ABBREVIATION and self._morphology.spellings.get(token)
        return token if is_abbreviation else usage.usual or token

    def casings(self, token: str, ranking: Ranking, is_labelled: bool) -> list[Casing]:
        """`is_labelled`: whether a label gave the one lemma in `ranking`."""
        writer, word = self._orthography, fold(token, self._morphology.lang)
        usage, best = writer.usage(word), next(iter(ranking))
        of_token, found = self._token_features(token, word, usage, is_labelled), []
        for case, lemma in self._cases(token, word, [*ranking], is_labelled):
            if case == "lower" or not writer.has_capitals:
                # Where neither the raw text nor a label has a capital, no lemma gets one.
                written = writer.in_lower_case(lemma, token)
            else:
                written = token if case == "upper" else writer.with_capital(lemma, token)
            log_chance = max(ranking.get(lemma, LEAST_LOG_CHANCE), LEAST_LOG_CHANCE)
            features = {"lower log chance": log_chance / 2}
            if case != "lower":
                of_lemma = self._lemma_features(lemma, token, word, log_chance)
                features = {f"{case} {name}": x for name, x in (of_token | of_lemma).items()}
            # An apostrophe shows where a name ends, so what follows it may go: Mahmut'un.
            if case == "capital" and lemma == word != best != word.partition("'")[0]:
                features[LEFT_WHOLE] = 1.0
            own_chance = max(ranking.get(word, LEAST_LOG_CHANCE), LEAST_LOG_CHANCE)
            if case == "capital" and log_chance < min(own_chance, UNLIKELY_LOG_CHANCE):
                features[UNLIKELY] = 1.0
            found.append(Casing(written, features))
        return found

    def _cases(
        self, token: str, word: str, lemmas: list[str], is_labelled: bool
    ) -> Iterator[tuple[str, str]]:
        """The lemmas that a token may have, each as "lower", "capital" or "upper"."""
        writer, best = self._orthography, lemmas[0]
        usage, as_token = writer.usage(word), self._morphology.spellings.get(token, 0)
        if is_in_capitals(token):
            keeps_capital = as_token > 1 + usage.lower / DECISIVE_RATIO
        else:
            keeps_capital = usage.capitals > 1 + usage.lower * DECISIVE_RATIO
        if not keeps_capital:
            yield "lower", best
        # Whether the token may be a name or an abbreviation that is its own lemma.
        may_stay = not is_labelled or len(token) == 1 or usage.capitals > usage.lower
        labelled = writer.labelled_as(best, token)
        is_known_name = writer.usage(best).capitals or any(map(has_capital, labelled))
        if is_in_capitals(token):
            if is_known_name or writer.capitalizes_nouns:
                yield "capital", best
            if as_token or (may_stay and self._may_abbreviate(word, best)):
                yield "upper", word
        elif may_stay or is_known_name or usage.capitals:
            for lemma in dict.fromkeys([*lemmas[:NAME_LEMMAS], *[word] * may_stay]):
                # Elina is no form of a word that is only ever written eli.
                other = writer.usage(lemma)
                if lemma == word or other.capitals or not other.lower:
                    yield "capital", lemma

    def _may_abbreviate(self, word: str, best: str) -> bool:
        """Whether a word in capitals is short, or unknown and its own `best` lemma: EU, UNHCR."""
        morphology = self._morphology
        if len(word) <= ABBREVIATION or (best == word and not morphology.count(word)):
            return True
        family = morphology.families.get(morphology.segment(word).stem, ())
        return len(word) == ABBREVIATION + 1 and len(family) <= SMALL_FAMILY

    def _token_features(self, token: str, word: str, usage: Usage, is_labelled: bool) -> Features:
        morphology, inner = self._morphology, has_capital(token[1:])
        shape = "letter" if len(token) == 1 else "upper" if token.isupper() else f"inner {inner}"
        # The raw text shows this word's case ("told"), only other words' ("untold"), or none.
        # Frequency and length matter less where it is told, so each state has its own weights.
        told = "told" if usage.usual else "untold" if self._orthography.is_cased else "uncased"
        parts = morphology.segment(word)
        return {
            "": 1.0,
            shape: 1.0,
            told: 1.0,
            f"{told} labelled": is_labelled,
            f"{told} occurs": word in morphology.segmentations,
            f"{told} commonness": self._vocabulary.commonness.get(decomposed(word), 0) / 3,
            f"{told} family": log1p(len(morphology.families.get(parts.stem, ()))) / 2,
            f"{told} length": log(len(word)) - 2,
            "letters only": word.isalpha(),
            "usage": _capital_log_odds(usage),
            "never small": usage.capitals > 0 == usage.lower,
            "never capital": usage.lower > 0 == usage.capitals,
            "as usual": usage.usual == token,
            f"ends {word[-2:]}": 0.5,
            f"ends {word[-3:]}": 0.5,
        }

    def _lemma_features(self, lemma: str, token: str, word: str, log_chance: float) -> Features:
        others = self._orthography.labelled_as(lemma, token)
        case = "capital" if 2 * sum(map(has_capital, others)) > len(others) else "lower"
        kind = "same" if lemma == word else "changed"
        features = {
            kind: 1.0,
            f"{kind} log chance": log_chance / 2,
            f"{kind} labelled {case}": float(bool(others)),
        }
        if lemma != word:
            commonness = self._vocabulary.commonness.get(decomposed(lemma))
            usage = self._orthography.usage(lemma)
            features |= {
                "lemma occurs": commonness is not None,
                "lemma commonness": (commonness or 0) / 3,
                "lemma usage": _capital_log_odds(usage),
                "lemma short": len(lemma) <= ABBREVIATION,
                "lemma is start": word.startswith(lemma),
                "lemma is first part": word[len(lemma) :][:1] in ("'", "-"),
                f"off {word.removeprefix(lemma)[-4:]}": 1.0,
            }
        return features


def _capital_log_odds(usage: Usage) -> float:
    """Half the log odds that the raw text gives a word a capital, held between -2 and 2."""
    return max(-2.0, min(log((usage.capitals + 0.5) / (usage.lower + 0.5)) / 2, 2.0))
