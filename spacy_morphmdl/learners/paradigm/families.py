"""From word counts to each word's prefix, stem and suffix: the cuts, then the links."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...bits import LN2
from ...lexicon.analysis import Side, orient
from ...reading.word_code import Reading
from .links import Families, Link, LinkOffers, candidates, root_of
from .readings import reading
from .stems import StemSearch
from .vocabulary import Vocabulary


@dataclass(frozen=True)
class FirstCuts:
    """The families that one cut on `side` gives. Texts are turned so that this side comes last."""

    side: Side
    search: StemSearch
    families: Families

    @classmethod
    def of(cls, counts: Mapping[str, int], side: Side, joining: float, seed: int) -> "FirstCuts":
        words = Vocabulary.of({orient(word, side): count for word, count in counts.items()})
        search = StemSearch(words, joining, seed).run()
        nodes, of_word = np.unique(search.cuts.stem[search.chosen], return_inverse=True)
        texts = words.trie.texts(nodes)
        stems = Vocabulary.of(dict(zip(texts, np.bincount(of_word, words.counts).tolist())))
        numbers = {stem: number for number, stem in enumerate(stems.trie.words)}
        renumbered = np.array([numbers[stem] for stem in texts])
        family = renumbered[of_word]
        shows = search.cuts.shows(family, search.chosen).minimum(1)[:, 1:]
        return cls(side, search, Families(words, stems, family, search.cuts.endings[1:], shows))

    @property
    def words(self) -> Vocabulary:
        """The words as they are spelled."""
        words = self.families.words
        return words if self.side == "suffix" else words.mirrored()

    def offers(self, shares: Mapping[Side, float]) -> list[LinkOffers]:
        """The possible links on each of the sides that have a share."""
        return [
            candidates(self.families, side == self.side, side, share)
            for side, share in shares.items()
        ]

    def readings(self, links: Mapping[int, Link]) -> dict[str, Reading]:
        """Each word as it is spelled, in the order of the vocabulary."""
        words, stems, of_word, *_ = self.families
        texts, cuts = stems.trie.words, self.search.cuts
        lengths = words.trie.depth[cuts.base[self.search.chosen]].tolist()
        found = {
            word: reading(word, word[:length], texts[family], texts[root_of(family, links)])
            if family in links
            else Reading("", texts[family], word[length:])
            for word, length, family in zip(words.trie.words, lengths, of_word.tolist())
        }
        if self.side == "suffix":
            return found
        return {word[::-1]: parts.mirrored() for word, parts in found.items()}

    def decisions(self) -> dict[str, tuple[str, str, float]]:
        """For each word that was cut, its stem and the bits saved; or the ending refused it."""
        words, stems, of_word, *_ = self.families
        search, side = self.search, self.side
        rows = zip(
            words.trie.words,
            of_word.tolist(),
            search.cuts.ending[search.chosen].tolist(),
            search.refused.tolist(),
            search.savings().astype(float).round(1).tolist(),
        )
        return {
            orient(word, side): ("cut", orient(stems.trie.words[family], side), bits)
            if ending
            else ("triage", orient(search.cuts.endings[refused], side), 0.0)
            for word, family, ending, refused, bits in rows
            if ending or refused
        }

    def named(self, links: Mapping[int, Link]) -> dict[str, tuple[str, float]]:
        """Links by the stems' texts, with their odds in bits."""
        texts = [orient(stem, self.side) for stem in self.families.stems.trie.words]
        return {
            texts[child]: (texts[parent], round(nats / LN2, 1))
            for child, (parent, nats) in sorted(links.items())
        }
