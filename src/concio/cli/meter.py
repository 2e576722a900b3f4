"""Progress: a bar on a terminal, and a few lines in a log."""

import sys
import time
from collections.abc import Callable
from datetime import timedelta

from concio.messages import COMPILING, Message, Text, joined, render, say

_STAGES = {
    "search": say("Searching"),
    "writing": say("Writing the report"),
    "history": say("Shaking the building"),
    "check": say("Checking the set"),
    "ida": say("Scaling the records up"),
    "isolation": say("Analysing the isolation"),
    "samples": say("Sampling"),
    "buildings": say("Assessing the buildings"),
}
_LONG = ("samples", "buildings")  # stages of even steps, whose end can be foreseen
_BETWEEN_LINES = 10.0  # s


class Meter:
    def __init__(self, note: Callable[[Text], None], lang: str) -> None:
        from rich.console import Console
        from rich.progress import BarColumn, MofNCompleteColumn, Progress

        columns = ("{task.description}", BarColumn(), MofNCompleteColumn(), "{task.fields[left]}")
        self._bar = Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)
        self._task, self._note, self._lang = self._bar.add_task("", left=""), note, lang
        self._told: list[str] = []
        self._marks: list[tuple[float, int]] = []  # the first two reports: the second ends the start-up
        self._last_line = time.monotonic()

    def report(self, stage: str, done: int, total: int) -> None:
        left = self._left(done, total) if stage in _LONG else None
        if stage == "compiling":
            self._note(COMPILING)
        elif sys.stderr.isatty():
            name, rest = (render(one, self._lang) for one in (_STAGES.get(stage, say("Pushovers")), left or ""))
            self._bar.update(self._task, description=name, completed=done, total=total, left=rest)
            self._bar.start()
        elif stage not in self._told and "search" not in self._told:
            self._told.append(stage)
            self._note(joined([_STAGES.get(stage, say("Running {count} pushovers", count=total)), "..."], ""))
        elif left and time.monotonic() - self._last_line > _BETWEEN_LINES:
            self._last_line = time.monotonic()
            self._note(say("{done:d} of {total:d}, {left}", done=done, total=total, left=left))

    def _left(self, done: int, total: int) -> Message | None:
        now = time.monotonic()
        if len(self._marks) < 2:
            self._marks += [(now, done)] if not self._marks or done > self._marks[0][1] else []
            return None
        since, then = self._marks[1]
        seconds = (total - done) * (now - since) / max(done - then, 1)
        return say("{time} left", time=str(timedelta(seconds=round(seconds)))) if done > then + 1 else None

    def close(self) -> None:
        if self._bar.live.is_started:
            self._bar.stop()
