"""Tables that the summaries and the report share."""

from collections.abc import Mapping, Sequence

from concio.assessment.checks import Check
from concio.assessment.site import action_dict
from concio.codes.action import Action
from concio.codes.coefficients import CoefficientSpectrum
from concio.codes.hazard import RETURN_PERIODS
from concio.codes.safety_index import SafetyIndex
from concio.mesh.frame import Frame
from concio.messages import Message, Text, joined, say
from concio.report.document import Block, Paragraph, Table, index_number, number
from concio.report.sections.verifications import result_word


def action_blocks(action: Action, clause: str) -> list[Block]:
    source = Paragraph(say("Seismic action ({clause}) from: {origin}.", clause=clause, origin=action.origin))
    if isinstance(spectrum := next(iter(action.spectra.values())), CoefficientSpectrum):
        figures = [number(value, 2) for value in spectrum.coefficients.values()]
        table = Table(["C", "R", "ε", "β", "I", "C R ε β I (g)"], [[*figures, number(spectrum.pga, 4)]], ())
        return [source, table]
    columns: list[tuple[Text, str, int]] = [
        (say("TR (years)"), "return_period", 0),
        ("ag (g)", "ag", 4),
        ("F0", "f0", 3),
        ("Tc* (s)", "tc_star", 3),
        ("S", "s", 3),
        ("ag S (g)", "pga", 4),
        ("TB (s)", "tb", 3),
        ("TC (s)", "tc", 3),
        ("TD (s)", "td", 3),
    ]
    rows = [[state, *(number(row[key], n) for _, key, n in columns)] for state, row in action_dict(action).items()]
    return [source, Table([say("State"), *(heading for heading, _, _ in columns)], rows)]


def capacity_period(index: SafetyIndex) -> Text:
    if index.outside_table:
        return f"< {RETURN_PERIODS[0]:.0f}" if index.outside_table == "below" else f"> {RETURN_PERIODS[-1]:.0f}"
    return number(index.return_period, 0)


def state_result(passed: bool, decides: bool) -> Message:
    return result_word(passed) if decides else Message("({outcome})", (("outcome", result_word(passed)),))


def index_notes(indices: Mapping[str, SafetyIndex], required: Sequence[str], clause: str) -> list[Message]:
    notes = [say("Index: the ag S withstood over the ag S required ({clause}); 1 or more passes.", clause=clause)]
    if set(indices) - set(required):
        notes.append(say("States in brackets do not decide the verdict."))
    if any(index.outside_table for index in indices.values()):
        notes.append(say("Outside 30 to 2475 years the last spectrum is scaled."))
    return notes


def check_blocks(checks: Mapping[str, Check], required: Sequence[str], clause: str) -> list[Block]:
    headings = [
        say("State"),
        say("Index"),
        say("Fixed shape"),
        say("TR (years)"),
        say("Capacity (mm)"),
        say("Demand (mm)"),
    ]
    rows = []
    for state, check in checks.items():
        rows.append(
            [
                state,
                index_number(check.index.value),
                index_number(check.index.fixed_shape),
                capacity_period(check.index),
                number(check.capacity, 1, 1000),
                number(check.demand, 1, 1000),
                number(check.q_star, 2),
                state_result(check.passed, state in required),
            ]
        )
    notes = index_notes({state: check.index for state, check in checks.items()}, required, clause)
    notes += [
        say("At {state} q* is over its limit of {limit}.", state=state, limit=check.q_limit)
        for state, check in checks.items()
        if (check.q_star or 0) > check.q_limit
    ]
    return [Table([*headings, "q*", say("Result")], rows, (0, 7)), Paragraph(joined(notes))]


def model_words(frame: Frame) -> Message:
    return say(
        "{kind}: {piers} piers, {spandrels} spandrels, {dofs} degrees of freedom; seismic weight {weight:.0f} kN.",
        kind=say("Planar frame") if frame.planar else say("3D frame"),
        **frame.summary(),
    )
