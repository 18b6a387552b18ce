"""Spelling rules: the subtractive suffixes of §10 and the related stems of §6."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping

from ....goldsmith_code.grammar import Move, Parse, Suffixes
from ....goldsmith_code.ledger import Ledger
from .signatures import MIN_STEM_LETTERS, ROBUST_STEMS, families_of

# Both shares were chosen on the benchmark's tasks.
# A letter is subtracted if this share of its stems then join a signature that has NULL.
MIN_COMBINED = 0.8
# An alternation is a rule if it finds a relative for this share of the stems that it fits.
MIN_RULE_SHARE = 0.5


def respell(parses: Mapping[str, Parse], regular: Iterable[Suffixes]) -> list[dict[str, Parse]]:
    """New parses that let signatures combine by §10's operators, one set for each operator."""
    families = families_of(parses.values())
    use = Counter(suffix for family in families.values() if "" in family for suffix in family)
    signatures = set(map(frozenset, [*families.values(), *regular]))
    bound = _bound_stems(families)
    respellings, subtracted = [_undouble(families, use)], set()
    for letter in sorted(bound, key=lambda letter: (-len(bound[letter]), letter)):
        # Once e is subtracted, d.r is ⟨e⟩ed.⟨e⟩er, and no evidence for ⟨d⟩ or ⟨r⟩.
        members = [family for stem, family in bound[letter].items() if stem[-1] not in subtracted]
        # A letter that mostly follows whole words is a suffix: ed.ing.s only lacks its NULL.
        if len(members) >= max(ROBUST_STEMS, use[letter]):
            operator = Subtraction(letter, members, use)
            if operator.combines(signatures):
                respellings.append(operator.respell(families))
                subtracted.add(letter)
    return respellings


def _bound_stems(families: Mapping[str, list[str]]) -> dict[str, dict[str, list[str]]]:
    """For each letter, the stems that are no words but become one with it, and their suffixes."""
    bound: dict[str, dict[str, list[str]]] = defaultdict(dict)
    for stem, family in families.items():
        if "" in family:
            trunk, letter = stem[:-1], stem[-1]
            if "" not in families.get(trunk, [""]):
                bound[letter][trunk] = [*families[trunk], letter]
        elif family[1:]:
            for letter in [suffix for suffix in family if len(suffix) == 1]:
                bound[letter][stem] = family
    return bound


class Subtraction:
    """⟨e⟩: lov with e.ed.es.ing is love with NULL.⟨e⟩ed.s.⟨e⟩ing.

    `bound` holds the suffixes of each stem that takes the letter but not NULL. `use` counts the
    suffixes of the stems that take NULL: these are the suffixes to aim for.
    """

    def __init__(self, letter: str, bound: list[list[str]], use: Counter[str]) -> None:
        self.letter, self.bound, self.use = letter, bound, use
        self.bound_use = Counter(suffix for family in bound for suffix in family)
        initials = Counter(
            suffix[0] for family in bound for suffix in family if self._is_better_beheaded(suffix)
        )
        # The letter that takes its place before many suffixes, if any: y.ied.ies.
        self.spellings = {letter, *(first for first, n in initials.items() if 2 * n > len(bound))}

    def suffix_for(self, suffix: str) -> str:
        if suffix == self.letter:
            return ""
        in_stem = suffix[0] in self.spellings and self._is_better_beheaded(suffix)
        return suffix[1:] if in_stem else suffix

    def combines(self, signatures: set[frozenset[str]]) -> bool:
        """Whether most stems land in a signature that exists without the operator."""
        landed = sum(frozenset(map(self.suffix_for, family)) in signatures for family in self.bound)
        return landed >= MIN_COMBINED * len(self.bound)

    def respell(self, families: Mapping[str, list[str]]) -> dict[str, Parse]:
        letter, parses = self.letter, {}
        for stem, family in families.items():
            longer = families.get(stem + letter, [])
            if letter in family or "" in longer:
                for suffix in self._own_suffixes(family, longer):
                    parses[stem + suffix] = Parse(stem + letter, self.suffix_for(suffix))
            if stem.endswith(letter):
                parses.update(self._lengthened(stem, family))
        return parses

    def _lengthened(self, stem: str, family: list[str]) -> dict[str, Parse]:
        """NULL.d.s is NULL.⟨e⟩ed.s too. If only such suffixes follow, the e is theirs: dumb-er."""
        short = [f for f in family if f and self.use[self.letter + f] > self.use[f]]
        kept = stem[:-1] if short == family and stem[1:] else stem
        return {stem + suffix: Parse(kept, self.letter + suffix) for suffix in short}

    def _own_suffixes(self, family: list[str], longer: list[str]) -> Collection[str]:
        """Those of a stem's suffixes that belong with the stem that is one letter longer."""
        changed = [suffix for suffix in family if suffix and self.suffix_for(suffix) != suffix]
        if len(self.spellings) > 1:
            # The letter is replaced and never lost: cities is a form of city, but cited is not.
            own = changed
        elif "" not in family and self.letter in family:
            own = family
        else:
            own = [suffix for suffix in family if self._is_typical(suffix)]
        # A contaminated signature (§6) is taken apart, rag from rage, if two forms show the word.
        confirmed = longer[1:] or any(suffix != self.letter for suffix in changed)
        return own if confirmed or "" not in family else ()

    def _is_typical(self, suffix: str) -> bool:
        return self.bound_use[suffix] * self.use[""] > self.use[suffix] * len(self.bound)

    def _is_better_beheaded(self, suffix: str) -> bool:
        return len(suffix) > 1 and self.use[suffix[1:]] > self.use[suffix]


