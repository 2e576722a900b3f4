"""What the commands with --out share."""

from pathlib import Path
from typing import TYPE_CHECKING

import typer

from concio.cli.console import INCONCLUSIVE, Console
from concio.messages import refuse, say

if TYPE_CHECKING:
    from concio.api.writing import Reported

FORMATS = "html,pdf,docx,xlsx"


def require_folder(out: Path | None) -> None:
    if out is not None and out.is_file():
        raise refuse(say("It is a file."), say("Give --out a folder, such as results."), file=str(out))


def require_output(out: Path | None, formats: str) -> None:
    """Before the wait."""
    from concio.api.writing import chosen_formats

    require_folder(out)
    chosen_formats(formats)


def write_report(
    terminal: Console, result: "Reported", out: Path | None, formats: str, appendix: bool = False
) -> list[Path]:
    from concio.api.writing import FILES

    if out is None:
        return []
    with terminal.progress() as progress:
        paths = result.write(out, lang=terminal.lang, formats=formats, appendix=appendix, progress=progress)
    if stale := tuple(name for name in FILES.values() if out / name not in paths and (out / name).exists()):
        terminal.note(say("Warning: {text}", text=say("{names}: left from an earlier run.", names=stale)))
    return paths


def finish(terminal: Console, written: list[Path], complete: bool) -> None:
    if written:
        terminal.note(say("Written: {paths}", paths=tuple(map(str, written))))
    if not complete:
        raise typer.Exit(INCONCLUSIVE)
