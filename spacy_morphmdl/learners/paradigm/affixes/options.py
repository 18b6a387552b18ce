"""Lists the ways to read each family: its possible stems, and where each word's affix may begin.

Words are reversed if need be, so that the affix is a suffix. For the family {settle, settled}:

    edges     settle|  settl|e  settled|  settle|d  settl|ed
    stems     settle   settl
    options   each edge under each stem, such as settl|ed under settle, which respells e as nothing
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....arrays import (
    best_of,
    firsts,
    group_ids,
    group_sum,
    lengths_of,
    order_of,
    places_of,
    starts_of,
)
from ....reading.word_code import Reading
from ....words.hashing import Table, Text, ids_of, row_hashes
from ..search.cuts import MIN_STEM
from ..vocabulary import Vocabulary
from .draft import rare_words

# An edge may move this many letters from the draft's, to a place with at least these log odds.
MAX_MOVE, MIN_VOTE = 4, -3
# A rare word that has no relative, and that the draft left whole, needs these log odds for a cut.
MIN_LONE_VOTE = 1.4
NO_FAMILY = NO_AFFIX = -1
OPTIONS_AT_ONCE = 2**15


class Edges:
    """The places where each word's affix may begin. The draft's place and no affix are among them.

    By word:
    texts: the word without its prefix, and with a change inside its stem undone: hauser for häuser.
    related: whether it has relatives. A word with none may be cut only if the draft cut it, or if
        it is rare and the votes are sure.
    weight: its log count, scaled so that the mean in each family is 1.

    By edge:
    word: the word's id. length: the affix's. affix: an id of the affix.
    base_length: what is left of the text. start: where the text begins in `all_text`.
    base_hash: a hash of that base. word_of_base: its id as a word, or else the number of words.
    family_of_base: that word's family, or NO_FAMILY.
    vote: the log odds of a cut there. is_draft: whether the draft has its edge there.
    """

    def __init__(
        self, words: Vocabulary, family: np.ndarray, draft: Sequence[Reading], votes: np.ndarray
    ) -> None:
        """votes[i] is for the place before letter i of all the words, laid end to end."""
        lengths = words.trie.lengths
        self.texts = list(map(_comparable, words.trie.words, draft))
        self.all_text, sizes = Text("".join(self.texts)), lengths_of(self.texts)
        self.related = group_sum(family) > 1
        weight = np.log1p(words.counts / words.counts.min())
        self.weight = weight * group_sum(family) / group_sum(family, weight)
        prefixes, _, suffixes = zip(*draft)
        drafted = lengths_of(suffixes)
        room = np.minimum(sizes, lengths - lengths_of(prefixes)) - MIN_STEM
        longest = np.clip(room, drafted, drafted + MAX_MOVE)
        lone = ~self.related & (drafted == 0)
        word, length = places_of(1 + longest * (~lone | rare_words(words.counts, self.related)))
        vote = votes[np.cumsum(lengths)[word] - length]
        moved, least = length - drafted[word], np.where(lone, MIN_LONE_VOTE, MIN_VOTE)
        kept = (length == 0) | (moved == 0) | (vote > least[word]) & (moved >= -MAX_MOVE)
        self.word, self.length, self.vote = word[kept], length[kept], vote[kept]
        self.is_draft = moved[kept] == 0
        self.start, self.base_length = starts_of(sizes)[self.word], sizes[self.word] - self.length
        self.base_hash = self.all_text.hashes(self.start, self.start + self.base_length)
        ids = dict(zip(words.trie.words, range(len(words))))
        self.word_of_base = Table(ids, len(words))[self.base_hash]
        self.family_of_base = np.append(family, NO_FAMILY)[self.word_of_base]
        node = words.backward.node(self.word, self.length)
        self.affix, self.first_letter = group_ids(node), words.backward.letter[node]

    def affixes_spelled(self, spellings: np.ndarray) -> np.ndarray:
        """For each id of some letters, that of the affix which they spell, or NO_AFFIX."""
        edge = firsts(self.affix)
        edge = edge[self.length[edge] > 0]
        begin = self.start[edge] + self.base_length[edge]
        own = ids_of(self.all_text.hashes(begin, begin + self.length[edge]))
        affix_of = dict(zip(own.tolist(), self.affix[edge].tolist()))
        return np.array([affix_of.get(each, NO_AFFIX) for each in spellings.tolist()])


class Stems:
    """The stems that each family may have, family by family.

    They are its stem in the draft, the bases of its commonest and of its shortest word, and the
    draft's stem of `nearest[family]`, another family that it might join.

    By stem:
    edge: an edge whose base spells it. family: whose stem it would be.
    spelling: an id of its text. is_word: whether some family has it as a word.
    drafted_by: the family whose stem it is in the draft, or NO_FAMILY.
    is_taken: whether another family has it, as a word or as its stem in the draft.
    """

    def __init__(
        self,
        words: Vocabulary,
        family: np.ndarray,
        draft: Sequence[Reading],
        edges: Edges,
        nearest: np.ndarray,
    ) -> None:
        hashes, own, families = edges.base_hash, family[edges.word], family.tolist()
        drafted_by = Table({parts.stem: f for parts, f in zip(draft, families)}, NO_FAMILY)[hashes]
        offers = np.zeros(len(words), bool)
        offers[best_of(family, words.counts)] = True
        offers[best_of(family, -lengths_of(edges.texts).astype(float))] = True
        offered = np.flatnonzero(offers[edges.word] | (drafted_by == own))

        # The last item stands for NO_FAMILY, which has no stem to offer.
        drafted, draft_edge = np.flatnonzero(drafted_by == own), np.full(len(words) + 1, -1)
        draft_edge[own[drafted]] = drafted
        borrowers = np.flatnonzero(draft_edge[nearest] >= 0)
        edge = np.append(offered, draft_edge[nearest[borrowers]])
        owner = np.append(own[offered], borrowers)

        kept = np.sort(firsts(group_ids(owner, ids_of(hashes[edge]))))
        kept = kept[order_of(owner[kept])]
        self.edge = edge = edge[kept]
        self.family = owner[kept]
        self.drafted_by, self.spelling = drafted_by[edge], group_ids(ids_of(hashes[edge]))
        word_of = edges.family_of_base[edge]
        self.is_word = word_of != NO_FAMILY
        holders = np.stack([word_of, self.drafted_by])
        self.is_taken = ((holders != NO_FAMILY) & (holders != self.family)).any(0)


class Options:
    """Each edge under each stem of its family, and how its base would respell that stem.

    By option:
    edge, stem: indices into Edges and Stems. word_and_stem: an id of the two together.
    rule: an id of the respelling in its context: a final e goes before i.

    By rule:
    respellings: what the rule does. has_affix: whether an affix follows.
    context: an id of the stem's last letter with the affix's first letter: e before i.
    change: an id of the last letter with the letters that go and come: a final e goes.
    lost_affix: the id of the affix that is spelled like the letters that go, or NO_AFFIX.
    """

    def __init__(self, family: np.ndarray, edges: Edges, stems: Stems) -> None:
        offered, own = np.bincount(stems.family, minlength=len(family)), family[edges.word]
        edge, rank = places_of(offered[own])
        self.edge = edge = edge.astype(np.int32)
        self.stem = (starts_of(offered)[own[edge]] + rank).astype(np.int32)
        self.word_and_stem = group_ids(edges.word[edge], rank).astype(np.int32)
        del rank

        def respellings(options: slice | np.ndarray) -> Respellings:
            return Respellings.of(edges, edge[options], stems.edge[self.stem[options]])

        # A large vocabulary has millions of options, so only a hash of each one's rule is kept.
        hashes = np.empty(len(edge), np.int64)
        for start in range(0, len(edge), OPTIONS_AT_ONCE):
            some = slice(start, start + OPTIONS_AT_ONCE)
            hashes[some] = row_hashes(*respellings(some)[:3], edges.first_letter[edge[some]])
        self.rule = group_ids(hashes).astype(np.int32)
        del hashes
        example = firsts(self.rule)
        self.respellings = found = respellings(example)
        self.has_affix = edges.length[edge[example]] > 0
        self.context = group_ids(found.last_letter, edges.first_letter[edge[example]])
        self.change = group_ids(found.last_letter, found.old, found.new)
        self.lost_affix = edges.affixes_spelled(found.old)


class Respellings(NamedTuple):
    """How some bases respell their stems.

    last_letter: the stem's. old, new: ids of the letters that go and come.
    replaced: how many letters go or come, whichever is more. growth: how many more come than go.
    doubles, drops: whether the base only doubles the stem's last letter, or only drops letters.
    """

    last_letter: np.ndarray
    old: np.ndarray
    new: np.ndarray
    replaced: np.ndarray
    growth: np.ndarray
    doubles: np.ndarray
    drops: np.ndarray

    @classmethod
    def of(cls, edges: Edges, base: np.ndarray, stem: np.ndarray) -> "Respellings":
        """`base` and `stem` are the edges whose bases spell them."""
        text = edges.all_text
        stem_start, stem_size = edges.start[stem], edges.base_length[stem]
        base_start, base_size = edges.start[base], edges.base_length[base]
        shared = _shared(text.codes, stem_start, base_start, np.minimum(stem_size, base_size))
        replaced, growth = np.maximum(stem_size, base_size) - shared, base_size - stem_size
        stem_end, base_end = stem_start + stem_size, base_start + base_size
        last = text.codes[stem_end - 1].astype(np.int64)
        doubles = (stem_size == shared) & (growth == 1) & (text.codes[base_end - 1] == last)
        old = ids_of(text.hashes(stem_start + shared, stem_end))
        new = np.where(doubles, 1, ids_of(text.hashes(base_start + shared, base_end)))
        return cls(last, old, new, replaced, growth, doubles, (growth < 0) & (base_size == shared))


def _comparable(word: str, draft: Reading) -> str:
    """The word from its base on, spelled so that it begins like its relatives."""
    if not draft.prefix and word.startswith(draft.stem):
        return word
    base = draft.base(word)
    is_inner_change = base[-1] == draft.stem[-1] and not base.startswith(draft.stem)
    return (draft.stem if is_inner_change else base) + draft.suffix


def _shared(codes: np.ndarray, one: np.ndarray, other: np.ndarray, most: np.ndarray) -> np.ndarray:
    """How many codes are the same from the offsets `one` and `other` on, up to `most`."""
    shared = np.where(one == other, most, 0)
    going = np.flatnonzero(shared < most)
    for step in range(most.max(initial=0)):
        going = going[codes[one[going] + step] == codes[other[going] + step]]
        shared[going] = step + 1
        going = going[most[going] > step + 1]
    return shared
