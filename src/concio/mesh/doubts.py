"""What can be analysed, but may not be what the engineer meant, or may not suit an equivalent frame."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np
import shapely

from concio.building.floors import Floor
from concio.building.subject import Subject
from concio.mesh.bands import Band, stands_on
from concio.mesh.connecting import Parts, Skeleton
from concio.mesh.decks import Deck
from concio.mesh.layout import EXACT, Box, Run
from concio.mesh.level import Level
from concio.mesh.members import Member, Panel
from concio.mesh.piers import Void
from concio.messages import Message, say

_USUAL_FLOOR_LOAD = 30.0  # kN/m2
_USUAL_SPUR, _USUAL_OVERHANG = 5.0, 1.0  # m
_NEARLY_SQUARE = 2.0  # degrees
_SLIVER_SLENDERNESS, _SLIVER_WIDTH = 6.0, 0.3  # height over width; m
_STAGGER = 0.5  # of the narrower opening


def doubts(
    subject: Subject, storeys: Sequence[Parts], skeleton: Skeleton, openings: Mapping[Run, list[Void]]
) -> Iterator[Message]:
    for storey in subject.storeys:
        for number, floor in enumerate(storey.floors, start=1):
            for doubt in _of_floor(floor):
                yield say("Storey {storey}, floor {number}: {doubt}", storey=storey.name, number=number, doubt=doubt)
    of_walls = [doubt for parts in storeys for doubt in _stray_ends(parts.runs, parts.decks)]
    of_walls += [*_staggered(skeleton.bands, openings), *_slivers(skeleton.members), *_unbraced(skeleton.levels)]
    of_walls += _overhangs(skeleton.bands)
    for storey, parts in zip(subject.storeys, storeys, strict=True):
        lines = shapely.MultiLineString([carrier.ends for carrier in parts.carriers]) if parts.posts else None
        for post in (post for post in parts.posts if shapely.distance(lines, shapely.Point(post.point)) > _USUAL_SPUR):
            yield say(
                "Storey {storey}: column {name} is far from every wall and beam. Check its coordinates.",
                storey=storey.name,
                name=post.column.id,
            )
    yield from (doubt for parts in storeys for doubt in _doubled(parts.decks))
    for run, doubt in of_walls:
        storey_name = subject.storeys[run.storey].name
        yield say("Storey {storey}, wall {wall}: {doubt}", storey=storey_name, wall=run.name, doubt=doubt)


def _of_floor(floor: Floor) -> Iterator[Message]:
    if max(floor.g1, floor.g2, floor.imposed) > _USUAL_FLOOR_LOAD:
        yield say("the load is very high. Check that it is in kN/m2.")
    if floor.level:
        yield say("it pushes the walls between their levels, which the frame does not see. Check them out of plane.")
    if not isinstance(floor.span, str) and floor.span % 45:
        sides = pairwise([*floor.outline, floor.outline[0]])
        angles = (math.degrees(math.atan2(b[1] - a[1], b[0] - a[0])) - floor.span for a, b in sides)
        if all(abs(math.remainder(angle, 90)) > _NEARLY_SQUARE for angle in angles):
            yield say("the span follows no side. It is the joists' direction in degrees, not their length.")


def _doubled(decks: Sequence[Deck]) -> Iterator[Message]:
    polygons = [deck.polygon for deck in decks]
    for inner, outer in shapely.STRtree(polygons).query(polygons, "covered_by").T.tolist() if decks[1:] else ():
        if inner != outer:
            yield say("{floor} lies within another, so both weigh there. Check its outline.", floor=decks[inner].name)


def _stray_ends(runs: Sequence[Run], decks: Sequence[Deck]) -> Iterator[tuple[Run, Message]]:
    axes = np.reshape([run.ends for run in runs], (-1, 2, 2))
    shapes = [*np.asarray(shapely.linestrings(axes)), *(deck.polygon for deck in decks)]
    tree = shapely.STRtree(shapes)
    ends = shapely.points(axes.reshape(-1, 2))
    near = np.bincount(tree.query(ends, "dwithin", _USUAL_SPUR)[0]).reshape(-1, 2)
    for run, counts in zip(runs, near.tolist(), strict=True):
        if min(counts) == 1 < len(runs):  # an end is always near its own wall
            yield run, say("an end is far from every other wall and floor. Check its coordinates.")


def _staggered(bands: Sequence[Band], openings: Mapping[Run, list[Void]]) -> Iterator[tuple[Run, Message]]:
    rigid = say(
        "the openings above do not line up with these, so the masonry between is rigid, which may overrate it. Assess "
        "it with the openings lined up as well, and keep the lower index."
    )
    offset = say(
        "an opening above is offset from one of these by over half of its width, so the spandrel's size is a guess. "
        "Assess it with the openings lined up as well, and keep the lower index."
    )
    for band in bands:
        upper = [void.box for run in band.above for void in openings[run]]
        for run in band.below if upper else ():
            boxes = [void.box for void in openings[run]]
            if any(node.x0 <= box.x0 and box.x1 <= node.x1 for node in band.nodes for box in boxes):
                yield run, rigid
            elif any(_is_offset(box, min(upper, key=lambda other: abs(other.x - box.x))) for box in boxes):
                yield run, offset


def _is_offset(one: Box, other: Box) -> bool:
    return min(one.x1, other.x1) - max(one.x0, other.x0) < _STAGGER * min(one.width, other.width) - EXACT


def _overhangs(bands: Sequence[Band]) -> Iterator[tuple[Run, Message]]:
    for band in (band for band in bands if band.below):
        beyond = max(min(run.x0 for run in band.below) - band.x0, band.x1 - max(run.x1 for run in band.below))
        if beyond > _USUAL_OVERHANG:
            doubt = say(
                "it runs {length:.1f} m beyond the wall under it, on a rigid bracket. Put a beam under that part, or "
                "type it as a wall with a 'foundation'.",
                length=beyond,
            )
            yield max(band.above, key=lambda run: run.x1 - run.x0), doubt


def _slivers(members: Sequence[Member]) -> Iterator[tuple[Run, Message]]:
    narrowest: dict[Run, float] = {}
    for pier in (member for member in members if isinstance(member, Panel) and member.upright):
        if pier.depth < max(_SLIVER_WIDTH, pier.length / _SLIVER_SLENDERNESS) - EXACT:
            narrowest[pier.run] = min(pier.depth, narrowest.get(pier.run, math.inf))
    for run, width in narrowest.items():
        doubt = say(
            "a pier only {width:.2f} m wide is too slight to trust as a panel. Assess the building with the openings "
            "widened over it as well, and keep the lower index.",
            width=width,
        )
        yield run, doubt


def _unbraced(levels: Sequence[Level]) -> Iterator[tuple[Run, Message]]:
    doubt = say(
        "no floor or cross wall holds it out of its plane. Its mass was passed to the nearest walls; check it for "
        "overturning."
    )
    for level in levels:
        yield from (((*b.below, *b.above)[0], doubt) for b in level.bands if not (b.span or level.is_braced(b)))


def on_beams(subject: Subject, bands: Sequence[Band]) -> tuple[Message, ...]:
    runs: dict[Run, None] = {}
    for band in bands:
        under = [other for other in bands if other.plane is band.plane and other.level == band.level]
        lower = [pier for other in under for node in other.nodes for pier in node.below]
        for pier in (pier for node in band.nodes for pier in node.above):
            if not (stands_on(pier, lower) or any(b.span and b.x0 <= pier.box.x <= b.x1 for b in under)):
                runs[pier.run] = None
    return tuple(say("{wall} ({storey})", wall=run.name, storey=subject.storeys[run.storey].name) for run in runs)
