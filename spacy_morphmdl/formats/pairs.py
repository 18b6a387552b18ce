"""Answers about pairs of words, as people give them: in a file, or from Python."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from ..errors import MorphError
from ..files.opening import name_of, read_lines
from ..lexicon.answers import APART, SAME, Pair, answer_name, pair_of, same_groups
from ..progress import logger
from ..words.forms import fold, is_word
from .label_tables import Column, Entry, read_table

_MEANINGS = {SAME: True, "yes": True, APART: False, "no": False}
_ANSWER = Column("answer", "answer|verdict|relation|label", values=tuple(_MEANINGS))
_EXAMPLE = '[("went", "go", "same"), ("news", "new", "apart")]'


def read_pairs(
    given: Any, lang: str, encoding: str | None = None, earlier: Mapping[Pair, bool] | None = None
) -> dict[Pair, bool]:
    """Whether each two folded words are the same, from a path or from rows.

    The rows must agree with each other, and with those `earlier` answers that they do not replace.
    """
    if isinstance(given, str | os.PathLike):
        lines = list(read_lines(given, encoding))
        entries = read_table(lines, name_of(given), [_ANSWER], words=2).entries
        _warn_of_header(entries)
    else:
        entries = [*_entries(given)]
    answers: dict[Pair, bool] = {}
    source: dict[Pair, Entry] = {}
    for entry in entries:
        pair, is_same = _answer_of(entry, lang)
        if pair[0] == pair[1]:
            continue
        source.setdefault(pair, entry)
        if answers.setdefault(pair, is_same) != is_same:
            raise _contradiction(entry, [source[pair]])
    kept = {
        pair: Entry("", "the kept model", (*pair, answer_name(is_same)))
        for pair, is_same in (earlier or {}).items()
    }
    _check_chains({**(earlier or {}), **answers}, kept | source)
    return answers


def _warn_of_header(entries: Sequence[Entry]) -> None:
    """Above a column of yes and no, "word,other,same" is more likely a header than an answer."""
    first, *others = (entry.label.lower() in (SAME, APART) for entry in entries)
    if first and others and not any(others):
        logger.warning(
            f"Warning: {entries[0].fault(repr(' '.join(entries[0].cells)))} is read as an answer. "
            "If it is a header, name that column answer, in which yes means same."
        )


def _entries(rows: Any) -> Iterator[Entry]:
    cure = f"Give a file's path, or rows such as {_EXAMPLE}."
    if not isinstance(rows, Iterable):
        raise MorphError(f"{rows!r:.60} holds no answers. {cure}")
    for number, row in enumerate(rows, 1):
        match row:
            case (str(one), str(other), str(answer)):
                yield Entry("pairs", f"row {number}", (one, other, answer))
            case _:
                raise MorphError(f"{row!r:.60} is not two words and their answer. {cure}")


def _answer_of(entry: Entry, lang: str) -> tuple[Pair, bool]:
    is_same = _MEANINGS.get(entry.label.strip().lower())
    if is_same is None:
        raise MorphError(
            entry.fault(
                f"{entry.label[:60]!r} is no answer. Write {SAME} or {APART} after the two words, "
                "or delete the row. A header must name its column answer."
            )
        )
    one, other = (fold(cell.strip(), lang) for cell in entry.cells[:2])
    for word in (one, other):
        if not is_word(word):
            raise MorphError(
                entry.fault(
                    f"{word[:60]!r} is not a word, which has letters, and may have apostrophes and "
                    "hyphens inside. Delete the row. An override can give a stem to 1990s."
                )
            )
    if one == other and not is_same:
        raise MorphError(
            entry.fault(
                f"{one!r} cannot be apart from itself: capitals are ignored, and a spelling has "
                "one stem. Delete the row."
            )
        )
    return pair_of(one, other), is_same


def _check_chains(answers: Mapping[Pair, bool], source: Mapping[Pair, Entry]) -> None:
    """Refuse two words that are apart, if a chain of `same` answers joins them."""
    groups = same_groups(answers)
    for pair, is_same in answers.items():
        if not is_same and groups[pair[0]] is groups[pair[1]]:
            chain = _shortest_chain(pair, [each for each in answers if answers[each]])
            # The message begins with a row that the user can edit.
            entries = sorted(map(source.__getitem__, [pair, *chain]), key=lambda x: not x.source)
            raise _contradiction(entries[0], entries[1:])


def _shortest_chain(ends: Pair, links: Iterable[Pair]) -> list[Pair]:
    neighbours = defaultdict(list)
    for one, other in links:
        neighbours[one].append(other)
        neighbours[other].append(one)
    chains: dict[str, list[Pair]] = {ends[0]: []}
    queue = [ends[0]]
    for word in queue:
        for other in neighbours[word]:
            if other not in chains:
                chains[other] = [*chains[word], pair_of(word, other)]
                queue.append(other)
    return chains[ends[1]]


def _contradiction(entry: Entry, others: Iterable[Entry]) -> MorphError:
    against = " and ".join(f"{other.place} ({' '.join(other.cells)})" for other in others)
    return MorphError(
        entry.fault(f"{' '.join(entry.cells)!r} contradicts {against}. Correct one of them.")
    )
