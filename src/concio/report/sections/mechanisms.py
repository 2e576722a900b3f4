"""The report's section on local mechanisms."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from concio.assessment.local import Anchorage, Checked, Local
from concio.assessment.local_notes import KIND_NAMES
from concio.messages import Message, Text, figure, joined, say
from concio.report.document import Block, Figure, Heading, Paragraph, Table, bullets, index_number, number
from concio.report.figures.mechanism import mechanism_figure
from concio.report.sections.verifications import worked

_LEAST_ROWS, _MOST_ROWS = 12, 24
_MEANS = {
    **dict.fromkeys(("overturning", "compound_overturning"), say("ties in the cross walls, or floor anchorage")),
    "horizontal_bending": say("a tie along it, or floor anchorage"),
    "vertical_bending": say("its top is held already, so it needs a prop, a floor in between, or more thickness"),
    "corner": say("ties in both walls"),
    "gable": say("anchors to the roof"),
}


_KEY = say(
    "A circle is a hinge, and a dot a point that is held. δ is a force's virtual displacement for a unit rotation, "
    "positive where it resists or, for the earthquake, drives. e* is the share of the mass that takes part; d0 the "
    "displacement at collapse, dL that at which a support or a restraint is lost, and a the acceleration at the "
    "capacity. T is the mechanism's secant period and T0 its elastic one; T1 is the building's, computed, estimated or "
    "lengthened by damage, whichever asks most; ξ and ξ1 are their dampings. γψ brings the ground's spectrum Se to the "
    "mechanism's height, and A amplifies it at T. Where not being activated gives more than the check of "
    "displacements, the check of activation stands in for it."
)


def remedy_words(one: Checked) -> list[Message]:
    words = [say("It is unstable at rest.")]
    if one.stable:
        words = [say("It starts at α0 = {alpha:.3f}.", alpha=one.capacity.alpha0)]
    if one.restraining_force is not None:
        force, height = _rounded_up(one.restraining_force), one.mechanism.grip_height
        remedy = say("A restraint of {force} kN at level {height:.2f} m would make it pass", force=force, height=height)
        means = _MEANS.get(one.mechanism.kind)
        words.append(joined([joined([remedy, *([means] if means else [])], ": "), "."], ""))
    return words


def _rounded_up(force: float | None) -> Text:
    return number(None if force is None else force + 0.05, 1)


def local_blocks(found: Local) -> Iterator[Block]:
    yield Heading(say("The mechanisms that were checked"))
    yield from bullets(say("Assumptions"), found.assumptions)
    leading = found.leading_state
    ranked = sorted(found.mechanisms, key=lambda one: mechanism_rank(one, leading))
    if ranked:
        yield from _table(ranked, leading)
    if found.ties:
        yield Paragraph(say("A tie holds the least of its three design strengths, given here at its weakest anchor."))
        yield _ties_table(found.ties)
    excluded = [
        say("{mechanism}, index {index}: {reason}", mechanism=one.words, index=_index(one, leading), reason=reason)
        for one, reason in found.excluded
    ]
    yield from bullets(say("Excluded by the engineer"), excluded)
    governing = {finding.position: state for state, finding in found.findings.items()}
    shown = {id(one): (one, leading) for one in {one.mechanism.kind: one for one in reversed(ranked)}.values()}
    for position, state in governing.items():
        one = found.mechanisms[position or 0]
        shown.setdefault(id(one), (one, state))
    if shown:
        yield Heading(say("The worst of each kind"))
        yield Paragraph(_KEY)
    for one, state in sorted(shown.values(), key=lambda item: mechanism_rank(item[0], leading)):
        yield from mechanism_blocks(one, state)


def mechanism_blocks(one: Checked, state: str) -> Iterator[Block]:
    check, (resisting, seismic) = one.checks[state], one.capacity.work
    caption = say("At {state}, index {index}: {mechanism}.", state=state, index=_index(one, state), mechanism=one.words)
    work = Message(
        "α0 = Lr / Ls = {resisting} / {seismic} = {alpha0}.",
        (("resisting", figure(resisting, 5)), ("seismic", figure(seismic, 5)), ("alpha0", figure(one.capacity.alpha0))),
    )
    hinge = say("A hinge is at level {height:.2f} m.", height=one.mechanism.hinge_height)
    yield Figure(
        mechanism_figure(one),
        joined([caption, hinge, *([work] if one.stable else []), *remedy_words(one)[one.stable :]]),
    )
    for name, method in check.methods.items() if one.stable else ():
        block = worked(method.verification)
        aside = say("{title}. The other check counts, so this one decides nothing.", title=block.title)
        yield block if name == check.counting else replace(block, title=aside)


def _ties_table(ties: Sequence[Anchorage]) -> Table:
    """Those of a storey that are alike share a row."""
    weakest = {tie[:2]: tie for tie in sorted(ties, key=lambda tie: -min(tie.strength))}
    alike: dict[tuple[str, tuple[float, ...]], list[str]] = {}
    for storey, wall in dict.fromkeys(tie[:2] for tie in ties):
        alike.setdefault((storey, tuple(round(force, 1) for force in weakest[storey, wall].strength)), []).append(wall)
    rows: list[list[Text]] = [
        [storey, ", ".join(walls), *(number(force if force < 1e9 else None, 1) for force in forces)]
        for (storey, forces), walls in alike.items()
    ]
    return Table(
        [say("Storey"), say("Tie in wall"), say("Bar (kN)"), say("Bearing (kN)"), say("Punching (kN)")], rows, (0, 1)
    )


def mechanism_rank(one: Checked, state: str) -> tuple[float, float]:
    return one.checks[state].safety.value, one.capacity.alpha0


def _index(one: Checked, state: str) -> Text:
    return index_number(one.checks[state].safety.value)


def _table(ranked: list[Checked], state: str) -> Iterator[Block]:
    failed = sum(not one.checks[state].safety.passed for one in ranked)
    yield Paragraph(
        say(
            "The worst mechanisms, with their indices at {state}. The restraint is what that mechanism alone would "
            "need, beyond what holds it now, to pass the linear check at the states that decide. Of {count} "
            "mechanisms, {failed} fail; the full tables (tables.xlsx) have them all.",
            state=state,
            count=len(ranked),
            failed=failed,
        )
    )
    yield replace(mechanisms_table(ranked[: min(max(failed, _LEAST_ROWS), _MOST_ROWS)], state), marked_row=0)


def mechanisms_table(mechanisms: Sequence[Checked], state: str, restraints: bool = True) -> Table:
    headings: list[Text] = [
        say("Mechanism"),
        say("Wall"),
        say("Storeys"),
        say("Centre (m)"),
        say("Push"),
        "α0",
        "e*",
        "d0* (mm)",
    ]
    headings += [say("Linear"), say("Nonlinear"), say("Index"), say("Restraint (kN)"), "z (m)"]
    kept = slice(None if restraints else -2)
    return Table(headings[kept], [_row(one, state)[kept] for one in mechanisms], (0, 1, 2, 3, 4))


def _way(towards: tuple[float, float]) -> str:
    angle = round(math.degrees(math.atan2(towards[1], towards[0]))) % 360
    return {0: "+x", 90: "+y", 180: "-x", 270: "-y"}.get(angle, f"{angle}°")


def _row(one: Checked, state: str) -> list[Text]:
    mechanism, capacity, methods = one.mechanism, one.capacity, one.checks[state].methods
    return [
        mechanism.name or KIND_NAMES[mechanism.kind],
        ", ".join(filter(None, (mechanism.wall, mechanism.other_wall))),
        " – ".join(dict.fromkeys((one.storeys[0], one.storeys[-1]))),
        joined([number((a + b) / 2, 1) for a, b in zip(*mechanism.ends, strict=True)], ";\u00a0"),
        _way(mechanism.towards),
        number(capacity.alpha0, 3),
        number(capacity.e_star, 2),
        number(capacity.collapse, 0, 1000),
        *(index_number(methods[name].safety.value if name in methods else None) for name in ("linear", "nonlinear")),
        _index(one, state),
        _rounded_up(one.restraining_force),
        number(None if one.restraining_force is None else mechanism.grip_height, 2),
    ]
