"""Pickles some of a frozen release's morphologies. `make freeze` runs this under that release."""

import lzma
import pickle
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import spacy


def used(path):
    """A morphology that has answered, since a pickle may hold what it cached then."""
    morphology = spacy.load(path).get_pipe("morph_mdl").morphology
    for word in ("outwalkings", "l'outwalking", "1960s", *morphology.segmentations):
        morphology.analyze(word)
    return morphology, morphology.explain("outwalked")


def main(release):
    folder = Path(__file__).parent / release
    if (file := folder / "morphologies.xz").exists():
        print(f"{file} is kept as it is, since a fixture is never made again.")
        return
    with TemporaryDirectory() as scratch:
        shutil.unpack_archive(folder / "saved.tar.xz", scratch, filter="data")
        names = "prefixes", "recursive", "sed"
        pickled = pickle.dumps({name: used(Path(scratch, name)) for name in names})
    file.write_bytes(lzma.compress(pickled))


if __name__ == "__main__":
    main(*sys.argv[1:])
