"""A wall whose openings change, before and after: its piers and jambs side by side, each fixed at both ends."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import shapely

from concio.assessment.aggregates.springs import Uprights
from concio.assessment.retrofit.changes import STIFFNESS_BAND
from concio.assessment.retrofit.swaying import sway_stiffness
from concio.assessment.study import studied
from concio.mesh.frame import Frame
from concio.mesh.layout import Run
from concio.mesh.members import Jamb, Panel

_ROUNDING = 1e-6


class WallCapacity(NamedTuple):
    stiffness: float
    strength: float
    displacement: float  # at which its first pier or jamb fails


class AlteredWall(NamedTuple):
    storey: str
    wall: str
    before: WallCapacity
    after: WallCapacity

    @property
    def changes(self) -> list[float]:
        return [new / old - 1 if old else 0.0 for old, new in zip(self.before, self.after, strict=True)]

    @property
    def kept(self) -> list[bool]:
        stiffness, *others = self.changes
        return [abs(stiffness) <= STIFFNESS_BAND, *(change >= -_ROUNDING for change in others)]

    def to_dict(self) -> dict[str, Any]:
        figures = {"before": self.before._asdict(), "after": self.after._asdict()}
        return {"storey": self.storey, "wall": self.wall, **figures, "equivalent": all(self.kept)}


def altered_walls(before: Frame, after: Frame) -> list[AlteredWall]:
    pairs = [(old, new) for old, new in _same_walls(before, after) if _holes(old) != _holes(new)]
    if not pairs:
        return []
    was, now = (Uprights(studied(frame)) for frame in (before, after))
    altered = []
    for old, new in pairs:
        first = _capacity(was, old)
        # Shorter piers are stronger in flexure, but cutting into a wall does not strengthen its masonry.
        only_cut = _holes(old) < _holes(new) and _masonries(old) == _masonries(new)
        second = _capacity(now, new, first.strength if only_cut else math.inf)
        altered.append(AlteredWall(after.storey_name(new), new.name, first, second))
    return altered


def _masonries(run: Run) -> list[tuple[str, float]]:
    return [(stretch.wall.material, stretch.wall.thickness) for stretch in run.stretches]


def _same_walls(before: Frame, after: Frame) -> Iterator[tuple[Run, Run]]:
    """By place, since another file may name and draw them otherwise."""
    for new in after.runs:
        line, reach = shapely.LineString(new.ends), new.thickness
        for old in before.runs:
            near = old.storey == new.storey and abs(old.plane.sine(new.plane)) < 0.1
            if near and line.intersection(shapely.LineString(old.ends).buffer(reach)).length > line.length / 2:
                yield old, new


def _holes(run: Run) -> set[object]:
    return {
        (
            *(round(value, 2) for value in (*run.plane.point(box.x), box.width, box.z0 - run.z0, box.height)),
            opening.frame,
        )
        for stretch in run.stretches
        for opening, (box, _) in zip(stretch.wall.openings, stretch.openings, strict=True)
    }


def _capacity(uprights: Uprights, run: Run, most_of_masonry: float = math.inf) -> WallCapacity:
    frame = uprights.frame
    members = [
        (member, uprights.fixed(index))
        for index, member in enumerate(frame.members)
        if isinstance(member, Panel | Jamb) and member.upright and member.run is run
    ]
    piers = [(member, spring) for member, spring in members if isinstance(member, Panel)]
    end = min(spring.ultimate for _, spring in members)
    whole, masonry = (sum(min(one.strength, one.stiffness * end) for _, one in some) for some in (members, piers))
    return WallCapacity(sway_stiffness(frame)[run], float(whole - max(masonry - most_of_masonry, 0.0)), float(end))
