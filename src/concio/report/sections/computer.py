"""What NTC 2018 §10.2 asks of a calculation that is made by computer."""

from collections.abc import Iterator, Mapping
from datetime import date

from concio._version import __version__
from concio.assessment.plausibility import Estimate
from concio.assessment.results import Results
from concio.building.parts import GLOBAL_PARTS
from concio.building.subject import Subject
from concio.messages import Message, Text, joined, say
from concio.report.document import Block, Heading, Paragraph, Table, Verdict, number, prose
from concio.report.sections.parts import part_checks
from concio.report.words import PART_NAMES

NO_JUDGEMENT = say(
    "NTC 2018 §10.2.1 asks the engineer to say why the results can be accepted. That has not been written yet."
)
_ESTIMATES = {
    "weight": (say("Reactions under gravity, against the weight by hand (kN)"), 0),
    "period": (say("Main period, against the code's estimate (s)"), 3),
    "base_shear": (say("Largest base shear, against the sum of the piers' strengths (kN)"), 0),
}


def computer_blocks(results: Results, inputs: Mapping[Text, Results]) -> Iterator[Block]:
    """`inputs` are the assessments that the report rests on, each with its name."""
    yield from program_blocks(analyses_made(results), {name: one.frame.subject for name, one in inputs.items()})
    yield from _plausibility(results)
    yield Heading(say("The engineer's judgement of the results"))
    yield from prose(results.frame.subject.building.report.judgement) or [Verdict(NO_JUDGEMENT, "inconclusive")]


def program_blocks(analyses: Text, inputs: Mapping[Text, Subject]) -> Iterator[Block]:
    yield Heading(say("Program and input"))
    today = date.today()
    rows: list[list[Text]] = [
        [say("Program"), say("concio {version}, open source under the MIT licence", version=__version__)],
        [say("Analyses"), analyses],
        [say("Written on"), say("{year}-{month:02d}-{day:02d}", year=today.year, month=today.month, day=today.day)],
    ]
    files = dict.fromkeys(file for one in inputs.values() for file in one.source.digests)
    rows += [[say("SHA-256 of {name}", name=name), digest] for name, digest in files]
    rows += [[say("SHA-256 of {name}", name=name), one.digest] for name, one in inputs.items()]
    yield Table((), rows, (0, 1))
    yield Paragraph(
        say(
            "A file's hash can be checked with 'certutil -hashfile FILE SHA256' or 'sha256sum FILE'. The hash of the "
            "data covers what was assessed, whatever the file's layout, and with any option that replaced its values."
        )
    )
    yield Heading(say("Validation"))
    yield Paragraph(
        say(
            "The theory is in docs/model.md and docs/mechanisms.md of the program's source, and its validation in "
            "docs/validation.md: hand calculations, published examples, laboratory walls, and the same frames in "
            "OpenSees. No whole building has been compared with a test. 'concio export' writes this building's frame "
            "for OpenSees, to check its periods and peak shears with another program."
        )
    )


def analyses_made(results: Results) -> Message:
    """A part that found nothing to check is not one."""
    made = (
        name
        for name, part in results.parts.items()
        if part.findings or part_checks(part) or name in (*GLOBAL_PARTS, "por", "lateral_forces")
    )
    return joined([PART_NAMES[name] for name in made] or ["-"], "; ")


def estimate_name(estimate: Estimate) -> Message:
    return joined([_ESTIMATES[estimate.kind][0], *([estimate.axis] if estimate.axis else [])], ",\u00a0")


def estimates_table(results: Results) -> Table:
    rows: list[list[Text]] = [
        [
            estimate_name(one),
            *(number(value, _ESTIMATES[one.kind][1]) for value in (one.computed, one.estimated)),
            number(one.ratio, 2),
            joined([number(bound, 2) for bound in one.usual_ratios], "–"),
            say("usual") if one.is_usual else say("TO BE EXPLAINED"),
        ]
        for one in results.estimates
    ]
    headings = [say("Comparison"), say("Analysis"), say("Estimate"), say("Ratio"), say("Usual range"), say("Result")]
    return Table(headings, rows, (0, 5))


def _plausibility(results: Results) -> Iterator[Block]:
    yield Heading(say("Plausibility checks"))
    yield estimates_table(results)
    yield Paragraph(
        say(
            "The weight by hand is the sum of volumes and areas in the description, with no frame. The period's "
            "estimate is 0.05 H^0.75 (Circolare 2019 eq. C7.3.2). Each pier on the ground is taken alone, fixed at "
            "both ends, under its gravity force; weak spandrels or a weaker storey above give less, and "
            "the weight of cross walls more. The ranges are concio's own, and have no say in the verdict."
        )
    )
    if missing := [
        name for kind, (name, _) in _ESTIMATES.items() if all(one.kind != kind for one in results.estimates)
    ]:
        yield Paragraph(say("NOT made, for lack of one of its two figures: {names}.", names=joined(missing, "; ")))
