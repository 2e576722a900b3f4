"""The command that starts the workbench."""

import json
from pathlib import Path
from typing import Annotated

import typer

import concio
from concio.cli.console import console
from concio.cli.options import Json, Lang
from concio.messages import say


def serve(
    file: Annotated[
        Path | None,
        typer.Argument(help="A building file, which need not exist yet, or a folder. By default this folder."),
    ] = None,
    port: Annotated[int | None, typer.Option(help="By default 8417, or any free one.")] = None,
    browser: Annotated[bool, typer.Option(help="Open the page in the browser.")] = True,
    lang: Lang = None,
    as_json: Json = False,
) -> None:
    """Draw, assess and retrofit a building in the browser."""
    with console(lang) as terminal:

        def announce(address: str) -> None:
            if as_json:
                typer.echo(json.dumps({"url": address}))
            else:
                terminal.tell(say("The workbench is at {address}", address=address))
            terminal.note(say("Keep this window open while you work. Ctrl+C stops it."))

        concio.serve(file, port=port, browser=browser, lang=lang, ready=announce)
