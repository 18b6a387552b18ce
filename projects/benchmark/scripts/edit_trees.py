"""The baseline for lemmas: spaCy's trainable_lemmatizer, with its default model."""

import random
from collections.abc import Sequence

import spacy
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import fix_random_seed, minibatch

# Each token's form and lemma.
Sentence = Sequence[tuple[str, str]]

EPOCHS = 20
# The largest sets get fewer epochs, so that no run reads more tokens than this.
MOST_TOKENS = 1_000_000
# An epoch has about this many batches, each with a number of sentences between these bounds.
BATCHES, SMALLEST_BATCH, LARGEST_BATCH = 50, 8, 64
DROPOUT = 0.1


def edit_tree_lemmas(lang: str, train: Sequence[Sentence], test: Sequence[Sentence]) -> list[str]:
    """The lemma of each test token."""
    fix_random_seed(0)
    nlp = spacy.blank(lang)
    # The default of 3 would discard most of what a few sentences show.
    nlp.add_pipe("trainable_lemmatizer", config={"min_tree_freq": 1})
    examples = [
        Example.from_dict(_doc(nlp, sentence), {"lemmas": [lemma for _, lemma in sentence]})
        for sentence in train
    ]
    optimizer = nlp.initialize(lambda: examples)
    size = min(max(len(train) // BATCHES, SMALLEST_BATCH), LARGEST_BATCH)
    for _ in range(min(EPOCHS, max(1, MOST_TOKENS // sum(map(len, train))))):
        random.shuffle(examples)
        for batch in minibatch(examples, size):
            nlp.update(batch, sgd=optimizer, drop=DROPOUT)
    docs = nlp.pipe(_doc(nlp, sentence) for sentence in test)
    return [token.lemma_ for doc in docs for token in doc]


def _doc(nlp: Language, sentence: Sentence) -> Doc:
    return Doc(nlp.vocab, words=[form for form, _ in sentence])
