"""A material as it is described, and the values that follow."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from concio.building.fields import MAX_ITEMS, ConfidenceFactor, OneOf, Part, Positive, Stress, YieldStress
from concio.codes.edition import BuildingRules
from concio.codes.masonry import MODULI, STRENGTHS, Masonry, Measurement, Sourced, Survey
from concio.codes.sections import REQUIRED, MemberMaterial, member_material
from concio.codes.vocabulary import CONFIDENCE_FACTORS, CORRECTIONS, ROWS, TEST_METHODS
from concio.messages import Message, Problem, say

_Modulus = Annotated[float, Field(ge=10, le=1e9)]
_OF_THE_TABLE = ("corrections", "mortar_strength", "tests")
_OF_ANY_KIND = ("type", "knowledge", "confidence_factor", "E", "G", "weight")
_OF_CONCRETE = ("seismic_detailing", "smooth_bars")
_USUAL_MOST = {"fm": 12.0, "tau0": 0.3, "fv0": 0.8, "E": 12000.0, "G": 5000.0}  # MPa
_LIGHTEST = 5.0  # kN/m3


class MaterialTest(Part):
    parameter: Annotated[str, OneOf((*STRENGTHS, *MODULI))]
    method: Annotated[str, OneOf(TEST_METHODS)]
    values: Annotated[tuple[Positive, ...], Field(min_length=1, max_length=MAX_ITEMS)] = Field(
        description="One result a test, MPa."
    )


class Material(Part):
    type: Annotated[str, OneOf((*ROWS, *REQUIRED))] | None = Field(
        default=None,
        description="A row of the code's table, or concrete, steel or timber. Leave it out for your own masonry.",
    )
    knowledge: Annotated[str, OneOf(CONFIDENCE_FACTORS)] | None = None
    corrections: tuple[Annotated[str, OneOf(CORRECTIONS)], ...] = Field(
        default=(), description="The code's factors on the values of its table."
    )
    mortar_strength: Annotated[float, Field(gt=0, le=30)] | None = Field(
        default=None, description="MPa; for good_mortar in solid brick."
    )
    tests: tuple[MaterialTest, ...] = Field(default=(), description="Tests that update the table at LC3.")
    fm: Stress | None = Field(default=None, description="Mean compressive strength, MPa; of timber, in bending.")
    tau0: Stress | None = Field(default=None, description="Mean shear strength in diagonal cracking, MPa.")
    fv0: Annotated[float, Field(ge=0, le=1000)] | None = Field(
        default=None, description="Mean cohesion of the bed joints, MPa. Without it there is no sliding check."
    )
    E: _Modulus | None = Field(default=None, description="Uncracked Young's modulus, MPa.")
    G: _Modulus | None = Field(default=None, description="Uncracked shear modulus, MPa.")
    weight: Annotated[float, Field(ge=0, le=100)] | None = Field(default=None, description="kN/m3")
    confidence_factor: ConfidenceFactor | None = None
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
    fc: Annotated[float, Field(ge=1, le=120)] | None = Field(
        default=None, description="Concrete and timber: mean compressive strength, MPa."
    )
    fy: YieldStress | None = Field(default=None, description="Steel, or the bars of concrete: mean yield stress, MPa.")
    fv: Annotated[float, Field(ge=0.1, le=15)] | None = Field(
        default=None, description="Timber: mean shear strength, MPa."
    )
    seismic_detailing: bool = Field(default=False, description="Concrete: closed, close stirrups and good anchorage.")
    smooth_bars: bool = Field(default=False, description="Concrete: the bars have no ribs.")

    @property
    def is_masonry(self) -> bool:
        return self.type not in REQUIRED


def survey_of(material: Material) -> Survey:
    tests = [Measurement(test.parameter, test.method, test.values) for test in material.tests]
    return Survey(material.type or "", material.knowledge or "", material.corrections, material.mortar_strength, tests)


def material_problems(material: Material, rules: BuildingRules) -> Iterator[Problem]:
    """Paths start at the material."""
    yield from _foreign_keys(material)
    if not material.is_masonry:
        yield from _member_problems(material)
        return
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
            yield from rules.survey_problems(survey_of(material))
    else:
        yield from _own_values_problems(material)
    has_cohesion = bool(material.fv0) or material.type in rules.masonry.cohesive_rows
    if material.diagonal_cracking == "stepped" and not rules.masonry.stepped_shear:
        what = say("This edition has no criterion for stepped cracking.")
        yield Problem(what, say("Leave diagonal_cracking out."), ("diagonal_cracking",))
    elif material.diagonal_cracking == "stepped" and not (has_cohesion and (material.fb or material.fbt)):
        yield Problem(
            say("Stepped cracking (eq. C8.7.1.17) needs a regular masonry with fv0, and the units' strength."),
            say("Give fb, or leave diagonal_cracking out."),
            ("diagonal_cracking",),
        )


def material_keys(kind: str) -> list[str]:
    """Those that concrete, steel or timber takes; or a masonry of the `table`, or one with its `own` values."""
    if kind in REQUIRED:
        own = (*_OF_ANY_KIND, *REQUIRED[kind], *(_OF_CONCRETE if kind == "concrete" else ()))
        return [key for key in Material.model_fields if key in own]
    foreign = (*STRENGTHS, *MODULI, "confidence_factor") if kind == "table" else _OF_THE_TABLE
    return [key for key in Material.model_fields if key not in (*foreign, "fc", "fy", "fv", *_OF_CONCRETE)]


def _foreign_keys(material: Material) -> Iterator[Problem]:
    kinds = ("table", "own") if material.is_masonry else (material.type or "",)
    for key in sorted(material.model_fields_set.difference(*map(material_keys, kinds))):
        yield Problem(say("It does not apply to this type of material."), say("Remove it, or change 'type'."), (key,))


def _member_problems(material: Material) -> Iterator[Problem]:
    if missing := tuple(key for key in REQUIRED[material.type or ""] if getattr(material, key) is None):
        yield Problem(say("This material has no {keys}.", keys=missing), say("Give the mean values, in MPa."))
    yield from _confidence_problems(material)


def _confidence_problems(material: Material) -> Iterator[Problem]:
    if material.knowledge and material.confidence_factor not in (None, CONFIDENCE_FACTORS[material.knowledge]):
        what = say("The confidence factor is not that of {level}.", level=material.knowledge)
        yield Problem(what, say("Keep one of them."), ("confidence_factor",))


def _own_values_problems(material: Material) -> Iterator[Problem]:
    needed = ["fm", *(["tau0"] if not material.fv0 else []), "E", "G", "weight"]
    needed += ["confidence_factor"] if material.knowledge is None else []
    if missing := tuple(key for key in needed if getattr(material, key) is None):
        yield Problem(
            say("A material without a type needs its own {keys}.", keys=missing),
            say("Add them, or name a row of the table, as in {{type: rubble, knowledge: LC1}}."),
        )
    yield from _confidence_problems(material)
    for key in _OF_THE_TABLE:
        if getattr(material, key):
            yield Problem(say("It applies only to a row of the table."), say("Add 'type', or remove it."), (key,))


def material_doubts(name: str, material: Material) -> Iterator[Message]:
    for key, most in _USUAL_MOST.items() if material.is_masonry else ():
        if (getattr(material, key) or 0) > most:
            yield say(
                "Material {name}: {key} = {value} MPa is high for masonry. Check that it is not in kg/cm2 or N/cm2.",
                name=name,
                key=key,
                value=getattr(material, key),
            )

    if 0 < (material.weight or 0) < _LIGHTEST and material.type != "timber":
        yield say("Material {name}: the weight is very low. Check that it is in kN/m3, not t/m3.", name=name)
    if material.E and material.G and material.G > material.E:
        yield say("Material {name}: G is greater than E. Check that they are not swapped.", name=name)


def section_material(material: Material, usual_confidence: float) -> MemberMaterial:
    """The values of a concrete, steel or timber without problems."""
    given = {key: getattr(material, key) for key in ("fc", "fy", "fm", "fv", "E", "G", "weight")}
    known = CONFIDENCE_FACTORS[material.knowledge] if material.knowledge else usual_confidence
    given["confidence_factor"] = material.confidence_factor or known
    return member_material(material.type or "", {key: value for key, value in given.items() if value is not None})


def masonry(material: Material, rules: BuildingRules) -> Masonry:
    """The values of a material without problems."""
    given = say("given by the user")
    values = rules.tabulated_values(survey_of(material)) if material.type else {}
    factor = material.confidence_factor or CONFIDENCE_FACTORS[material.knowledge or "LC1"]
    for key in (*STRENGTHS, *MODULI, "weight", "fh", "fb", "fbt"):
        if (value := getattr(material, key)) is not None:
            values[key] = Sourced(value, given, 1.0 if key in (*MODULI, "weight") else factor)
    fm = values["fm"]
    values.setdefault("fh", Sourced(fm.mean / 2, say("half of fm, assumed"), fm.confidence_factor))
    if rules.masonry.sliding_cap and "fv0" in values:
        values["fv_lim"] = Sourced(rules.masonry.sliding_cap, say("the code's limit in sliding"), factor)
    if material.fb is not None and (rules.masonry.stepped_shear or rules.masonry.bare_spandrels):
        values.setdefault("fbt", Sourced(material.fb / 10, say("a tenth of fb, C8.7.1.3.1.1"), factor))
    return Masonry(values, material.interlocking, material.diagonal_cracking == "stepped", material.hollow_blocks)
