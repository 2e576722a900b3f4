"""The isolation as one part of an assessment, and the action that it lets through to the other parts."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from concio.assessment.isolation import conditions
from concio.assessment.isolation.checks import device_checks, friction_checks
from concio.assessment.isolation.transmitted import Analysed, Isolator, Transmitted
from concio.assessment.linear.coupling import linear_model
from concio.assessment.outcome import Finding, Outcome
from concio.assessment.study import Study
from concio.codes.action import Action
from concio.codes.safety_index import safety_index
from concio.codes.spectra import Spectrum
from concio.codes.verification import Verification
from concio.messages import Message, say


@dataclass(frozen=True, kw_only=True)
class Isolated(Outcome):
    isolator: Isolator
    method: str
    states: Mapping[str, Analysed]
    devices: Analysed  # the earthquake under which they are checked
    conditions: tuple[Verification, ...]

    @property
    def action(self) -> Action:
        site = self.isolator.study.subject.action
        return replace(site, spectra={state: one.transmitted for state, one in self.states.items()})

    def to_dict(self) -> dict[str, Any]:
        base, demand = self.isolator.base, self.devices.demand
        columns = zip(base.devices, *(one.tolist() for one in (base.places, base.loads, *demand[2:5])), strict=True)
        data = {
            "method": self.method,
            "weight": base.weight,
            "fixed_base_period": self.isolator.fixed_periods[1],
            "states": {state: _state_dict(one) for state, one in self.states.items()},
            "device_state": self.devices.state,
            "devices": [
                {
                    "id": one.id,
                    "at": at,
                    "load": load,
                    "displacement": travel,
                    "most_load": load + more,
                    "least_load": load - less,
                }
                for one, at, load, travel, more, less in columns
            ],
            "conditions": [one.to_dict() for one in self.conditions],
            "checks": [one.to_dict() for one in self.requirements],
        }
        return {"isolation": data}


def _state_dict(one: Analysed) -> dict[str, Any]:
    bounds = zip(one.isolator.base.factors, one.swings, strict=True)
    return {
        "method": one.method,
        "acceleration": one.demand.acceleration.tolist(),
        "displacement": one.demand.displacement.tolist(),
        "equivalent": [
            {"factor": factor, "axis": axis, **swing._asdict()}
            for factor, pair in bounds
            for axis, swing in zip("XY", pair, strict=True)
        ],
    }


def isolated(study: Study, regular_in_plan: bool) -> Isolated:
    isolator, subject = Isolator(linear_model(study)), study.subject
    rules, base, leading, spectra = isolator.rules, isolator.base, subject.leading_state, study.action.spectra
    as_linear, vertical = (
        conditions.linear_conditions(isolator, leading),
        conditions.vertical_condition(isolator, leading),
    )
    is_linear = all(one.passed for one in as_linear)
    method = base.described.method or ("response_spectrum" if is_linear else "history")
    as_static = conditions.static_conditions(isolator, leading) if method == "linear_static" else []
    states, at_others = {}, list[Verification]()
    for done, state in enumerate(spectra):
        study.progress("isolation", done, len(spectra))
        # A weak earthquake need not show that the base recentres, but friction can stick under it.
        unmet = [one for one in conditions.linear_conditions(isolator, state)[:-1] if not one.passed]
        states[state] = Analysed(isolator, "history" if unmet and not base.described.method else method, state)
        at_others += [
            replace(one, detail=say("at {state}", state=state))
            for one in unmet
            if state != leading and state in subject.required_states and base.described.method
        ]
    devices = states.get(rules.device_state, states[leading])
    if rules.device_factor != 1:
        devices = Analysed(isolator, method, devices.state, rules.device_factor)
    offset, spare = allowances(states.get("SLD", states[leading]))

    def checks(spectrum: Spectrum) -> list[Verification]:
        assert isinstance(spectrum, Transmitted)
        return device_checks(base, rules, spectrum.demand, offset, spare)

    def finding(one: Analysed) -> Finding:
        index = safety_index(
            lambda trial: 1 / max(c.usage for c in checks(trial)), one.transmitted, study.action.hazard
        )
        at_limit = checks(one.transmitted.of(one.ground, max(index.fixed_shape, 1e-3)))
        return Finding(index, max(at_limit, key=lambda check: check.usage).heading)

    obstacles = list(_obstacles(isolator, method, [*as_linear, *at_others, *as_static], vertical, regular_in_plan))
    if devices.state != rules.device_state:
        obstacles.append(
            say(
                "The devices must be checked at {state}, whose action the file does not give.", state=rules.device_state
            )
        )
    return Isolated(
        isolator=isolator,
        method=method,
        states=states,
        devices=devices,
        conditions=(*as_linear, *vertical, *as_static),
        findings={one.state: finding(one) for one in {leading: states[leading], devices.state: devices}.values()},
        requirements=(*checks(devices.transmitted), *friction_checks(base, rules)),
        obstacles=tuple(obstacles),
        converged=all(response.converged for one in (*states.values(), devices) for response in one.responses),
        warnings=tuple(_warnings(isolator, devices)),
        not_checked=tuple(not_checked(isolator)),
        unverified=(
            *rules.unverified,
            *(
                subject.edition.records.unverified
                if any(one.method == "history" for one in states.values()) and subject.edition.records
                else ()
            ),
        ),
    )


def allowances(damage: Analysed) -> tuple[float, float]:
    """For devices that are not linear: what the earthquake at SLD may leave, and the factor on the sliders' travel."""
    as_linear = conditions.linear_conditions(damage.isolator, damage.isolator.study.subject.leading_state)
    offset = 0.0 if all(one.passed for one in as_linear) else _offset(damage)
    return offset, 1.0 if as_linear[-1].passed else damage.isolator.rules.spare_travel


