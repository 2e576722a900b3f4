"""What one part of an assessment found, in the terms that the verdict is made of."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from concio.codes.safety_index import SafetyIndex
from concio.codes.verification import Verification
from concio.messages import Message


class Finding(NamedTuple):
    """A part's least safety index at one limit state."""

    safety: SafetyIndex
    cause: Message  # a phrase, such as "diagonal cracking of a pier of wall south, storey ground"
    position: int | None = None  # in the part's own list

    @property
    def passed(self) -> bool:
        return self.safety.passed


@dataclass(frozen=True, kw_only=True)
class Outcome:
    findings: Mapping[str, Finding] = field(default_factory=dict)  # by limit state
    requirements: tuple[Verification, ...] = ()  # checks that have no index, and must all pass
    obstacles: tuple[Message, ...] = ()  # why it cannot give a pass: the code does not allow it here
    converged: bool = True
    warnings: tuple[Message, ...] = ()
    not_checked: tuple[Message, ...] = ()
    unverified: tuple[Message, ...] = ()  # rules and values in use that were not compared with a source

    @property
    def unmet(self) -> tuple[Verification, ...]:
        """The requirements that fail, the worst first."""
        return tuple(sorted((one for one in self.requirements if not one.passed), key=lambda one: -one.usage))

    def to_dict(self) -> dict[str, Any]:
        """The keys that it adds to the JSON of `assess`."""
        return {}
