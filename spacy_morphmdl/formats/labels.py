"""Labels as people give them: in a file from an editor or a spreadsheet, or from Python."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from ..errors import MorphError
from ..files.opening import name_of, read_lines
from ..lexicon.analysis import Morphs
from ..lexicon.labels import Annotated, LemmaLabel, labels_of
from ..progress import logger
from ..words.forms import MAX_WORD_LENGTH, clean, fold, tidy, unfold
from .conllu import opens_conllu, parse_conllu
from .label_tables import LEMMA, MORPHS, Entry, Table, read_table

# What people and tools put between morphs: walk ed, walk-ed, walk+ed, walk|ed, walk@@ ed.
_BETWEEN_MORPHS = "-+|@=·/"
# A part of speech after a lemma: walk VERB, walk (VERB), walk/VERB, walk_VERB, walk+V.
_TAG = re.compile(r"([\s/|_+])\(?([A-Z]+)\)?$")
# What a word seldom has: only digits, a space, or marks as in "walk+ed" and "walked:".
_NO_WORD = re.compile(r"^\d+$|[\s=+|]|:$")
# Punctuation around a lemma, as in "(walk)" and "walk,". A full stop may end an abbreviation.
_STRAY = re.compile(r"^[(\[{<]|[)\]}>,;:]$")
_JSON_KEY = re.compile(r'[{\[]*".*"')
# Columns look turned round if this many labels are longer than their words for each shorter one.
_LONGER_TO_SHORTER = 2


def read_morphs(given: Any, lang: str, encoding: str | None = None) -> dict[str, Morphs]:
    """Folded words with their morphs, from a path or a mapping.

    Of several analyses with commas between, as a gold standard may have, the first counts.
    """
    if isinstance(given, str | os.PathLike):
        entries = read_table(list(read_lines(given, encoding)), name_of(given), [MORPHS]).entries
    else:
        entries = [*_pairs(given, "morphs", '{"walked": ["walk", "ed"]}')]
    labels: dict[str, tuple[Morphs, Entry]] = {}
    for entry in entries:
        word, written = fold(entry.word, lang), fold(entry.label, lang)
        analyses = [cut_as_labelled(word, analysis) for analysis in written.split(",")]
        if not all(analyses) or len(word) > MAX_WORD_LENGTH:
            raise MorphError(
                entry.fault(
                    f"the morphs {entry.label[:60]!r} do not spell {entry.word[:60]!r}. Give the "
                    f"letters of one word, at most {MAX_WORD_LENGTH}, with a space, -, + or | "
                    "between morphs."
                )
            )
        morphs, first = labels.setdefault(word, (analyses[0], entry))
        if morphs != analyses[0]:
            raise _contradiction(entry, first, "Keep one.")
        if len(unfold(word, morphs, lang)) < len(morphs):
            logger.warning(
                f"Warning: {entry.fault(repr(entry.label))} has a cut between a letter and its "
                "mark. It teaches, but token._.morphs keeps the two together."
            )
    return {word: morphs for word, (morphs, _) in labels.items()}


def read_lemmas(given: Any, encoding: str | None = None) -> list[LemmaLabel]:
    """From a path, a mapping or pairs. Only in a treebank may a word have several lemmas."""
    if isinstance(given, str | os.PathLike):
        lines, name = list(read_lines(given, encoding)), name_of(given)
        if opens_conllu(lines):
            return _treebank(lines, name)
        table = read_table(lines, name, [LEMMA])
        check_word_column(table, "lemma")
        entries = table.entries
    else:
        entries = [*_pairs(given, "lemma", '{"walked": "walk"}')]
    labels: dict[str, Entry] = {}
    for entry in entries:
        first = labels.setdefault(entry.word, entry)
        if clean(first.label) != clean(entry.label):
            raise _contradiction(entry, first, "Keep one, or name the columns word and lemma.")
    _check_lemmas([*labels.values()])
    return [LemmaLabel(word, entry.label) for word, entry in labels.items()]


def check_word_column(table: Table, noun: str) -> None:
    """Refuse a table whose words are something else, and warn if they seem to be its lemmas."""
    entries = table.entries
    cure = f"Put the word before its {noun}, or begin with a header that has word and {noun}."
    others = [x for x in entries if _is_no_word(x)]
    if 2 * len(others) > len(entries):
        raise MorphError(others[0].fault(f"{others[0].word[:60]!r} is not a word. {cure}"))
    if table.column is None and (example := _turned_round(entries)):
        logger.warning(
            f"Warning: {example.fault(repr(example.word))} is read as a word with the {noun} "
            f"{example.label!r}, but the columns look turned round. {cure}"
        )


def _is_no_word(entry: Entry) -> bool:
    """It may be one if its label is of the same kind, as "ice cream" is for "ice creams"."""
    is_odd = bool(_NO_WORD.search(entry.word)) and not _NO_WORD.search(entry.label)
    return is_odd or bool(_JSON_KEY.match(entry.word))


def _turned_round(entries: Sequence[Entry]) -> Entry | None:
    """An example, if the labels are more varied than the words, or as varied and look inflected."""
    more_labels = len({x.label for x in entries}) - len({x.word for x in entries})
    if more_labels < 0:
        return None
    longer = [x for x in entries if _letters(x.label) > _letters(x.word)]
    shorter = sum(_letters(x.label) < _letters(x.word) for x in entries)
    # Lemmas may be longer too, but then they end alike and replace an ending: hablo, hablar.
    are_inflected = len({x.label[-1] for x in longer}) > 1 or all(x.word in x.label for x in longer)
    if more_labels > 1 or (are_inflected and len(longer) >= max(2, _LONGER_TO_SHORTER * shorter)):
        return (longer or entries)[0]
    return None


def _letters(text: str) -> int:
    """Marks do not count, since an Arabic lemma is often given the vowels that its word lacks."""
    return sum(map(str.isalpha, text))


def cut_as_labelled(word: str, label: str) -> Morphs:
    """The morphs of a word as a label cuts it, or none if the label does not spell it."""
    morphs, at = [""], 0
    for char in label:
        if word[at : at + 1] == char and not char.isspace():
            morphs[-1] += char
            at += 1
        elif char.isspace() or char in _BETWEEN_MORPHS:
            morphs.append("")
        else:
            return ()
    return tuple(filter(None, morphs)) if at == len(word) else ()


def _check_lemmas(entries: Sequence[Entry]) -> None:
    """A few true lemmas have a space, as pêk anîn does. If most have, they are something else."""
    changed = [x for x in entries if clean(x.label) != x.word]
    if stray := next((x for x in changed if x.word.isalpha() and _STRAY.search(x.label)), None):
        logger.warning(
            f"Warning: {stray.fault(repr(stray.label))} is taught as the lemma of {stray.word!r}, "
            "with its punctuation. Remove that, unless the lemma is written so."
        )
    cut = [x for x in changed if cut_as_labelled(x.word, clean(x.label))[1:]]
    spaced = [x for x in changed if len(x.label.split()) > len(x.word.split())]

    def are_most(some: Sequence[Entry]) -> bool:
        return 2 * len(some) > len(changed) and len(some) >= min(2, len(entries))

    if are_most(cut):
        raise MorphError(
            cut[0].fault(f"{cut[0].label!r} is the word cut into morphs. Give its lemma.")
        )
    notes = [x for x in spaced if x not in cut] if are_most(spaced) else []
    if more := [*filter(_has_tag, changed), *notes]:
        raise MorphError(
            more[0].fault(
                f"{more[0].label!r} is more than a lemma. Put a tag or a note in a column of its "
                "own, and begin with a header that has word and lemma."
            )
        )


def _has_tag(entry: Entry) -> bool:
    """It is no tag if the word has its mark or its capitals too, as tcp/ip has for TCP/IP."""
    tag = _TAG.search(entry.label)
    return tag is not None and not any(part in entry.word for part in tag.groups())


def _treebank(lines: Iterable[str], name: str) -> list[LemmaLabel]:
    rows = (row for sentence in parse_conllu(lines, name) for row in sentence.words)
    if labels := [*labels_of(Annotated(row.form, row.lemma, row.feats) for row in rows)]:
        return labels
    raise MorphError(f"{name} has no lemmas. Fill in its LEMMA column.")


def _contradiction(entry: Entry, first: Entry, cure: str) -> MorphError:
    return MorphError(
        entry.fault(
            f"{entry.word!r} is given {entry.label!r}, but {first.place or 'another label'} gives "
            f"it {first.label!r}. {cure}"
        )
    )


def _pairs(given: Any, column: str, example: str) -> Iterator[Entry]:
    cure = f"Give a file's path, or a mapping such as {example}."
    if not isinstance(given, Iterable):
        raise MorphError(f"{given!r:.60} holds no labels. {cure}")
    for pair in given.items() if isinstance(given, Mapping) else given:
        match pair:
            case (str(word), [*morphs]) if column == "morphs" and set(map(type, morphs)) == {str}:
                yield Entry("Bad label", "", (word, clean(" ".join(morphs))))
            case (str(word), str(label)) if word.strip() and label.strip():
                if label != "_":
                    yield Entry("Bad label", "", (word, tidy(label).strip()))
            case _:
                raise MorphError(f"{pair!r:.60} is not a word with its {column}. {cure}")
