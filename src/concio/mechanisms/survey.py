"""All that the mechanisms need to know of each run, gathered once."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from concio.building.walls import Plate, Wall
from concio.codes.masonry import Masonry
from concio.codes.restraints import TieStrength, tie_elongation, tie_strength
from concio.codes.units import MM, MPA
from concio.mechanisms.beams import beam_reactions
from concio.mechanisms.fabric import Fabric, fabric
from concio.mechanisms.surroundings import Edge, Floors, Junction, junctions
from concio.mesh.decks import Deck
from concio.mesh.frame import Frame
from concio.mesh.layout import Plane, Run

USUAL_PLATE = Plate(width=0.2, height=0.2)


class Strengths(NamedTuple):
    """A masonry's design values in kPa. A concrete wall neither crushes nor shears here."""

    compression: float = math.inf
    horizontal: float = math.inf
    shear: float = math.inf
    confidence_factor: float = 1.0

    @property
    def crushing(self) -> float:
        """Under a hinge. The confidence factor divides the mechanism's capacity instead (C8.7.1.2.1.3)."""
        return self.compression * self.confidence_factor


class TieRod(NamedTuple):
    wall: Wall
    x0: float
    x1: float
    z: float


class Anchor(NamedTuple):
    strength: TieStrength
    elongation: float


class Pull(NamedTuple):
    rod: TieRod
    force: float
    elongation: float


@dataclass(frozen=True, eq=False)
class Face:
    run: Run
    fabric: Fabric
    junctions: list[Junction]
    touched: bool  # by any floor
    edges: list[Edge]  # of the floors that can hold it
    props: list[Edge]
    ties: list[TieRod]
    pushed_by: set[Deck | None]


class Survey:
    def __init__(self, frame: Frame) -> None:
        self.frame, self.subject, self.options = frame, frame.subject, frame.subject.building.analysis
        self.rules = frame.subject.rules.kinematics
        self.strengths = {
            name: self._strengths(one) if isinstance(one, Masonry) else Strengths()
            for name, one in frame.materials.items()
        }
        self.anchors: dict[tuple[int, str, str], TieStrength] = {}  # by storey, tied wall and the wall that is held
        self.faces: dict[Run, Face] = {}
        self.planes: dict[Plane, dict[int, list[Face]]] = {}
        reactions = beam_reactions(frame)
        for index, decks in enumerate(frame.decks):
            runs = [run for run in frame.runs if run.storey == index]
            floors = Floors(decks, runs)
            for run in runs:
                props, touching = floors.props(run), floors.edges[run]
                firm = {edge.deck for edge in props}
                self.faces[run] = face = Face(
                    run,
                    fabric(frame, run, reactions.get(run, ())),
                    list(junctions(run, runs, self.options.snap_tolerance)),
                    bool(touching),
                    [edge for edge in touching if frame.planar or edge.deck in firm or floors.holds(run, edge.deck)],
                    props,
                    [TieRod(tied[0].wall, tied[0].x0, tied[-1].x1, min(one.z1 for one in tied)) for tied in run.tied],
                    {line.deck for line, _ in frame.loads[run].thrusts},
                )
                self.planes.setdefault(run.plane, {}).setdefault(index, []).append(face)

    def _strengths(self, masonry: Masonry) -> Strengths:
        shear = min(masonry.design(key) for key in ("tau0", "fv0") if key in masonry.values)
        design = (value / self.rules.partial_factor for value in (masonry.design("fm"), masonry.design("fh"), shear))
        return Strengths._make((*design, masonry.values["fm"].confidence_factor))

    def anchor(self, storey: int, rod: TieRod, held: Wall) -> Anchor:
        """A tie whose plate bears on a wall."""
        tie, masonry = rod.wall.tie, self.strengths[held.material]
        assert tie is not None
        plate, fy = tie.plate or USUAL_PLATE, tie.fy * MPA / (tie.confidence_factor or self.subject.usual_confidence)
        strength = tie_strength(
            tie.diameter * MM, fy, (plate.width, plate.height), held.thickness, masonry.compression, masonry.shear
        )
        self.anchors[storey, rod.wall.id, held.id] = strength
        return Anchor(strength, tie_elongation(strength, tie.diameter * MM, rod.x1 - rod.x0, tie.pretension))

    def pull(self, junction: Junction, held: Wall) -> Pull | None:
        """Of the cross wall's tie, if it ends at the wall that is held."""
        face, reach = self.faces[junction.cross], held.thickness / 2 + self.options.snap_tolerance
        for rod in face.ties:
            near, far = (rod.x0, rod.x1) if junction.way > 0 else (rod.x1, rod.x0)
            if abs(near - junction.there) <= reach:
                strength, elongation = self.anchor(face.run.storey, rod, held)
                walled = any((other.x - far) * junction.way >= -reach for other in face.junctions)
                return Pull(rod, min(*strength, math.inf if walled else _toppling(face, junction, rod.z)), elongation)
        return None

    def crushed_depth(self, load: float, length: float, strength: float) -> float:
        """Of a rectangular stress block. A hinge lies in its middle."""
        if not self.options.hinge_setback or load <= 0:
            return 0.0
        return load / (self.rules.stress_block * strength * max(length, 0.01))


def _toppling(face: Face, junction: Junction, z: float) -> float:
    """The pull that overturns a return with a free end, about the toe of the building."""
    masonry = face.fabric.wedge(junction.there, junction.way, face.run.z0, junction.length, 1.0)
    x0, x1 = sorted((junction.there, junction.there + junction.way * junction.length))
    loads = filter(None, (load.between(x0, x1) for load in face.fabric.loads))
    moment = sum(lump.size * abs(lump.x - junction.there) for lump in loads)
    return (moment + (masonry.size * masonry.x if masonry else 0.0)) / max(z, face.run.z1 - face.run.z0)
