"""Work that runs behind the page, and can be called off."""

import threading
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, wait
from contextlib import AbstractContextManager, nullcontext
from typing import Generic, TypeVar

_Outcome = TypeVar("_Outcome")


class Job(Generic[_Outcome]):
    def __init__(
        self, work: Callable[["Job[_Outcome]"], _Outcome], turn: AbstractContextManager[object] | None = None
    ) -> None:
        """Jobs that share a `turn` run one at a time, so those that were cancelled while they waited cost nothing."""
        self.stage, self.share = "", 0.0
        self._future, self._cancelled = Future[_Outcome](), threading.Event()
        threading.Thread(target=self._run, args=(work, turn or nullcontext()), daemon=True).start()

    def _run(self, work: Callable[["Job[_Outcome]"], _Outcome], turn: AbstractContextManager[object]) -> None:
        try:
            with turn:
                self.pause()
                self._future.set_result(work(self))
        except Exception as error:
            self._future.set_exception(error)

    def cancel(self) -> None:
        self._cancelled.set()

    def pause(self) -> None:
        """The work calls this wherever it can stop."""
        if self._cancelled.is_set():
            raise CancelledError

    def progress(self, stage: str, done: int, total: int) -> None:
        self.stage, self.share = stage, done / max(total, 1)
        if stage != "compiling":  # that is announced from inside the compiler, which may be another job's
            self.pause()

    def ends_within(self, seconds: float) -> bool:
        return bool(wait([self._future], seconds).done)

    @property
    def succeeded(self) -> bool:
        return self._future.done() and self._future.exception() is None

    def result(self) -> _Outcome:
        """Waits for it, and raises whatever the work did."""
        return self._future.result()
