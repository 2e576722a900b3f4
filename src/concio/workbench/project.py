"""The folder that is being served, and the files that are open in it."""

import threading
from pathlib import Path

from concio.api.checking import checked_frame
from concio.assessment.replay import replayed
from concio.formats.building_file import load, starter
from concio.workbench.document import Document
from concio.workbench.folder import SUFFIXES, Folder
from concio.workbench.jobs import Job
from concio.workbench.session import Session, assessed

_MOST_OPEN = 3  # the results of a large building take much memory, and unsaved work is on disk


class Project:
    def __init__(self, folder: Folder, first: str | None) -> None:
        self.folder, self.first = folder, first
        self._sessions: dict[Path, Session] = {}
        self._lock = threading.RLock()
        self._warming: Job[None] | None = None

    def warm_up(self) -> None:
        """Load or compile the solver while the engineer draws."""

        def rehearse(job: Job[None]) -> None:
            results = assessed(checked_frame(load(starter("en"))), job)
            replayed(results.frame, results.pushovers[0])

        self._warming = Job(rehearse)

    @property
    def is_compiling(self) -> bool:
        return bool(self._warming and self._warming.stage == "compiling" and not self._warming.ends_within(0))

    def session(self, name: str) -> Session:
        path = self.folder.file(name)
        with self._lock:
            is_open = path in self._sessions
            return self._opened(self._sessions.pop(path) if is_open else Session(Document(self.folder, path)))

    def create(self, name: str, text: str) -> Session:
        with self._lock:
            return self._opened(Session(Document(self.folder, self._new_path(name, ".yaml"), text.encode())))

    def save_as(self, session: Session, name: str) -> Session:
        """Beside the old one, so that the files that it names are still found."""
        old = session.document
        beside = (Path(old.name).parent / Path(name.replace("\\", "/")).name).as_posix()
        with self._lock:
            copy = old.saved_as(self._new_path(beside, old.path.suffix))
            self._sessions.pop(old.path, session).close()
            return self._opened(Session(copy))

    def _new_path(self, name: str, suffix: str) -> Path:
        name = name.strip()
        return self.folder.file(name if name.lower().endswith(SUFFIXES) else name + suffix)

    def _opened(self, session: Session) -> Session:
        self._sessions[session.document.path] = session
        idle = [path for path, one in self._sessions.items() if not one.document.unkept]
        for path in idle[:-_MOST_OPEN]:
            self._sessions.pop(path).close()
        return session

    def close(self) -> None:
        for session in self._sessions.values():
            session.close()
