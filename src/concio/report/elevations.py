"""A wall plane's frame, with the damage of one pushover. Letters and crosses keep it readable in greyscale."""

import math
from collections.abc import Sequence

from concio.assessment.damage import MODES, Damage
from concio.mesh.frame import Frame
from concio.mesh.layout import Plane
from concio.messages import Text, say
from concio.report.document import number
from concio.report.drawing import FAINT, INK, PAPER, Drawing, Label, Point, Shape, View
from concio.report.words import MODE_LETTERS, MODE_NAMES

_RIGID, _PIER, _SPANDREL = "#c3cad2", "#f3f0e6", "#e2efe4"
_YIELDED = {"flexure": "#f9d3dc", "sliding": "#cfe1f7", "diagonal": "#fde7a6", "crushing": "#dfd0f0"}
_FAILED = {"flexure": "#e0556f", "sliding": "#4d8fdb", "diagonal": "#f09a1a", "crushing": "#9467cf"}
_MARGIN = 16


def elevation(frame: Frame, plane: Plane, damage: Damage | None) -> Drawing:
    runs = [run for run in frame.runs if run.plane is plane]
    x0, x1 = min(run.x0 for run in runs), max(run.x1 for run in runs)
    z0, z1 = min(run.z0 for run in runs), max(run.z1 for run in runs)
    view = View(x0, z1, min(670 / (x1 - x0), 380 / (z1 - z0), 34.0), _MARGIN)
    shapes = [Shape(view.box(run.x0, run.x1, run.z0, run.z1), INK, _RIGID, 0.8) for run in runs]
    labels: list[Label] = []
    beams: list[Shape] = []
    for index, member in enumerate(frame.members):
        if member.run.plane is plane:
            plain = _PIER if member.kind == "pier" else _SPANDREL
            mode = MODES[damage.mode[index]] if damage and math.isfinite(damage.yielded_at[index]) else None
            failed = bool(damage and math.isfinite(damage.failed_at[index]))
            panel = _panel(view.box(*member.box), plain, mode or ("flexure" if failed else None), failed)
            (beams if member.kind == "ring_beam" else shapes).extend(panel[0])
            labels += panel[1]
    openings = (opening for run in runs for stretch in run.stretches for opening in stretch.openings)
    shapes += [*beams, *(Shape(view.box(*opening), INK, PAPER, 0.8) for opening in openings)]
    right, bottom = view.at(x1, z0)
    for z in sorted({z for run in runs for z in (run.z0, run.z1)}):
        shapes.append(Shape([view.at(x0, z), (right + 8, view.at(x1, z)[1])], FAINT, width=0.6, dashed=True))
        labels.append(Label((right + 11, view.at(x1, z)[1]), number(z, 2), "start", size=10))
    return Drawing(right + 50, bottom + _MARGIN, shapes, labels)


def _panel(corners: Sequence[Point], plain: str, mode: str | None, failed: bool) -> tuple[list[Shape], list[Label]]:
    shapes = [Shape(corners, INK, (_FAILED if failed else _YIELDED)[mode] if mode else plain, 0.6)]
    if failed:
        shapes += [Shape(corners[::2], width=0.9), Shape(corners[1::2], width=0.9)]
    (left, bottom), (right, top) = corners[0], corners[2]
    size = min(10.0, bottom - top, right - left)
    if mode is None or size < 6:
        return shapes, []
    # In a crossed panel the letter goes where the cross leaves room.
    y = top + min(size * 0.6, (bottom - top) / 2) if failed else (top + bottom) / 2
    return shapes, [Label(((left + right) / 2, y), MODE_LETTERS[mode], size=size)]


def legend() -> Drawing:
    entries: list[tuple[int, int, str, str | None, bool, Text]] = [
        (0, 0, _RIGID, None, False, say("Rigid zone")),
        (0, 1, _PIER, None, False, say("Pier, elastic")),
        (0, 2, _SPANDREL, None, False, say("Spandrel, elastic")),
    ]
    for row, mode in enumerate(MODES):
        entries.append((1, row, PAPER, mode, False, say("Yielded: {mode}", mode=MODE_NAMES[mode])))
        entries.append((2, row, PAPER, mode, True, say("Failed: {mode}", mode=MODE_NAMES[mode])))
    shapes, labels = [], []
    for column, row, plain, shown, failed, name in entries:
        x, y = (4, 160, 440)[column], 4 + 30 * row
        panel = _panel([(x, y + 26), (x + 30, y + 26), (x + 30, y), (x, y)], plain, shown, failed)
        shapes += panel[0]
        labels += [*panel[1], Label((x + 38, y + 13), name, "start")]
    return Drawing(720, 124, shapes, labels)
