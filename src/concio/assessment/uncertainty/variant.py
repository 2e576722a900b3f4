"""The building with one sample of its inputs, and what its assessment gives."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from concio.assessment.local import Local
from concio.assessment.results import Results
from concio.assessment.run import assess_parts
from concio.building.floors import Balcony, Floor, Membrane
from concio.building.model import Building
from concio.building.storeys import FullStorey
from concio.building.subject import Subject
from concio.building.walls import TopLoad
from concio.codes.diaphragms import PRESETS
from concio.codes.edition import BuildingRules
from concio.codes.loads import CATEGORIES
from concio.codes.masonry import Masonry, PierRules, SpandrelRules
from concio.mesh.build import build_frame
from concio.messages import InputError

Values = Mapping[str, Any]
_Loaded = TypeVar("_Loaded", Floor, Balcony, TopLoad)
_Limited = TypeVar("_Limited", PierRules, SpandrelRules)
_CONVENTIONS = ("cracked_stiffness", "pier_height", "flange_effect", "spandrel_interlocking")


class Sample(NamedTuple):
    indices: Mapping[str, float | None]
    settled: bool  # every analysis converged
    part: str | None = None  # that governs the leading state
    place: tuple[str, str] | None = None  # the storey and the wall that give way first


def varied(subject: Subject, values: Values) -> Subject:
    conventions = {key: values[key] for key in _CONVENTIONS} | {
        "cracked_stiffness": min(values["cracked_stiffness"], 1.0)
    }
    works = replace(subject.works, storeys=tuple(_storey(storey, values) for storey in subject.storeys))
    sampled = {name: _masonry(subject, name, values) for name, one in subject.materials.items() if one.is_masonry}
    subject = subject.with_options(**conventions)
    own = subject.building.mechanisms
    own = own.model_copy(
        update={"chains": tuple(one.model_copy(update={"confidence_factor": 1.0}) for one in own.chains)}
    )
    return replace(
        subject,
        building=subject.building.model_copy(update={"mechanisms": own}),
        works=works,
        rules=_rules(subject.rules, values),
        sampled=sampled,
    )


def _masonry(subject: Subject, name: str, values: Values) -> Masonry:
    """A treatment keeps its gain. No confidence factor is left."""
    base = subject.works.treated[name].base if name in subject.works.treated else name
    own, surveyed = subject.masonry(name), subject.masonry(base).values
    factors = {key: values[f"{base}.{key}"] / one.mean for key, one in surveyed.items() if f"{base}.{key}" in values}
    factors |= {"fh": factors.get("fm", 1.0), "weight": values["masonry_weight"]}
    return replace(
        own,
        values={
            key: one._replace(mean=one.mean * factors.get(key, 1.0), confidence_factor=1.0)
            for key, one in own.values.items()
        },
    )


def _rules(rules: BuildingRules, values: Values) -> BuildingRules:
    def limited(one: _Limited) -> _Limited:
        return replace(
            one,
            shear_drift=one.shear_drift * values["shear_drift"],
            flexure_drift=one.flexure_drift * values["flexure_drift"],
        )

    def pier(*arguments: Any) -> PierRules:
        one = limited(rules.pier(*arguments))
        return replace(
            one,
            flexure_drift_unloaded=one.flexure_drift_unloaded and one.flexure_drift_unloaded * values["flexure_drift"],
        )

    kinematics = replace(rules.kinematics, confidence_without_strength=1.0)
    return replace(rules, pier=pier, spandrel=lambda *more: limited(rules.spandrel(*more)), kinematics=kinematics)


def _storey(storey: FullStorey, values: Values) -> FullStorey:
    walls = (
        one.model_copy(update={"top_load": _loaded(one.top_load, values)}) if one.top_load else one
        for one in storey.walls
    )
    floors = (_stiffened(_loaded(one, values), values.get("floor_stiffness", 1.0)) for one in storey.floors)
    return replace(
        storey,
        walls=tuple(walls),
        floors=tuple(floors),
        balconies=tuple(_loaded(one, values) for one in storey.balconies),
    )


def _loaded(part: _Loaded, values: Values) -> _Loaded:
    imposed = (CATEGORIES[part.category].imposed or 0.0) if part.q is None else part.q
    permanent = {key: getattr(part, key) * values["permanent_load"] for key in ("g1", "g2")}
    return part.model_copy(update=permanent | {"q": imposed * values["imposed_load"]})


def _stiffened(floor: Floor, factor: float) -> Floor:
    if (one := floor.diaphragm if isinstance(floor.diaphragm, Membrane) else PRESETS.get(floor.diaphragm)) is None:
        return floor
    membrane = Membrane.model_construct(thickness=one.thickness, E1=one.E1, E2=one.E2, G=factor * one.G)
    return floor.model_copy(update={"diaphragm": membrane})


def assess_samples(data: Mapping[str, Any], parts: tuple[str, ...], batch: list[Values]) -> list[Sample]:
    """From plain data, so that another process can do it."""
    subject, found = replace(Subject.of(Building.from_dict(data)), indices_only=True), []
    for values in batch:
        try:
            results = assess_parts(build_frame(varied(subject, values)), parts, None, 1, lambda *_: None)
        except InputError:  # such as a building that buckles with these values
            found.append(Sample(dict.fromkeys(subject.action.spectra), False))
        else:
            found.append(Sample(results.zeta_e, results.converged, *_weakest(results)))
    return found


def _weakest(results: Results) -> tuple[str | None, tuple[str, str] | None]:
    failures, least = results.own_weight.failures, results.least(results.frame.subject.leading_state)
    if least and not failures:
        part, position = results.parts[least.part], least.finding.position or 0
        if isinstance(part, Local):
            return least.part, (part.mechanisms[position].storeys[0], part.mechanisms[position].mechanism.wall)
        failures = results.pushovers[position].failures if least.part == "pushover" else ()
    name = "gravity" if results.own_weight.failures else least and least.part
    return name, (failures[0].storey, failures[0].wall) if failures else None
