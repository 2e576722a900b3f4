"""Which members yielded or failed, and how."""

import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from concio.mesh.frame import Frame
from concio.mesh.layout import Array

MODES = ("flexure", "sliding", "diagonal", "crushing")


@dataclass(frozen=True)
class Damage:
    """One entry a member, at the end of a pushover. Displacements are infinite for what never happened."""

    yielded_at: Array
    failed_at: Array
    mode: np.ndarray  # positions in MODES

    @classmethod
    def of(cls, frame: Frame, states: np.ndarray, yielded_at: Array, failed_at: Array) -> "Damage":
        mode = np.argmax([states[name] for name in MODES[:3]], axis=0)
        # A ring beam that fails without yielding has broken in shear.
        mode[np.isinf(yielded_at) & [member.kind == "ring_beam" for member in frame.members]] = MODES.index("diagonal")
        return cls(yielded_at, failed_at, np.where(states["set_axial"] > 0, MODES.index("crushing"), mode))


@dataclass(frozen=True)
class Failure:
    """The members of one kind in one wall that failed in one way."""

    storey: str
    wall: str
    element: str
    mode: str
    count: int
    displacement: float  # at which the first of them did

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


def grouped(frame: Frame, events: Iterable[tuple[int, str, float]]) -> tuple[Failure, ...]:
    """From (member, mode, displacement): piers first, each kind in the order of failure."""
    groups: dict[tuple[str, str, str, str], list[float]] = {}
    for index, mode, displacement in events:
        member = frame.members[index]
        groups.setdefault((frame.storey_name(member.run), member.wall.id, member.kind, mode), []).append(displacement)
    failures = (Failure(*key, len(displacements), min(displacements)) for key, displacements in groups.items())
    return tuple(sorted(failures, key=lambda failure: (failure.element != "pier", failure.displacement)))


def reached(frame: Frame, damage: Damage, displacements: Array) -> tuple[Failure, ...]:
    modes = (MODES[mode] for mode in damage.mode)
    events = zip(range(len(displacements)), modes, displacements.tolist(), strict=True)
    return grouped(frame, (event for event in events if math.isfinite(event[2])))
