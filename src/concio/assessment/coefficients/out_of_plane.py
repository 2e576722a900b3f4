"""Walls under forces normal to their plane, as elastic beams whose whole section reacts."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from concio.assessment.coefficients.basis import PRODUCT, basis, coefficient_values, least_ratio, low_coefficients
from concio.assessment.linear.contacts import contact_lengths
from concio.assessment.outcome import Outcome
from concio.assessment.statics.run import wall_names
from concio.assessment.statics.walling import Walling, wall_height, wallings
from concio.assessment.study import Study
from concio.building.walls import Wall
from concio.codes.verification import Quantity, Side, Verification
from concio.mesh.members import Panel
from concio.messages import joined, say


@dataclass(frozen=True, kw_only=True)
class OutOfPlane(Outcome):
    checks: tuple[Verification, ...] = ()  # the worst of each wall, and of what stands free on it

    def to_dict(self) -> dict[str, Any]:
        return {"out_of_plane": {"checks": [check.to_dict() for check in self.checks]}}


def out_of_plane(study: Study) -> OutOfPlane:
    frame = study.frame
    if frame.planar:
        return OutOfPlane(not_checked=(say("Walls under forces normal to their plane."),))
    axial = dict(zip(frame.members, study.settlement.rest.states["axial"].tolist(), strict=True))
    worst: dict[tuple[str, str | None, str | None], Verification] = {}
    for walling in wallings(frame):
        held = held_piers(walling)
        checks = [_pier(study, walling, pier, axial[pier], pier in held) for pier in walling.masonry_piers]
        checks += [one for wall in frame.subject.storeys[walling.index].walls for one in _free_standing(study, wall)]
        for check in (replace(one, storey=walling.name) for one in checks if one.demand.value > 0):
            key = check.key, check.storey, check.part
            worst[key] = max(worst.get(key, check), check, key=lambda one: round(one.usage, 9))
    obstacles = list(low_coefficients(study))
    if pushed := [run for run in frame.runs if frame.loads[run].thrusts]:
        words = say(
            "A vault or a roof thrusts on {walls}, which the check out of plane does not count. Where ties take the "
            "thrust, write 'thrust: false'.",
            walls=wall_names(frame, pushed),
        )
        obstacles.append(words)
    return OutOfPlane(
        findings=least_ratio(study, tuple(worst.values()), say("bending across the wall")),
        obstacles=tuple(obstacles),
        unverified=study.subject.rules.caveats_on("out_of_plane"),
        checks=tuple(worst.values()),
    )


def held_piers(walling: Walling) -> set[Panel]:
    """Those whose top a ring beam, a rigid floor or an anchored diaphragm holds."""
    piers, top = walling.masonry_piers, walling.frame.subject.storeys[walling.index].top
    firm = [deck for deck in walling.floors if deck.is_rigid or (deck.membrane and deck.floor.anchorage)]
    touching = contact_lengths([(one.plane.point(one.box.x0), one.plane.point(one.box.x1)) for one in piers], firm)
    spanning = {run for run in walling.runs if walling.holds_top(run)}
    return {
        pier
        for pier, length in zip(piers, touching.tolist(), strict=True)
        if pier.run.stretch_at(pier.box.x).z1 >= top - pier.thickness
        and (length > pier.depth / 2 or (pier.wall.ring_beam and pier.run in spanning))
    }


def _pier(study: Study, walling: Walling, pier: Panel, axial: float, held: bool) -> Verification:
    """It takes its share of the wall's weight. `axial` is at mid-height."""
    loads, height = study.frame.loads[pier.run], wall_height(pier)
    whole = sum(line.extent * line.g1 for line in (*loads.top, *loads.foot) if line.masonry and line.height == 0)
    weight = whole * pier.area / sum(one.area for one in walling.piers[pier.run])
    values = {"W": Quantity(weight, "kN"), "h": Quantity(height, "m")}
    moment = Side("W*h/8", weight * height / 8)
    if not held:
        values["P"] = Quantity(carried := max(axial - weight / 2, 0.0), "kN")
        moment, axial = Side("(W/2 + P)*h", (weight / 2 + carried) * height), axial + weight / 2
    check = _bending(study, pier.wall, moment, values, (axial, pier.depth, pier.thickness))
    return replace(check, detail=joined([pier.words, say("held at the top") if held else say("free at the top")], ", "))


def _free_standing(study: Study, wall: Wall) -> Iterator[Verification]:
    """A strip a metre long of a parapet, of a gable at its apex, or of a chimney the way that it is thinner."""
    crests = (say("gable"), wall.gable), (say("parapet"), wall.parapet)
    parts = [(name, one.height, one.thickness or wall.thickness) for name, one in crests if one]
    parts += [(say("chimney"), one.height, min(one.width, one.depth)) for one in wall.chimneys]
    for name, height, thickness in parts if wall.material in study.frame.masonries else ():
        weight = study.frame.masonries[wall.material].weight * height * thickness
        values = {"W": Quantity(weight, "kN"), "h": Quantity(height, "m")}
        check = _bending(study, wall, Side("W*h/2", weight * height / 2), values, (weight, 1.0, thickness))
        yield replace(check, key="free_standing", detail=name)


def _bending(
    study: Study, wall: Wall, moment: Side, values: dict[str, Quantity], section: tuple[float, float, float]
) -> Verification:
    """`moment` is that of the weights laid sideways. The tensile strength is taken equal to that in shear."""
    (rules, spectrum), masonry, (axial, length, thickness) = basis(study), study.frame.masonries[wall.material], section
    tension, compression = masonry.design("tau0") if "tau0" in masonry.values else 0.0, masonry.design("fm")
    stress = axial / (length * thickness)
    sizes = {"N": Quantity(axial, "kN"), "l": Quantity(length, "m"), "t": Quantity(thickness, "m")}
    strengths = {"tau_k": Quantity(tension, "kPa"), "sigma_k": Quantity(compression, "kPa")}
    return Verification(
        key="out_of_plane",
        title=say("Bending out of plane"),
        clause=rules.clauses["out_of_plane"],
        demand=Side(f"{PRODUCT}*{moment.formula}", spectrum.pga * moment.value),
        capacity=Side(
            "max(min(tau_k + N/(l*t), sigma_k - N/(l*t)), 0)*l*t^2/6",
            max(min(tension + stress, compression - stress), 0.0) * length * thickness**2 / 6,
        ),
        unit="kNm",
        values=coefficient_values(spectrum) | values | sizes | strengths,
        part=wall.id,
    )
