"""What a speaker said about which words are forms of one word."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

# Two folded words, in sorted order.
Pair = tuple[str, str]

SAME, APART = "same", "apart"


@dataclass(frozen=True)
class Answers:
    """pairs: whether two words are the same, or else apart.
    lemmas: each labelled word's lemma, both folded. Words are the same if their lemmas are.
    """

    pairs: Mapping[Pair, bool] = field(default_factory=dict)
    lemmas: Mapping[str, str] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.pairs or self.lemmas)

    def __or__(self, newer: "Answers") -> "Answers":
        return Answers({**self.pairs, **newer.pairs}, {**self.lemmas, **newer.lemmas})

    def since(self, older: "Answers") -> "Answers":
        """Those that `older` lacks, or has otherwise."""
        pairs = {pair: x for pair, x in self.pairs.items() if older.pairs.get(pair) != x}
        return Answers(pairs, {w: x for w, x in self.lemmas.items() if older.lemmas.get(w) != x})

    def to_data(self) -> list[Any]:
        pairs = [(*pair, is_same) for pair, is_same in sorted(self.pairs.items())]
        return [pairs, sorted(self.lemmas.items())]

    @classmethod
    def from_data(cls, data: Iterable[Any]) -> "Answers":
        pairs, lemmas = data
        return cls({(one, other): is_same for one, other, is_same in pairs}, dict(lemmas))


def pair_of(one: str, other: str) -> Pair:
    return (one, other) if one < other else (other, one)


def answer_name(is_same: bool) -> str:
    return SAME if is_same else APART


def same_groups(pairs: Mapping[Pair, bool]) -> dict[str, list[str]]:
    """For each answered word, all that a chain of `same` answers joins to it, itself included."""
    groups = {word: [word] for pair in pairs for word in pair}
    for (one, other), is_same in pairs.items():
        small, large = sorted((groups[one], groups[other]), key=len)
        if is_same and small is not large:
            large += small
            groups.update(dict.fromkeys(small, large))
    return groups
