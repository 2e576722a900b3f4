"""What the routes take from a request."""

from typing import Annotated

from fastapi import Depends, Request

from concio.workbench.project import Project
from concio.workbench.session import Revision, Session


def language_of(request: Request) -> str:
    return "it" if request.query_params.get("lang") == "it" else "en"


def _project(request: Request) -> Project:
    project: Project = request.app.state.project
    return project


Lang = Annotated[str, Depends(language_of)]
Served = Annotated[Project, Depends(_project)]


def _session(project: Served, file: str) -> Session:
    return project.session(file)


Open = Annotated[Session, Depends(_session)]


def _revision(session: Open, revision: str) -> Revision:
    return session.at(revision)


Current = Annotated[Revision, Depends(_revision)]
