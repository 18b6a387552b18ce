"""Explains a training word of a morphology that recorded no verdicts on pairs, as in format 2.

That learner had two more steps, "code" and "triage", and then linked stems to each other.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any


def is_format_2(best_pairs: Mapping[str, Any], links: Mapping[str, Sequence[Any]]) -> bool:
    """It has no verdicts, and its links give no reason."""
    return not best_pairs and len(next(iter(links.values()), ())) < 3


def steps_of_format_2(
    text: str, decision: tuple[str, str, float], links: Mapping[str, Sequence[Any]]
) -> Iterator[str]:
    """`links` has the stem that each stem was linked to, and the odds of that in bits."""
    step, result, bits = decision
    if step == "code":
        yield (
            f"Word code: the search found no relative of {text}, so it was read like a new word, "
            f"with the stem {result}."
        )
        return
    if step == "cut":
        change = f"{abs(bits):.1f} bits {'less' if bits >= 0 else 'more'}"
        yield f"Description length: {text} costs {change} as a form of {result} than whole."
        text = result
    elif step == "triage":
        yield f"Triage (a heuristic): {result} does not behave like an inflection, so it stays on."
    else:
        yield f"Description length: no cut of {text} was cheaper than listing it as a stem."
    while text in links:
        parent, odds = links[text]
        yield f"Link (a heuristic): {text} joins {parent}, with odds of {odds:.1f} bits in favour."
        text = parent
