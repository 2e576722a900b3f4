"""What an assessment found, and the verdict that follows."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any, NamedTuple

from concio._version import __version__
from concio.assessment.damage import Damage, Failure
from concio.assessment.modal import Mode
from concio.assessment.outcome import Finding, Outcome
from concio.assessment.plausibility import Estimate
from concio.assessment.pushover_set import pushovers_of
from concio.assessment.pushovers import Pushover
from concio.assessment.risk import Classified, SheetRow, risk_of
from concio.assessment.scope import APART
from concio.assessment.site import action_dict
from concio.building.model import FORMAT_VERSION
from concio.building.parts import GLOBAL_PARTS
from concio.codes.action import Action
from concio.codes.verification import Verification
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.messages import Message, say


@dataclass(frozen=True)
class OwnWeight:
    """The building under the seismic combination's gravity loads alone."""

    carried: float  # the share that was balanced
    reaction: float
    damage: Damage
    failures: tuple[Failure, ...]
    axial: Array  # of each member

    @property
    def verdict(self) -> str:
        return "fail" if self.failures else "pass" if self.carried == 1 else "inconclusive"


class Governing(NamedTuple):
    part: str
    finding: Finding


@dataclass(frozen=True)
class Results:
    frame: Frame
    action: Action
    own_weight: OwnWeight
    modes: tuple[Mode, ...]
    only: str | None
    parts: Mapping[str, Outcome]
    warnings: tuple[Message, ...]
    not_checked: tuple[Message, ...]
    unverified: tuple[Message, ...]  # rules and values in use that were not compared with a source
    estimates: tuple[Estimate, ...]

    @property
    def required_states(self) -> tuple[str, ...]:
        return self.frame.subject.required_states

    @property
    def seismic(self) -> dict[str, Outcome]:
        return {name: part for name, part in self.parts.items() if name not in APART}

    @property
    def pushovers(self) -> tuple[Pushover, ...]:
        return pushovers_of(self.parts)

    @property
    def obstacles(self) -> tuple[Message, ...]:
        return tuple(obstacle for part in self.seismic.values() for obstacle in part.obstacles)

    @property
    def unmet(self) -> tuple[Verification, ...]:
        return tuple(requirement for part in self.seismic.values() for requirement in part.unmet)

    @property
    def converged(self) -> bool:
        return self.own_weight.verdict != "inconclusive" and all(part.converged for part in self.parts.values())

    @property
    def complete(self) -> bool:
        return self.converged and (not self.obstacles or self.verdict == "fail")

    @property
    def settled(self) -> bool:
        """Nothing suggests that the true indices are lower."""
        return self.converged and not self.obstacles

    @property
    def index(self) -> float | None:
        return self.zeta_e[self.frame.subject.leading_state]

    @property
    def cautious_index(self) -> float | None:
        """On the lower side of every cliff."""
        cliffs = [one.cliff.lower for one in self.pushovers if one.cliff]
        return None if self.index is None else min([self.index, *cliffs])

    @property
    def cause(self) -> Message | None:
        """What sets that index."""
        if self.own_weight.failures:
            return say("the building's own weight")
        if (least := self.least(self.frame.subject.leading_state)) is None:
            return None
        pushover = self.pushovers[least.finding.position or 0] if least.part == "pushover" else None
        if not (pushover and pushover.failures):
            return least.finding.cause
        return say("{case}; the first to fail: {failure}", case=least.finding.cause, failure=pushover.failures[0].words)

    @property
    def _refused(self) -> bool:
        return any(part.obstacles for name, part in self.parts.items() if name in GLOBAL_PARTS)

    def least(self, state: str) -> Governing | None:
        found = [Governing(name, part.findings[state]) for name, part in self.seismic.items() if state in part.findings]
        # Mechanisms that pass say nothing of a building whose global analysis came to no result.
        if (not self.converged or self._refused) and all(
            one.part not in GLOBAL_PARTS and one.finding.passed for one in found
        ):
            return None
        return min(found, key=lambda one: (one.finding.passed, one.finding.safety.value), default=None)

    @cached_property
    def zeta_e(self) -> dict[str, float | None]:
        if self.own_weight.failures:
            return dict.fromkeys(self.action.spectra, 0.0)
        least = {state: self.least(state) for state in self.action.spectra}
        return {state: one.finding.safety.value if one else None for state, one in least.items()}

    @cached_property
    def failed_states(self) -> tuple[str, ...]:
        return tuple(state for state in self.required_states if (one := self.least(state)) and not one.finding.passed)

    @property
    def governing_state(self) -> str:
        """SLV, unless it passes while another required state fails."""
        if not self.failed_states or self.frame.subject.leading_state in self.failed_states:
            return self.frame.subject.leading_state
        return min(self.failed_states, key=lambda state: self.zeta_e[state] or 0.0)

    @property
    def governing(self) -> Governing | None:
        return None if self.own_weight.failures else self.least(self.governing_state)

    @property
    def verdict(self) -> str:
        """The seismic one."""
        if self.own_weight.failures or self.failed_states or self.unmet:
            return "fail"
        judged = "simple" in self.parts or any(part.findings for part in self.seismic.values())
        return "pass" if judged and self.converged and not self.obstacles else "inconclusive"

    @property
    def static_verdict(self) -> str | None:
        if (part := self.parts.get("static")) is None:
            return None
        if self.own_weight.failures or part.unmet:
            return "fail"
        return "pass" if part.requirements and part.converged and not part.obstacles else "inconclusive"

    @property
    def _of_building(self) -> bool:
        """The indices are those of a global analysis, and of whatever was run with it."""
        return bool(self.own_weight.failures) or any(
            name in GLOBAL_PARTS and part.findings for name, part in self.parts.items()
        )

    @cached_property
    def risk(self) -> Classified | None:
        found = risk_of(self.frame.subject, self.zeta_e) if self._of_building else None
        return None if found is None else Classified(found, self.settled and "mechanisms" in self.parts)

    def indices_by_part(self, state: str) -> dict[str, float]:
        return {name: one.findings[state].safety.value for name, one in self.seismic.items() if state in one.findings}

    @cached_property
    def sheet(self) -> dict[str, SheetRow]:
        """The Civil Protection's figures, by limit state. A seismic coefficient is no ground acceleration."""
        rated = self._of_building and not (self.own_weight.failures or self.frame.subject.rules.coefficients)
        return {
            state: SheetRow(spectrum.pga, spectrum.return_period, least.finding.safety, self.indices_by_part(state))
            for state, spectrum in self.action.spectra.items()
            if rated and (least := self.least(state))
        }

    def brief(self) -> dict[str, Any]:
        """For the commands that set several assessments side by side."""
        subject, least = self.frame.subject, self.least(self.frame.subject.leading_state)
        return {
            "name": subject.building.name,
            "code": subject.edition.key,
            "verdict": self.verdict,
            "static_verdict": self.static_verdict,
            "complete": self.complete,
            "zeta_e": dict(self.zeta_e),
            "governing": self.cause and {"analysis": least.part if least else "gravity", "failure": str(self.cause)},
            "unmet": [str(check.words) for check in self.unmet],
            "risk": self.risk and self.risk.to_dict(),
        }

    def to_dict(self) -> dict[str, Any]:
        subject, governing = self.frame.subject, self.governing
        data = {
            "concio": FORMAT_VERSION,
            "version": __version__,
            "name": subject.building.name,
            "code": subject.edition.key,
            "verdict": self.verdict,
            "static_verdict": self.static_verdict,
            "complete": self.complete,
            "parts": list(self.parts),
            "zeta_e": dict(self.zeta_e),
            "required_states": list(self.required_states),
            "governing": governing
            and {"analysis": governing.part, "index": governing.finding.position, "state": self.governing_state},
            "action": action_dict(self.action),
            "model": self.frame.summary(),
            "gravity": {
                "verdict": self.own_weight.verdict,
                "carried": self.own_weight.carried,
                "reaction": self.own_weight.reaction,
                "failures": [failure.to_dict() for failure in self.own_weight.failures],
            },
            "modes": [asdict(mode) for mode in self.modes],
            "plausibility": [estimate.to_dict() for estimate in self.estimates],
            "interventions": [done.to_dict() for done in subject.works.done],
            "risk": self.risk and self.risk.to_dict(),
            "civil_protection": {state: row.to_dict() for state, row in self.sheet.items()},
            "pushover": [],
            "mechanisms": [],
        }
        for part in self.parts.values():
            data |= part.to_dict()
        return data | {
            "obstacles": [str(message) for message in self.obstacles],
            "not_checked": [str(message) for message in self.not_checked],
            "unverified": [str(message) for message in self.unverified],
        }
