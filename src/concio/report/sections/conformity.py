"""Regularity, the limits for new masonry and the simple building in the report."""

from collections.abc import Iterator

from concio.assessment.conformity.ledger import worst_of_each
from concio.assessment.conformity.run import Conformity
from concio.messages import say
from concio.report.document import Block, Heading, Paragraph, bullets
from concio.report.sections.verifications import checks_table


def conformity_blocks(found: Conformity) -> Iterator[Block]:
    yield Heading(say("Regularity"))
    in_plan = say("Regular in plan.") if found.regular_in_plan else say("Not regular in plan.")
    yield Paragraph(
        say(
            "{plan} {height} Regularity is no requirement: it bears on the behaviour factor and on the methods "
            "allowed. Each row is the worst case of its criterion; X and Y follow the walls. For a least value "
            "the demand is the limit.",
            plan=in_plan if found.plan else say("A planar model has no plan to judge."),
            height=say("Regular in height.") if found.regular_in_height else say("Not regular in height."),
        )
    )
    yield from checks_table(worst_of_each((*found.plan, *found.height)))
    if found.requirements:
        yield Heading(say("Limits for new masonry"))
        yield Paragraph(
            say("Each must be met. For a least value the demand is the limit; a statement counts 1 if true.")
        )
        yield from checks_table(worst_of_each(found.requirements))
        yield Paragraph(
            say("A pier that fails one of the following may carry weight, but does not resist the earthquake.")
        )
        yield from checks_table(worst_of_each(found.piers))
    yield Heading(say("Simple building"))
    if found.is_simple:
        yield Paragraph(
            say("It is a simple building ({clause}), which needs no seismic analysis.", clause=found.simple_clause)
        )
    else:
        yield Paragraph(
            say(
                "It is not shown to be a simple building ({clause}), so it needs an analysis. That says nothing of its "
                "safety. Beyond regularity, the criteria that it misses follow, if any.",
                clause=found.simple_clause,
            )
        )
    shown = {check.key for check in found.requirements}
    yield from checks_table(
        [check for check in found.simple if check.key not in shown and (found.is_simple or not check.passed)]
    )
    yield from bullets(say("What could not be judged"), found.unjudged)
