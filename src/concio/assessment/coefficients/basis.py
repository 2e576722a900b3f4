"""What these parts share: the rules, the coefficients, and the way to an index."""

from collections.abc import Iterator, Sequence

from concio.assessment.outcome import Finding
from concio.assessment.study import Study
from concio.codes.coefficients import CoefficientSpectrum
from concio.codes.rules.coefficients import CoefficientRules
from concio.codes.safety_index import SafetyIndex
from concio.codes.verification import Quantity, Verification
from concio.messages import Message, joined, say

PRODUCT = "C*R*epsilon*beta*I"


def basis(study: Study) -> tuple[CoefficientRules, CoefficientSpectrum]:
    rules, spectrum = study.subject.rules.coefficients, study.action.spectra[study.subject.leading_state]
    assert rules is not None and isinstance(spectrum, CoefficientSpectrum)
    return rules, spectrum


def coefficient_values(spectrum: CoefficientSpectrum) -> dict[str, Quantity]:
    """The symbols of `PRODUCT`."""
    return {symbol: Quantity(value) for symbol, value in spectrum.coefficients.items()}


def low_coefficients(study: Study) -> Iterator[Message]:
    rules, spectrum = basis(study)
    if spectrum.beta < rules.structure_factor:
        yield say(
            "Ultimate strengths are to be set against β = {least}, and 'beta' is lower. Remove it.",
            least=rules.structure_factor,
        )
    if spectrum.importance < spectrum.least_importance:
        yield say("'importance' is under the {value} of this use class.", value=spectrum.least_importance)


def least_ratio(study: Study, checks: Sequence[Verification], phrase: Message) -> dict[str, Finding]:
    """Of checks whose demand is proportional to the earthquake, and not zero."""
    if not checks:
        return {}
    ratios = [round(float(check.capacity.value / check.demand.value), 9) for check in checks]  # twins keep their order
    position = ratios.index(least := min(ratios))
    cause = joined([phrase, checks[position].place], ", ")
    return {study.subject.leading_state: Finding(SafetyIndex(least, least), cause, position)}
