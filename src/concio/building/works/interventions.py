"""The interventions, with the keys and units of the building file."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from concio.building.fields import MAX_ITEMS, BarCount, Category, Diameter, Load, Name, OneOf, Part, YieldStress
from concio.building.floors import Anchorage, Diaphragm, ShearStrength
from concio.building.isolation import Isolation
from concio.building.parts import Storey
from concio.building.walls import LINTELS, Opening, Plate, RingHeight, StitchLength, StitchStrength, Wall


def _one_or_more(value: Any) -> Any:
    return [value] if isinstance(value, str | int) else value


def _listed(value: Any) -> Any:
    return None if str(value).lower() == "all" else _one_or_more(value)


Names = Annotated[Annotated[tuple[Name, ...], Field(max_length=MAX_ITEMS)] | None, BeforeValidator(_listed)]
_Storeys = Annotated[Annotated[tuple[Name, ...], Field(max_length=MAX_ITEMS)] | None, BeforeValidator(_one_or_more)]
_Numbers = Annotated[
    Annotated[tuple[Annotated[int, Field(ge=1)], ...], Field(max_length=MAX_ITEMS)] | None, BeforeValidator(_listed)
]


class OnWalls(Part):
    walls: Names = Field(default=None, description="By default all.")
    storeys: Names = Field(default=None, description="By default all.")


class OnFloors(Part):
    storeys: Names = Field(default=None, description="Those that the floors cover. By default all.")
    floors: _Numbers = Field(default=None, description="Their places in the storey's list, from 1. By default all.")


class Ties(OnWalls):
    diameter: Diameter = Field(default=20, description="mm")
    pretension: Load = Field(default=10.0, description="kN")
    fy: YieldStress = Field(default=235.0, description="MPa")
    plate: Plate = Plate(width=0.4, height=0.4)


class RingBeams(OnWalls):
    storeys: _Storeys = Field(default=None, description="By default the top one.")
    height: RingHeight = 0.2
    bars: BarCount = 4
    diameter: Diameter = Field(default=16, description="mm")
    fy: YieldStress = Field(default=450.0, description="MPa")
    fc: Annotated[float, Field(ge=5, le=100)] = Field(default=25.0, description="MPa")


class CornerTying(OnWalls):
    strength: StitchStrength = 10.0
    length: StitchLength = 1.0


class Lintels(OnWalls):
    lintel: Annotated[str, OneOf(LINTELS[2:])] = "steel"


class Treatment(OnWalls):
    factor: Annotated[float, Field(ge=1, le=3.5)] | None = Field(
        default=None, description="On the strengths, if lower than the code's. Needed for a masonry of your own."
    )


class Injection(Treatment):
    weight: Annotated[float, Field(ge=0, le=6)] = Field(default=1.0, description="Of the grout, kN a m3 of wall.")


class Mesh(Part):
    diameter: Diameter = Field(description="mm")
    spacing: Annotated[float, Field(ge=0.03, le=0.5)] = Field(description="m")
    fy: YieldStress = Field(default=450.0, description="MPa")


class Plaster(Treatment):
    thickness: Annotated[float, Field(ge=0.01, le=0.15)] = Field(default=0.04, description="On each face, m.")
    faces: Annotated[int, Field(ge=1, le=2)] = 2
    mesh: Mesh | None = Field(default=None, description="If stated, it resists bending out of the wall's plane.")


class FloorStiffening(OnFloors):
    diaphragm: Diaphragm = "timber_double_planks"
    added_load: Load | None = Field(default=None, description="kN/m2. By default 0.2 for timber, 1.25 for concrete.")
    shear_strength: ShearStrength | None = None


class FloorAnchorage(OnFloors):
    anchorage: Anchorage = 10.0


class NewFloor(Part):
    g1: Load = Field(description="kN/m2")
    g2: Load | None = Field(default=None, description="By default as it was.")
    diaphragm: Diaphragm | None = Field(default=None, description="By default as it was.")


class LighterRoof(NewFloor, OnFloors):
    storeys: _Storeys = Field(default=None, description="By default the top one.")
    thrust: bool | None = Field(default=None, description="False for trusses or a ridge beam. By default as it was.")


class ClosedOpening(Part):
    wall: Name
    storey: Name
    at: Annotated[float, Field(ge=0)] = Field(description="From the wall's start to any point of the opening, m.")
    sill: float | None = Field(default=None, description="To tell apart openings that lie over each other.")


class NewOpening(Opening):
    wall: Name
    storey: Name


class NewWalls(Part):
    storeys: Names = Field(default=None, description="By default all.")
    walls: Annotated[tuple[Wall, ...], Field(min_length=1, max_length=MAX_ITEMS)]


class FloorBelow(NewFloor):
    q: Load | None = None
    category: Category = "A"


class AddedStorey(Storey):
    floor_below: FloorBelow | None = Field(default=None, description="The floor that takes the old roof's place.")


class Intervention(Part):
    """Exactly one of these."""

    ties: Ties | None = None
    ring_beams: RingBeams | None = None
    corner_tying: CornerTying | None = None
    lintels: Lintels | None = None
    injection: Injection | None = None
    reinforced_plaster: Plaster | None = None
    reinforced_repointing: Treatment | None = None
    transverse_connectors: Treatment | None = None
    floor_stiffening: FloorStiffening | None = None
    floor_anchorage: FloorAnchorage | None = None
    lighter_roof: LighterRoof | None = None
    closed_opening: ClosedOpening | None = None
    new_opening: NewOpening | None = None
    new_walls: NewWalls | None = None
    added_storey: AddedStorey | None = None
    base_isolation: Isolation | None = None

    @property
    def stated(self) -> dict[str, Part]:
        return {technique: values for technique, values in self if values is not None}
