"""One record, and a set of them against the code's spectrum."""

from collections.abc import Iterator, Sequence

import numpy as np

from concio.assessment.records.matching import Match
from concio.assessment.records.measures import PERIODS, Described, accelerations, integral
from concio.codes.units import GRAVITY
from concio.messages import Text, say
from concio.report.document import Block, Figure, Paragraph, Table, Verdict, number
from concio.report.figures.charts import SPECTRA_AXES, Series, chart, points, spectra_series
from concio.report.figures.drawing import ACCENT, FAINT, GREEN, INK, RED
from concio.report.figures.traces import COLOURS, time_chart
from concio.report.sections.verifications import checks_table

_ROWS = 16
_SHOWN = (0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0)


def record_summary(one: Described) -> list[Block]:
    record, found = one.record, one.measures
    headline = say(
        "{name}: {count:d} samples, {step} s apart, over {duration:.2f} s.",
        name=record.name,
        count=len(record.values),
        step=record.step,
        duration=found.duration,
    )
    rows: list[list[Text]] = [
        [say("Peak ground acceleration"), number(found.pga, 4), "g"],
        [say("Peak ground velocity"), number(found.pgv, 3), "m/s"],
        [say("Peak ground displacement"), number(found.pgd, 3), "m"],
        [say("Arias intensity"), number(found.arias, 3), "m/s"],
        [say("Housner intensity, 0.1 to 2.5 s at 5%"), number(found.housner, 3), "m"],
        [say("Significant duration, 5 to 95%"), number(found.significant_duration, 2), "s"],
    ]
    shown = [
        place for place, period in enumerate(one.periods.tolist()) if len(one.periods) <= _ROWS or period in _SHOWN
    ]
    note = say(
        "Spectra at {damping}% damping. Sa is the pseudo-acceleration; Cy is the strength over the weight that gives "
        "a ductility μ.",
        damping=one.damping,
    )
    return [
        Paragraph(headline),
        Table([say("Measure"), say("Value"), say("Unit")], rows, (0, 2)),
        Paragraph(note),
        spectrum_table(one, shown or range(_ROWS)),
    ]


def spectrum_table(one: Described, places: Sequence[int]) -> Table:
    headings: list[Text] = [
        "T (s)",
        "Sd (mm)",
        "Sa (g)",
        *(say("Cy, μ = {ductility}", ductility=more.ductility) for more in one.inelastic),
    ]
    rows = [
        [
            number(one.periods[k], 3),
            number(one.sd[k], 2, 1000),
            number(one.sa[k], 4),
            *(number(more.strength[k], 4) for more in one.inelastic),
        ]
        for k in places
    ]
    return Table(headings, rows, ())


def record_figures(one: Described) -> Iterator[Block]:
    record, name = one.record, say("Record")
    times, velocity = record.times, integral(record.values, record.step)
    yield Figure(
        time_chart(times, {name: record.values / GRAVITY}, say("Acceleration (g)")), say("The ground's acceleration.")
    )
    yield Figure(
        time_chart(times, {name: velocity}, say("Velocity (m/s)")),
        say("Its integral, with no correction of the baseline."),
    )
    periods = np.concatenate([[0.0], PERIODS[PERIODS <= 3]])
    series = [
        *(spectra_series(one.action) if one.action else []),
        Series(points(periods, accelerations(record, periods)), name, ACCENT, 2.0),
    ]
    yield Figure(
        chart(series, *SPECTRA_AXES), say("The elastic spectrum at 5% damping, with the site's if one was given.")
    )
    if one.inelastic and len(one.periods) > 1:
        order = np.argsort(one.periods).tolist()
        series = [Series(points(one.periods[order], one.sa[order]), say("Elastic"))]
        for more, colour in zip(one.inelastic, COLOURS[1:], strict=False):
            found = [(float(one.periods[k]), strength) for k in order if (strength := more.strength[k]) is not None]
            series += [Series(found, say("μ = {ductility}", ductility=more.ductility), colour)] if found else []
        yield Figure(
            chart(series, SPECTRA_AXES[0], "Cy"),
            say("Constant-ductility spectra of elastic-perfectly plastic oscillators."),
        )


def match_verdict(match: Match) -> Verdict:
    values = {"state": match.target.state, "clause": match.target.rules.clause}
    if match.compatible:
        return Verdict(say("The records MATCH the spectrum at {state} ({clause}).", **values), "pass")
    return Verdict(say("The records DO NOT match the spectrum at {state} ({clause}).", **values), "fail")


def set_table(match: Match) -> Table:
    rows: list[list[Text]] = [
        [
            number(place, 0),
            *(one.name if one else "-" for one in (group.x, group.y)),
            number(group.scale, 3),
            number(float(ratios.mean()), 2),
        ]
        for place, (group, ratios) in enumerate(zip(match.groups, match.ratios, strict=True), start=1)
    ]
    return Table([say("No."), "x", "y", say("Scale"), say("Mean ratio")], rows, (1, 2))


def match_blocks(match: Match) -> Iterator[Block]:
    periods = match.target.periods
    yield Paragraph(
        say(
            "From {shortest:.2f} to {longest:.2f} s the mean 5% spectrum of the horizontal records is between "
            "{least:.0%} and {most:.0%} of the code's. It is nowhere too low from a common factor of {factor:.3f}.",
            shortest=periods[0],
            longest=periods[-1],
            least=match.mean.min(),
            most=match.mean.max(),
            factor=match.least_scale,
        )
    )
    yield from checks_table(match.checks)
    yield set_table(match)


def match_figure(match: Match) -> Figure:
    target, (least, most) = match.target, match.target.bounds
    periods = np.concatenate([[0.0], np.geomspace(0.03, max(3.0, target.periods[-1]), 150)])
    each = [abs(group.scale) * accelerations(one, periods) for group in match.groups for one in group.horizontal]
    code = target.at(target.periods)
    series = [
        Series(points(periods, one), None if k else say("Records"), FAINT, 0.5) for k, one in enumerate(each[:40])
    ]
    series.append(Series(points(periods, target.at(periods)), say("Code, {state}", state=target.state), INK, 2.0))
    series.append(Series(points(target.periods, least * code), say("Lower limit"), RED, 1.2, True))
    series += (
        [Series(points(target.periods, most * code), say("Upper limit"), GREEN, 1.2, True)]
        if np.isfinite(most).all()
        else []
    )
    series.append(Series(points(periods, np.mean(each, axis=0)), say("Mean"), ACCENT, 2.0))
    return Figure(chart(series, *SPECTRA_AXES), say("The spectra of the scaled records, and their mean."))
