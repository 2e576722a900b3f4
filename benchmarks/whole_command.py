"""Wall time and peak memory of the whole command, and of the one-off compilation. Linux and macOS.

python benchmarks/whole_command.py
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

EXAMPLES = Path(__file__).parents[1] / "examples"
RUNS = 5


def measure(arguments: list[str], cache: str) -> tuple[float, float]:
    """Seconds and megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, "-m", "concio", *arguments],
        env=os.environ | {"CONCIO_CACHE": cache},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"concio {' '.join(arguments)} failed")
    return time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:

        def assess(name: str) -> list[str]:
            return ["assess", str(EXAMPLES / f"{name}.yaml"), "--out", folder]

        commands = [
            ("first `assess house.yaml --out`, compiling", assess("house"), 1),
            *((f"`assess {name}.yaml --out`", assess(name), RUNS) for name in ("house", "block", "block_timber")),
            ("`assess block_large.yaml --out`", assess("block_large"), 1),
            ("`check house.yaml`", ["check", str(EXAMPLES / "house.yaml")], RUNS),
            ("`site`", ["site", "--lat", "42.349", "--lon", "13.398"], RUNS),
            ("`--help`", ["--help"], RUNS),
        ]
        print("| Command | Runs | Median, s | Slowest, s | Peak memory, MB |\n|---|--:|--:|--:|--:|")
        for title, arguments, runs in commands:
            seconds, megabytes = zip(*(measure(arguments, folder) for _ in range(runs)), strict=True)
            print(
                f"| {title} | {runs} | {statistics.median(seconds):.1f} | {max(seconds):.1f} | {max(megabytes):.0f} |"
            )


if __name__ == "__main__":
    main()
