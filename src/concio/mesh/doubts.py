"""What can be analysed, but may not be what the engineer meant, or may not suit an equivalent frame."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import shapely

from concio.building.model import Subject
from concio.building.parts import Floor
from concio.mesh.bands import Band, stands_on
from concio.mesh.layout import Run
from concio.mesh.piers import Void
from concio.mesh.snapping import Deck
from concio.messages import Message, say

_USUAL_FLOOR_LOAD = 30.0  # kN/m2
_USUAL_SPUR = 5.0  # m
_NEARLY_SQUARE = 2.0  # degrees


def doubts(
    subject: Subject,
    runs: Sequence[Sequence[Run]],
    decks: Sequence[Sequence[Deck]],
    bands: Sequence[Band],
    openings: Mapping[Run, list[Void]],
) -> Iterator[Message]:
    for storey in subject.storeys:
        for number, floor in enumerate(storey.floors, start=1):
            for doubt in _of_floor(floor):
                yield say("Storey {storey}, floor {number}: {doubt}", storey=storey.name, number=number, doubt=doubt)
    of_walls = [doubt for level in zip(runs, decks, strict=True) for doubt in _stray_ends(*level)]
    for run, doubt in (*of_walls, *_staggered(bands, openings)):
        storey_name = subject.storeys[run.storey].name
        yield say("Storey {storey}, wall {wall}: {doubt}", storey=storey_name, wall=run.name, doubt=doubt)


def _of_floor(floor: Floor) -> Iterator[Message]:
    if max(floor.g1, floor.g2, floor.imposed) > _USUAL_FLOOR_LOAD:
        yield say("the load is very high. Check that it is in kN/m2.")
    if not isinstance(floor.span, str) and floor.span % 45:
        sides = pairwise([*floor.outline, floor.outline[0]])
        angles = (math.degrees(math.atan2(b[1] - a[1], b[0] - a[0])) - floor.span for a, b in sides)
        if all(abs(math.remainder(angle, 90)) > _NEARLY_SQUARE for angle in angles):
            yield say("the span follows no side. It is the joists' direction in degrees, not their length.")


def _stray_ends(runs: Sequence[Run], decks: Sequence[Deck]) -> Iterator[tuple[Run, Message]]:
    shapes = [*(shapely.LineString(run.ends) for run in runs), *(deck.polygon for deck in decks)]
    tree = shapely.STRtree(shapes)
    for run in runs if len(runs) > 1 else ():
        # An end is always near its own wall.
        if any(len(tree.query(shapely.Point(end), "dwithin", _USUAL_SPUR)) == 1 for end in run.ends):
            yield run, say("an end is far from every other wall and floor. Check its coordinates.")


def _staggered(bands: Sequence[Band], openings: Mapping[Run, list[Void]]) -> Iterator[tuple[Run, Message]]:
    doubt = say("the openings above do not line up with these, so the masonry between is rigid, which may overrate it.")
    for band in bands:
        for run in band.below if any(openings[run] for run in band.above) else ():
            if any(node.x0 <= v.box.x0 and v.box.x1 <= node.x1 for node in band.nodes for v in openings[run]):
                yield run, doubt


def on_beams(subject: Subject, bands: Sequence[Band]) -> tuple[Message, ...]:
    nodes = (node for band in bands for node in band.nodes)
    runs = dict.fromkeys(pier.run for node in nodes for pier in node.above if not stands_on(pier, node.below))
    return tuple(say("{wall} ({storey})", wall=run.name, storey=subject.storeys[run.storey].name) for run in runs)
