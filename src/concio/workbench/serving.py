"""concio.serve"""

import os
import secrets
import socket
import threading
import webbrowser
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import uvicorn
from pydantic import Field

from concio.api.arguments import checked
from concio.building.fields import Part
from concio.messages import LANGUAGES, choose, refuse, say, system_language
from concio.workbench.app import application
from concio.workbench.folder import Folder
from concio.workbench.project import Project
from concio.workbench.starters import blank_text

_LOOPBACK = "127.0.0.1"
_USUAL_PORT = 8417  # the same each time if it is free, since the browser keeps unsent edits by port


class _Request(Part):
    port: Annotated[int, Field(ge=0, le=65535)] | None = None


def serve(
    path: str | os.PathLike[str] | None = None,
    *,
    port: int | None = None,
    browser: bool = True,
    lang: str | None = None,
    ready: Callable[[str], None] = print,
) -> None:
    """Run the workbench until it is interrupted. Raises `InputError`.

    `path` is a building file, which need not exist yet, or a folder; by default the current one. Port 0 is any free
    one. `ready` is given the address, which holds the token. `lang` is that of the page until its user picks another.
    """
    language = lang and choose(lang, LANGUAGES, "lang")
    with _listening(checked(_Request, port=port).port) as listener:
        project = _project(Path(path or "."), language or system_language())
        token, port = secrets.token_urlsafe(24), listener.getsockname()[1]
        config = uvicorn.Config(
            application(project, port, token),
            log_level="warning",
            lifespan="off",
            ws="none",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=3,
        )
        address = f"http://{_LOOPBACK}:{port}/?token={token}" + (f"&lang={language}" if language else "")
        project.warm_up()
        try:
            ready(address)
            if browser:
                threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
            # A thread of its own leaves signals to the caller, and works where an event loop already runs.
            _run_until_interrupted(uvicorn.Server(config), listener)
        finally:
            project.close()


def _run_until_interrupted(server: uvicorn.Server, listener: socket.socket) -> None:
    stopped = threading.Event()

    def run() -> None:
        try:
            server.run([listener])
        finally:
            stopped.set()

    threading.Thread(target=run, daemon=True).start()
    try:
        while not stopped.wait(0.5):  # on Windows a wait without end does not hear Ctrl-C
            pass
    except KeyboardInterrupt:
        server.should_exit = True
        stopped.wait()


def _project(path: Path, lang: str) -> Project:
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
        return Project(Folder(path), None)
    if not os.path.isdir(path.parent):  # noqa: PTH112
        raise refuse(say("There is no such file."), say("Check the name and the folder."), file=str(path))
    path = path.resolve()
    project = Project(Folder(path.parent), path.name)
    if os.path.lexists(path) or path.name in project.folder.buildings():
        project.session(path.name)
    else:
        project.first = project.create(path.name, blank_text(path.name, lang)).document.name
    return project


def _listening(port: int | None) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, _USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listening(0)
        what = say("The port cannot be used ({reason}).", reason=os.strerror(error.errno or 0))
        raise refuse(what, say("Choose another, or leave it out."), ("port",)) from None
