"""Line loads on the walls and beams."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from concio.building.frames import Beam, Column
from concio.building.walls import OpeningFrame
from concio.codes.loads import CONCRETE_WEIGHT, SEISMIC, Combination
from concio.codes.rules.loads import LoadRules
from concio.codes.steel_profiles import steel_shape
from concio.mesh.decks import Deck
from concio.mesh.layout import Array, Carrier, Point, Run, Span, Stretch
from concio.mesh.snapping import Findings
from concio.mesh.stiffness import Materials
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
    height: float = 0.0  # of its mass, above the level that takes it
    deck: Deck | None = None  # the floor that it comes from
    side: float = 0.0  # a neighbour's: 1 from the left of the plane, -1 from its right
    masonry: bool = False  # the wall itself, with its gable or parapet
    seismic: Combination = SEISMIC  # the edition's
    mass_share: float = 1.0  # of the q that it counts

    @property
    def extent(self) -> float:
        return float((self.shape[:, 1] - self.shape[:, 0]) @ self.shape[:, 2:].mean(axis=1))

    def under(self, combination: Combination) -> Array:
        load = combination.combine(self.g1, self.g2, self.q, self.category)
        return self.shape * np.array([1.0, 1.0, load, load], dtype=np.float64)

    @property
    def carried(self) -> Array:
        """In an earthquake."""
        return self.under(self.seismic)

    @property
    def as_mass(self) -> "LineLoad":
        """The part that is shaken."""
        return self if self.mass_share == 1 else self._replace(q=self.mass_share * self.q, mass_share=1.0)


class RunLoads(NamedTuple):
    """By the level that takes them: a wall's own weight is split at half its height."""

    top: list[LineLoad]
    foot: list[LineLoad]
    thrusts: list[tuple[LineLoad, Point]]  # horizontal, at the top, each with its direction

    def ruled(self, rules: LoadRules, on_top: bool) -> "RunLoads":
        def one(line: LineLoad) -> LineLoad:
            share = rules.mass_share(line.category, on_top or bool(line.deck and line.deck.floor.roof))
            return line._replace(seismic=rules.seismic, mass_share=share) if line.q else line

        return RunLoads([one(line) for line in self.top], self.foot, [(one(line), way) for line, way in self.thrusts])


def wall_loads(run: Run, materials: Materials) -> RunLoads:
    loads = RunLoads([], [], [])
    for stretch in run.stretches:
        wall, x0, x1, middle = stretch.wall, stretch.x0, stretch.x1, (stretch.z0 + stretch.z1) / 2
        weight, whole = materials[wall.material].weight, np.array([[x0, x1, 1.0, 1.0]])
        loads.foot.append(LineLoad(_solid(run, stretch, stretch.z0, middle), weight * wall.thickness, masonry=True))
        loads.top.append(LineLoad(_solid(run, stretch, middle, stretch.z1), weight * wall.thickness, masonry=True))
        if wall.ring_beam:
            loads.top.append(LineLoad(whole, (CONCRETE_WEIGHT - weight) * wall.thickness * wall.ring_beam.height))
        loads.top.extend(_frames(stretch, materials))
        if load := wall.top_load:
            loads.top.append(LineLoad(whole, load.g1, load.g2, load.q, load.category))
        if gable := wall.gable:
            apex, height = min(max(stretch.apex, x0), x1), stretch.z1 - run.z1 + gable.height / 3
            triangle = np.array([(x0, apex, 0.0, gable.height), (apex, x1, gable.height, 0.0)])
            loads.top.append(
                LineLoad(triangle, weight * (gable.thickness or wall.thickness), height=height, masonry=True)
            )
        loads.top.extend(_free_standing(stretch, weight, stretch.z1 - run.z1))
        for other in wall.neighbours:
            height, away = stretch.z1 - run.z1 + other.level, stretch.left * (1 if other.side == "right" else -1)
            loads.top.append(LineLoad(whole, other.g1, other.g2, other.q, other.category, height, side=-away))
            if other.thrust:
                way = away * run.plane.normal[0], away * run.plane.normal[1]
                loads.thrusts.append((LineLoad(whole, other.thrust, height=height), way))
    return loads


def _frames(stretch: Stretch, materials: Materials) -> Iterator[LineLoad]:
    """All of their weight goes to the top, which is the safe side for its mass."""
    for opening, (box, _) in zip(stretch.wall.openings, stretch.openings, strict=True):
        if frame := opening.frame:
            length = 2 * (box.width + box.height) - 4 * frame.section.plates.depth
            yield LineLoad(
                np.array([[box.x0, box.x1, 1.0, 1.0]]), length * weight_a_metre(frame, materials) / box.width
            )


