"""The commands that need no building."""

from pathlib import Path
from typing import Annotated

import typer

import concio
from concio.cli.console import console
from concio.cli.options import (
    F0,
    Ag,
    Code,
    Datum,
    Json,
    Lang,
    Lat,
    Lon,
    NominalLife,
    Soil,
    TcStar,
    Topography,
    UseClass,
    Zone,
    number_list,
    number_option,
)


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
    return_period: Annotated[float | None, number_option("Years, 30 to 2475, in place of the limit states.")] = None,
    code: Code = "ntc2018",
    zone: Zone = None,
    periods: Annotated[str, typer.Option(help="Periods in s at which to give the spectra, as in 0,0.2,1.")] = "",
    damping: Annotated[float, number_option("Per cent.")] = 5,
    q: Annotated[float | None, number_option("Behaviour factor, for the design spectra.")] = None,
    epsilon: Annotated[float | None, number_option("Under a DM: the foundation coefficient, 1 to 1.3.")] = None,
    beta: Annotated[float | None, number_option("Under a DM: the structure coefficient.")] = None,
    importance: Annotated[
        float | None, number_option("Under a DM: the coefficient I, in place of the class's.")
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
            periods=number_list(periods, "periods"),
            damping=damping,
            q=q,
            epsilon=epsilon,
            beta=beta,
            importance=importance,
        )
        terminal.show(result, as_json)


def n2(
    curve: Annotated[Path, typer.Argument(help="CSV or xlsx: displacement and base shear, with units in the header.")],
    gamma: Annotated[float, number_option("Participation factor.")],
    mass: Annotated[float, number_option("Mass m* of the equivalent oscillator, in t.")],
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
