"""Gold standards: word lists with lemmas, paradigms or morphs, and treebanks."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..corpus.words import fold, is_word
from ..errors import MorphError, check_choice
from .measures import Analyses, Groups

GOLD_FORMATS = {
    "stems": "words with their lemmas",
    "paradigms": "words with the names of their paradigms",
    "boundaries": "words with their morphs",
    "conllu": "a CoNLL-U treebank",
}
# The word classes that inflect regularly. Pronouns and auxiliaries are mostly suppletive.
_CONTENT_TAGS = ("NOUN", "VERB", "ADJ")
_CONLLU_COLUMNS = 10
# Even in English, under two thirds of words are spelled like their lemma.
_NEARLY_ALL = 0.9


class Labelled(NamedTuple):
    """A word, and the names of its morphemes in order."""

    word: str
    labels: tuple[str, ...]


@dataclass(frozen=True)
class Gold:
    """What a gold file says of its folded words. Each format fills only some fields."""

    format: str
    groups: Groups = ()
    analyses: Analyses = field(default_factory=dict)
    labelled: Sequence[Labelled] = ()

    @property
    def words(self) -> list[str]:
        return list(self.analyses or dict.fromkeys(word for word, _ in self.groups))


class _Row(NamedTuple):
    place: str
    cells: list[str]


def parse_gold(lines: Iterable[str], name: str, lang: str, format: str | None = None) -> Gold:
    """Read the lines of the gold file `name`, finding its format unless that is given."""
    rows = [
        _Row(f"{name}, line {number}", [cell.strip() for cell in line.strip().split("\t")])
        for number, line in enumerate(lines, 1)
        if line.strip() and not line.startswith("#")
    ]
    if not rows:
        raise MorphError(f"{name} is empty. Give a file of gold analyses, or a treebank.")
    if format is not None:
        check_choice("format", format, GOLD_FORMATS)
    if format == "conllu" or (format is None and len(rows[0].cells) == _CONLLU_COLUMNS):
        return _treebank(rows, name, lang)
    _check_columns(rows, 2, "a word, a tab, and its lemma, paradigm or morphs")
    format = format or _list_format(rows, name, lang)
    if format == "boundaries":
        return _segmentations(rows, lang)
    pairs = (
        (fold(word, lang), fold(group, lang) if format == "stems" else group)
        for _, (word, group) in rows
    )
    return Gold(format, groups=list(dict.fromkeys(pairs)))


def is_scored(word: str, tag: str) -> bool:
    """Whether a folded token of running text counts: a content word, or any untagged word."""
    return is_word(word) and (not tag or tag in _CONTENT_TAGS)


def commonest_lemmas(tokens: Iterable[tuple[str, str]]) -> Groups:
    """One lemma for each word of the (word, lemma) tokens, since a word has only one stem."""
    lemmas: dict[str, str] = {}
    for (word, lemma), _ in Counter(sorted(tokens)).most_common():
        lemmas.setdefault(word, lemma)
    return sorted(lemmas.items())


def _check_columns(rows: Sequence[_Row], columns: int, expected: str) -> None:
    for place, cells in rows:
        if len(cells) != columns:
            raise MorphError(
                f"{place} should have {columns} columns and has {len(cells)}. Give {expected}."
            )


def _list_format(rows: Sequence[_Row], name: str, lang: str) -> str:
    pairs = [(fold(word, lang), fold(value, lang)) for _, (word, value) in rows]

    def nearly_all(tests: Iterable[bool]) -> bool:
        return sum(tests) >= _NEARLY_ALL * len(pairs)

    cut = sum(" " in value for _, value in pairs)
    spelled = sum("".join(_analyses(value)[0]) == word for word, value in pairs)
    if cut and (spelled >= _NEARLY_ALL * len(pairs) or cut > len(pairs) / 2):
        return "boundaries"
    if nearly_all(any(map(str.isdigit, value)) for _, value in pairs):
        return "paradigms"
    if nearly_all(" " not in value for _, value in pairs):
        return "stems"
    raise MorphError(
        f"Cannot tell whether {name} holds lemmas, paradigms or morphs. "
        "Say which with --format stems, paradigms or boundaries."
    )


def _analyses(text: str) -> list[tuple[str, ...]]:
    return [tuple(analysis.split()) for analysis in text.split(",")]


def _segmentations(rows: Sequence[_Row], lang: str) -> Gold:
    analyses = defaultdict(list)
    for place, (text, value) in rows:
        word = fold(text, lang)
        for morphs in _analyses(fold(value, lang)):
            if "".join(morphs) != word:
                raise MorphError(
                    f"{place}: the morphs {' '.join(morphs)!r} do not spell {text!r}. Put spaces "
                    "between morphs and commas between analyses, or name another --format."
                )
            analyses[word].append(morphs)
    labelled = [Labelled(word, options[0]) for word, options in analyses.items()]
    return Gold("boundaries", analyses=dict(analyses), labelled=labelled)


def _treebank(rows: Sequence[_Row], name: str, lang: str) -> Gold:
    _check_columns(rows, _CONLLU_COLUMNS, "a treebank in CoNLL-U, with tabs between its columns")
    tokens, labelled = [], []
    for _, (number, form, lemma, tag, _, features, *_) in rows:
        word, lemma = fold(form, lang), fold(lemma, lang)
        # Ranges (1-2) and empty nodes (1.1) are no words of the sentence.
        if number.isdigit() and lemma != "_" and is_scored(word, tag.strip("_")):
            tokens.append((word, lemma))
            # Some treebanks mark the parts of a compound's lemma with #.
            labels = [*lemma.split("#"), *features.strip("_").split("|")]
            labelled.append(Labelled(word, tuple(filter(None, labels))))
    if not tokens:
        raise MorphError(
            f"{name} has no noun, verb or adjective with a lemma. Give a treebank with lemmas."
        )
    return Gold("conllu", groups=commonest_lemmas(tokens), labelled=labelled)
