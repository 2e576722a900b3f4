"""How OPCM 3431 §11.5.3 and annex 11.D use a table of masonries. Circolare 617/2009 uses its own the same way."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from statistics import fmean

from concio.codes.masonry import MODULI, Sourced, Survey
from concio.codes.ntc2018.materials import CONFIDENCE_FACTORS, KAPPA, corrected
from concio.codes.rules.masonry import MasonryRules
from concio.messages import Problem, say

_PARAMETERS = ("fm", "tau0", "E", "G")
_SOFT_STONES = ("irregular_soft_stone", "regular_soft_stone")  # one row here
_ON_STRENGTHS_ONLY = ("courses", "transverse_ties")
_TECHNIQUES = ("injection", "reinforced_plaster")
# §8.2.2.2: 2.2 MPa on the mean strength, but 1.5 on the characteristic one, which is 0.7 of it.
_MOST_SLIDING = 1.5 / 0.7


@dataclass(frozen=True)
class MasonryTable:
    """A row is the least and the most of fm, tau0, E and G in MPa, then the weight in kN/m3."""

    name: str
    rows: Mapping[str, tuple[float, ...]]
    factors_name: str
    corrections: tuple[str, ...]
    factors: Mapping[str, tuple[float | None, ...]]
    least_moduli: bool  # at LC1, in place of the midpoints

    def rules(self, fbk_horizontal: float | None) -> MasonryRules:
        rows = tuple(name for row in self.rows for name in (_SOFT_STONES if row == "soft_stone" else (row,)))
        cap = min(2.0 * (fbk_horizontal or math.inf), _MOST_SLIDING)
        return MasonryRules(
            rows,
            self.corrections,
            (),
            stepped_shear=False,
            bare_spandrels=False,
            range_of=self._range,
            sliding_cap=cap,
            existing_needs_lintel=True,  # §11.5.4.4
            strengthened_confidence=CONFIDENCE_FACTORS["LC1"],  # §11.5.9
        )

    def values(self, survey: Survey) -> dict[str, Sourced]:
        weight = Sourced(self.rows[_row(survey)][-1], say("{table}, mean", table=self.name))
        return {"weight": weight} | {parameter: self._value(survey, parameter) for parameter in _PARAMETERS}

    def _range(self, survey: Survey, parameter: str) -> tuple[float, ...]:
        start = 2 * _PARAMETERS.index(parameter)
        return self.rows[_row(survey)][start : start + 2]

    def _value(self, survey: Survey, parameter: str) -> Sourced:
        factor, is_strength = self._correction(survey, parameter), parameter not in MODULI
        low, high = (factor * bound for bound in self._range(survey, parameter))
        results = [value for test in survey.measurements if test.parameter == parameter for value in test.values]
        if results and (not is_strength or len(results) >= 3 or fmean(results) < low):
            return Sourced(fmean(results), say("mean of the tests ({count})", count=len(results)))
        mean, origin = (low + high) / 2, say("{table}, midpoint", table=self.name)
        if len(results) == 2 and fmean(results) > high:
            mean, origin = high, say("{table}, maximum", table=self.name)
        elif survey.knowledge == "LC1" and (is_strength or self.least_moduli):
            mean, origin = low, say("{table}, minimum", table=self.name)
        # At LC3 a strength that was not tested is known no better than at LC2.
        level = "LC2" if survey.knowledge == "LC3" and not results else survey.knowledge
        return Sourced(mean, corrected(origin, factor), CONFIDENCE_FACTORS[level] if is_strength else 1.0)

    def _allowed(self, survey: Survey) -> dict[str, float]:
        columns = zip(self.corrections, self.factors.get(_row(survey), ()), strict=False)
        return {name: factor for name, factor in columns if factor}

    def _correction(self, survey: Survey, parameter: str) -> float:
        """Injection starts from poor mortar. The text does not add two techniques up, so the better one counts."""
        chosen = {name: factor for name, factor in self._allowed(survey).items() if name in survey.corrections}
        if parameter == "tau0" and "thin_joints" in chosen:
            chosen["thin_joints"] = (1 + chosen["thin_joints"]) / 2
        injection, plaster = (chosen.pop(name, 1.0) for name in _TECHNIQUES)
        gain = max(injection, plaster * chosen.pop("good_mortar", 1.0))
        left_out = _ON_STRENGTHS_ONLY if parameter in MODULI else ()
        return gain * math.prod(factor for name, factor in chosen.items() if name not in left_out)

    def problems(self, survey: Survey) -> Iterator[Problem]:
        """Paths start at the material."""
        if _row(survey) not in self.rows:
            yield Problem(
                say("{table} has no row '{row}'.", table=self.name, row=survey.row),
                say("Remove 'type' and give your own values, or use one of: {names}.", names=self.rules(None).rows),
                ("type",),
            )
            return
        allowed = tuple(self._allowed(survey))
        for name in (name for name in survey.corrections if name not in allowed):
            yield Problem(
                say("{table} gives no factor '{name}' for {row}.", table=self.factors_name, name=name, row=survey.row),
                say("Use one of: {names}.", names=allowed)
                if allowed
                else say("Leave it out, or give your own values."),
                ("corrections",),
            )
        if {"reinforced_plaster", "transverse_ties"} <= set(survey.corrections):
            yield Problem(
                say(
                    "'reinforced_plaster' already does the work of 'transverse_ties' ({table}).",
                    table=self.factors_name,
                ),
                say("Keep one of them."),
                ("corrections",),
            )
        yield from self._test_problems(survey)

    def _test_problems(self, survey: Survey) -> Iterator[Problem]:
        if (survey.knowledge == "LC3") != bool(survey.measurements):
            what = say("Tests count at LC3, and only there.")
            yield Problem(what, say("Give both knowledge: LC3 and tests, or neither."), ("knowledge",))
        for index, (parameter, method, values) in enumerate(survey.measurements):
            if parameter not in _PARAMETERS or parameter not in KAPPA[method] or method == "flat_jack_from_modulus":
                yield Problem(
                    say("The test {method} does not update {name} of this masonry.", method=method, name=parameter),
                    say("{table} takes direct tests of fm, tau0, E and G.", table=self.name),
                    ("tests", index, "parameter"),
                )
            elif max(values) > 10 * self._range(survey, parameter)[1]:
                yield Problem(
                    say("{value} is over ten times the table's value.", value=max(values)),
                    say("Give it in {unit}.", unit="MPa"),
                    ("tests", index, "values"),
                )


def _row(survey: Survey) -> str:
    return "soft_stone" if survey.row in _SOFT_STONES else survey.row
