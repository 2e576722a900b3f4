"""A wall plane's frame, with the damage of one pushover. Letters and crosses keep it readable in greyscale."""

import math
from collections.abc import Sequence
from itertools import compress

import numpy as np

from concio.assessment.damage import MODE_NAMES, MODES, Damage
from concio.mesh.frame import Frame
from concio.mesh.layout import EXACT, Aperture, Plane, Stretch
from concio.mesh.members import Member
from concio.messages import Text, say
from concio.report.document import number
from concio.report.figures.dimensions import dimension_chain, thinned
from concio.report.figures.drawing import FAINT, FULL_WIDTH, INK, PAPER, Drawing, Label, Layer, Point, Shape, View
from concio.report.figures.labelling import Labeller
from concio.report.words import MODE_LETTERS

RIGID, PIER, SPANDREL = "#b4bcc6", "#f1ead3", "#c9dfcd"
YIELDED = {
    "flexure": "#f9d3dc",
    "sliding": "#cfe1f7",
    "diagonal": "#fde7a6",
    "crushing": "#dfd0f0",
    "tension": "#c5ebe6",
    "shear": "#e3d3c4",
}
FAILED = {
    "flexure": "#e0556f",
    "sliding": "#4d8fdb",
    "diagonal": "#f09a1a",
    "crushing": "#9467cf",
    "tension": "#2fa898",
    "shear": "#a9744a",
}
BAR = "#dcdcdc"
_MARGIN, _WIDEST = 8, 700


def drawn_planes(frame: Frame) -> list[Plane]:
    """Those of the walls, and of the beams that frame into columns."""
    framed = (
        span.plane
        for span in frame.spans
        if any(in_plane(frame, m, span.plane) for m in frame.members if m.kind == "column")
    )
    return list(dict.fromkeys([*(run.plane for run in frame.runs), *framed]))


def in_plane(frame: Frame, member: Member, plane: Plane) -> bool:
    if member.kind != "column":
        return member.plane is plane
    reach, at = 2 * frame.subject.building.analysis.snap_tolerance, plane.along(member.plane.origin)
    if abs(plane.across(member.plane.origin)) > reach or abs(plane.sine(member.plane)) > math.sqrt(0.5):
        return False
    return any(line.plane is plane and line.x0 - reach <= at <= line.x1 + reach for line in frame.loads)


