"""A model as Hunspell's two files, with which an engine stems the words that no list has.

A rule takes letters off a stem and adds others: love less e, with ing. Each listed word shows one
at either edge. Three things stand in for the model's way with new words:

- Every stem may take every suffix. Only a rare change of spelling is kept to the stems that have
  shown the loss of those letters, which makes a paradigm of them. And any word may begin like
  a short stem, so one that has a single word takes only the commonest suffixes.
- A stem that changes inside is listed in that spelling too, so pued takes all the suffixes of pod.
- A new suffix is a known one's first morphs, and then another's last. So ev+ler+de and el+im+den
  give evlerden. Hunspell allows two suffixes in a row, and no more.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from difflib import SequenceMatcher
from pathlib import Path
from string import digits
from typing import NamedTuple

from rapidfuzz.distance import Prefix

from ..morphology.model import Morphology
from ..saving import check_file_output, read_bytes, write_bytes
from ..words.forms import cuts_of, fold
from ..words.spelling import decomposed
from .letters import plain, replacements

HEADER = "# Written by spacy-morphmdl.\n"
# The stems that must show a rule before all may use it. Any suffix that only adds letters may.
PREFIX_STEMS, CHANGE_STEMS, TAIL_STEMS = 2, 4, 2
# A stem of up to this many letters is short, and this many suffixes are the commonest.
SHORT_STEM, COMMON_SUFFIXES = 3, 10
# Counts and years take suffixes, as in 1970s, and a word list has no numbers.
NUMBERS = range(2100)
# The flags of the prefixes, the suffixes, what may follow a suffix, and the commonest suffixes.
# Paradigms come next.
PREFIX, SUFFIX, TAIL, COMMON = 1, 2, 3, 4


class Rule(NamedTuple):
    """What a stem loses at one edge, and what it gains there."""

    lost: str
    added: str


UNCHANGED = Rule("", "")


class StemsByRule:
    """The stems that show each rule.

    exceptions: the words that only a listing can give their stem, each with that stem.
    respelled: the spellings of stems that change inside, each with its stem.
    doubtful: the short stems that have a single word.
    """

    def __init__(self, morphology: Morphology, stems: Mapping[str, str]) -> None:
        self.prefixes: dict[Rule, set[str]] = defaultdict(set)
        self.suffixes: dict[Rule, set[str]] = defaultdict(set)
        self.tails: dict[Rule, set[str]] = defaultdict(set)
        self.exceptions: set[tuple[str, str]] = set()
        self.respelled: set[tuple[str, str]] = set()
        words = {(plain(morphology, key), stem) for key, stem in stems.items()}
        # Under accents = "ignore", ecole is the plain spelling of école and shows its rules.
        accentless = {
            typed
            for typed, (word, _) in morphology.accentless.items()
            if typed != plain(morphology, word)
        }
        sizes = Counter(stem for word, stem in words if word not in accentless)
        self.doubtful = {stem for stem, size in sizes.items() if size == 1 and _is_short(stem)}
        prefixed = defaultdict(list)
        for word, stem in words:
            analysis = morphology.analyze(word)
            if analysis.stem != stem or word in accentless:
                self.exceptions.add((word, stem))
                continue
            if stem in self.doubtful and word != stem:
                self.exceptions.add((word, stem))
            base = word.removeprefix(analysis.prefix).removesuffix(analysis.suffix)
            if base not in sizes and not _is_short(base) and _edges(base) == _edges(stem):
                self.respelled.add((base, stem))
            prefix, suffix = rules_between(stem, word, analysis.prefix)
            if prefix != UNCHANGED:
                self.prefixes[prefix].add(stem)
                prefixed[prefix].append((word, stem))
            if suffix != UNCHANGED:
                self._add_suffix(
                    suffix, stem, [len(word) - cut for cut in cuts_of(analysis.morphs)]
                )
        for prefix, pairs in prefixed.items():
            if len(self.prefixes[prefix]) < PREFIX_STEMS:
                self.exceptions.update(pairs)

    def _add_suffix(self, rule: Rule, stem: str, tail_lengths: Iterable[int]) -> None:
        lost, added = rule
        self.suffixes[rule].add(stem)
        for length in tail_lengths:
            if length < len(added):
                self.suffixes[Rule(lost, added[:-length])].add(stem)
            if length < len(added) or (length == len(added) and not lost):
                self.tails[Rule("", added[-length:])].add(stem)


def check_output(name: Path) -> None:
    """Raise unless the two files are new or ours: a spelling dictionary has such names too."""
    rules = Path(f"{name}.aff")

    def is_ours(_: Path) -> bool:
        return rules.is_file() and rules.read_bytes().startswith(HEADER.encode())

    for path in (rules, Path(f"{name}.dic")):
        check_file_output(path, is_ours, "is not from an export")


def write_hunspell(morphology: Morphology, stems: Mapping[str, str], name: Path) -> None:
    """Write both files, or leave both as they were: the flags in a .dic fit only its own .aff."""
    texts, rules = hunspell_files(morphology, stems), Path(f"{name}.aff")
    earlier = read_bytes(rules) if rules.is_file() else None
    # The .aff goes first, because it is the smaller to put back on a full disk.
    write_bytes(rules, texts["aff"].encode())
    try:
        write_bytes(Path(f"{name}.dic"), texts["dic"].encode())
    except BaseException:
        if earlier is not None:
            write_bytes(rules, earlier)
        elif rules.is_file():
            rules.resolve().unlink()
        raise


def hunspell_files(morphology: Morphology, stems: Mapping[str, str]) -> dict[str, str]:
    """The text of the .aff and of the .dic, given each listed word's stem."""
    by_rule = StemsByRule(morphology, stems)
    # The suffix rules under each flag. Rare changes have a flag for each ending that stems lose.
    suffixes: dict[int, list[Rule]] = defaultdict(list)
    paradigms: dict[str, int] = {}
    for rule, shown in sorted(by_rule.suffixes.items()):
        rare = rule.lost and len(shown) < CHANGE_STEMS
        flag = paradigms.setdefault(rule.lost, COMMON + 1 + len(paradigms)) if rare else SUFFIX
        suffixes[flag].append(rule)
    flags = {stem: {PREFIX, SUFFIX} for stem in (*stems.values(), *map(str, NUMBERS))}
    for rule, shown in by_rule.suffixes.items():
        for stem in shown:
            flags[stem].add(paradigms.get(rule.lost, SUFFIX))
    flags |= {stem: {PREFIX, COMMON} for stem in by_rule.doubtful}
    uses = Counter({rule: len(by_rule.suffixes[rule]) for rule in suffixes[SUFFIX]})

    # Lucene joins a prefix to a suffix that names further flags only if the prefix is among them.
    then = f"/{PREFIX},{TAIL}"
    affixes = [
        *("SET UTF-8", "FLAG num", "FULLSTRIP"),
        "WORDCHARS " + "".join(sorted(c for c in {*"".join(stems), *digits} if not c.isalpha())),
        *_conversions(morphology, stems),
        *_block("PFX", PREFIX, _shown_by(PREFIX_STEMS, by_rule.prefixes)),
        *_block("SFX", TAIL, _shown_by(TAIL_STEMS, by_rule.tails)),
        *_block("SFX", COMMON, [rule for rule, _ in uses.most_common(COMMON_SUFFIXES)]),
        *(line for flag, rules in suffixes.items() for line in _block("SFX", flag, rules, then)),
    ]
    entries = [
        *(f"{stem}/{','.join(map(str, sorted(own)))}" for stem, own in sorted(flags.items())),
        *(f"{base}/{PREFIX},{SUFFIX} st:{stem}" for base, stem in sorted(by_rule.respelled)),
        *(f"{word} st:{stem}" for word, stem in sorted(by_rule.exceptions)),
    ]
    return {"aff": HEADER + _text(affixes), "dic": _text([str(len(entries)), *entries])}


