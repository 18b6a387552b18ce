"""Make the folder of tasks from what `spacy project assets` has fetched."""

import shutil
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from boundary_tasks import SOURCES, make_boundary_task
from common import run_script
from make_task import KINDS, conllu_files, make_task
from paradigm_tasks import LANGUAGES, make_paradigm_task
from task_folders import new_folder

from spacy_morphmdl.errors import MorphError
from spacy_morphmdl.formats.conllu import read_conllu

# Of a larger treebank, dev and test are enough, unless TREEBANK_PARTS lists its training part.
MAX_TOKENS = 100_000
# The parts that are copied to treebanks/. The published figures use no Finnish training part.
TREEBANK_PARTS = {
    "el": ("train", "dev", "test"),
    "en": ("train", "dev", "test"),
    "fi": ("dev", "test"),
    "tr": ("train", "dev", "test"),
}


class Recipe(NamedTuple):
    """A folder such as "boundaries/fi", the assets that it needs, and what writes it at a path."""

    name: str
    needs: Sequence[Path]
    make: Callable[[Path], None]


def make_tasks(assets: Path, tasks: Path) -> None:
    """Write into TASKS each task whose files are in ASSETS. Existing tasks are kept."""
    recipes = list(_recipes(assets))
    if not any(path.exists() for recipe in recipes for path in recipe.needs):
        raise MorphError(f"{assets} holds no treebank or word list. Run: spacy project assets")
    for name, needs, make in recipes:
        task = tasks / name
        if task.exists():
            print(f"{task}: kept as it is")
        elif missing := [path for path in needs if not path.exists()]:
            print(f"{task}: not made, since {missing[0]} is missing. Run: spacy project assets")
        else:
            make(task)


def _recipes(assets: Path) -> Iterator[Recipe]:
    for kind in KINDS:
        for treebank in sorted(assets.glob(f"{kind}/*/")):
            make = partial(_make_stem_task, treebank, assets / f"counts/{treebank.name}.txt")
            yield Recipe(f"{kind}/{treebank.name}", [treebank], make)
    for lang, source in SOURCES.items():
        lists = [assets / path for path in source.gold]
        training = [assets / path for path in source.training]
        make = partial(make_boundary_task, source.parse, lists, training)
        yield Recipe(f"boundaries/{lang}", [*lists, *training], make)
    for lang in LANGUAGES:
        gold, text = (assets / "paradigms" / lang / name for name in ("gold.txt", "bible.txt"))
        yield Recipe(f"paradigms/{lang}", [gold, text], partial(make_paradigm_task, gold, text))
    for lang, parts in TREEBANK_PARTS.items():
        treebank = assets / "stems" / lang
        yield Recipe(f"treebanks/{lang}", [treebank], partial(_copy_treebank, treebank, parts))


def _make_stem_task(treebank: Path, counts: Path, task: Path) -> None:
    make_task(_enough_of(treebank), task, counts if counts.exists() else None)


def _enough_of(treebank: Path) -> list[Path]:
    files = conllu_files([treebank])
    if "train" in TREEBANK_PARTS.get(treebank.name, ()):
        return files
    size = sum(len(sentence.tokens) for path in files for sentence in read_conllu(path))
    return [path for path in files if size <= MAX_TOKENS or "train" not in path.name] or files


def _copy_treebank(treebank: Path, parts: Sequence[str], folder: Path) -> None:
    """Each part gets a plain name: fi_tdt-ud-dev.conllu becomes dev.conllu."""
    with new_folder(folder) as draft:
        for part in parts:
            if len(found := list(treebank.glob(f"*{part}.conllu"))) != 1:
                raise MorphError(
                    f"{treebank} needs exactly one file named *{part}.conllu. "
                    "Run: spacy project assets"
                )
            shutil.copyfile(found[0], draft / f"{part}.conllu")
    print(f"{folder}: {', '.join(parts)}")


if __name__ == "__main__":
    run_script(make_tasks)