def common_scale(frame: Frame) -> float:
    """At which the largest wall fits a page; a little less if two usual walls then fit side by side."""
    planes = [[run for run in frame.runs if run.plane is plane] for plane in dict.fromkeys(r.plane for r in frame.runs)]
    lengths = sorted(max(run.x1 for run in runs) - min(run.x0 for run in runs) for runs in planes)
    scale = min(_WIDEST / lengths[-1], 300 / (frame.subject.storeys[-1].top - frame.subject.storeys[0].base), 28.0)
    paired = (_WIDEST / 2 - 30) / lengths[len(lengths) // 2]
    return paired if 0.85 * scale < paired < scale else scale


def elevation(frame: Frame, plane: Plane, damage: Damage | None, scale: float, fitted: bool = True) -> Drawing:
    """Without damage it has dimensions. If `fitted`, the scale yields to the size of a page."""
    runs = [run for run in frame.runs if run.plane is plane]
    stretches = [stretch for run in runs for stretch in run.stretches]
    boxes = {k: drawn_box(m, plane) for k, m in enumerate(frame.members) if in_plane(frame, m, plane)}
    outlines = [wall_outline(stretch) for stretch in stretches]
    corners = [
        *(corner for outline in outlines for corner in outline),
        *((b[k], b[k + 2]) for b in boxes.values() for k in (0, 1)),
    ]
    (x0, x1), (z0, z1) = ((min(values), max(values)) for values in zip(*corners, strict=True))
    view = View(x0, z1, min(scale, _WIDEST / (x1 - x0), 800 / (z1 - z0)) if fitted else scale, _MARGIN)
    shapes = [
        Shape([view.at(*corner) for corner in outline], INK, RIGID, 0.8, layer=Layer.WALLS)
        for outline in outlines
        if not frame.subject.given
    ]
    labels: list[Label] = []
    in_front: list[Shape] = []
    for index, box in boxes.items():
        kind = frame.members[index].kind
        failed = bool(damage and math.isfinite(damage.failed_at[index]))
        mode = MODES[damage.mode[index]] if damage and (failed or math.isfinite(damage.yielded_at[index])) else None
        panel = _panel(view.box(*box), {"pier": PIER, "spandrel": SPANDREL}.get(kind, BAR), mode, failed)
        layer = {"pier": Layer.PIERS, "spandrel": Layer.SPANDRELS}.get(kind, Layer.MEMBERS)
        (in_front if layer is Layer.MEMBERS else shapes).extend(shape._replace(layer=layer) for shape in panel[0])
        labels += panel[1]
    for stretch in stretches:
        holes = ([view.at(*corner) for corner in arched(hole)] for hole in stretch.openings)
        shapes += [Shape(hole, INK, PAPER, 0.8, layer=Layer.OPENINGS) for hole in holes]
        niches = (view.box(*niche.box) for niche in stretch.niches)
        shapes += [Shape([*niche, niche[0]], width=0.7, dashed=True, layer=Layer.OPENINGS) for niche in niches]
    shapes += in_front
    right, bottom = view.at(x1, z0)
    width, height = right + 42, bottom + (_MARGIN if damage else 28)
    labeller = Labeller(width, height)
    for label in labels:
        labeller.place([label])
    for z in (z for z in _levels(frame, plane) if z0 - EXACT <= z <= z1 + EXACT):
        shapes.append(
            Shape([view.at(x1 if damage else x0, z), (right + 8, view.at(x1, z)[1])], FAINT, width=0.6, dashed=True)
        )
        labeller.place([Label((right + 11, view.at(x1, z)[1]), number(z, 2), "start", size=9.5)])
    if not damage:
        lowest = (s for run in runs if run.storey == min(one.storey for one in runs) for s in run.stretches)
        edges = sorted({x0, x1, *(x for one in lowest for hole in one.openings for x in hole.box[:2])})
        # A figure that spanned a pier and an opening would pass for one of them.
        stops = edges if len(thinned(edges, view.scale)) == len(edges) else [x0, x1]
        shapes += dimension_chain([(view.at(x, 0)[0], bottom + 20) for x in stops], view.scale, labeller)
    return Drawing(width, height, shapes, labeller.labels, view)


def _levels(frame: Frame, plane: Plane) -> list[float]:
    storeys = [frame.subject.storeys[line.storey] for line in frame.loads if line.plane is plane]
    return sorted({z for storey in storeys for z in (storey.base, storey.top)})


def drawn_box(member: Member, plane: Plane) -> tuple[float, float, float, float]:
    x0, x1, z0, z1 = member.box
    if member.kind == "column":
        at = plane.along(member.plane.origin)
        return at + x0, at + x1, z0, z1
    return (x0, x1, z0 - 0.14, z1 - 0.06) if member.kind == "tie" else member.box


def wall_outline(stretch: Stretch) -> list[Point]:
    apex = [(stretch.apex, stretch.z1 + stretch.wall.gable.height)] if stretch.wall.gable else []
    if parapet := stretch.wall.parapet:
        apex = [(x, stretch.z1 + parapet.height) for x in (stretch.x1, stretch.x0)]
    return [
        (stretch.x0, stretch.z0),
        (stretch.x1, stretch.z0),
        (stretch.x1, stretch.z1),
        *apex,
        (stretch.x0, stretch.z1),
    ]


def arched(opening: Aperture) -> list[Point]:
    box, rise = opening
    angles = [math.pi * step / 12 for step in range(13)] if rise else [0.0, math.pi]
    head = [(box.x + box.width / 2 * math.cos(a), box.z1 - rise * (1 - math.sin(a))) for a in angles]
    return [(box.x0, box.z0), (box.x1, box.z0), *head]


def _panel(corners: Sequence[Point], plain: str, mode: str | None, failed: bool) -> tuple[list[Shape], list[Label]]:
    shapes = [Shape(corners, INK, (FAILED if failed else YIELDED)[mode] if mode else plain, 0.6)]
    (left, bottom), (right, top) = corners[0], corners[2]
    size, x, y = min(10.0, bottom - top - 1, right - left), (left + right) / 2, (top + bottom) / 2
    lettered = mode is not None and size >= 6
    for u, v in corners if failed else ():
        gap = min(6 / max(abs(u - x), abs(v - y)), 0.8) if lettered else 0.0  # the cross leaves room for the letter
        shapes.append(Shape([(u, v), (x + gap * (u - x), y + gap * (v - y))], width=0.9))
    if mode is None or not lettered:
        return shapes, []
    return shapes, [Label((x, y), MODE_LETTERS[mode], size=size)]


def legend(frame: Frame, planes: Sequence[Plane], damage: Damage | None) -> Drawing:
    """With what occurs in those planes."""
    drawn = np.array([any(in_plane(frame, one, plane) for plane in planes) for one in frame.members])
    entries: list[tuple[str, str | None, bool, Text]] = [
        (RIGID, None, False, say("Rigid zone")),
        (PIER, None, False, say("Pier, elastic")),
        (SPANDREL, None, False, say("Spandrel, elastic")),
    ]
    entries = entries[1:] if frame.subject.given else entries  # its rigid zones have no shape
    if any(one.kind not in ("pier", "spandrel") for one in compress(frame.members, drawn)):
        entries.append((BAR, None, False, say("Tie, beam or column, elastic")))
    if damage:
        failed = drawn & np.isfinite(damage.failed_at)
        for mode in (MODES[one] for one in np.unique(damage.mode[drawn & np.isfinite(damage.yielded_at) & ~failed])):
            entries.append((PAPER, mode, False, say("Yielded: {mode}", mode=MODE_NAMES[mode])))
        for mode in (MODES[one] for one in np.unique(damage.mode[failed])):
            entries.append((PAPER, mode, True, say("Failed: {mode}", mode=MODE_NAMES[mode])))
    shapes, labels, columns = [], [], 3
    for position, (plain, shown, crossed, name) in enumerate(entries):
        x, y = 8 + FULL_WIDTH / columns * (position % columns), 2 + 25 * (position // columns)
        panel = _panel([(x, y + 21), (x + 26, y + 21), (x + 26, y), (x, y)], plain, shown, crossed)
        shapes += panel[0]
        labels += [*panel[1], Label((x + 33, y + 11), name, "start")]
    return Drawing(FULL_WIDTH, y + 23, shapes, labels)
