"""Where the walls of a storey lie in plan once the frame has moved."""

import numpy as np

from concio.mesh.frame import Frame
from concio.mesh.layout import TOUCHING, Array, Run
from concio.mesh.members import Panel

_ACROSS = 0.3  # the least sine of a wall that shows how another moves out of its plane


def swayed_walls(frame: Frame, movement: Array, storey: int) -> list[tuple[Array, Array]]:
    """For each wall, points along its top and their displacements. A wall moves across as the walls that meet it."""
    runs, along = [run for run in frame.runs if run.storey == storey], (frame.node_motion @ movement)[::3]
    tops: dict[Run, list[float]] = {}
    for member in frame.members:
        if isinstance(member, Panel) and member.kind == "pier" and member.storey == storey:
            tops.setdefault(member.run, []).append(along[member.end.index])
    slides = {run: float(np.mean(values)) for run, values in tops.items()}
    shift, turn, centre = _as_rigid(frame, movement, storey)
    found = []
    for run in runs:
        known = dict(_held(run, other, slides) for other in slides if run in slides and _meet(run, other))
        xs = sorted({run.x0, run.x1, *known})
        points = np.array([run.plane.point(x) for x in xs])
        rigid = shift + turn * (points - centre)[:, ::-1] * (-1, 1)
        across = rigid @ run.plane.normal
        if known:
            places = sorted(known)
            across += np.interp(xs, places, [known[x] - across[xs.index(x)] for x in places])
        slide = np.full(len(xs), slides[run]) if run in slides else rigid @ run.plane.direction
        found.append((points, np.outer(slide, run.plane.direction) + np.outer(across, run.plane.normal)))
    return found


def _meet(run: Run, other: Run) -> bool:
    return abs(run.plane.sine(other.plane)) > _ACROSS and all(
        one.x0 - TOUCHING <= one.plane.crossing(second.plane) <= one.x1 + TOUCHING
        for one, second in ((run, other), (other, run))
    )


def _held(run: Run, other: Run, slides: dict[Run, float]) -> tuple[float, float]:
    cosine = float(np.dot(run.plane.direction, other.plane.direction))
    return run.plane.crossing(other.plane), (slides[other] - cosine * slides[run]) / run.plane.sine(other.plane)


def _as_rigid(frame: Frame, movement: Array, storey: int) -> tuple[Array, float, Array]:
    """The shift and the turn that fit the level's masses best, and their centre."""
    masses = frame.masses
    mass = masses.mass * (masses.level == storey)
    moved = np.column_stack([masses.x @ movement, masses.y @ movement])
    centre, shift = mass @ masses.position / mass.sum(), mass @ moved / mass.sum()
    arms = masses.position - centre
    twist = mass @ (arms[:, 0] * moved[:, 1] - arms[:, 1] * moved[:, 0])
    return shift, float(twist / max(mass @ (arms**2).sum(axis=1), 1e-9)), centre
