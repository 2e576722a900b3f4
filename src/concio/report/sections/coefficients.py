"""The sections of an edition whose earthquake is a share of the weight."""

from collections.abc import Iterator, Sequence

from concio.assessment.coefficients.earth_thrust import EarthThrust
from concio.assessment.coefficients.lateral_forces import MEMBER_KINDS, LateralForces
from concio.assessment.coefficients.out_of_plane import OutOfPlane
from concio.assessment.coefficients.prescriptions import Prescriptions
from concio.assessment.coefficients.storey_shear import StoreyShear
from concio.assessment.conformity.ledger import worst_of_each
from concio.codes.verification import Verification
from concio.messages import Text, joined, say
from concio.report.document import Block, Heading, Paragraph, Table, bullets, number
from concio.report.sections.verifications import checks_table, worked

_MOST_ROWS = 12


def lateral_forces_blocks(found: LateralForces) -> Iterator[Block]:
    (forces, torque, vertical), (longer, shorter) = found.clauses, found.sides
    yield Heading(say("Storey forces"))
    yield Paragraph(
        say(
            "F = C R ε β I γ W, along each axis in turn, with γ = h ΣW / Σ(W h) and W = G + s Q ({clause}). R is 1, "
            "as for a period that is not determined. The decree has no table of masonry: weights and strengths, and "
            "the frame that gives the piers' axial forces, follow NTC 2018.",
            clause=forces,
        )
    )
    rows: list[list[Text]] = [
        [
            one.storey,
            number(one.height, 2),
            number(one.weight, 1),
            number(one.gamma, 3),
            *(number(value, 1) for value in (one.force, one.shear, one.torque)),
        ]
        for one in found.storeys
    ]
    yield Table([say("Storey"), "h (m)", "W (kN)", "γ", "F (kN)", say("Shear (kN)"), say("Least torque (kNm)")], rows)
    yield Paragraph(
        say(
            "The plan is {longer:.2f} by {shorter:.2f} m, so the least torque has an arm λ D of {arm:.2f} m "
            "({clause}). The vertical action on the whole is m C I W = ±{force:.1f} kN; it counts only for long spans, "
            "thrusting structures and cantilevers ({vertical}).",
            longer=longer,
            shorter=shorter,
            arm=found.torque_arm,
            clause=torque,
            force=found.vertical_force,
            vertical=vertical,
        )
    )
    rows = [
        [one.name, MEMBER_KINDS[one.kind], number(one.coefficient, 2), number(one.pressure, 2)]
        for one in found.vertical_members
    ]
    if rows:
        yield Table([say("Where"), say("Group"), "± Kv I", "± kN/m²"], rows, (0, 1))


def _checks(checks: Sequence[Verification]) -> Iterator[Block]:
    yield from checks_table(checks, _MOST_ROWS)
    if checks:
        yield worked(max(checks, key=lambda one: round(one.usage, 9)))


def storey_shear_blocks(found: StoreyShear) -> Iterator[Block]:
    yield Heading(say("Ultimate shear of the storeys (POR)"))
    yield from map(Paragraph, found.obstacles)
    if found.checks:
        yield Paragraph(
            say(
                "Piers are fixed at both ends under a rigid floor, and fail by diagonal cracking. Tu is the storey's "
                "shear when its first pier runs out of ductility, with the torque of the true eccentricity and of e. "
                "γW is the sum of γ W from that storey up."
            )
        )
    yield from _checks(found.checks)


def out_of_plane_blocks(found: OutOfPlane) -> Iterator[Block]:
    if found.checks:
        yield Heading(say("Walls under forces normal to their plane"))
        yield Paragraph(
            say(
                "Each pier is an elastic beam over its storey, with its share W of the wall's weight. A ring beam, a "
                "rigid floor or an anchored diaphragm holds its top; otherwise it is a cantilever, and what it "
                "carries, P, pushes on it too. Cross walls, ties and bars are not counted."
            )
        )
    yield from _checks(found.checks)


def prescriptions_blocks(found: Prescriptions) -> Iterator[Block]:
    yield Heading(say("Limits and rules for masonry"))
    yield Paragraph(say("Each must be met. For a least value the demand is the limit; a statement counts 1 if true."))
    yield from checks_table(found.requirements)
    if found.advisory:
        yield Paragraph(
            say(
                "The following do not decide the verdict of a calculated building. Heights and streets bind only one "
                "that is new or is raised; the others, only one that is to be accepted with no calculation."
            )
        )
        yield from checks_table(worst_of_each(found.advisory))
    lines = [joined([words, f"({clause})"]) if clause else words for clause, words in found.unseen]
    yield from bullets(say("NOT checked"), lines)


def earth_thrust_blocks(found: EarthThrust) -> Iterator[Block]:
    if not found.walls:
        return
    yield Heading(say("Earth thrust on retaining walls"))
    yield Paragraph(
        say(
            "Coulomb's thrust F of dry soil acts at a third of the height, and its seismic increment ΔF at two thirds; "
            "both lean by the wall's friction. The inertia Fi = C W acts at the wall's centre of weight ({clause}).",
            clause=found.clause,
        )
    )
    rows: list[list[Text]] = [
        [
            one.id,
            *(number(value, 2) for value in (one.static, one.static_height, one.increment, one.increment_height)),
            number(one.inertia, 2),
            "" if one.required else say("low enough to need no seismic check"),
        ]
        for one in found.walls
    ]
    yield Table([say("Where"), "F (kN/m)", "z (m)", "ΔF (kN/m)", "z (m)", "Fi (kN/m)", ""], rows, (0, 6))
    yield from checks_table(found.requirements)
