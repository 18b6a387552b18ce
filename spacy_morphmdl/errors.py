"""The one error for a user's mistake, and the checks of settings that raise it."""

from collections.abc import Collection


class MorphError(ValueError):
    """Bad input, a bad setting or a damaged file. The message names the cause and the cure."""


def check_choice(setting: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise MorphError(f"{setting} cannot be {value!r}. Choose one of: {', '.join(choices)}.")


def check_range(setting: str, value: object, low: float, high: float = float("inf")) -> None:
    if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
        bounds = f"of at least {low}" if high == float("inf") else f"from {low} to {high}"
        raise MorphError(f"{setting} cannot be {value!r}. Give a number {bounds}.")


def check_whole(setting: str, value: object, low: int, high: float = float("inf")) -> None:
    check_range(setting, value, low, high)
    if not isinstance(value, int):
        raise MorphError(f"{setting} cannot be {value!r}. Give a whole number.")
