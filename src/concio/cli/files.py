"""The commands that write or check a file."""

import json
from pathlib import Path
from typing import Annotated

import typer

import concio
from concio.cli.console import console
from concio.cli.options import (
    File,
    Json,
    Lang,
    OtherCode,
    Zone,
)
from concio.formats.files import read_bytes, write_atomically
from concio.messages import refuse, say


def new(file: File, lang: Lang = None, as_json: Json = False) -> None:
    """Write a commented building file to start from."""
    with console(lang) as terminal:
        concio.new(file, lang=terminal.lang)
        if as_json:
            typer.echo(json.dumps({"file": str(file)}))
        else:
            terminal.tell(say("Written: {path}. Edit it, then run 'concio check' on it.", path=str(file)))


def check(file: File, code: OtherCode = None, zone: Zone = None, lang: Lang = None, as_json: Json = False) -> None:
    """Validate a building file and build its frame, without analysis."""
    with console(lang) as terminal:
        terminal.show(concio.check(concio.load(file, code=code, zone=zone)), as_json)


def export(
    file: File,
    out: Annotated[Path, typer.Option("--out", "-o", help="The script to write, such as model.py.")],
    lang: Lang = None,
    as_json: Json = False,
) -> None:
    """Write the frame as an OpenSeesPy script that checks concio's periods and peak shears."""
    with console(lang) as terminal:
        building = concio.load(file)
        with terminal.progress() as progress:
            concio.export(building, out, progress=progress)
        if as_json:
            typer.echo(json.dumps({"file": str(out)}))
        else:
            terminal.tell(say("Written: {path}. Run it with Python, after 'pip install openseespy'.", path=str(out)))


def schema(
    out: Annotated[Path | None, typer.Option("--out", "-o", help="File to write it to.")] = None, as_json: Json = True
) -> None:
    """Print the building file's JSON Schema, for editors."""
    text = json.dumps(concio.schema(), indent=1)
    with console(None):
        if out is None:
            typer.echo(text)
        elif out.is_file() and b'"$schema"' not in read_bytes(out, most_megabytes=1)[:100]:
            raise refuse(say("The file already exists."), say("Choose another name."), file=str(out))
        else:
            write_atomically(out, text + "\n")
