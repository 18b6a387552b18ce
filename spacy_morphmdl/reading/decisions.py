"""What decided a word in a WordModel, step by step and in words."""

from collections.abc import Callable, Iterator
from functools import partial

from ..legacy.decisions2 import is_format_2, steps_of_format_2
from ..words.spelling import composed
from .joints import Joints
from .word_code import Reading
from .word_model import WordModel

_LINK_STEPS = {
    "": "Judge: {} joins {}, with odds of {odds}{narrowly}.",
    "triage": "Triage: {} joins {}, with odds of {odds}, since its family is cheaper to describe "
    "with that stem than with one of its own.",
    "answer": "Answer: {} joins {}, because they were called the same.",
    "lemma": "Answer: {} joins {}, because the labels give them one lemma.",
    "alone": "Answer: {} alone has moved, to the stem {}, because of what was said of it.",
    "kept": "Kept: {} joins {}, because they had one stem in the kept model.",
}


def steps(
    model: WordModel,
    word: str,
    stem_of: Callable[[str], str | None],
    clitics_of: Callable[[str], Reading | None],
) -> Iterator[str]:
    """The two functions are the reader's: a training word's stem, and a text's clitics."""
    stem, *reason = model.links.get(word, ("",))
    if "alone" in reason:
        yield _LINK_STEPS["alone"].format(word, stem)
        return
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
    elif is_format_2(model.best_pairs, model.links):
        yield from steps_of_format_2(text, (step, result, bits), model.links)
    else:
        yield _search_step(text, result if step == "cut" else None, bits)
        stem_of = partial(_stem_of_host, model, stem_of)
        yield from (_chain_steps if text in model.links else _judge_steps)(model, text, stem_of)


def _search_step(text: str, stem: str | None, bits_saved: float) -> str:
    if stem is None:
        return f"Description length: no cut of {text} was cheaper than listing it as a stem."
    change = f"{abs(bits_saved):.1f} bits {'less' if bits_saved >= 0 else 'more'}"
    return f"Description length: {text} costs {change} as a form of {stem} than whole."


def _stem_of_host(model: WordModel, stem_of: Callable[[str], str | None], host: str) -> str | None:
    """A host that was seen only with a clitic has the stem of that word: dog has dog's."""
    hosted = (x for x, found in model.decisions.items() if tuple(found[:2]) == ("clitic", host))
    return stem_of(host) or stem_of(next(hosted, host))


def _chain_steps(
    model: WordModel, text: str, stem_of: Callable[[str], str | None]
) -> Iterator[str]:
    """Each link from a training word to its family's stem."""
    chain = [text]
    while (last := model.links[chain[-1]][0]) in model.links and last not in chain:
        chain.append(last)
    judged = [word for word in chain if model.links[word][2] not in ("answer", "lemma")]
    weakest = min(judged, key=lambda word: model.links[word][1], default=None)
    for word in chain:
        other, bits, reason = model.links[word]
        step = _LINK_STEPS[reason].format(word, other, odds=_odds(bits), narrowly=_narrowly(bits))
        step += _moved(model, word)
        if word == weakest and len(chain) > 1:
            step += " This is the weakest link."
        yield f"{step} Their stem is {stem_of(text)}." if word == chain[-1] else step


def _judge_steps(
    model: WordModel, text: str, stem_of: Callable[[str], str | None]
) -> Iterator[str]:
    """Why a training word joined the likeliest other word's family, or did not."""
    other, bits, *barred = model.best_pairs.get(text, ("", 0.0))
    stem, odds, moved = stem_of(text), _odds(bits), _moved(model, text)
    if not other:
        yield f"Judge: no other word was near enough to {text} to be weighed."
    elif stem_of(other) == stem:
        step = _LINK_STEPS[""].format(text, other, odds=odds, narrowly=_narrowly(bits))
        yield f"{step}{moved} Their stem is {stem}."
        return
    elif any(barred):
        yield (
            f"Judge: the odds that {text} belongs with {other} are {odds}, but an answer or the "
            f"kept model parts their families.{moved}"
        )
    elif 2**bits < model.join_threshold / (1 - model.join_threshold):
        yield f"Judge: {text} is likeliest to belong with {other}, but the odds are {odds}.{moved}"
    else:
        yield (
            f"Judge: the odds that {text} belongs with {other} are {odds}{_narrowly(bits)}, but "
            f"they are too low for the rest of that family.{moved}"
        )
    if stem != text:
        yield f"It is fairly rare, and its affix is a usual one, so it gets the stem {stem}."


def _odds(bits: float) -> str:
    ratio = 2 ** abs(bits)
    return f"{ratio:,.{int(ratio < 10)}f} to 1 {'in favour' if bits >= 0 else 'against'}"


def _narrowly(bits: float) -> str:
    return "" if bits >= 0 else ", which is near enough"


def _moved(model: WordModel, text: str) -> str:
    if text not in model.moved:
        return ""
    return f" Without the answers, the odds were {_odds(model.moved[text])}."
