"""Every measure that a gold standard allows, under the keys that spaCy's scores would have."""

from collections.abc import Mapping, Sequence

from ..lexicon.analysis import Analysis
from ..lexicon.layout import Layout
from ..morphology.model import Morphology
from ..words.spelling import Spelling
from .alignment import alignment_distance
from .gold import Gold, Labelled
from .measures import (
    Analyses,
    Groups,
    Score,
    b_cubed,
    best_match,
    boundaries,
    stem_relations,
    verdicts,
)

Scores = dict[str, float | None]

_STEM_MEASURES = {"stem": b_cubed, "stem_match": best_match, "stem_relation": stem_relations}


def score_morphology(morphology: Morphology, gold: Gold) -> Scores:
    analyses = dict(zip(gold.words, morphology.analyze_all(gold.words)))
    morphs = {word: analysis.morphs for word, analysis in analyses.items()}
    scores: Scores = {
        "words": len(analyses),
        "words_seen": sum(word in morphology.segmentations for word in analyses),
    }
    if gold.groups:
        scores |= score_stems(gold.groups, {word: a.stem for word, a in analyses.items()})
    if gold.analyses:
        scores |= score_morphs(gold.analyses, morphs)
        scores |= _score_affixes(gold.analyses, analyses, morphology.reader.spelling)
    if len(gold.labelled) > 1:
        scores |= _score_alignment(gold.labelled, morphs)
    return scores


def score_stems(gold: Groups, stems: Mapping[str, str]) -> Scores:
    """With no gold, each score is None, as in spaCy."""
    scores: Scores = {}
    for key, measure in _STEM_MEASURES.items():
        scores |= _prf(key, measure(gold, stems) if gold else None)
    return scores


def score_morphs(gold: Analyses, morphs: Mapping[str, Sequence[str]]) -> Scores:
    return _prf("morphs", boundaries(gold, morphs) if gold else None)


def _score_affixes(gold: Analyses, analyses: Mapping[str, Analysis], spelling: Spelling) -> Scores:
    """Goldsmith judges only the cut between a stem and its affix. Here each side may have one."""
    pieces = {
        word: Layout.of(word, analysis.prefix, analysis.suffix, spelling).pieces()
        for word, analysis in analyses.items()
    }
    counted = verdicts(gold, pieces)
    return _prf("affix", counted.score) | {f"affix_{k}": n for k, n in counted._asdict().items()}


def _score_alignment(labelled: Sequence[Labelled], morphs: Mapping[str, Sequence[str]]) -> Scores:
    """Distances fitted and scored on the same words would favour leaving them whole."""
    examples = [(morphs[word], labels, 1) for word, labels in labelled]
    train, test = examples[::2], examples[1::2]
    distance = alignment_distance(train, test)
    return {
        "alignment_bits": distance.bits / len(test),
        "alignment_unseen": distance.unseen_share,
    }


def _prf(key: str, score: Score | None) -> Scores:
    values = (None, None, None) if score is None else (*score, score.f1)
    return {f"{key}_{letter}": value for letter, value in zip("prf", values)}
