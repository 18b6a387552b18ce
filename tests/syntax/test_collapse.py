from dataclasses import replace
from math import log2, log10
from random import Random

import numpy as np
import pytest
import spacy

from spacy_morphmdl import MorphError, Morphology, Segmentation
from spacy_morphmdl.corpus.counting import count_texts
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.syntax import coherence, collapse
from tests import planted, two_sided

# Nouns and verbs share -s, so only context tells which larger signature NULL.s belongs to.
CLASSES = [
    ("verb", ("", "ed", "ing", "s")),
    ("verb", ("", "ed", "ing")),
    ("verb", ("", "ing")),
    ("noun", ("", "ful", "s")),
    ("noun", ("", "s")),
]
VERB, NOUN = "NULL.ed.ing.s", "NULL.ful.s"


@pytest.fixture(autouse=True)
def keep_only_the_context_words(monkeypatch):
    monkeypatch.setattr(collapse, "FREQUENT_TOKENS", 2 * 2 * 7)


@pytest.fixture(scope="module")
def language():
    """A morphology, counts, and tags. Each part of speech and affix has its own neighbours."""
    rng, stems = Random(0), iter(planted.NOUNS + planted.VERBS)
    segmentations, tagged, texts = {}, {}, []
    for tag, affixes in CLASSES:
        for stem in (next(stems) for _ in range(12)):
            for affix in affixes:
                segmentations[stem + affix] = Segmentation(stem, affix)
                tagged[stem + affix, tag] = 4
                for _ in range(4):
                    left, right = (f"{side}{tag}{affix}{rng.randrange(2)}" for side in "lr")
                    texts.append(f"{left} {stem}{affix} {right}")
    return Morphology(segmentations), count_texts(texts, spacy.blank("xx")), tagged


def labels(groups):
    return {frozenset(signature.label for signature in group) for group in groups}


def test_signatures_join_the_larger_one_with_their_contexts(language):
    morphology, counts, _ = language
    collapsed = collapse.collapse_signatures(morphology, counts)
    assert {s.label: len(s.stems) for s in collapsed.signatures} == {VERB: 36, NOUN: 24}
    word = planted.NOUNS[24] + "ing"
    assert morphology.analyze(word).signature_transform == "NULL.ing_ing"
    assert collapsed.analyze(word).signature_transform == f"{VERB}_ing"


def test_a_high_threshold_joins_nothing(language):
    morphology, counts, _ = language
    *_, groups = collapse.collapse_by_context(morphology, counts, threshold=10)
    assert len(groups) == len(CLASSES)


def test_the_second_iteration_joins_what_the_first_left(language, monkeypatch):
    # With pairs one affix apart, the three verb signatures are a path and no clique.
    monkeypatch.setattr(collapse, "MAX_EXTRA_AFFIXES", 1)
    morphology, counts, _ = language
    iterations = collapse.collapse_by_context(morphology, counts)
    assert {frozenset({VERB, "NULL.ed.ing"}), frozenset({"NULL.ing"})} < labels(next(iterations))
    monkeypatch.setattr(collapse, "MAX_EXTRA_AFFIXES", 2)
    assert frozenset({VERB, "NULL.ed.ing", "NULL.ing"}) in labels(next(iterations))


def test_a_word_list_is_refused(language):
    morphology, counts, _ = language
    with pytest.raises(MorphError, match="needs running text"):
        collapse.collapse_signatures(morphology, Counts.from_words(counts.words, "xx"))


def test_a_morphology_without_affixes_is_left_alone():
    counts = count_texts(["a b"], spacy.blank("xx"))
    assert not collapse.collapse_signatures(Morphology({"a": Segmentation("a")}), counts).collapsed


def test_similarity_sums_the_idf_of_shared_top_features():
    never = -np.inf
    information = np.array([[3, 2, 1], [2, 3, never], [1, 2, 3], [never, never, never]])
    similarity = collapse.context_similarity(information, top=2)
    assert similarity[0, 1:] == pytest.approx([log10(4 / 2) + log10(4 / 3), log10(4 / 3), 0])


def test_a_vertex_goes_to_its_largest_clique():
    edges = {(0, 1), (1, 2), (1, 3), (2, 3), (3, 4), (4, 5)}
    assert collapse.largest_cliques(7, edges) == [(0,), (1, 2, 3), (4, 5), (6,)]


def test_of_equal_cliques_the_highest_ranking_wins_and_the_other_keeps_its_rest():
    edges = {(0, 2), (0, 3), (2, 3), (1, 3), (1, 4), (3, 4)}
    assert collapse.largest_cliques(5, edges) == [(0, 2, 3), (1, 4)]


def test_collapse_by_context_costs_less_than_none_and_than_chance(language, script):
    tagged_length = script("tagged_length").tagged_length
    morphology, counts, tagged = language
    *_, groups = collapse.collapse_by_context(morphology, counts)
    bits = tagged_length(morphology, groups, tagged).total
    assert bits < tagged_length(morphology, collapse.top_signatures(morphology), tagged).total
    controls = [script("collapse").collapse_at_random(groups, seed) for seed in range(10)]
    assert all([*map(len, control)] == [*map(len, groups)] for control in controls)
    others = [control for control in controls if labels(control) != labels(groups)]
    assert bits < min(tagged_length(morphology, control, tagged).total for control in others)


def test_description_length_worked_by_hand(script):
    cuts = [("a", ""), ("a", "s"), ("b", ""), ("b", "d"), ("c", "")]
    morphology = Morphology({stem + affix: Segmentation(stem, affix) for stem, affix in cuts})
    tagged = {("a", "N"): 2, ("as", "N"): 1, ("as", "V"): 1, ("b", "V"): 1, ("bd", "V"): 3}
    length = script("tagged_length").tagged_length(
        morphology, collapse.top_signatures(morphology), {**tagged, ("c", "N"): 9}
    )
    affixes = (1 + 1 + 2 + log2(4 / 3)) + (3 * log2(8 / 3) + log2(8 / 2))
    data = sum(log2(8 / count) for count in tagged.values())
    assert length == pytest.approx((2, affixes, 2, 8, data))
    assert length.total == pytest.approx(2 + affixes + 2 + 8 + data)


def test_prefixes_on_the_other_side_do_not_part_a_signature(language):
    morphology, counts, _ = language
    stems = list(morphology.families)
    prefixed = {
        prefix + stem: Segmentation(stem, "", (prefix, stem), prefix)
        for prefix, stem in zip(["di", "men", "ter", "ber"] * len(stems), stems)
    }
    both = replace(
        morphology,
        segmentations={**morphology.segmentations, **prefixed},
        word_model=two_sided.morphology().word_model,
    )
    assert coherence.stem_classes(both) == coherence.stem_classes(morphology)
    collapsed = collapse.collapse_signatures(both, counts)
    assert collapsed.collapsed == collapse.collapse_signatures(morphology, counts).collapsed
    assert collapsed.analyze(stems[-1]).signature == "NULL.ber-.ful.s"
