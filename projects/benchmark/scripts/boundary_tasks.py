"""Turn published lists of segmented words into boundary tasks.

Each list has its own notation, and a parser here. A task's gold.tsv has one notation for all:
"aidasta", a tab, and "aida sta, aidas ta".
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from common import count_words
from task_folders import new_folder, write_rows

from spacy_morphmdl.errors import MorphError
from spacy_morphmdl.files.opening import read_lines
from spacy_morphmdl.words.forms import fold

# A word and its analyses. An analysis is a list of morphs.
Entry = tuple[str, list[list[str]]]
Parser = Callable[[str], Entry]

_TURKISH_LETTERS = str.maketrans("CGIOSU", "çğıöşü")
# Vowel length and the glottal stop become letters, so that a tokenizer keeps the word whole.
_NAHUATL_LETTERS = str.maketrans(":'", "ːʔ", " ")


def parse_hyphenated(line: str) -> Entry:
    """Reads "aidasta:aida-sta aidas-ta"."""
    word, _, analyses = line.partition(":")
    return word, [analysis.split("-") for analysis in analyses.split()]


def parse_turkish(line: str) -> Entry:
    """Reads "kOpekle:kOpek-le", where a capital stands for a letter that ASCII lacks."""
    return parse_hyphenated(line.translate(_TURKISH_LETTERS))


def parse_spaced(line: str) -> Entry:
    """Reads a word, a tab, and "aida sta, aidas ta"."""
    word, _, analyses = line.partition("\t")
    return word, [analysis.split() for analysis in analyses.split(",")]


def parse_tagged(line: str) -> Entry:
    """Reads a word, a tab, and "ber:PREFIX ubah:ROOT". The tags are dropped."""
    word, _, morphs = line.partition("\t")
    return word, [[morph.partition(":")[0] for morph in morphs.split()]]


def parse_nahuatl(line: str) -> Entry:
    """Reads "t e k i ! t l", which is the word "tekitl" with a cut before "tl"."""
    morphs = line.translate(_NAHUATL_LETTERS).split("!")
    return "".join(morphs), [morphs]


class Source(NamedTuple):
    """A task's parser, and the paths of its gold and its training words under assets/."""

    parse: Parser
    gold: Sequence[str]
    training: Sequence[str]


SOURCES = {
    "en": Source(parse_hyphenated, ["boundaries/en/gold.txt"], ["counts/en.txt"]),
    "fi": Source(parse_hyphenated, ["boundaries/fi/gold.txt"], ["counts/fi.txt"]),
    "id": Source(
        parse_tagged, ["boundaries/id/trn.txt", "boundaries/id/tst.txt"], ["counts/id.txt"]
    ),
    "ka": Source(parse_spaced, ["boundaries/ka/gold.txt"], ["boundaries/ka/words.txt"]),
    "nah": Source(parse_nahuatl, ["boundaries/nah/gold.txt"], []),
    "tr": Source(parse_turkish, ["boundaries/tr/gold.txt"], ["counts/tr.txt"]),
    "zu": Source(parse_spaced, ["boundaries/zu/gold.txt"], ["boundaries/zu/text.txt"]),
}


def make_boundary_task(
    parse: Parser, gold: Sequence[Path], training: Sequence[Path], task: Path
) -> None:
    """Write the folder `task`, named like tasks/boundaries/fi.

    Only words made of letters are kept, since the lists differ on whether a hyphen or an
    apostrophe is a morph. A gold word that the training files lack is added with a count of 1.
    """
    lang = task.name
    entries = [parse(line.strip()) for path in gold for line in read_lines(path) if line.strip()]
    analyses = _usable_analyses(entries, lang)
    if not analyses:
        raise MorphError(
            f"{gold[0]} has no word with morphs that spell it. "
            "Remove the file, and run: spacy project assets"
        )
    counts: Counter[str] = Counter()
    for path in training:
        counts.update({word: n for word, n in count_words(path, lang).items() if word.isalpha()})
    counts.update([word for word in analyses if word not in counts])
    with new_folder(task) as draft:
        write_rows(draft / "gold.tsv", ((w, ", ".join(analyses[w])) for w in sorted(analyses)))
        write_rows(draft / "train.tsv", sorted(counts.items(), key=lambda row: (-row[1], row[0])))
    print(f"{task}: {len(analyses):,} gold words among {len(counts):,} to learn from")


def _usable_analyses(entries: Iterable[Entry], lang: str) -> dict[str, list[str]]:
    """Each folded word's distinct analyses, such as "aida sta", less those that misspell it."""
    usable: dict[str, list[str]] = {}
    for written, analyses in entries:
        word = fold(written, lang)
        for morphs in analyses:
            analysis = fold(" ".join(filter(None, morphs)), lang)
            is_spelled = word.isalpha() and analysis.replace(" ", "") == word
            if is_spelled and analysis not in usable.get(word, ()):
                usable.setdefault(word, []).append(analysis)
    return usable
