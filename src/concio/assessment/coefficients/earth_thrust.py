"""The forces on retaining walls, a metre of wall."""

import math
from dataclasses import asdict, dataclass
from typing import Any

from concio.assessment.coefficients.basis import basis
from concio.assessment.outcome import Outcome
from concio.assessment.study import Study
from concio.building.retaining import RetainingWall
from concio.codes.earth_thrust import coulomb, tilted
from concio.codes.verification import Quantity, Side, Verification
from concio.messages import say


@dataclass(frozen=True)
class Thrust:
    """A thrust is None where the ground behind the wall cannot stand. Heights are above the wall's base."""

    id: str
    required: bool
    static: float | None
    static_height: float
    increment: float | None
    increment_height: float
    inertia: float


@dataclass(frozen=True, kw_only=True)
class EarthThrust(Outcome):
    walls: tuple[Thrust, ...]
    clause: str

    def to_dict(self) -> dict[str, Any]:
        checks = [check.to_dict() for check in self.requirements]
        return {"earth_thrust": {"walls": [asdict(one) for one in self.walls], "checks": checks}}


def earth_thrust(study: Study) -> EarthThrust:
    (rules, spectrum), walls = basis(study), study.subject.building.site.retaining_walls
    thrusts = tuple(_thrust(wall, spectrum.intensity, wall.height >= rules.lowest_retaining_wall) for wall in walls)
    tilt = math.degrees(math.atan(spectrum.intensity))
    checks = [
        Verification(
            "backfill",
            say("Slope of the ground behind a retaining wall"),
            rules.clauses["thrust"],
            Side("i + theta", wall.slope + tilt),
            Side("phi", wall.friction),
            "°",
            {"i": Quantity(wall.slope, "°"), "theta": Quantity(tilt, "°"), "phi": Quantity(wall.friction, "°")},
            part=wall.id,
        )
        for wall, thrust in zip(walls, thrusts, strict=True)
        if thrust.required
    ]
    return EarthThrust(
        requirements=tuple(checks),
        not_checked=(say("Stability and strength of retaining walls: only their forces are given."),) if walls else (),
        unverified=study.subject.rules.caveats_on("earth_thrust") if walls else (),
        walls=thrusts,
        clause=rules.clauses["thrust"],
    )


def _thrust(wall: RetainingWall, intensity: float, required: bool) -> Thrust:
    friction, rough, slope, batter = map(math.radians, (wall.friction, wall.wall_friction, wall.slope, wall.batter))
    tilt, fluid = math.atan(intensity), wall.soil_weight * wall.height**2 / 2
    static = increment = None
    if slope <= friction:
        static = fluid * coulomb(friction, rough, slope, batter)
        if slope + tilt <= friction:
            increment = fluid * tilted(friction, rough, slope, batter, tilt) - static
    return Thrust(wall.id, required, static, wall.height / 3, increment, 2 * wall.height / 3, intensity * wall.weight)
