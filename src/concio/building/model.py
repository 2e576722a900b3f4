"""The building: the root of the description."""

import copy
import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, Any, Self

from pydantic import Field, PrivateAttr, ValidationError

from concio.building.aggregate import Aggregate, aggregate_problems
from concio.building.consistency import consistency_problems, under
from concio.building.details import Details
from concio.building.fields import MAX_ITEMS, MAX_STOREYS, Name, OneOf, Part
from concio.building.fitting import fitting_problems
from concio.building.isolation import Isolation, isolation_problems
from concio.building.joints import Joint
from concio.building.linear import linear_problems
from concio.building.material import Material, masonry
from concio.building.mechanisms import Mechanisms, mechanism_problems
from concio.building.names import match_names
from concio.building.nonstructural import element_problems
from concio.building.parts import Analysis, Storey
from concio.building.paths import assign
from concio.building.report_texts import LOGO, ReportTexts
from concio.building.setting import setting_of
from concio.building.site import Site, site_action
from concio.building.source import Source
from concio.building.spelling import explain, tidy
from concio.building.storeys import FullStorey, full_storeys
from concio.building.works.interventions import Intervention
from concio.building.works.laying import Works, laid
from concio.building.works.search_options import SearchOptions, untouched_problems
from concio.building.works.treatments import treated_masonry
from concio.codes.action import Action
from concio.codes.edition import BuildingRules, Edition
from concio.codes.editions import DEFAULT_EDITION, EDITIONS
from concio.codes.isolation import isolated
from concio.codes.masonry import Masonry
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


def validated(data: Any, source: Source, code: str | None = None, zone: int | None = None) -> Building:
    """`code` and `zone` replace those of the data."""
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
            storeys = _worked(building, checking=True)[1].storeys
        except InputError as error:
            raise source.error(error.problems) from None
    problems += mechanism_problems(building.mechanisms, storeys)
    problems += untouched_problems(building.suggest, storeys)
    problems += linear_problems(building.analysis.linear)
    problems += aggregate_problems(building.aggregate, [storey.name for storey in storeys])
    problems += element_problems([storey.nonstructural for storey in building.storeys])
    if problems:
        raise source.error(problems)
    building._source = replace(source, checked=_contents(building))
    return building


def _overridden(data: Any, code: str | None, zone: int | None) -> Any:
    """A bad argument must not be blamed on the file."""
    if code is not None:
        data["code"] = choose(code, EDITIONS, "code")
    if zone is not None and isinstance(data.get("site"), dict):
        data["site"]["zone"] = int(choose(str(zone), ("1", "2", "3", "4"), "zone"))
    return data


def _worked(building: Building, checking: bool = False) -> tuple[BuildingRules, Works]:
    """The rules that fit the building once its interventions are in place, and that building."""

    def rules(storeys: Sequence[FullStorey], materials: Mapping[str, Material]) -> BuildingRules:
        general, existing = EDITIONS[building.code].buildings, building.status == "existing"
        assert general is not None
        return general.fitted(
            setting_of(building.site, existing, materials, storeys, building.details, building.analysis)
        )

    surveyed = full_storeys(building.storeys), building.materials
    works = laid(*surveyed, building.interventions, rules(*surveyed), checking, building.isolation)
    fitted, on_devices = rules(works.storeys, works.materials), EDITIONS[building.code].isolation
    return isolated(fitted, on_devices) if works.isolation and on_devices else fitted, works


def _contents(building: Building) -> tuple[object, ...]:
    """All that could have changed: parts are frozen, but the mappings in them are not."""
    materials, site = building.materials, building.site
    return (*vars(building).values(), copy.copy(materials), site.model_dump() if isinstance(site, Site) else None)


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
class Subject:
    """A building that has just been validated, with what every analysis needs to know of it."""

    building: Building
    source: Source
    edition: Edition
    rules: BuildingRules
    works: Works
    only_states: tuple[str, ...] | None = None  # a search needs no others

    @classmethod
    def of(cls, building: Building, code: str | None = None, zone: int | None = None) -> Self:
        """`code` and `zone` replace those of the building."""
        if not isinstance(building, Building):
            raise TypeError("A Building is expected: get one from concio.load(path) or Building.from_dict(data).")
        # Pydantic's own ways to make or copy a model skip the consistency checks.
        if building._source.checked != _contents(building):
            building = validated(building.to_dict(), replace(building._source, digests=()), code, zone)
        elif code is not None or zone is not None:
            building = validated(building.to_dict(), building._source, code, zone)
        edition = EDITIONS[building.code]
        assert edition.buildings is not None
        return cls(building, building._source, edition, *_worked(building))

    def with_works(self, interventions: Sequence[Intervention]) -> Self:
        """With these in place of its own. They must be known to fit."""
        building = self.building.model_copy(update={"interventions": tuple(interventions)})
        rules, works = _worked(building)
        return replace(self, building=building, rules=rules, works=works)

    def with_options(self, **options: Any) -> Self:
        """With other keys under `analysis`."""
        analysis = self.building.analysis.model_copy(update=options)
        return replace(self, building=self.building.model_copy(update={"analysis": analysis}))

    @property
    def digest(self) -> str:
        """SHA-256 of the description as it was read, whatever its layout. The report's own texts are left out."""
        data = self.building.model_dump(mode="json", exclude_unset=True, exclude={"report"}, warnings=False)
        return hashlib.sha256(json.dumps(data, sort_keys=True, separators=(",", ":")).encode()).hexdigest()

    @property
    def storeys(self) -> tuple[FullStorey, ...]:
        return self.works.storeys

    @property
    def materials(self) -> Mapping[str, Material]:
        return self.works.materials

    def masonry(self, name: str) -> Masonry:
        material, treated = self.materials[name], self.works.treated.get(name)
        return treated_masonry(material, treated, self.rules) if treated else masonry(material, self.rules)

    @property
    def leading_state(self) -> str:
        return self.edition.action.leading

    @cached_property
    def action(self) -> Action:
        """At the states that the edition checks."""
        whole = site_action(self.building.site, self.edition)
        states = self.only_states or [state for state in whole.spectra if state not in self.rules.unchecked_states]
        return replace(whole, spectra={state: whole.spectra[state] for state in states})

    @property
    def required_states(self) -> tuple[str, ...]:
        return self.only_states or self.rules.required_states(self.existing, self.building.site.use_class)

    @property
    def has_site(self) -> bool:
        return "site" in self.building.model_fields_set

    @property
    def existing(self) -> bool:
        return self.building.status == "existing"

    @property
    def p_delta(self) -> bool:
        """Walls fail before it matters, but a storey that sways on columns can lose most of its strength to it."""
        chosen = self.building.analysis.p_delta
        return any(storey.columns for storey in self.storeys) if chosen is None else chosen

    @property
    def usual_confidence(self) -> float:
        """For steel, concrete and timber whose confidence factor is not given."""
        return self.rules.member_confidence_factor if self.existing else 1.0
