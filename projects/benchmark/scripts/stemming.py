"""Time the Stemmer against PyStemmer, and its cold start against importing spaCy."""

import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from functools import partial
from itertools import islice
from random import Random
from typing import Any

from common import markdown_table, quickest, run_script, timed, write_result
from systems import choose_systems

from spacy_morphmdl import Stemmer
from spacy_morphmdl.corpus.frequencies import wordfreq_counts
from spacy_morphmdl.words.forms import is_word

TEXT_TOKENS, UNSEEN_WORDS = 500_000, 50_000
COLD_START = (
    "import sys; from spacy_morphmdl import Stemmer; "
    "Stemmer.load(sys.argv[1]).stemWord(sys.argv[2])"
)


def main(lang: str = "fi") -> None:
    """On the model of `train --wordfreq --lang LANG`. Unseen words are the next in its list."""
    choose_systems("snowball")
    import Stemmer as snowball
    from wordfreq import iter_wordlist

    counts = wordfreq_counts(lang).words
    rarer = (word for word in iter_wordlist(lang) if word not in counts and is_word(word))
    unseen = [*islice(rarer, UNSEEN_WORDS)]
    batches = {
        "Known words, as in a text": Random(0).choices(
            [*counts], [*counts.values()], k=TEXT_TOKENS
        ),
        "Known words, each once": [*counts],
        "Unseen words, each once": unseen,
    }
    with tempfile.TemporaryDirectory() as model:
        python_seconds("-m", "spacy_morphmdl", "train", "--wordfreq", "--lang", lang, "-o", model)
        makers = [
            partial(Stemmer.load, model),
            *(partial(snowball.Stemmer, lang, *cache) for cache in ([], [0])),
        ]
        rows = []
        for name, words in batches.items():
            times = quickest([partial(stem_seconds, make, words) for make in makers], float)
            cells = (f"{1e6 * seconds / len(words):.2f} µs" for seconds in times)
            rows.append([name, *cells])
        starts = [("-c", COLD_START, model, unseen[0]), ("-c", "import spacy")]
        ours, spacy = quickest([partial(python_seconds, *start) for start in starts], float)
    cold = "Starting Python, loading, and one unseen word"
    rows.append([cold, f"{ours:.2f} s", f"`import spacy`: {spacy:.2f} s", None])
    write_result(
        "stemming",
        markdown_table(["CPU time", "`Stemmer`", "PyStemmer", "PyStemmer, cache off"], rows),
    )


def stem_seconds(make: Callable[[], Any], words: Sequence[str]) -> float:
    """With a new stemmer and new strings, so that no cache or hash is at hand."""
    return timed(make().stemWords, " ".join(words).split())[1]


def python_seconds(*arguments: str) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([sys.executable, *arguments], check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


if __name__ == "__main__":
    run_script(main)
