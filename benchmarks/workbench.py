"""In a real browser: from an edit to its drawing and to fresh results, and the time of a frame while panning.

python benchmarks/workbench.py
"""

import shutil
import statistics
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[1]
sys.path.insert(0, str(ROOT / "tests"))

from browsing import LAPTOP, Desk, chromium, served  # noqa: E402

EDIT = """async (thickness) => {
  const frame = () => new Promise((done) => requestAnimationFrame(done));
  const field = document.querySelector("[data-key=thickness] input"), start = performance.now();
  field.value = thickness;
  field.dispatchEvent(new Event("change"));
  await frame(); await frame();
  const drawn = performance.now() - start;
  while (document.querySelector("footer").dataset.state !== "fresh") await frame();
  return [drawn, performance.now() - start];
}"""
PAN = """async () => {
  const plan = document.querySelector("svg.plan"), times = [];
  for (let step = 0; step < 120; step++) {
    plan.dispatchEvent(new PointerEvent("pointermove", { clientX: 600 + step, clientY: 300 + step }));
    times.push(await new Promise((done) => requestAnimationFrame(done)));
  }
  return times.slice(1).map((time, step) => time - times[step]);
}"""


def panning(desk: Desk) -> list[float]:
    desk.page.mouse.move(600, 300)
    desk.page.mouse.down(button="right")
    frames = desk.page.evaluate(PAN)
    desk.page.mouse.up(button="right")
    return frames


def spread(milliseconds: list[float]) -> str:
    return f"{statistics.median(milliseconds):.0f} ({max(milliseconds):.0f})"


def main() -> None:
    print("| Building | Edits | Drawn | Fresh results | A frame, panning during an analysis |\n|---|--:|--:|--:|--:|")
    for name, edits in (("house", 10), ("block_large", 3)):
        with (
            tempfile.TemporaryDirectory() as folder,
            chromium() as browser,
            served(shutil.copy(ROOT / "examples" / f"{name}.yaml", folder)) as (address, _),
        ):
            desk = Desk(browser.new_context(viewport=LAPTOP), address)
            desk.index()
            desk.page.keyboard.press("Control+a")
            desk.settle()
            drawn, fresh = zip(*(desk.page.evaluate(EDIT, 0.51 + edit / 100) for edit in range(edits)), strict=True)
            desk.fill("thickness", 0.5)
            print(f"| {name} | {edits} | {spread(drawn)} | {spread(fresh)} | {spread(panning(desk))} |")


if __name__ == "__main__":
    main()
