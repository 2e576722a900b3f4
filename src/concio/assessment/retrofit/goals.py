"""What a retrofit is asked to reach."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from concio.assessment.risk import risk_of
from concio.building.subject import Subject
from concio.codes.risk import CLASSES, LEAST_IS_V, MOST_PAM

Indices = Mapping[str, float]
_STEP = 0.05
_HAIR = 1e-4


@dataclass(frozen=True)
class Goal:
    """An index at the leading state, or a risk class."""

    subject: Subject
    target: float | str
    least_score: float | None = None  # in the target's place

    @cached_property
    def enough(self) -> Indices:
        """Indices that reach it. A class can also be reached by others, with more at one state and less at another."""
        if not isinstance(self.target, str):
            return {self.subject.leading_state: self.target}
        states, low, high = self.subject.action.spectra, 0.0, 4.0
        while high - low > _HAIR:
            risk = risk_of(self.subject, dict.fromkeys(states, middle := (low + high) / 2))
            assert risk and risk.pam is not None
            low, high = (low, middle) if risk.pam < MOST_PAM.get(self.target, 100.0) else (middle, high)
        life_safety = max(high, LEAST_IS_V.get(self.target, 0.0) / 100 + _HAIR)
        return dict.fromkeys(states, high) | {self.subject.leading_state: life_safety}

    def met(self, indices: Indices) -> bool:
        if self.least_score is not None:
            return self.score(indices) >= self.least_score
        if not isinstance(self.target, str):
            return indices[self.subject.leading_state] >= self.target
        risk = risk_of(self.subject, indices)
        return bool(risk and risk.risk_class and CLASSES.index(risk.risk_class) <= CLASSES.index(self.target))

    def shortfall(self, indices: Indices) -> float:
        return sum(max(least - indices[state], 0.0) for state, least in self.enough.items())

    def raised(self, reached: Indices) -> "Goal":
        """The next step up."""
        if isinstance(self.target, str):
            return Goal(self.subject, CLASSES[max(CLASSES.index(self.target) - 1, 0)])
        return Goal(self.subject, reached[self.subject.leading_state] + _STEP)

    def score(self, indices: Indices) -> float:
        """Higher is safer."""
        if isinstance(self.target, str) and (risk := risk_of(self.subject, indices)) and risk.pam and risk.risk_class:
            return 1 / risk.pam - CLASSES.index(risk.risk_class) / 4
        return indices[self.subject.leading_state]
