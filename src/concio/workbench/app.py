"""The web application: the page, the routes, and what a failure looks like."""

import logging
import mimetypes
from concurrent.futures import CancelledError
from pathlib import Path

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse, JSONResponse
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp

from concio.messages import InputError, Problem, say
from concio.report.writers.html import STYLE
from concio.workbench.guard import Guard
from concio.workbench.project import Project
from concio.workbench.routes import analyses, drawings, files
from concio.workbench.routes.context import language_of
from concio.workbench.views.remarks import problem_words

_STATIC = Path(__file__).with_name("static")
_OUTDATED = 409


def application(project: Project, port: int, token: str) -> ASGIApp:
    for suffix, kind in ((".js", "text/javascript"), (".css", "text/css"), (".svg", "image/svg+xml")):
        mimetypes.add_type(kind, suffix)  # the registry of many Windows machines calls a script plain text
    app = FastAPI(openapi_url=None)
    app.state.project = project
    for routes in (files, analyses, drawings):
        app.include_router(routes.router, prefix="/api")
    app.add_api_route("/", lambda: FileResponse(_STATIC / "index.html"))
    app.add_api_route("/static/report.css", lambda: FileResponse(STYLE))
    app.mount("/static", StaticFiles(directory=_STATIC))
    for kind_of_error in (InputError, CancelledError, HTTPException, RequestValidationError, Exception):
        app.add_exception_handler(kind_of_error, _failure)
    return Guard(app, port, token)


def _failure(request: Request, error: Exception) -> JSONResponse:
    status, problems = 400, [Problem(say("The request was not understood."), say("Reload the page."))]
    if isinstance(error, InputError):
        problems = list(error.problems)
    elif isinstance(error, CancelledError):
        status, problems = _OUTDATED, []
    elif isinstance(error, HTTPException):
        status = error.status_code
        if status == 413:
            what = say("The file is larger than the limit of {most} MB.", most=int(error.detail))
            problems = [Problem(what, say("Check that it is the right file."))]
    elif not isinstance(error, RequestValidationError):
        logging.getLogger("concio").error("%s failed", request.url.path)
        what = say("concio met a fault of its own ({reason}), and gives no result.", reason=repr(error)[:200])
        status, problems = 500, [Problem(what, say("Your work is kept. Please report this, with the file."))]
    return JSONResponse({"problems": [problem_words(one, language_of(request)) for one in problems[:20]]}, status)
