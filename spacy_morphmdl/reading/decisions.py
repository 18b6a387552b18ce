"""What decided a word in a WordModel, step by step and in words."""

from collections.abc import Callable, Iterator

from ..legacy.decisions2 import steps_of_format_2
from ..words.spelling import composed
from .joints import Joints
from .word_code import Reading
from .word_model import WordModel


def steps(
    model: WordModel,
    word: str,
    stem_of: Callable[[str], str | None],
    clitics_of: Callable[[str], Reading | None],
) -> Iterator[str]:
    """The two functions are the reader's: a training word's stem, and a text's clitics."""
    text = model.spelling.letters(word)
    if composed(text) != word:
        yield f"Spelling: {word} is read as {text}."
    step, result, bits = model.decisions.get(text, ("", text, 0.0))
    known = stem_of(text) is not None
    outer = None if known else clitics_of(text)
    if outer or step == "clitic":
        text = outer.stem if outer else result
        yield f"Clitics (a heuristic): the apostrophe joins an affix to {text}."
        known = known or stem_of(text) is not None
        step, result, bits = model.decisions.get(text, ("", text, 0.0))
    while outer := Joints(model.joining_marks, model.code).split(text):
        text = outer.stem
        yield f"Ending (a heuristic): {outer.suffix} is a known suffix, joined to {text} by a mark."
        known = stem_of(text) is not None or text in model.decisions
        step, result, bits = model.decisions.get(text, ("", text, 0.0))

    if not known:
        yield f"Word code: {text} is new, so it takes the cheapest reading below."
    elif not model.best_pairs:
        yield from steps_of_format_2(text, (step, result, bits), model.links)
    else:
        yield _search_step(text, result if step == "cut" else None, bits)
        yield from _judge_steps(model, text, stem_of)


def _search_step(text: str, stem: str | None, bits_saved: float) -> str:
    if stem is None:
        return f"Description length: no cut of {text} was cheaper than listing it as a stem."
    change = f"{abs(bits_saved):.1f} bits {'less' if bits_saved >= 0 else 'more'}"
    return f"Description length: {text} costs {change} as a form of {stem} than whole."


def _judge_steps(
    model: WordModel, text: str, stem_of: Callable[[str], str | None]
) -> Iterator[str]:
    """Why a training word joined the likeliest other word's family, or did not."""

    def stem_of_host(host: str) -> str | None:
        """A host that was seen only with a clitic has the stem of that word: dog has dog's."""
        hosted = (x for x, found in model.decisions.items() if tuple(found[:2]) == ("clitic", host))
        return stem_of(host) or stem_of(next(hosted, host))

    other, bits = model.best_pairs.get(text, ("", 0.0))
    stem, ratio = stem_of_host(text), 2 ** abs(bits)
    odds = f"{ratio:,.{int(ratio < 10)}f} to 1 {'in favour' if bits >= 0 else 'against'}"
    narrowly = "" if bits >= 0 else ", which is near enough"
    if not other:
        yield f"Judge: no other word was near enough to {text} to be weighed."
    elif stem_of_host(other) == stem:
        yield f"Judge: {text} joins {other}, with odds of {odds}{narrowly}. Their stem is {stem}."
        return
    elif 2**bits < model.join_threshold / (1 - model.join_threshold):
        yield f"Judge: {text} is likeliest to belong with {other}, but the odds are {odds}."
    else:
        yield (
            f"Judge: the odds that {text} belongs with {other} are {odds}{narrowly}, but they are "
            "too low for the rest of that family."
        )
    if stem != text:
        yield f"It is fairly rare, and its affix is a usual one, so it gets the stem {stem}."
