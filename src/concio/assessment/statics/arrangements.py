"""The ways to load a pier within the fundamental combination, and the wind."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from concio.assessment.statics.takedown import ABOVE, LEFT, LOWER, RIGHT
from concio.building.wind import Wind
from concio.codes import wind as clauses
from concio.codes.rules.statics import StaticRules
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.messages import Message, say


class Arrangement(NamedTuple):
    factors: Array  # by place and kind of load
    wind: float
    from_frame: bool  # the axial force is raised to the frame's, where that is greater
    words: Message


class WindLoad(NamedTuple):
    height: float
    vr: float
    qr: float
    ce: float
    cp: float
    cd: float
    pressure: float


def wind_load(wind: Wind, frame: Frame) -> WindLoad:
    """At the building's highest point, for all of its walls."""
    stretches = [stretch for run in frame.runs for stretch in run.stretches]
    tops = [one.z1 + one.crest(one.apex) for one in stretches]
    height = max(frame.subject.storeys[-1].top, *tops)
    speed = clauses.reference_speed(wind.zone, wind.altitude, wind.return_period)
    qr, ce = clauses.kinetic_pressure(speed), clauses.exposure_factor(wind.exposure, height, wind.ct)
    cp = max(abs(outside - inside) for outside, inside in product(wind.cpe, wind.cpi))
    return WindLoad(height, speed, qr, ce, cp, wind.cd, qr * ce * cp * wind.cd)


def _action(category: str) -> str:
    """The subcategories of one letter are one action, and lead together."""
    return "snow" if category.startswith("snow") else category[0]


def arrangements(rules: StaticRules, categories: Sequence[str], windy: bool) -> Iterator[Arrangement]:
    """The heaviest come first, so that they are the ones named where several tie."""
    combination = rules.combination
    leaders = {
        action: say("snow leading") if action == "snow" else say("category {name} leading", name=action)
        for action in map(_action, categories)
    }
    leaders |= {"wind": say("wind leading")} if windy else {} if leaders else {"": say("no variable load")}
    spreads: dict[tuple[int, ...], Message] = {(ABOVE, LEFT, RIGHT): say("all loaded")}
    if categories:
        spreads |= dict.fromkeys([(ABOVE, LEFT), (ABOVE, RIGHT)], say("one side unloaded"))
        spreads |= {(LEFT, RIGHT): say("upper storeys unloaded"), (ABOVE,): say("only upper storeys loaded")}
        spreads |= dict.fromkeys([(LEFT,), (RIGHT,)], say("only one side loaded"))
        spreads[()] = say("floors unloaded")
    permanents = (combination.gamma_g1, combination.gamma_g2), rules.favourable
    for permanent, (places, spread), (leader, led) in product(permanents, spreads.items(), leaders.items()):
        factors = np.zeros((LOWER + 1, 2 + len(categories)))
        factors[:, :2] = permanent
        factors[list(places), 2:] = [combination.combine(0, 0, 1, name, _action(name) == leader) for name in categories]
        wind = combination.gamma_q * (1.0 if leader == "wind" else rules.wind_psi0) * windy
        words = say(
            "{g1:.1f} G1 + {g2:.1f} G2, {leader}, {spread}", g1=permanent[0], g2=permanent[1], leader=led, spread=spread
        )
        yield Arrangement(factors, wind, False, words)
        if len(places) == len((ABOVE, LEFT, RIGHT)) and permanent is permanents[0]:
            yield Arrangement(factors, wind, True, say("{loads}, axial force from the frame", loads=words))
