"""Fits the code of a word to the readings that the search found. Each word counts once."""

from collections import Counter, defaultdict
from collections.abc import Collection, Container, Iterable, Mapping, Sequence
from dataclasses import replace
from operator import add

from ..lexicon.rules import alternation
from ..words.forms import split_at
from .aliases import REACH, find_aliases
from .word_code import EDGE, MAX_MORPH, MIN_ROOT, AffixCode, Reading, Respelling, WordCode

# The weight, in words, of the wider distribution that an estimate backs off to.
BACKOFF = 30
# The chance of a new affix is the square of this many times the distinct affixes for each word.
NOVELTY = 20
# Each link of a new affix is a known morph, a letter of the known affixes, or any letter.
MORPH_SHARE, LETTER_SHARE = 0.5, 0.48
# A side on which fewer words have an affix is given no new ones.
MIN_AFFIXED = 0.02
# Longer stems are not told apart by their length.
LONGEST = 24
# A new word cannot have a suffix that was refused more than this many times for each use.
# One that is itself a word starts with a few refusals.
MAX_REFUSALS, FREE_REFUSALS = 2, 5
# How many lone stems one with several words outweighs. They may be cut wrongly, or not at all.
KIN_WEIGHT = 10
# Known stems err on the long side, so each further letter makes a new one less likely by this.
SHORTER = 0.5
# New affixes and SHORTER count in full up to this many words, and fade as a corpus shows more.
FEW_WORDS = 2500


def fit_code(readings: Mapping[str, Reading], cuts: Mapping[str, Sequence[int]]) -> WordCode:
    """`cuts` holds the offsets between morphs. As many new stems are expected as are known."""
    sizes = Counter(parts.stem for parts in readings.values())
    doubt = min(1.0, FEW_WORDS / len(readings))
    lengths = [1.0] * (LONGEST + 1)
    for stem, size in sizes.items():
        lengths[min(len(stem), LONGEST)] += KIN_WEIGHT if size > 1 else 1
    lengths = [weight * SHORTER ** (length * doubt) for length, weight in enumerate(lengths)]
    stems = {stem: size / (len(readings) + len(sizes)) for stem, size in sizes.items()}
    new = (1 - sum(stems.values())) / sum(lengths)
    prefixes, suffixes = (
        replace(
            side, morphs={m: p * doubt for m, p in side.morphs.items()}, letter=side.letter * doubt
        )
        for side in _affix_codes(readings, sizes, cuts)
    )
    aliases = find_aliases(readings, suffixes)
    new_stems = tuple(new * weight for weight in lengths)
    return WordCode(
        stems, aliases, new_stems, *_bigrams(sizes), prefixes, suffixes, compounding=1.0
    )


def _affix_codes(
    readings: Mapping[str, Reading], sizes: Counter[str], cuts: Mapping[str, Sequence[int]]
) -> tuple[AffixCode, AffixCode]:
    """Those of the prefixes and the suffixes, from the words that have relatives."""
    words = [word for word, parts in readings.items() if sizes[parts.stem] > 1]
    refused = _refused(Counter(readings[word].suffix for word in words), readings, sizes)
    words = [word for word in words if readings[word].suffix not in refused] or list(readings)
    prefixes, stems, suffixes = zip(*map(readings.__getitem__, words))
    bases = [word[len(p) : len(word) - len(s)] for word, p, s in zip(words, prefixes, suffixes)]
    # An affix is cut as in one of its words.
    heads = [
        split_at(prefix, [cut for cut in cuts[word] if cut < len(prefix)])
        for prefix, word in dict(zip(prefixes, words)).items()
    ]
    tails = [
        split_at(suffix, [at for cut in cuts[word] if (at := cut + len(suffix) - len(word)) > 0])
        for suffix, word in dict(zip(suffixes, words)).items()
    ]
    links = [morph for chain in tails for morph in chain if not _is_root(morph, readings)]
    turned = [[text[::-1] for text in column] for column in (stems, bases, prefixes)]
    return (
        _affix_code((morph[::-1] for chain in heads for morph in chain), *turned),
        _affix_code(links, stems, bases, suffixes),
    )


