"""On a real cluster of two worker processes, on loopback."""

import os
import signal

import pytest
from distributed import Client, LocalCluster

import exactfit

CASES = 3000


@pytest.fixture(scope="module")
def client():
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as cluster, Client(cluster) as client:
        yield client


def engine(fatal=None, mark=None):
    """It loses slides and fits. The first worker that meets the shape `fatal` is killed, and leaves a mark."""

    def solve(op, a, b):
        if a == fatal and not mark.exists():
            mark.write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return getattr(exactfit, op)(a, b).polygons

    return solve


@pytest.fixture(scope="module")
def local():
    found = exactfit.campaign(engine(), CASES)
    assert sum(found.counts.values()) == CASES and found.findings and found.examples
    return found


def test_a_campaign_is_the_same_on_two_workers(client, local):
    assert exactfit.campaign(engine(), CASES, client=client) == local


def test_a_table_is_the_same_on_two_workers(client, examples):
    settings = {"angles": range(0, 360, 10)}
    rows = list(exactfit.table(examples / "parts.xml", **settings))
    assert len(rows) == 72**2
    assert list(exactfit.table(examples / "parts.xml", client=client, **settings)) == rows


def test_a_table_of_solids_is_the_same_on_two_workers(client, examples):
    pieces = {name: exactfit.read_solid(examples / f"{name}.obj", unit="mm") for name in ("lock", "key")}
    rows = list(exactfit.table(pieces))
    assert len(rows) == 4 and rows[1].answer.sheets and rows[1].answer.slides and rows[1].answer.fits
    assert list(exactfit.table(pieces, client=client)) == rows
    instance, settings = examples / "packing.json", {"angles": [0, (90, 0, 0)], "gap": "1/3", "tolerance": 1}
    assert list(exactfit.table(instance, client=client, **settings)) == list(exactfit.table(instance, **settings))


def test_a_killed_worker_loses_no_case_and_counts_none_twice(client, local, tmp_path):
    fatal, mark = list(exactfit.generate(1751))[-1].a, tmp_path / "killed"
    workers = set(client.run(os.getpid).values())
    assert exactfit.campaign(engine(fatal, mark), CASES, client=client) == local
    assert int(mark.read_text()) in workers - set(client.run(os.getpid).values())


def test_one_worker_gives_the_same(client, local):
    client.retire_workers(list(client.nthreads())[1:])
    assert len(client.nthreads()) == 1
    assert exactfit.campaign(engine(), CASES, client=client) == local
