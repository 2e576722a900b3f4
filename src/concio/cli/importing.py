"""The command that makes a building file from a drawing or a model."""

from pathlib import Path
from typing import Annotated

import typer

import concio
from concio.cli.console import console
from concio.cli.options import Json, Lang, number_option
from concio.messages import say

_Layers = Annotated[list[str] | None, typer.Option(metavar="LAYER", help="DXF: their layer. Repeat it for several.")]


def import_file(
    file: Annotated[Path, typer.Argument(help="A plan in DXF, or a model in IFC or TREMURI.", show_default=False)],
    out: Annotated[Path | None, typer.Option("--out", "-o", help="The building file to write.")] = None,
    units: Annotated[str | None, typer.Option(help="DXF: mm, cm, m, in or ft. By default what fits the plan.")] = None,
    walls: _Layers = None,
    doors: _Layers = None,
    windows: _Layers = None,
    height: Annotated[float | None, number_option("DXF: the storey's height in m. By default 3.")] = None,
    thickness: Annotated[float | None, number_option("DXF: of walls drawn as axes, in m. By default 0.3.")] = None,
    partition: Annotated[float | None, number_option("Thinner walls become load, in m. By default 0.15.")] = None,
    lang: Lang = None,
    as_json: Json = False,
) -> None:
    """Draft a building file from a DXF plan, an IFC model or a TREMURI text model."""
    with console(lang) as terminal:
        imported = concio.import_file(
            file,
            units=units,
            walls=walls or None,
            doors=doors or None,
            windows=windows or None,
            height=height,
            thickness=thickness,
            partition=partition,
        )
        if out:
            imported.write(out, lang=terminal.lang)
        terminal.show(imported, as_json)
        if out:
            terminal.note(say("Written: {path}. Edit it, then run 'concio check' on it.", path=str(out)))
        else:
            terminal.note(say("Nothing was written: add -o and a name, such as -o building.yaml."))
