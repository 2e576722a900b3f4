"""Real Dask processes on loopback, and a client that is stopped."""

import json
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import ExitStack, closing, suppress

import pytest
from test_batch import save_pier, summary

import concio

COUNT = 24
HTTP = "--no-dashboard", "--dashboard-address", "127.0.0.1:0"


def wait_for(condition):
    deadline = time.monotonic() + 240
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return found


@pytest.fixture(scope="module")
def serial(tmp_path_factory):
    """A folder of buildings, and its rows from one core."""
    folder = tmp_path_factory.mktemp("serial")
    paths = [save_pier(folder / "piers" / f"{number:02}.json", 1 + number / 10) for number in range(COUNT)]
    concio.batch(folder / "piers", folder / "out", jobs=1)
    rows = summary(folder / "out")
    direct = [concio.assess(concio.load(path)).zeta_e["SLV"] for path in paths]
    assert [float(row["zeta_e"]) for row in rows] == pytest.approx(direct, abs=1e-4)
    return folder / "piers", rows


@pytest.fixture
def start(tmp_path):
    """In a folder of their own, which has none of the buildings."""
    with ExitStack() as stack:

        def started(*arguments):
            quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
            process = stack.enter_context(
                subprocess.Popen([sys.executable, "-m", *map(str, arguments)], cwd=tmp_path, **quiet)
            )
            stack.callback(process.kill)
            return process

        yield started


@pytest.fixture
def scheduler(start, tmp_path):
    def address():
        with suppress(OSError, ValueError):
            return json.loads((tmp_path / "scheduler.json").read_text())["address"]

    process = start(
        "distributed.cli.dask_scheduler",
        "--host",
        "127.0.0.1",
        "--port",
        0,
        "--scheduler-file",
        "scheduler.json",
        *HTTP,
    )
    return process, wait_for(address)


def worker(start, address):
    return start("distributed.cli.dask_worker", address, "--host", "127.0.0.1", "--nthreads", 1, "--no-nanny", *HTTP)


def test_a_worker_that_is_killed_midway_costs_nothing(serial, start, scheduler, tmp_path):
    from distributed import Client

    address = scheduler[1]
    workers = [worker(start, address) for _ in range(2)]
    with Client(address, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=240)

    def progress(stage, done, total):
        if done == COUNT // 3:
            workers[0].kill()

    assert concio.batch(serial[0], tmp_path / "out", scheduler=address, progress=progress).complete
    assert (workers[0].wait() != 0, workers[1].poll()) == (True, None)
    assert summary(tmp_path / "out") == serial[1]


def test_a_lost_scheduler_leaves_rows_that_say_so(serial, start, scheduler, tmp_path, monkeypatch):
    monkeypatch.setattr("concio.portfolio.cluster._CONNECTING", 2.0)
    worker(start, scheduler[1])
    result = concio.batch(
        serial[0],
        tmp_path / "out",
        scheduler=scheduler[1],
        progress=lambda _, done, __: done == 2 and scheduler[0].kill(),
    )
    assert (result.complete, set(result.to_dict()["statuses"])) == (False, {"assessed", "not_run"})
    with pytest.raises(concio.InputError, match="No Dask scheduler answers"):
        concio.batch(serial[0], tmp_path / "out", scheduler=scheduler[1])


@pytest.mark.parametrize("how", ["SIGKILL", "SIGINT"] if sys.platform != "win32" else ["SIGTERM"])
def test_an_interrupted_client_goes_on_where_it_was(serial, start, tmp_path, how):
    def saved():
        with (
            suppress(sqlite3.Error),
            closing(sqlite3.connect(f"{(tmp_path / 'out/results.sqlite').as_uri()}?mode=ro", uri=True)) as store,
        ):
            return store.execute("SELECT count(*) FROM results").fetchone()[0]

    signal.signal(signal.SIGINT, signal.default_int_handler)  # a job in the background ignores it, as would its child
    client = start("concio", "batch", serial[0], "--out", "out", "--jobs", 1)
    wait_for(saved)
    client.send_signal(getattr(signal, how))
    assert client.wait(240) == 130 or how != "SIGINT"
    assert 0 < concio.batch(serial[0], tmp_path / "out", jobs=1).to_dict()["skipped"] < COUNT
    assert summary(tmp_path / "out") == serial[1]
