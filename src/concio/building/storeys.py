"""Storeys with `like` and the default foundation resolved."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from concio.building.floors import Balcony, Floor
from concio.building.frames import Beam, Column
from concio.building.parts import Storey
from concio.building.walls import Foundation, Wall
from concio.messages import FieldPath

_Upright = TypeVar("_Upright", Wall, Column)
LISTS = ("walls", "floors", "balconies", "columns", "beams")


@dataclass(frozen=True)
class FullStorey:
    """A wall or a column has a foundation exactly where it stands on the ground."""

    name: str
    base: float
    height: float
    walls: tuple[Wall, ...]
    floors: tuple[Floor, ...]
    balconies: tuple[Balcony, ...]
    columns: tuple[Column, ...]
    beams: tuple[Beam, ...]
    foundation: Foundation | None  # of the lowest storey's walls that state none
    paths: Mapping[str, tuple[FieldPath, ...]]  # where each item of each list was typed

    @property
    def top(self) -> float:
        return self.base + self.height

    def path(self, key: str, position: int) -> FieldPath:
        return self.paths[key][position]

    def listed(self, key: str) -> Iterator[tuple[FieldPath, Any]]:
        return ((self.path(key, position), item) for position, item in enumerate(getattr(self, key)))


def full_storeys(typed: Sequence[Storey]) -> tuple[FullStorey, ...]:
    storeys: list[FullStorey] = []
    for index, storey in enumerate(typed):
        storeys.append(stacked(storeys, storey, ("storeys", index)))
    return tuple(storeys)


def stacked(below: Sequence[FullStorey], storey: Storey, path: FieldPath) -> FullStorey:
    model = next((earlier for earlier in below if earlier.name == storey.like), None)
    usual = None if below else storey.foundation or Foundation()
    lists, paths = {}, {}
    for key in LISTS:
        inherits = model if getattr(storey, key) is None else None
        lists[key] = getattr(inherits or storey, key) or ()
        paths[key] = inherits.paths[key] if inherits else tuple((*path, key, at) for at in range(len(lists[key])))
        if key in ("walls", "columns"):  # a copy stands on its model, not on the ground
            lists[key] = tuple(founded(part, None if inherits else part.foundation or usual) for part in lists[key])
    return FullStorey(
        storey.name, below[-1].top if below else 0.0, storey.height, **lists, foundation=usual, paths=paths
    )


def founded(part: _Upright, foundation: Foundation | None) -> _Upright:
    return part if part.foundation is foundation else part.model_copy(update={"foundation": foundation})
