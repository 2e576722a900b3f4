"""The parts of an assessment: which are run, which count for the seismic verdict, and which were left out."""

from collections.abc import Collection, Iterator

from concio.building.parts import METHODS
from concio.messages import Message, say

_ALWAYS = ("mechanisms", "conformity", "nonstructural", "forces", "static")
PARTS = (*METHODS, *_ALWAYS, "por")
APART = ("static", "por")  # they have no say in the seismic verdict


def planned(method: str, only: str | None) -> tuple[str, ...]:
    if only:
        return ("simple", "conformity") if only == "simple" else (only,)
    return method, *_ALWAYS, *(("por",) if method == "storeys" else ())


def left_out(ran: Collection[str], existing: bool) -> Iterator[Message]:
    if not set(ran) & set(METHODS):
        yield say("The global response to the earthquake.")
    if "mechanisms" not in ran:
        yield say("Local mechanisms (out-of-plane overturning and bending), which often govern in old masonry.")
    if "conformity" not in ran and not existing:
        yield say("The geometric and detailing rules for new masonry.")
    if "nonstructural" not in ran:
        yield say("Non-structural elements and plant.")
    if "forces" not in ran:
        yield say("Seismic joints, floors as diaphragms, and foundations.")
    if "static" not in ran:
        yield say("The static check of walls, floors and lintels.")
