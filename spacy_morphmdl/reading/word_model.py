"""All that a model saves, beside its words, to read any other word and to explain itself."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..legacy.upgrades import upgraded_word_model
from ..lexicon.analysis import Segmentation, Side, by_side
from ..words.spelling import Spelling, composed
from .clitics import Clitics
from .joints import JOINING_MARKS
from .word_code import AffixCode, Reading, WordCode


@dataclass(frozen=True)
class WordModel:
    """Texts are in the `letters` of `spelling`.

    decisions: the search's choice for a training word: the step, the stem, and the bits saved, as
        in "walked": ("cut", "walk", 9.5).
    links: for a training word, the next word on the way to its family's stem, the odds of that
        pair in bits, and any other reason for the link, as in "went": ("go", 0.0, "answer").
    best_pairs: for a training word with no link, its likeliest pair: the other word, the odds in
        bits, and since format 4 whether an answer barred it. It is saved as "verdicts".
    moved: the judge's own odds for either, where answers moved them much.
    usual_affix: the chance that an affix needs, to come off a number or beside a user's stem.
    separators: the marks, besides those that words hold, that may stand before a suffix.
    chained: whether a training word keeps its suffix when a new word adds a further one.
    join_threshold: the mean chance of their pairs that two families needed in training to join.
    joining_marks: the marks in words that may stand before a suffix, and never end a stem.
    usual_suffix: the chance that a suffix needs to come off a name with digits (MP3s), or as one
        letter off a number (1960s). With 0, any known suffix comes off a number, and none off MP3.
    attested_peers: whether `explain` prints the best attested peers, and not the commonest.
    host_overrides: whether an override holds where its word hosts a clitic or a joined suffix, as
        news does in news's and nato in nato-a.
    """

    spelling: Spelling
    clitics: Clitics
    code: WordCode
    decisions: Mapping[str, tuple[str, str, float]]
    join_threshold: float
    links: Mapping[str, tuple[str, float, str]] = field(default_factory=dict)
    best_pairs: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    moved: Mapping[str, float] = field(default_factory=dict)
    usual_affix: float = 0.01
    separators: str = ":"
    chained: bool = True
    joining_marks: str = JOINING_MARKS
    usual_suffix: float = 0.03
    attested_peers: bool = True
    host_overrides: bool = True

    def to_data(self) -> dict[str, Any]:
        sides = {"prefixes": vars(self.code.prefixes), "suffixes": vars(self.code.suffixes)}
        return {
            "variants": self.spelling.variants,
            "plain_non_words": self.spelling.non_words,
            "clitics": vars(self.clitics),
            "code": vars(self.code) | sides,
            "decisions": self.decisions,
            "links": self.links,
            "verdicts": self.best_pairs,
            "moved": self.moved,
            "usual_affix": self.usual_affix,
            "separators": self.separators,
            "chained": self.chained,
            "join_threshold": self.join_threshold,
            "joining_marks": self.joining_marks,
            "usual_suffix": self.usual_suffix,
            "attested_peers": self.attested_peers,
            "host_overrides": self.host_overrides,
        }

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> "WordModel":
        data = upgraded_word_model(data)
        sides = {side: AffixCode(**data["code"][side]) for side in ("prefixes", "suffixes")}
        return cls(
            Spelling(data["variants"], data["plain_non_words"]),
            Clitics(**data["clitics"]),
            WordCode(**data["code"] | sides),
            data["decisions"],
            data["join_threshold"],
            data["links"],
            data["verdicts"],
            data["moved"],
            data["usual_affix"],
            data["separators"],
            data["chained"],
            data["joining_marks"],
            data["usual_suffix"],
            data["attested_peers"],
            data["host_overrides"],
        )


def segmentation(
    word: str, parts: Reading, cuts: Sequence[int], spelling: Spelling, side: Side
) -> Segmentation:
    """A folded word's segmentation, from the reading and the cuts of its letters."""
    prefix, stem, suffix = parts if "".join(parts).isascii() else map(composed, parts)
    affix, opposite = by_side(prefix, suffix, side)
    return Segmentation(stem, affix, spelling.split(word, cuts), opposite)
