"""Tables 1 and 2 of Hu et al. (2005), on a treebank: collapse by context, and at random."""

from collections import Counter
from pathlib import Path

import numpy as np
from common import markdown_table, run_script, write_result
from spacy.tokens import Doc

from spacy_morphmdl.corpus.conllu import read_conllu
from spacy_morphmdl.corpus.counting import count_texts
from spacy_morphmdl.corpus.languages import blank_pipeline
from spacy_morphmdl.learners.goldsmith import GoldsmithLearner
from spacy_morphmdl.syntax.collapse import collapse_at_random, collapse_by_context, top_signatures
from spacy_morphmdl.syntax.tagged_length import TaggedLength, tagged_length
from spacy_morphmdl.words.forms import fold, is_word

THRESHOLDS = (0.8, 1.0, 1.2, 1.5)
RANDOM_DRAWS = 20
PARTS = ["Signatures", "DL(σ)", "DL(F)", "DL(P)", "DL(M)", "DL(D)", "Total", "Change"]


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

    def cells(groups: int, length: TaggedLength) -> list[object]:
        bits = (*length[:3], length.model, length.data, length.total)
        return [groups, *map(round, bits), f"{length.total - baseline.total:+,.0f}"]

    by_context, at_random = [["None", *cells(len(signatures), baseline)]], []
    for threshold in THRESHOLDS:
        iterations = list(collapse_by_context(morphology, counts, threshold))
        for number, groups in enumerate(iterations, 1):
            length = tagged_length(morphology, groups, tagged)
            by_context.append([f"θ = {threshold}, iteration {number}", *cells(len(groups), length)])
        draws = [
            tagged_length(morphology, collapse_at_random(iterations[0], seed), tagged)
            for seed in range(RANDOM_DRAWS)
        ]
        mean = TaggedLength(*np.mean(draws, axis=0).tolist())
        best = min(draw.total for draw in draws) - baseline.total
        at_random.append([f"θ = {threshold}", *cells(len(iterations[0]), mean), f"{best:+,.0f}"])
    write_result("collapse", markdown_table(["Collapse", *PARTS], by_context))
    write_result("collapse_random", markdown_table(["As many as", *PARTS, "Best draw"], at_random))


if __name__ == "__main__":
    run_script(main)
