"""What decided a word in a WordModel, step by step and in words."""

from collections.abc import Callable, Iterator

from ..words.spelling import composed
from .word_code import Reading
from .word_model import WordModel


def steps(
    model: WordModel,
    word: str,
    twin: Callable[[str], str | None],
    clitics_of: Callable[[str], Reading | None],
) -> Iterator[str]:
    """The two functions are the reader's: a text's training word, and its clitics."""
    text = model.spelling.letters(word)
    if composed(text) != word:
        yield f"Spelling: {word} is read as {text}."
    step, result, bits = model.decisions.get(text, ("", text, 0.0))
    known = twin(text) is not None
    outer = None if known else clitics_of(text)
    if outer or step == "clitic":
        text = outer.stem if outer else result
        yield f"Clitics (a heuristic): the apostrophe joins an affix to {text}."
        known = known or twin(text) is not None
        step, result, bits = model.decisions.get(text, ("", text, 0.0))

    if not known:
        yield f"Word code: {text} is new, so it takes the cheapest reading below."
        return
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
    while text in model.links:
        parent, odds = model.links[text]
        yield f"Link (a heuristic): {text} joins {parent}, with odds of {odds:.1f} bits in favour."
        text = parent
