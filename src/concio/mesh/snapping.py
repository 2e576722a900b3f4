"""Surveys are not exact: walls that nearly meet are made to, and each move is reported."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, groupby, pairwise

import shapely

from concio.building.source import Source
from concio.building.storeys import FullStorey
from concio.building.walls import Niche, Opening
from concio.mesh.layout import EXACT, TOUCHING, Aperture, Box, Carrier, Plane, Point, Recess, Run, Stretch
from concio.mesh.planes import TypedWall, wall_planes
from concio.messages import Message, Problem, say

PARALLEL = 0.01


@dataclass
class Findings:
    """What meshing has to tell the user, gathered as it goes."""

    problems: list[Problem] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    snaps: list[Message] = field(default_factory=list)

    def stop_at_problems(self, source: Source) -> None:
        if self.problems:
            raise source.error(self.problems)


def wall_runs(storeys: Sequence[FullStorey], tolerance: float, findings: Findings) -> list[list[Run]]:
    """The runs of each storey."""
    runs: list[list[Run]] = [[] for _ in storeys]
    for plane, walls in wall_planes(storeys, tolerance):
        for index, group in groupby(sorted(walls, key=lambda typed: typed.storey), lambda typed: typed.storey):
            storey = storeys[index]
            stretches = sorted((_placed(typed, plane, storey) for typed in group), key=lambda s: s.x0 + s.x1)
            chains = _chained(stretches, tolerance, findings)
            runs[index] += [Run(plane, index, storey.base, storey.top, tuple(chain)) for chain in chains]
    runs = [_with_ends_joined(level, tolerance) if level else level for level in runs]
    for storey, level in zip(storeys, runs, strict=True):
        findings.snaps += [snap for run in level for s in run.stretches if (snap := _moved(s, run.plane, storey.name))]
    return [[part for run in level for part in _parted(run)] for level in runs]


def _placed(typed: TypedWall, plane: Plane, storey: FullStorey) -> Stretch:
    wall = typed.wall
    start, end = plane.along(wall.start), plane.along(wall.end)
    scale = (end - start) / math.dist(wall.start, wall.end)

    def box(hole: Opening | Niche) -> Box:
        x0, x1 = sorted((start + scale * hole.at, start + scale * (hole.at + hole.width)))
        return Box(x0, x1, storey.base + hole.sill, storey.base + hole.sill + hole.height)

    return Stretch(
        wall,
        typed.path,
        x0=min(start, end),
        x1=max(start, end),
        z0=storey.base + (wall.foundation.level if wall.foundation else 0.0),
        z1=storey.base + min(wall.height or storey.height, storey.height),
        openings=tuple(Aperture(box(opening), opening.rise) for opening in wall.openings),
        niches=tuple(Recess(box(niche), niche.depth) for niche in wall.niches),
        apex=(start + end) / 2 if not wall.gable or wall.gable.at is None else start + scale * wall.gable.at,
        chimneys=tuple(start + scale * (chimney.at + chimney.width / 2) for chimney in wall.chimneys),
        left=math.copysign(1.0, scale),
    )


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


def _parted(run: Run) -> list[Run]:
    """A run ends where it leaves the ground, and at a released joint, which gets a hair's width."""
    parts = [[run.stretches[0]]]
    for left, right in pairwise(run.stretches):
        if left.wall.id in right.wall.released_from or right.wall.id in left.wall.released_from:
            parts[-1][-1] = replace(parts[-1][-1], x1=left.x1 - TOUCHING / 4)
            parts.append([replace(right, x0=right.x0 + TOUCHING / 4)])
        elif (left.wall.foundation is None) != (right.wall.foundation is None):
            parts.append([right])
        else:
            parts[-1].append(right)
    return [replace(run, stretches=tuple(part)) for part in parts]


def _with_ends_joined(runs: list[Run], tolerance: float) -> list[Run]:
    axes = shapely.linestrings([run.ends for run in runs])
    tree = shapely.STRtree(axes)
    reach = 2 * (tolerance + max(run.thickness for run in runs))
    joined = []
    for run, axis in zip(runs, axes, strict=True):
        others = [runs[k] for k in tree.query(axis, "dwithin", reach)]
        stretches = list(run.stretches)
        x0, x1 = joined_end(run, run.x0, -1, others, tolerance), joined_end(run, run.x1, 1, others, tolerance)
        if x0 < min(stretches[0].x1, x1) - TOUCHING and x1 > stretches[-1].x0 + TOUCHING:
            stretches[0] = replace(stretches[0], x0=x0)
            stretches[-1] = replace(stretches[-1], x1=x1)
        joined.append(replace(run, stretches=tuple(stretches)))
    return joined


def joined_end(run: Carrier, end: float, outward: int, others: Sequence[Carrier], tolerance: float) -> float:
    """An end may stop at the face of the wall that it meets, or overshoot its axis a little."""
    crossings = []
    for other in (other for other in others if abs(run.plane.sine(other.plane)) > PARALLEL):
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


def on_axes(corner: Point, runs: Sequence[Carrier], tolerance: float) -> Point:
    near = [run for run in runs if abs(run.plane.across(corner)) <= run.thickness / 2 + tolerance + EXACT]
    overshoot = tolerance + max((run.thickness / 2 for run in near), default=0.0) + EXACT
    near = [run for run in near if run.x0 - overshoot <= run.plane.along(corner) <= run.x1 + overshoot]
    crossings = [
        one.plane.point(one.plane.crossing(other.plane))
        for one, other in combinations(near, 2)
        if abs(one.plane.sine(other.plane)) > PARALLEL
    ]
    crossings = [point for point in crossings if math.dist(point, corner) <= 2 * overshoot]
    projections = [run.plane.point(run.plane.along(corner)) for run in near]
    return min(crossings or projections, key=lambda point: math.dist(point, corner), default=corner)
