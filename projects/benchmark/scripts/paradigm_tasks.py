"""Turn the files of SIGMORPHON 2021's task 2 into paradigm tasks."""

import shutil
from itertools import groupby
from pathlib import Path

from task_folders import new_folder, write_rows

from spacy_morphmdl.errors import MorphError
from spacy_morphmdl.files.opening import read_lines
from spacy_morphmdl.words.forms import fold, is_word

LANGUAGES = ("en", "es", "kn", "tr")


def make_paradigm_task(gold: Path, text: Path, task: Path) -> None:
    """Write the folder `task`, named like tasks/paradigms/es, which learns from `text` as it is.

    `gold` has a word on each line, and an empty line between paradigms. The paradigms are numbered
    from 0, and a word that is in two of them gets two rows.
    """
    lines = (fold(line.strip(), task.name) for line in read_lines(gold))
    paradigms = [dict.fromkeys(words) for has_words, words in groupby(lines, bool) if has_words]
    rows = [(word, number) for number, words in enumerate(paradigms) for word in words]
    if not any(is_word(word) for word, _ in rows):
        raise MorphError(
            f"{gold} has no line with one word on it. "
            "Remove the file, and run: spacy project assets"
        )
    with new_folder(task) as draft:
        write_rows(draft / "gold.tsv", rows)
        shutil.copyfile(text, draft / "train.txt")
    print(f"{task}: {len(rows):,} gold words in {len(paradigms):,} paradigms")
