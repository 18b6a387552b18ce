"""Saves what a release makes of its frozen models: a tagger on the default learner, and pickles.

`make freeze` runs this under the release itself, after freeze.py.
"""

import pickle
import shutil
import sys
from functools import partial
from pathlib import Path

import languages
import spacy
from answers import ARCHIVE, DERIVED, RELEASES, annotations_of
from freeze import FOLDER, MODELS, add_tagger, freeze, slot_tags, write

# Settings other than the defaults, so that a pickle which lost one would show it.
LEARNERS = {
    "paradigm": {"side": "both", "joining": 0.25, "variants": False, "seed": 3},
    "goldsmith": {"counting": "tokens", "departures": False},
    "directed": {"sub_hypotheses": 7, "hill_climbing": False},
    "recursive": {"dreams": 2, "seed": 3},
    "sequential": {"iterations": 2, "seed": 3},
    "sed": {"min_context": 3, "departures": False},
}


def sample(lang):
    return languages.probes(lang, 30)[::5]


def save_tagger():
    """Its morphology has prefixes, suffixes and paradigms, so every default feature varies."""
    nlp = spacy.load("frozen/both", exclude=["lemma_mdl"])
    add_tagger(nlp, "id", slot_tags("id"))
    nlp.to_disk(FOLDER / "tagger")


def save_pipelines():
    """Each has annotated before it is pickled, since a pickle may hold what it cached then."""
    paths = {"taught": "frozen/english", "g2p": "frozen/g2p", "tagger": FOLDER / "tagger"}
    if Path("frozen/tagger2").exists():
        paths["tagger2"] = "frozen/tagger2"
    records = {}
    for name, path in paths.items():
        nlp, words = spacy.load(path), sample("id" if "tagger" in name else "en")
        records[name] = {"words": words, "annotations": annotations_of(nlp, words)}
        (FOLDER / f"{name}.pickle").write_bytes(pickle.dumps(nlp))
    write("pipelines", records)


def save_morphologies():
    """The default learner's, with every cache filled. One has taught morphs, and one two sides."""
    pickles, records = {}, {}
    for name in ("english", "both"):
        morphology = spacy.load(f"frozen/{name}").get_pipe("morph_mdl").morphology
        words = sample(MODELS[name][0])
        analyses = morphology.analyze_all(words)
        explanation = morphology.explain(words[-1])
        pickles[name] = morphology, analyses, explanation, morphology.signatures, morphology.rules
        records[name] = {"words": words, "analyses": analyses, "explanation": str(explanation)}
    (FOLDER / "morphologies.pickle").write_bytes(pickle.dumps(pickles))
    write("morphologies", records)


def save_learners():
    learners = {
        name: (spacy.registry.misc.get(f"spacy_morphmdl.{name}.v1")(**settings), settings)
        for name, settings in LEARNERS.items()
    }
    (FOLDER / "learners.pickle").write_bytes(pickle.dumps(learners))


def main(release):
    unpack = partial(shutil.unpack_archive, RELEASES / release / ARCHIVE, "frozen", filter="data")
    steps = unpack, save_tagger, save_pipelines, save_morphologies, save_learners
    freeze(RELEASES / release / DERIVED, *steps)


if __name__ == "__main__":
    main(*sys.argv[1:])
