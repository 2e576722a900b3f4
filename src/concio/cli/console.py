"""What goes to the terminal: results on standard output, all else on standard error."""

import io
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING

import typer

from concio.cli.meter import Meter
from concio.messages import (
    LANGUAGES,
    InputError,
    Message,
    Problem,
    Text,
    choose,
    render,
    say,
    system_language,
)
from concio.report.writers.terminal import printable

if TYPE_CHECKING:
    from concio.api.result import Result

BAD_INPUT, INCONCLUSIVE = 2, 3
_MOST_WARNINGS, _MOST_PROBLEMS = 12, 200


class Console:
    def __init__(self) -> None:
        self.lang = system_language()

    def note(self, message: Text) -> None:
        typer.echo(printable(render(message, self.lang)), err=True)

    def tell(self, message: Message) -> None:
        typer.echo(printable(render(message, self.lang)))

    def show(self, result: "Result", as_json: bool, colour: str | None = None) -> None:
        warnings = result.warnings(self.lang)
        for warning in warnings[:_MOST_WARNINGS]:
            self.note(say("Warning: {text}", text=warning))
        if len(warnings) > _MOST_WARNINGS:
            self.note(say("and {count} more, listed by --json and in the report", count=len(warnings) - _MOST_WARNINGS))
        if as_json:
            typer.echo(result.to_json())
        else:
            headline, gap, rest = result.summary(self.lang).partition("\n\n")
            typer.echo((typer.style(headline, fg=colour, bold=True) if colour else headline) + gap + rest)

    @contextmanager
    def progress(self) -> Iterator[Callable[[str, int, int], None]]:
        meter = Meter(self.note, self.lang)
        try:
            yield meter.report
        finally:
            meter.close()


def _as_option(problem: Problem) -> Problem:
    """A function's argument is the command's option."""
    if problem.file is None and len(problem.path) == 1:
        return replace(problem, path=("--" + problem.field.replace("_", "-"),))
    return problem


@contextmanager
def console(lang: str | None) -> Iterator[Console]:
    """Bad input ends the command with its problems listed, and no traceback."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe cannot take every letter of a name
            stream.reconfigure(errors="replace")
    out = Console()
    try:
        out.lang = choose(lang or out.lang, LANGUAGES, "lang")
        yield out
    except InputError as error:
        for problem in error.problems[:_MOST_PROBLEMS]:
            out.note(_as_option(problem).describe(out.lang))
        if len(error.problems) > 1:
            out.note(say("{count} problems found.", count=len(error.problems)))
        raise typer.Exit(BAD_INPUT) from None
