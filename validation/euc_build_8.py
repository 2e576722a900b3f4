"""concio's peaks for EUC-BUILD-8 beside those that Kallioras, Graziotti and Magenes (2025) found with TREMURI.

python validation/euc_build_8.py

The model and the records are read from tremuri/ in CONCIO_DATA. The variants only explain the differences.
"""

import os
import tempfile
from dataclasses import replace
from pathlib import Path
from unittest import mock

import concio
from concio.assessment.history.model import Settings

PUBLISHED = {"TLM1": (14.72, 1.80), "GMN": (6.85, 0.92), "AQV": (27.38, 9.05)}  # mm: the slender wall, the squat one
WALLS, HEIGHT = ("2", "1"), 2820


def imported(data):
    with tempfile.TemporaryDirectory() as folder:
        concio.import_file(data / "tremuri" / "Model_EUC_BUILD_8_MotherFile.txt").write(Path(folder, "model.yaml"))
        return concio.load(Path(folder, "model.yaml"))


def with_tied_spandrels(building):
    """By ties with no stiffness, so that only the spandrels' strength changes."""
    frame = building.to_dict()["frame"]
    spandrels = (one for one in frame["panels"] if one["kind"] == "spandrel")
    ties = [{"id": f"t{one['id']}", "wall": one["wall"], "nodes": one["nodes"]} for one in spandrels]
    frame["beams"] += [one | {"material": "tie", "area": 1e-3, "inertia": 0, "tie": True} for one in ties]
    frame["materials"]["tie"] = {"E": 1e-3, "fm": 1000}
    return concio.Building.from_dict(building.to_dict() | {"frame": frame})


def with_initial_damping():
    """A lag as long as the stiffness damping puts that damping on the initial stiffness."""
    usual = Settings.of
    return mock.patch.object(Settings, "of", lambda *more: replace(one := usual(*more), lag=one.stiffness_damping))


def row(title, building, records):
    runs = concio.history(building, records, units="m/s2", dt=0.005).to_dict()["runs"]
    cells = []
    for run in runs:
        drifts = {one["wall"]: one["peak_drift"] for one in run["walls"] if one["storey"] == "1"}
        cells.append(
            " / ".join(f"{HEIGHT * drifts[wall]:.1f}" for wall in WALLS)
            + f", {run['outcome']}" * (run["outcome"] != "stands")
        )
    print(f"| {title} | {' | '.join(cells)} | {max(run['peak_base_shear']['x'] for run in runs):.0f} |")


def main():
    data = Path(os.environ.get("CONCIO_DATA", Path(__file__).parents[2] / "shared" / "data"))
    building, records = imported(data), [next((data / "tremuri").glob(f"*{name}*")) for name in PUBLISHED]
    print(f"| | {' | '.join(PUBLISHED)} | Base shear, kN |\n|---|--:|--:|--:|--:|")
    print(f"| TREMURI | {' | '.join(f'{a:.1f} / {b:.1f}' for a, b in PUBLISHED.values())} | |")
    row("concio, as imported", building, records)
    row("with half the step", building.changed({"analysis.refinement": 2}), records)
    row("with tied spandrels", with_tied_spandrels(building), records)
    with with_initial_damping():
        row("with damping on the initial stiffness", building, records)
        row("with both", with_tied_spandrels(building), records)


if __name__ == "__main__":
    main()
