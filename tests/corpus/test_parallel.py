import os
import signal

import pytest

from spacy_morphmdl import MorphError
from spacy_morphmdl.corpus import counting, parallel, passages
from spacy_morphmdl.corpus.counting import count_files
from spacy_morphmdl.corpus.languages import blank_pipeline
from spacy_morphmdl.corpus.parallel import count_on, dask_workers, local_workers
from spacy_morphmdl.corpus.storage import counts_to_bytes


@pytest.fixture
def expected(corpus_file, monkeypatch):
    """The counts from one batch. After it, the same file makes dozens."""
    counts = count_files([corpus_file], blank_pipeline("xx"))
    monkeypatch.setattr(passages, "PASSAGE_SIZE", 1000)
    monkeypatch.setattr(counting, "BATCH_SIZE", 1000)
    return counts_to_bytes(counts)


def test_processes_give_the_same_bytes(corpus_file, expected):
    assert counts_to_bytes(count_on(local_workers(2), [corpus_file], "xx")) == expected


def test_a_cluster_that_loses_a_worker_gives_the_same_bytes(corpus_file, expected, monkeypatch):
    distributed = pytest.importorskip("distributed")
    cluster = distributed.LocalCluster(
        host="127.0.0.1",
        n_workers=2,
        threads_per_worker=1,
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        silence_logs=100,
    )
    with cluster, distributed.Client(cluster) as client:
        pids = client.run(os.getpid)
        # A nanny would start its worker again.
        for nanny in cluster.workers.values():
            nanny.process.on_exit = lambda status: None
        killed = []

        def batches_then_a_kill(parts):
            for number, batch in enumerate(counting.batches(parts)):
                yield batch
                if number == 10:
                    tasks = client.processing()
                    killed.append(max(tasks, key=lambda worker: len(tasks[worker])))
                    os.kill(pids[killed[0]], signal.SIGKILL)

        monkeypatch.setattr(parallel, "batches", batches_then_a_kill)
        counts = count_on(dask_workers(cluster.scheduler_address), [corpus_file], "xx")
        assert set(client.nthreads()) == set(pids) - set(killed) != set(pids)
    assert counts_to_bytes(counts) == expected


def test_an_address_that_is_none():
    pytest.importorskip("distributed")
    with pytest.raises(MorphError, match="No Dask scheduler answers"), dask_workers("nonsense://"):
        pass
