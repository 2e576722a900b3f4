"""Checks as a table, and one check worked out."""

from collections.abc import Mapping, Sequence

from concio.codes.verification import Quantity, Side, Verification, Working
from concio.messages import Message, Text, figure, joined, say
from concio.report.document import Block, Paragraph, Table, Verdict, Worked
from concio.report.formulas import formula_words, precise, symbol

STARRED = {"T": "T_star", "q": "q_star", "m": "m_star", "q_max": "q_star_max"}  # in the check of a capacity curve
# The symbols of the JSON that are English words.
_NAMES = {
    "drift": "delta",
    "limit": "delta_lim",
    "A_recess": "A_r",
    "A_rigid": "A_d",
    "A_walls": "A_m",
    "N_walls": "N_m",
    "K_below": "K_inf",
    "L_below": "L_inf",
    "W_below": "W_inf",
    "L_lowest": "L0",
    "r_least": "r_min",
}


def result_word(passed: bool) -> Message:
    return say("passed") if passed else say("FAILED")


def _digits(check: Verification, least: int) -> int:
    """Enough for a check that fails never to print with equal sides."""
    sides = check.demand.value, check.capacity.value
    apart = (n for n in range(least, 12) if check.passed or len({str(figure(side, n)) for side in sides}) == 2)
    return next(apart, least)


def checks_table(checks: Sequence[Verification], most: int | None = None) -> list[Block]:
    """In the order given; with `most`, the worst of them only, and a note of how many there are."""
    shown = checks if most is None or len(checks) <= most else sorted(checks, key=lambda one: -one.usage)[:most]
    blocks = _compact(all_checks_table(shown)) if shown else []
    if len(shown) < len(checks):
        words = say(
            "The worst of {count} checks. Those that fail: {failed}. The full tables (tables.xlsx) have them all.",
            count=len(checks),
            failed=sum(not check.passed for check in checks),
        )
        blocks.append(Paragraph(words))
    return blocks


def _compact(table: Table) -> list[Block]:
    """A name and a clause that all rows share are said once, which leaves room for the places."""
    if len(shared := {(row[0], row[2]) for row in table.rows}) > 1:
        return [table]
    (title, clause), (headings, *rows) = shared.pop(), ([row[1], *row[3:]] for row in (table.headings, *table.rows))
    return [Paragraph(joined([title, f"({clause}):"]), leads=True), Table(headings, rows, (0, 3, 4))]


def all_checks_table(checks: Sequence[Verification]) -> Table:
    rows: list[list[Text]] = [
        [
            check.title,
            check.place,
            check.clause,
            *(figure(side.value, _digits(check, 4)) for side in (check.demand, check.capacity)),
            check.unit,
            result_word(check.passed),
        ]
        for check in checks
    ]
    headings = [say("Check"), say("Where"), say("Clause"), say("Demand"), say("Capacity"), say("Unit"), say("Result")]
    return Table(headings, rows, (0, 1, 2, 5, 6))


def worked(check: Verification, names: Mapping[str, str] = _NAMES) -> Worked:
    digits = _digits(check, 4)
    demand, capacity = (
        _equation(side, check.unit, check.values, names, digits) for side in (check.demand, check.capacity)
    )
    lines = [say("Demand: {equation}", equation=demand), say("Capacity: {equation}", equation=capacity)]
    sides = (precise(side.value, check.unit, digits) for side in (check.demand, check.capacity))
    words = joined([joined(list(sides), " ≤ " if check.passed else " > "), result_word(check.passed)], ": ")
    result = Verdict(words, "pass" if check.passed else "fail")
    return Worked(joined([check.heading, f"({check.clause})"]), [*_given(check.values, names), *lines], result)


def worked_steps(working: Working, names: Mapping[str, str] = _NAMES) -> Worked:
    known, lines = dict(working.values), _given(working.values, names)
    for name, side, unit in working.steps:
        lines.append(joined([symbol(names.get(name, name)), _equation(side, unit, known, names, 4)], " = "))
        known[name] = Quantity(side.value, unit)
    return Worked(joined([working.title, f"({working.clause})"]), lines)


def _given(values: Mapping[str, Quantity], names: Mapping[str, str]) -> list[Text]:
    given = [
        joined([symbol(names.get(name, name)), precise(*quantity)], "\u00a0=\u00a0")
        for name, quantity in values.items()
    ]
    return [joined(given, "; ")] if given else []


def _equation(side: Side, unit: str, values: Mapping[str, Quantity], names: Mapping[str, str], digits: int) -> Message:
    """In symbols, in numbers, and its result; less whichever would only repeat the next."""
    in_symbols = formula_words(side.formula, names)
    in_numbers = formula_words(side.formula, {name: float(quantity.value) for name, quantity in values.items()})
    forms = [in_symbols] if str(in_symbols) != str(in_numbers) else []
    forms += [] if side.formula in values or side.formula.replace(".", "").isdigit() else [in_numbers]
    return joined([*forms, precise(side.value, unit, digits)], " = ")
