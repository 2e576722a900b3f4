"""The gaps to the neighbours, NTC §7.2.1."""

from collections.abc import Iterator
from functools import partial

from concio.assessment.cases import unit_vector
from concio.assessment.forces.sources import Earthquake
from concio.assessment.linear.contacts import extent_in_height
from concio.building.joints import Joint
from concio.codes.verification import Quantity, Side, Verification
from concio.mesh.frame import Frame
from concio.messages import say

_ALONG = 0.996  # the cosine of 5 degrees


def moves_towards(frame: Frame, joint: Joint) -> bool:
    """A planar model has no movement across its plane."""
    return not frame.planar or bool(abs(unit_vector(joint.direction) @ frame.runs[0].plane.direction) > _ALONG)


def joint_checks(frame: Frame, joint: Joint, quake: Earthquake, pga: float) -> Iterator[Verification]:
    rules, z = frame.subject.rules.linear, min(joint.height, extent_in_height(frame)[1])
    check = partial(
        Verification, clause=rules.clauses["joint"], capacity=Side("gap", joint.gap), unit="m", part=joint.id
    )
    gap, ground = {"gap": Quantity(joint.gap, "m")}, {"agS": Quantity(pga, "g")}
    yield check(
        "joint_width",
        say("Least width of a seismic joint"),
        demand=rules.joints.least_gap(z, pga),
        values={"z": Quantity(z, "m")} | ground | gap,
    )
    if not moves_towards(frame, joint):
        return
    own = quake.displacement(unit_vector(joint.direction))
    if joint.displacement is None:
        other, values = rules.joints.neighbour(joint.height, pga), {"H": Quantity(joint.height, "m")} | ground
    else:
        other, values = Side("d2", joint.displacement), {"d2": Quantity(joint.displacement, "m")}
    yield check(
        "pounding",
        say("Pounding at a seismic joint"),
        demand=Side(f"d1 + {other.formula}", own + other.value),
        values={"d1": Quantity(own, "m")} | values | gap,
        detail=say("the neighbour's displacement is the code's estimate") if joint.displacement is None else None,
    )
