"""The building: the root of the description."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Self

from pydantic import Field, PrivateAttr, ValidationError

from concio.building.consistency import consistency_problems
from concio.building.fields import MAX_ITEMS, MAX_STOREYS, Name, OneOf, Part
from concio.building.material import Material
from concio.building.parts import Analysis, Floor, Storey, Wall
from concio.building.paths import assign
from concio.building.site import Site
from concio.building.source import Source
from concio.building.spelling import explain, match_names, tidy
from concio.codes.edition import BuildingRules, Edition
from concio.codes.editions import DEFAULT_EDITION, EDITIONS
from concio.messages import FieldPath, Problem, say

FORMAT_VERSION = 1


class Building(Part):
    """A building as its file describes it. It cannot be altered: `changed` gives a varied copy."""

    concio: Annotated[int, Field(ge=1, le=FORMAT_VERSION)] = Field(description="Format version.")
    name: Annotated[str, Field(max_length=500)] = ""
    code: Annotated[str, OneOf([key for key, edition in EDITIONS.items() if edition.buildings])] = DEFAULT_EDITION
    status: Annotated[str, OneOf(("existing", "new"))] = "existing"
    site: Site
    materials: Annotated[dict[Name, Material], Field(min_length=1, max_length=MAX_ITEMS)]
    storeys: Annotated[tuple[Storey, ...], Field(min_length=1, max_length=MAX_STOREYS)] = Field(
        description="From the ground up."
    )
    analysis: Analysis = Analysis()

    _source: Source = PrivateAttr(default_factory=Source)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Building":
        """Validate data shaped like the building file. Raises `InputError` with every problem found."""
        return validated(data, Source())

    def to_dict(self) -> dict[str, Any]:
        """The description as plain data, with only the keys that were stated."""
        return self.model_dump(mode="json", exclude_unset=True, warnings=False)

    def changed(self, changes: Mapping[str, Any]) -> "Building":
        """A validated copy with other values, such as `{"storeys.ground.walls.south.thickness": 0.5}`."""
        data = self.to_dict()
        for path, value in changes.items():
            assign(data, path, value)
        return Building.from_dict(data)


def validated(data: Any, source: Source) -> Building:
    data = tidy(Building, data)
    match_names(data)
    if newer := _newer_format(data):
        raise source.error([newer])
    problems = list(consistency_problems(data))
    try:
        building = Building.model_validate(data)
    except ValidationError as error:
        raise source.error([*explain(Building, error), *problems]) from None
    if problems:
        raise source.error(problems)
    building._source = source
    return building


def _newer_format(data: Any) -> Problem | None:
    """Checked first and alone: the rest of such a file would only give misleading errors."""
    version = str(data.get("concio")) if isinstance(data, dict) else ""
    if not (version.isdecimal() and len(version) < 10 and int(version) > FORMAT_VERSION):
        return None
    return Problem(
        say(
            "The file has format version {found}, newer than this program's {known}.",
            found=version,
            known=FORMAT_VERSION,
        ),
        say("Upgrade concio."),
        ("concio",),
    )


@dataclass(frozen=True)
class FullStorey:
    """A storey with `like` resolved. The paths say where its walls and floors were typed."""

    name: str
    base: float
    height: float
    walls: tuple[Wall, ...]
    floors: tuple[Floor, ...]
    walls_path: FieldPath
    floors_path: FieldPath

    @property
    def top(self) -> float:
        return self.base + self.height


@dataclass(frozen=True)
class Subject:
    """A building that has just been validated, with what every analysis needs to know of it."""

    building: Building
    source: Source
    edition: Edition
    rules: BuildingRules
    storeys: tuple[FullStorey, ...]

    @classmethod
    def of(cls, building: Building) -> Self:
        if not isinstance(building, Building):
            raise TypeError("A Building is expected: get one from concio.load(path) or Building.from_dict(data).")
        # Pydantic's own ways to make or copy a model skip the consistency checks.
        building = validated(building.to_dict(), building._source)
        edition = EDITIONS[building.code]
        assert edition.buildings is not None
        return cls(building, building._source, edition, edition.buildings, _full_storeys(building))

    @property
    def existing(self) -> bool:
        return self.building.status == "existing"


def _full_storeys(building: Building) -> tuple[FullStorey, ...]:
    storeys: dict[str, FullStorey] = {}
    base = 0.0
    for index, storey in enumerate(building.storeys):
        model = storeys[storey.like] if storey.like else None
        walls, walls_path = storey.walls or (), ("storeys", index, "walls")
        floors, floors_path = storey.floors or (), ("storeys", index, "floors")
        takes_walls, takes_floors = storey.walls is None, storey.floors is None
        storeys[storey.name] = FullStorey(
            storey.name,
            base,
            storey.height,
            model.walls if model and takes_walls else walls,
            model.floors if model and takes_floors else floors,
            model.walls_path if model and takes_walls else walls_path,
            model.floors_path if model and takes_floors else floors_path,
        )
        base += storey.height
    return tuple(storeys.values())
