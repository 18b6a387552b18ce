"""How time and memory grow with the distinct words and with the text, and counting's speed."""

import tempfile
from collections import Counter
from functools import partial
from itertools import islice
from operator import itemgetter
from pathlib import Path

from common import (
    in_own_process,
    markdown_table,
    peak_megabytes,
    quickest,
    run_script,
    timed,
    write_result,
)

from spacy_morphmdl.corpus.demo import brown_path
from spacy_morphmdl.errors import MorphError, check_choice
from spacy_morphmdl.words.forms import fold, is_word

FACTOR = 10
TYPES = 44_000
# The language whose wordfreq list is the longest, with 730,000 entries.
TYPES_LANG = "fi"
# wordfreq gives shares of a text. Its rarest words come once in 10^8.
TOKENS = 10**8


def main(parts: str = "types,tokens,counting", learner: str = "paradigm") -> None:
    """Measure PARTS, each run in a process of its own."""
    tables = {
        "types": lambda folder: types_table(folder, learner),
        "tokens": lambda folder: tokens_table(folder, learner),
        "counting": lambda folder: counting_table(),
    }
    for part in parts.split(","):
        check_choice("--parts", part, tables)
    for part in parts.split(","):
        with tempfile.TemporaryDirectory() as folder:
            write_result(f"scale-{part}", tables[part](Path(folder)))


def types_table(folder: Path, learner: str) -> str:
    from wordfreq import get_frequency_dict

    shares = get_frequency_dict(TYPES_LANG, "large")
    files = {}
    for size in (TYPES, FACTOR * TYPES):
        words = islice((word for word in shares if is_word(fold(word, TYPES_LANG))), size)
        files[f"{size:,}"] = path = folder / f"{size}.tsv"
        path.write_text("".join(f"{w}\t{round(shares[w] * TOKENS)}\n" for w in words), "utf-8")
    return growth_table("Distinct words", files, TYPES_LANG, learner)


def tokens_table(folder: Path, learner: str) -> str:
    files = {}
    for name, copies in (("Brown", 1), (f"Brown × {FACTOR}", FACTOR)):
        files[name] = path = folder / f"{copies}.txt"
        path.write_bytes(brown_path().read_bytes() * copies)
    return growth_table("Text", files, "en", learner)


def growth_table(heading: str, files: dict[str, Path], lang: str, learner: str) -> str:
    jobs = [partial(in_own_process, train, path, lang, learner) for path in files.values()]
    runs = dict(zip(files, quickest(jobs, itemgetter(0))))
    rows = [[name, seconds, round(megabytes)] for name, (seconds, megabytes) in runs.items()]
    ratios = [f"{large / small:.2f}" for small, large in zip(*runs.values())]
    return markdown_table([heading, "CPU seconds", "Peak MB"], [*rows, ["Ratio", *ratios]])


def train(path: Path, lang: str, learner: str) -> tuple[float, float]:
    """The CPU seconds and peak megabytes of training, from the file to the saved bytes."""
    from spacy_morphmdl.corpus.counting import count_files
    from spacy_morphmdl.corpus.languages import blank_pipeline

    nlp = blank_pipeline(lang)
    config = {"learner": {"@misc": f"spacy_morphmdl.{learner}.v1"}}
    component = nlp.add_pipe("morph_mdl", config=config)
    _, seconds = timed(lambda: component.fit_counts(count_files([path], nlp)).to_bytes())
    return seconds, peak_megabytes()


def counting_table() -> str:
    jobs = [partial(in_own_process, count) for count in (tokenize_brown, count_brown)]
    (expected, tokenizer_seconds), (counted, seconds) = quickest(jobs, itemgetter(1))
    if counted != expected:
        raise MorphError("The counts of Brown differ from those of spaCy's tokenizer.")
    row = ["Counting words and neighbours", tokenizer_seconds / seconds]
    return markdown_table(["Brown", "× the tokenizer's speed"], [row])


def tokenize_brown() -> tuple[Counter[str], float]:
    """Only the tokenizer is timed: not reading the file, and not counting its tokens."""
    import spacy
    from spacy.util import minibatch

    tokenizer = spacy.blank("en").tokenizer
    counts: Counter[str] = Counter()
    total = 0.0
    for lines in minibatch(brown_path().read_text("utf-8").splitlines(), 1000):
        docs, seconds = timed(list, tokenizer.pipe(lines))
        total += seconds
        counts.update(fold(token.text, "en") for doc in docs for token in doc if not token.is_space)
    return counts, total


def count_brown() -> tuple[Counter[str], float]:
    import spacy

    from spacy_morphmdl.corpus.counting import count_files

    counts, seconds = timed(count_files, [brown_path()], spacy.blank("en"))
    return Counter(dict(zip(counts.tokens, counts.frequencies.tolist()))), seconds


if __name__ == "__main__":
    run_script(main)
