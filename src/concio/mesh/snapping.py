"""Surveys are not exact: ends and outlines that nearly meet are made to, and each move is reported."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, groupby

import shapely

from concio.building.model import FullStorey
from concio.building.parts import Floor
from concio.mesh.layout import EXACT, TOUCHING, Box, Plane, Point, Run, Stretch
from concio.mesh.planes import TypedWall, wall_planes
from concio.messages import FieldPath, Message, Problem, say

_PARALLEL = 0.01


@dataclass
class Findings:
    """What meshing has to tell the user, gathered as it goes."""

    problems: list[Problem] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    snaps: list[Message] = field(default_factory=list)


@dataclass(frozen=True)
class Deck:
    """A floor with its outline on the walls' axes."""

    floor: Floor
    path: FieldPath
    polygon: shapely.Polygon


def wall_runs(storeys: Sequence[FullStorey], tolerance: float, findings: Findings) -> list[list[Run]]:
    """The runs of each storey."""
    runs: list[list[Run]] = [[] for _ in storeys]
    for plane, walls in wall_planes(storeys, tolerance):
        for index, group in groupby(sorted(walls, key=lambda typed: typed.storey), lambda typed: typed.storey):
            storey = storeys[index]
            stretches = sorted((_placed(typed, plane, storey.base) for typed in group), key=lambda s: s.x0 + s.x1)
            chains = _chained(stretches, tolerance, findings)
            runs[index] += [Run(plane, index, storey.base, storey.top, tuple(chain)) for chain in chains]
    runs = [_with_ends_joined(level, tolerance) for level in runs]
    for storey, level in zip(storeys, runs, strict=True):
        findings.snaps += [snap for run in level for s in run.stretches if (snap := _moved(s, run.plane, storey.name))]
    return runs


def _placed(typed: TypedWall, plane: Plane, base: float) -> Stretch:
    wall = typed.wall
    start, end = plane.along(wall.start), plane.along(wall.end)
    scale = (end - start) / math.dist(wall.start, wall.end)
    openings = []
    for opening in wall.openings:
        x0, x1 = sorted((start + scale * opening.at, start + scale * (opening.at + opening.width)))
        openings.append(Box(x0, x1, base + opening.sill, base + opening.sill + opening.height))
    return Stretch(wall, typed.path, min(start, end), max(start, end), tuple(openings))


def _chained(stretches: list[Stretch], tolerance: float, findings: Findings) -> list[list[Stretch]]:
    chains = [[stretches[0]]]
    for stretch in stretches[1:]:
        last = chains[-1][-1]
        joint = (last.x1 + stretch.x0) / 2
        if stretch.x0 - last.x1 > tolerance + EXACT:
            chains.append([stretch])
        elif last.x1 - stretch.x0 > tolerance + EXACT or not last.x0 < joint < stretch.x1:
            what = say("The wall overlaps wall '{name}'.", name=last.wall.id)
            findings.problems.append(Problem(what, say("Let one end where the other starts."), stretch.path))
        else:
            chains[-1][-1:] = [replace(last, x1=joint), replace(stretch, x0=joint)]
    return chains


def _with_ends_joined(runs: list[Run], tolerance: float) -> list[Run]:
    axes = shapely.linestrings([run.ends for run in runs])
    tree = shapely.STRtree(axes)
    reach = 2 * (tolerance + max(run.thickness for run in runs))
    joined = []
    for run, axis in zip(runs, axes, strict=True):
        others = [runs[k] for k in tree.query(axis, "dwithin", reach) if abs(run.plane.sine(runs[k].plane)) > _PARALLEL]
        stretches = list(run.stretches)
        x0, x1 = _joined_end(run, run.x0, -1, others, tolerance), _joined_end(run, run.x1, 1, others, tolerance)
        if x0 < min(stretches[0].x1, x1) - TOUCHING and x1 > stretches[-1].x0 + TOUCHING:
            stretches[0] = replace(stretches[0], x0=x0)
            stretches[-1] = replace(stretches[-1], x1=x1)
        joined.append(replace(run, stretches=tuple(stretches)))
    return joined


def _joined_end(run: Run, end: float, outward: int, others: list[Run], tolerance: float) -> float:
    """An end may stop at the face of the wall that it meets, or overshoot its axis a little."""
    crossings = []
    for other in others:
        x = run.plane.crossing(other.plane)
        there = other.plane.along(run.plane.point(x))
        slant = 2 * max(abs(run.plane.sine(other.plane)), 0.5)
        if (
            -tolerance - EXACT <= (x - end) * outward <= tolerance + other.thickness / slant + EXACT
            and max(other.x0 - there, there - other.x1) <= tolerance + run.thickness / slant + EXACT
        ):
            crossings.append(x)
    # Where several walls meet, reaching the farthest crosses them all.
    return max(crossings, key=lambda x: x * outward, default=end)


def _moved(stretch: Stretch, plane: Plane, storey: str) -> Message | None:
    typed = sorted((stretch.wall.start, stretch.wall.end), key=plane.along)
    distance = max(math.dist(typed[0], plane.point(stretch.x0)), math.dist(typed[1], plane.point(stretch.x1)))
    if distance <= TOUCHING:
        return None
    return say(
        "Storey {storey}, wall {wall}: an end was moved by {distance:.3f} m to meet its neighbours.",
        storey=storey,
        wall=stretch.wall.id,
        distance=distance,
    )


def floor_decks(storey: FullStorey, runs: list[Run], tolerance: float, findings: Findings) -> list[Deck]:
    decks = []
    for index, floor in enumerate(storey.floors):
        corners = [_on_axes(corner, runs, tolerance) for corner in floor.outline]
        polygon = shapely.Polygon(corners)
        distance = max(map(math.dist, corners, floor.outline))
        if not polygon.is_valid or polygon.area < shapely.Polygon(floor.outline).area / 2:
            polygon = shapely.Polygon(floor.outline)
        elif distance > TOUCHING:
            findings.snaps.append(
                say(
                    "Storey {storey}, floor {number}: a corner was moved by {distance:.3f} m onto the walls' axes.",
                    storey=storey.name,
                    number=index + 1,
                    distance=distance,
                )
            )
        decks.append(
            Deck(floor, (*storey.floors_path, index), shapely.Polygon(shapely.get_coordinates(polygon.simplify(EXACT))))
        )
    return decks


def _on_axes(corner: Point, runs: list[Run], tolerance: float) -> Point:
    near = [run for run in runs if abs(run.plane.across(corner)) <= run.thickness / 2 + tolerance + EXACT]
    overshoot = tolerance + max((run.thickness / 2 for run in near), default=0.0) + EXACT
    near = [run for run in near if run.x0 - overshoot <= run.plane.along(corner) <= run.x1 + overshoot]
    crossings = [
        one.plane.point(one.plane.crossing(other.plane))
        for one, other in combinations(near, 2)
        if abs(one.plane.sine(other.plane)) > _PARALLEL
    ]
    crossings = [point for point in crossings if math.dist(point, corner) <= 2 * overshoot]
    projections = [run.plane.point(run.plane.along(corner)) for run in near]
    return min(crossings or projections, key=lambda point: math.dist(point, corner), default=corner)
