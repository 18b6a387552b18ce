"""Progress of long work, sent through `logging` so that the library needs no terminal."""

import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from time import monotonic
from typing import TypeVar

T = TypeVar("T")

logger = logging.getLogger("spacy_morphmdl")

# Often enough to show life, and seldom enough for a log file.
SECONDS_BETWEEN_REPORTS = 10


def reported(items: Iterable[T], noun: str) -> Iterator[T]:
    """Pass items through, saying now and then how many have gone by."""
    last = monotonic()
    for number, item in enumerate(items, 1):
        yield item
        if monotonic() - last >= SECONDS_BETWEEN_REPORTS:
            logger.info(f"{number:,} {noun} so far")
            last = monotonic()


@contextmanager
def silence() -> Iterator[None]:
    """For a trial of work that will report itself when it is done in earnest."""

    def drop(record: logging.LogRecord) -> bool:
        return False

    logger.addFilter(drop)
    try:
        yield
    finally:
        logger.removeFilter(drop)
