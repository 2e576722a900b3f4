"""30 generated buildings under each record at three intensities, and again with half the step.

python benchmarks/history_robustness.py FOLDER_OF_RECORDS [FOLDER_OF_TREMURI_RECORDS]
"""

import sys
from collections import Counter
from pathlib import Path

import numpy as np
from irregular import irregular_building

import concio
from concio.formats.records.reading import Hints, read_record
from concio.formats.records.sets import read_many

BUILDINGS = 30
INTENSITIES = 0.05, 0.15, 0.4  # the larger peak of the two components, g
STEP = 0.005
QUIET = 5e-4  # the share of the Arias intensity that is cut off at either end, to save time


def strong_part(record):
    values = np.interp(np.arange(0, record.times[-1], STEP), record.times, record.values)
    first, end = np.searchsorted(np.cumsum(values**2) / (values**2).sum(), [QUIET, 1 - 10 * QUIET])
    return values[first:end] / abs(values).max() * 9.81


def main():
    found = read_many(sys.argv[1:2], Hints())[0]
    found += [
        read_record(one, Hints("m/s2", STEP)) for folder in sys.argv[2:] for one in sorted(Path(folder).glob("*.acc"))
    ]
    shapes = list(map(strong_part, found))
    # Each record acts along x, with the next one along y.
    x, y = ([pga * one for pga in INTENSITIES for one in listed] for listed in (shapes, shapes[1:] + shapes[:1]))
    outcomes, errors, changes, cut, flipped = Counter(), [], [], 0, 0
    for seed in range(BUILDINGS):
        building = concio.Building.from_dict(irregular_building(seed))
        usual, finer = (
            concio.history(
                building.changed({"analysis.refinement": refinement}), x, y, units="m/s2", dt=STEP
            ).to_dict()["runs"]
            for refinement in (1, 2)
        )
        outcomes.update(one["outcome"] for one in usual)
        errors += [one["energy_error"] for one in usual]
        cut += sum(one["cut_steps"] > 0 for one in usual)
        for number, (one, other) in enumerate(zip(usual, finer, strict=True)):
            flipped += one["outcome"] != other["outcome"]
            if one["outcome"] == other["outcome"] == "stands":
                keys = ("peak_displacement", "peak_base_shear")
                change = max(abs(one[key][axis] / other[key][axis] - 1) for key in keys for axis in "xy")
                failed = bool(one["failures"] or other["failures"])
                changes.append((change, failed))
                if change > 0.02:
                    print(f"  seed {seed}, run {number}: {change:.1%}{', with failed members' * failed}", flush=True)
    total = sum(outcomes.values())
    print(
        f"{total} runs under {len(found)} records: {dict(outcomes)}; {1 - outcomes['not_converged'] / total:.2%} end "
        f"well"
    )
    print(
        f"Steps were cut in {cut} runs. Largest energy error: {max(errors):.3%}. Half the step changes {flipped} "
        f"outcomes"
    )
    for failed, title in ((False, "No member fails"), (True, "Some members fail")):
        part = np.array([change for change, kind in changes if kind == failed])
        print(
            f"{title}: {len(part)} runs, median change {np.median(part):.2%}, {(part > 0.02).sum()} over 2%, worst "
            f"{part.max():.1%}"
        )


if __name__ == "__main__":
    main()
