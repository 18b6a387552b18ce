"""Gold standards: word lists with lemmas, paradigms or morphs, and treebanks."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ..errors import MorphError, check_choice
from ..formats.conllu import parse_conllu, parse_row
from ..words.forms import fold, is_word, tidy
from .measures import Analyses, Groups

GOLD_FORMATS = {
    "stems": "words with their lemmas",
    "paradigms": "words with their paradigms",
    "boundaries": "words with their morphs",
    "conllu": "a CoNLL-U treebank",
}
# The word classes that inflect regularly. Pronouns and auxiliaries are mostly suppletive.
_CONTENT_TAGS = ("NOUN", "VERB", "ADJ")
# Well above the share of words that are spelled like their lemma: under two thirds in English.
_NEARLY_ALL = 0.9

# A line's number, its word, and what it says of the word.
_Line = tuple[int, str, str]
# A word, and the names of its morphemes in order.
Labelled = tuple[str, tuple[str, ...]]
# Some tokens with their lemmas, both as written.
Lemmatized = Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Gold:
    """What a gold file says of its folded words. Each format fills only some fields."""

    format: str
    groups: Groups = ()
    analyses: Analyses = field(default_factory=dict)
    labelled: Sequence[Labelled] = ()
    sentences: Sequence[Lemmatized] = ()

    @property
    def words(self) -> list[str]:
        return list(self.analyses or dict.fromkeys(word for word, _ in self.groups))


def parse_gold(lines: Iterable[str], name: str, lang: str, format: str | None = None) -> Gold:
    """Read the lines of the gold file `name`, finding its format unless that is given."""
    if format is not None:
        check_choice("--format", format, GOLD_FORMATS)
    lines = [tidy(line).strip() for line in lines]
    rows = [(number, line) for number, line in enumerate(lines, 1) if line[:1] not in ("", "#")]
    if not rows:
        raise MorphError(f"{name} is empty. Give a file of gold analyses, or a treebank.")
    if format == "conllu" or (format is None and parse_row(rows[0][1])):
        return _treebank(lines, name, lang)
    entries = [_entry(number, line, name, lang) for number, line in rows]
    format = format or _list_format(entries, name)
    if format == "boundaries":
        return _segmentations(entries, name)
    groups = list(dict.fromkeys((word, value) for _, word, value in entries))
    pairs = (line.split("\t") for _, line in rows if format == "stems")
    return Gold(format, groups, sentences=[[(word.strip(), x.strip())] for word, x in pairs])


def is_scored(word: str, tag: str) -> bool:
    """Whether a folded token of running text counts: a content word, or any untagged word."""
    return is_word(word) and (not tag or tag in _CONTENT_TAGS)


def commonest_lemmas(tokens: Iterable[tuple[str, str]]) -> Groups:
    """One lemma for each word of the (word, lemma) tokens, since a word has only one stem."""
    lemmas: dict[str, str] = {}
    for (word, lemma), _ in Counter(sorted(tokens)).most_common():
        lemmas.setdefault(word, lemma)
    return sorted(lemmas.items())


def _entry(number: int, line: str, name: str, lang: str) -> _Line:
    cells = [cell.strip() for cell in fold(line, lang).split("\t")]
    if len(cells) != 2:
        raise MorphError(
            f"{name}, line {number}: {line[:60]!r} is not two columns with a tab between. Give a "
            "word and its lemma, paradigm or morphs on each line, or a treebank in CoNLL-U."
        )
    return number, cells[0], cells[1]


def _list_format(entries: Sequence[_Line], name: str) -> str:
    def share(tests: Iterable[bool]) -> float:
        return sum(tests) / len(entries)

    spaced = share(" " in value for _, _, value in entries)
    spelled = share("".join(_analyses(value)[0]) == word for _, word, value in entries)
    if spaced and spelled >= _NEARLY_ALL:
        return "boundaries"
    if share(any(map(str.isdigit, value)) for _, _, value in entries) >= _NEARLY_ALL:
        return "paradigms"
    if 1 - spaced >= _NEARLY_ALL:
        return "stems"
    raise MorphError(
        f"Cannot tell whether {name} holds lemmas, paradigms, or morphs that spell their words. "
        "Say which with --format stems, paradigms or boundaries."
    )


def _analyses(text: str) -> list[tuple[str, ...]]:
    return [tuple(analysis.split()) for analysis in text.split(",")]


def _segmentations(entries: Sequence[_Line], name: str) -> Gold:
    analyses = defaultdict(list)
    for number, word, value in entries:
        for morphs in _analyses(value):
            if "".join(morphs) != word:
                raise MorphError(
                    f"{name}, line {number}: the morphs {' '.join(morphs)!r} do not spell "
                    f"{word!r}. Put spaces between morphs and commas between analyses, or name "
                    "another format with --format."
                )
            analyses[word].append(morphs)
    labelled = [(word, options[0]) for word, options in analyses.items()]
    return Gold("boundaries", analyses=dict(analyses), labelled=labelled)


def _treebank(lines: Iterable[str], name: str, lang: str) -> Gold:
    tokens, labelled, sentences = [], [], []
    for sentence in parse_conllu(lines, name):
        sentences.append([(row.form, row.lemma) for row in sentence.words])
        for row in sentence.words:
            word, lemma = fold(row.form, lang), fold(row.lemma, lang)
            if lemma != "_" and is_scored(word, row.upos.strip("_")):
                tokens.append((word, lemma))
                # Some treebanks mark the parts of a compound's lemma with #.
                labels = [*lemma.split("#"), *row.feats.strip("_").split("|")]
                labelled.append((word, tuple(filter(None, labels))))
    if not tokens:
        raise MorphError(
            f"{name} has no noun, verb or adjective with a lemma. Give a treebank with lemmas."
        )
    return Gold("conllu", groups=commonest_lemmas(tokens), labelled=labelled, sentences=sentences)
