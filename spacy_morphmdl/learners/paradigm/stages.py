"""The stages of the default learner, in order, from word counts to a Morphology."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, reduce
from operator import or_

import numpy as np

from ...errors import MorphError
from ...fitted import FittedWeights, fitted_weights, weights_for
from ...lexicon.analysis import Side
from ...lexicon.answers import Answers
from ...morphology.model import Morphology
from ...reading.fitting import fit_code
from ...reading.word_code import Reading
from ...reading.word_model import WordModel
from .. import Sources
from .affixes import place_affixes
from .affixes.draft import draft_readings
from .answers.constraints import Constraints, barred_pairs, constrain
from .answers.keeping import moved_words, with_kept_words
from .answers.single_words import move_single_words
from .answers.spreading import spread_answers, spread_lemmas
from .answers.stems import name_families
from .families import JOIN_THRESHOLD, cluster_pairs
from .judge import PairScores, judge_pairs, review_pairs
from .judge.capitals import capital_shares
from .judge.features import PairFeatures
from .judge.review import ReviewFeatures
from .links import Links, connected_parts
from .morphs import cut_morphs, vote
from .morphs.features import PlaceFeatures
from .morphs.places import Places
from .pairs import propose_pairs
from .paradigm_names import name_paradigms
from .prepare import PreparedWords, prepare_words
from .questions import choose_questions
from .search import StemSearch
from .settings import Settings
from .sides import SIDES, side_shares
from .verdicts import verdicts


class Stages:
    """A stage runs when its result is first asked for, so a fitting script can stop at any one.

    The examples follow the words love, loves, loved, lovely and love's.
    """

    def __init__(
        self,
        sources: Sources,
        settings: Settings | None = None,
        weights: FittedWeights | None = None,
    ) -> None:
        self.sources, self.settings = sources, settings or Settings()
        self.weights = fitted_weights() if weights is None else weights
        self.counts = {word: n for word, n in sorted(sources.word_counts.items()) if n > 0}
        if not self.counts:
            raise MorphError("There are no words to learn from. Give each word a count above 0.")

    @cached_property
    def prepared(self) -> PreparedWords:
        """1. prepare/ folds spelling variants and takes off clitics: love's counts as love."""
        return prepare_words(self.counts, self.settings)

    @cached_property
    def sides(self) -> dict[Side, float]:
        """2. sides.py finds which ends of the words inflect: here the suffixes."""
        return side_shares(self.prepared.words, self.settings.side)

    @cached_property
    def searches(self) -> list[StemSearch]:
        """3. search/ cuts each word by description length, once for each side: lov-ed, love-ly."""
        return [StemSearch(self.prepared.words, side, self.settings.seed) for side in self.sides]

    def pairs(self) -> Iterator[PairFeatures]:
        """4. pairs/ proposes words that may be forms of one: love and loved, love and lovely.

        The pairs take much memory, so they are made for one side at a time and are not kept.
        """
        capitals = capital_shares(self.sources, self.prepared)
        for search in self.searches:
            proposal = propose_pairs(search, both_ends=self.settings.side not in SIDES)
            yield PairFeatures(search, proposal, self.sides[search.side], capitals)

    def review_features(self) -> ReviewFeatures:
        """The judge's first odds for the pairs, for the next stage to weigh against each other."""
        judged = judge_pairs(self.pairs(), weights_for("judge", self.weights))
        return ReviewFeatures(judged, self.prepared.words)

    @cached_property
    def judged(self) -> PairScores:
        """5. judge/ gives the odds of each pair: high for loved, low for lovely."""
        network = weights_for("review", self.weights)
        return review_pairs(self.review_features(), network, self.settings.joining)

    @cached_property
    def constraints(self) -> Constraints:
        """What the user's answers and a kept model ask of the families. answers/ applies it."""
        return Constraints(self.sources.answers, self.sources.kept, self.prepared)

    @cached_property
    def scores(self) -> PairScores:
        """The judge's odds, moved by what the lemma labels and the answers say of like pairs."""
        scores, words = self.judged, self.prepared.words
        if lemmas := self.sources.answers.lemmas:
            scores = spread_lemmas(scores, words, self.unanswered, lemmas, self.weights)
        return spread_answers(scores, words, self.constraints)

    @cached_property
    def unanswered(self) -> Morphology:
        """What is learned without the user's answers. Lemma labels teach a lemmatizer on it."""
        return self.with_answers(Answers()).run()

    def with_answers(self, answers: Answers) -> "Stages":
        """The stages for other answers and no kept model. Those up to the judge are shared."""
        sources = replace(self.sources, answers=answers, kept=None)
        other = Stages(sources, self.settings, self.weights)
        other.prepared, other.sides = self.prepared, self.sides
        other.searches, other.judged = self.searches, self.judged
        return other

    @cached_property
    def families(self) -> np.ndarray:
        """6. families.py clusters the words by those odds: {love, loves, loved} and {lovely}."""
        clusters = cluster_pairs(self.prepared.words.counts, self.scores)
        return constrain(clusters, self.scores, self.constraints)

    @cached_property
    def barred(self) -> np.ndarray:
        """Whether the answers or a kept model forbid each pair to join its two families."""
        return barred_pairs(self.families, self.scores, self.constraints)

    @cached_property
    def draft(self) -> Places:
        """7. affixes/draft.py gives each family a first stem, by itself: perhaps lov."""
        parts = connected_parts(self.families, self.scores)
        readings = draft_readings(self.searches, parts, self.settings.side not in SIDES)
        return Places(self.prepared.words, list(readings.values()))

    def place_features(self) -> PlaceFeatures:
        """What is known of each place between two letters, for the next stage to weigh."""
        return PlaceFeatures(self.draft, self.sides)

    @cached_property
    def votes(self) -> np.ndarray:
        """8. morphs/ gives the odds of a cut at each place: high in lov-ed, low in lov-e."""
        return vote(self.place_features(), weights_for("votes", self.weights))

    @cached_property
    def readings(self) -> dict[str, Reading]:
        """9. affixes/ places the affixes of all families together: loved is love + ed."""
        words, pairs = self.prepared.words, self.scores.take(~self.barred)
        readings = place_affixes(self.draft, self.votes, list(self.sides), pairs)
        readings = name_families(readings, self.families, words, self.constraints)
        return dict(zip(words.trie.words, readings))

    @cached_property
    def cuts(self) -> dict[str, list[int]]:
        """10. morphs/ cuts at the affixes, and where else the odds are high: love-ly."""
        return cut_morphs(Places(self.prepared.words, list(self.readings.values())), self.votes)

    @cached_property
    def links(self) -> Links:
        """11. links.py finds what holds each family together: loves and loved hang on love."""
        words = self.prepared.words
        return Links(words, self.readings, self.families, self.scores, self.constraints)

    def questions(self) -> tuple[tuple[str, str], ...]:
        """The pairs to ask a speaker about, best first."""
        spellings = self.prepared.commonest_spellings(self.counts)
        askable = np.array([*map(bool, spellings)])
        pairs = choose_questions(
            self.scores, self.links, self.prepared.words, self.constraints, askable
        )
        return tuple((spellings[one], spellings[other]) for one, other in pairs.tolist())

    def run(self) -> Morphology:
        """Run every stage. Then name the paradigms, and fit the code that reads unseen words."""
        prepared, search = self.prepared, self.searches[0]
        code = fit_code(self.readings, self.cuts)
        segmentations = prepared.segmentations(self.readings, self.cuts, code, search.side)
        answers = new = self.sources.answers
        if kept := self.sources.kept:
            new = answers.since(kept.answers)
            moved = moved_words(self.readings, prepared, self.constraints, kept) if new else set()
            segmentations = with_kept_words(segmentations, kept, moved, search.side)
        single = move_single_words(segmentations, Answers(answers.pairs, new.lemmas), prepared)
        segmentations |= single
        unanswered = self.unanswered.segmentations if answers.lemmas else {}
        hosts = prepared.without_clitics(segmentations, search.side)
        # Where both sides cut a word, `explain` tells of the side that inflects more.
        decisions = reduce(or_, (each.decisions() for each in self.searches[::-1]))
        return Morphology(
            segmentations,
            counts=self.counts,
            side=search.side,
            answers=answers,
            unlabelled={x: parts for x, parts in unanswered.items() if parts != segmentations[x]},
            questions=self.questions(),
            paradigms=name_paradigms(hosts, self.counts, search.side, self.settings.seed),
            cost=search.cost(),
            trace=search.trace,
            word_model=WordModel(
                prepared.spelling,
                prepared.clitics,
                code,
                decisions=decisions | prepared.decisions(),
                join_threshold=JOIN_THRESHOLD,
                **verdicts(
                    prepared.words.trie.words,
                    self.links,
                    self.scores,
                    self.judged,
                    self.barred,
                    single,
                ),
            ),
        )
