"""The sections of the report for a unit in an aggregate."""

from collections.abc import Iterator, Sequence

from concio.assessment.aggregates.por import Por
from concio.assessment.aggregates.storeys import StoreyPush, Storeys, worst_push
from concio.assessment.aggregates.unit import case_words
from concio.assessment.aggregates.walls import Wall, Walls
from concio.assessment.checks import Check
from concio.assessment.outcome import Outcome
from concio.assessment.pushover_set import worst
from concio.codes import por
from concio.codes.verification import Verification
from concio.messages import Message, Text, say
from concio.report.document import Block, Figure, Heading, Paragraph, Table, bullets, index_number, number
from concio.report.figures.charts import Series, chart
from concio.report.figures.curves import capacity_chart
from concio.report.figures.drawing import ACCENT, FAINT, INK
from concio.report.sections.verifications import STARRED, worked
from concio.report.words import STOP_NAMES

_NO_PUSH = {
    "gives_way": say("gives way under its loads"),
    "unsupported": say("cannot be analysed alone"),
    "no_mass": say("has no mass"),
}


def _check_headings() -> list[Text]:
    return [say("Peak (kN)"), say("Capacity (mm)"), say("Demand (mm)"), "q*", say("Index")]


def _check_cells(peak: float, check: Check) -> list[Text]:
    lengths = [number(length, 1, 1000) for length in (check.capacity, check.demand)]
    return [number(peak, 0), *lengths, number(check.q_star, 2), index_number(check.index.value)]


def _opening(title: Text, found: Outcome) -> Iterator[Block]:
    yield Heading(title)
    yield from bullets(say("Why this method cannot give a pass here"), found.obstacles)


def _worked(checks: Sequence[Verification]) -> list[Block]:
    """The leading state's come first: its displacement, then its force."""
    return [worked(check, STARRED) for check in checks[:2]]


def storeys_blocks(found: Storeys) -> Iterator[Block]:
    yield from _opening(say("Analysis storey by storey"), found)
    if not found.pushes:
        return
    yield Paragraph(
        say(
            "Each storey is pushed alone, with constant axial forces, and checked as the building in which only it "
            "yields ({clause}). Piers are fixed at the top only as far as the spandrels can hold them. Factor on the "
            "action: {factor:.2f}. The table has the worst push along each axis at {state}: the peak is the storey's "
            "shear, the displacements are those of the building's top.",
            clause=found.clause,
            factor=found.action_factor,
            state=found.leading_state,
        )
    )
    groups: dict[tuple[str, str], list[StoreyPush]] = {}
    for one in found.pushes:
        groups.setdefault((one.storey, one.case.axis), []).append(one)
    governing, rows, marked = worst_push(found.pushes, found.leading_state), list[list[Text]](), None
    for group in groups.values():
        least = worst_push(group, found.leading_state)
        for one in (one for one in group if one is least or one.checks is None):
            marked = len(rows) if one is governing else marked
            lost: list[Text] = [*"----", STOP_NAMES["not_converged"]]
            cells = _check_cells(one.curve.peak, one.checks[found.leading_state]) if one.checks else lost
            rows.append([one.storey, case_words(one.case), say("included") if one.torsion else say("left out"), *cells])
    yield Table([say("Storey"), say("Push"), say("Torsion"), *_check_headings()], rows, (0, 1, 2), marked)
    if governing:
        yield from _worked([check for check in found.verifications if check.storey == governing.storey])
        yield _storey_figure([one for one in found.pushes if one.storey == governing.storey], governing)


def _storey_figure(pushes: Sequence[StoreyPush], governing: StoreyPush) -> Figure:
    def points(one: StoreyPush) -> list[tuple[float, float]]:
        return list(zip((1000 * one.curve.displacement).tolist(), one.curve.base_shear.tolist(), strict=True))

    axes = list(dict.fromkeys(one.case.axis for one in pushes))[:2]
    series = [
        Series(points(one), None if k else axis, colour, 0.8)
        for axis, colour in zip(axes, (FAINT, ACCENT), strict=False)
        for k, one in enumerate(one for one in pushes if one.case.axis == axis)
    ]
    series.append(Series(points(governing), say("The worst"), INK, 2.0))
    drawing = chart(series, say("Storey drift (mm)"), say("Storey shear (kN)"))
    return Figure(drawing, say("The curves of storey {name}.", name=governing.storey))


def walls_blocks(found: Walls) -> Iterator[Block]:
    yield from _opening(say("Analysis wall by wall"), found)
    yield Paragraph(
        say(
            "Each wall is pushed alone in its plane, under its own vertical loads and its tributary mass ({clause}). "
            "Factor on the action: {factor:.2f}. The table has each wall's worst pushover at {state}.",
            clause=found.clause,
            factor=found.action_factor,
            state=found.leading_state,
        )
    )
    finding = found.findings.get(found.leading_state)
    position = finding.position if finding else None
    headings = [say("Wall"), say("Push"), say("Mass (t)"), *_check_headings()]
    yield Table(headings, [_wall_row(wall, found.leading_state) for wall in found.walls], (0, 1), position)
    if position is not None and (wall := found.walls[position]).pushovers:
        yield from _worked(wall.verifications)
        drawing = capacity_chart(wall.pushovers, worst(wall.pushovers, found.leading_state), found.leading_state)
        yield Figure(drawing, say("The curves of wall {name}.", name=wall.name))


def _wall_row(wall: Wall, state: str) -> list[Text]:
    one = worst(wall.pushovers, state)
    if one is None or wall.status != "analysed":
        why = _NO_PUSH.get(wall.status, STOP_NAMES["not_converged"])
        return [wall.name, why, number(wall.mass, 1), *"----", index_number(0 if wall.status == "gives_way" else None)]
    return [
        wall.name,
        case_words(one.case),
        number(wall.mass, 1),
        *_check_cells(one.curve.peak, one.checks[state]),
    ]


def por_blocks(found: Por) -> Iterator[Block]:
    yield Heading(say("POR: a superseded method, for comparison only"))
    yield from (Paragraph(warning) for warning in found.warnings)
    if not found.storeys:
        return
    yield Paragraph(
        say(
            "{clause} is superseded, and has no say in the verdict. Its piers are fixed at both ends and fail only by "
            "diagonal cracking, so it can overrate a building. A storey ends when one pier reaches {ductility} times "
            "its cracking displacement. The base shear had to reach these shares of the weight: "
            "{required}. These formulas and figures were not compared with its text.",
            clause=por.CLAUSE,
            ductility=por.DUCTILITY,
            required=tuple(
                Message("{share:.2f} (S = {s})", (("share", share), ("s", s))) for s, share in por.REQUIRED.items()
            ),
        )
    )
    headings = [say("Storey"), say("Push"), say("Peak (kN)"), say("Storey drift (mm)"), say("Base shear / weight")]
    rows: list[list[Text]] = [
        [one.storey, one.direction, number(one.strength, 0), number(one.ultimate, 1, 1000), number(one.coefficient, 3)]
        for one in found.storeys
    ]
    yield Table(headings, rows, (0, 1), found.storeys.index(found.weakest) if found.weakest else None)
