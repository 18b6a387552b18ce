"""The lemmas that a word might have, and the evidence for each.

From the label talossa → talo, the word autossa gets the candidate auto by the change (ssa, "").
The evidence is that a label showed this change, that auto is a common word of autossa's family,
that other forms of it occur, and that it ends as labelled lemmas do.

A labelled word is described as if its own label were missing, so that the weights learn how far to
trust the other labels. A saved model's answers depend on every feature here.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from heapq import nlargest
from math import exp, log, log1p
from unicodedata import normalize

from ...words.forms import is_word
from .basics import Fact, Features, Morphology, head_of, sample_of
from .precedents import Precedents
from .rewrites import UNCHANGED, Change, accents_differ, bare, letters, rewrite

# How many of a family's commonest words are candidates, and how many words that the corpus lacks.
RELATIVES, INVENTED = 3, 3
# A word that the corpus lacks needs this chance from the labels that end like the word.
LEAST_CHANCE = 0.006
# A change that no label suggests must lead to a word from this share, and this number, of the
# words that it fits.
LEAST_SHARE, LEAST_PAIRS = 0.3, 3
SAMPLE = 40
# A word with no affix has no rival if the labels give it this chance to stay. It halves the work.
SURE = 0.85
# Fewer letters than this are often a word by chance.
SHORT = 4

_CONNECTOR = re.compile("['-]")
_ROLES = (
    "head",
    "family",
    "short stranger",
    "as learned",
    "relative's lemma",
    "labelled lemma",
    "labelled form",
    "first part",
    "accents differ",
)


class Candidates:
    """`labels` maps folded words to their folded lemmas."""

    def __init__(self, morphology: Morphology, labels: Mapping[str, str]) -> None:
        self._morphology, self._labels = morphology, labels
        self._lemmas = Counter(labels.values())
        self._stems = {w: stem for stem, family in morphology.families.items() for w in family}
        self._logs = {word: log1p(morphology.count(word)) for word in self._stems}
        self._spellings = defaultdict(list)
        for word in {**self._stems, **self._lemmas}:
            self._spellings[bare(word)].append(word)
        self._ends = sorted(word[::-1] for word in self._spellings)
        self._relatives = defaultdict(list)
        for word in labels:
            self._relatives[morphology.segment(word).stem].append(word)
        self._precedents = Precedents(labels, self._relatives, morphology.families)
        self._leaders = cache(self._find_leaders)
        self._share = cache(self._measure_share)

    def of(self, word: str) -> dict[str, list[Fact]]:
        """Each candidate lemma of a folded word, the word itself first, with the facts about it."""
        plain, parts, shown = bare(word), self._morphology.segment(word), self._precedents
        stem, labels, logs = parts.stem, self._labels, self._logs
        related = [labels[other] for other in self._relatives.get(stem, ()) if other != word]
        chance, is_affixed = shown.chances(word), bool(parts.affix or parts.opposite)
        fronts = list(shown.fronts_of(word))
        is_plain = word.isalpha() and not (is_affixed or related or fronts[1:])
        if is_plain and chance(UNCHANGED) >= SURE:
            return {word: []}
        leaders = self._leaders(stem) if stem in self._morphology.families else [word]
        # What stands before an apostrophe or a hyphen, or else the word.
        first = word if word.isalpha() else _CONNECTOR.split(word)[0]
        bases = [first, stem] if word.startswith(stem) and is_word(stem) else [first]
        rewritten = self._rewritten(word, stem, fronts, chance)
        lemmas = dict.fromkeys([word, *leaders, *related, *bases, *rewritten])
        if len(lemmas) == 1:
            return {word: []}
        own_log, own_lemma = logs.get(word, 0.0), labels.get(word)
        facts: dict[str, list[Fact]] = {}
        for lemma in lemmas:
            front, back = rewrite(plain, bare(lemma))
            seen, echoes = shown.support(back, word, stem)
            differs, occurs = lemma != word, lemma in logs
            kind = "same" if not differs else "seen" if seen else "new"
            kept = len(plain) - len(front[0]) - len(back[0])
            is_kin = lemma == stem or self._stems.get(lemma) == stem
            roles = (
                kind,
                lemma == leaders[0],
                differs and is_kin,
                differs and not is_kin and kept < SHORT,
                differs == is_affixed and (not differs or lemma in (stem, leaders[0])),
                lemma in related,
                self._lemmas.get(lemma, 0) > (lemma == own_lemma),
                differs and labels.get(lemma, lemma) != lemma,
                differs and lemma == first,
                accents_differ(word, lemma, front, kept),
            )
            commoner = round(logs[lemma] - own_log * differs) if occurs else None
            front_seen = 0 if front == UNCHANGED else shown.fronts(front, word)
            facts[lemma] = [
                (self._lemma_features, (lemma,)),
                (self._back_features, (back, seen, echoes, occurs)),
                (_front_features, (front, front_seen, occurs, plain[:2])),
                (_role_features, roles),
                (_size_features, (kind, commoner, kept, round(4 * log(chance(back))))),
            ]
        return facts

    def _find_leaders(self, stem: str) -> list[str]:
        family = self._morphology.families[stem]
        common = nlargest(RELATIVES, family, self._logs.__getitem__)
        return [head_of(family, self._morphology), *common]

    def _rewritten(
        self,
        word: str,
        stem: str,
        fronts: list[tuple[Change, float]],
        chance: Callable[[Change], float],
    ) -> Iterator[str]:
        """The real words that a change leads to, and the likeliest of the others."""
        plain, shown, own_lemma = bare(word), self._precedents, self._labels.get(word)
        spellings, invented = self._spellings, []
        for (off, on), trust in fronts:
            for end in range(len(off) + 1, len(plain) + 1):
                base, cut = on + plain[len(off) : end], plain[end:]
                if base in spellings and base[1:] and cut and self._is_common_ending(cut):
                    yield from filter(self._logs.__contains__, spellings[base])
                for back, ending in shown.backs.get(cut, ()):
                    real = base + back[1] in spellings and [
                        lemma
                        for lemma in spellings[base + back[1]]
                        if lemma in self._logs or self._lemmas[lemma] > (lemma == own_lemma)
                    ]
                    if real:
                        yield from real if shown.suggests(back, word, stem) else ()
                    elif end > 2 and (likely := trust * chance(back)) >= LEAST_CHANCE:
                        invented.append((likely, on, len(off), end, ending))
        for _, on, start, end, ending in nlargest(INVENTED, invented):
            if is_word(lemma := normalize("NFC", on + "".join(letters(word)[start:end]) + ending)):
                yield lemma

    def _is_common_ending(self, cut: str) -> bool:
        share, pairs = self._share((cut, ""))
        return share >= LEAST_SHARE and pairs >= LEAST_PAIRS

    def _measure_share(self, back: Change) -> tuple[float, float]:
        """Of the words that a change fits, the share and the number that it takes to a word."""
        off, on = back
        count, sample = sample_of(self._ends, off[::-1], SAMPLE)
        found = sum(word[len(off) :][::-1] + on in self._spellings for word in sample)
        # One of them may be the word that is asked about.
        share = max(found - 1, 0) / (len(sample) + 2)
        return share, share * count

    def _lemma_features(self, lemma: str) -> Features:
        plain, stem = bare(lemma), self._stems.get(lemma)
        forms = [back for back, form in self._precedents.forms_of(plain) if form in self._spellings]
        features = {
            f"ends {plain[-1:]}": 1.0,
            f"ends {plain[-2:]}": 1.0,
            f"ends {plain[-3:]}": 1.0,
            f"length {min(len(plain), 7)}": 1.0,
            f"accents {min(len(normalize('NFD', lemma)) - len(plain), 3)}": 1.0,
            "forms": log1p(len(forms)),
            f"forms {stem is not None}": log1p(len(forms)) / 2,
        }
        for off, on in forms:
            features[f"form {off}>{on}"] = 0.5
        if stem is not None:
            morphs = self._morphology.segment(lemma).morphs
            features["occurs"] = 1.0
            features["count"] = self._logs[lemma] / 4
            features["family size"] = log(len(self._morphology.families[stem])) / 2
            features["morphs"] = len(morphs) / 2
            features[f"last morph {morphs[-1] if morphs[1:] else ''}"] = 1.0
        if lemma in self._morphology.families:
            features["is stem"] = log1p(len(self._morphology.families[lemma])) / 2
        return features

    def _back_features(self, back: Change, seen: int, echoes: int, occurs: bool) -> Features:
        if back == UNCHANGED:
            return {f"end stays {occurs}": 1.0}
        off, on = back
        share, pairs = self._share(back)
        features = {
            "labels": log1p(seen) / 2,
            "echoes": log1p(echoes) / 2,
            "echoed": float(echoes > 0),
            "share": 2 * share,
            "pairs": log1p(pairs) / 3,
            f"letters off {min(len(off), 6)}": 1.0,
            f"letters on {min(len(on), 4)}": 1.0,
            f"off {off}": 1.0,
            f"on {on}": 1.0,
            f"joint {off[:1]}>{on}": 1.0,
            f"joint {off[:2]}>{on[:1]}": 1.0,
        }
        if seen:
            features[f"change {off}>{on}"] = features[f"change {off}>{on} {occurs}"] = 1.0
        return features


def _front_features(front: Change, seen: int, occurs: bool, start: str) -> Features:
    if front == UNCHANGED:
        return {f"start stays {start}": 1.0}
    off, on = front
    return {
        f"front {occurs}": 1.0,
        "front labels": log1p(seen) / 2,
        f"front {off}>{on}": 1.0,
        f"front {off}>{on} {start}": 1.0,
        f"front {off}>{on} {occurs}": 1.0,
    }


def _role_features(kind: str, *held: bool) -> Features:
    features = {kind: 1.0}
    for role, holds in zip(_ROLES, held, strict=True):
        if holds:
            features[role] = 1.0
            features[f"{role} {kind}"] = 0.5
    return features


def _size_features(kind: str, commoner: int | None, kept: int, quarter_nats: int) -> Features:
    """`commoner` is the log of the lemma's count: over the word's, where the two differ."""
    same = kind == "same"
    features = {
        f"kept {min(kept, 9 if same else 5)} {same}": 1.0,
        "log chance": quarter_nats / 12,
        "chance": 2 * exp(quarter_nats / 4),
    }
    if commoner is None:
        features[f"absent {kind}"] = 1.0
    elif same:
        features["own count"] = commoner / 4
    else:
        bounded = max(-4, min(commoner, 4))
        features["commoner"] = bounded / 3
        features[f"commoner {bounded // 2}"] = 1.0
    return features
