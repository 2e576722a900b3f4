"""A local mechanism: the part of the wall that moves, and its chain in section with hinges and forces."""

from collections.abc import Iterable

from concio.assessment.local import Checked
from concio.assessment.virtual_work import work_terms
from concio.mechanisms.chain import Chain, Pose, poses
from concio.messages import Text, joined, say
from concio.report.document import number
from concio.report.figures.drawing import (
    ACCENT,
    FAINT,
    INK,
    PAPER,
    RED,
    Drawing,
    Label,
    Point,
    Shape,
    View,
    arrow,
    marker,
)
from concio.report.figures.elevations import arched, wall_outline
from concio.report.figures.labelling import Labeller

_MOVING, _STILL = "#f6d9a8", "#e4e7eb"
_HEIGHT, _MARGIN, _ELEVATION, _SECTION, _LIST = 190, 26, 250, 140, 465
_COLUMNS = 650, 700, 756
_ARROW, _ROW = 20, 15
_SHOWN_ROTATION = 0.07  # rad
_FORCE_NAMES = {
    "weight": say("weight"),
    "seismic": say("earthquake, over α0"),
    "load": say("load from above"),
    "thrust": say("thrust"),
    "tie": say("ties"),
    "anchorage": say("floor anchors"),
    "ring_beam": say("ring beam"),
    "friction": say("friction"),
    "arching": say("arching"),
    "stitching": say("stitches"),
    "mesh": say("mesh"),
    "restraint": say("restraint"),
}


def mechanism_figure(one: Checked) -> Drawing:
    shapes, labels = _elevation(one)
    more_shapes, more_labels = _section(one)
    lowest = max(y for shape in (*shapes, *more_shapes) for _, y in shape.points)
    bottom = max(lowest + 6, *(label.at[1] + _ROW for label in more_labels))
    return Drawing(760, bottom, shapes + more_shapes, labels + more_labels)


def _fitted(points: list[complex], width: float, left: float) -> View:
    xs, zs = [point.real for point in points], [point.imag for point in points]
    scale = min(width / max(max(xs) - min(xs), 0.1), _HEIGHT / max(max(zs) - min(zs), 0.1), 110.0)
    return View((min(xs) + max(xs)) / 2 - (left + width / 2 - _MARGIN) / scale, max(zs), scale, _MARGIN)


def _drawn(view: View, points: Iterable[complex]) -> list[Point]:
    return [view.at(point.real, point.imag) for point in points]


def _elevation(one: Checked) -> tuple[list[Shape], list[Label]]:
    walls = [[complex(*corner) for corner in wall_outline(stretch)] for stretch in one.stretches]
    view = _fitted([corner for outline in (*walls, *one.mechanism.elevation) for corner in outline], _ELEVATION, 4)
    shapes = [Shape(_drawn(view, outline), FAINT, _STILL, 0.6) for outline in walls]
    shapes += [Shape(_drawn(view, outline), INK, _MOVING) for outline in one.mechanism.elevation]
    holes = (opening for stretch in one.stretches for opening in stretch.openings)
    shapes += [Shape([view.at(*corner) for corner in arched(hole)], FAINT, PAPER, 0.6) for hole in holes]
    return shapes, [Label((4 + _ELEVATION / 2, 8), say("The part that moves"))]


def posed_at(chain: Chain, rotation: float) -> list[Pose]:
    """The rotation is lessened where another block would turn much more than the first."""
    fastest = max(abs(pose.spin) for pose in poses(chain))
    return poses(chain, rotation * min(4 / fastest, 1.0)) or poses(chain)


def _section(one: Checked) -> tuple[list[Shape], list[Label]]:
    mechanism, posed = one.mechanism, posed_at(one.mechanism.chain, _SHOWN_ROTATION)
    outlines = [(outline, pose) for own, pose in zip(mechanism.sections, posed, strict=True) for outline in own]
    terms = [term for term in work_terms(mechanism.chain) if abs(term.force) > 0.05]
    places = [posed[term.block].place(term.at) for term in terms]
    points = [point for outline, pose in outlines for corner in outline for point in (corner, pose.place(corner))]
    view = _fitted([*points, *(pose.moved for pose in posed), *places], _SECTION, _ELEVATION + 30)
    shapes = [Shape(_drawn(view, [*outline, outline[0]]), FAINT, None, 0.8, True) for outline, _ in outlines]
    shapes += [Shape(_drawn(view, map(pose.place, outline)), INK, _MOVING) for outline, pose in outlines]
    title = say("Section normal to a crack") if mechanism.chain.gravity < 1 else say("Section")
    labeller = Labeller(_LIST, 2 * _HEIGHT)
    labeller.place([Label((_ELEVATION + 30 + _SECTION / 2, 8), title)])
    labels = _line(8, say("Virtual work"), "F (kN)", "δ (m)", "L (kNm)")
    for row, (term, moved) in enumerate(zip(terms, places, strict=True), start=1):
        colour = INK if term.kind in ("weight", "load") else RED if term.kind in ("thrust", "seismic") else ACCENT
        start, size = complex(*view.at(moved.real, moved.imag)), abs(term.force)
        tip = start + _ARROW * term.force.conjugate() / size
        shapes += arrow(start, tip, colour)
        marks = (tip + (tip - start) / _ARROW * step for step in (7, 7 + 9j, 7 - 9j, 18, 18 + 9j, 18 - 9j, -4 + 9j))
        labeller.place(Label((mark.real, mark.imag), str(row), size=10, colour=colour) for mark in marks)
        figures = number(size, 1 if size >= 10 else 3), number(term.work / size, 3), number(term.work, 2)
        labels += _line(12 + _ROW * row, joined([f"{row}.", _FORCE_NAMES[term.kind]]), *figures, colour=colour)
    work, below = one.capacity.work, 18 + _ROW * (len(terms) + 1)
    labels += _line(below, say("Resisting, Lr"), "", "", number(work.resisting, 2))
    labels += _line(below + _ROW, say("Seismic, Ls"), "", "", number(work.seismic, 2), colour=RED)
    shapes += [Shape([(_LIST, y), (_COLUMNS[-1], y)], FAINT, width=0.6) for y in (17, below - 10)]
    for block, pose in zip(mechanism.chain.blocks, posed, strict=True):
        shapes.append(_dot(view, pose.moved, PAPER))
        shapes += [_dot(view, pose.place(block.held), INK)] if block.held is not None else []
    return shapes, labels + labeller.labels


def _line(y: float, name: Text, *figures: Text, colour: str = INK) -> list[Label]:
    cells = (Label((x, y), one, "end", colour=colour) for x, one in zip(_COLUMNS, figures, strict=True) if one)
    return [Label((_LIST, y), name, "start", colour=colour), *cells]


def _dot(view: View, at: complex, fill: str) -> Shape:
    return marker(view.at(at.real, at.imag), 12, INK, fill, 3.5)
