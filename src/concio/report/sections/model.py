"""The chapter on the model: plans, a view, the walls, masses, modes and conventions."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby

import numpy as np

from concio.assessment.damage import Damage
from concio.assessment.modal import Mode
from concio.assessment.results import Results
from concio.codes.units import GRAVITY
from concio.mesh.frame import Frame
from concio.mesh.given.members import Rod
from concio.mesh.layout import Plane
from concio.messages import Message, Text, joined, say
from concio.report.document import Block, Figure, Heading, Paragraph, Table, bullets, number
from concio.report.figures.drawing import FULL_WIDTH
from concio.report.figures.elevations import common_scale, drawn_planes, elevation, legend
from concio.report.figures.labelling import shortened
from concio.report.figures.plans import plan
from concio.report.figures.sheets import sheets
from concio.report.figures.solid import solid_view
from concio.report.sections.conventions import conventions
from concio.report.sections.given import given_blocks, given_conventions
from concio.report.sections.tables import model_words

_MOST_MODES = 12


def model_blocks(results: Results) -> Iterator[Block]:
    frame = results.frame
    yield from geometry_blocks(frame)
    yield Heading(say("The equivalent frame of each wall"))
    caption = say("Piers, spandrels and rigid zones. Levels and the lowest storey's dimensions are in metres.")
    yield from wall_figures(frame, drawn_planes(frame), None, caption)
    yield Heading(say("Masses and modes"))
    yield Paragraph(say("The lower half of a wall on the ground weighs on its foundation, but has no mass here."))
    yield masses_table(frame)
    modes = modes_table(results.modes)
    rows = [row for k, (row, mode) in enumerate(zip(modes.rows, results.modes, strict=True)) if _is_listed(k, mode)]
    yield from [Table(modes.headings, rows, ())] if rows else []
    yield Heading(say("Modelling conventions"))
    yield from bullets(
        say("In force in this calculation"), given_conventions(frame) if frame.subject.given else conventions(frame)
    )
    yield from bullets(say("Adjustments to the survey"), frame.snaps)


def _is_listed(position: int, mode: Mode) -> bool:
    return position < _MOST_MODES or max(mode.mass_x, mode.mass_y) > 0.02


def geometry_blocks(frame: Frame) -> Iterator[Block]:
    if frame.subject.given:
        yield from given_blocks(frame, frame.subject.given)
        return
    yield Paragraph(model_words(frame))
    yield Figure(solid_view(frame, (FULL_WIDTH - 80, 340)), say("The building with its roof off."))
    yield Heading(say("Plans"))
    yield Paragraph(
        say(
            "Dimensions are in metres, between the walls' axes; a wall's thickness follows its name. Floors are "
            "blue if rigid, sand if flexible, and grey if they have no stiffness; each has its number and an arrow "
            "for its span. A line of dashes along a wall is a tie, and a full one a ring beam. Beams are dashed "
            "outlines."
        )
    )
    plans = [(plan(frame, level), storey) for level, storey in enumerate(frame.subject.storeys)]
    for drawing, alike in groupby(plans, lambda one: one[0]):
        captions = [say("Storey {name}, {height:.2f} m high.", name=one.name, height=one.height) for _, one in alike]
        yield Figure(drawing, joined(captions))


def wall_title(frame: Frame, plane: Plane) -> Message:
    lines = [carrier for carrier in frame.loads if carrier.plane is plane]
    ends = plane.point(min(line.x0 for line in lines)), plane.point(max(line.x1 for line in lines))
    names = ", ".join(
        dict.fromkeys(one.name for one in frame.members if one.plane is plane and not isinstance(one, Rod))
    )
    return Message(
        "{names}: ({xa:.2f}; {ya:.2f}) → ({xb:.2f}; {yb:.2f})",
        (
            ("names", shortened(names, 420)),
            *zip(("xa", "ya", "xb", "yb"), (round(value, 2) + 0.0 for end in ends for value in end), strict=True),
        ),
    )


def wall_figures(frame: Frame, planes: Sequence[Plane], damage: Damage | None, caption: Text) -> Iterator[Figure]:
    """At one scale."""
    scale = common_scale(frame)
    walls = [(wall_title(frame, plane), elevation(frame, plane, damage, scale)) for plane in planes]
    for count, sheet in enumerate(sheets(legend(frame, planes, damage), walls)):
        yield Figure(sheet, say("Continued: more walls, as in the figure before.") if count else caption)


def masses_table(frame: Frame) -> Table:
    masses, rows = frame.masses, list[list[Text]]()
    for level, storey in enumerate(frame.subject.storeys):
        if (mass := masses.mass * (masses.level == level)).any():
            x, y = np.average(masses.position, axis=0, weights=mass).tolist()
            total = float(mass.sum())
            rows.append(
                [
                    storey.name,
                    number(storey.top, 2),
                    number(total, 1),
                    number(total, 0, GRAVITY),
                    number(x, 2),
                    number(y, 2),
                ]
            )
    rows.append(
        [
            say("All that is shaken"),
            "",
            number(float(masses.mass.sum()), 1),
            number(float(masses.mass.sum()), 0, GRAVITY),
            "",
            "",
        ]
    )
    return Table([say("Top of storey"), "z (m)", say("Mass (t)"), say("Weight (kN)"), "xG (m)", "yG (m)"], rows)


def modes_table(modes: Sequence[Mode]) -> Table:
    sums = zip(accumulate(mode.mass_x for mode in modes), accumulate(mode.mass_y for mode in modes), strict=True)
    rows = [
        [number(count, 0), number(mode.period, 3), *(number(one, 1, 100) for one in (mode.mass_x, mode.mass_y, *sum_))]
        for count, (mode, sum_) in enumerate(zip(modes, sums, strict=True), start=1)
    ]
    headings = [say("Mode"), say("Period (s)"), say("Mass along x (%)"), say("Mass along y (%)")]
    return Table([*headings, "Σ x (%)", "Σ y (%)"], rows, ())
