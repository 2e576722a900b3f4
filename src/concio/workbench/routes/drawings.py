"""Drawings that the engineer brings: to trace over, or to import."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import shapely
from fastapi import APIRouter, Body, Depends, Request, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel

from concio.building.fields import MAX_ITEMS, MAX_WALLS, Point
from concio.formats.files import read_bytes, write_atomically
from concio.formats.logo import PICTURE_MARKS
from concio.mesh.rooms import rooms
from concio.messages import refuse, say
from concio.workbench.document import digest_of
from concio.workbench.guard import UPLOAD_MEGABYTES
from concio.workbench.notes import Backdrop
from concio.workbench.routes.context import Lang, Open, Served
from concio.workbench.routes.files import Json, opened
from concio.workbench.views.imports import import_view

if TYPE_CHECKING:
    from concio.api.importing import Imported

router = APIRouter()


class _Import(BaseModel):
    upload: str
    options: dict[str, Any]


async def _body(request: Request) -> bytes:
    return await request.body()


@router.post("/upload")
def upload(project: Served, name: str, content: Annotated[bytes, Depends(_body)]) -> Json:
    """Under its digest, so that it replaces nothing."""
    kept = f"{digest_of(content)[:12]}/{Path(name).name}"
    write_atomically(project.folder.upload(kept), content)
    return {"upload": kept, "kind": "picture" if content.startswith(PICTURE_MARKS) else "drawing"}


@router.get("/picture")
def picture(project: Served, upload: str) -> Response:
    content = read_bytes(project.folder.upload(upload), UPLOAD_MEGABYTES)
    if not content.startswith(PICTURE_MARKS):
        raise refuse(say("It is not a PNG or JPEG picture that can be read."), say("Save the picture again as PNG."))
    return Response(content, media_type="image/png" if content.startswith(PICTURE_MARKS[0]) else "image/jpeg")


@router.get("/drawing")
def drawing(project: Served, upload: str, units: str | None = None) -> JSONResponse:
    from concio.formats.cad.backdrop import read_backdrop

    layers = read_backdrop(project.folder.upload(upload), units)
    return JSONResponse(
        {name: [[(round(x, 4), round(y, 4)) for x, y in line] for line in lines] for name, lines in layers.items()}
    )


@router.post("/backdrops")
def keep_backdrops(session: Open, backdrops: Annotated[dict[str, Backdrop], Body()]) -> None:
    with session.lock:
        session.document.note(backdrops=backdrops)


@router.post("/rooms")
def enclosed(axes: Annotated[list[tuple[Point, Point]], Body(max_length=MAX_WALLS + MAX_ITEMS)]) -> Json:
    found = rooms(axes)
    return {"rooms": _outlines(found), "whole": _outlines(list(shapely.get_parts(shapely.union_all(found))))}


def _outlines(polygons: list[Any]) -> list[list[list[float]]]:
    rings = (shapely.simplify(shapely.normalize(shapely.Polygon(one.exterior)), 0.002) for one in polygons)
    return [shapely.get_coordinates(ring)[:-1].round(3).tolist() for ring in rings]


def _imported(project: Served, asked: _Import) -> "Imported":
    from concio.api.importing import import_file  # slow to import

    keys = ("units", "walls", "doors", "windows", "height", "thickness", "partition")
    return import_file(project.folder.upload(asked.upload), **{key: asked.options.get(key) for key in keys})


@router.post("/import/preview")
def preview(project: Served, lang: Lang, asked: _Import) -> Json:
    return import_view(_imported(project, asked), lang)


@router.post("/import")
def create(project: Served, lang: Lang, name: str, asked: _Import) -> Json:
    return opened(project.create(name, _imported(project, asked).text(lang)), lang)
