"""Estimates the tables of a WordCode from the readings of the training words.

Every estimate counts each distinct word once, whatever its frequency. A family is the words of one
stem. From walk, walk-ed, stop and stopp-ed come the stems walk and stop, the suffixes "" and -ed,
the bigrams of the two stems, and one stem's support for the rule p to pp before e.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Container, Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..arrays import firsts, group_ids
from ..lexicon.rules import alternation
from ..words.forms import split_at
from ..words.scripts import script_of
from ..words.trie import code_points
from .aliases import find_aliases, suffix_places
from .word_code import (
    EDGE,
    MAX_CHANGE,
    MAX_MORPH,
    MIN_ROOT,
    AffixCode,
    Reading,
    Respelling,
    WordCode,
)

# The weight, in words, of the wider distribution that an estimate backs off to.
BACKOFF = 30
# The weight of a new affix is (NOVELTY · distinct affixes / words)², and at most 1.
NOVELTY = 20
# A new affix is a chain. These shares go to known morphs and to the letters of known affixes, and
# the rest to any letter.
MORPH_SHARE, LETTER_SHARE = 0.5, 0.48
# A side on which a smaller share of the words have an affix is given no new affixes.
MIN_AFFIXED = 0.02
# Longer stems are not told apart by their length.
MAX_STEM_LENGTH = 24
# A suffix is unreliable if it has more counterexamples than this for each use. A small vocabulary
# joins fewer of its true pairs, so it is allowed up to the second number.
MAX_COUNTEREXAMPLES, MAX_IF_SMALL = 0.35, 2
# A suffix that is also a word, and so may be the end of a compound, starts with this many.
PRIOR_COUNTEREXAMPLES = 5
# Among the lengths of stems, one with several words counts this many times. A stem with one word
# counts once, since it may be cut wrongly, or not at all.
FAMILY_WEIGHT = 10
# Learned stems tend to be too long, so each letter multiplies a new stem's probability by this.
LENGTH_PENALTY = 0.5
# New affixes and LENGTH_PENALTY count in full up to this many words, and less in a larger corpus.
SMALL_VOCABULARY = 2500
# A script with a smaller share of the affixes' letters is foreign, as Latin is in an Arabic corpus.
MIN_SCRIPT_SHARE = 0.05


def fit_code(readings: Mapping[str, Reading], cuts: Mapping[str, Sequence[int]]) -> WordCode:
    """`cuts` holds the offsets between each word's morphs."""
    family_sizes = Counter(parts.stem for parts in readings.values())
    sparsity = _sparsity(readings)
    # Witten-Bell smoothing: new stems get one count for each known stem.
    total = len(readings) + len(family_sizes)
    stems = {stem: size / total for stem, size in family_sizes.items()}
    lengths = _new_stem_lengths(family_sizes, 1 - sum(stems.values()), sparsity)
    alphabet = _alphabet(readings)
    prefixes, suffixes = (
        replace(
            side,
            morphs={morph: p * sparsity for morph, p in side.morphs.items()},
            letter=side.letter * sparsity,
            alphabet=alphabet,
        )
        for side in _affix_codes(readings, family_sizes, cuts)
    )
    aliases, (bigrams, rare_bigram) = find_aliases(readings, suffixes), _bigrams(family_sizes)
    return WordCode(
        stems, aliases, lengths, bigrams, rare_bigram, prefixes, suffixes, compounding=1.0
    )


def _sparsity(readings: Mapping[str, Reading]) -> float:
    """1 for a small vocabulary, and nearer 0 the larger it is."""
    return min(1.0, SMALL_VOCABULARY / len(readings))


def _alphabet(readings: Mapping[str, Reading]) -> str:
    """The characters of the training words, but for those of a foreign script."""
    affixes = "".join([prefix + suffix for prefix, _, suffix in readings.values()])
    uses: Counter[str | None] = Counter()
    for letter, count in _ngram_counts(affixes, 1).items():
        uses[script_of(letter)] += count
    native = {None, *(script for script in uses if uses[script] >= MIN_SCRIPT_SHARE * uses.total())}
    letters = _ngram_counts("".join(readings), 1)
    return "".join(sorted(x for x in letters if x != EDGE and script_of(x) in native))


def _new_stem_lengths(
    family_sizes: Mapping[str, int], of_new_stem: float, sparsity: float
) -> tuple[float, ...]:
    """The probability of a new stem, shared out among the lengths as the known stems are."""
    counts = [1.0] * (MAX_STEM_LENGTH + 1)
    for stem, size in family_sizes.items():
        counts[min(len(stem), MAX_STEM_LENGTH)] += FAMILY_WEIGHT if size > 1 else 1
    weights = [count * LENGTH_PENALTY ** (length * sparsity) for length, count in enumerate(counts)]
    scale = of_new_stem / sum(weights)
    return tuple(scale * weight for weight in weights)


def _affix_codes(
    readings: Mapping[str, Reading], family_sizes: Counter[str], cuts: Mapping[str, Sequence[int]]
) -> tuple[AffixCode, AffixCode]:
    """The codes of the prefixes and of the suffixes, from the words that have relatives."""
    related = [item for item in readings.items() if family_sizes[item[1].stem] > 1]
    uses = Counter([parts.suffix for _, parts in related])
    unreliable = _unreliable_suffixes(uses, readings, family_sizes)
    reliable = [item for item in related if item[1].suffix not in unreliable] or readings.items()
    words, kept = zip(*reliable)
    prefixes, stems, suffixes = zip(*kept)
    bases = [word[len(p) : len(word) - len(s)] for word, p, s in zip(words, prefixes, suffixes)]
    # Each distinct affix is cut into morphs as it is in its last word.
    prefix_chains = [
        split_at(prefix, [cut for cut in cuts[word] if cut < len(prefix)])
        for prefix, word in dict(zip(prefixes, words)).items()
    ]
    suffix_chains = [
        split_at(suffix, [at for cut in cuts[word] if (at := cut + len(suffix) - len(word)) > 0])
        for suffix, word in dict(zip(suffixes, words)).items()
    ]
    prefix_morphs = [morph[::-1] for chain in prefix_chains for morph in chain]
    suffix_morphs = [m for chain in suffix_chains for m in chain if not _is_root(m, readings)]
    mirrored = [[text[::-1] for text in column] for column in (stems, bases, prefixes)]
    return _affix_code(prefix_morphs, *mirrored), _affix_code(suffix_morphs, stems, bases, suffixes)


