"""The 24 pushovers of examples/block.yaml in concio and in OpenSeesPy, on one core. Linux.

python benchmarks/speed.py [building.yaml]
"""

import math
import multiprocessing
import os
import runpy
import signal
import statistics
import sys
import tempfile
import time
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path
from typing import Any

import concio

BLOCK = Path(__file__).parents[1] / "examples" / "block.yaml"
ROUNDS, RUNS, FINALISTS = 5, 8, 3
PATIENCE = 2.0  # a setting is given up at this many times the best time so far
SYSTEMS = ("SparseSYM", "Mumps", "UmfPack", "SparseGeneral", "ProfileSPD", "BandSPD", "BandGeneral")
NUMBERERS = ("Plain", "RCM", "AMD")
ALGORITHMS = (
    ("Newton",),
    ("Newton", "-initial"),
    ("NewtonLineSearch",),
    ("ModifiedNewton",),
    ("ModifiedNewton", "-initial"),
    ("ModifiedNewton", "-factoronce"),
    ("KrylovNewton", "-increment", "initial"),
    ("KrylovNewton", "-maxDim", 10),
    ("SecantNewton",),
    ("BFGS",),
    ("Broyden",),
)

Case = dict[str, Any]
Solver = dict[str, tuple[Any, ...]]


class Peer:
    """The exported script."""

    def __init__(self, building: concio.Building) -> None:
        with tempfile.TemporaryDirectory() as folder:
            concio.export(building, Path(folder, "model.py"))
            self.script = runpy.run_path(str(Path(folder, "model.py")))
        self.script["ops"].logFile(os.devnull, "-noEcho")
        self.cases = list(self.script["PUSHOVERS"].values())

    def seconds(self, solver: Solver, cases: list[Case], limit: float) -> float:
        """Infinite if it runs past the limit, finds no balance, or misses a peak shear by 3%."""
        context = multiprocessing.get_context("fork")  # some settings crash OpenSees
        seconds = context.Value("d", math.inf)

        def run() -> None:
            signal.setitimer(signal.ITIMER_PROF, limit if limit < math.inf else 0)  # which ends the process
            start = time.process_time()
            for case in cases:
                curve = self.script["pushover"](case, solver)
                if not curve or abs(max(shear for _, shear in curve) / case["peak_shear"] - 1) > 0.03:
                    return
            seconds.value = time.process_time() - start

        process = context.Process(target=run)
        process.start()
        process.join()
        return float(seconds.value)

    def race(self, solvers: Iterable[Solver], cases: list[Case]) -> list[tuple[float, Solver]]:
        times: list[tuple[float, Solver]] = []
        for solver in solvers:
            seconds = self.seconds(solver, cases, PATIENCE * min((best for best, _ in times), default=math.inf))
            print(f"  {describe(solver):<54}{f'{seconds:.2f} s' if seconds < math.inf else 'given up'}", flush=True)
            times.append((seconds, solver))
        return ranked(times)


def ranked(times: list[tuple[float, Solver]]) -> list[tuple[float, Solver]]:
    return sorted(times, key=lambda entry: entry[0])


def describe(solver: Solver) -> str:
    return ", ".join(" ".join(map(str, words)) for words in solver.values())


def concio_seconds(building: concio.Building) -> float:
    start = time.process_time()
    concio.assess(building, only="pushover", jobs=1)
    return time.process_time() - start


def summary(runs: list[float]) -> str:
    return f"median {statistics.median(runs):.3f} s of {len(runs)} runs, from {min(runs):.3f} to {max(runs):.3f}"


def main() -> None:
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})  # before numpy or OpenSees counts the cores
    building = concio.load(sys.argv[1] if sys.argv[1:] else BLOCK)
    peer = Peer(building)  # which also compiles and loads concio's solver

    sample = [peer.cases[0], peer.cases[-1]]
    print("Systems and numberers, on two pushovers")
    krylov = ("KrylovNewton",)
    trials = peer.race(
        ({"system": (s,), "numberer": (n,), "algorithm": krylov} for s in SYSTEMS for n in NUMBERERS), sample
    )
    print("Algorithms")
    trials += peer.race([trials[0][1] | {"algorithm": algorithm} for algorithm in ALGORITHMS], sample)
    print(f"The best {FINALISTS}, on all {len(peer.cases)}")
    seconds, solver = peer.race([solver for _, solver in ranked(trials)[:FINALISTS]], peer.cases)[0]
    if seconds == math.inf:
        sys.exit("No setting converged on all the pushovers.")
    peer_runs, runs = [], []
    for _ in range(ROUNDS):  # in turns, so that a busy machine slows both programs alike
        peer_runs.append(peer.seconds(solver, peer.cases, math.inf))
        runs += [concio_seconds(building) for _ in range(RUNS)]
    theirs, ours = statistics.median(peer_runs), statistics.median(runs)

    print(f"\nOpenSeesPy {version('openseespy')} ({describe(solver)}): {summary(peer_runs)}")
    print(f"concio {concio.__version__}: {summary(runs)}")
    print(f"Ratio: {theirs / ours:.1f}")


if __name__ == "__main__":
    main()
