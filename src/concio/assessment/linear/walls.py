"""The checks whose demand is proportional to the earthquake: bending out of plane, and storey drift."""

from collections import defaultdict
from collections.abc import Iterator

from concio.assessment.linear.behaviour import masonry_piers
from concio.assessment.linear.contacts import contact_lengths, extent_in_height
from concio.assessment.linear.design import Design
from concio.assessment.linear.shaking import Effects, Shaking
from concio.assessment.section_laws import area_a_metre
from concio.assessment.walls import watched_walls
from concio.codes.concrete import bar_area
from concio.codes.spectra import Spectrum
from concio.codes.units import MM, MPA
from concio.codes.verification import Quantity, Side, Verification
from concio.mesh.frame import Frame
from concio.mesh.layout import Array, Run
from concio.mesh.members import Panel
from concio.messages import joined, say
from concio.solver.strength import rocking_moment

_BARS_YIELD = 0.25  # share of the squash load up to which bars at mid-thickness yield before the masonry crushes
_NO_DRIFT = 1e-12


def out_of_plane(design: Design, axial: Array, pga: float) -> Iterator[Verification]:
    """Each masonry pier spans its storey, with its share of the wall's weight. `axial` is by member, under gravity."""
    frame, piers = design.frame, masonry_piers(design.frame)
    areas = defaultdict[Run, float](float)
    for member in frame.members:
        if isinstance(member, Panel) and member.upright:
            areas[member.run] += member.area
    weights = {run: _weight(frame, run) / area for run, area in areas.items()}
    extent = extent_in_height(frame)
    for storey, decks in enumerate(frame.decks):
        standing = {index: pier for index, pier in piers.items() if pier.storey == storey}
        holding = [deck for deck in decks if deck.is_rigid or (deck.membrane and deck.floor.anchorage)]
        tops = [(pier.plane.point(pier.box.x0), pier.plane.point(pier.box.x1)) for pier in standing.values()]
        for (index, pier), touching in zip(standing.items(), contact_lengths(tops, holding).tolist(), strict=True):
            held = bool(pier.wall.ring_beam) or (touching > pier.depth / 2 and not _stops_short(pier))
            yield _bending(design, pier, (float(axial[index]), weights[pier.run] * pier.area), held, extent, pga)


def _stops_short(pier: Panel) -> bool:
    return pier.run.stretch_at(pier.box.x).z1 < pier.run.z1 - pier.thickness


def _weight(frame: Frame, run: Run) -> float:
    return sum(
        frame.materials[one.wall.material].weight
        * one.wall.thickness
        * (
            (one.x1 - one.x0) * (one.z1 - one.z0)
            - sum(hole.squared.width * hole.squared.height for hole in one.openings)
        )
        for one in run.stretches
    )


def _bending(
    design: Design, pier: Panel, loads: tuple[float, float], held: bool, extent: tuple[float, float], pga: float
) -> Verification:
    subject, stretch, wall = design.frame.subject, pier.run.stretch_at(pier.box.x), pier.wall
    rules, masonry, (axial, weight) = subject.rules.linear, design.piers[wall.material], loads
    height, z, squash = (
        stretch.z1 - stretch.z0,
        (stretch.z0 + stretch.z1) / 2 - extent[0],
        masonry.compression * pier.area,
    )
    row, has_bars = subject.materials[wall.material].type, bool(wall.reinforcement or wall.confinement)
    gain = rules.wall_amplification(z, extent[1], rules.stiff_wall(has_bars, row, pier.thickness, height * (2 - held)))
    push = Side(f"agS*{gain.formula}/qa", pga * gain.value / rules.wall_q)
    values = {"agS": Quantity(pga, "g"), "Z": Quantity(z, "m"), "H": Quantity(extent[1], "m")}
    values["qa"] = Quantity(rules.wall_q)
    if rules.flat_ordinate:
        push, values = Side("Sd", rules.flat_ordinate), {"Sd": Quantity(rules.flat_ordinate, "g")}
    values |= {"W": Quantity(weight, "kN"), "h": Quantity(height, "m")}
    if held:
        moment = Side("W*h/8", weight * height / 8)
    else:
        carried, axial = max(axial - weight / 2, 0.0), axial + weight / 2
        moment, values["P"] = Side("(W/2 + P)*h", (weight / 2 + carried) * height), Quantity(carried, "kN")
    values |= {"N": Quantity(axial, "kN"), "l": Quantity(pier.depth, "m"), "t": Quantity(pier.thickness, "m")}
    values["fd"], force = Quantity(masonry.strength, "kPa"), "N"
    if pull := min(_bars_force(design, pier), max(_BARS_YIELD * squash - axial, 0.0)):
        values["Fs"], force = Quantity(pull, "kN"), "(N + Fs)"
    block = masonry.compression / masonry.strength
    how = say("held at the top") if held else say("free at the top")
    return Verification(
        key="out_of_plane",
        title=say("Bending out of plane"),
        clause=rules.clauses["out_of_plane"],
        demand=Side(f"{push.formula}*{moment.formula}", push.value * moment.value),
        capacity=Side(
            f"max({force}*t/2*(1 - {force}/({block:g}*fd*l*t)), 0)",
            rocking_moment(pier.thickness, axial + pull, squash),
        ),
        unit="kNm",
        values=values,
        storey=design.frame.storey_name(pier),
        part=pier.name,
        detail=joined([pier.words, how], ", "),
    )


def _bars_force(design: Design, pier: Panel) -> float:
    """The vertical bars of reinforced masonry, at their design stress."""
    if (bars := pier.wall.reinforcement) is None:
        return 0.0
    at_ends = 2 * bars.ends.bars * bar_area(bars.ends.diameter * MM) if bars.ends else 0.0
    stress = bars.fy * MPA / (bars.confidence_factor or design.frame.subject.usual_confidence)
    return stress * (area_a_metre(bars.vertical) * pier.depth + at_ends)


class Drifts:
    """Of each wall in its plane and of each column, under the elastic spectrum."""

    def __init__(self, frame: Frame, shaking: Shaking) -> None:
        walls = watched_walls(frame)
        self._frame, self._effects, self._parts = frame, Effects(shaking, walls.drifts), walls.names

    def bearable_scale(self, spectrum: Spectrum, limit: float) -> float:
        return limit / max(float(self._effects.envelope(spectrum, None).max()), _NO_DRIFT)

    def checks(self, spectrum: Spectrum, limit: float) -> list[Verification]:
        """The worst of each storey."""
        frame, drifts = self._frame, self._effects.envelope(spectrum, None).tolist()
        worst = {storey: (drift, name) for drift, (storey, name) in sorted(zip(drifts, self._parts, strict=True))}
        return [
            Verification(
                key="drift",
                title=say("Storey drift over height"),
                clause=frame.subject.rules.linear.clauses["drift"],
                demand=Side("drift", 100 * drift),
                capacity=Side("limit", 100 * limit),
                unit="%",
                values={"drift": Quantity(100 * drift, "%"), "limit": Quantity(100 * limit, "%")},
                storey=frame.subject.storeys[storey].name,
                part=name,
            )
            for storey, (drift, name) in sorted(worst.items())
        ]
