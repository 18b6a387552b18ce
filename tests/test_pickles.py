"""A pipeline or a Stemmer that a release pickled finds its classes and functions by name."""

import pickle
import subprocess
import sys

NAMES = """
    learners.directed:DirectedLearner learners.goldsmith.learner:GoldsmithLearner
    learners.paradigm:ParadigmLearner learners.recursive:RecursiveLearner learners.sed:SedLearner
    learners.sequential:SequentialLearner lexicon.labels:LemmaLabel pipeline.component:MorphMDL
    pipeline.extensions:MorphExtensions pipeline.g2p:G2PExtensions pipeline.g2p:G2PMDL
    pipeline.lemmas:LemmaMDL pipeline.scorer:score_examples search.stemmer:_unpickle
    teaching.lemmatizer:Lessons
""".split()  # noqa: SIM905


def test_a_new_process_finds_every_name_that_a_release_pickled():
    lines = "".join(f"cspacy_morphmdl.{name}\n".replace(":", "\n") for name in NAMES)
    packed = pickle.MARK + lines.encode() + pickle.LIST + pickle.STOP
    script = "import pickle, sys; print(*(x.__name__ for x in pickle.load(sys.stdin.buffer)))"
    found = subprocess.check_output([sys.executable, "-c", script], input=packed)
    assert found.decode().split() == [name.partition(":")[2] for name in NAMES]
