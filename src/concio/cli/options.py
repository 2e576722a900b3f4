"""The options that several commands share."""

import re
from pathlib import Path
from typing import Annotated

import typer

from concio.messages import refuse, say


def _number(typed: str | float) -> float:
    try:
        return float(str(typed).replace(",", "."))
    except ValueError:
        raise typer.BadParameter(f"'{typed}' is not a plain number, such as 42.349.") from None


def number_list(typed: str, field: str) -> list[float]:
    """Commas separate the numbers, unless semicolons or bare spaces do."""
    if field == "periods" and re.fullmatch(r"\s*0,\d+\s*", typed):
        what = say("'{value}' could be one period or two.", value=typed)
        raise refuse(what, say("Write decimals with a point, as in 0.5 or 0,5.0."), (field,))
    decimal_commas = ";" in typed or re.search(r"\d\s+\d", typed)
    items = re.split(r"[;\s]+", typed.replace(",", ".")) if decimal_commas else typed.split(",")
    try:
        return [float(item) for item in items if item.strip()]
    except ValueError:
        what = say("A number is expected, not '{value}'.", value=typed)
        raise refuse(what, say("Separate the numbers with commas, as in 0,0.2,1."), (field,)) from None


def number_option(help: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(help=help, parser=_number, metavar="NUMBER")
    return option


_CODES = "ntc2018, ntc2008, opcm3431, dm1996 or dm1984"
File = Annotated[Path, typer.Argument(help="The building file, YAML or JSON.", show_default=False)]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON document in place of the summary.")]
Lang = Annotated[str | None, typer.Option(help="it or en. By default the system's language.")]
Code = Annotated[str, typer.Option(help=f"The edition: {_CODES}.")]
OtherCode = Annotated[str | None, typer.Option(help=f"The edition, in place of the file's: {_CODES}.")]
Zone = Annotated[int | None, typer.Option(help="Seismic zone: 1 to 4 under OPCM; 1, 2, 3 for S = 12, 9, 6 under a DM.")]
Jobs = Annotated[int | None, typer.Option(help="How many cores to use. By default all.")]
Results = Annotated[
    Path | None, typer.Option("--out", "-o", help="Folder for results.json, the report and the tables.")
]
Formats = Annotated[
    str, typer.Option(help="What --out writes beside results.json: html, pdf, docx, xlsx, dxf, or all.")
]
Appendix = Annotated[bool, typer.Option("--appendix", help="Add the full tables to the report.")]
Lat = Annotated[float | None, number_option("Latitude in decimal degrees.")]
Lon = Annotated[float | None, number_option("Longitude in decimal degrees.")]
Datum = Annotated[str, typer.Option(help="wgs84 or ed50.")]
Ag = Annotated[float | None, number_option("Peak acceleration on rock in g, in place of coordinates.")]
F0 = Annotated[float | None, number_option("Spectral amplification, with --ag.")]
TcStar = Annotated[float | None, number_option("Tc* in s, with --ag.")]
Soil = Annotated[str, typer.Option(help="A to E.")]
Topography = Annotated[str, typer.Option(help="T1 to T4.")]
NominalLife = Annotated[float, number_option("Years.")]
UseClass = Annotated[str, typer.Option(help="I to IV.")]