def _free_standing(stretch: Stretch, weight: float, foot: float) -> Iterator[LineLoad]:
    wall = stretch.wall
    if parapet := wall.parapet:
        shape = np.array([[stretch.x0, stretch.x1, parapet.height, parapet.height]])
        yield LineLoad(
            shape, weight * (parapet.thickness or wall.thickness), height=foot + parapet.height / 2, masonry=True
        )
    for x, chimney in zip(stretch.chimneys, wall.chimneys, strict=True):
        x0, x1 = max(x - chimney.width / 2, stretch.x0), min(x + chimney.width / 2, stretch.x1)
        if x1 > x0:
            shape, height = np.array([[x0, x1, 1.0, 1.0]]), foot + stretch.crest(x) + chimney.height / 2
            volume = chimney.solid * chimney.width * chimney.depth * chimney.height
            yield LineLoad(shape, weight * volume / (x1 - x0), height=height)


def _solid(run: Run, stretch: Stretch, z0: float, z1: float) -> Array:
    """The height of masonry between two levels."""
    holes = [(opening.squared, 1.0) for opening in stretch.openings]
    holes += [(niche.box, niche.depth / stretch.wall.thickness) for niche in stretch.niches]
    rows = [(stretch.x0, stretch.x1, z1 - z0, z1 - z0)]
    for box, share in holes:
        missing = share * max(min(box.z1, z1) - max(box.z0, z0), 0.0)
        rows.append((max(box.x0, run.x0), min(box.x1, run.x1), -missing, -missing))
    return np.array(rows)


def weight_a_metre(part: Column | Beam | OpeningFrame, materials: Materials) -> float:
    plates = part.section.plates
    area = steel_shape(plates, True).area if plates.web else plates.depth * plates.width
    return materials[part.material].weight * area


def beam_loads(span: Span, materials: Materials) -> RunLoads:
    return RunLoads([LineLoad(np.array([[span.x0, span.x1, 1.0, 1.0]]), weight_a_metre(span.beam, materials))], [], [])


def floor_loads(
    deck: Deck, carriers: Sequence[Carrier], planar: bool, tolerance: float, findings: Findings
) -> Iterator[tuple[Carrier, LineLoad, Point | None]]:
    """Weights, and thrusts with their direction."""
    floor, shares = deck.floor, tributary(deck, carriers, tolerance)
    if not shares.widths and floor.vault and floor.vault.type == "cross":
        what = say("A cross vault needs four corners, each on a wall or a beam, and no hole.")
        findings.problems.append(
            Problem(what, say("Draw one floor for each bay, and beams between its columns."), (*deck.path, "outline"))
        )
    elif not shares.widths:
        what = say("The floor has nothing under it: no wall of its storey reaches it.")
        remedy = say("Draw the outline along the axes of the walls that carry it.")
        findings.problems.append(Problem(what, remedy, (*deck.path, "outline")))
    elif shares.overhang > _USUAL_OVERHANG and not planar:
        findings.warnings.append(
            say(
                "{floor}: its joists run {length:.1f} m with no wall at their end. The nearest wall takes that load. "
                "Check the span and the outline, or add a beam.",
                floor=deck.name,
                length=shares.overhang,
            )
        )
    arch = floor.roof or floor.vault
    if shares.widths and arch and arch.thrust and not shares.thrusts:
        findings.warnings.append(
            say(
                "{floor}: it has a wall at only one end of its span, so no thrust was applied. Draw both slopes as one "
                "outline, from eave to eave.",
                floor=deck.name,
            )
        )
    slant = 1 / math.cos(math.radians(floor.roof.pitch)) if floor.roof else 1.0
    values = slant * floor.g1, slant * floor.g2, floor.imposed, floor.category, deck.mass_height, deck
    yield from ((carrier, LineLoad(widths, *values), None) for carrier, widths in shares.widths.items())
    yield from ((carrier, LineLoad(widths, *values), way) for (carrier, way), widths in shares.thrusts.items())


def total_loads(loads: Iterable[RunLoads], columns: float, rules: LoadRules) -> dict[str, float]:
    """The whole vertical load in each combination, kN, given the weight of the columns."""
    lines = [(line.extent, line) for run in loads for line in (*run.top, *run.foot)]
    g1, g2 = sum(size * line.g1 for size, line in lines), sum(size * line.g2 for size, line in lines)
    variable: dict[str, float] = {}
    for size, line in lines:
        variable[line.category] = variable.get(line.category, 0.0) + size * line.q
    return {one.name: one.heaviest(g1 + columns, g2, variable.items()) for one in rules.combinations}
