"""Masonry by Circolare 7/2019 C8.5.3.1 and C8.5.4. Strengths and moduli in MPa, weights in kN/m3."""

import math
from collections.abc import Iterator, Sequence
from statistics import fmean

from concio.codes.masonry import MODULI, STRENGTHS, Measurement, Sourced, Survey
from concio.codes.rules.masonry import MasonryRules
from concio.messages import Message, Problem, say

_Range = tuple[float, float]


def _row(fm: _Range, tau0: _Range, fv0: _Range | None, e: _Range, g: _Range, weight: float) -> dict[str, _Range]:
    return {"fm": fm, "tau0": tau0, **({"fv0": fv0} if fv0 else {}), "E": e, "G": g, "weight": (weight, weight)}


# Tab. C8.5.I. Soft stone weighs 13 to 16: the heavier is taken.
TABLE = {
    "rubble": _row((1.0, 2.0), (0.018, 0.032), None, (690, 1050), (230, 350), 19),
    "rough_cut_stone": _row((2.0, 2.0), (0.035, 0.051), None, (1020, 1440), (340, 480), 20),
    "split_stone": _row((2.6, 3.8), (0.056, 0.074), None, (1500, 1980), (500, 660), 21),
    "irregular_soft_stone": _row((1.4, 2.2), (0.028, 0.042), None, (900, 1260), (300, 420), 16),
    "regular_soft_stone": _row((2.0, 3.2), (0.04, 0.08), (0.10, 0.19), (1200, 1620), (400, 500), 16),
    "squared_stone": _row((5.8, 8.2), (0.09, 0.12), (0.18, 0.28), (2400, 3300), (800, 1100), 22),
    "solid_brick_lime": _row((2.6, 4.3), (0.05, 0.13), (0.13, 0.27), (1200, 1800), (400, 600), 18),
    "semisolid_brick_cement": _row((5.0, 8.0), (0.08, 0.17), (0.20, 0.36), (3500, 5600), (875, 1400), 15),
}

_AS_BUILT = ("good_mortar", "courses", "transverse_ties")
_STRENGTHENING = ("injection", "reinforced_plaster", "reinforced_repointing")

# Tab. C8.5.II, in the order of the two tuples above, then the overall cap. Brick's good mortar is fm^0.35.
_FACTORS: dict[str, tuple[float | None, ...]] = {
    "rubble": (1.5, 1.3, 1.5, 2.0, 2.5, 1.6, 3.5),
    "rough_cut_stone": (1.4, 1.2, 1.5, 1.7, 2.0, 1.5, 3.0),
    "split_stone": (1.3, 1.1, 1.3, 1.5, 1.5, 1.4, 2.4),
    "irregular_soft_stone": (1.5, 1.2, 1.3, 1.4, 1.7, 1.1, 2.0),
    "regular_soft_stone": (1.6, None, 1.2, 1.2, 1.5, 1.2, 1.8),
    "squared_stone": (1.2, None, 1.2, 1.2, 1.2, None, 1.4),
    "solid_brick_lime": (2.0**0.35, None, 1.3, 1.2, 1.5, 1.2, 1.8),
    "semisolid_brick_cement": (1.2, None, None, None, 1.3, None, 1.3),
}

# The notes to Tab. C8.5.I: the rows that each concerns, its factor on strengths and its factor on moduli.
_NOTES = {
    "poor_mortar": (tuple(TABLE)[:7], 0.7, 0.8),
    "thick_joints": (("solid_brick_lime",), 0.7, 0.8),
    "stone_wedges": (("rough_cut_stone",), 1.2, 1.0),
}
_EXCLUSIONS = (
    ("good_mortar", "poor_mortar"),
    ("reinforced_plaster", "transverse_ties"),
    ("reinforced_plaster", "reinforced_repointing"),
)
CORRECTIONS = (*_AS_BUILT, *_STRENGTHENING, *_NOTES)
CONFIDENCE_FACTORS = {"LC1": 1.35, "LC2": 1.20, "LC3": 1.00}  # C8.5.4

# Tab. C8.5.III: the weight kappa of the table against each kind of test.
KAPPA = {
    "direct_compression": {"E": 1.5, "fm": 1.0},
    "double_flat_jack": {"E": 1.5, "fm": 2.0},
    "flat_jack_from_modulus": {"fm": 3.0},
    "shear_compression": {"G": 1.5, "tau0": 1.0, "fv0": 1.0},
    "diagonal_compression": {"G": 1.5, "tau0": 1.0},
    "joint_shear": {"fv0": 2.0},
    "laboratory": {"fm": 2.0, "fv0": 2.0},
}

RULES = MasonryRules(
    rows=tuple(TABLE),
    corrections=CORRECTIONS,
    cohesive_rows=tuple(row for row, values in TABLE.items() if "fv0" in values),
    stepped_shear=True,
    bare_spandrels=True,
    range_of=lambda survey, parameter: TABLE[survey.row][parameter],
)


def tabulated_values(survey: Survey) -> dict[str, Sourced]:
    """Mean values for a row, its corrections and its knowledge level, C8.5.4.1."""
    values = {"weight": Sourced(TABLE[survey.row]["weight"][0], say("Tab. C8.5.I"))}
    for parameter, (low, high) in TABLE[survey.row].items():
        if parameter != "weight":
            values[parameter] = _value(survey, parameter, low, high)
    return values