def _offset(damage: Analysed) -> float:
    """The larger of the residual displacement, and half of that at which the force returns to zero."""
    pairs = zip(damage.isolator.systems, damage.responses, strict=True)
    return max(
        max(one.residual, system.zero_force(axis, moved) / 2)
        for system, one in pairs
        for axis, moved in enumerate(one.demand.displacement.tolist())
    )


def _obstacles(
    isolator: Isolator, method: str, needed: list[Verification], vertical: list[Verification], regular: bool
) -> Iterator[Message]:
    if method != "history" and not all(one.passed for one in needed):
        yield say(
            "The isolation's 'method' is not allowed here: remove it. {reasons}.",
            reasons=conditions.unmet_words(needed),
        )
    if method == "linear_static" and not regular:
        yield say(
            "Lateral forces need a regular plan ({clause}): remove the isolation's 'method'.",
            clause=isolator.rules.clauses[method],
        )
    yield from vertical_obstacles(vertical)


def vertical_obstacles(vertical: list[Verification]) -> Iterator[Message]:
    if not all(one.passed for one in vertical):
        yield say(
            "The bearings are so soft vertically that the vertical earthquake counts, and it was not applied. "
            "{reasons}.",
            reasons=conditions.unmet_words(vertical),
        )


def _warnings(isolator: Isolator, devices: Analysed) -> Iterator[Message]:
    base = isolator.base
    if any(
        one.elastomeric and less > load
        for one, less, load in zip(base.devices, devices.demand.lifting, base.loads, strict=True)
    ):
        yield say(
            "Some elastomeric bearings go into tension: tests must show that they bear it ({clause}).",
            clause=isolator.rules.clauses["uplift"],
        )
    if base.described.variation < 20:
        yield say(
            "The devices' properties vary by {share}% only: their maker must confirm it for age, temperature, speed "
            "and load ({clause}).",
            share=base.described.variation,
            clause=isolator.rules.clauses["bounds"],
        )


def not_checked(isolator: Isolator) -> Iterator[Message]:
    described = isolator.base.described
    if described.gap is None:
        yield say("The free space round the isolated building: the file has no 'gap'.")
    if names := tuple(one.id for one in described.devices if one.bears and not one.load and not one.elastomeric):
        yield say("The load on bearings {names}: they have no 'load'.", names=names)
    yield say(
        "Of the isolation: the base and the substructure, which are taken as rigid; the devices under static loads and "
        "wind; the force in dampers; the pipes that cross the gap; and the vertical earthquake."
    )
