"""Where the walls of a storey lie in plan once the frame has moved.

Points and displacements in plan are complex numbers. `movements` has a column for each state of the frame.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from concio.mesh.frame import Frame
from concio.mesh.layout import EXACT, TOUCHING, Array, Run
from concio.mesh.members import Panel

Plan = NDArray[np.complex128]

_ACROSS = 0.3  # the least sine of a wall that shows how another moves out of its plane


def swayed_walls(frame: Frame, movement: Array, storey: int) -> list[tuple[Array, Array]]:
    """For each wall, points along its top and their displacements, as rows of x and y."""
    return [
        (np.array([run.plane.point(x) for x in xs]), np.column_stack([shifts.real, shifts.imag]))
        for run, (xs, shifts) in swayed_runs(frame, movement[:, None], storey).items()
    ]


def swayed_runs(frame: Frame, movements: Array, storey: int) -> dict[Run, tuple[list[float], Plan]]:
    """Places along each wall's top, and a row of displacements for each. It moves across as the walls that meet it."""
    along, tops = (frame.node_motion @ movements)[::3], dict[Run, list[Array]]()
    for member in frame.members:
        if isinstance(member, Panel) and member.kind == "pier" and member.storey == storey:
            tops.setdefault(member.run, []).append(along[member.end.index])
    slides = {run: np.mean(values, axis=0) for run, values in tops.items()}
    rigid, found = as_rigid(frame, movements, storey), {}
    for run in (run for run in frame.runs if run.storey == storey):
        known = dict(_held(run, other, slides) for other in slides if run in slides and _meet(run, other))
        xs, way = sorted({run.x0, run.x1, *known}), complex(*run.plane.direction)
        local = rigid(complex(*run.plane.origin) + way * np.array(xs)) / way
        across = local.imag
        if places := sorted(known):
            across = across + interpolation(xs, places) @ np.array([known[x] - across[xs.index(x)] for x in places])
        found[run] = xs, way * (slides.get(run, local.real) + 1j * across)
    return found


def interpolation(wanted: list[float], known: list[float]) -> Array:
    """The matrix that takes values at the known places to the wanted ones."""
    return np.column_stack([np.interp(wanted, known, unit) for unit in np.eye(len(known))])


def _meet(run: Run, other: Run) -> bool:
    return abs(run.plane.sine(other.plane)) > _ACROSS and all(
        one.x0 - TOUCHING <= one.plane.crossing(second.plane) <= one.x1 + TOUCHING
        for one, second in ((run, other), (other, run))
    )


def _held(run: Run, other: Run, slides: dict[Run, Array]) -> tuple[float, Array]:
    cosine = float(np.dot(run.plane.direction, other.plane.direction))
    return run.plane.crossing(other.plane), (slides[other] - cosine * slides[run]) / run.plane.sine(other.plane)


def as_rigid(frame: Frame, movements: Array, storey: int) -> Callable[[Plan], Plan]:
    """From points to their displacements, by the shift and the turn that fit the level's masses best."""
    masses = frame.masses
    mass = masses.mass * (masses.level == storey)
    share, places = mass / max(mass.sum(), EXACT), masses.position @ (1, 1j)
    moved, centre = masses.x @ movements + 1j * (masses.y @ movements), share @ places
    arms = places - centre
    turn = ((share * arms.conj()) @ moved).imag / max(share @ abs(arms) ** 2, EXACT)
    return lambda points: share @ moved + 1j * np.outer(points - centre, turn)
