"""A wall whose openings change, before and after: its piers and jambs side by side, each fixed at both ends."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import shapely

from concio.assessment.aggregates.springs import Uprights
from concio.assessment.retrofit.changes import STIFFNESS_BAND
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
    return [
        AlteredWall(after.storey_name(new), new.name, _capacity(was, old), _capacity(now, new)) for old, new in pairs
    ]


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


def _capacity(uprights: Uprights, run: Run) -> WallCapacity:
    springs = [
        uprights.fixed(index)
        for index, member in enumerate(uprights.frame.members)
        if isinstance(member, Panel | Jamb) and member.upright and member.run is run
    ]
    end = min(spring.ultimate for spring in springs)
    strength = sum(min(spring.strength, spring.stiffness * end) for spring in springs)
    return WallCapacity(float(sum(spring.stiffness for spring in springs)), float(strength), float(end))
