"""Gold standards: word lists with lemmas, paradigms or morphs, and treebanks."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ..errors import MorphError, check_choice
from ..formats.conllu import opens_conllu, parse_conllu
from ..formats.label_tables import LEMMA, MORPHS, PARADIGM, STEM, Column, Entry, read_table
from ..formats.labels import check_word_column, cut_as_labelled
from ..progress import logger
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

# Marks as in hope-ed, walk.ed, walk/VERB and (walk). A stem may be cited with a hyphen at its edge,
# and # parts a compound.
_MARK = re.compile(r"""[.,:/+|=_()\[\]"]|(?<=\w)-(?=\w)""")

# The format of a list whose header names each kind of column.
_FORMAT_OF = {LEMMA: "stems", STEM: "stems", PARADIGM: "paradigms", MORPHS: "boundaries"}

# A folded word, and what a row says of it.
_Pair = tuple[str, str]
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
    lines = [tidy(line) for line in lines]
    if all(line.strip()[:1] in ("", "#") for line in lines):
        raise MorphError(f"{name} is empty. Give a file of gold analyses, or a treebank.")
    if format == "conllu" or (format is None and opens_conllu(lines)):
        return _treebank(lines, name, lang)
    table = read_table(lines, name, sorted(_FORMAT_OF, key=lambda x: _FORMAT_OF[x] != format))
    pairs = [(fold(entry.word, lang), fold(entry.label, lang)) for entry in table.entries]
    format = format or _list_format(pairs, table.column, name)
    if format == "boundaries":
        return _segmentations(table.entries, pairs)
    groups = list(dict.fromkeys(pairs))
    if format == "paradigms":
        return Gold(format, groups)
    check_word_column(table, "lemma")
    _warn_of_other_labels(table.entries)
    return Gold(format, groups, sentences=[[(x.cells[0], x.label)] for x in table.entries])


def is_scored(word: str, tag: str) -> bool:
    """Whether a folded token of running text counts: a content word, or any untagged word."""
    return is_word(word) and (not tag or tag in _CONTENT_TAGS)


def commonest_lemmas(tokens: Iterable[tuple[str, str]]) -> Groups:
    """One lemma for each word of the (word, lemma) tokens, since a word has only one stem."""
    lemmas: dict[str, str] = {}
    for (word, lemma), _ in Counter(sorted(tokens)).most_common():
        lemmas.setdefault(word, lemma)
    return sorted(lemmas.items())


def _list_format(pairs: Sequence[_Pair], column: Column | None, name: str) -> str:
    """The values outrank a header that says lemma, which may stand above anything."""

    def share(tests: Iterable[bool]) -> float:
        return sum(tests) / len(pairs)

    if column in (PARADIGM, MORPHS):
        return _FORMAT_OF[column]
    # How many morphs each value cuts its word into, which is 0 if it does not spell the word.
    morphs = [len(cut_as_labelled(word, value.split(",")[0])) for word, value in pairs]
    if sum(number > 1 for number in morphs) > morphs.count(0):
        return "boundaries"
    spaced = share(" " in value for _, value in pairs)
    if spaced and share(number > 0 for number in morphs) >= _NEARLY_ALL:
        return "boundaries"
    if share(any(map(str.isdigit, value)) for _, value in pairs) >= _NEARLY_ALL:
        return "paradigms"
    if 1 - spaced >= _NEARLY_ALL:
        return "stems"
    raise MorphError(
        f"Cannot tell whether {name} holds lemmas, paradigms, or morphs that spell their words. "
        "Say which with --format stems, paradigms or boundaries."
    )


def _warn_of_other_labels(entries: Sequence[Entry]) -> None:
    """Morphs that do not spell their words, or tags, would be scored as if they were lemmas."""

    def is_odd(word: str, label: str) -> bool:
        is_tag = label.isupper() and word[:2].upper() not in label
        return is_tag or any(mark not in word for mark in _MARK.findall(label))

    changed = [x for x in entries if x.label.lower() != x.word.lower()]
    odd = [x for x in changed if is_odd(x.word, x.label)]
    if 2 * len(odd) > len(changed):
        logger.warning(
            f"Warning: {odd[0].fault(repr(odd[0].label[:60]))} is scored as a lemma, but like most "
            "of the values it does not look like one. Give bare lemmas, or morphs that spell their "
            "word with spaces between. If the values only name groups, pass --format paradigms."
        )


def _segmentations(entries: Sequence[Entry], pairs: Sequence[_Pair]) -> Gold:
    analyses = defaultdict(list)
    for entry, (word, value) in zip(entries, pairs):
        for written in value.split(","):
            if not (morphs := cut_as_labelled(word, written)):
                raise MorphError(
                    entry.fault(
                        f"the morphs {written.strip()[:60]!r} do not spell {word[:60]!r}. Put "
                        "spaces between morphs and commas between analyses, or name another "
                        "format with --format."
                    )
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