def rules_between(stem: str, word: str, prefix: str) -> tuple[Rule, Rule]:
    """The rule at each edge that makes a word of its stem. An inner change goes with the end."""
    lost, added = 0, len(prefix)
    if prefix and not word.startswith(prefix + stem[0]):
        lost, added, _ = SequenceMatcher(None, stem, word).find_longest_match()
    kept = Prefix.similarity(stem[lost:], word[added:])
    return Rule(stem[:lost], word[:added]), Rule(stem[lost + kept :], word[added + kept :])


def _is_short(stem: str) -> bool:
    """A Korean syllable counts as its letters."""
    return len(decomposed(stem)) <= SHORT_STEM and stem.isalpha()


def _edges(text: str) -> tuple[str, str]:
    return text[:1], text[-1:]


def _conversions(morphology: Morphology, words: Collection[str]) -> Iterator[str]:
    """What makes a token plain before it is looked up."""
    changes = replacements(morphology, words)
    # This apostrophe is a letter at the edge of a word, which a conversion cannot tell.
    if not any("ʼ" in fold(word, morphology.lang) for word in words if "ʼ" in word):
        changes["ʼ"] = "'"
    yield "IGNORE " + "".join(text for text, new in changes.items() if len(text) == 1 and not new)
    lines = [f"ICONV {text} {new}" for text, new in sorted(changes.items()) if new]
    yield from (f"ICONV {len(lines)}", *lines)


def _shown_by(least: int, rules: Mapping[Rule, Collection[str]]) -> list[Rule]:
    return [rule for rule, stems in rules.items() if len(stems) >= least]


def _block(kind: str, flag: int, rules: Collection[Rule], then: str = "") -> Iterator[str]:
    if rules:
        yield f"\n{kind} {flag} Y {len(rules)}"
    for lost, added in sorted(rules):
        yield f"{kind} {flag} {lost or 0} {added or 0}{then} ."


def _text(lines: Iterable[str]) -> str:
    return "".join(f"{line}\n" for line in lines)
