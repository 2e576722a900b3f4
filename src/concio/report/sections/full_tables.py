"""Every result as a table, for the appendix and the workbook."""

import math
from collections.abc import Iterator

from concio.assessment.cases import PATTERN_NAMES
from concio.assessment.damage import MODE_NAMES, MODES, Damage
from concio.assessment.forces.run import Forces
from concio.assessment.local import Local
from concio.assessment.pushover_set import worst
from concio.assessment.results import Results
from concio.mesh.members import MEMBER_NAMES
from concio.messages import Text, joined, say
from concio.report.document import Block, Table, index_number, number
from concio.report.sections.caveats import cautions
from concio.report.sections.computer import analyses_made, estimates_table
from concio.report.sections.forces import diaphragms_table
from concio.report.sections.given import given_materials
from concio.report.sections.inputs import loads_blocks, materials_table, walls_table
from concio.report.sections.mechanisms import mechanisms_table
from concio.report.sections.model import masses_table, modes_table
from concio.report.sections.parts import part_checks
from concio.report.sections.pushovers import pushovers_table
from concio.report.sections.risk import class_name, is_v_number
from concio.report.sections.summaries import COMBINATION_NAMES
from concio.report.sections.tables import action_blocks
from concio.report.sections.verdict import headline
from concio.report.sections.verifications import all_checks_table
from concio.report.words import PART_NAMES, VERDICT_NAMES, state_name

Titled = tuple[Text, Table]


def appendix_tables(results: Results) -> Iterator[Titled]:
    """Those that the main text leaves out or cuts short."""
    if not results.frame.subject.given:
        yield say("Walls"), walls_table(results.frame)
    yield say("Members"), _members(results)
    for state in results.action.spectra if results.pushovers else ():
        yield joined([PART_NAMES["pushover"], state]), pushovers_table(results, state)
    for name, part in results.parts.items():
        if isinstance(part, Local) and part.mechanisms:
            for state in results.action.spectra:
                yield (
                    joined([PART_NAMES[name], state]),
                    mechanisms_table(part.mechanisms, state, state == part.leading_state),
                )
        elif checks := part_checks(part):
            yield PART_NAMES[name], all_checks_table(checks)
        if isinstance(part, Forces):
            yield from _forces(part)


def workbook_tables(results: Results) -> Iterator[Titled]:
    frame = results.frame
    yield say("Summary"), _summary(results)
    yield from _tables(say("Action"), action_blocks(results.action, ""))
    yield say("Materials"), given_materials(given) if (given := frame.subject.given) else materials_table(frame)
    yield from () if given else _tables(say("Loads"), list(loads_blocks(frame)))
    yield say("Masses"), masses_table(frame)
    yield say("Modes"), modes_table(results.modes)
    yield from appendix_tables(results)
    if results.pushovers:
        yield say("Oscillators"), _oscillators(results)
        yield say("Capacity curves"), _curves(results)
    yield say("Plausibility checks"), estimates_table(results)
    notes = {
        say("Warning"): results.warnings,
        say("NOT checked"): results.not_checked,
        say("Not verified"): results.unverified,
    }
    yield (
        say("Warnings and limits"),
        Table((), [[kind, one] for kind, listed in notes.items() for one in listed], (0, 1)),
    )


def _tables(title: Text, blocks: list[Block]) -> Iterator[Titled]:
    return ((title, block) for block in blocks if isinstance(block, Table))


