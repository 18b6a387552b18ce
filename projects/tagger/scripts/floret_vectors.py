"""The rival word vectors: floret's, learned from the same raw text as the morphology."""

import gzip
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import spacy
from spacy.vectors import Vectors

from spacy_morphmdl.formats.conllu import read_conllu

NGRAMS = {"minn": 3, "maxn": 5}
HASHES = 2
SETTINGS = {"model": "cbow", "dim": 64, "ws": 2, "epoch": 30, "minCount": 2, "bucket": 50_000}
# floret's own.
HASH_SEED = 2166136261


def floret_vectors(raw_text: tuple[Path, ...], kept: Path) -> Vectors:
    """Their table is learned once, and is then read from the .npy file `kept`."""
    if not kept.exists():
        # From the `bench` extra.
        import floret

        with TemporaryDirectory() as folder:
            text = Path(folder) / "tokens.txt"
            lines = (" ".join(tokens) for path in raw_text for tokens in token_lines(path))
            text.write_text("\n".join(lines), "utf-8")
            model = floret.train_unsupervised(
                str(text),
                mode="floret",
                hashCount=HASHES,
                thread=1,
                verbose=0,
                **NGRAMS,
                **SETTINGS,
            )
        kept.parent.mkdir(parents=True, exist_ok=True)
        np.save(kept, model.get_input_matrix())
    # The table begins with an unused row for each word, and spaCy hashes into all the rows it gets.
    buckets = np.load(kept)[-SETTINGS["bucket"] :]
    return Vectors(mode="floret", data=buckets, hash_count=HASHES, hash_seed=HASH_SEED, **NGRAMS)


def token_lines(path: Path) -> Iterator[list[str]]:
    if ".conllu" in path.suffixes:
        yield from ([row.form for row in sentence.words] for sentence in read_conllu(path))
        return
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as lines:
        for doc in spacy.blank("xx").tokenizer.pipe(map(str.strip, lines)):
            yield [token.text for token in doc]
