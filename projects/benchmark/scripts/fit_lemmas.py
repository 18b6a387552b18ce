"""Fit the weights that every taught lemmatizer starts from.

The network that ranks a word's candidate lemmas is fitted on TASKS/world. Those lemmas are in lower
case, so the weights that tell names from other words are fitted on TASKS/treebanks.
"""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any
from zlib import crc32

import numpy as np
from common import in_parallel
from folds import Fit, MayUse
from lemma_tasks import (
    labels_in,
    learned,
    pairs_of,
    sentences_of,
    task_counts,
    text_counts,
)
from networks import Cases, fit_network

from spacy_morphmdl import Morphology
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.fitted import FittedWeights
from spacy_morphmdl.lexicon.labels import LemmaLabel, without_compound_marks
from spacy_morphmdl.teaching.dense_features import FEATURE_NAMES
from spacy_morphmdl.teaching.features import FeatureExtractor
from spacy_morphmdl.teaching.label_statistics import LabelStatistics, labelled_words
from spacy_morphmdl.teaching.lemmas import (
    CASE_PRIOR,
    NETWORK,
    Choice,
    case_choices,
    fit_choices,
    fit_ranking,
    held_out_candidates,
)
from spacy_morphmdl.teaching.lemmatizer import LemmaModel
from spacy_morphmdl.teaching.taught import TaughtLemmatizer
from spacy_morphmdl.teaching.vocabulary import Vocabulary
from spacy_morphmdl.words.forms import fold

# Each draw of a language's words: how many are labelled, how many others are asked about, and
# whether common words come first, as they do when sentences are labelled.
DRAWS = (
    *[(2, 15, False), (8, 20, False), (8, 20, True)] * 3,
    *[(40, 100, False), (100, 150, True)],
    *[(300, 300, False)] * 4,
    *[(600, 400, True), (1500, 300, False)],
)
# The draws under a morphology that lacks half of the words, as a corpus lacks those of a new text.
HALF_SEEN_DRAWS = ((20, 50, False), (100, 200, True), (300, 400, False))
HIDDEN, STEPS, NOISE = (32,), 1500, 0.2
# The sentences of each treebank that are labelled together, and how many such sets there are.
SENTENCES, SETS = 150, 3
CASE_VARIANCE = 1.0

Draw = tuple[int, int, bool]


def choices_of(morphology: Morphology, pairs: Sequence[LemmaLabel], draws: Sequence[Draw]) -> Cases:
    lang, vocabulary, rng = morphology.lang, Vocabulary(morphology), random.Random(0)
    lemmas = {fold(pair.word, lang): fold(pair.lemma, lang) for pair in pairs}
    rows, right, sizes = [], [], []
    for labelled, asked, common_first in draws:
        # The order in which a random text would first show the words.
        weight = {word: max(morphology.count(word), 1) if common_first else 1 for word in lemmas}
        words = sorted(lemmas, key=lambda word: rng.expovariate(weight[word]))
        labelled = min(labelled, len(words) * 2 // 3)
        shown = labelled_words({word: lemmas[word] for word in words[:labelled]}, vocabulary)
        extractor = FeatureExtractor(LabelStatistics([*shown.values()], vocabulary))
        for word in words[labelled:][:asked]:
            if (options := extractor.candidates(word)) and lemmas[word] in options.lemmas:
                rows.append(options.dense)
                right += [lemma == lemmas[word] for lemma in options.lemmas]
                sizes.append(len(options.lemmas))
    return Cases(lang, FEATURE_NAMES, np.concatenate(rows), np.array(right), np.array(sizes))


def cases_of(task: Path, weights: FittedWeights) -> list[Cases]:
    counts, pairs = task_counts(task), pairs_of(task)
    half = {word: n for word, n in counts.words.items() if crc32(word.encode()) % 2}
    return [
        choices_of(learned(counts, weights), pairs, DRAWS),
        choices_of(learned(Counts.from_words(half, counts.lang), weights), pairs, HALF_SEEN_DRAWS),
    ]


def questions_of(morphology: Morphology, treebank: Path, network: Any) -> Iterator[Choice]:
    sentences = sentences_of(treebank, "dev", 0)
    for start in range(0, min(SETS * SENTENCES, len(sentences)), SENTENCES):
        labels = Counter(
            LemmaLabel(x.word, without_compound_marks(x.word, x.lemma))
            for x in labels_in(sentences[start : start + SENTENCES])
        )
        lemmatizer = TaughtLemmatizer(morphology, LemmaModel(labels, network=network))
        asked = held_out_candidates(lemmatizer)
        fit_ranking(lemmatizer, asked)
        for rows, right in case_choices(lemmatizer, asked):
            yield [{k: x for k, x in row.items() if is_general(k)} for row in rows], right


def is_general(feature: str) -> bool:
    """Whether it names no letters of one language."""
    return feature.split(" ")[1] not in ("ends", "off")


def add_lemma_weights(fit: Fit, world: Sequence[Path], treebanks: Sequence[Path]) -> None:
    """Each language's morphology comes from the weights that `fit` has made without it."""
    found = in_parallel(lambda task: cases_of(task, fit.unfitted_on(task.name)), world)
    cases = [each for some in found for each in some]

    def network(may_use: MayUse) -> Any:
        return fit_network([each for each in cases if may_use(each.lang)], HIDDEN, STEPS, NOISE)

    fit.add(NETWORK, network)

    questions = {}
    for treebank in treebanks:
        lang, weights = treebank.name, fit.unfitted_on(treebank.name)
        corpora = task_counts(treebank.parents[1] / "stems" / lang), text_counts(treebank)
        questions[lang] = [
            question
            for counts in corpora
            for question in questions_of(learned(counts, weights), treebank, weights[NETWORK])
        ]

    def case_prior(may_use: MayUse) -> dict[str, float]:
        usable = (q for lang in filter(may_use, questions) for q in questions[lang])
        return fit_choices(usable, {}, CASE_VARIANCE)

    fit.add(CASE_PRIOR, case_prior)
