"""Each listed element takes the floor spectrum at its height, along the worse of the building's directions."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from concio.assessment.cases import push_axes, unit_vector
from concio.assessment.outcome import Outcome
from concio.assessment.study import Study
from concio.building.nonstructural import Element
from concio.building.storeys import FullStorey
from concio.codes.floor_spectra import estimated_period
from concio.codes.rules.nonstructural import Mounting
from concio.codes.spectra import TabulatedSpectrum
from concio.codes.verification import Quantity, Side, Verification
from concio.messages import Message, say


class Demand(NamedTuple):
    storey: str
    id: str
    weight: float
    z: float
    building_period: float
    period: float
    sa: float
    qa: float
    force: float


@dataclass(frozen=True, kw_only=True)
class Nonstructural(Outcome):
    state: str
    clause: str
    demands: tuple[Demand, ...]
    plant_limits: tuple[Verification, ...]  # past one, the plant needs its own study

    def to_dict(self) -> dict[str, Any]:
        return {
            "nonstructural": {
                "state": self.state,
                "elements": [demand._asdict() for demand in self.demands],
                "checks": [check.to_dict() for check in self.requirements],
                "plant_limits": [check.to_dict() for check in self.plant_limits],
            }
        }


def nonstructural(study: Study) -> Nonstructural:
    subject, rules = study.subject, study.subject.rules.nonstructural
    storeys = zip(subject.storeys, subject.building.storeys, strict=False)  # an added storey lists none
    listed = [(storey, element) for storey, typed in storeys for element in typed.nonstructural]
    periods = _building_periods(study) if listed else []
    demands = [_demand(study, storey, element, periods) for storey, element in listed]
    pairs = [(element, demand) for (_, element), demand in zip(listed, demands, strict=True)]
    permanent = _permanent_load(study) if any(element.plant for element, _ in pairs) else 0.0
    limits = tuple(check for element, demand in pairs for check in _plant_limits(study, element, demand, permanent))
    heavy = tuple(dict.fromkeys(_name(check.part, check.storey) for check in limits if not check.passed))
    obstacle = say(
        "Plant this heavy needs a study of its own ({clause}): {names}.", clause=rules.plant_clause, names=heavy
    )
    return Nonstructural(
        requirements=tuple(_fixing(rules.clause, demand, one.strength) for one, demand in pairs if one.strength),
        obstacles=(obstacle,) if heavy else (),
        not_checked=tuple(_not_checked(pairs)),
        unverified=subject.rules.caveats_on("nonstructural") if demands else (),
        state=rules.state,
        clause=rules.clause,
        demands=tuple(demands),
        plant_limits=limits,
    )


def _building_periods(study: Study) -> list[float]:
    """Across a planar model there is no mode, so the code's estimate stands in."""
    frame, estimate = study.frame, estimated_period(study.subject.storeys[-1].top)
    angle = frame.runs[0].plane.angle if frame.planar else push_axes(frame)
    return [study.vibration.period_along(unit_vector(angle + turn)) or estimate for turn in (0, 90)]


def _demand(study: Study, storey: FullStorey, element: Element, periods: list[float]) -> Demand:
    storeys, rules = study.subject.storeys, study.subject.rules.nonstructural
    ground = study.action.spectra[rules.state]
    z = storey.top if element.height is None else storey.base + element.height
    # Without a period of its own, it is in tune with the building or with the ground.
    peak = ground.periods[int(np.argmax(ground.accelerations))] if isinstance(ground, TabulatedSpectrum) else ground.tc
    cases = [
        (rules.acceleration(ground, Mounting(z, storeys[-1].top, len(storeys), building, own)), building, own)
        for building in periods
        for own in ((building, peak) if element.period is None else (element.period,))
    ]
    sa, building, own = max(cases, key=lambda case: case[0])
    qa = rules.behaviour_factors[element.kind]
    return Demand(storey.name, element.id, element.weight, z, building, own, sa, qa, sa * element.weight / qa)


def _fixing(clause: str, demand: Demand, strength: float) -> Verification:
    values = {"Sa": Quantity(demand.sa, "g"), "Wa": Quantity(demand.weight, "kN"), "qa": Quantity(demand.qa)}
    sides, title = (Side("Sa * Wa / qa", demand.force), Side("Rd", strength)), say("Non-structural element")
    values["Rd"] = Quantity(strength, "kN")
    return Verification("fixing", title, clause, *sides, "kN", values, demand.storey, demand.id)


def _permanent_load(study: Study) -> float:
    lines = [line for loads in study.frame.loads.values() for line in (*loads.top, *loads.foot)]
    return study.frame.column_weight + sum(line.extent * (line.g1 + line.g2) for line in lines)


def _plant_limits(study: Study, element: Element, demand: Demand, permanent: float) -> Iterator[Verification]:
    rules = study.subject.rules.nonstructural
    limits = (
        ("plant_on_support", say("Weight of plant on its support"), rules.plant_on_support, element.support_weight),
        ("plant_on_building", say("Weight of plant on the building"), rules.plant_on_building, permanent),
    )
    for key, title, share, load in limits:
        if element.plant and load is not None:
            sides = Side("Wa", element.weight), Side(f"{share:g} * G", share * load)
            values = {"Wa": Quantity(element.weight, "kN"), "G": Quantity(load, "kN")}
            yield Verification(key, title, rules.plant_clause, *sides, "kN", values, demand.storey, demand.id)


def _name(element: str | None, storey: str | None) -> Message:
    return say("{wall} ({storey})", wall=element, storey=storey)


def _not_checked(pairs: list[tuple[Element, Demand]]) -> Iterator[Message]:
    if not pairs:
        yield say("Non-structural elements and plant: none is listed.")
    if names := tuple(_name(one.id, at.storey) for one, at in pairs if one.strength is None):
        yield say("The fixing of {names}: only the force is given, as there is no 'strength'.", names=names)
    if names := tuple(_name(one.id, at.storey) for one, at in pairs if one.plant and one.support_weight is None):
        yield say("Whether {names} needs a study of its own: there is no 'support_weight'.", names=names)
    if any(element.plant for element, _ in pairs):
        yield say("That plant keeps working after the earthquake.")
