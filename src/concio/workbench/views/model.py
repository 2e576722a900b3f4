"""What can be shown before any analysis."""

from concio.api.arguments import checked, checked_edition
from concio.building.site import Site, site_action, site_problems
from concio.codes.editions import DEFAULT_EDITION
from concio.messages import InputError, render
from concio.report.document import bullets
from concio.report.figures.charts import SPECTRA_AXES, spectra_series
from concio.report.scene.tiles import frame_tiles
from concio.report.sections.inputs import loads_blocks, materials_table
from concio.report.sections.summaries import combinations_table
from concio.report.sections.tables import action_blocks, model_words
from concio.workbench.reading import Reading
from concio.workbench.views.pieces import Json, chart_json, markup, scene_json
from concio.workbench.views.remarks import problems_json, warnings_json

_MOST_PROBLEMS = 200


def model_view(reading: Reading, lang: str) -> Json:
    frame, problems = reading.meshing.frame, reading.meshing.problems
    view: Json = {"problems": problems_json(problems[:_MOST_PROBLEMS], lang), "site": _site(reading.whole, lang)}
    if frame is None:
        return view | {"warnings": [], "works": []}
    subject = frame.subject
    view |= {
        "warnings": warnings_json((*frame.warnings, *frame.snaps), subject, lang),
        "scene": scene_json(frame, frame_tiles(frame), lang),
        "works": [done.to_dict()["places"] for done in subject.works.done],
    }
    if all(problem.path[:1] != ("materials",) for problem in problems):
        view["size"] = render(model_words(frame), lang)
        view["materials"] = markup([materials_table(frame)], lang)
        view["loads"] = markup([*loads_blocks(frame), combinations_table(frame)], lang)
    return view


def _site(data: Json | None, lang: str) -> Json | None:
    """It does not wait for the rest of the building."""
    try:
        edition = checked_edition((data or {}).get("code", DEFAULT_EDITION))
        site = checked(Site, **(data or {}).get("site", {}))
        if any(site_problems(site, edition)):
            return None
        action = site_action(site, edition)
    except InputError:
        return None
    blocks = [*action_blocks(action, edition.action.clause), *bullets("", action.warnings)]
    return {"chart": chart_json(spectra_series(action), SPECTRA_AXES, lang), "html": markup(blocks, lang)}
