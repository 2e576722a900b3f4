"""The report's section on a linear analysis."""

from collections.abc import Iterator

from concio.assessment.linear.run import Linear
from concio.messages import Message, Text, say
from concio.report.document import Block, Heading, Paragraph, Table, bullets, index_number, number
from concio.report.sections.tables import capacity_period
from concio.report.sections.verifications import checks_table, result_word, worked

METHOD_NAMES = {
    "linear_static": say("Linear static analysis"),
    "response_spectrum": say("Response-spectrum analysis"),
    "superstructure": say("Linear analysis of the isolated building"),
}
_SYSTEMS = {
    "unreinforced": say("Unreinforced masonry walls"),
    "confined": say("Confined masonry walls"),
    "reinforced": say("Reinforced masonry walls"),
}
_ROWS = {"piers": 6, "spandrels": 4, "out_of_plane": 4, "drift": 3}
_FAMILIES = {
    "piers": say("Piers and columns"),
    "spandrels": say("Spandrels, ring beams, ties and beams"),
    "out_of_plane": say("Bending out of plane"),
    "drift": say("Storey drift over height"),
}


def linear_blocks(found: Linear) -> Iterator[Block]:
    yield Heading(METHOD_NAMES[found.method])
    yield from bullets(say("Why this analysis cannot give a pass"), found.obstacles)
    yield from bullets(say("Basis of the analysis"), list(_basis(found)))
    yield _directions(found)
    rows: list[list[Text]] = [
        [
            one.state,
            one.governing.title,
            one.governing.place,
            capacity_period(one.safety),
            index_number(one.safety.value),
            result_word(one.safety.passed),
        ]
        for one in found.families
    ]
    headings = [say("State"), say("First to give way"), say("Where"), say("TR (years)"), say("Index"), say("Result")]
    yield Table(headings, rows, (0, 1, 2, 5))
    for one in found.families:
        yield Paragraph(
            say("{checks}, under the whole action of {state}:", checks=_FAMILIES[one.name], state=one.state)
        )
        yield from checks_table(one.checks, _ROWS[one.name])
        if one.state == found.leading_state:
            yield worked(one.governing)


def _basis(found: Linear) -> Iterator[Message]:
    kind, allowed, factors = found.factor.typology, found.factor.allowed, found.partial_factors
    plan, height = (
        say("is regular") if one else say("is not regular") for one in (kind.regular_in_plan, kind.regular_in_height)
    )
    yield say(
        "{system}. The building {plan} in plan, and {height} in height.",
        system=_SYSTEMS[kind.system],
        plan=plan,
        height=height,
    )
    if found.uncoupled:
        yield say("Spandrels and ring beams that are not taken to couple the piers: {count}.", count=found.uncoupled)
    if kind.existing and not kind.solid_units:
        yield say("The units are hollow, or the file does not say that they are solid ('hollow_blocks: false').")
    if found.flat_ordinate:
        yield say(
            "Sd is {sd:.3f} g at every period, with no behaviour factor ({clause}).",
            sd=found.flat_ordinate,
            clause=allowed.clause,
        )
    else:
        yield say(
            "Behaviour factor: q = {q:.2f}, at most {basic} × {ratio} (αu/α1) × {regularity} = {limit:.2f} ({clause}).",
            q=found.factor.q,
            basic=allowed.basic,
            ratio=allowed.overstrength,
            regularity=allowed.regularity,
            limit=allowed.q,
            clause=allowed.clause,
        )
    yield say(
        "Design strengths of masonry: {fractile} × mean / (FC × {gamma}). Gravity acts with the earthquake.",
        fractile=factors.fractile,
        gamma=factors.masonry,
    )
    if any(one.name == "out_of_plane" for one in found.families):
        yield say("Out of plane, a rigid floor is taken to hold its walls. The local mechanisms check if it does.")
    if found.method == "superstructure":
        yield say(
            "Sd is the acceleration that the devices let through, over q. T1 and the displacement are from the base."
        )
    elif found.modes:
        yield say(
            "{count} modes, combined by CQC ({clause}). T1, Sd and λ set only the accidental torsion.",
            count=found.modes,
            clause=found.clause,
        )
    else:
        yield say("Base shear: Sd(T1) × λ × {weight:.0f} kN ({clause}).", weight=found.weight, clause=found.clause)
    if len(found.directions) > 1 and found.other_direction:
        yield say("Each direction acts with a share of the other, in both senses and with both signs of e.")
    yield say("Shear is redistributed between piers.") if found.redistribution else say("Shear is not redistributed.")


def _directions(found: Linear) -> Table:
    headings: list[Text] = [say("Axis of the action"), "T1 (s)", "Sd (g)", "λ", "e (m)", say("Modal mass (%)")]
    rows: list[list[Text]] = [
        [
            one.axis,
            number(one.period, 3),
            number(one.sd, 3),
            number(one.static_share, 2),
            number(one.eccentricity, 2),
            number(one.modal_mass, 1, 100),
            number(one.base_shear, 0),
            number(one.displacement * one.ductility, 1, 1000),
        ]
        for one in found.directions
    ]
    moved = say("Top displacement at {state} (mm)", state=found.leading_state)
    return Table([*headings, say("Base shear (kN)"), moved], rows)
