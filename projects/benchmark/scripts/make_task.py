"""Turn any CoNLL-U treebank into a task: its words to learn from, and their lemmas as the gold."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile
from pathlib import Path

from common import count_words, run_script
from task_folders import new_folder, write_rows

from spacy_morphmdl.errors import MorphError, check_choice
from spacy_morphmdl.evaluation.gold import commonest_lemmas, is_scored
from spacy_morphmdl.formats.conllu import Row, Sentence, read_conllu
from spacy_morphmdl.words.forms import fold, is_word

# `stems` scores nouns, verbs and adjectives, and `world` scores every kind of word.
KINDS = ("stems", "world")
# Korean treebanks give all of a word's morphs as its lemma, with a tag for each. These tags mark
# particles, endings, suffixes and the copula.
_AFTER_KOREAN_LEMMA = re.compile(r"J|E|XS|VCP", re.IGNORECASE)


def make_task(treebank: list[Path], task: Path, counts: Path | None = None) -> None:
    """Write the folder TASK, named like tasks/stems/fi, from CoNLL-U files or folders of them.

    With COUNTS, a word list or more text, the task learns from those words as well.
    """
    kind, lang = task.resolve().parts[-2:]
    check_choice(f"The folder above the language's in {task}", kind, KINDS)
    with new_folder(task) as draft:
        sentences = [sentence for path in conllu_files(treebank) for sentence in read_conllu(path)]
        pairs = [pair for sentence in sentences for pair in _lemmas(sentence, kind, lang)]
        words = _write_training(sentences, counts, lang, draft)
        gold = commonest_lemmas(pair for pair in pairs if pair[0] in words)
        if not gold:
            raise MorphError(f"{treebank[0]} has no word to score. Give a treebank with lemmas.")
        write_rows(draft / "gold.tsv", gold)
    print(f"{task}: {len(gold):,} gold words among {len(words):,} to learn from")


def conllu_files(paths: Sequence[Path]) -> list[Path]:
    files = []
    for path in paths:
        if not (found := sorted(path.glob("*.conllu*")) if path.is_dir() else [path]):
            raise MorphError(f"{path} has no .conllu file. Name a treebank's folder or its files.")
        files += found
    return files


def _write_training(
    sentences: Sequence[Sentence], counts: Path | None, lang: str, folder: Path
) -> Counter[str]:
    text = folder / "train.txt"
    lines = (" ".join(row.form for row in sentence.tokens) + "\n" for sentence in sentences)
    text.write_text("".join(lines), "utf-8")
    words = Counter(count_words(text, lang))
    if counts:
        words.update(count_words(counts, lang))
        text.unlink()
        write_rows(folder / "train.tsv", words.most_common())
    return words


def _lemmas(sentence: Sentence, kind: str, lang: str) -> Iterator[tuple[str, str]]:
    """Each word as it is written, clitics and all, with the lemma of its one content word."""
    words = {int(row.id): row for row in sentence.words}
    for token in sentence.tokens:
        first, _, last = token.id.partition("-")
        parts = [row for at, row in words.items() if int(first) <= at <= int(last or first)]
        word = fold(token.form, lang)
        heads = [row for row in parts if is_scored(word, row.upos.strip("_"))]
        if kind == "world" and not heads:
            heads = [token._replace(lemma=token.form) if last else token]
        if len(heads) == 1 and is_word(word) and "Typo=Yes" not in heads[0].feats:
            lemma = fold(_lemma(heads[0]), lang).strip()
            if lemma not in ("", "_"):
                yield word, lemma


def _lemma(row: Row) -> str:
    morphs, tags = row.lemma.split("+"), row.xpos.split("+")
    if len(morphs) == len(tags) > 1:
        kept = takewhile(lambda pair: not _AFTER_KOREAN_LEMMA.match(pair[1]), zip(morphs, tags))
        return "".join(morph for morph, _ in kept)
    # Some treebanks mark the parts of a compound.
    return row.lemma.replace("#", "")


if __name__ == "__main__":
    run_script(make_task)
