"""The one reader: files, folders and standard input, in any format, to passages and counts."""

import json
import os
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

from ..errors import MorphError, check_choice
from ..progress import logger
from .conllu import parse_conllu
from .counts import Counts
from .decoding import NoTextError, decode
from .files import BLOCK_SIZE, STDIN, StrPath, files_in, name_of, read_bytes, split_lines
from .formats import FORMATS, detect_format
from .languages import language_of
from .passages import Passage, cut_up, passages_of
from .wordlists import parse_words, rows_of
from .words import clean

# Enough rows to tell the formats apart.
_SAMPLE_ROWS = 200
# A DocBin is a zlib stream, which no UTF-8 text begins like.
_ZLIB_MAGIC = re.compile(rb"\x78[\x01\x9c\xda]")
_FORMAT_NAMES = {
    "text": "running text",
    "lines": "text, one document a line",
    "jsonl": "JSON Lines",
    "conllu": "CoNLL-U",
    "spacy": "a spaCy DocBin",
    "counts": "saved counts",
}


def read_corpus(
    paths: Iterable[StrPath] | StrPath,
    lang: str,
    *,
    format: str | None = None,
    encoding: str | None = None,
) -> Iterator[Passage | Counts]:
    """The passages of each text in turn, and the Counts of each word list or saved file."""
    if format is not None:
        check_choice("--format", format, FORMATS)
    for path, named in list_files(paths):
        try:
            yield from _read_file(path, lang, format, encoding)
        except NoTextError as error:
            if named:
                raise
            logger.warning("Skipping a file: %s", error)


def read_docs(
    paths: Iterable[StrPath] | StrPath,
    nlp: Language,
    *,
    format: str | None = None,
    encoding: str | None = None,
) -> Iterator[Doc]:
    """The corpus as Docs with tokens only. A long text is several; a list is one for each word."""
    for part in read_corpus(paths, language_of(nlp), format=format, encoding=encoding):
        if isinstance(part, Counts):
            yield from (Doc(nlp.vocab, words=[token]) for token in part.tokens)
        elif isinstance(part.content, str):
            yield nlp.tokenizer(clean(part.content))
        else:
            yield Doc(nlp.vocab, words=list(filter(None, map(clean, part.content))))


def list_files(paths: Iterable[StrPath] | StrPath) -> list[tuple[StrPath, bool]]:
    """Each file, and whether the user named it or its folder. A wrong path fails at once."""
    files: list[tuple[StrPath, bool]] = []
    for path in [paths] if isinstance(paths, str | os.PathLike) else paths:
        if os.fspath(path) != STDIN and not os.path.exists(path):
            raise MorphError(f"{name_of(path)} does not exist. Check the path.")
        if os.fspath(path) == STDIN or not os.path.isdir(path):
            files.append((path, True))
        elif found := files_in(Path(path)):
            files += [(file, False) for file in found]
        else:
            raise MorphError(f"The folder {name_of(path)} is empty. Name one with text in it.")
    return files


def _read_file(
    path: StrPath, lang: str, format: str | None, encoding: str | None
) -> Iterator[Passage | Counts]:
    name = name_of(path)
    data = read_bytes(path)
    head = next(data, b"")
    data = chain([head], data)
    format = format or _binary_format(head, name)
    if format not in ("spacy", "counts"):
        sample, text = _sample(decode(data, name, encoding), name)
        format = format or detect_format(sample, name)
    if format != "words":
        logger.info("Reading %s as %s", name, _FORMAT_NAMES[format])
    match format:
        case "text":
            yield from cut_up(text)
        case "lines":
            yield from chain.from_iterable(map(passages_of, split_lines(text)))
        case "jsonl":
            yield from _parse_jsonl(split_lines(text), name)
        case "conllu":
            for sentence in parse_conllu(split_lines(text), name):
                yield Passage([row.form for row in sentence.tokens])
        case "words":
            rows = [row for _, row in rows_of(sample)]
            yield Counts.from_words(parse_words(split_lines(text), name, rows), lang)
        case "spacy":
            yield from _parse_docbin(b"".join(data), name)


def _binary_format(head: bytes, name: str) -> str | None:
    if head and (name.endswith(".spacy") or _ZLIB_MAGIC.match(head)):
        return "spacy"
    return None


def _sample(blocks: Iterator[str], name: str) -> tuple[list[str], Iterator[str]]:
    """The first lines of a text, and the whole text again."""
    head = ""
    for block in blocks:
        head += block
        if len(head.lstrip()) > BLOCK_SIZE:
            break
    if not clean(head).strip():
        raise NoTextError(f"{name} is empty. Give text or a word list.")
    blank, content = head[: -len(head.lstrip())], head.lstrip()
    lines = content[:BLOCK_SIZE].split("\n")
    if len(content) > BLOCK_SIZE and len(lines) > 1:
        lines.pop()
    last = max((number for number, _ in islice(rows_of(lines), _SAMPLE_ROWS)), default=0)
    return [""] * blank.count("\n") + lines[:last], chain([head], blocks)


def _parse_jsonl(lines: Iterable[str], name: str) -> Iterator[Passage]:
    for number, line in enumerate(lines, start=1):
        if not (line := line.strip().lstrip("\ufeff")):
            continue
        try:
            record = json.loads(line, strict=False)
        except (ValueError, RecursionError) as error:
            raise MorphError(
                f"{name}, line {number}: not valid JSON ({getattr(error, 'msg', error)}). "
                "JSON Lines has one whole object on each line: correct it, or name another "
                "format with --format."
            ) from None
        match record:
            case str(text) | {"text": str(text)}:
                yield from passages_of(text)
            case {"tokens": list(tokens)} if all(isinstance(token, str) for token in tokens):
                yield Passage(tokens)
            case _:
                raise MorphError(
                    f'{name}, line {number}: {line[:60]!r} has no string under "text" and no '
                    'list of strings under "tokens". Put each document under one of them.'
                )


def _parse_docbin(data: bytes, name: str) -> Iterator[Passage]:
    try:
        docs = DocBin().from_bytes(data)
        strings = Vocab(strings=docs.strings).strings
        # ORTH is the first column, and no other is needed.
        for tokens in docs.tokens:
            yield Passage([strings[orth] for orth in tokens[:, 0].tolist()])
    # spaCy does not check what it loads, so damage can surface as any error.
    except Exception:
        raise MorphError(
            f"{name} is cut off, damaged or not a spaCy DocBin. Write it again with "
            "DocBin.to_disk, or name another format with --format."
        ) from None
