"""The commands on accelerograms."""

from pathlib import Path
from typing import Annotated, Any

import typer

import concio
from concio.cli.console import console
from concio.cli.options import (
    F0,
    Ag,
    File,
    Formats,
    Jobs,
    Json,
    Lang,
    Lat,
    Lon,
    OtherCode,
    Results,
    TcStar,
    Zone,
    number_list,
    number_option,
)
from concio.cli.output import FORMATS, finish, require_output, write_report
from concio.messages import refuse, say

_Units = Annotated[
    str | None, typer.Option(help="For a record that does not say: g, m/s2, cm/s2, mm/s2, in/s2 or ft/s2.")
]
_Step = Annotated[float | None, number_option("For a record that does not say: its time step in s.")]
_Building = Annotated[
    Path | None, typer.Option(help="A building file, whose site is taken in place of the options below.")
]
_Soil = Annotated[str | None, typer.Option(help="A to E.")]
_Topography = Annotated[str | None, typer.Option(help="T1 to T4.")]
_UseClass = Annotated[str | None, typer.Option(help="I to IV.")]
_Set = Annotated[
    Path | None, typer.Option("--set", help="A list with columns x, y, z and scale, as 'concio records' writes.")
]
_State = Annotated[str | None, typer.Option(help="The limit state of the check. By default SLV.")]


def _site(
    building: Path | None, code: str | None, zone: int | None, **place: Any
) -> "concio.Building | dict[str, Any] | None":
    given = {key: value for key, value in place.items() if value is not None}
    if building is None:
        return given | {"zone": zone} if given or zone else None
    if given:
        raise refuse(say("The building file has the site."), say("Leave it out."), (next(iter(given)),))
    return concio.load(building, code=code, zone=zone)


def record(
    file: Annotated[
        Path, typer.Argument(help="ESM or ITACA ASCII, PEER AT2, or columns in text, CSV or xlsx.", show_default=False)
    ],
    damping: Annotated[float, number_option("Per cent.")] = 5,
    periods: Annotated[str, typer.Option(help="In s, as in 0.5,1,2. By default from 0.02 to 4 s.")] = "",
    ductility: Annotated[str, typer.Option(help="Add constant-ductility spectra, as in 2,4.")] = "",
    units: _Units = None,
    dt: _Step = None,
    sheet: Annotated[str | None, typer.Option(help="The workbook's sheet, if several hold numbers.")] = None,
    building: _Building = None,
    lat: Lat = None,
    lon: Lon = None,
    soil: _Soil = None,
    topography: _Topography = None,
    code: OtherCode = None,
    zone: Zone = None,
    out: Results = None,
    formats: Formats = "html,xlsx",
    lang: Lang = None,
    as_json: Json = False,
) -> None:
    """Give the intensity measures and the spectra of an accelerogram. --out plots them over the site's."""
    with console(lang) as terminal:
        require_output(out, formats)
        result = concio.record(
            file,
            damping=damping,
            periods=number_list(periods, "periods"),
            ductility=number_list(ductility, "ductility"),
            units=units,
            dt=dt,
            sheet=sheet,
            site=_site(building, code, zone, lat=lat, lon=lon, soil=soil, topography=topography),
            code=code,
        )
        terminal.show(result, as_json)
        finish(terminal, write_report(terminal, result, out, formats), True)


def records(
    paths: Annotated[list[Path] | None, typer.Argument(help="Records, or folders of them.", show_default=False)] = None,
    listed: _Set = None,
    select: Annotated[int | None, typer.Option(help="Pick and scale so many of them, such as 7.")] = None,
    max_scale: Annotated[float, number_option("The largest factor that --select may use, up or down.")] = 5,
    generate: Annotated[int | None, typer.Option(help="Make so many pairs of artificial records.")] = None,
    seed: Annotated[int, typer.Option(help="The same seed gives the same artificial records.")] = 1,
    state: _State = None,
    units: _Units = None,
    dt: _Step = None,
    building: _Building = None,
    lat: Lat = None,
    lon: Lon = None,
    ag: Ag = None,
    f0: F0 = None,
    tc_star: TcStar = None,
    soil: _Soil = None,
    topography: _Topography = None,
    use_class: _UseClass = None,
    code: OtherCode = None,
    zone: Zone = None,
    out: Annotated[
        Path | None, typer.Option("--out", "-o", help="Folder for set.csv, the new records and the report.")
    ] = None,
    formats: Formats = "html,xlsx",
    lang: Lang = None,
    as_json: Json = False,
) -> None:
    """Check, pick or generate a set of accelerograms that matches a site's spectrum."""
    with console(lang) as terminal:
        require_output(out, formats)
        place = {"soil": soil, "topography": topography, "use_class": use_class}
        if (site := _site(building, code, zone, lat=lat, lon=lon, ag=ag, f0=f0, tc_star=tc_star, **place)) is None:
            raise refuse(say("The site is missing."), say("Give --building; or --lat, --lon and --soil."))
        with terminal.progress() as progress:
            result = concio.records(
                paths or (),
                site=site,
                listed=listed,
                state=state,
                select=select,
                generate=generate,
                seed=seed,
                max_scale=max_scale,
                units=units,
                dt=dt,
                code=code,
                progress=progress,
            )
        terminal.show(result, as_json, "green" if result.compatible else "red")
        if out is None and (select or generate):
            terminal.note(say("Nothing was written: add --out and a folder."))
        finish(terminal, write_report(terminal, result, out, formats), True)


def history(
    file: File,
    x: Annotated[list[Path] | None, typer.Option("--x", help="A record along x. Repeat it for several runs.")] = None,
    y: Annotated[list[Path] | None, typer.Option("--y", help="A record along y, for each run.")] = None,
    z: Annotated[list[Path] | None, typer.Option("--z", help="A vertical record, for each run.")] = None,
    listed: _Set = None,
    scale: Annotated[float, number_option("A factor on all the records.")] = 1,
    units: _Units = None,
    dt: _Step = None,
    damping: Annotated[float | None, number_option("Per cent, in place of the file's.")] = None,
    state: Annotated[
        str | None, typer.Option(help="Make the code's check at this limit state. --set does at SLV.")
    ] = None,
    ida: Annotated[
        bool, typer.Option("--ida", help="Scale each run up to collapse, and fit fragility curves.")
    ] = False,
    jobs: Jobs = None,
    out: Annotated[
        Path | None, typer.Option("--out", "-o", help="Folder for results.json, the histories and the report.")
    ] = None,
    formats: Formats = FORMATS,
    code: OtherCode = None,
    zone: Zone = None,
    lang: Lang = None,
    as_json: Json = False,
) -> None:
    """Shake a building with accelerograms: nonlinear time history."""
    with console(lang) as terminal:
        building = concio.load(file, code=code, zone=zone)
        require_output(out, formats)
        with terminal.progress() as progress:
            result = concio.history(
                building,
                x or None,
                y or None,
                z or None,
                listed=listed,
                scale=scale,
                units=units,
                dt=dt,
                damping=damping,
                state=state,
                ida=ida,
                series=out is not None,
                jobs=jobs,
                progress=progress,
            )
        terminal.show(result, as_json)
        finish(terminal, write_report(terminal, result, out, formats), result.complete)
