"""The strongest links that hold each family together: its maximum spanning tree.

From any word, the links lead to the family's head, which is its stem or else its commonest word:
workings, working, work. `explain` shows that chain, and the questions look for weak links in it.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components, minimum_spanning_tree

from ...arrays import firsts, group_ids, item_ids
from ...reading.word_code import Reading
from .answers.constraints import Constraints, Link
from .judge import PairScores
from .vocabulary import Vocabulary


class Tree(NamedTuple):
    """Arrays by link. Each word has one link, unless it is a head.

    word, parent: the word, and the next one on the way to the head.
    edge: which of the given edges the link is. size: how many words hang on it, its own included.
    """

    word: np.ndarray
    parent: np.ndarray
    edge: np.ndarray
    size: np.ndarray


def spanning_tree(edges: np.ndarray, heads: np.ndarray) -> Tree:
    """edges[edge] holds two words, the strongest first. `heads` is all words, the fittest first."""
    root = len(heads)
    # Each word also has a weak edge to one root. A tree takes just one of them, from its head.
    ends = np.sort(np.concatenate([edges, np.column_stack([heads, np.full(root, root)])]), 1)
    ranks = firsts(group_ids(*ends.T))
    graph = csr_array((ranks + 1.0, tuple(ends[ranks].T.astype(np.int32))), (root + 1, root + 1))
    tree = minimum_spanning_tree(graph).tocoo()
    order, parents = breadth_first_order(tree, root, directed=False)
    size, parent_of = [1] * (root + 1), parents.tolist()
    for word in order[:0:-1].tolist():
        size[parent_of[word]] += size[word]
    word = np.where(parents[tree.row] == tree.col, tree.row, tree.col)
    real = parents[word] != root
    word, edge = word[real], tree.data[real].astype(int) - 1
    return Tree(word, parents[word], edge, np.array(size)[word])


def connected_parts(family: np.ndarray, scores: PairScores) -> np.ndarray:
    """An id for the words of a family that some chain of pairs connects.

    An answer can put went in the family of go and goes, though no pair leads to it.
    """
    inside = scores.take(family[scores.one] == family[scores.other])
    ends = inside.one.astype(np.int32), inside.other.astype(np.int32)
    graph = csr_array((np.ones(len(inside.one)), ends), (len(family), len(family)))
    return connected_components(graph, directed=False)[1].astype(int)


class Links:
    """The tree of each family: of answers first, then of pairs, and last of a kept model's links.

    family[word]: an id of its stem.

    By link:
    pair: its index among the pairs, or -1 if it is the user's.
    reason: "answer", "lemma", "kept", "triage", or "" if the pair's odds were enough.
    """

    def __init__(
        self,
        words: Vocabulary,
        readings: Mapping[str, Reading],
        clusters: np.ndarray,
        scores: PairScores,
        constraints: Constraints,
    ) -> None:
        """clusters[word] is its family before the triage, which joins some more."""
        self.family = family = item_ids(parts.stem for parts in readings.values())
        is_stem = np.array([text == parts.stem for text, parts in readings.items()])
        pairs = np.flatnonzero(family[scores.one] == family[scores.other])
        pairs = pairs[np.argsort(-scores.nats[pairs], kind="stable")]

        def within_families(links: list[Link]) -> np.ndarray:
            ends = np.array(links, int).reshape(-1, 2)
            return ends[family[ends[:, 0]] == family[ends[:, 1]]]

        edges = {
            "answer": within_families(constraints.same_links()),
            "lemma": within_families(constraints.lemma_links()),
            "": np.column_stack([scores.one[pairs], scores.other[pairs]]),
            "kept": within_families(constraints.kept_links()),
        }
        heads = np.lexsort((-words.counts, ~is_stem))
        self.tree = tree = spanning_tree(np.concatenate([*edges.values()]), heads)
        self.reason = np.repeat([*edges], [*map(len, edges.values())])[tree.edge]
        is_pair, first_pair = self.reason == "", len(edges["answer"]) + len(edges["lemma"])
        self.pair = np.full(len(is_pair), -1)
        self.pair[is_pair] = pairs[tree.edge[is_pair] - first_pair]
        # The pair is not what joined its words if the triage did, or a kept model against its odds.
        ends, is_kept = np.stack([tree.word, tree.parent]), np.zeros(len(family), bool)
        is_kept[[*constraints.kept]] = True
        self.reason[is_pair & (clusters[ends[0]] != clusters[ends[1]])] = "triage"
        self.reason[is_pair & is_kept[ends].all(0) & (np.append(scores.nats, 0)[self.pair] < 0)] = (
            "kept"
        )
