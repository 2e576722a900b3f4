"""A validated building, with its edition and its interventions in place."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

from concio.building.given import Given
from concio.building.material import Material, masonry
from concio.building.model import Building, FrameBuilding, contents, validated, worked
from concio.building.site import site_action
from concio.building.source import Source
from concio.building.storeys import FullStorey
from concio.building.works.interventions import Intervention
from concio.building.works.laying import Works
from concio.building.works.treatments import treated_masonry
from concio.codes.action import Action
from concio.codes.edition import BuildingRules, Edition
from concio.codes.editions import EDITIONS
from concio.codes.masonry import Masonry
from concio.messages import Problem, say


@dataclass(frozen=True)
class Subject:
    """A building that has just been validated, with what every analysis needs to know of it."""

    building: Building
    source: Source
    edition: Edition
    rules: BuildingRules
    works: Works
    only_states: tuple[str, ...] | None = None  # a search needs no others
    indices_only: bool = False  # a mechanism that cannot govern need not be listed
    sampled: Mapping[str, Masonry] = field(default_factory=dict)  # in the place of the code's values

    @classmethod
    def of(cls, building: Building, code: str | None = None, zone: int | None = None) -> Self:
        """`code` and `zone` replace those of the building."""
        if not isinstance(building, Building):
            raise TypeError("A Building is expected: get one from concio.load(path) or Building.from_dict(data).")
        # Pydantic's own ways to make or copy a model skip the consistency checks.
        if building._source.checked != contents(building):
            building = validated(building.to_dict(), replace(building._source, digests=()), code, zone)
        elif code is not None or zone is not None:
            building = validated(building.to_dict(), building._source, code, zone)
        edition = EDITIONS[building.code]
        assert edition.buildings is not None
        return cls(building, building._source, edition, *worked(building))

    def with_works(self, interventions: Sequence[Intervention]) -> Self:
        """With these in place of its own. They must be known to fit."""
        building = self.building.model_copy(update={"interventions": tuple(interventions)})
        rules, works = worked(building)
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
        if name in self.sampled:
            return self.sampled[name]
        material, treated = self.materials[name], self.works.treated.get(name)
        return treated_masonry(material, treated, self.rules) if treated else masonry(material, self.rules)

    @property
    def leading_state(self) -> str:
        return self.edition.action.leading

    @cached_property
    def action(self) -> Action:
        """At the states that the edition checks."""
        if not self.has_site:
            remedy = say("Add one, as in: site: {{lat: 42.35, lon: 13.40, soil: B}}")
            raise self.source.error([Problem(say("The site is missing."), remedy, ("site",))])
        whole = site_action(self.building.site, self.edition)
        states = self.only_states or [state for state in whole.spectra if state not in self.rules.unchecked_states]
        return replace(whole, spectra={state: whole.spectra[state] for state in states})

    @property
    def required_states(self) -> tuple[str, ...]:
        return self.only_states or self.rules.required_states(self.existing, self.building.site.use_class)

    @property
    def given(self) -> Given | None:
        return self.building.frame if isinstance(self.building, FrameBuilding) else None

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