def _is_root(text: str, words: Container[str]) -> bool:
    """Whether it is likelier the last part of a compound than an affix."""
    return len(text) > MIN_ROOT and text in words


def _refused(
    uses: Counter[str], readings: Mapping[str, Reading], stems: Container[str]
) -> set[str]:
    """The suffixes that mostly made a word of its own when they followed a stem: er, or a root."""
    refusals = Counter(
        word[at:]
        for word, parts in readings.items()
        for at in range(MIN_ROOT + 1, len(word))
        if word[at:] in uses and word[:at] in stems and word[:at] != parts.stem
    )
    refusals.update({s: FREE_REFUSALS for s in uses if _is_root(s, readings)})
    return {suffix for suffix, count in refusals.items() if count > MAX_REFUSALS * uses[suffix]}


def _affix_code(
    morphs: Iterable[str], stems: Sequence[str], bases: Sequence[str], affixes: Sequence[str]
) -> AffixCode:
    """From each word's stem, base and affix, turned so that the affix comes last."""
    uses, last_letters = Counter(["", *affixes]), [base[-1] for base in bases]
    letters, total = Counter(last_letters), uses.total()
    after: dict[str, dict[str, float]] = defaultdict(dict)
    for (letter, affix), count in Counter(zip(last_letters, affixes)).items():
        after[letter][affix] = count / (letters[letter] + BACKOFF)
    links: dict[str, float] = defaultdict(float)
    pieces = Counter(morph for morph in morphs if 0 < len(morph) <= MAX_MORPH)
    for share, counts in ((MORPH_SHARE, pieces), (LETTER_SHARE, Counter("".join(uses)))):
        each = share / max(counts.total(), 1)
        for text, count in counts.items():
            links[text] += each * count
    return AffixCode(
        {affix: count / total for affix, count in uses.items()},
        min(1.0, NOVELTY * len(uses) / total) ** 2 * (1 - uses[""] / total >= MIN_AFFIXED),
        {letter: (BACKOFF / (n + BACKOFF), after[letter]) for letter, n in letters.items()},
        dict(links),
        (1 - MORPH_SHARE - LETTER_SHARE) / len(letters),
        _rules({(s, b, affix[0]) for s, b, affix in zip(stems, bases, affixes) if affix}),
    )


def _rules(meetings: Collection[tuple[str, str, str]]) -> dict[str, tuple[Respelling, ...]]:
    """From each stem, a base of it, and the letter after that: the changes that two stems show."""
    changes = Counter(
        (onset, *alternation(stem, base))
        for stem, base, onset in meetings
        if stem != base and stem[0] == base[0]
    )
    offered: Counter[tuple[str, str]] = Counter()
    for (onset, end), count in Counter((o, stem[-REACH:]) for stem, _, o in meetings).items():
        for start in range(len(end)):
            offered[onset, end[start:]] += count
    rules = defaultdict(list)
    for (onset, old, new), count in sorted(changes.items()):
        if count > 1 and len(old) <= REACH:
            rate = count / (offered[onset, old] + 1)
            rules[onset + new[-1:]].append((new, old, rate))
    return {key: tuple(found) for key, found in rules.items()}


def _bigrams(stems: Iterable[str]) -> tuple[dict[str, float], float]:
    text = EDGE.join(["", *stems, ""])
    letters, pairs = Counter(text), Counter(map(add, text, text[1:]))
    ending = letters[EDGE] / len(text)
    bigrams = {}
    for pair, count in sorted(pairs.items()):
        first, second = pair[0], pair[1]
        if second == EDGE:
            bigrams[pair] = (count / ending + BACKOFF) / (letters[first] + BACKOFF)
        else:
            onward = letters[first] - pairs[first + EDGE] + BACKOFF
            bigrams[pair] = (count + BACKOFF * letters[second] / len(text)) / onward
    return bigrams, 1 / len(text) ** 0.5 / len(letters)
