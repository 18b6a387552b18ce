"""The one reader: files, folders and standard input, in any format."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import TypeVar

from spacy.language import Language
from spacy.tokens import Doc

from ..errors import MorphError, check_choice
from ..files.copies import warn_of_copies
from ..files.decoding import NoTextError, decode, with_newlines
from ..files.garbling import warn_of_garbling
from ..files.opening import (
    BLOCK_SIZE,
    MAX_RUN,
    STDIN,
    File,
    StrPath,
    files_in,
    is_zip,
    name_of,
    open_files,
    split_lines,
    with_short_runs,
)
from ..formats.detection import (
    FORMATS,
    binary_format,
    check_not_notes,
    plain_format,
    structured_format,
    warn_of_table,
)
from ..formats.records import PARSERS, Record, docbin_records
from ..formats.wordlists import parse_words, rows_of
from ..progress import logger, silence
from ..words.forms import clean
from .counts import Counts
from .languages import language_of
from .passages import Passage, cut_up, passages_of
from .repairs import repaired
from .storage import counts_from_bytes
from .tokenizing import make_doc

T = TypeVar("T")

# Enough rows to tell the formats apart.
_SAMPLE_ROWS = 200


def read_corpus(
    paths: Iterable[StrPath] | StrPath,
    lang: str,
    *,
    format: str | None = None,
    encoding: str | None = None,
    field: str | None = None,
) -> Iterator[Passage | Counts]:
    """The passages of each text in turn, and the Counts of each word list or saved file."""
    _check_options(format, field)
    return _read_each(paths, lambda file: _read_file(file, lang, format, encoding, field))


def read_docs(
    paths: Iterable[StrPath] | StrPath,
    nlp: Language,
    *,
    format: str | None = None,
    encoding: str | None = None,
    field: str | None = None,
) -> Iterator[Doc]:
    """The corpus as Docs with tokens only. A long text is several; a list is one for each word."""
    lang = language_of(nlp)
    for part in read_corpus(paths, lang, format=format, encoding=encoding, field=field):
        if isinstance(part, Counts):
            yield from (Doc(nlp.vocab, words=[token]) for token in part.tokens)
        else:
            yield make_doc(part.content, nlp)


def read_records(
    path: StrPath,
    *,
    format: str | None = None,
    encoding: str | None = None,
    field: str | None = None,
) -> tuple[str, Iterator[Record]]:
    """A file's format, and its documents whole and in place, to be annotated.

    Text and word lists are "lines": a record for each, blank or not, as soon as it arrives.
    A zip archive has the format of its first file.
    """
    _check_options(format, field)
    if os.fspath(path) != STDIN and os.path.isdir(path):
        raise MorphError(f"{name_of(path)} is a folder. Name a file in it.")
    files = _read_each(path, lambda file: [_records_of(file, format, encoding, field)])
    first_format, records = next(files, ("lines", iter(())))
    return first_format, chain(records, chain.from_iterable(more for _, more in files))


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


def _check_options(format: str | None, field: str | None) -> None:
    if format is not None:
        check_choice("--format", format, FORMATS)
    if field is not None and format not in (None, "csv", "tsv", "jsonl", "json"):
        raise MorphError(f"--format {format} has no fields. Leave out --format or --field.")


def _read_each(
    paths: Iterable[StrPath] | StrPath, read: Callable[[File], Iterable[T]]
) -> Iterator[T]:
    """Read every file. Of those in a folder or a zip archive, skip any with no text."""
    files = list_files(paths)
    warn_of_copies(path for path, _ in files)
    for path, named in files:
        if not named and is_zip(path):
            yield from _read_what_can_be(path, read)
            continue
        for file in open_files(path):
            try:
                yield from read(file if named else file._replace(is_member=True))
            except NoTextError as error:
                if named and not file.is_member:
                    raise
                _skip(error)


def _read_what_can_be(archive: StrPath, read: Callable[[File], Iterable[T]]) -> Iterator[T]:
    """A zip archive found in a folder stops no run. Each file is tried first, so none is cut."""
    try:
        faults = [_fault_in(file, read) for file in open_files(archive)]
    except MorphError as error:
        _skip(error)
        return
    for file, fault in zip(open_files(archive), faults):
        if fault:
            _skip(fault)
        else:
            yield from read(file)


def _fault_in(file: File, read: Callable[[File], Iterable[T]]) -> str | None:
    try:
        with silence():
            deque(read(file), maxlen=0)
    except MorphError as error:
        return str(error)
    return None


def _skip(reason: MorphError | str) -> None:
    logger.warning("Warning: skipping a file. %s", reason)


def _read_file(
    file: File, lang: str, format: str | None, encoding: str | None, field: str | None
) -> Iterator[Passage | Counts]:
    name = file.name
    format, data = _open(file, format, field)
    if format == "counts":
        _announce(name, format)
        yield counts_from_bytes(b"".join(data), name, lang)
    elif format == "spacy":
        _announce(name, format)
        yield from _passages(docbin_records(b"".join(data), name))
    else:
        start, text = _start_of(decode(data, name, encoding))
        if len(start) <= MAX_RUN and not clean(start).strip():
            raise NoTextError(f"{name} is empty. Give text or a word list.")
        sample = _first_lines(start)
        found = format or structured_format(sample, name, field) or plain_format(sample, name)
        if found == "words":
            yield _word_list(split_lines(text, name), name, sample, lang)
            return
        _announce(name, found)
        if found == "text":
            passages = cut_up(with_short_runs(text, name))
        else:
            passages = _passages(PARSERS[found](text, name, field))
        yield from repaired(passages, name, as_it_stands=format == "text")


def _records_of(
    file: File, format: str | None, encoding: str | None, field: str | None
) -> tuple[str, Iterator[Record]]:
    name = file.name
    format, data = _open(file, format, field)
    if format == "counts":
        raise MorphError(f"{name} is a saved file with no text in it. Name a text to annotate.")
    if format == "spacy":
        records = docbin_records(b"".join(data), name)
    else:
        start, text = _start_of(decode(data, name, encoding), _has_a_row)
        sample = _first_lines(start)
        format = format or structured_format(sample, name, field)
        if format is None:
            warn_of_table(sample, name)
        format = format if format in PARSERS else "lines"
        records = PARSERS[format](text, name, field)
    _announce(name, format)
    return format, records


def _word_list(lines: Iterable[str], name: str, sample: list[str], lang: str) -> Counts:
    counts = Counts.from_words(parse_words(lines, name, sample), lang)
    warn_of_garbling("\n".join(sample), name)
    others = len(counts.tokens) - len(counts.words)
    if others > len(counts.words):
        logger.warning(
            f"Warning: {others:,} of the {len(counts.tokens):,} entries in {name} are not single "
            "words, and teach nothing. If it is running text, pass --format text."
        )
    return counts


def _announce(name: str, format: str) -> None:
    logger.info("Reading %s as %s", name, FORMATS[format])


def _passages(records: Iterable[Record]) -> Iterator[Passage]:
    for record in records:
        if isinstance(record.content, str):
            yield from passages_of(record.content)
        else:
            yield Passage(record.content)


def _open(file: File, format: str | None, field: str | None) -> tuple[str | None, Iterator[bytes]]:
    """A file's format, if it is given or is not text, and all of its content."""
    if field is not None and file.is_member:
        check_not_notes(file.name)
    head = next(file.blocks, b"")
    return format or binary_format(head, file.name), chain([head], file.blocks)


def _start_of(
    blocks: Iterator[str], is_enough: Callable[[str], bool] = lambda start: False
) -> tuple[str, Iterator[str]]:
    """Enough of a text to judge its format, and the whole text again."""
    taken, start = [], ""
    for block in blocks:
        taken.append(block)
        start += with_newlines(block)
        if len(start.lstrip()) > BLOCK_SIZE or len(start) > MAX_RUN or is_enough(start):
            break
    return start, chain(taken, blocks)


def _has_a_row(start: str) -> bool:
    """Whether a whole line has arrived that shows the format, so that a pipe need not wait."""
    lines = start.lstrip().split("\n")[:-1]
    return any(line.strip("[ \t") and not line.startswith("#") for line in lines)


def _first_lines(start: str) -> list[str]:
    """The lines that hold the first rows, however many more have been read."""
    end = len(start) - len(start.lstrip()) + BLOCK_SIZE
    lines = start[:end].split("\n")
    if len(start) > end and "".join(lines[:-1]).strip():
        lines.pop()
    last = max((number for number, _ in islice(rows_of(lines), _SAMPLE_ROWS)), default=0)
    return lines[:last]
