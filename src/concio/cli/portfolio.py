"""The command that assesses many buildings."""

from pathlib import Path
from typing import Annotated

import typer

import concio
from concio.cli.console import BAD_INPUT, console
from concio.cli.options import Jobs, Json, Lang, OtherCode, number_option
from concio.cli.output import finish, require_folder
from concio.messages import say

_INTERRUPTED = 130


def batch(
    paths: Annotated[
        list[Path],
        typer.Argument(help="Building files, folders of them, or inventories in CSV or xlsx.", show_default=False),
    ],
    out: Annotated[
        Path,
        typer.Option(
            "--out", "-o", help="Folder for the summary. A rerun skips what it already has.", show_default=False
        ),
    ],
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Of a Dask cluster, in place of this machine.")
    ] = None,
    jobs: Jobs = None,
    timeout: Annotated[float, number_option("Seconds for one building.")] = 600,
    code: OtherCode = None,
    lang: Lang = None,
    as_json: Json = False,
) -> None:
    """Assess and rank a portfolio of buildings."""
    with console(lang) as terminal:
        require_folder(out)
        try:
            with terminal.progress() as progress:
                result = concio.batch(
                    paths,
                    out,
                    scheduler=scheduler,
                    jobs=jobs,
                    timeout=timeout,
                    code=code,
                    lang=terminal.lang,
                    progress=progress,
                )
        except KeyboardInterrupt:
            terminal.note(say("Stopped. What was done is saved: run the same command to go on."))
            raise typer.Exit(_INTERRUPTED) from None
        terminal.show(result, as_json)
        data = result.to_dict()
        finish(terminal, data["files"], result.complete)
        if set(data["statuses"]) == {"bad_input"}:
            raise typer.Exit(BAD_INPUT)
