"""The time that `concio suggest` takes, and how near it comes to the least cost.

python benchmarks/suggest.py
"""

import json
import subprocess
import sys
import time
from pathlib import Path
from unittest.mock import patch

from enumeration import least_cost

import concio
from concio.assessment.retrofit.search import Search

EXAMPLES = Path(__file__).parents[1] / "examples"
SMALL = [(["ties"], "0.55"), (["ties"], "0.6"), (["ring_beams", "floor_anchorage", "floor_stiffening"], "0.55")]


def timed() -> None:
    print("| House | Index | Target | s | Analyses | Cost, € | Index reached |\n|---|--:|--:|--:|--:|--:|--:|")
    for number, target in ((number, target) for number in range(1, 5) for target in ("0.6", "0.8", "B")):
        command = [sys.executable, "-m", "concio", "suggest", EXAMPLES / f"village_{number}.yaml", "--target", target]
        start = time.perf_counter()
        found = json.loads(subprocess.run([*command, "--json"], capture_output=True, check=False).stdout)
        seconds, best = time.perf_counter() - start, found["proposals"][0]
        before, after = (one["zeta_e"]["SLV"] for one in (found["before"], best))
        figures = f"{seconds:.0f} | {found['trials']} | {best['cost']:,.0f} | {after:.2f}"
        print(f"| `village_{number}` | {before:.2f} | {target} | {figures}{'' if found['reached'] else ', short'} |")


def against_enumeration() -> None:
    print("\n| Techniques | Target | Least cost, € | Found | Without the last step |\n|---|--:|--:|--:|--:|")
    for techniques, target in SMALL:
        house = concio.load(EXAMPLES / "story" / "survey.yaml").changed({"suggest": {"techniques": techniques}})
        found = [concio.suggest(house, target)]
        with patch.object(Search, "exhaust", return_value=False):
            found.append(concio.suggest(house, target))
        costs = [
            least_cost(house, float(target)),
            *(one.reached and one.to_dict()["proposals"][0]["cost"] for one in found),
        ]
        print(
            f"| {', '.join(techniques)} | {target} | {' | '.join(f'{one:,.0f}' if one else 'none' for one in costs)} |"
        )


if __name__ == "__main__":
    timed()
    against_enumeration()
