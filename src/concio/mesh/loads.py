"""Line loads on the walls, and how they are lumped into nodal forces and point masses."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from concio.building.model import FullStorey
from concio.codes.loads import COMBINATIONS, CONCRETE_WEIGHT, Combination
from concio.codes.masonry import Masonry
from concio.mesh.bands import Band, Node
from concio.mesh.layout import EXACT, Array, Run
from concio.mesh.snapping import Deck, Findings
from concio.mesh.tributary import tributary
from concio.messages import Problem, say

_USUAL_OVERHANG = 2.0  # m


class LineLoad(NamedTuple):
    """Rows of (x0, x1, factor at x0, at x1); a factor times g1, g2 or q is in kN/m."""

    shape: Array
    g1: float
    g2: float = 0.0
    q: float = 0.0
    category: str = "A"

    @property
    def extent(self) -> float:
        return float((self.shape[:, 1] - self.shape[:, 0]) @ self.shape[:, 2:].mean(axis=1))

    def under(self, combination: Combination) -> Array:
        load = combination.combine(self.g1, self.g2, self.q, self.category)
        return self.shape * np.array([1.0, 1.0, load, load], dtype=np.float64)


class RunLoads(NamedTuple):
    """A run's loads by the level that takes them: its own weight is split at half the storey's height."""

    top: list[LineLoad]
    foot: list[LineLoad]


def wall_loads(run: Run, materials: Mapping[str, Masonry]) -> RunLoads:
    middle = (run.z0 + run.z1) / 2
    loads = RunLoads([], [])
    for stretch in run.stretches:
        wall = stretch.wall
        weight, whole = materials[wall.material].weight, np.array([[stretch.x0, stretch.x1, 1.0, 1.0]])
        for target, z0, z1 in ((loads.foot, run.z0, middle), (loads.top, middle, run.z1)):
            rows = [(stretch.x0, stretch.x1, z1 - z0, z1 - z0)]
            for box in stretch.openings:
                missing = max(min(box.z1, z1) - max(box.z0, z0), 0.0)
                rows.append((max(box.x0, run.x0), min(box.x1, run.x1), -missing, -missing))
            target.append(LineLoad(np.array(rows), weight * wall.thickness))
        if wall.ring_beam:
            loads.top.append(LineLoad(whole, (CONCRETE_WEIGHT - weight) * wall.thickness * wall.ring_beam.height))
        if load := wall.top_load:
            loads.top.append(LineLoad(whole, load.g1, load.g2, load.q, load.category))
    return loads


def floor_loads(
    storey: FullStorey, decks: Sequence[Deck], runs: list[Run], planar: bool, tolerance: float, findings: Findings
) -> Iterator[tuple[Run, LineLoad]]:
    for number, deck in enumerate(decks, start=1):
        floor, shares = deck.floor, tributary(deck, runs, tolerance)
        if not shares.widths:
            what = say("The floor has nothing under it: no wall of its storey reaches it.")
            remedy = say("Draw the outline along the axes of the walls that carry it.")
            findings.problems.append(Problem(what, remedy, (*deck.path, "outline")))
        elif shares.overhang > _USUAL_OVERHANG and not planar:
            findings.warnings.append(
                say(
                    "Storey {storey}, floor {number}: its joists run {length:.1f} m with no wall at their end. The "
                    "nearest wall takes that load. Check the span and the outline.",
                    storey=storey.name,
                    number=number,
                    length=shares.overhang,
                )
            )
        for run, widths in shares.widths.items():
            yield run, LineLoad(widths, floor.g1, floor.g2, floor.imposed, floor.category)


def total_loads(loads: Iterable[RunLoads]) -> dict[str, float]:
    """The whole vertical load in each combination, kN."""
    lines = [(line.extent, line) for run in loads for line in (*run.top, *run.foot)]
    g1, g2 = sum(size * line.g1 for size, line in lines), sum(size * line.g2 for size, line in lines)
    variable: dict[str, float] = {}
    for size, line in lines:
        variable[line.category] = variable.get(line.category, 0.0) + size * line.q
    return {combination.name: combination.heaviest(g1, g2, variable.items()) for combination in COMBINATIONS}


def _moments(loads: Array, cuts: Array) -> tuple[Array, Array, Array]:
    """Resultant, centroid and radius of gyration of the loads between each pair of cuts."""
    x0, x1, q0, q1 = loads[loads[:, 1] - loads[:, 0] > EXACT**2].T
    start, end = np.clip(cuts[:-1, None], x0, x1), np.clip(cuts[1:, None], x0, x1)
    # Two Gauss points are exact for a linear load times x squared.
    x = (start + end) / 2 + np.array([-1, 1])[:, None, None] * (end - start) / np.sqrt(12)
    forces = (q0 + (q1 - q0) * (x - x0) / (x1 - x0)) * (end - start) / 2
    total = forces.sum(axis=(0, 2))
    divisor = np.where(total > 1e-9, total, np.inf)
    middle = (cuts[:-1] + cuts[1:]) / 2
    centroid = middle + (forces * (x - middle[:, None])).sum(axis=(0, 2)) / divisor
    variance = (forces * (x - centroid[:, None]) ** 2).sum(axis=(0, 2)) / divisor
    return total, centroid, np.sqrt(np.maximum(variance, 0))


def _shares(band: Band) -> list[float]:
    """A node takes the load as far as the middle of the gaps beside it."""
    return [band.x0, *((left.x1 + right.x0) / 2 for left, right in pairwise(band.nodes)), band.x1]


def nodal_forces(band: Band, loads: Array) -> Iterator[tuple[Node, float, float]]:
    """Each node's downward force and where it acts. What a lintel brings in from the side acts on the pier's axis."""
    shares = _shares(band)
    piers = [sorted(pier.box for pier in node.below or node.above) for node in band.nodes]
    bearings = [(boxes[0], boxes[-1]) for boxes in piers]
    cuts = [x for start, (first, last) in zip(shares, bearings, strict=False) for x in (start, first.x0, last.x1)]
    totals, centroids, _ = _moments(loads, np.array([*cuts, shares[-1]]))
    for index, (node, (first, last)) in enumerate(zip(band.nodes, bearings, strict=True)):
        before, over, after = totals[3 * index : 3 * index + 3].tolist()
        yield node, before, first.x
        yield node, over, float(centroids[3 * index + 1])
        yield node, after, last.x


def weight_points(band: Band, loads: Array, braces: Sequence[float]) -> Iterator[tuple[Node, float, float]]:
    """Pairs of points that keep the weight, centre and inertia of each piece of wall between nodes and braces."""
    shares = _shares(band)
    cuts = np.unique([*shares, *(x for x in braces if band.x0 < x < band.x1)])
    owners = np.searchsorted(shares[1:-1], (cuts[:-1] + cuts[1:]) / 2)
    for owner, weight, centre, radius in zip(
        owners.tolist(), *(a.tolist() for a in _moments(loads, cuts)), strict=True
    ):
        if weight > 1e-9:
            yield band.nodes[owner], weight / 2, centre - radius
            yield band.nodes[owner], weight / 2, centre + radius