def _undouble(families: Mapping[str, list[str]], use: Counter[str]) -> dict[str, Parse]:
    """stop with ped.ping is stop with ed.ing, if ped and ping mostly follow a p."""
    doubled = defaultdict(list)
    for stem, family in families.items():
        for suffix in family:
            if suffix[1:] and suffix[0] == stem[-1] and "" in family:
                doubled[suffix].append(stem)
    return {
        stem + suffix: Parse(stem, suffix[1:])
        for suffix, stems in doubled.items()
        if 2 * len(stems) > use[suffix] and use[suffix[1:]] > use[suffix]
        for stem in stems
    }


def relate_stems(ledger: Ledger) -> Iterator[Move]:
    """§6: join stems by a rule that is in use, or that relates most of the stems that it fits."""
    pairs, chances = _related_pairs(ledger.families)
    in_use = {(rule.old, rule.new) for rule in ledger.spellings}
    for (old, new, suffix), related in sorted(pairs.items(), key=lambda p: (-len(p[1]), p[0])):
        needed = max(ROBUST_STEMS, MIN_RULE_SHARE * chances[new, suffix])
        if (old, new) in in_use or len(related) >= needed:
            if len(related) >= 2 * ROBUST_STEMS:
                in_use.add((old, new))
            yield Move(
                {
                    word: Parse(stem, ledger.parses[word].suffix)
                    for variant, stem in related
                    for word in ledger.members.get(variant, ())
                    if word in ledger.counts and word == variant + ledger.parses[word].suffix
                }
            )


def _related_pairs(
    families: Mapping[str, Mapping[str, int]],
) -> tuple[dict[tuple[str, str, str], list[tuple[str, str]]], Counter[tuple[str, str]]]:
    """Pair each stem that is no word with the words that differ from it at the end.

    The last letter may be changed (reli, rely), lost (lov, love) or doubled (winn, win), and the
    two may share no suffix. Gives the pairs by (old, new, suffix), and how many stems could have
    been in one, by (new, suffix).
    """
    by_trunk = defaultdict(list)
    for stem, family in families.items():
        if len(stem) >= MIN_STEM_LETTERS and "" in family:
            by_trunk[stem[:-1]].append(stem)
    pairs = defaultdict(list)
    chances: Counter[tuple[str, str]] = Counter()
    for variant, family in families.items():
        if "" in family or len(variant) < MIN_STEM_LETTERS:
            continue
        trunk, last = variant[:-1], variant[-1]
        relatives = {last: by_trunk.get(trunk, []), "": by_trunk.get(variant, [])}
        if trunk.endswith(last):
            relatives[2 * last] = [trunk] if "" in families.get(trunk, ()) else []
        for new, stems in relatives.items():
            complementary = [stem for stem in stems if family.keys().isdisjoint(families[stem])]
            for suffix in family:
                chances[new, suffix] += 1
                for stem in complementary:
                    pairs[stem[-1], new, suffix].append((variant, stem))
    return pairs, chances
