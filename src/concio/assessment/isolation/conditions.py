"""When the devices may be taken as linear, and when lateral forces may stand for the earthquake."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from concio.assessment.isolation.equivalent import Equivalent, Swing
from concio.assessment.isolation.transmitted import Isolator
from concio.codes import isolation as code
from concio.codes.units import GRAVITY
from concio.codes.verification import Quantity, Side, Verification
from concio.mesh.devices import rubber_of
from concio.messages import Message, joined, say

_MOST_UNBALANCE = 0.03
_RATE = 0.3  # the change of speed over which the force must hold


def _limit(
    key: str, title: Message, clause: str, symbol: str, value: float, bound: float, least: bool, unit: str = ""
) -> Verification:
    sides = Side(symbol, value), Side(f"{bound:g}", bound)
    return Verification(key, title, clause, sides[least], sides[not least], unit, {symbol: Quantity(value, unit)})


def _worst(checks: Iterator[Verification]) -> list[Verification]:
    found = sorted(checks, key=lambda one: one.usage)
    return list({one.key: one for one in found}.values())


def _unbalance(system: Equivalent, swings: Sequence[Swing]) -> float:
    """How far the dampers couple the two axes and the twist, which one spring and dashpot an axis cannot show."""
    base, laws, coupling = system.base, system.laws, np.zeros((3, 3))
    moved, period = max(one.displacement for one in swings), max(one.period for one in swings)
    radius = float(np.sqrt(((base.corners - base.centre) ** 2).sum(axis=1).mean()))
    forces = laws["viscosity"] * (2 * math.pi * moved / period) ** laws["exponent"]
    forces += laws["stiffness"] * moved + np.minimum(laws["strength"], laws["initial_stiffness"] * moved)
    for index in (index for index, device in enumerate(base.devices) if not device.bears):
        (x, y), own = base.places[index] - base.centre, np.array([[laws["along_x"][index], laws["along_y"][index]]])
        for way in own if system.on_a_line[index] else system.units:
            lever = np.array([*(system.units @ way), (x * way[1] - y * way[0]) / radius])
            coupling += forces[index] * np.outer(lever, lever)
    return float(abs(np.triu(coupling, 1)).max()) / max(min(system.force(axis, moved) for axis in (0, 1)), 1e-9)


def linear_conditions(isolator: Isolator, state: str) -> list[Verification]:
    """Each at its worst axis and bound. The recentring one is the last."""
    rules, clause = isolator.rules, isolator.rules.clauses["linear"]

    def checks() -> Iterator[Verification]:
        for system, swings in zip(
            isolator.systems, isolator.swings(isolator.study.subject.action.spectra[state], 1.0), strict=True
        ):
            title, own = say("Coupling of the axes by skew or eccentric dampers"), "concio"
            yield _limit("balance", title, own, "k", _unbalance(system, swings), _MOST_UNBALANCE, False)
            for axis, (moved, period, damping, _) in enumerate(swings):
                force, speed = system.force(axis, moved), 2 * math.pi * moved / period
                slow, usual, fast = (
                    float(system.viscous_forces(axis, share * speed).sum()) for share in (1 - _RATE, 1, 1 + _RATE)
                )
                rate = max(fast - usual, usual - slow) / max(math.hypot(force, usual), 1e-9)
                secant, rise = (
                    force / max(5 * system.force(axis, moved / 5), 1e-9),
                    (force - system.force(axis, moved / 2)) / isolator.base.weight,
                )
                yield _limit(
                    "secant",
                    say("Stiffness over that at a fifth of the displacement"),
                    clause,
                    "k",
                    secant,
                    code.LEAST_SECANT,
                    True,
                )
                yield _limit("damping", say("Equivalent damping"), clause, "xi", damping, code.MOST_DAMPING, False, "%")
                yield _limit(
                    "rate", say("Change of the force with the speed"), clause, "dF", rate, code.MOST_RATE_EFFECT, False
                )
                yield _limit(
                    "recentring", say("Rise of the force over the weight"), clause, "dF", rise, rules.recentring, True
                )

    return sorted(
        _worst(checks()), key=lambda one: ("secant", "damping", "rate", "balance", "recentring").index(one.key)
    )


def _vertical_stiffness(isolator: Isolator) -> float | None:
    """None where steel bearings, which are as good as rigid, carry some of the weight."""
    bearings = [device.elastomeric for device in isolator.base.devices if device.bears]
    return sum(rubber_of(one).vertical_stiffness for one in bearings if one) if all(bearings) else None


def vertical_condition(isolator: Isolator, state: str) -> list[Verification]:
    """Short of it, every method must add the vertical earthquake."""
    if (vertical := _vertical_stiffness(isolator)) is None:
        return []
    system, swings = isolator.systems[-1], isolator.swings(isolator.study.subject.action.spectra[state], 1.0)[-1]
    horizontal = max(system.force(axis, one.displacement) / one.displacement for axis, one in enumerate(swings))
    title, clause = say("Vertical over horizontal stiffness"), isolator.rules.clauses["response_spectrum"]
    return [
        _limit("vertical", title, clause, "k", system.factor * vertical / horizontal, code.LEAST_VERTICAL_RATIO, True)
    ]


def static_conditions(isolator: Isolator, state: str) -> list[Verification]:
    subject, plan, clause = isolator.study.subject, isolator.plan, isolator.rules.clauses["linear_static"]

    def checks() -> Iterator[Verification]:
        yield _limit("height", say("Height"), clause, "H", subject.storeys[-1].top, code.TALLEST, False, "m")
        yield _limit("storeys", say("Storeys"), clause, "n", len(subject.storeys), code.MOST_STOREYS, False)
        yield _limit(
            "size", say("Longest side of the plan"), clause, "L", float(plan.sizes.max()), code.WIDEST, False, "m"
        )
        if vertical := _vertical_stiffness(isolator):
            period = 2 * math.pi * math.sqrt(isolator.base.weight / GRAVITY / vertical)
            yield _limit(
                "vertical_period",
                say("Vertical period"),
                clause,
                "Tv",
                period,
                code.LONGEST_VERTICAL_PERIOD,
                False,
                "s",
            )
        for system, swings in zip(isolator.systems, isolator.swings(subject.action.spectra[state], 1.0), strict=True):
            periods = [one.period for one in swings]
            shift, offset = (
                min(periods) / isolator.fixed_periods[1],
                float(np.max(abs(plan.twisting(system, swings)[0]) / plan.sizes[::-1])),
            )
            lifted = float((plan.static(system, swings).lifting / np.maximum(isolator.base.loads, 1e-9)).max())
            yield _limit("shift", say("Isolated over fixed-base period"), clause, "k", shift, code.LEAST_SHIFT, True)
            yield _limit("period", say("Isolated period"), clause, "Tis", max(periods), code.LONGEST_PERIOD, False, "s")
            yield _limit(
                "eccentricity",
                say("Eccentricity of the devices over the plan"),
                clause,
                "e",
                offset,
                code.MOST_ECCENTRICITY,
                False,
            )
            yield _limit("tension", say("Load lost by a bearing over its own"), clause, "k", lifted, 1.0, False)

    return _worst(checks())


def unmet_words(checks: list[Verification]) -> Message:
    return joined([one.words for one in checks if not one.passed], "; ")
