"""A pushover's capacity curve, and the same against the spectrum."""

from collections.abc import Iterable, Sequence

from concio.assessment.pushovers import Pushover
from concio.codes.spectra import Spectrum
from concio.codes.units import GRAVITY
from concio.messages import say
from concio.report.figures.charts import Series, chart
from concio.report.figures.drawing import ACCENT, FAINT, GREEN, INK, RED, Drawing, Point

CAPACITY_AXES = say("Control displacement (mm)"), say("Base shear (kN)")
_MARKS = ((3, 0.0), (4, 0.5), (16, 0.0), (4, 0.0))


def _in_mm(points: Iterable[Point]) -> list[Point]:
    return [(1000 * displacement, shear) for displacement, shear in points]


def curve_points(pushover: Pushover) -> list[Point]:
    return _in_mm(zip(pushover.curve.displacement.tolist(), pushover.curve.base_shear.tolist(), strict=True))


def capacity_chart(pushovers: Sequence[Pushover], worst: Pushover | None, state: str) -> Drawing:
    return chart(capacity_series(pushovers, worst, state), *CAPACITY_AXES)


def capacity_series(pushovers: Sequence[Pushover], worst: Pushover | None, state: str) -> list[Series]:
    """All the curves of one axis; for the worst, its bilinear, its capacity at each state and one state's demand."""
    series = []
    for converged, name, colour in ((True, say("Other pushovers"), FAINT), (False, say("Not converged"), RED)):
        group = [p for p in pushovers if p.converged == converged and p is not worst]
        series += [
            Series(curve_points(p), None if k else name, colour, 0.8, not converged) for k, p in enumerate(group)
        ]
    if worst:
        series.append(Series(curve_points(worst), say("Pushover {number}", number=worst.number), INK, 2.0))
        oscillator, top = worst.oscillator, max(p.curve.peak for p in pushovers)
        if oscillator and (demand := worst.checks[state].demand) is not None:
            strength, elastic = oscillator.gamma * oscillator.fy_star, oscillator.yield_displacement
            corners = [(0.0, 0.0), (elastic, strength), (oscillator.ultimate, strength)]
            series.append(Series(_in_mm(corners), say("Bilinear"), ACCENT, dashed=True))
            for (one, check), mark in zip(worst.checks.items(), _MARKS, strict=False):
                point = check.capacity, strength * min(check.capacity / elastic, 1.0)
                series.append(Series(_in_mm([point]), say("Capacity, {state}", state=one), GREEN, mark=mark))
            series.append(
                Series(_in_mm([(demand, 0), (demand, top)]), say("Demand, {state}", state=state), RED, 1, True)
            )
    return series


def spectral_chart(pushover: Pushover, spectrum: Spectrum, state: str) -> Drawing | None:
    """The equivalent oscillator in the plane of acceleration and displacement."""
    oscillator, check = pushover.oscillator, pushover.checks[state]
    if oscillator is None or check.demand is None:
        return None
    gamma, strength = oscillator.gamma, oscillator.fy_star / oscillator.m_star / GRAVITY
    elastic, ultimate = oscillator.yield_displacement / gamma, oscillator.ultimate / gamma
    own = spectrum.displacement(oscillator.t_star), spectrum.elastic(oscillator.t_star)
    reach, periods = 1.6 * max(check.demand / gamma, ultimate), [step / 200 for step in range(801)]
    ordinates = ((spectrum.displacement(period), spectrum.elastic(period)) for period in periods)

    def on_bilinear(displacement: float) -> list[Point]:
        return _in_mm([(displacement / gamma, strength * min(displacement / gamma / elastic, 1.0))])

    series = [
        Series(_in_mm(one for one in ordinates if one[0] <= reach), say("Elastic spectrum, {state}", state=state)),
        Series(_in_mm([(0, 0), own]), say("T* = {period:.3f} s", period=oscillator.t_star), FAINT, 1.0, True),
        Series(_in_mm([(0, 0), (elastic, strength), (ultimate, strength)]), say("Bilinear"), ACCENT, 2.4),
        Series(on_bilinear(check.capacity), say("Capacity, {state}", state=state), GREEN, mark=_MARKS[2]),
        Series(on_bilinear(check.demand), say("Demand, {state}", state=state), RED, dashed=True, mark=_MARKS[3]),
    ]
    return chart(series, say("Displacement of the oscillator, d / Γ (mm)"), say("Acceleration (g)"), 1.03)
