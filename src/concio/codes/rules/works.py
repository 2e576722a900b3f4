"""What an edition says of the kinds of work on an existing building."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from concio.messages import Message

KINDS = ("local_repair", "improvement", "full_retrofit")


class Use(NamedTuple):
    use_class: str
    school: bool | None  # None if the file does not say
    heritage: bool
    isolated: bool = False


class Threshold(NamedTuple):
    """The index must reach both. A gain of zero asks for any gain at all."""

    least: float | None = None
    gain: float | None = None


@dataclass(frozen=True)
class WorksRules:
    clauses: Mapping[str, str]  # by kind; one that is left out does not exist
    compulsory: Mapping[str, float]  # what triggers a full retrofit, and the index that it asks for
    voluntary: float  # the index of a full retrofit that nothing compels
    heavier_use: float  # the rise of the vertical load from which a change of use is a trigger
    improvement: Callable[[Use], Threshold]
    by_storey: bool = False  # that rise is of any one storey's floors, not of the load on the foundations
    unverified: tuple[Message, ...] = ()
