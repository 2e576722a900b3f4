"""Jobs on a Dask cluster, a few at a time, so that the client's memory does not grow with their number."""

import logging
import time
import warnings
from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from itertools import islice
from queue import Empty, SimpleQueue
from typing import Any

from concio.messages import refuse, say
from concio.portfolio.findings import CRASHED, NOT_RUN, Found, without_result
from concio.portfolio.job import Job
from concio.portfolio.task import run_job

_CONNECTING, _WITHOUT_WORKERS = 15.0, 120.0  # s
_LOOKING = 2.0  # s between two counts of the workers
_AHEAD = 3  # jobs under way for each thread of the cluster


def require_dask() -> Any:
    try:
        import distributed
    except ImportError:
        remedy = say('In concio\'s folder, run: pip install ".[{extra}]"', extra="cluster")
        raise refuse(say("'concio batch' needs the package dask[distributed]."), remedy) from None
    return distributed


@contextmanager
def connected(scheduler: str | None, threads: int) -> Iterator[Any]:
    """Without an address, a cluster within this process, which takes no jobs from outside it."""
    dask = require_dask()
    with ExitStack() as stack:
        with warnings.catch_warnings(action="ignore"):  # about a machine that has no network
            if scheduler is None:
                http = {"dashboard_address": "127.0.0.1:0"}
                cluster = dask.LocalCluster(
                    n_workers=1,
                    threads_per_worker=threads,
                    processes=False,
                    memory_limit=0,
                    silence_logs=logging.CRITICAL,
                    scheduler_kwargs=http | {"dashboard": False},
                    worker_dashboard_address=http["dashboard_address"],
                    dashboard=False,
                )
                stack.enter_context(cluster)
            try:
                client = dask.Client(scheduler or cluster, timeout=_CONNECTING, set_as_default=False)
            except (OSError, ValueError, TypeError) as error:
                what = say(
                    "No Dask scheduler answers at {address} ({reason}).", address=scheduler, reason=str(error)[:200]
                )
                raise refuse(
                    what, say("Start it, and give its address as in tcp://host:8786."), ("scheduler",)
                ) from None
        stack.callback(client.close, timeout=_CONNECTING)
        yield client


def results_of(client: Any, jobs: Iterable[tuple[int, Job]], seconds: float) -> Iterator[tuple[int, Job, Found]]:
    """As they arrive. It ends early if the scheduler is lost, or is long left without workers."""
    waiting, arrived, running = iter(jobs), SimpleQueue[Any](), dict[Any, tuple[int, Job]]()
    threads, counted, manned = 0, 0.0, time.monotonic()
    while True:
        if (now := time.monotonic()) - counted > _LOOKING or not counted:
            threads, counted = _threads(client), now
            manned = now if threads else manned
        if client.status != "running" or now - manned > _WITHOUT_WORKERS:
            return
        for number, job in islice(waiting, max(_AHEAD * max(threads, 1) - len(running), 0)):
            future = client.submit(run_job, job, seconds, pure=False)
            running[future] = number, job
            future.add_done_callback(arrived.put)
        if not running:
            return
        try:
            future = arrived.get(timeout=_LOOKING)
        except Empty:
            continue
        yield *running.pop(future), _outcome(future)
        future.release()


def _threads(client: Any) -> int:
    try:
        return int(sum(client.nthreads().values()))
    except (OSError, RuntimeError):
        return 0


def _outcome(future: Any) -> Found:
    """Dask gives the job of a dead worker to another, and gives up on one that has seen several die."""
    try:
        found: Found = future.result()
    except CancelledError:
        return without_result(NOT_RUN, say("The cluster was lost."))
    except Exception as error:  # whatever went wrong on the cluster costs this building alone
        return without_result(
            CRASHED, say("Its worker failed ({reason}).", reason=f"{type(error).__name__}: {error}"[:300])
        )
    return found
