"""Which members yielded or failed, and how."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.mesh.members import MEMBER_NAMES
from concio.messages import Message, say
from concio.solver.law import CRUSHES, SHEARS, SNAPS

MODES = ("flexure", "sliding", "diagonal", "crushing", "tension", "shear")
MODE_NAMES = {
    "flexure": say("flexure"),
    "sliding": say("sliding"),
    "diagonal": say("diagonal cracking"),
    "crushing": say("crushing"),
    "tension": say("tension"),
    "shear": say("brittle shear"),
}
_PLURALS = {
    "pier": say("piers"),
    "spandrel": say("spandrels"),
    "ring_beam": say("ring beams"),
    "tie": say("ties"),
    "column": say("columns"),
    "beam": say("beams"),
    "jamb": say("jambs"),
}
_BRITTLE = {CRUSHES: "crushing", SHEARS: "shear", SNAPS: "flexure"}


@dataclass(frozen=True)
class Damage:
    """One entry a member, at the end of a pushover. Displacements are infinite for what never happened."""

    yielded_at: Array
    failed_at: Array
    mode: np.ndarray  # positions in MODES

    @classmethod
    def of(cls, frame: Frame, states: np.ndarray, yielded_at: Array, failed_at: Array) -> "Damage":
        mode = np.argmax([states[name] for name in ("flexure", "sliding", "diagonal", "crushing", "stretch")], axis=0)
        unyielded = np.flatnonzero(np.isinf(yielded_at) & np.isfinite(failed_at)).tolist()
        # A ring beam that fails without yielding has broken in shear.
        mode[[index for index in unyielded if frame.members[index].kind == "ring_beam"]] = MODES.index("diagonal")
        mode[states["crushing"] > 0] = MODES.index("crushing")
        for way, name in _BRITTLE.items():
            mode[np.isfinite(failed_at) & (states["brittle"] == way)] = MODES.index(name)
        return cls(yielded_at, failed_at, mode)


@dataclass(frozen=True)
class Failure:
    """The members of one kind in one wall that failed in one way."""

    storey: str
    wall: str  # or column, or beam
    element: str
    mode: str
    count: int
    displacement: float  # at which the first of them did

    @property
    def words(self) -> Message:
        storey, name, mode = self.storey, self.wall, MODE_NAMES[self.mode]
        elements = (_PLURALS if self.count > 1 else MEMBER_NAMES)[self.element]
        if self.element in ("column", "beam"):
            words = say(
                "storey {storey}, {element} {name}: by {mode}", storey=storey, element=elements, name=name, mode=mode
            )
        else:
            words = say(
                "storey {storey}, wall {wall}: {count} {elements} by {mode}",
                storey=storey,
                wall=name,
                count=self.count,
                elements=elements,
                mode=mode,
            )
        if not self.displacement:
            return words
        return say("{failure}, from {displacement:.1f} mm", failure=words, displacement=1000 * self.displacement)

    def to_dict(self) -> dict[str, Any]:
        return dict(vars(self))


def grouped(frame: Frame, events: Iterable[tuple[int, str, float]]) -> tuple[Failure, ...]:
    """From (member, mode, displacement): piers and columns first, each kind in the order of failure."""
    groups: dict[tuple[str, str, str, str], list[float]] = {}
    for index, mode, displacement in events:
        member = frame.members[index]
        groups.setdefault((frame.storey_name(member), member.name, member.kind, mode), []).append(displacement)
    # A column or a beam is several members of the frame, but one of the building.
    failures = (Failure(*key, 1 if key[2] in ("column", "beam") else len(at), min(at)) for key, at in groups.items())
    return tuple(
        sorted(failures, key=lambda failure: (failure.element not in ("pier", "column"), failure.displacement))
    )


def reached(frame: Frame, damage: Damage, displacements: Array) -> tuple[Failure, ...]:
    which = np.flatnonzero(np.isfinite(displacements))
    modes = [MODES[mode] for mode in damage.mode[which].tolist()]
    return grouped(frame, zip(which.tolist(), modes, displacements[which].tolist(), strict=True))
