"""Stems and cuts scored against a gold standard, as pure functions over plain data."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import combinations
from math import comb
from typing import NamedTuple

from ..words.forms import cuts_of

# Distinct (word, lemma) pairs. A paradigm's name can stand for the lemma, and a word have several.
Groups = Sequence[tuple[str, str]]
# Each word's accepted analyses, each a sequence of morphs that spell it.
Analyses = Mapping[str, Sequence[Sequence[str]]]


class Score(NamedTuple):
    """Precision and recall, from 0 to 1."""

    precision: float
    recall: float

    @property
    def f1(self) -> float:
        return _share(2 * self.precision * self.recall, self.precision + self.recall)


class Verdicts(NamedTuple):
    """How many words fall in each category of Goldsmith (2001) §7."""

    good: int = 0
    wrong: int = 0
    failed: int = 0
    spurious: int = 0

    @property
    def score(self) -> Score:
        good, wrong, failed, spurious = self
        return Score(_share(good, good + wrong + spurious), _share(good, good + wrong + failed))


def b_cubed(gold: Groups, stems: Mapping[str, str]) -> Score:
    """The mean share of a word's stem family that has its lemma, and the reverse."""
    lemma_size = Counter(lemma for _, lemma in gold)
    stem_size = Counter(stems[word] for word, _ in gold)
    shared = _overlaps(gold, stems)
    precision = recall = 0.0
    for word, lemma in gold:
        stem = stems[word]
        precision += shared[lemma, stem] / stem_size[stem]
        recall += shared[lemma, stem] / lemma_size[lemma]
    return Score(_share(precision, len(gold)), _share(recall, len(gold)))


def best_match(gold: Groups, stems: Mapping[str, str]) -> Score:
    """The words covered by the best one-to-one pairing of paradigms with stems."""
    covered = _heaviest_matching(_overlaps(gold, stems))
    return Score(_share(covered, len({word for word, _ in gold})), _share(covered, len(gold)))


def stem_relations(gold: Groups, stems: Mapping[str, str]) -> Score:
    """Snover et al. (2002) §4.2: pairs of words with one stem, against pairs with one lemma."""
    members = defaultdict(list)
    for word, lemma in sorted(gold):
        members[lemma].append(word)
    related = {pair for words in members.values() for pair in combinations(words, 2)}
    stem_size = Counter(stems[word] for word in {word for word, _ in gold})
    predicted = sum(comb(size, 2) for size in stem_size.values())
    found = sum(stems[first] == stems[second] for first, second in related)
    return Score(_share(found, predicted), _share(found, len(related)))


def boundaries(gold: Analyses, morphs: Mapping[str, Sequence[str]]) -> Score:
    """The cuts of all words, pooled. Each word is held to its closest gold analysis."""
    found = predicted = expected = 0
    for word, analyses in gold.items():
        cuts = set(cuts_of(morphs[word]))
        gold_cuts = _closest_cuts(analyses, cuts)
        found += len(cuts & gold_cuts)
        predicted += len(cuts)
        expected += len(gold_cuts)
    return Score(_share(found, predicted), _share(found, expected))


def affix_edges(gold: Analyses, affixes: Mapping[str, tuple[str, str]]) -> list[bool]:
    """For each edge of a word's prefix or suffix, whether some gold analysis cuts there.

    An affix that is spelled otherwise than in its word has no edge.
    """
    is_cut = []
    for word, analyses in gold.items():
        prefix, suffix = affixes[word]
        edges = [len(prefix)] if prefix and word.startswith(prefix) else []
        edges += [len(word) - len(suffix)] if suffix and word.endswith(suffix) else []
        is_cut += [any(edge in cuts_of(morphs) for morphs in analyses) for edge in edges]
    return is_cut


def verdicts(gold: Analyses, morphs: Mapping[str, Sequence[str]]) -> Verdicts:
    """Goldsmith (2001) §7, with gold analyses in place of his own judgement."""
    return Verdicts(**Counter(_verdict(gold[word], morphs[word]) for word in gold))


def _verdict(analyses: Sequence[Sequence[str]], morphs: Sequence[str]) -> str:
    cuts = set(cuts_of(morphs))
    if not cuts:
        return "failed" if _closest_cuts(analyses, cuts) else "good"
    if all(len(analysis) == 1 for analysis in analyses):
        return "spurious"
    return "good" if cuts <= _closest_cuts(analyses, cuts) else "wrong"


def _closest_cuts(analyses: Sequence[Sequence[str]], cuts: set[int]) -> set[int]:
    """The gold cuts that leave the fewest of ours wrong, and then the fewest missed."""
    options = [set(cuts_of(analysis)) for analysis in analyses]
    return min(options, key=lambda option: (len(cuts - option), len(option - cuts)))


def _overlaps(gold: Groups, stems: Mapping[str, str]) -> Counter[tuple[str, str]]:
    return Counter((lemma, stems[word]) for word, lemma in gold)


def _heaviest_matching(weights: Mapping[tuple[str, str], int]) -> int:
    """Sparse, because a treebank has too many lemmas and stems for a full table."""
    from scipy.sparse import csr_matrix, hstack, identity
    from scipy.sparse.csgraph import min_weight_full_bipartite_matching

    from ..arrays import item_ids

    if not weights:
        return 0
    rows, columns = map(item_ids, zip(*weights))
    # The solver matches every row and reads 0 as no edge, so each row gets a spare column,
    # and every edge one more than its weight.
    edges = csr_matrix(([weight + 1 for weight in weights.values()], (rows, columns)))
    graph = hstack([edges, identity(edges.shape[0])], format="csr")
    matched = min_weight_full_bipartite_matching(graph, maximize=True)
    return round(graph[matched].sum()) - edges.shape[0]


def _share(part: float, whole: float) -> float:
    return part / whole if whole else 0.0
