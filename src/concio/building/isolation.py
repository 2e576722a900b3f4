"""Base isolation, with the keys and units of the building file."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from concio.building.fields import MAX_ITEMS, Load, Name, OneOf, Part, Point, YieldStress
from concio.messages import Problem, say

ISOLATION_METHODS = ("linear_static", "response_spectrum", "history")
BEARINGS, DAMPERS = ("elastomeric", "sliding", "pendulum"), ("viscous", "hysteretic")

_Size = Annotated[float, Field(ge=0.1, le=3)]
_Friction = Annotated[float, Field(ge=0, le=0.3)]
_Force = Annotated[float, Field(ge=0.01, le=1e6)]
_Angle = Annotated[float, Field(ge=-360, le=360)]


class Elastomeric(Part):
    diameter: _Size | None = Field(default=None, description="Of the steel plates, m.")
    side: _Size | None = Field(default=None, description="Of square plates, in place of the diameter, m.")
    layers: Annotated[int, Field(ge=2, le=200)]
    layer: Annotated[float, Field(ge=1, le=50)] = Field(description="Thickness of one layer of rubber, mm.")
    G: Annotated[float, Field(ge=0.2, le=2)] = Field(description="Dynamic shear modulus, MPa.")
    damping: Annotated[float, Field(ge=0, le=30)] = Field(default=10, description="Of the rubber, per cent.")
    lead: Load = Field(default=0, description="The force at which a lead core yields, kN.")
    plate: Annotated[float, Field(ge=2, le=50)] = Field(default=2, description="Thickness of one plate, mm.")
    fy: YieldStress = Field(default=235, description="Of the plates, MPa.")
    bond_strain: Annotated[float, Field(ge=1, le=6)] = Field(
        default=3, description="The shear strain that the bond withstood in its tests."
    )
    rotation: Annotated[float, Field(ge=0, le=0.05)] = Field(default=0.003, description="Of its top face, radians.")


class Sliding(Part):
    friction: _Friction


class Pendulum(Part):
    radius: Annotated[float, Field(ge=0.3, le=20)] = Field(description="Equivalent radius of curvature, m.")
    friction: _Friction


class Viscous(Part):
    coefficient: _Force = Field(description="The force at 1 m/s, kN.")
    exponent: Annotated[float, Field(ge=0.1, le=2)] = 1
    angle: _Angle = Field(description="Of its axis, in degrees from x.")


class Hysteretic(Part):
    strength: _Force = Field(description="At which it yields, kN.")
    stiffness: Annotated[float, Field(ge=1, le=1e8)] = Field(description="Before it yields, kN/m.")
    hardening: Annotated[float, Field(ge=0, le=0.5)] = Field(default=0.02, description="A share of that stiffness.")
    angle: _Angle | None = Field(default=None, description="Of its axis. By default it acts in every direction.")


class Device(Part):
    """Devices of one type."""

    id: Name
    at: Annotated[tuple[Point, ...], Field(min_length=1, max_length=MAX_ITEMS)] | None = Field(
        default=None, description="One type of bearing may omit it, and then stands where walls end or meet."
    )
    displacement: Annotated[float, Field(ge=0.005, le=2)] = Field(description="The most that it allows, m.")
    load: _Force | None = Field(default=None, description="The most that a bearing may carry in an earthquake, kN.")
    elastomeric: Elastomeric | None = None
    sliding: Sliding | None = None
    pendulum: Pendulum | None = None
    viscous: Viscous | None = None
    hysteretic: Hysteretic | None = None

    @property
    def kinds(self) -> list[str]:
        return [kind for kind in (*BEARINGS, *DAMPERS) if getattr(self, kind)]

    @property
    def bears(self) -> bool:
        return self.kinds[0] in BEARINGS


class Isolation(Part):
    weight: _Force = Field(description="Of the rigid base over the devices, with its floor and loads, kN.")
    devices: Annotated[tuple[Device, ...], Field(min_length=1, max_length=MAX_ITEMS)]
    gap: Annotated[float, Field(ge=0.005, le=5)] | None = Field(
        default=None, description="The free space all round the building, m."
    )
    depth: Annotated[float, Field(ge=0, le=5)] = Field(
        default=0.6, description="From the walls' feet to the devices, m."
    )
    variation: Annotated[float, Field(ge=0, le=60)] = Field(
        default=20, description="How far the devices' stiffness and strength may differ either way, per cent."
    )
    method: Annotated[str, OneOf(ISOLATION_METHODS)] | None = Field(
        default=None, description="By default the response spectrum if the code allows it, else a time history."
    )
    superstructure: Annotated[str, OneOf(("members", "storeys"))] | None = Field(
        default=None,
        description="Check each member, or each storey against its pushovers, which is the default if existing.",
    )


def isolation_problems(isolation: Isolation) -> Iterator[Problem]:
    """Paths start at the isolation."""
    devices = isolation.devices
    for index, device in enumerate(devices):
        path, earlier, rubber = ("devices", index), devices[:index], device.elastomeric
        if any(other.id == device.id for other in earlier):
            yield Problem(say("'{name}' is used twice.", name=device.id), say("Give each its own name."), (*path, "id"))
        if len(device.kinds) != 1:
            yield Problem(
                say("A device is of exactly one kind."), say("Use one of: {names}.", names=(*BEARINGS, *DAMPERS)), path
            )
        elif device.at is None and (not device.bears or any(other.at is None for other in earlier)):
            yield Problem(say("Only one type of bearing may omit its places."), say("Add '{key}'.", key="at"), path)
        if rubber and (rubber.diameter is None) == (rubber.side is None):
            remedy = say("Give 'diameter' or 'side'.")
            yield Problem(say("Its size must be given in exactly one way."), remedy, (*path, "elastomeric"))
    if sum(len(device.at or ()) for device in devices) > MAX_ITEMS:
        yield Problem(
            say("There are more devices than the limit of {most}.", most=MAX_ITEMS),
            say("Shorten or split it."),
            ("devices",),
        )
