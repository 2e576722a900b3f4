"""For each part of an assessment, its section of the report and all of its checks."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from concio.assessment.aggregates.por import Por
from concio.assessment.aggregates.storeys import Storeys
from concio.assessment.aggregates.walls import Walls
from concio.assessment.coefficients.earth_thrust import EarthThrust
from concio.assessment.coefficients.lateral_forces import LateralForces
from concio.assessment.coefficients.out_of_plane import OutOfPlane
from concio.assessment.coefficients.prescriptions import Prescriptions
from concio.assessment.coefficients.storey_shear import StoreyShear
from concio.assessment.conformity.run import Conformity
from concio.assessment.forces.run import Forces
from concio.assessment.isolation.run import Isolated
from concio.assessment.isolation.storeys import Superstructure
from concio.assessment.linear.run import Linear
from concio.assessment.local import Local
from concio.assessment.nonstructural.run import Nonstructural
from concio.assessment.outcome import Outcome
from concio.assessment.statics.run import Statics
from concio.codes.verification import Verification
from concio.messages import joined
from concio.report.document import Block
from concio.report.sections import coefficients
from concio.report.sections.aggregates import por_blocks, storeys_blocks, walls_blocks
from concio.report.sections.conformity import conformity_blocks
from concio.report.sections.forces import forces_blocks
from concio.report.sections.isolation import isolation_blocks, superstructure_blocks
from concio.report.sections.linear import linear_blocks
from concio.report.sections.mechanisms import local_blocks
from concio.report.sections.nonstructural import nonstructural_blocks
from concio.report.sections.statics import statics_blocks

_SECTIONS: dict[type[Outcome], Callable[[Any], Iterator[Block]]] = {
    Local: local_blocks,
    Isolated: isolation_blocks,
    Superstructure: superstructure_blocks,
    Linear: linear_blocks,
    Storeys: storeys_blocks,
    Walls: walls_blocks,
    Por: por_blocks,
    Conformity: conformity_blocks,
    Nonstructural: nonstructural_blocks,
    Forces: forces_blocks,
    Statics: statics_blocks,
    LateralForces: coefficients.lateral_forces_blocks,
    StoreyShear: coefficients.storey_shear_blocks,
    OutOfPlane: coefficients.out_of_plane_blocks,
    Prescriptions: coefficients.prescriptions_blocks,
    EarthThrust: coefficients.earth_thrust_blocks,
}


def part_blocks(part: Outcome) -> Iterator[Block]:
    if section := _SECTIONS.get(type(part)):
        yield from section(part)


def part_checks(part: Outcome) -> Sequence[Verification]:
    match part:
        case Linear() | Superstructure():
            return [replace(c, title=joined([c.title, one.state], ", ")) for one in part.families for c in one.checks]
        case Storeys():
            return part.verifications
        case Walls():
            return [check for wall in part.walls for check in wall.verifications]
        case Conformity():
            return (*part.plan, *part.height, *part.requirements, *part.piers, *part.simple)
        case Nonstructural():
            return (*part.requirements, *part.plant_limits)
        case Forces():
            return (*part.joints, *(one.check for one in part.diaphragms if one.check))
        case StoreyShear() | OutOfPlane():
            return part.checks
        case Prescriptions():
            return (*part.binding, *part.advisory)
    return part.requirements
