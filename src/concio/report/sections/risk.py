"""The risk class and the Civil Protection's figures, in words and tables."""

from collections.abc import Iterator, Mapping

from concio.assessment.results import Results
from concio.assessment.risk import Classified
from concio.assessment.workings import loss_working
from concio.codes.risk import CLAUSE, LOSSES, is_v_class, pam_class
from concio.messages import Message, Text, joined, say
from concio.report.document import Block, Figure, Heading, Paragraph, Table, index_number, number
from concio.report.figures.charts import Series, chart
from concio.report.figures.drawing import ACCENT, INK
from concio.report.sections.tables import capacity_period
from concio.report.sections.verifications import worked_steps
from concio.report.words import PART_NAMES


def is_v_number(is_v: float) -> Text:
    """Rounded down, as an index is."""
    return number(int(is_v * 10 + 1e-9) / 10, 1)


def class_name(found: Classified | None) -> Text:
    if not (found and (name := found.risk.risk_class)):
        return "-"
    return name if found.complete or name == "G" else say("{name} at best", name=name)


def risk_words(found: Classified) -> Message:
    if (pam := found.risk.pam) is None:
        return say("No risk class: it needs the action at SLD too.")
    return say(
        "Risk class {name} (DM 58/2017): PAM {pam:.2f}%, IS-V {is_v}%.",
        name=class_name(found),
        pam=pam,
        is_v=is_v_number(found.risk.is_v),
    )


def loss_figure(named: Mapping[Message, Classified]) -> list[Block]:
    curves = [(name, found.risk.yearly) for name, found in named.items() if found.risk.yearly]
    series = [
        Series([*((100 * at, LOSSES[state]) for state, at in yearly.items()), (0, 100)], name, colour, 2.0, dashed)
        for (name, yearly), (colour, dashed) in zip(curves, ((INK, False), (ACCENT, True)), strict=False)
    ]
    if not series:
        return []
    drawing = chart(series, say("Yearly frequency of exceedance (%)"), say("Loss (% of rebuilding)"))
    return [Figure(drawing, say("The loss curve. PAM is the area under it."))]


def risk_section(results: Results) -> Iterator[Block]:
    if (found := results.risk) is None or (pam := found.risk.pam) is None:
        return
    method = say(
        "The class is the worse of PAM's, {pam}, and IS-V's, {is_v} ({clause}). Its return periods are conventional: "
        "the demand's times the index to the power of 1/{slope}, and at least 10 years. They are not those that the "
        "hazard curve gives in the other tables.",
        pam=pam_class(pam),
        is_v=is_v_class(found.risk.is_v),
        clause=CLAUSE,
        slope=found.risk.slope,
    )
    partial = say("It needs the whole of the global analysis and the local mechanisms: do not declare this one.")
    yield Paragraph(joined([risk_words(found), *([] if found.complete else [partial]), method]))
    yield from loss_blocks(results)
    yield from loss_figure({say("This building"): found})


def loss_blocks(results: Results) -> Iterator[Block]:
    assert results.risk
    rows: list[list[Text]] = [
        [
            state,
            index_number(results.zeta_e.get(state)),
            number(1 / at, 0),
            number(at, 3, 100),
            number(LOSSES[state], 0),
        ]
        for state, at in results.risk.risk.yearly.items()
    ]
    headings = [
        say("State"),
        say("Index"),
        say("Conventional TR (years)"),
        say("Frequency (% a year)"),
        say("Loss (%)"),
    ]
    yield Table(headings, rows)
    yield worked_steps(loss_working(results.risk.risk))


def sheet_section(results: Results) -> Iterator[Block]:
    if not (sheet := results.sheet):
        return
    yield Heading(say("Figures for the Civil Protection's level 1-2 sheet"))
    parts = list(dict.fromkeys(name for row in sheet.values() for name in row.by_part))
    rows: list[list[Text]] = [
        [
            state,
            *(number(row.by_part.get(name), 3, row.demand) for name in parts),
            number(row.capacity, 3),
            number(row.demand, 3),
            capacity_period(row.safety),
            number(row.demand_period, 0),
            index_number(row.safety.value),
            index_number(row.period_indicator),
        ]
        for state, row in sheet.items()
    ]
    headings: list[Text] = [
        say("State"),
        *(joined([PART_NAMES[name], "(g)"]) for name in parts),
        "PGA C (g)",
        "PGA D (g)",
    ]
    yield Table([*headings, say("TR C (years)"), say("TR D (years)"), "α PGA", "α TR"], rows)
    yield Paragraph(
        say(
            "C is the capacity and D the demand. Accelerations are ag S, and return periods come from the site's "
            "hazard curve. The risk indicators are PGA C / PGA D and (TR C / TR D) to the power of 0.41. The "
            "sheet's layout and that exponent were not verified against its text."
        )
    )
