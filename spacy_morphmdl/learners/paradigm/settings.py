"""What a user can set in the default learner."""

from collections.abc import Mapping
from dataclasses import dataclass

from ...errors import MorphError, check_choice, check_range, check_whole
from .letter_table import read_letters
from .sides import SIDES


@dataclass(frozen=True, kw_only=True)
class Settings:
    """side: where the language inflects, or "auto" to find out.
    joining: from -1 to 1; more joins more words under one stem.
    variants: whether spellings such as ё and е, or with and without vowel marks, are one word.
    accents: "keep", or "ignore" to read a Latin letter with an accent as the bare letter.
    letters: the letters to read as others, as in "љ=lj њ=nj" or {"љ": "lj", "њ": "nj"}.
    seed: draws the stems that the paradigms start from.
    """

    side: str = "auto"
    joining: float = 0.0
    variants: bool = True
    accents: str = "keep"
    letters: str | Mapping[str, str] = ""
    seed: int = 0

    def __post_init__(self) -> None:
        check_choice("side", self.side, ("auto", "both", *SIDES))
        check_range("joining", self.joining, -1, 1)
        check_choice("accents", self.accents, ("keep", "ignore"))
        read_letters(self.letters)
        check_whole("seed", self.seed, 0)
        if not isinstance(self.variants, bool):
            raise MorphError(f"variants cannot be {self.variants!r}. Give true or false.")
