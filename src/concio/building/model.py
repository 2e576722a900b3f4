"""The building: the root of the description."""

import copy
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Any

from pydantic import Field, PrivateAttr, ValidationError

from concio.building.aggregate import Aggregate, aggregate_problems
from concio.building.consistency import consistency_problems, under
from concio.building.details import Details
from concio.building.fields import MAX_ITEMS, MAX_STOREYS, Name, OneOf, Part
from concio.building.fitting import fitting_problems
from concio.building.given import Given, given_problems
from concio.building.isolation import Isolation, isolation_problems
from concio.building.joints import Joint
from concio.building.linear import linear_problems
from concio.building.material import Material
from concio.building.mechanisms import Mechanisms, mechanism_problems
from concio.building.names import match_names
from concio.building.nonstructural import element_problems
from concio.building.parts import Analysis, Storey
from concio.building.paths import assign
from concio.building.report_texts import LOGO, ReportTexts
from concio.building.setting import setting_of
from concio.building.site import Site, site_problems
from concio.building.source import Source
from concio.building.spelling import explain, tidy
from concio.building.storeys import FullStorey, full_storeys
from concio.building.uncertainty import UncertaintyOptions
from concio.building.works.interventions import Intervention
from concio.building.works.laying import Works, laid
from concio.building.works.search_options import SearchOptions, untouched_problems
from concio.codes.edition import BuildingRules
from concio.codes.editions import DEFAULT_EDITION, EDITIONS
from concio.codes.isolation import isolated
from concio.codes.rules.scope import GIVEN_FRAME
from concio.messages import InputError, Problem, choose, say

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
    mechanisms: Mechanisms = Mechanisms()
    aggregate: Aggregate | None = None
    joints: Annotated[tuple[Joint, ...], Field(max_length=MAX_ITEMS)] = Field(
        default=(), description="The gaps to neighbouring buildings."
    )
    isolation: Isolation | None = Field(default=None, description="Devices under a rigid base.")
    details: Details = Details()
    analysis: Analysis = Analysis()
    interventions: Annotated[tuple[Intervention, ...], Field(max_length=MAX_ITEMS)] = Field(
        default=(), description="Laid over the storeys as surveyed, in this order."
    )
    suggest: SearchOptions = Field(default=SearchOptions(), description="What 'concio suggest' may use.")
    uncertainty: UncertaintyOptions = Field(default=UncertaintyOptions(), description="For 'concio uncertainty'.")
    report: ReportTexts = ReportTexts()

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
        return validated(data, Source(folder=self._source.folder_of(LOGO)))

    def _repr_html_(self) -> str:
        from concio.api.notebook import building_html  # a notebook asks the object itself

        return building_html(self)


class FrameBuilding(Building):
    """One whose file gives the frame itself. Only a check against the code needs its site."""

    site: Site = Site()
    materials: dict[Name, Material] = Field(default={}, max_length=0)
    storeys: tuple[Storey, ...] = Field(default=(), max_length=0)
    frame: Given


_OF_A_FRAME = ("concio", "name", "code", "status", "site", "analysis", "report", "frame")


def _validated_frame(data: Any, source: Source) -> FrameBuilding:
    what, remedy = say("A file with a 'frame' cannot have it."), say("Remove it.")
    problems = [
        Problem(what, remedy, (key,)) for key in data if key in Building.model_fields and key not in _OF_A_FRAME
    ]
    try:
        building = FrameBuilding.model_validate(
            {key: value for key, value in data.items() if (key,) not in [one.path for one in problems]}
        )
    except ValidationError as error:
        raise source.error([*problems, *explain(FrameBuilding, error)]) from None
    problems += under(("frame",), given_problems(building.frame))
    problems += under(("site",), site_problems(building.site, EDITIONS[building.code])) if "site" in data else ()
    names, chosen = [storey.name for storey in building.frame.storeys], building.analysis.control_storey
    if chosen not in (None, *names):
        problems.append(
            Problem(
                say("No storey is named '{name}'.", name=chosen),
                say("Use one of: {names}.", names=names),
                ("analysis", "control_storey"),
            )
        )
    if EDITIONS[building.code].records is None:
        problems.append(
            Problem(
                say("A file with a 'frame' needs an edition that has pushovers."),
                say("Choose a later edition."),
                ("code",),
            )
        )
    if problems:
        raise source.error(problems)
    building._source = replace(source, checked=contents(building))
    return building


