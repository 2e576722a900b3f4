"""The data of a frame that its file gives node by node."""

from collections.abc import Iterator

from concio.building.given import Given
from concio.mesh.frame import Frame
from concio.messages import Message, Text, figure, say
from concio.report.document import Block, Paragraph, Table
from concio.report.sections.tables import model_words


def given_materials(given: Given) -> Table:
    keys = ("E", "G", "weight", "fm", "tau0", "fv0", "friction", "shear_drift", "flexure_drift")
    rows: list[list[Text]] = [
        [name, *("-" if (value := getattr(one, key)) is None else figure(value) for key in keys)]
        for name, one in given.materials.items()
    ]
    headings: list[Text] = [
        say("Material"),
        "E (MPa)",
        "G (MPa)",
        "w (kN/m³)",
        "fm (MPa)",
        "τ0 (MPa)",
        "fv0 (MPa)",
        "μ",
    ]
    return Table([*headings, say("Drift in shear"), say("Drift in flexure")], rows)


def given_blocks(frame: Frame, given: Given) -> Iterator[Block]:
    yield Paragraph(model_words(frame))
    yield Paragraph(
        say(
            "The file gives the frame itself: its nodes, members, floors, masses and restraints. Its strengths are "
            "taken as design values."
        )
    )
    yield given_materials(given)


def given_conventions(frame: Frame) -> list[Message]:
    subject = frame.subject
    return [
        say(
            "Stiffness: E and G times {factor}, for cracking ({clause}).",
            factor=subject.building.analysis.cracked_stiffness,
            clause=subject.rules.clauses.cracking,
        ),
        say(
            "Pier strengths follow the axial force at mid-height: {clause}.", clause=subject.rules.clauses.pier_strength
        ),
        say(
            "Spandrels bend by the beams between their own two nodes, or by interlocking; their axial force is not "
            "relied on."
        ),
        say("Each drift limit is the lower of the file's and the code's."),
        say("P-delta: the weight acts on the displaced building.")
        if subject.p_delta
        else say("P-delta is not counted."),
    ]
