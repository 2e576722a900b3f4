"""Before and after, and the proposals of a search."""

from concio.assessment.retrofit.comparison import Comparison, worst_curves
from concio.assessment.retrofit.suggestion import Suggestion
from concio.messages import joined, say
from concio.report.document import bullets
from concio.report.figures.charts import Series
from concio.report.figures.curves import CAPACITY_AXES, curve_points
from concio.report.figures.drawing import ACCENT, ORANGE
from concio.report.sections.caveats import cautions
from concio.report.sections.comparison import AFTER, BEFORE, side_by_side
from concio.report.sections.suggestion import suggestion_blocks
from concio.workbench.views.pieces import Json, chart_json, markup


def comparison_view(comparison: Comparison, lang: str) -> Json:
    series = [
        Series(
            curve_points(pushover), joined([side, axis], ", "), ACCENT if axis == "X" else ORANGE, 1.8, side is BEFORE
        )
        for side, results in ((BEFORE, comparison.before), (AFTER, comparison.after))
        for axis, pushover in worst_curves(results).items()
    ]
    verdict, *details = side_by_side(comparison)
    doubts = bullets(say("Caution"), [*cautions(comparison.after), *comparison.warnings[1:]])
    return {"html": markup([verdict, *doubts, *details], lang), "chart": chart_json(series, CAPACITY_AXES, lang)}


def suggestion_view(found: Suggestion, lang: str) -> Json:
    proposals = [one.interventions for one in found.proposals if one.plan]
    return {"html": markup(suggestion_blocks(found), lang), "proposals": proposals}