def validated(data: Any, source: Source, code: str | None = None, zone: int | None = None) -> Building:
    """`code` and `zone` replace those of the data."""
    if gives_frame(data):
        data = _overridden(tidy(FrameBuilding, data), code, zone)
        if newer := _newer_format(data):
            raise source.error([newer])
        return _validated_frame(data, source)
    data = _overridden(tidy(Building, data), code, zone)
    match_names(data)
    if newer := _newer_format(data):
        raise source.error([newer])
    problems = list(consistency_problems(data))
    try:
        building = Building.model_validate(data)
    except ValidationError as error:
        raise source.error([*explain(Building, error), *problems]) from None
    problems += fitting_problems(building.storeys, building.materials, building.analysis)
    problems += under(("isolation",), isolation_problems(building.isolation)) if building.isolation else ()
    storeys = full_storeys(building.storeys)
    if building.interventions and not problems:
        try:
            storeys = worked(building, checking=True)[1].storeys
        except InputError as error:
            raise source.error(error.problems) from None
    problems += mechanism_problems(building.mechanisms, storeys)
    problems += untouched_problems(building.suggest, storeys)
    problems += linear_problems(building.analysis.linear)
    problems += aggregate_problems(building.aggregate, [storey.name for storey in storeys])
    problems += element_problems([storey.nonstructural for storey in building.storeys])
    if problems:
        raise source.error(problems)
    building._source = replace(source, checked=contents(building))
    return building


def gives_frame(data: Any) -> bool:
    return isinstance(data, Mapping) and "frame" in {str(key).lower() for key in data}


def _overridden(data: Any, code: str | None, zone: int | None) -> Any:
    """A bad argument must not be blamed on the file."""
    if code is not None:
        data["code"] = choose(code, EDITIONS, "code")
    if zone is not None and isinstance(data.get("site"), dict):
        data["site"]["zone"] = int(choose(str(zone), ("1", "2", "3", "4"), "zone"))
    return data


def worked(building: Building, checking: bool = False) -> tuple[BuildingRules, Works]:
    """The rules that fit the building once its interventions are in place, and that building."""

    def rules(storeys: Sequence[FullStorey], materials: Mapping[str, Material]) -> BuildingRules:
        general, existing = EDITIONS[building.code].buildings, building.status == "existing"
        assert general is not None
        return general.fitted(
            setting_of(building.site, existing, materials, storeys, building.details, building.analysis)
        )

    if isinstance(building, FrameBuilding):
        return replace(rules((), {}), scope=GIVEN_FRAME), Works(building.frame.storeys, {}, {}, (), (), None)
    surveyed = full_storeys(building.storeys), building.materials
    works = laid(*surveyed, building.interventions, rules(*surveyed), checking, building.isolation)
    fitted, on_devices = rules(works.storeys, works.materials), EDITIONS[building.code].isolation
    return isolated(fitted, on_devices) if works.isolation and on_devices else fitted, works


def contents(building: Building) -> tuple[object, ...]:
    """All that could have changed: parts are frozen, but the mappings in them are not."""
    materials, site = building.materials, building.site
    given = copy.deepcopy(building.frame) if isinstance(building, FrameBuilding) else None
    return (
        *vars(building).values(),
        given,
        copy.copy(materials),
        site.model_dump() if isinstance(site, Site) else None,
    )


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
