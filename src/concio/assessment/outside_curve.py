"""The check of a capacity curve that another program made."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from concio.assessment.checks import Check, displacement_check, oscillator_dict
from concio.assessment.site import action_dict
from concio.codes.action import Action
from concio.codes.bilinear import Curve, Oscillator, equivalent_oscillator
from concio.codes.edition import Edition
from concio.messages import Message, say

_USUAL_PERIODS = (0.02, 2.0)  # s


@dataclass(frozen=True)
class CurveCheck:
    edition: Edition
    action: Action
    oscillator: Oscillator
    checks: Mapping[str, Check]
    warnings: tuple[Message, ...]

    def to_dict(self) -> dict[str, Any]:
        needs_hazard = () if self.action.hazard else ("zeta_e", "return_period", "outside_table")
        return {
            "code": self.edition.key,
            **oscillator_dict(self.oscillator),
            "action": {state: action for state, action in action_dict(self.action).items() if state in self.checks},
            "checks": {
                state: {key: value for key, value in check.to_dict().items() if key not in needs_hazard}
                for state, check in self.checks.items()
            },
        }


def check_curve(curve: Curve, gamma: float, mass: float, action: Action, edition: Edition) -> CurveCheck:
    rules = edition.curve
    oscillator = equivalent_oscillator(curve.up_to_drop(rules.remaining), gamma, mass, rules.secant)
    checks = {
        state: displacement_check(
            oscillator, share * oscillator.ultimate, rules.q_limit(state), action.spectra[state], action.hazard
        )
        for state, share in rules.ultimate_shares.items()
        if state in action.spectra
    }
    warnings = list(action.warnings)
    if not _USUAL_PERIODS[0] <= oscillator.t_star <= _USUAL_PERIODS[1]:
        warnings.append(
            say(
                "T* = {period:.3g} s is unusual for masonry. Check the curve's units, and that the mass is in tonnes.",
                period=oscillator.t_star,
            )
        )
    return CurveCheck(edition, action, oscillator, checks, tuple(warnings))
