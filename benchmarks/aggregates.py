"""The simplified methods for units in an aggregate, against the pushovers of the same buildings."""

from pathlib import Path

import numpy as np
from irregular import irregular_building

import concio

EXAMPLES = ("house", "village_1", "village_2", "village_4", "block", "village_3", "block_timber")


def indices(data):
    """The method that the floors allow, its index at SLV, and that of the pushovers."""
    building = concio.Building.from_dict(data | {"aggregate": {"position": "end", "action_factor": 1}})
    method = "storeys" if data["storeys"][0]["floors"][0]["diaphragm"] == "rigid" else "walls"
    return method, *(concio.assess(building, only=part).zeta_e["SLV"] for part in (method, "pushover"))


def main():
    for name in EXAMPLES:
        method, own, pushed = indices(concio.load(Path(__file__).parents[1] / "examples" / f"{name}.yaml").to_dict())
        print(f"| {name} | {pushed:.2f} | `{method}` | {own:.2f} |")
    found = [indices(irregular_building(seed)) for seed in range(150)]
    for method in ("storeys", "walls"):
        ratios = np.array([own / pushed for used, own, pushed in found if used == method])
        figures = " | ".join(f"{value:.2f}" for value in np.percentile(ratios, [0, 50, 90, 100]))
        print(f"| `{method}` | {len(ratios)} | {figures} | {(ratios > 1.005).sum()} |")


if __name__ == "__main__":
    main()
