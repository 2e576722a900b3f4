"""What two frames tell of the work between them: whether it is local, and whether it compels a full retrofit."""

from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from concio.assessment.retrofit.swaying import sway_stiffness
from concio.codes.works import NEW_SYSTEM
from concio.mesh.frame import Frame
from concio.mesh.layout import Array, Carrier, Run
from concio.messages import Message, say

# The code says only "significantly". The band on stiffness is regional practice; the rest are concio's own.
STIFFNESS_BAND, _WEIGHT_BAND = 0.15, 0.05
_HIGHER, _WIDER = 0.5, 0.05  # m, more than a ring beam adds; and a share of the footprint
_SAME_PLACE = 0.3  # m


def unchanged(before: Frame, after: Frame) -> bool:
    def parts(frame: Frame) -> list[object]:
        return [(s.height, s.walls, s.floors, s.balconies, s.columns, s.beams) for s in frame.subject.storeys]

    return parts(before) == parts(after) and before.materials == after.materials and _devices(before) == _devices(after)


def _devices(frame: Frame) -> object:
    return frame.base and frame.base.described


def triggers(before: Frame, after: Frame) -> Iterator[str]:
    old, new = before.subject, after.subject
    rise = new.storeys[-1].top - old.storeys[-1].top
    if rise > _HIGHER or (rise > 0 and len(new.storeys) > len(old.storeys)):
        yield "added_storey"
    if _footprint(after).difference(footprint := _footprint(before)).area > _WIDER * footprint.area:
        yield "extension"
    new_use = any((now > 1.01 * was).any() for was, now in zip(_imposed(before), _imposed(after), strict=False))
    if rise <= _HIGHER and new_use and _load_growth(before, after) > new.edition.works.heavier_use:
        yield "heavier_use"
    if any(_on_new_supports(before, after, level) >= NEW_SYSTEM for level in range(len(old.storeys))):
        yield "new_system"
    was, site = old.building.site, new.building.site
    demanding = site.use_class == "IV" or (site.use_class == "III" and site.school is not False)
    newly = site.use_class != was.use_class or (site.use_class == "III" and bool(site.school) and was.school is False)
    if demanding and newly and was.use_class != "IV":
        yield "higher_class"
    if len(old.storeys) == len(new.storeys) and any(global_changes(before, after)):
        yield "global_change"


def _load_growth(before: Frame, after: Frame) -> float:
    if not after.subject.edition.works.by_storey:
        return after.vertical_loads()["characteristic"] / before.vertical_loads()["characteristic"] - 1
    levels = range(len(before.subject.storeys))
    loads = ([sum(_floor_loads(frame, level).values()) for frame in (before, after)] for level in levels)
    return max(new / max(old, 1e-9) - 1 for old, new in loads)


def _floor_loads(frame: Frame, level: int) -> dict[Carrier, float]:
    return {
        carrier: sum(
            one.extent * one.seismic.combine(one.g1, one.g2, one.q, one.category) for one in loads.top if one.deck
        )
        for carrier, loads in frame.loads.items()
        if carrier.storey == level
    }


def _footprint(frame: Frame) -> BaseGeometry:
    floors = [shapely.Polygon(floor.outline) for storey in frame.subject.storeys for floor in storey.floors]
    whole = shapely.union_all([*floors, *(shapely.LineString(run.ends).buffer(_SAME_PLACE) for run in frame.runs)])
    return shapely.union_all([shapely.Polygon(part.exterior) for part in shapely.get_parts(whole)])


def _imposed(frame: Frame) -> Array:
    """In full and in an earthquake, for each storey."""
    totals = np.zeros((len(frame.subject.storeys), 2))
    for carrier, loads in frame.loads.items():
        for one in loads.top:
            totals[carrier.storey] += one.extent * np.array([one.q, one.seismic.combine(0, 0, one.q, one.category)])
    return totals


def _on_new_supports(before: Frame, after: Frame, level: int) -> float:
    """The share of a storey's floors. A new beam is a new support only if there are new columns."""
    old = shapely.MultiLineString([line.ends for line in before.loads if line.storey == level]).buffer(_SAME_PLACE)
    posts = [sum(post.storey == level for post in frame.posts) for frame in (before, after)]

    def newness(carrier: Carrier) -> float:
        line = shapely.LineString(carrier.ends)
        return line.difference(old).length / line.length if isinstance(carrier, Run) or posts[1] > posts[0] else 0.0

    carried = _floor_loads(after, level)
    return sum(load * newness(carrier) for carrier, load in carried.items()) / max(sum(carried.values()), 1e-9)


def global_changes(before: Frame, after: Frame) -> Iterator[Message]:
    """Why the work is not local."""
    if len(before.subject.storeys) != len(after.subject.storeys):
        yield say("the number of storeys changes")
        return
    if _devices(before) != _devices(after):
        yield say("the isolation changes")
    if abs(change := after.weight / before.weight - 1) > _WEIGHT_BAND:
        yield say("the weight changes by {change:+.0%}", change=change)
    for level, storey in enumerate(after.subject.storeys):
        old, new = (_stiffness(frame, level) for frame in (before, after))
        least = 1e-6 * max(np.trace(old), 1.0) * np.eye(2)  # a planar model has none across its plane
        changes = np.linalg.eigvals(np.linalg.solve(old + least, new + least)).real - 1
        if abs(change := float(max(changes, key=abs))) > STIFFNESS_BAND:
            yield say("the stiffness of storey {name} changes by {change:+.0%}", name=storey.name, change=change)
        floors = [_floor_stiffness(frame, level) for frame in (before, after)]
        if abs(floors[1] - floors[0]) > STIFFNESS_BAND * floors[0]:
            yield say("the floors over storey {name} change their stiffness", name=storey.name)


def _stiffness(frame: Frame, level: int) -> Array:
    """Of a storey in plan."""
    total = np.zeros((2, 2))
    for one, stiffness in sway_stiffness(frame).items():
        if one.storey == level:
            total += stiffness * np.outer(one.plane.direction, one.plane.direction)
    return total


def _floor_stiffness(frame: Frame, level: int) -> float:
    """Summed over the area. Any slab of concrete is as good as rigid."""
    rigid = frame.subject.rules.conformity.stiff_floor
    return sum(deck.polygon.area * min(deck.shear_stiffness, rigid) for deck in frame.decks[level])
