"""Tables 1 and 2 of Hu et al. (2005), on a treebank: collapse by context, and its controls."""

from collections import Counter
from collections.abc import Sequence
from itertools import permutations
from math import inf
from pathlib import Path
from random import Random
from statistics import mean

from common import markdown_table, run_script, write_result
from spacy.tokens import Doc
from tagged_length import tagged_length

from spacy_morphmdl.corpus.counting import count_texts
from spacy_morphmdl.corpus.languages import blank_pipeline
from spacy_morphmdl.formats.conllu import read_conllu
from spacy_morphmdl.learners.papers.goldsmith import GoldsmithLearner
from spacy_morphmdl.syntax.collapse import (
    Group,
    affixes_of,
    collapse_by_context,
    is_subset_pair,
    top_signatures,
)
from spacy_morphmdl.words.forms import fold, is_word

# The paper's four, and one that all contexts pass.
THRESHOLDS = (0.8, 1.0, 1.2, 1.5, -inf)
RANDOM_DRAWS = 20
HEADER = ["Collapse", "Merges", "Change in bits", "Any signatures", "Any subset pairs"]


def collapse_at_random(groups: Sequence[Group], seed: int) -> list[Group]:
    """§5, the control: deal the same signatures at random into groups of the same sizes."""
    signatures = [signature for group in groups for signature in group]
    Random(seed).shuffle(signatures)
    return [tuple(signatures.pop() for _ in group) for group in groups]


def merge_subset_pairs(like: Sequence[Group], seed: int) -> list[Group]:
    """As many merges as made `like`, each of a random pair that only context could have barred."""
    random = Random(seed)
    groups: list[Group] = sorted((signature,) for group in like for signature in group)
    while len(groups) > len(like):
        affixes = {group: set(affixes_of(group)) for group in groups}
        pairs = [
            (a, b) for a, b in permutations(groups, 2) if is_subset_pair(affixes[a], affixes[b])
        ]
        if not pairs:
            break
        smaller, larger = random.choice(pairs)
        groups = [group for group in groups if group not in (smaller, larger)] + [larger + smaller]
    return groups


def main(treebank: Path, lang: str = "en", universal: bool = False) -> None:
    """Read the folder's CoNLL-U files. Tags are XPOS, like the paper's, or UPOS if UNIVERSAL."""
    paths = sorted(treebank.glob("*.conllu*")) or [treebank]
    sentences = [sentence.words for path in paths for sentence in read_conllu(path)]
    nlp = blank_pipeline(lang)
    counts = count_texts((Doc(nlp.vocab, [row.form for row in rows]) for rows in sentences), nlp)
    tagged = Counter(
        (word, row.upos if universal else row.xpos)
        for rows in sentences
        for row in rows
        if is_word(word := fold(row.form, lang))
    )
    morphology = GoldsmithLearner()(counts.words)
    signatures = top_signatures(morphology)
    baseline = tagged_length(morphology, signatures, tagged)

    def change(groups: Sequence[Group]) -> float:
        return tagged_length(morphology, groups, tagged).total - baseline.total

    rows = []
    for threshold in THRESHOLDS:
        *_, groups = collapse_by_context(morphology, counts, threshold)
        name = f"θ = {threshold}" if threshold > -inf else "Context ignored"
        merges = len(signatures) - len(groups)
        rows.append([name, merges, f"{change(groups):+,.0f}"])
        for merge_blindly in collapse_at_random, merge_subset_pairs:
            draws = [change(merge_blindly(groups, seed)) for seed in range(RANDOM_DRAWS)]
            rows[-1].append(f"{mean(draws):+,.0f} ({min(draws):+,.0f})")
    rows.append(["Total before collapse", None, round(baseline.total), None, None])
    write_result("collapse", markdown_table(HEADER, rows))


if __name__ == "__main__":
    run_script(main)
