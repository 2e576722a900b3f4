"""Opening, editing and saving building files."""

from typing import Annotated, Any

from fastapi import APIRouter, Body

from concio.formats.building_file import starter
from concio.formats.yaml_tree import MAX_DEPTH
from concio.messages import refuse, say
from concio.workbench.catalogue import catalogue
from concio.workbench.reading import Reading
from concio.workbench.routes.context import Lang, Open, Served
from concio.workbench.session import Session
from concio.workbench.starters import blank_text
from concio.workbench.views.remarks import problem_words

router = APIRouter()
Json = dict[str, Any]


@router.get("/start")
def start(project: Served, lang: Lang) -> Json:
    return {"folder": str(project.folder.root), "first": project.first, "catalogue": catalogue(lang)}


@router.get("/files")
def listing(project: Served) -> list[str]:
    return project.folder.buildings()


@router.get("/status")
def status(session: Open, lang: Lang) -> Json:
    with session.lock:
        document = session.document
        conflict = document.look_at_disk()
        return {
            "file": document.name,
            "revision": session.latest().reading.revision,
            "saved": document.is_saved,
            "conflict": conflict,
            "unkept": [problem_words(problem, lang) for problem in document.unkept],
        }


@router.get("/document")
def opened(session: Open, lang: Lang) -> Json:
    with session.lock:
        state, document, reading = status(session, lang), session.document, session.latest().reading
        recovered, document.recovered = document.recovered, False
        return state | {
            "data": reading.own,
            "whole": reading.surveyed,
            "recovered": recovered,
            "backdrops": {storey: one.model_dump() for storey, one in document.notes.backdrops.items()},
        }


@router.post("/new")
def new(project: Served, lang: Lang, name: str, example: bool = False) -> Json:
    text = starter(lang).read_text(encoding="utf-8") if example else blank_text(name, lang)
    return opened(project.create(name, text), lang)


@router.post("/edit")
def edit(session: Open, lang: Lang, revision: str, data: Annotated[Json, Body()]) -> Json:
    _refuse_deep(data)
    with session.lock:
        _refuse_unreadable(session, revision)
        session.document.edit(data)
        return status(session, lang)


def _refuse_unreadable(session: Session, revision: str) -> None:
    if (reading := session.at(revision).reading).own is None:
        reading.frame()


def _refuse_deep(value: Any, depth: int = 0) -> None:
    if depth > MAX_DEPTH:
        raise refuse(say("The nesting is deeper than the limit of {most}.", most=MAX_DEPTH), say("Reload the page."))
    for item in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        _refuse_deep(item, depth + 1)


@router.post("/save")
def save(project: Served, session: Open, lang: Lang, revision: str, name: str | None = None) -> Json:
    with session.lock:
        session.at(revision)
        if name is None:
            session.document.save()
        return status(session if name is None else project.save_as(session, name), lang)


@router.post("/reload")
def reload(session: Open, lang: Lang) -> Json:
    with session.lock:
        document = session.document
        # Undo could not bring the unsaved work back over a text that cannot be edited.
        if not document.is_saved and (found := Reading(document, document.on_disk())).own is None:
            found.frame()
        document.reload()
        return opened(session, lang)