def _is_root(text: str, words: Container[str]) -> bool:
    """Whether it is likelier the last part of a compound than an affix: work in homework."""
    return len(text) > MIN_ROOT and text in words


def _unreliable_suffixes(
    uses: Counter[str], readings: Mapping[str, Reading], stems: Container[str]
) -> set[str]:
    """The suffixes that mostly do not inflect the stem before them, such as -er.

    A counterexample is a word that spells a known stem and the suffix, but has another stem:
    teacher, where the learner kept it apart from teach.
    """
    against = Counter(
        word[at:]
        for word, at in suffix_places([*readings], uses)
        if (head := word[:at]) in stems and head != readings[word].stem
    )
    most = max(MAX_COUNTEREXAMPLES, MAX_IF_SMALL * _sparsity(readings))
    against.update({s: PRIOR_COUNTEREXAMPLES for s in uses if _is_root(s, readings)})
    return {s for s, count in against.items() if count > most * uses[s]}


def _affix_code(
    morphs: Iterable[str], stems: Sequence[str], bases: Sequence[str], affixes: Sequence[str]
) -> AffixCode:
    """From the affixes' morphs, and each word's stem, base and affix, all reversed for prefixes."""
    uses, last_letters = Counter(["", *affixes]), [base[-1] for base in bases]
    letters, total = Counter(last_letters), uses.total()
    after: dict[str, dict[str, float]] = defaultdict(dict)
    for (letter, affix), count in Counter(zip(last_letters, affixes)).items():
        after[letter][affix] = count / (letters[letter] + BACKOFF)
    in_chain: dict[str, float] = defaultdict(float)
    morph_counts = Counter(morph for morph in morphs if 0 < len(morph) <= MAX_MORPH)
    for share, counts in ((MORPH_SHARE, morph_counts), (LETTER_SHARE, Counter("".join(uses)))):
        each = share / max(counts.total(), 1)
        for text, count in counts.items():
            in_chain[text] += each * count
    is_affixing = 1 - uses[""] / total >= MIN_AFFIXED
    return AffixCode(
        affixes={affix: count / total for affix, count in uses.items()},
        novelty=min(1.0, NOVELTY * len(uses) / total) ** 2 if is_affixing else 0.0,
        after={letter: (BACKOFF / (n + BACKOFF), after[letter]) for letter, n in letters.items()},
        morphs=dict(in_chain),
        letter=(1 - MORPH_SHARE - LETTER_SHARE) / len(letters),
        rules=_rules({(s, b, affix[0]) for s, b, affix in zip(stems, bases, affixes) if affix}),
    )


def _rules(junctions: Collection[tuple[str, str, str]]) -> dict[str, tuple[Respelling, ...]]:
    """The respellings that at least two stems show, keyed as in `AffixCode.rules`.

    A junction is a stem, its base, and the affix's first letter: ("stop", "stopp", "e"). The rule
    p to pp gets the share of the junctions of a final p with an e in which it applied, smoothed.
    """
    applied = Counter(
        (onset, *alternation(stem, base))
        for stem, base, onset in junctions
        if stem != base and stem[0] == base[0]
    )
    possible: Counter[tuple[str, str]] = Counter()
    for (onset, end), count in Counter((o, stem[-MAX_CHANGE:]) for stem, _, o in junctions).items():
        for start in range(len(end)):
            possible[onset, end[start:]] += count
    rules = defaultdict(list)
    for (onset, old, new), count in sorted(applied.items()):
        if count > 1 and len(old) <= MAX_CHANGE:
            rules[onset + new[-1:]].append((new, old, count / (possible[onset, old] + 1)))
    return {key: tuple(found) for key, found in rules.items()}


def _ngram_counts(text: str, size: int) -> Counter[str]:
    """How often each run of `size` characters occurs."""
    codes = code_points(text)
    ngram = group_ids(*(codes[at : len(text) - size + at + 1] for at in range(size)))
    ngrams = (text[start : start + size] for start in firsts(ngram).tolist())
    return Counter(dict(zip(ngrams, np.bincount(ngram).tolist())))


def _bigrams(stems: Iterable[str]) -> tuple[dict[str, float], float]:
    """`WordCode.bigrams` and `rare_bigram`. Each estimate backs off to the letters' frequencies."""
    text = EDGE.join(["", *stems, ""])
    letters, pairs = _ngram_counts(text, 1), _ngram_counts(text, 2)
    end_rate = letters[EDGE] / len(text)
    bigrams = {}
    for pair, count in sorted(pairs.items()):
        first, second = pair[0], pair[1]
        if second == EDGE:
            # P(end | letter) / P(end), since `lengths` already pays for ending.
            bigrams[pair] = (count / end_rate + BACKOFF) / (letters[first] + BACKOFF)
        else:
            # P(second | first, and the stem goes on)
            continuations = letters[first] - pairs[first + EDGE] + BACKOFF
            bigrams[pair] = (count + BACKOFF * letters[second] / len(text)) / continuations
    return bigrams, 1 / len(text) ** 0.5 / len(letters)
