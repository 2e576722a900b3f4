"""The checks of the devices and of the gap."""

from collections.abc import Iterator
from dataclasses import replace

from concio.assessment.isolation.demand import Demand
from concio.codes.rules.isolation import IsolationRules
from concio.codes.verification import Quantity, Side, Verification
from concio.mesh.base import Base
from concio.mesh.devices import rubber_of
from concio.messages import say


def device_checks(base: Base, rules: IsolationRules, demand: Demand, offset: float, spare: float) -> list[Verification]:
    """The worst of each kind for each type of device.

    `offset` is the displacement that an earlier earthquake may have left, and `spare` a factor on that of sliders.
    """
    worst: dict[tuple[str | None, str], Verification] = {}
    for index, device in enumerate(base.devices):
        for check in _of_device(
            base, rules, demand, index, offset, spare if device.sliding or device.pendulum else 1.0
        ):
            if (device.id, check.key) not in worst or check.usage > worst[device.id, check.key].usage * (1 + 1e-9):
                worst[device.id, check.key] = replace(check, part=device.id, detail=base.words(index))
    if (gap := base.described.gap) is None:
        return list(worst.values())
    values = {"d": Quantity(float(demand.corner[0]), "m"), "dr": Quantity(offset, "m"), "gap": Quantity(gap, "m")}
    sides = Side("d + dr", float(demand.corner[0]) + offset), Side("gap", gap)
    return [
        *worst.values(),
        Verification("gap", say("Gap round the building"), rules.clauses["gap"], *sides, "m", values),
    ]


def _of_device(
    base: Base, rules: IsolationRules, demand: Demand, index: int, offset: float, spare: float
) -> Iterator[Verification]:
    device, clauses, load = base.devices[index], rules.clauses, float(base.loads[index])
    travel, pressing, lifting = (float(values[index]) for values in (demand.travel, demand.pressing, demand.lifting))
    values = {"d": Quantity(travel, "m"), "dr": Quantity(offset, "m"), "d_max": Quantity(device.displacement, "m")}
    sides = (
        Side("d + dr" if spare == 1 else f"{spare:g}*(d + dr)", spare * (travel + offset)),
        Side("d_max", device.displacement),
    )
    yield Verification("device_displacement", say("Displacement of a device"), clauses["devices"], *sides, "m", values)
    if not device.bears:
        return
    rubber, own = device.elastomeric and rubber_of(device.elastomeric), {"N": Quantity(load, "kN")}
    values = own | {"dN": Quantity(lifting, "kN")} | ({"Nt": Quantity(rubber.tension, "kN")} if rubber else {})
    sides = Side("dN", lifting), Side("N + Nt", load + rubber.tension) if rubber else Side("N", load)
    yield Verification("uplift", say("Uplift of a bearing"), clauses["uplift"], *sides, "kN", values)
    if device.load:
        values = own | {"dN": Quantity(pressing, "kN"), "N_max": Quantity(device.load, "kN")}
        sides = Side("N + dN", load + pressing), Side("N_max", device.load)
        yield Verification("bearing_load", say("Load on a bearing"), clauses["devices"], *sides, "kN", values)
    if rubber:
        yield from rubber.checks(travel + offset, load + pressing, clauses["rubber"])


def friction_checks(base: Base, rules: IsolationRules) -> Iterator[Verification]:
    for device in base.described.devices:
        if (slider := device.sliding or device.pendulum) and (most := rules.most_friction):
            upper = slider.friction * base.factors[-1]
            sides, title = (Side("mu", upper), Side(f"{most:g}", most)), say("Friction of a slider")
            yield Verification(
                "friction", title, rules.clauses["friction"], *sides, "", {"mu": Quantity(upper)}, part=device.id
            )
