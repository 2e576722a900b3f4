"""The shear that each floor hands to the walls: the step in a wall's shear at that level, less its own inertia."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from concio.assessment.forces.sources import Earthquake
from concio.assessment.linear.contacts import SHORTEST_CONTACT, contact_lengths
from concio.codes.units import GRAVITY
from concio.codes.verification import Quantity, Side, Verification
from concio.mesh.bands import Band
from concio.mesh.decks import Deck
from concio.mesh.frame import Frame
from concio.messages import FieldPath, say


class Diaphragm(NamedTuple):
    storey: str
    floor: int  # its number in the storey, from 1
    wall: str
    force: float  # of the analysis
    length: float
    shear: float  # a metre, with the code's increase
    check: Verification | None

    def to_dict(self) -> dict[str, Any]:
        return self._asdict() | {"check": self.check and self.check.to_dict()}


def diaphragms(frame: Frame, member_forces: sparse.csr_array, quake: Earthquake) -> Iterator[Diaphragm]:
    """The worst wall of each floor. Where floors lie on both sides of a wall, each is given all of its force."""
    bands = [band for band in frame.bands if not band.span]
    handed = quake.envelope(sparse.csr_array(_handing(frame, bands) @ member_forces[1::4]))
    for level, (storey, decks) in enumerate(zip(frame.subject.storeys, frame.decks, strict=True)):
        rows = [row for row, band in enumerate(bands) if band.level == level]
        lines, stiff = [bands[row].ends for row in rows], [deck for deck in decks if deck.is_rigid or deck.membrane]
        lengths, pieces = contact_lengths(lines, stiff), defaultdict[FieldPath, list[Deck]](list)
        for deck in stiff:
            pieces[deck.path].append(deck)
        for path, floor in pieces.items():
            touched = np.flatnonzero(contact_lengths(lines, floor) >= SHORTEST_CONTACT)
            if touched.size:
                worst = int(touched[np.argmax((handed[rows][touched] / lengths[touched]).round(6))])
                band = bands[rows[worst]]
                place = storey.name, int(path[-1]) + 1, " + ".join(run.name for run in band.below or band.above)
                yield _judged(frame, floor[0], place, float(handed[rows[worst]]), float(lengths[worst]))


def _handing(frame: Frame, bands: list[Band]) -> sparse.csr_array:
    """From the members' shears to the force that each band gets from the floors."""
    rows, storeys = {node: row for row, band in enumerate(bands) for node in band.nodes}, len(frame.subject.storeys)
    steps = sparse.dok_array((len(bands), len(frame.members)))
    inertia = np.zeros((storeys, 2, len(frame.members)))  # the whole force on each level, along x and y
    for index, member in enumerate(frame.members):
        ends = ((1.0, member.end, member.storey), (-1.0, member.start, member.storey - 1))
        for sign, node, level in ends[: 1 if member.founded else 2] if member.upright else ():
            inertia[level, :, index] = [sign * part for part in member.plane.direction]
            if node in rows:
                steps[rows[node], index] = sign
    weights = GRAVITY * np.bincount(frame.masses.level, frame.masses.mass, storeys)
    shares = np.zeros((len(bands), storeys, 2))
    for row, band in enumerate(bands):
        if weights[band.level]:
            shares[row, band.level] = np.multiply(band.plane.direction, _own_weight(frame, band) / weights[band.level])
    own = sparse.csr_array(shares.reshape(len(bands), -1)) @ sparse.csr_array(inertia.reshape(2 * storeys, -1))
    return sparse.csr_array(steps.tocsr() - own)


def _own_weight(frame: Frame, band: Band) -> float:
    """The masonry from half a storey below to half a storey above."""
    above = sum(line.extent * line.g1 for run in band.above for line in frame.loads[run].foot)
    below = 0.0
    for stretch in (stretch for run in band.below for stretch in run.stretches):
        middle, holes = (stretch.z0 + stretch.z1) / 2, [opening.squared for opening in stretch.openings]
        area = (stretch.x1 - stretch.x0) * (stretch.z1 - middle)
        area -= sum(hole.width * max(hole.z1 - max(hole.z0, middle), 0.0) for hole in holes)
        below += area * stretch.wall.thickness * frame.materials[stretch.wall.material].weight
    return above + below


def _judged(frame: Frame, deck: Deck, place: tuple[str, int, str], force: float, length: float) -> Diaphragm:
    rules, strength, check = frame.subject.rules.linear, deck.floor.shear_strength, None
    shear = rules.diaphragm_factor * force / length
    if strength is not None:
        check = Verification(
            key="diaphragm",
            title=say("Shear of a floor as a diaphragm"),
            clause=rules.clauses["diaphragm"],
            demand=Side(f"{rules.diaphragm_factor:g}*F/l", shear),
            capacity=Side("vRd", strength),
            unit="kN/m",
            values={"F": Quantity(force, "kN"), "l": Quantity(length, "m"), "vRd": Quantity(strength, "kN/m")},
            storey=place[0],
            part=place[2],
            detail=say("floor number {number}", number=place[1]),
        )
    return Diaphragm(*place, force, length, shear, check)
