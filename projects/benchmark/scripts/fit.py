"""Fit every weight that ships in the package, and the same without each fold of languages."""

from pathlib import Path

from common import load_tasks, run_script
from fit_judge import add_judge
from fit_lemmas import add_lemma_weights
from fit_votes import add_votes
from folds import Fit, fold_of
from lemma_tasks import folders_of

from spacy_morphmdl.errors import MorphError

# These forbid commercial use, or are under the GPL. They are tests, and are in no fit.
TESTS_ONLY = {
    *("stems/el", "stems/pl", "stems/ta", "stems/tr"),
    *("treebanks/el", "treebanks/tr", "boundaries/zu"),
}


def main(tasks: Path) -> None:
    """Fit on the folder TASKS. A fit that fails or is stopped changes no weights."""

    def folders(kind: str, file: str) -> list[Path]:
        found = folders_of(tasks, kind, file)
        return [folder for folder in found if f"{kind}/{folder.name}" not in TESTS_ONLY]

    # What is missing is reported now, and not after the first long fit.
    world, treebanks = folders("world", "gold.tsv"), folders("treebanks", "dev.conllu")
    folders("boundaries", "gold.tsv")
    stems = {folder.name for folder in folders("stems", "train.")}
    if lacking := [treebank.name for treebank in treebanks if treebank.name not in stems]:
        raise MorphError(f"treebanks/{lacking[0]} needs stems/{lacking[0]} too. Add that task.")
    if len({fold_of(treebank.name) for treebank in treebanks}) < 2:
        raise MorphError("Leaving out one fold would leave no treebank. Add another language's.")
    usable = [task for task in load_tasks(tasks) if task.name not in TESTS_ONLY]

    fit = Fit()
    add_judge(fit, [task for task in usable if task.gold.groups], treebanks)
    add_votes(fit, [task for task in usable if task.gold.analyses])
    add_lemma_weights(fit, world, treebanks)
    fit.save()


if __name__ == "__main__":
    run_script(main)
