"""The commands that assess a building."""

from pathlib import Path
from typing import Annotated

import typer

import concio
from concio.cli.console import INCONCLUSIVE, console
from concio.cli.options import Appendix, File, Formats, Jobs, Json, Lang, OtherCode, Results, Zone, number_option
from concio.cli.output import FORMATS, finish, require_folder, require_output, write_report

_PARTS = (
    "pushover, mechanisms, linear_static, response_spectrum, storeys, walls, simple, conformity, nonstructural, "
    "forces, static or por; if isolated, isolation or superstructure; under a DM, storey_shear, simple, "
    "lateral_forces, out_of_plane, prescriptions or earth_thrust"
)
_COLOURS = {"pass": "green", "fail": "red", "inconclusive": "yellow"}


def assess(
    file: File,
    only: Annotated[str | None, typer.Option(help=f"Run one part alone: {_PARTS}.")] = None,
    jobs: Jobs = None,
    out: Results = None,
    formats: Formats = FORMATS,
    appendix: Appendix = False,
    code: OtherCode = None,
    zone: Zone = None,
    lang: Lang = None,
    as_json: Json = False,
) -> None:
    """Say how safe a building is, and why."""
    with console(lang) as terminal:
        building = concio.load(file, code=code, zone=zone)
        require_output(out, formats)
        with terminal.progress() as progress:
            assessment = concio.assess(building, only=only, jobs=jobs, progress=progress)
        terminal.show(assessment, as_json, _COLOURS[assessment.verdict])
        finish(terminal, write_report(terminal, assessment, out, formats, appendix), assessment.complete)


def compare(
    before: Annotated[Path, typer.Argument(help="The building as it stands.", show_default=False)],
    after: Annotated[
        Path | None, typer.Argument(help="The building after the work. By default BEFORE with its interventions.")
    ] = None,
    jobs: Jobs = None,
    out: Results = None,
    formats: Formats = FORMATS,
    appendix: Appendix = False,
    code: OtherCode = None,
    zone: Zone = None,
    lang: Lang = None,
    as_json: Json = False,
) -> None:
    """Show what an intervention gains, and what kind of work it is."""
    with console(lang) as terminal:
        buildings = [concio.load(file, code=code, zone=zone) for file in (before, after) if file]
        require_output(out, formats)
        with terminal.progress() as progress:
            comparison = concio.compare(*buildings, jobs=jobs, progress=progress)
        terminal.show(comparison, as_json)
        finish(terminal, write_report(terminal, comparison, out, formats, appendix), comparison.complete)


def suggest(
    file: File,
    target: Annotated[str, typer.Option(help="A safety index such as 0.6, or a risk class such as B.")],
    jobs: Jobs = None,
    out: Annotated[Path | None, typer.Option("--out", "-o", help="Folder for a file of each proposal.")] = None,
    lang: Lang = None,
    as_json: Json = False,
) -> None:
    """Search for the cheapest retrofits that reach a target. The file's 'suggest' gives costs and limits."""
    with console(lang) as terminal:
        building = concio.load(file)
        require_folder(out)
        with terminal.progress() as progress:
            suggestion = concio.suggest(building, target, jobs=jobs, progress=progress)
        terminal.show(suggestion, as_json, "green" if suggestion.reached else "red")
        finish(terminal, suggestion.write(out, lang=terminal.lang) if out else [], suggestion.complete)


def uncertainty(
    file: File,
    samples: Annotated[int, typer.Option(help="A power of two is best.")] = 256,
    seed: Annotated[int, typer.Option(help="The same seed gives the same samples.")] = 1,
    target: Annotated[float | None, number_option("The safety index that should be reached. By default 1.")] = None,
    jobs: Jobs = None,
    out: Results = None,
    formats: Formats = FORMATS,
    appendix: Appendix = False,
    code: OtherCode = None,
    zone: Zone = None,
    lang: Lang = None,
    as_json: Json = False,
) -> None:
    """Say how sure the safety index is, and what to test next."""
    with console(lang) as terminal:
        building = concio.load(file, code=code, zone=zone)
        require_output(out, formats)
        with terminal.progress() as progress:
            result = concio.uncertainty(
                building, samples=samples, seed=seed, target=target, jobs=jobs, progress=progress
            )
        terminal.show(result, as_json)
        finish(terminal, write_report(terminal, result, out, formats, appendix), result.complete)


def editions(file: File, zone: Zone = None, jobs: Jobs = None, lang: Lang = None, as_json: Json = False) -> None:
    """Put a building's results under every edition of the code side by side."""
    with console(lang) as terminal:
        building = concio.load(file, zone=zone)
        with terminal.progress() as progress:
            result = concio.editions(building, jobs=jobs, progress=progress)
        terminal.show(result, as_json)
        if not result.to_dict()["complete"]:
            raise typer.Exit(INCONCLUSIVE)