def _summary(results: Results) -> Table:
    subject, risk = results.frame.subject, results.risk
    rows: list[list[Text]] = [
        [say("Building"), subject.building.name],
        [say("Code"), subject.edition.title],
        [say("Analyses"), analyses_made(results)],
        [say("Seismic verdict"), VERDICT_NAMES[results.verdict]],
        [say("Static verdict"), VERDICT_NAMES.get(results.static_verdict or "", "-")],
        *([say("Index at {state}", state=state_name(key)), index_number(one)] for key, one in results.zeta_e.items()),
        [say("What governs"), results.cause or "-"],
        [say("Risk class"), class_name(risk)],
        ["PAM (%)", number(risk.risk.pam if risk else None, 2)],
        ["IS-V (%)", is_v_number(risk.risk.is_v) if risk else "-"],
        [say("Seismic weight (kN)"), number(results.frame.weight, 0)],
        [say("SHA-256 of {name}", name=say("the data")), subject.digest],
    ]
    rows[3:3] = [[say("Warning"), one] for one in cautions(results)]
    rows.insert(3, [say("Result"), headline(results)])
    return Table((), rows, (0, 1))


def _members(results: Results) -> Table:
    frame, governing = results.frame, worst(results.pushovers, results.governing_state)
    damage, axial = governing.damage if governing else results.own_weight.damage, results.own_weight.axial.tolist()
    rows: list[list[Text]] = [
        [
            frame.storey_name(member),
            member.name,
            MEMBER_NAMES[member.kind],
            *(
                number(one, 2)
                for one in (*member.plane.point(member.box.x), member.depth, member.length, member.thickness)
            ),
            number(axial[index], 1),
            _state(damage, index),
        ]
        for index, member in enumerate(frame.members)
    ]
    state = say("After pushover {number}", number=governing.number) if governing else say("Under gravity")
    headings: list[Text] = [
        say("Storey"),
        say("Wall"),
        say("Member"),
        "x (m)",
        "y (m)",
        say("Depth (m)"),
        say("Length (m)"),
        "t (m)",
    ]
    return Table([*headings, say("N under gravity (kN)"), state], rows, (0, 1, 2, 9))


def _state(damage: Damage, index: int) -> Text:
    mode = MODE_NAMES[MODES[damage.mode[index]]]
    if math.isfinite(damage.failed_at[index]):
        return say("Failed: {mode}", mode=mode)
    return say("Yielded: {mode}", mode=mode) if math.isfinite(damage.yielded_at[index]) else say("Elastic")


def _oscillators(results: Results) -> Table:
    rows: list[list[Text]] = [
        [
            number(one.number, 0),
            one.case.direction,
            PATTERN_NAMES[one.case.pattern],
            *map(
                number,
                (own.gamma, own.m_star, own.k_star, own.t_star, own.fy_star, 1000 * own.ultimate),
                (3, 1, 0, 3, 1, 2),
            ),
        ]
        for one in results.pushovers
        if (own := one.oscillator)
    ]
    headings: list[Text] = [
        say("No."),
        say("Push"),
        say("Pattern"),
        "Γ",
        "m* (t)",
        "k* (kN/m)",
        "T* (s)",
        "Fy* (kN)",
        "du (mm)",
    ]
    return Table(headings, rows, (1, 2))


def _curves(results: Results) -> Table:
    rows = [
        [number(one.number, 0), number(displacement, 3, 1000), number(shear, 2)]
        for one in results.pushovers
        for displacement, shear in zip(one.curve.displacement.tolist(), one.curve.base_shear.tolist(), strict=True)
    ]
    return Table([say("No."), say("Control displacement (mm)"), say("Base shear (kN)")], rows, ())


def _forces(found: Forces) -> Iterator[Titled]:
    if found.diaphragms:
        yield say("Floors"), diaphragms_table(found.diaphragms)
    rows: list[list[Text]] = [
        [
            one.storey,
            one.part,
            COMBINATION_NAMES.get(name, say("± earthquake")),
            *(number(value, 1) for value in reaction),
        ]
        for one in found.foundations
        for name, reaction in {**one.loads, "earthquake": one.earthquake}.items()
    ]
    headings: list[Text] = [say("Storey"), say("Wall or column"), say("Combination"), "N (kN)", "V (kN)", "M (kNm)"]
    yield say("Foundations"), Table([*headings, say("V across (kN)"), say("M across (kNm)")], rows, (0, 1, 2))
