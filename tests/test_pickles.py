"""A pipeline or a Stemmer that a release pickled finds its classes and functions by name."""

import pickle
import subprocess
import sys

from spacy_morphmdl.lexicon.labels import LemmaLabel
from spacy_morphmdl.teaching.lemmatizer import LemmaModel

NAMES = """
    learners.directed:DirectedLearner learners.goldsmith.learner:GoldsmithLearner
    learners.paradigm:ParadigmLearner learners.recursive:RecursiveLearner learners.sed:SedLearner
    learners.sequential:SequentialLearner lexicon.labels:LemmaLabel pipeline.component:MorphMDL
    pipeline.extensions:MorphExtensions pipeline.g2p:G2PExtensions pipeline.g2p:G2PMDL
    pipeline.lemmas:LemmaMDL pipeline.scorer:score_examples search.stemmer:_unpickle
""".split()  # noqa: SIM905


def test_a_new_process_finds_every_name_that_a_release_pickled():
    lines = "".join(f"cspacy_morphmdl.{name}\n".replace(":", "\n") for name in NAMES)
    packed = pickle.MARK + lines.encode() + pickle.LIST + pickle.STOP
    script = "import pickle, sys; print(*(x.__name__ for x in pickle.load(sys.stdin.buffer)))"
    found = subprocess.check_output([sys.executable, "-c", script], input=packed)
    assert found.decode().split() == [name.partition(":")[2] for name in NAMES]


def unpickled(name, state):
    """As a pickle makes an object of the class with this name."""
    found = pickle.loads(f"cspacy_morphmdl.{name}\n.".replace(":", "\n").encode())
    made = found.__new__(found)
    made.__setstate__(state)
    return made


def test_a_lemmatizer_that_release_0_3_pickled_gets_the_names_of_its_features():
    labels = {LemmaLabel("cats", "cat"): 1}
    state = vars(LemmaModel(labels)) | {
        "weights": {"number 1": 0.5, "off s": 2.0},
        "network": {"evidence": ["number 0", "number 82"]},
    }
    assert unpickled("teaching.lemmatizer:Lessons", state) == LemmaModel(
        labels,
        {"labels: corpus size": 0.5, "off s": 2.0},
        network={"evidence": ["labels: number", "pair: surprisal at edit"]},
    )


def test_a_lemmatizer_that_release_0_2_pickled_keeps_its_weights():
    state = {"labels": {}, "weights": {"head": 1.0}, "case_weights": {}, "answers": {}}
    model = unpickled("teaching.lemmatizer:Lessons", state | {"morphology": ""})
    assert model == LemmaModel(weights={"head": 1.0})
