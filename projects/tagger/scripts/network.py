"""The network that every embedding is tried in, and how it is trained."""

import random
from typing import Any

import spacy
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vectors import Vectors
from tasks import KINDS, Sentence, docs_of
from thinc.api import Adam, NumpyOps, fix_random_seed, set_current_ops

WIDTH, DEPTH = 96, 2
EPOCHS, BATCH_SENTENCES, DROPOUT = 10, 16, 0.2


def train_network(
    kind: str,
    embed: dict[str, Any],
    sentences: list[Sentence],
    seed: int,
    vectors: Vectors | None = None,
) -> Language:
    """A pipeline of one component, with this block as its embedding and its averaged weights."""
    fix_random_seed(seed)
    # On some processors numpy multiplies matrices several times as fast as spaCy's BLIS does.
    set_current_ops(NumpyOps(use_blis=False))
    nlp, (factory, _) = spacy.blank("xx"), KINDS[kind]
    encode = {"@architectures": "spacy.MaxoutWindowEncoder.v2", "width": WIDTH, "depth": DEPTH}
    tok2vec = {
        "@architectures": "spacy.Tok2Vec.v2",
        "embed": {"width": WIDTH, **embed},
        "encode": {**encode, "window_size": 1, "maxout_pieces": 3},
    }
    default = nlp.get_factory_meta(factory).default_config["model"]
    component = nlp.add_pipe(factory, config={"model": {**default, "tok2vec": tok2vec}})
    if vectors is not None:
        nlp.vocab.vectors = vectors
    examples = examples_of(nlp, sentences)
    nlp.initialize(lambda: examples)
    optimizer, rng = Adam(0.001, L2=0.01, grad_clip=1.0, use_averages=True), random.Random(seed)
    for _ in range(EPOCHS):
        rng.shuffle(examples)
        for batch in spacy.util.minibatch(examples, BATCH_SENTENCES):
            nlp.update(batch, drop=DROPOUT, sgd=optimizer)
    with component.model.use_params(optimizer.averages):
        averaged = component.model.to_bytes()
    component.model.from_bytes(averaged)
    return nlp


def examples_of(nlp: Language, sentences: list[Sentence]) -> list[Example]:
    return [
        Example(Doc(nlp.vocab, words=sentence["words"]), reference)
        for sentence, reference in zip(sentences, docs_of(sentences, nlp.vocab))
    ]


def score_network(nlp: Language, kind: str, sentences: list[Sentence]) -> float:
    """The task's score in per cent, on the given tokens and sentences."""
    examples, (factory, measure) = examples_of(nlp, sentences), KINDS[kind]
    component = nlp.get_pipe(factory)
    for example, doc in zip(examples, component.pipe(each.predicted for each in examples)):
        example.predicted = doc
    return 100 * component.score(examples)[measure]
