"""A masonry as it is described, and the values that follow."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from concio.building.fields import MAX_ITEMS, OneOf, Part, Positive, Stress
from concio.codes.edition import BuildingRules
from concio.codes.masonry import MODULI, STRENGTHS, Masonry, Measurement, Sourced, Survey
from concio.codes.ntc2018.materials import CONFIDENCE_FACTORS, CORRECTIONS, KAPPA, TABLE
from concio.messages import Message, Problem, say

_Modulus = Annotated[float, Field(ge=10, le=1e9)]
_OF_THE_TABLE = ("corrections", "mortar_strength", "tests")
_USUAL_MOST = {"fm": 12.0, "tau0": 0.3, "fv0": 0.8, "E": 12000.0, "G": 5000.0}  # MPa
_LIGHTEST = 5.0  # kN/m3


class MaterialTest(Part):
    parameter: Annotated[str, OneOf((*STRENGTHS, *MODULI))]
    method: Annotated[str, OneOf(KAPPA)]
    values: Annotated[tuple[Positive, ...], Field(min_length=1, max_length=MAX_ITEMS)] = Field(
        description="One result a test, MPa."
    )


class Material(Part):
    type: Annotated[str, OneOf(TABLE)] | None = Field(
        default=None, description="A row of Tab. C8.5.I. Leave it out to give your own values."
    )
    knowledge: Annotated[str, OneOf(CONFIDENCE_FACTORS)] | None = None
    corrections: tuple[Annotated[str, OneOf(CORRECTIONS)], ...] = Field(
        default=(), description="Factors of Tab. C8.5.II and of the notes to Tab. C8.5.I."
    )
    mortar_strength: Annotated[float, Field(gt=0, le=30)] | None = Field(
        default=None, description="MPa; for good_mortar in solid brick."
    )
    tests: tuple[MaterialTest, ...] = Field(default=(), description="Tests that update the table at LC3.")
    fm: Stress | None = Field(default=None, description="Mean compressive strength, MPa.")
    tau0: Stress | None = Field(default=None, description="Mean shear strength in diagonal cracking, MPa.")
    fv0: Annotated[float, Field(ge=0, le=1000)] | None = Field(
        default=None, description="Mean cohesion of the bed joints, MPa. Without it there is no sliding check."
    )
    E: _Modulus | None = Field(default=None, description="Uncracked Young's modulus, MPa.")
    G: _Modulus | None = Field(default=None, description="Uncracked shear modulus, MPa.")
    weight: Annotated[float, Field(ge=0, le=100)] | None = Field(default=None, description="kN/m3")
    confidence_factor: Annotated[float, Field(ge=1, le=3)] | None = None
    fh: Stress | None = Field(
        default=None, description="Mean horizontal compressive strength, MPa. By default half of fm."
    )
    fb: Stress | None = Field(default=None, description="Compressive strength of the units, MPa. It caps sliding.")
    fbt: Stress | None = Field(
        default=None, description="Tensile strength of the units, MPa. By default a tenth of fb."
    )
    interlocking: Annotated[float, Field(ge=0.1, le=10)] = Field(
        default=1.0, description="Height of a unit over its overlap."
    )
    diagonal_cracking: Annotated[str, OneOf(("irregular", "stepped"))] = Field(
        default="irregular",
        description="irregular is eq. C8.7.1.16; stepped is eq. C8.7.1.17, for regular masonry with fv0 and fb.",
    )
    hollow_blocks: bool = Field(default=False, description="Modern hollow blocks, whose shear drift limit is 0.4%.")


def _survey(material: Material) -> Survey:
    tests = [Measurement(test.parameter, test.method, test.values) for test in material.tests]
    return Survey(material.type or "", material.knowledge or "", material.corrections, material.mortar_strength, tests)


def material_problems(material: Material, rules: BuildingRules) -> Iterator[Problem]:
    """Paths start at the material."""
    if material.type is not None:
        for key in (*STRENGTHS, *MODULI, "confidence_factor"):
            if getattr(material, key) is not None:
                yield Problem(
                    say("A material with a type takes this value from the table."),
                    say("Remove '{key}', or remove 'type' and give all your own values.", key=key),
                    (key,),
                )
        if material.knowledge is None:
            yield Problem(
                say("It is missing."), say("Use one of: {names}.", names=("LC1", "LC2", "LC3")), ("knowledge",)
            )
        else:
            yield from rules.survey_problems(_survey(material))
    else:
        yield from _own_values_problems(material)
    has_cohesion = bool(material.fv0) or "fv0" in TABLE.get(material.type or "", ())
    if material.diagonal_cracking == "stepped" and not (has_cohesion and (material.fb or material.fbt)):
        yield Problem(
            say("Stepped cracking (eq. C8.7.1.17) needs a regular masonry with fv0, and the units' strength."),
            say("Give fb, or leave diagonal_cracking out."),
            ("diagonal_cracking",),
        )


def _own_values_problems(material: Material) -> Iterator[Problem]:
    needed = ["fm", *(["tau0"] if not material.fv0 else []), "E", "G", "weight"]
    needed += ["confidence_factor"] if material.knowledge is None else []
    if missing := tuple(key for key in needed if getattr(material, key) is None):
        yield Problem(
            say("A material without a type needs its own {keys}.", keys=missing),
            say("Add them, or name a row of the table, as in {{type: rubble, knowledge: LC1}}."),
        )
    if material.knowledge and material.confidence_factor not in (None, CONFIDENCE_FACTORS[material.knowledge]):
        what = say("The confidence factor is not that of {level}.", level=material.knowledge)
        yield Problem(what, say("Keep one of them."), ("confidence_factor",))
    for key in _OF_THE_TABLE:
        if getattr(material, key):
            yield Problem(say("It applies only to a row of the table."), say("Add 'type', or remove it."), (key,))


def material_doubts(name: str, material: Material) -> Iterator[Message]:
    for key, most in _USUAL_MOST.items():
        if (getattr(material, key) or 0) > most:
            yield say(
                "Material {name}: {key} = {value} MPa is high for masonry. Check that it is not in kg/cm2 or N/cm2.",
                name=name,
                key=key,
                value=getattr(material, key),
            )

    if 0 < (material.weight or 0) < _LIGHTEST:
        yield say("Material {name}: the weight is very low. Check that it is in kN/m3, not t/m3.", name=name)
    if material.E and material.G and material.G > material.E:
        yield say("Material {name}: G is greater than E. Check that they are not swapped.", name=name)


def masonry(material: Material, rules: BuildingRules) -> Masonry:
    """The values of a material without problems."""
    given = say("given by the user")
    values = rules.tabulated_values(_survey(material)) if material.type else {}
    factor = material.confidence_factor or CONFIDENCE_FACTORS[material.knowledge or "LC1"]
    for key in (*STRENGTHS, *MODULI, "weight", "fh", "fb", "fbt"):
        if (value := getattr(material, key)) is not None:
            values[key] = Sourced(value, given, 1.0 if key in (*MODULI, "weight") else factor)
    fm = values["fm"]
    values.setdefault("fh", Sourced(fm.mean / 2, say("half of fm, assumed"), fm.confidence_factor))
    if material.fb is not None:
        values.setdefault("fbt", Sourced(material.fb / 10, say("a tenth of fb, C8.7.1.3.1.1"), factor))
    return Masonry(values, material.interlocking, material.diagonal_cracking == "stepped", material.hollow_blocks)
