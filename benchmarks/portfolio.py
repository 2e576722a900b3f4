"""Time and memory of `concio batch` and `concio uncertainty`, and what the scheduler costs.

python benchmarks/portfolio.py [HOUSES...]
"""

import json
import sqlite3
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import closing, suppress
from itertools import count, islice
from pathlib import Path

import psutil
from irregular import irregular_building
from ruamel.yaml import YAML

from concio.portfolio.cluster import results_of
from concio.portfolio.job import Job

HOUSE = Path(__file__).parents[1] / "examples" / "house.yaml"
EMPTY_JOBS = 3000


def houses():
    """Of two or three storeys and two to six rooms, 45 to 140 m2 in plan, spread over a town."""
    for seed in count():
        one = irregular_building(seed)
        if len(one["storeys"]) in (2, 3) and len(one["storeys"][0]["floors"]) <= 6:
            one["site"] |= {"lat": 42.34 + seed * 0.618 % 1 / 50, "lon": 13.38 + seed * 0.4142 % 1 / 30}
            yield one


def measure(*arguments):
    """Seconds, and the peak megabytes of the command and of all its processes."""
    command = [sys.executable, "-m", "concio", *map(str, arguments)]
    start, own, whole = time.perf_counter(), 0, 0
    process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            sizes = [one.memory_info().rss / 2**20 for one in (process, *process.children(recursive=True))]
            own, whole = max(own, sizes[0]), max(whole, sum(sizes))
        time.sleep(0.25)
    if process.returncode:
        sys.exit(f"{command} exited with {process.returncode}")
    return time.perf_counter() - start, own, whole


def batch(folder, size):
    (folder / "houses").mkdir(parents=True)
    writer = YAML(typ="safe")
    for number, house in enumerate(islice(houses(), size)):
        writer.dump(json.loads(json.dumps(house)), folder / "houses" / f"{number:05}.yaml")
    arguments = "batch", folder / "houses", "--out", folder / "out"
    (seconds, own, whole), rerun = measure(*arguments), measure(*arguments)[0]
    with closing(sqlite3.connect(folder / "out" / "results.sqlite")) as store:
        rows = [json.loads(found) for (found,) in store.execute("SELECT found FROM results")]
    assessed, each = sum(one["status"] == "assessed" for one in rows), statistics.mean(one["seconds"] for one in rows)
    print(f"| {size} | {assessed} | {seconds:.0f} | {each:.2f} | {own:.0f} | {whole:.0f} | {rerun:.1f} |", flush=True)


def overhead():
    """A worker gives a job of another version straight back, which leaves only Dask's own work."""
    from distributed import Client, LocalCluster

    job = Job("house.yaml", (HOUSE.read_bytes(),), {}, None, "another version")
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "n_workers": 1, "threads_per_worker": 8}
    with LocalCluster(**local) as cluster, Client(cluster) as client:
        start = time.process_time()
        done = sum(1 for _ in results_of(client, ((number, job) for number in range(EMPTY_JOBS)), 60))
        print(f"Client and scheduler together: {1000 * (time.process_time() - start) / done:.1f} ms of a core a job")


def main():
    measure("assess", HOUSE)  # compiles the solver
    print("| Houses | Assessed | s | A house, s of a core | Command, MB | All processes, MB | Rerun, s |")
    with tempfile.TemporaryDirectory() as folder:
        for size in map(int, sys.argv[1:] or (100, 1000)):
            batch(Path(folder, str(size)), size)
    overhead()
    print(f"256 samples of house.yaml: {measure('uncertainty', HOUSE)[0]:.0f} s")


if __name__ == "__main__":
    main()
