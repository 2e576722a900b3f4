"""How the time of `concio.assess` falls with a second thread, and grows with the building.

python benchmarks/scaling.py
"""

import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

import concio

EXAMPLES = Path(__file__).parents[1] / "examples"
ROUNDS = 5


def seconds(building: concio.Building, jobs: int) -> tuple[float, float]:
    """Wall time from the loaded file to the checks, and the solver's part of it."""
    marks: list[float] = []
    start = time.perf_counter()
    concio.assess(building, only="pushover", jobs=jobs, progress=lambda *_: marks.append(time.perf_counter()))
    return time.perf_counter() - start, marks[-1] - marks[0]


def side_by_side(building: concio.Building) -> tuple[float, float]:
    """Two whole runs at once, which share nothing: the most that this machine gives from a second thread."""
    with ThreadPoolExecutor(2) as pool:
        one, other = pool.map(seconds, [building] * 2, [1, 1])
    return (one[0] + other[0]) / 4, (one[1] + other[1]) / 4


def main() -> None:
    buildings = {name: concio.load(EXAMPLES / f"{name}.yaml") for name in ("block", "block_timber", "block_large")}
    seconds(buildings["block"], 1)  # compiles or loads the solver
    ways = partial(seconds, jobs=1), partial(seconds, jobs=2), side_by_side
    runs: dict[str, list[list[tuple[float, float]]]] = {name: [] for name in buildings}
    for _ in range(ROUNDS):  # in turns, so that a busy machine slows all alike
        for name, building in buildings.items():
            runs[name] += [[way(building) for way in ways] for _ in range(1 if name == "block_large" else 5)]
    medians = {name: np.median(times, axis=0).tolist() for name, times in runs.items()}
    print("| Building | One thread, s | Over block | Solver, one thread, s | Two threads, s | Gain | Machine's gain |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for name, ((whole, one), (_, two), (_, apart)) in medians.items():
        cells = whole, whole / medians["block"][0][0], one, two, one / two, one / apart
        print(f"| `{name}` |", " | ".join(f"{cell:.2f}" for cell in cells), "|")


if __name__ == "__main__":
    main()
