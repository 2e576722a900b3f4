"""The time of each part of an assessment, and every part on seeded irregular buildings.

python benchmarks/all_checks.py [how many buildings, by default 200]
"""

import multiprocessing
import statistics
import sys
import tempfile
import time
import traceback
from collections import Counter
from pathlib import Path

from irregular import irregular_building

import concio

BLOCK = Path(__file__).parents[1] / "examples" / "block.yaml"
OTHER_PARTS = ("linear_static", "response_spectrum", "storeys", "walls", "simple", "por")
RUNS = 7


def seconds(building: concio.Building, only: str | None) -> float:
    start = time.perf_counter()
    concio.assess(building, only=only, jobs=1)
    return time.perf_counter() - start


def trial(seed: int) -> Counter[str]:
    building, counts = concio.Building.from_dict(irregular_building(seed)), Counter[str]()
    for only in (None, *OTHER_PARTS):
        try:
            assessment = concio.assess(building, only=only, jobs=1)
            with tempfile.TemporaryDirectory() as folder:
                assessment.write(folder, formats="html" if only else "all")
        except Exception:
            print(f"Seed {seed}, {only}:", traceback.format_exc(), file=sys.stderr)
            counts["exceptions"] += 1
            continue
        if only is None:
            result = assessment.to_dict()
            counts["mechanisms"] += len(result["mechanisms"])
            counts["unstable at rest"] += any(not one["stable"] for one in result["mechanisms"])
            counts[f"governed by {result['governing'] and result['governing']['analysis']}"] += 1
    return counts


def main(count: int = 200) -> None:
    block = concio.load(BLOCK)
    seconds(block, None)  # compile once
    print("| Part of `block.yaml`, with meshing | Median, s |\n|---|--:|")
    for only in ("mechanisms", "pushover", "conformity", "forces", "static", *OTHER_PARTS, None):
        median = statistics.median(seconds(block, only) for _ in range(RUNS))
        print(f"| {only or 'all the default ones'} | {median:.2f} |")
    with multiprocessing.get_context("spawn").Pool() as pool:
        counts = sum(pool.map(trial, range(count), chunksize=1), Counter[str]())
    print(f"\n{count} buildings, {counts.pop('exceptions', 0)} exceptions:", dict(counts))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
