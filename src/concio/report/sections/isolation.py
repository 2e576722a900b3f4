"""The report's section on base isolation."""

from collections.abc import Iterator

import numpy as np

from concio.assessment.isolation.run import Isolated
from concio.assessment.isolation.storeys import Superstructure
from concio.building.isolation import Device
from concio.mesh.devices import rubber_of
from concio.mesh.frame import Frame
from concio.messages import Message, Text, say
from concio.report.document import Block, Figure, Heading, Paragraph, Table, bullets, number
from concio.report.figures.devices import devices_plan
from concio.report.sections.verifications import checks_table, worked

DEVICE_NAMES = {
    "elastomeric": say("elastomeric bearing"),
    "sliding": say("flat slider"),
    "pendulum": say("friction pendulum"),
    "viscous": say("viscous damper"),
    "hysteretic": say("hysteretic damper"),
}
ISOLATION_METHOD_NAMES = {
    "linear_static": say("Linear static"),
    "response_spectrum": say("Response spectrum"),
    "history": say("Time history"),
}
_METHODS = {
    "linear_static": say("Every level takes the acceleration of the rigid mass on its equivalent spring and dashpot"),
    "response_spectrum": say(
        "The modes of the building on its equivalent springs are combined by CQC; the isolated ones take the devices' "
        "damping"
    ),
    "history": say(
        "The elastic building on its nonlinear devices is shaken by seven pairs of artificial records at each state, "
        "and the mean of the peaks counts"
    ),
}


def _properties(device: Device) -> Message:
    if one := device.elastomeric:
        rubber = rubber_of(one)
        return say(
            "{size} m, {layers} layers of {layer} mm, G {modulus} MPa, K {stiffness:.0f} kN/m, damping {damping}%, "
            "lead {lead} kN",
            size=rubber.size,
            layers=one.layers,
            layer=one.layer,
            modulus=one.G,
            stiffness=rubber.stiffness,
            damping=one.damping,
            lead=one.lead,
        )
    if device.pendulum:
        return say("radius {radius} m, friction {friction}", **dict(device.pendulum))
    if device.sliding:
        return say("friction {friction}", friction=device.sliding.friction)
    if device.viscous:
        return say("{coefficient} kN at 1 m/s, exponent {exponent}, at {angle}°", **dict(device.viscous))
    assert device.hysteretic
    return say("{strength} kN, {stiffness} kN/m, hardening {hardening}", **dict(device.hysteretic))


def devices_blocks(frame: Frame) -> Iterator[Block]:
    assert frame.base
    base, described = frame.base, frame.base.described
    yield Paragraph(
        say(
            "The building stands on a rigid base of {own:.0f} kN, and weighs {weight:.0f} kN with it. The devices lie "
            "{depth} m under the walls' feet; their properties may differ by {variation}% either way.",
            own=described.weight,
            weight=base.weight,
            depth=described.depth,
            variation=described.variation,
        )
    )
    rows: list[list[Text]] = [
        [
            number(place, 0),
            one.id,
            DEVICE_NAMES[one.kinds[0]],
            _properties(one),
            number(base.devices.count(one), 0),
            number(one.displacement, 0, 1000),
        ]
        for place, one in enumerate(described.devices, start=1)
    ]
    yield Table(
        [say("No."), say("Name"), say("Kind"), say("Values"), say("Count"), say("Allows (mm)")], rows, (1, 2, 3)
    )
    caption = say(
        "Bearings are circles and dampers are diamonds, each with the number of its type. A bearing's load under "
        "gravity is in kN; the cross is the centre of mass."
    )
    yield Figure(devices_plan(frame), caption)


def isolation_blocks(found: Isolated) -> Iterator[Block]:
    isolator, clauses = found.isolator, found.isolator.rules.clauses
    yield Heading(say("Base isolation"))
    yield from devices_blocks(isolator.study.frame)
    basis = [
        say("{method} ({clause}).", method=_METHODS[found.method], clause=clauses[found.method]),
        say(
            "Each result is the worse of the devices' two bounds ({clause}). On a fixed base the main period is "
            "{period:.3f} s.",
            clause=clauses["bounds"],
            period=isolator.fixed_periods[1],
        ),
        say(
            "In the checks of the building and of its local mechanisms, Se and agS are those on the base. A mechanism "
            "must not even start."
        ),
        say(
            "An index scales these results as the equivalent linear system does; whether a check passes does not rest "
            "on that."
        ),
    ]
    yield from bullets(say("Basis of the analysis"), basis)
    rows: list[list[Text]] = [
        [
            state,
            ISOLATION_METHOD_NAMES[one.method],
            *(
                _span([getattr(swing, key) for pair in one.swings for swing in pair], decimals)
                for key, decimals in (("period", 2), ("damping", 1))
            ),
            number(float(one.demand.acceleration.max()), 3),
            *(number(float(values.max()), 0, 1000) for values in (one.demand.displacement, one.demand.travel)),
        ]
        for state, one in found.states.items()
    ]
    yield Table(
        [
            say("State"),
            say("Method"),
            "Tis (s)",
            "ξ (%)",
            say("Acceleration (g)"),
            say("Centre (mm)"),
            say("Devices (mm)"),
        ],
        rows,
        (0, 1),
    )
    yield Paragraph(
        say(
            "The conditions for a linear model of the devices, and for lateral forces if they are used. A time "
            "history needs neither:"
        )
    )
    yield from checks_table(found.conditions)
    yield Paragraph(
        say(
            "The devices under {factor} times the action of {state}; dr is what an earlier earthquake may have left:",
            factor=found.devices.factor,
            state=found.devices.state,
        )
    )
    yield from checks_table(found.requirements)
    yield devices_table(found)
    yield from (worked(one) for one in sorted(found.requirements, key=lambda one: -one.usage)[:2])


def superstructure_blocks(found: Superstructure) -> Iterator[Block]:
    yield Heading(say("The isolated building, storey by storey"))
    yield Paragraph(
        say(
            "The demand is the elastic one, with no behaviour factor. A storey's strength is the shear that it "
            "carries at the bilinear's plateau in the pushovers on a fixed base, in the worst sense and eccentricity."
        )
    )
    for family in found.families:
        yield Paragraph(say("Under the whole action of {state}:", state=family.state), leads=True)
        yield from checks_table(family.checks, 12)


def _span(values: list[float], decimals: int) -> Message:
    return Message(
        "{least}–{most}", (("least", number(min(values), decimals)), ("most", number(max(values), decimals)))
    )


def devices_table(found: Isolated) -> Table:
    base, demand = found.isolator.base, found.devices.demand
    columns = np.column_stack(
        [base.places, 1000 * demand.travel, base.loads, base.loads + demand.pressing, base.loads - demand.lifting]
    )
    rows = [
        [one.id, *map(number, row, (2, 2, 0, 0, 0, 0))] for one, row in zip(base.devices, columns.tolist(), strict=True)
    ]
    return Table([say("Name"), "x (m)", "y (m)", "d (mm)", "N (kN)", "N max (kN)", "N min (kN)"], rows)
