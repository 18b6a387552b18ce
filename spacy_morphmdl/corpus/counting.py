"""Texts and files to Counts, a batch at a time."""

import os
import re
from collections.abc import Iterable, Iterator
from functools import cache
from heapq import nlargest

from spacy.language import Language
from spacy.tokens import Doc

from ..errors import MorphError
from ..files.opening import StrPath
from ..progress import logger, reported
from ..words.forms import fold, is_word
from ..words.scripts import check_tokenized
from .counts import BREAK, Counts, merge
from .languages import language_of
from .passages import Passage, passages_of
from .reader import read_corpus
from .repairs import join_at_soft_hyphens
from .tokenizing import Splitter, clean_tokens, splitter_for

# In characters: enough to hide the cost of a merge, little beside the counts themselves.
BATCH_SIZE = 1_000_000
# Of the tokens with letters, the share that may be no words before that is worth a warning.
_MAX_SHARE_LOST = 0.1
# Tokens that clean text has in plenty: 1990s, @name, #topic, and addresses.
_NO_LOSS = re.compile(r"^[\d#]|@|://|^www\.")

Batch = list[Passage]


def count_texts(texts: Iterable[str | Doc], nlp: Language) -> Counts:
    """Count strings, which `nlp` tokenizes, and Docs. Each is one document."""
    if isinstance(texts, str | Doc):
        texts = [texts]
    if isinstance(texts, bytes | os.PathLike) or not isinstance(texts, Iterable):
        raise MorphError(f"Cannot learn from {type(texts).__name__}. Give strings or Docs.")
    return checked(_count((passage for text in texts for passage in _passages(text)), nlp))


def count_files(
    paths: Iterable[StrPath] | StrPath,
    nlp: Language,
    *,
    format: str | None = None,
    encoding: str | None = None,
    field: str | None = None,
) -> Counts:
    """Count files, folders and standard input ("-"), in any of the formats."""
    parts = read_corpus(paths, language_of(nlp), format=format, encoding=encoding, field=field)
    return checked(_count(parts, nlp), format)


def checked(counts: Counts, format: str | None = None) -> Counts:
    """Refuse the counts of phrases that no tokenizer has cut, unless the user calls them words."""
    if format != "words":
        check_tokenized(zip(counts.tokens, counts.frequencies.tolist()))
        _warn_of_lost_words(counts)
    return counts


def _warn_of_lost_words(counts: Counts) -> None:
    """Tags, markup or damage that no reader recognised leave many tokens such as "walked_v1"."""
    words, total = counts.words, counts.frequencies.sum()
    kept = sum(words.values())
    if total - kept <= _MAX_SHARE_LOST * total:
        return
    lost = {
        token: count
        for token, count in zip(counts.tokens, counts.frequencies.tolist())
        if token not in words and any(map(str.isalpha, token)) and not _NO_LOSS.search(token)
        # Abbreviations, clitics and phrases: e.g., 's, new york.
        if not is_word(re.sub(r"[. ]", "", token).strip("'-"))
    }
    share = sum(lost.values()) / (sum(lost.values()) + kept or 1)
    if len(lost) > 1 and share > _MAX_SHARE_LOST:
        examples = ", ".join(repr(x[:40]) for x in nlargest(3, lost, key=lost.__getitem__))
        logger.warning(
            f"Warning: {share:.0%} of the tokens with letters are not words, and teach nothing: "
            f"{examples}. A word has only letters, and apostrophes or hyphens inside. Take any "
            "tags or markup out of the text, and check its encoding."
        )


def batches(parts: Iterable[Passage | Counts]) -> Iterator[Batch | Counts]:
    """Gather passages into batches. What is counted already passes through."""
    batch: Batch = []
    size = 0
    for part in parts:
        if isinstance(part, Counts):
            yield part
            continue
        batch.append(part)
        content = part.content
        size += 1 + (len(content) if isinstance(content, str) else sum(map(len, content)))
        if size >= BATCH_SIZE:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def count_batch(batch: Batch, splitter: Splitter) -> Counts:
    chunks: list[str] = []
    given: list[str] = []
    context = []
    lang = splitter.lang
    for content, before in (_without_capitals(passage, lang) for passage in batch):
        if not isinstance(content, str):
            given += [BREAK, *filter(None, content)]
            continue
        chunks.append(BREAK)
        if before:
            context.append(len(chunks))
            chunks.append([BREAK, *splitter.chunks(before)][-1])
        chunks += splitter.chunks(content)
    counts = Counts.from_chunks(chunks, splitter.tokenize, lang, context)
    if given:
        counts += Counts.from_chunks(given, lambda ts: [clean_tokens([t]) for t in ts], lang)
    return counts


def _without_capitals(passage: Passage, lang: str) -> Passage:
    """Lower a passage that is all in capitals, because spaCy splits "don't" but not "DON'T".

    Each is judged alone, so that its counts do not depend on what it is counted with.
    """
    text, before = passage
    if isinstance(text, str) and text.isupper():
        return Passage(fold(text, lang), fold(before, lang))
    return passage


def _count(parts: Iterable[Passage | Counts], nlp: Language) -> Counts:
    # Copying a tokenizer takes a moment, and a word list needs none.
    splitter = cache(lambda: splitter_for(nlp))
    work = reported(batches(parts), "batches counted")
    counted = (part if isinstance(part, Counts) else count_batch(part, splitter()) for part in work)
    return merge(counted, language_of(nlp))


def _passages(text: object) -> Iterable[Passage]:
    if isinstance(text, str):
        return passages_of(join_at_soft_hyphens(text))
    if isinstance(text, Doc):
        return [Passage([token.text for token in text])]
    raise MorphError(f"Cannot learn from {type(text).__name__}. Give each text as a string or Doc.")
