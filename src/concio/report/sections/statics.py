"""The static check in the report."""

from collections.abc import Iterator

from concio.assessment.statics.run import Statics
from concio.messages import say
from concio.report.document import Block, Heading, Paragraph, bullets
from concio.report.sections.verifications import checks_table, worked

_ROWS = {"compression": 5, "eccentricity": 2, "slenderness": 1}


def statics_blocks(found: Statics) -> Iterator[Block]:
    yield Heading(say("Static check of the walls"))
    yield Paragraph(
        say(
            "Each masonry pier is checked at its top, mid-height and foot under the fundamental combination, with each "
            "variable load leading in turn and with the loads on and off. The worst case of each check is kept. "
            "Under these loads a floor is taken to steady its walls; in an earthquake the local mechanisms ask for "
            "anchors."
        )
    )
    yield from bullets(say("Why the static check cannot give a pass"), found.obstacles)
    yield from bullets(say("What the static check assumes"), found.assumptions)
    if wind := found.wind:
        yield Paragraph(
            say(
                "Wind on the outer walls ({clause}), at {height:.1f} m: vr = {vr:.1f} m/s; p = qr ce cp cd = "
                "{qr:.3f} × {ce:.2f} × {cp:.2f} × {cd:.2f} = {pressure:.2f} kN/m².",
                clause=found.wind_clause,
                **wind._asdict(),
            )
        )
    for key, rows in _ROWS.items():
        checks = sorted((check for check in found.requirements if check.key == key), key=lambda check: -check.usage)
        yield from checks_table(checks, rows)
        yield from map(worked, checks[:1])
