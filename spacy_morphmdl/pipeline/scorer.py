"""The component's scorer: stems against a corpus's lemmas, and morphs against its morphs."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from spacy.tokens import Token
from spacy.training import Example

from ..evaluation.gold import commonest_lemmas, is_scored
from ..evaluation.scores import Scores, score_morphs, score_stems
from ..words.forms import fold, is_word


def make_stem_scorer() -> Callable[..., Scores]:
    return score_examples


def score_examples(examples: Iterable[Example], *, extension_prefix: str = "", **_: Any) -> Scores:
    """Score each distinct word once. Keys begin with the prefix, so two components don't clash."""
    lemmas = []
    analyses = defaultdict(list)
    stems, morphs = {}, {}
    for predicted, reference in _same_tokens(examples):
        lang = reference.doc.lang_
        word = fold(reference.text, lang)
        if reference.lemma_ not in ("", "_") and is_scored(word, reference.pos_):
            lemmas.append((word, fold(reference.lemma_, lang)))
            stems[word] = predicted._.get(f"{extension_prefix}stem")
        if (gold := reference._.get(f"{extension_prefix}morphs")) and is_word(word):
            analyses[word].append([fold(morph, lang) for morph in gold])
            morphs[word] = [fold(m, lang) for m in predicted._.get(f"{extension_prefix}morphs")]
    scores = score_stems(commonest_lemmas(lemmas), stems) | score_morphs(analyses, morphs)
    return {extension_prefix + key: value for key, value in scores.items()}


def _same_tokens(examples: Iterable[Example]) -> Iterator[tuple[Token, Token]]:
    """The tokens on which the two Docs agree. The others are the tokenizer's to answer for."""
    for example in examples:
        alignment = example.alignment.y2x
        for reference in example.reference:
            aligned = alignment[reference.i]
            if len(aligned) == 1 and example.predicted[aligned[0]].text == reference.text:
                yield example.predicted[aligned[0]], reference
