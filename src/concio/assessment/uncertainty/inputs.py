"""The uncertain inputs of a building, each with its distribution, and how they are correlated."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np
from scipy.special import ndtr

from concio.building.material import Material, masonry, survey_of
from concio.building.subject import Subject
from concio.building.uncertainty import UncertainInput
from concio.codes.masonry import MODULI, STRENGTHS
from concio.codes.vocabulary import KAPPA
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.messages import FieldPath, Message, Problem, say, suggestion

# The code gives none of these figures. Each is the dispersion of a factor whose median is 1.
_FACTORS = {
    "shear_drift": (say("Drift limit in shear"), 0.35),
    "flexure_drift": (say("Drift limit in flexure"), 0.35),
    "floor_stiffness": (say("Shear stiffness of flexible floors"), 0.5),
    "masonry_weight": (say("Weight of the masonry"), 0.05),
    "permanent_load": (say("Permanent loads"), 0.1),
    "imposed_load": (say("Imposed loads"), 0.3),
}
_PARAMETERS = {
    "fm": say("compressive strength"),
    "tau0": say("strength in diagonal cracking"),
    "fv0": say("cohesion of the joints"),
    "E": say("Young's modulus"),
    "G": say("shear modulus"),
}
_CHOICES: dict[str, tuple[Message, tuple[Any, ...]]] = {
    "pier_height": (say("Rule for the piers' height"), ("mean_opening", "dolce")),
    "flange_effect": (say("Bond between walls that meet"), (True, False)),
    "spandrel_interlocking": (say("Interlocking of the spandrels"), (True, False)),
}
_OWN_DISPERSIONS = (1.0, 1.2, 1.35), (0.1, 0.18, 0.25)  # of the user's own values, by their confidence factor
_WITHIN_MATERIAL, _BETWEEN_MODULI, _BETWEEN_DRIFTS = 0.5, 0.9, 0.5
_CRACKED = 0.4, 0.8


@dataclass(frozen=True)
class Input:
    """Uniform between two `parameters`; lognormal, with a median and a dispersion; or one of some choices."""

    name: str
    title: Message
    distribution: str
    parameters: tuple[Any, ...]
    unit: str = ""
    material: str | None = None
    usual: float | None = None  # its median, where the file has changed it

    @property
    def varies(self) -> bool:
        return bool(self.parameters[1] > 0 if self.distribution == "lognormal" else len(set(self.parameters)) > 1)

    def at(self, score: float) -> Any:
        """Its value at a standard normal score."""
        if self.distribution == "lognormal":
            return self.parameters[0] * math.exp(self.parameters[1] * score)
        if self.distribution == "uniform":
            return self.parameters[0] + (self.parameters[1] - self.parameters[0]) * float(ndtr(score))
        return self.parameters[-1 if score > 0 else 0]

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "distribution": self.distribution,
            "parameters": list(self.parameters),
            "unit": self.unit,
        }


def _of_material(subject: Subject, name: str, material: Material) -> Iterator[Input]:
    """Around the true mean, which no confidence factor lowers: the scatter is what that factor stands for."""
    as_known = material.model_copy(update={"knowledge": "LC2"}) if material.type and not material.tests else material
    for key, value in masonry(as_known, subject.rules).values.items():
        if key not in (*STRENGTHS, *MODULI) or not value.mean:
            continue
        title = say("{name}: {parameter}, {symbol}", name=name, parameter=_PARAMETERS[key], symbol=key)
        if material.type:
            least, most = subject.rules.masonry.range_of(survey_of(material), key)
            # Each test counts for 1 / kappa of the table (Circolare eq. C8.5.4.3), and narrows its range so.
            tested = sum(
                len(one.values) / KAPPA[one.method].get(key, 1.0) for one in material.tests if one.parameter == key
            )
            half = value.mean * (most - least) / (most + least) / math.sqrt(1 + tested)
            yield Input(f"{name}.{key}", title, "uniform", (value.mean - half, value.mean + half), "MPa", name)
        else:
            factor = masonry(material, subject.rules).values["fm"].confidence_factor
            yield Input(
                f"{name}.{key}",
                title,
                "lognormal",
                (value.mean, float(np.interp(factor, *_OWN_DISPERSIONS))),
                "MPa",
                name,
            )


def _usual_inputs(frame: Frame) -> Iterator[Input]:
    """A convention that the file states is taken as known."""
    subject, options = frame.subject, frame.subject.building.analysis
    for name in (name for name in frame.masonries if name not in subject.works.treated):
        yield from _of_material(subject, name, subject.materials[name])
    has_membranes = any(deck.membrane and not deck.floor.vault for decks in frame.decks for deck in decks)
    for name, (title, dispersion) in _FACTORS.items():
        if name != "floor_stiffness" or has_membranes:
            yield Input(name, title, "lognormal", (1.0, dispersion))
    stated = options.model_fields_set
    cracked = (options.cracked_stiffness,) * 2 if "cracked_stiffness" in stated else _CRACKED
    yield Input("cracked_stiffness", say("Cracked over uncracked stiffness"), "uniform", cracked)
    for name, (title, choices) in _CHOICES.items():
        yield Input(name, title, "choice", (getattr(options, name),) if name in stated else choices)


def _changed(usual: Input, stated: UncertainInput, path: FieldPath, problems: list[Problem]) -> Input:
    if (stated.uniform or stated.lognormal) and (
        usual.distribution == "choice" or (stated.uniform and stated.lognormal)
    ):
        problems.append(Problem(say("It takes one distribution, and a choice takes none."), say("Remove it."), path))
    elif stated.uniform and stated.uniform.least > stated.uniform.most:
        problems.append(Problem(say("Its least is over its most."), say("Correct it."), (*path, "uniform")))
    elif stated.uniform or stated.lognormal:
        kind = "uniform" if stated.uniform else "lognormal"
        return replace(
            usual, usual=usual.at(0.0), distribution=kind, parameters=tuple(dict(getattr(stated, kind)).values())
        )
    return replace(
        usual, distribution="choice" if usual.distribution == "choice" else "uniform", parameters=(usual.at(0.0),) * 2
    )


def uncertain_inputs(frame: Frame) -> tuple[list[Input], Array]:
    """With the correlations of their normal scores. Raises `InputError`."""
    subject, problems = frame.subject, list[Problem]()
    options, inputs = subject.building.uncertainty, {one.name: one for one in _usual_inputs(frame)}
    spelt = {name.lower(): name for name in inputs} | {name: name for name in inputs}

    def known(typed: str, *path: str | int) -> str | None:
        if (name := spelt.get(typed) or spelt.get(typed.lower())) is None:
            problems.append(
                Problem(
                    say("'{value}' is not a known value.", value=typed),
                    suggestion(typed, inputs),
                    ("uncertainty", *path),
                )
            )
        return name

    for place, stated in enumerate(options.inputs):
        if name := known(stated.name, "inputs", place, "name"):
            inputs[name] = _changed(inputs[name], stated, ("uncertainty", "inputs", place), problems)
    listed, names, matrix = list(inputs.values()), list(inputs), np.eye(len(inputs))
    for (i, one), (j, other) in combinations(enumerate(listed), 2):
        matrix[i, j] = matrix[j, i] = _usual_correlation(one, other)
    for place, pair in enumerate(options.correlations):
        first, second = (known(getattr(pair, key), "correlations", place, key) for key in ("first", "second"))
        if first and second and first != second:
            matrix[names.index(first), names.index(second)] = matrix[names.index(second), names.index(first)] = (
                pair.correlation
            )
    varying = [one.varies for one in listed]
    if not any(varying):
        problems.append(Problem(say("No input is left to vary."), say("Correct it."), ("uncertainty", "inputs")))
    elif np.linalg.eigvalsh(matrix[varying][:, varying])[0] < 1e-6:
        remedy = say("Two inputs that both follow a third must follow each other: state those correlations too.")
        problems.append(
            Problem(
                say("The correlations contradict each other, or the usual ones."),
                remedy,
                ("uncertainty", "correlations"),
            )
        )
    if problems:
        raise subject.source.error(problems)
    return listed, matrix


def _usual_correlation(one: Input, other: Input) -> float:
    if one.material and one.material == other.material:
        return (
            _BETWEEN_MODULI
            if {each.name.rpartition(".")[2] for each in (one, other)} == set(MODULI)
            else _WITHIN_MATERIAL
        )
    return _BETWEEN_DRIFTS if {one.name, other.name} == {"shear_drift", "flexure_drift"} else 0.0
