"""The members of the walls: piers, spandrels, ring beams and ties."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from concio.building.walls import Wall
from concio.building.works.laying import Works
from concio.mesh.bands import BRIDGING, Band, Node
from concio.mesh.layout import EXACT, Box, Run
from concio.mesh.members import Panel
from concio.mesh.piers import Void

_SHALLOWEST_SPANDREL = 0.10  # m
_BARE = (("lintel", "none"), ("tie", None), ("ring_beam", None))


class _Part(NamedTuple):
    run: Run
    wall: Wall
    box: Box
    thickness: float


def _panel(
    kind: Literal["pier", "spandrel", "ring_beam", "tie"],
    run: Run,
    wall: Wall,
    box: Box,
    thickness: float,
    start: Node | None,
    end: Node,
) -> Panel:
    return Panel(kind, run.plane, run.storey, wall.id, box, thickness, start, end, run, wall)


def pier_members(nodes: Sequence[Node]) -> list[Panel]:
    feet = {pier: node for node in nodes for pier in node.above}
    return [
        _panel("pier", pier.run, pier.wall, pier.box, pier.thickness, feet.get(pier), node)
        for node in nodes
        for pier in node.below
    ]


def spanning_members(band: Band, voids: Mapping[Run, list[Void]], works: Works) -> Iterator[Panel]:
    """Spandrels lie where the openings of two storeys overlap, between the means of their edges."""
    for left, right in pairwise(band.nodes):
        around = _openings_around(band, voids, (left.x1 + right.x0) / 2)
        if not around:
            continue
        x0 = max(sum(void.box.x0 for _, void in around) / len(around), left.x)
        x1 = min(sum(void.box.x1 for _, void in around) / len(around), right.x)
        parts = []
        for run, void in around:
            is_below, top = run.storey == band.level, run.stretch_at(void.box.x).z1
            box = Box(x0, x1, min(void.crown, top), top) if is_below else Box(x0, x1, run.z0, void.box.z0)
            parts.append(_Part(run, void.wall, box, run.thinned(void.wall.thickness, box, upright=False)))
            if is_below and void.wall.ring_beam:
                beam = Box(void.box.x0, void.box.x1, top - void.wall.ring_beam.height, top)
                yield _panel("ring_beam", run, void.wall, beam, void.wall.thickness, left, right)
        for run, wall, box, thickness in _joined(parts, works):
            if box.height >= _SHALLOWEST_SPANDREL:
                # A parapet has no lintel, and its wall's tie lies a storey higher.
                own = wall if run.storey == band.level else wall.model_copy(update=dict(_BARE))
                yield _panel("spandrel", run, own, box, thickness, left, right)


def _openings_around(band: Band, voids: Mapping[Run, list[Void]], x: float) -> list[tuple[Run, Void]]:
    """The opening under a gap between nodes, and the one over it or, failing that, just beside it."""
    lower = [(run, void) for run in band.below for void in voids[run] if void.box.x0 < x < void.box.x1]
    reach = BRIDGING * lower[0][1].box.width if lower else 0.0
    upper = [(run, v) for run in band.above for v in voids[run] if v.box.x0 - reach < x < v.box.x1 + reach]
    return lower + sorted(upper, key=lambda item: max(item[1].box.x0 - x, x - item[1].box.x1))[:1]


def _joined(parts: list[_Part], works: Works) -> list[_Part]:
    """The masonry over an opening and the parapet above are one beam, unless they were built of different materials."""
    if len(parts) != 2:
        return parts
    lower, upper = parts
    material = works.weaker(lower.wall.material, upper.wall.material)
    if material is None or lower.wall.reinforcement != upper.wall.reinforcement:
        return parts
    wall = lower.wall if material == lower.wall.material else lower.wall.model_copy(update={"material": material})
    box, area = Box(*lower.box[:3], upper.box.z1), sum(part.box.height * part.thickness for part in parts)
    return [_Part(lower.run, wall, box, area / box.height)] if box.height > 0 else []


def tie_members(band: Band) -> Iterator[Panel]:
    for run in band.below:
        for stretches in run.tied:
            x0, x1 = stretches[0].x0, stretches[-1].x1
            nodes = [node for node in band.nodes if node.x1 > x0 + EXACT and node.x0 < x1 - EXACT]
            if len(nodes) > 1:
                yield _panel("tie", run, stretches[0].wall, Box(x0, x1, run.z1, run.z1), 0.0, nodes[0], nodes[-1])
