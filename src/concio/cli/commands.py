"""The commands and their options."""

import gc
import json
import re
from pathlib import Path
from typing import Annotated

import typer

import concio
from concio.cli.console import INCONCLUSIVE, console
from concio.formats.files import read_bytes, write_atomically
from concio.messages import refuse, say

app = typer.Typer(
    help="Seismic assessment of masonry buildings under the Italian codes.",
    epilog="Exit status: 0 the work was done, whatever the verdict; 2 bad input; 3 an analysis was inconclusive.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _number(typed: str | float) -> float:
    try:
        return float(str(typed).replace(",", "."))
    except ValueError:
        raise typer.BadParameter(f"'{typed}' is not a plain number, such as 42.349.") from None


def _number_option(help: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(help=help, parser=_number, metavar="NUMBER")
    return option


_CODES = "ntc2018, ntc2008, opcm3431, dm1996 or dm1984"
File = Annotated[Path, typer.Argument(help="The building file, YAML or JSON.", show_default=False)]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON document in place of the summary.")]
Lang = Annotated[str | None, typer.Option(help="it or en. By default the system's language.")]
Code = Annotated[str, typer.Option(help=f"The edition: {_CODES}.")]
OtherCode = Annotated[str | None, typer.Option(help=f"The edition, in place of the file's: {_CODES}.")]
Zone = Annotated[int | None, typer.Option(help="Seismic zone: 1 to 4 under OPCM; 1, 2, 3 for S = 12, 9, 6 under a DM.")]
Lat = Annotated[float | None, _number_option("Latitude in decimal degrees.")]
Lon = Annotated[float | None, _number_option("Longitude in decimal degrees.")]
Datum = Annotated[str, typer.Option(help="wgs84 or ed50.")]
Ag = Annotated[float | None, _number_option("Peak acceleration on rock in g, in place of coordinates.")]
F0 = Annotated[float | None, _number_option("Spectral amplification, with --ag.")]
TcStar = Annotated[float | None, _number_option("Tc* in s, with --ag.")]
Soil = Annotated[str, typer.Option(help="A to E.")]
Topography = Annotated[str, typer.Option(help="T1 to T4.")]
NominalLife = Annotated[float, _number_option("Years.")]
UseClass = Annotated[str, typer.Option(help="I to IV.")]

_PARTS = (
    "pushover, mechanisms, linear_static, response_spectrum, storeys, walls, simple, conformity, nonstructural, "
    "forces, static or por; under a DM, storey_shear, simple, lateral_forces, out_of_plane, prescriptions or "
    "earth_thrust"
)
_COLOURS = {"pass": "green", "fail": "red", "inconclusive": "yellow"}


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"concio {concio.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


@app.command()
def assess(
    file: File,
    only: Annotated[str | None, typer.Option(help=f"Run one part alone: {_PARTS}.")] = None,
    jobs: Annotated[int | None, typer.Option(help="Threads. By default one a core.")] = None,
    out: Annotated[Path | None, typer.Option("--out", "-o", help="Folder for results.json and report.html.")] = None,
    code: OtherCode = None,
    zone: Zone = None,
    lang: Lang = None,
    as_json: Json = False,
) -> None:
    """Say how safe a building is, and why."""
    with console(lang) as terminal:
        building = concio.load(file)
        if out is not None and out.is_file():
            raise refuse(say("It is a file."), say("Give --out a folder, such as results."), file=str(out))
        with terminal.progress() as progress:
            assessment = concio.assess(building, only=only, jobs=jobs, progress=progress, code=code, zone=zone)
        terminal.show(assessment, as_json, _COLOURS[assessment.verdict])
        if out is not None:
            terminal.note(say("Written: {paths}", paths=tuple(map(str, assessment.write(out, lang=terminal.lang)))))
    if not assessment.complete:
        raise typer.Exit(INCONCLUSIVE)


@app.command()
def new(file: File, lang: Lang = None, as_json: Json = False) -> None:
    """Write a commented building file to start from."""
    with console(lang) as terminal:
        concio.new(file, lang=terminal.lang)
        if as_json:
            typer.echo(json.dumps({"file": str(file)}))
        else:
            terminal.tell(say("Written: {path}. Edit it, then run 'concio check' on it.", path=str(file)))


@app.command()
def check(file: File, lang: Lang = None, as_json: Json = False) -> None:
    """Validate a building file and build its frame, without analysis."""
    with console(lang) as terminal:
        terminal.show(concio.check(concio.load(file)), as_json)


@app.command()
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


@app.command()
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


@app.command()
def site(
    lat: Lat = None,
    lon: Lon = None,
    datum: Datum = "wgs84",
    ag: Ag = None,
    f0: F0 = None,
    tc_star: TcStar = None,
    soil: Soil = "A",
    topography: Topography = "T1",
    nominal_life: NominalLife = 50,
    use_class: UseClass = "II",
    return_period: Annotated[float | None, _number_option("Years, 30 to 2475, in place of the limit states.")] = None,
    code: Code = "ntc2018",
    zone: Zone = None,
    periods: Annotated[str, typer.Option(help="Periods in s at which to give the spectra, as in 0,0.2,1.")] = "",
    damping: Annotated[float, _number_option("Per cent.")] = 5,
    q: Annotated[float | None, _number_option("Behaviour factor, for the design spectra.")] = None,
    epsilon: Annotated[float | None, _number_option("Under a DM: the foundation coefficient, 1 to 1.3.")] = None,
    beta: Annotated[float | None, _number_option("Under a DM: the structure coefficient.")] = None,
    importance: Annotated[
        float | None, _number_option("Under a DM: the coefficient I, in place of the class's.")
    ] = None,
    lang: Lang = None,
    as_json: Json = False,
) -> None:
    """Give the hazard and the spectra of a site."""
    with console(lang) as terminal:
        result = concio.site(
            lat,
            lon,
            ag=ag,
            f0=f0,
            tc_star=tc_star,
            datum=datum,
            soil=soil,
            topography=topography,
            nominal_life=nominal_life,
            use_class=use_class,
            return_period=return_period,
            code=code,
            zone=zone,
            periods=_periods(periods),
            damping=damping,
            q=q,
            epsilon=epsilon,
            beta=beta,
            importance=importance,
        )
        terminal.show(result, as_json)


def _periods(typed: str) -> list[float]:
    """Commas separate the periods, unless semicolons or bare spaces do."""
    if re.fullmatch(r"\s*0,\d+\s*", typed):
        what = say("'{value}' could be one period or two.", value=typed)
        raise refuse(what, say("Write decimals with a point, as in 0.5 or 0,5.0."), ("periods",))
    decimal_commas = ";" in typed or re.search(r"\d\s+\d", typed)
    items = re.split(r"[;\s]+", typed.replace(",", ".")) if decimal_commas else typed.split(",")
    try:
        return [float(item) for item in items if item.strip()]
    except ValueError:
        what = say("A number is expected, not '{value}'.", value=typed)
        raise refuse(what, say("Separate the periods with commas, as in 0,0.2,1."), ("periods",)) from None


@app.command()
def n2(
    curve: Annotated[Path, typer.Argument(help="CSV or xlsx: displacement and base shear, with units in the header.")],
    gamma: Annotated[float, _number_option("Participation factor.")],
    mass: Annotated[float, _number_option("Mass m* of the equivalent oscillator, in t.")],
    soil: Soil,
    ag: Ag = None,
    f0: F0 = None,
    tc_star: TcStar = None,
    lat: Lat = None,
    lon: Lon = None,
    datum: Datum = "wgs84",
    topography: Topography = "T1",
    nominal_life: NominalLife = 50,
    use_class: UseClass = "II",
    code: Code = "ntc2018",
    zone: Zone = None,
    sheet: Annotated[str | None, typer.Option(help="The workbook's sheet, if several hold numbers.")] = None,
    lang: Lang = None,
    as_json: Json = False,
) -> None:
    """Check a capacity curve from any program."""
    with console(lang) as terminal:
        result = concio.n2(
            curve,
            gamma=gamma,
            mass=mass,
            soil=soil,
            ag=ag,
            f0=f0,
            tc_star=tc_star,
            lat=lat,
            lon=lon,
            datum=datum,
            topography=topography,
            nominal_life=nominal_life,
            use_class=use_class,
            code=code,
            zone=zone,
            sheet=sheet,
        )
        terminal.show(result, as_json)


def main() -> None:
    # Imports make many objects and no garbage: collecting during them and at exit takes a fifth of a short run.
    gc.set_threshold(500_000)
    try:
        app(prog_name="concio")
    finally:
        gc.freeze()
