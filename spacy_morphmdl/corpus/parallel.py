"""The same counting on every core, or on a Dask cluster.

This process reads the files and merges the counts, so the workers need no access to the files.
"""

import logging
import os
import signal
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from functools import lru_cache
from importlib.util import find_spec
from multiprocessing import parent_process
from typing import Any

from ..errors import MorphError, check_range
from ..files.opening import StrPath
from ..progress import logger, reported
from .counting import Batch, batches, checked, count_batch
from .counts import Counts, merge
from .languages import blank_pipeline, language_of
from .reader import read_corpus
from .tokenizing import Splitter, splitter_for

# One batch being counted and one waiting keep a worker busy, and memory bounded.
_BATCHES_PER_WORKER = 2
_SECONDS_TO_CONNECT = 10

Workers = AbstractContextManager[tuple[Executor, int]]


def count_on(
    workers: Workers,
    paths: Iterable[StrPath],
    lang: str,
    *,
    format: str | None = None,
    encoding: str | None = None,
    field: str | None = None,
) -> Counts:
    """What `count_files` gives with the language's blank pipeline, whoever the workers are."""
    lang = language_of(blank_pipeline(lang))
    work = batches(read_corpus(paths, lang, format=format, encoding=encoding, field=field))
    with workers as (executor, size):
        counts = merge(_counted(work, lang, executor, size * _BATCHES_PER_WORKER), lang)
    return checked(counts, format)


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def local_workers(processes: int) -> Iterator[tuple[Executor, int]]:
    check_range("--processes", processes, 1)
    pool = ProcessPoolExecutor(processes, initializer=_follow_parent)
    try:
        yield pool, processes
    except BrokenExecutor:
        raise MorphError(
            "A counting process was stopped, most likely for lack of memory. "
            "Try again with fewer --processes."
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def dask_workers(address: str) -> Iterator[tuple[Executor, int]]:
    """A cluster's workers. Dask runs a lost worker's batches again, and gives each result once."""
    if find_spec("distributed") is None:
        raise MorphError(
            "--scheduler needs the `dask` extra. Install spacy-morphmdl[dask], "
            'or add its one package: pip install "dask[distributed]"'
        )
    from distributed.utils import silence_logging_cmgr

    # Dask logs tracebacks where a failure here gets one message.
    with silence_logging_cmgr(logging.CRITICAL), _connect(address) as client:
        try:
            _check_workers(client, address)
            yield client.get_executor(pure=False), sum(client.nthreads().values())
        except MorphError:
            raise
        # Whatever goes wrong on another machine is raised again here.
        except Exception as error:
            raise MorphError(
                f"The Dask cluster at {address} failed: {error!r:.200}. "
                "See the logs of its scheduler and workers, and count again."
            ) from error


def _connect(address: str) -> Any:
    from distributed import Client

    try:
        return Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise MorphError(
            f"No Dask scheduler answers at {address} ({error}). Start one with `dask scheduler`, "
            "and give the address that it prints."
        ) from None


def _check_workers(client: Any, address: str) -> None:
    if not client.nthreads():
        logger.warning("Waiting for a worker. Start one with: dask worker %s", address)
        client.wait_for_workers(1)
    for worker, spec in client.run(find_spec, "spacy_morphmdl", on_error="ignore").items():
        if spec is None:
            raise MorphError(f"The worker {worker} lacks spacy-morphmdl. Install it there.")


def _counted(
    work: Iterable[Batch | Counts], lang: str, executor: Executor, ahead: int
) -> Iterator[Counts]:
    running: deque[Future[Counts]] = deque()
    for batch in reported(work, "batches counted"):
        if isinstance(batch, Counts):
            yield batch
            continue
        running.append(executor.submit(_count_in_worker, batch, lang))
        if len(running) > ahead:
            yield running.popleft().result()
    while running:
        yield running.popleft().result()


def _count_in_worker(batch: Batch, lang: str) -> Counts:
    return count_batch(batch, _splitter(lang, threading.get_ident()))


@lru_cache(maxsize=usable_cores())
def _splitter(lang: str, thread: int) -> Splitter:
    """Kept between batches for its cache, which threads must not share."""
    return splitter_for(blank_pipeline(lang))


def _follow_parent() -> None:
    """Leave Ctrl-C and messages to the parent, and do not outlive it if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    logger.disabled = True

    def exit_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()
