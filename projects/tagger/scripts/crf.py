"""The rival that needs no network: a linear-chain CRF on letters and neighbours."""

from pathlib import Path
from tempfile import TemporaryDirectory

from spacy.lang.lex_attrs import word_shape
from spacy.scorer import Scorer
from spacy.training import Example
from spacy.vocab import Vocab
from tasks import Sentence, docs_of

SETTINGS = {"c1": 0.05, "c2": 0.1, "max_iterations": 60}


def token_features(words: list[str]) -> list[list[str]]:
    """Each word's first and last 1 to 5 letters, and the words, shapes and endings around it."""
    padded = ["", "", *words, "", ""]
    features = []
    for place, word in enumerate(map(str.lower, words), 2):
        own = [f"{n}{end}" for n in range(1, 6) for end in (f"<{word[:n]}", f">{word[-n:]}")]
        own += [f"{offset}={padded[place + offset].lower()}" for offset in range(-2, 3)]
        own += [f"{offset}#{word_shape(padded[place + offset])}" for offset in (-1, 0, 1)]
        own += [f"{offset}~{padded[place + offset][-3:].lower()}" for offset in (-1, 1)]
        features.append(["bias", *own])
    return features


def score_crf(kind: str, train: list[Sentence], test: list[Sentence]) -> float:
    """The accuracy of tags or the F1 of entities, in per cent."""
    # From the `bench` extra.
    import pycrfsuite

    key = "tags" if kind == "tags" else "ents"
    trainer, tagger = pycrfsuite.Trainer(params=SETTINGS, verbose=False), pycrfsuite.Tagger()
    for sentence in train:
        trainer.append(token_features(sentence["words"]), sentence[key])
    with TemporaryDirectory() as folder:
        trainer.train(path := str(Path(folder) / "crf"))
        tagger.open(path)
    guesses = [each | {key: tagger.tag(token_features(each["words"]))} for each in test]
    vocab = Vocab()
    examples = [*map(Example, docs_of(guesses, vocab), docs_of(test, vocab))]
    if kind == "tags":
        return 100 * Scorer.score_token_attr(examples, "tag")["tag_acc"]
    return 100 * Scorer.score_spans(examples, "ents")["ents_f"]
