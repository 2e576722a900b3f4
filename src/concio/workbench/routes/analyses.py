"""The frame, the results and the reports of one revision."""

from collections.abc import Callable, Sequence
from typing import Any, Literal, TypeVar

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import JSONResponse

from concio.api.arguments import checked
from concio.api.assessing import Assessment
from concio.api.comparing import Comparison
from concio.api.sampling import SamplingRequest, Uncertainty
from concio.api.writing import Reported, output_of
from concio.formats.logo import logo_path
from concio.messages import refuse, say
from concio.report.sections.uncertainty import uncertainty_blocks
from concio.workbench.jobs import Job
from concio.workbench.routes.context import Current, Lang, Open, Served
from concio.workbench.views import model, playback, results, retrofit
from concio.workbench.views.pieces import markup

router = APIRouter()
_Outcome = TypeVar("_Outcome")
_PATIENCE = 0.4  # s: the page then shows the progress, and asks again


def _awaited(project: Served, job: Job[_Outcome], view: Callable[[_Outcome, str], Any], lang: str) -> JSONResponse:
    if job.ends_within(_PATIENCE):
        return JSONResponse({"done": view(job.result(), lang)})
    return JSONResponse({"stage": "compiling" if project.is_compiling else job.stage, "share": job.share})


def _among(listed: Sequence[object], position: int) -> int:
    if not 0 <= position < len(listed):
        raise HTTPException(404)
    return position


@router.get("/model")
def frame(current: Current, lang: Lang) -> JSONResponse:
    return JSONResponse(model.model_view(current.reading, lang))


@router.get("/results")
def assessment(project: Served, current: Current, lang: Lang) -> JSONResponse:
    return _awaited(project, current.assessment, results.results_view, lang)


@router.get("/pushover")
def pushover(current: Current, lang: Lang, position: int) -> JSONResponse:
    found = current.assessment.result()
    replay = current.replay(_among(found.pushovers, position))
    return JSONResponse(playback.pushover_view(found, found.pushovers[position], replay, lang))


@router.get("/member")
def member(current: Current, lang: Lang, position: int, index: int) -> JSONResponse:
    found = current.assessment.result()
    replay = current.replay(_among(found.pushovers, position))
    return JSONResponse(playback.member_view(found.frame, replay, _among(found.frame.members, index), lang))


@router.get("/mechanism")
def mechanism(current: Current, lang: Lang, position: int) -> JSONResponse:
    found = current.assessment.result()
    ranked = results.ranked_mechanisms(found)
    return JSONResponse(playback.mechanism_view(found, ranked[_among(ranked, position)], lang))


@router.get("/comparison")
def comparison(project: Served, current: Current, lang: Lang) -> JSONResponse:
    return _awaited(project, current.comparison(), retrofit.comparison_view, lang)


@router.post("/search")
def start_search(current: Current, target: str) -> None:
    current.start_search(target)


@router.delete("/search")
def stop_search(current: Current) -> None:
    current.stop_search()


@router.get("/search")
def search(project: Served, current: Current, lang: Lang) -> JSONResponse:
    if current.search is None:
        raise HTTPException(404)
    return _awaited(project, current.search, retrofit.suggestion_view, lang)


@router.post("/uncertainty")
def start_sampling(current: Current, samples: str, seed: str) -> None:
    current.start_sampling(checked(SamplingRequest, samples=samples, seed=seed))


@router.delete("/uncertainty")
def stop_sampling(current: Current) -> None:
    current.stop_sampling()


@router.get("/uncertainty")
def uncertainty(project: Served, current: Current, lang: Lang) -> JSONResponse:
    if current.spread is None:
        raise HTTPException(404)
    return _awaited(
        project, current.spread, lambda spread, lang: {"html": markup(uncertainty_blocks(spread), lang)}, lang
    )


@router.get("/report")
def report(
    session: Open,
    current: Current,
    lang: Lang,
    format: Literal["pdf", "docx", "html", "xlsx", "dxf", "json"],
    compared: bool = False,
    appendix: bool = False,
) -> Response:
    """Only of a saved file, since the report prints that file's digest."""
    document = session.document
    if not document.is_saved:
        raise refuse(say("The file has unsaved changes."), say("Save it first."), file=document.name)
    if logo := logo_path(current.reading.frame().subject):
        document.folder.admitted(logo)
    result: Reported
    if compared:
        result = Comparison(current.comparison(fresh=True).result())
    elif current.spread and current.spread.succeeded and format != "json":
        result = Uncertainty(current.spread.result())
    else:
        result = Assessment(current.assessment.result())
    content = result.to_json() + "\n" if format == "json" else output_of(result, appendix).file(format, lang)
    return Response(content, media_type="application/octet-stream")
