"""The chapter of a comparison on the work: what is done, before and after, and the risk class to declare."""

from collections.abc import Iterator

from concio.assessment.results import Results
from concio.assessment.retrofit.comparison import Comparison, worst_curves
from concio.codes.risk import CLAUSE, is_v_class, pam_class
from concio.messages import Text, say
from concio.report.document import Block, Figure, Heading, Paragraph, Table, number
from concio.report.figures.charts import Series, chart
from concio.report.figures.curves import curve_points
from concio.report.figures.drawing import ACCENT, INK
from concio.report.sections.comparison import AFTER, BEFORE, side_by_side
from concio.report.sections.risk import class_name, is_v_number, loss_blocks, loss_figure
from concio.report.sections.works import works_blocks


def intervention_blocks(comparison: Comparison) -> Iterator[Block]:
    before, after = comparison.before, comparison.after
    if done := list(works_blocks(before.frame.subject, after.frame)):
        yield from (Heading(say("What is done, and where")), *done)
    yield Heading(say("Before and after"))
    yield from side_by_side(comparison)
    old_curves, new_curves = worst_curves(before), worst_curves(after)
    for axis in (axis for axis in new_curves if axis in old_curves):
        series = [
            Series(curve_points(old_curves[axis]), BEFORE, INK, 2.0),
            Series(curve_points(new_curves[axis]), AFTER, ACCENT, 2.0, True),
        ]
        drawing = chart(series, say("Control displacement (mm)"), say("Base shear (kN)"))
        yield Figure(drawing, say("The worst pushover along {axis}.", axis=axis))
    if all(one.risk and one.risk.risk.yearly for one in (before, after)):
        yield Heading(say("Expected losses"))
        for name, one in ((BEFORE, before), (AFTER, after)):
            yield Paragraph(say("{side}:", side=name), leads=True)
            yield from loss_blocks(one)
        yield from loss_figure({name: one.risk for name, one in ((BEFORE, before), (AFTER, after)) if one.risk})
        yield from _declaration(comparison)


def _declaration(comparison: Comparison) -> Iterator[Block]:
    yield Heading(say("Figures for the declaration of the risk class"))
    if (gained := comparison.classes_gained) is None:
        yield Paragraph(say("None is given: an assessment is not whole, or the two were not made on the same terms."))
        return
    names: list[Text] = [say("Risk class"), "PAM (%)", say("Class by PAM"), "IS-V (%)", say("Class by IS-V")]
    names += [say("PGA of the capacity at SLV (g)"), say("PGA of the demand at SLV (g)")]
    rows = list(zip(names, _declared(comparison.before), _declared(comparison.after), strict=True))
    yield Table(["", BEFORE, AFTER], rows)
    yield Paragraph(
        say(
            "Classes gained: {gained}. Method: conventional ({clause}). These are the figures for the form of Allegato "
            "B; the form itself is not reproduced.",
            gained=gained,
            clause=CLAUSE,
        )
    )


def _declared(results: Results) -> list[Text]:
    assert results.risk and results.risk.risk.pam is not None
    pam, is_v, demand = results.risk.risk.pam, results.risk.risk.is_v, results.action.spectra["SLV"].pga
    classes: list[Text] = [
        class_name(results.risk),
        number(pam, 2),
        pam_class(pam),
        is_v_number(is_v),
        is_v_class(is_v),
    ]
    return [*classes, number(is_v / 100 * demand, 4), number(demand, 4)]
