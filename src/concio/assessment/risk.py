"""What follows from the safety indices: the risk class, and the figures of the Civil Protection's sheet."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from concio.building.subject import Subject
from concio.codes.action import reference_period, return_periods
from concio.codes.risk import LOSSES, NATIONAL_SLOPE, Risk, is_v_class, local_slope, pam_class
from concio.codes.safety_index import SafetyIndex


def demand_periods(subject: Subject) -> dict[str, float]:
    """Those of the spectra in use, and the code's for spectra that the user gave."""
    site, spectra = subject.building.site, subject.action.spectra
    nominal = return_periods(reference_period(site.nominal_life, site.use_class))
    return {state: spectra[state].return_period or period for state, period in nominal.items() if state in spectra}


def risk_of(subject: Subject, indices: Mapping[str, float | None]) -> Risk | None:
    """Only an action that has return periods gives one."""
    known = {state: index for state, index in indices.items() if index is not None}
    if subject.edition.action.zoned or "SLV" not in known:
        return None
    life_safety, slope = subject.action.spectra["SLV"], NATIONAL_SLOPE
    if subject.building.analysis.risk_exponent == "local" and (ag := getattr(life_safety, "ag", None)):
        slope = local_slope(ag)
    return Risk.of(demand_periods(subject), known, slope)


@dataclass(frozen=True)
class Classified:
    risk: Risk
    complete: bool  # the global response and the mechanisms were both judged in full; if not, this is the best case

    def to_dict(self) -> dict[str, Any]:
        risk, pam = self.risk, self.risk.pam
        return {
            "pam": pam,
            "is_v": risk.is_v,
            "class": risk.risk_class,
            "pam_class": None if pam is None else pam_class(pam),
            "is_v_class": is_v_class(risk.is_v),
            "complete": self.complete,
            "exponent": 1 / risk.slope,
            "loss_curve": [
                {"state": state, "conventional_return_period": 1 / yearly, "frequency": yearly, "loss": LOSSES[state]}
                for state, yearly in risk.yearly.items()
            ],
        }


class SheetRow(NamedTuple):
    """One limit state of the level 1-2 sheet."""

    demand: float  # ag S, g
    demand_period: float | None
    safety: SafetyIndex
    by_part: Mapping[str, float]  # the index of each

    @property
    def capacity(self) -> float:
        return self.safety.value * self.demand

    @property
    def period_indicator(self) -> float | None:
        """Outside the hazard table the capacity has no return period."""
        if self.safety.outside_table or not (self.safety.return_period and self.demand_period):
            return None
        return float((self.safety.return_period / self.demand_period) ** NATIONAL_SLOPE)

    def to_dict(self) -> dict[str, Any]:
        return {
            "pga_capacity": self.capacity,
            "pga_demand": self.demand,
            "return_period_capacity": self.safety.return_period,
            "return_period_demand": self.demand_period,
            "outside_table": self.safety.outside_table,
            "indicator_pga": self.safety.value,
            "indicator_return_period": self.period_indicator,
            "pga_capacity_by_part": {name: index * self.demand for name, index in self.by_part.items()},
        }
