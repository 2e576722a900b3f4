"""The report of an assessment, section by section."""

from collections.abc import Iterator

from concio._version import __version__
from concio.assessment.cases import PATTERN_NAMES
from concio.assessment.pushover_set import worst
from concio.assessment.pushovers import Pushover
from concio.assessment.results import Results
from concio.mesh.layout import Plane
from concio.messages import Text, say
from concio.report.document import Block, Figure, Heading, Paragraph, Table, bullets, index_number, number
from concio.report.figures.charts import capacity_chart, spectra_chart
from concio.report.figures.elevations import drawn_planes, elevation, legend
from concio.report.figures.plans import plan
from concio.report.sections.conventions import conventions
from concio.report.sections.inputs import floors_table, materials_table, members_table
from concio.report.sections.parts import part_blocks
from concio.report.sections.risk import risk_section, sheet_section
from concio.report.sections.summaries import combinations_table
from concio.report.sections.tables import action_blocks, capacity_period, model_words
from concio.report.sections.verdict import pushover_checks, verdict_blocks
from concio.report.sections.works import works_section
from concio.report.words import STOP_NAMES


def assessment_report(results: Results) -> Iterator[Block]:
    frame, subject = results.frame, results.frame.subject
    site = subject.building.site
    yield Paragraph(
        say(
            "Seismic assessment under {code}. {status}, use class {use_class}, nominal life {life} years. Computed by "
            "concio {version}.",
            code=subject.edition.title,
            status=say("Existing building") if subject.existing else say("New building"),
            use_class=site.use_class,
            life=site.nominal_life,
            version=__version__,
        )
    )
    yield from verdict_blocks(results)
    yield from bullets(say("Warnings"), results.warnings)

    yield from works_section(subject)
    yield Heading(say("Site"))
    if site.lat is not None:
        yield Paragraph(
            say(
                "Latitude {lat:.5f}, longitude {lon:.5f} ({datum}).",
                lat=site.lat,
                lon=site.lon,
                datum=site.datum.upper(),
            )
        )
    if site.spectra is None and site.soil:
        yield Paragraph(say("Soil {soil}, topography {topography}.", soil=site.soil, topography=site.topography))
    yield from action_blocks(results.action, subject.edition.action.clause)
    elastic = say("Horizontal elastic spectra at 5% damping.")
    yield Figure(spectra_chart(results.action), say("The design spectrum.") if subject.rules.coefficients else elastic)

    yield Heading(say("Materials and loads"))
    yield materials_table(frame)
    yield from floors_table(frame)
    yield from members_table(frame)
    yield combinations_table(frame)

    yield Heading(say("Model"))
    yield from _model(results)
    if results.pushovers:
        yield Heading(say("Pushovers"))
        yield from _pushovers(results)
    for part in results.parts.values():
        yield from part_blocks(part)
    yield from risk_section(results)
    yield from sheet_section(results)
    yield Heading(say("Walls: frame and damage"))
    yield Figure(legend(), say("A member yields at its strength, and fails at its drift limit. Levels are in metres."))
    for plane in drawn_planes(frame):
        yield _wall(results, plane)


def _model(results: Results) -> Iterator[Block]:
    frame = results.frame
    yield Paragraph(model_words(frame))
    yield Paragraph(say("Sum of the reactions under gravity: {reaction:.0f} kN.", reaction=results.own_weight.reaction))
    for index, storey in enumerate(frame.subject.storeys):
        caption = say(
            "Storey {name}, {height:.2f} m high. Rigid floors are blue, flexible ones sand, those that only weigh "
            "grey; the arrow is the span. Beams are dashed.",
            name=storey.name,
            height=storey.height,
        )
        yield Figure(plan(frame, index), caption)
    rows = [
        [str(count), number(mode.period, 3), number(mode.mass_x, 1, 100), number(mode.mass_y, 1, 100)]
        for count, mode in enumerate(results.modes, start=1)
    ]
    yield Table([say("Mode"), say("Period (s)"), say("Mass along x (%)"), say("Mass along y (%)")], rows)
    yield from bullets(say("Modelling conventions"), conventions(frame))
    yield from bullets(say("Adjustments to the survey"), frame.snaps)


def _pushovers(results: Results) -> Iterator[Block]:
    state, governing = results.governing_state, worst(results.pushovers, results.governing_state)
    yield Paragraph(
        say(
            "Checks at {state} ({clause}). No step is out of balance by more than {share:.3%} of its peak shear.",
            state=state,
            clause=results.frame.subject.edition.curve.clause,
            share=max(pushover.max_residual for pushover in results.pushovers),
        )
    )
    yield from pushover_checks(results) if results.only is None else ()
    headings: list[Text] = ["#", say("Push"), say("Pattern"), "e (m)", say("Peak (kN)"), "T* (s)", say("Capacity (mm)")]
    headings += [say("Demand (mm)"), "q*", say("TR (years)"), say("Index"), say("Ends by")]
    rows = [_pushover_row(pushover, state) for pushover in results.pushovers]
    yield Table(headings, rows, (1, 2, 11), governing.number - 1 if governing else None)
    for axis in dict.fromkeys(pushover.case.axis for pushover in results.pushovers):
        along = tuple(pushover for pushover in results.pushovers if pushover.case.axis == axis)
        caption = say("Capacity curves along {axis}.", axis=axis)
        yield Figure(capacity_chart(along, worst(along, state), state), caption)


def _pushover_row(pushover: Pushover, state: str) -> list[Text]:
    case, check, oscillator = pushover.case, pushover.checks.get(state), pushover.oscillator
    figures: list[Text] = ["-"] * 5
    if check:
        figures = [number(check.capacity, 1, 1000), number(check.demand, 1, 1000), number(check.q_star, 2)]
        figures += [capacity_period(check.index), index_number(check.index.value)]
    return [
        str(pushover.number),
        case.direction,
        PATTERN_NAMES[case.pattern],
        number(case.eccentricity, 2),
        number(pushover.curve.peak, 0),
        number(oscillator.t_star if oscillator else None, 3),
        *figures,
        STOP_NAMES[pushover.stop],
    ]


def _wall(results: Results, plane: Plane) -> Figure:
    frame = results.frame
    runs = [carrier for carrier in frame.loads if carrier.plane is plane]
    (xa, ya), (xb, yb) = plane.point(min(run.x0 for run in runs)), plane.point(max(run.x1 for run in runs))
    names = tuple(dict.fromkeys(member.name for member in frame.members if member.plane is plane))
    xa, ya, xb, yb = (round(value, 2) + 0.0 for value in (xa, ya, xb, yb))
    wall = say("{names}, from ({xa:.2f}; {ya:.2f}) to ({xb:.2f}; {yb:.2f})", names=names, xa=xa, ya=ya, xb=xb, yb=yb)
    along = tuple(p for p in results.pushovers if abs(p.case.unit @ plane.direction) > 0.7)
    if pushover := worst(along, results.governing_state):
        caption = say("{wall}: at the end of {case}, the worst along it.", wall=wall, case=pushover.words)
        return Figure(elevation(frame, plane, pushover.damage), caption)
    return Figure(elevation(frame, plane, results.own_weight.damage), say("{wall}: under gravity alone.", wall=wall))