def _value(survey: Survey, parameter: str, low: float, high: float) -> Sourced:
    factor = correction(survey, parameter)
    is_strength = parameter in STRENGTHS
    measured = [test for test in survey.measurements if test.parameter == parameter]
    if measured:
        count = sum(len(test.values) for test in measured)
        origin = say("Tab. C8.5.I updated by {count} tests, eq. C8.5.4.3", count=count)
        return Sourced(updated_mean(factor * (low + high) / 2, measured), corrected(origin, factor))
    # At LC3 a strength that was not tested is known no better than at LC2.
    level = "LC2" if survey.knowledge == "LC3" else survey.knowledge
    if is_strength and level == "LC1":
        mean, origin = low, say("Tab. C8.5.I, minimum")
    else:
        mean, origin = (low + high) / 2, say("Tab. C8.5.I, midpoint")
    return Sourced(mean * factor, corrected(origin, factor), CONFIDENCE_FACTORS[level] if is_strength else 1.0)


def corrected(origin: Message, factor: float) -> Message:
    return origin if factor == 1 else say("{origin}, corrected × {factor:.3g}", origin=origin, factor=factor)


def updated_mean(prior: float, measured: Sequence[Measurement]) -> float:
    """Eq. C8.5.4.3, (n X + kappa mu) / (n + kappa), divided through by kappa so that kinds of test can add up."""
    weights = [len(test.values) / KAPPA[test.method][test.parameter] for test in measured]
    return fmean([prior, *(fmean(test.values) for test in measured)], [1.0, *weights])


def correction(survey: Survey, parameter: str) -> float:
    """The product of Tab. C8.5.II, held under the row's cap, times the notes to Tab. C8.5.I."""
    *_, cap = _FACTORS[survey.row]
    chosen = {name: factor for name, factor in _factors(survey).items() if name in survey.corrections}
    as_built = sorted((name for name in _AS_BUILT if name in chosen), key=lambda name: -chosen[name])[:2]
    counted = [*as_built, *(name for name in _STRENGTHENING if name in chosen)]
    gain = math.prod(_effect(name, chosen[name], parameter) for name in counted)
    applied = (factors for name, (_, *factors) in _NOTES.items() if name in survey.corrections)
    notes = (on_moduli if parameter in MODULI else on_strengths for on_strengths, on_moduli in applied)
    return min(gain, cap or math.inf) * math.prod(notes)


def _factors(survey: Survey) -> dict[str, float]:
    columns = zip((*_AS_BUILT, *_STRENGTHENING), _FACTORS[survey.row], strict=False)
    factors = {name: factor for name, factor in columns if factor is not None}
    if survey.row == "solid_brick_lime" and survey.mortar_strength is not None:
        factors["good_mortar"] = survey.mortar_strength**0.35
    return factors


def _effect(name: str, factor: float, parameter: str) -> float:
    if parameter in MODULI:
        return {"courses": 1.0, "transverse_ties": 1.0, "reinforced_repointing": (1 + factor) / 2}.get(name, factor)
    return 1.0 if (name, parameter) == ("courses", "fv0") else factor


def survey_problems(survey: Survey) -> Iterator[Problem]:
    """What the Circolare does not allow. Paths start at the material."""
    if survey.row not in TABLE:
        yield Problem(
            say("Tab. C8.5.I has no row '{row}': it belongs to an older edition.", row=survey.row),
            say("Remove 'type' and give your own values, or use one of: {names}.", names=tuple(TABLE)),
            ("type",),
        )
        return
    allowed = (*_factors(survey), *(name for name, (rows, *_) in _NOTES.items() if survey.row in rows))
    for name in survey.corrections:
        if name not in allowed:
            yield Problem(
                say("The Circolare gives no factor '{name}' for {row}.", name=name, row=survey.row),
                say("Use one of: {names}.", names=allowed),
                ("corrections",),
            )
    for first, second in _EXCLUSIONS:
        if first in survey.corrections and second in survey.corrections:
            yield Problem(
                say("'{first}' and '{second}' exclude each other (C8.5.3.1).", first=first, second=second),
                say("Keep one of them."),
                ("corrections",),
            )
    if survey.row == "solid_brick_lime" and "good_mortar" in survey.corrections and (survey.mortar_strength or 0) <= 2:
        yield Problem(
            say("Good mortar in solid brick counts as fm^0.35, for a mortar stronger than 2 MPa (Tab. C8.5.II)."),
            say("Give mortar_strength in MPa, or leave good_mortar out."),
            ("corrections",),
        )
    if (survey.knowledge == "LC3") != bool(survey.measurements):
        yield Problem(
            say("Tests update the table at LC3 and only there (C8.5.4.1)."),
            say("Give both knowledge: LC3 and tests, or neither."),
            ("knowledge",),
        )
    for index, test in enumerate(survey.measurements):
        measurable = tuple(name for name in KAPPA[test.method] if name in TABLE[survey.row])
        if test.parameter not in measurable:
            yield Problem(
                say(
                    "The test {method} does not update {name} of this masonry.", method=test.method, name=test.parameter
                ),
                say("See Tab. C8.5.I and C8.5.III for what each test updates."),
                ("tests", index, "parameter"),
            )
        elif max(test.values) > 10 * TABLE[survey.row][test.parameter][1]:
            yield Problem(
                say("{value} is over ten times the table's value.", value=max(test.values)),
                say("Give it in {unit}.", unit="MPa"),
                ("tests", index, "values"),
            )
