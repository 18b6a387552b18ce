"""Make a task of each treebank that `spacy project assets` has fetched."""

from pathlib import Path

from common import run_script
from make_task import KINDS, conllu_files, make_task

from spacy_morphmdl.errors import MorphError
from spacy_morphmdl.formats.conllu import read_conllu

# Of a larger treebank, dev and test are enough.
MAX_TOKENS = 100_000


def make_tasks(assets: Path, tasks: Path) -> None:
    """ASSETS has the folders KIND/LANG, and may have counts/LANG.txt. Existing tasks are kept."""
    treebanks = [path for kind in KINDS for path in sorted(assets.glob(f"{kind}/*/"))]
    if not treebanks:
        raise MorphError(f"{assets} holds no treebank. Run: spacy project assets")
    for treebank in treebanks:
        task, counts = tasks / treebank.relative_to(assets), assets / f"counts/{treebank.name}.txt"
        if task.exists():
            print(f"{task}: kept as it is")
        else:
            make_task(_enough_of(treebank), task, counts if counts.exists() else None)


def _enough_of(treebank: Path) -> list[Path]:
    files = conllu_files([treebank])
    size = sum(len(sentence.tokens) for path in files for sentence in read_conllu(path))
    return [path for path in files if size <= MAX_TOKENS or "train" not in path.name] or files


if __name__ == "__main__":
    run_script(make_tasks)
