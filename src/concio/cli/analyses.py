"""The commands that assess a building."""

from pathlib import Path
from typing import Annotated

import typer

import concio
from concio.cli.console import INCONCLUSIVE, Console, console
from concio.cli.options import Appendix, File, Formats, Jobs, Json, Lang, OtherCode, Results, Zone
from concio.messages import refuse, say

_PARTS = (
    "pushover, mechanisms, linear_static, response_spectrum, storeys, walls, simple, conformity, nonstructural, "
    "forces, static or por; under a DM, storey_shear, simple, lateral_forces, out_of_plane, prescriptions or "
    "earth_thrust"
)
_FORMATS = "html,pdf,docx,xlsx"
_COLOURS = {"pass": "green", "fail": "red", "inconclusive": "yellow"}


def assess(
    file: File,
    only: Annotated[str | None, typer.Option(help=f"Run one part alone: {_PARTS}.")] = None,
    jobs: Jobs = None,
    out: Results = None,
    formats: Formats = _FORMATS,
    appendix: Appendix = False,
    code: OtherCode = None,
    zone: Zone = None,
    lang: Lang = None,
    as_json: Json = False,
) -> None:
    """Say how safe a building is, and why."""
    with console(lang) as terminal:
        building = concio.load(file, code=code, zone=zone)
        _require_output(out, formats)
        with terminal.progress() as progress:
            assessment = concio.assess(building, only=only, jobs=jobs, progress=progress)
        terminal.show(assessment, as_json, _COLOURS[assessment.verdict])
        _finish(terminal, _report(terminal, assessment, out, formats, appendix), assessment.complete)


def _require_folder(out: Path | None) -> None:
    if out is not None and out.is_file():
        raise refuse(say("It is a file."), say("Give --out a folder, such as results."), file=str(out))


def _require_output(out: Path | None, formats: str) -> None:
    """Before the wait."""
    from concio.api.writing import chosen_formats

    _require_folder(out)
    chosen_formats(formats)


def _report(
    terminal: Console, result: "concio.Assessment | concio.Comparison", out: Path | None, formats: str, appendix: bool
) -> list[Path]:
    from concio.api.writing import FILES

    if out is None:
        return []
    with terminal.progress() as progress:
        paths = result.write(out, lang=terminal.lang, formats=formats, appendix=appendix, progress=progress)
    if stale := tuple(name for name in FILES.values() if out / name not in paths and (out / name).exists()):
        terminal.note(say("Warning: {text}", text=say("{names}: left from an earlier run.", names=stale)))
    return paths


def _finish(terminal: Console, written: list[Path], complete: bool) -> None:
    if written:
        terminal.note(say("Written: {paths}", paths=tuple(map(str, written))))
    if not complete:
        raise typer.Exit(INCONCLUSIVE)


def compare(
    before: Annotated[Path, typer.Argument(help="The building as it stands.", show_default=False)],
    after: Annotated[
        Path | None, typer.Argument(help="The building after the work. By default BEFORE with its interventions.")
    ] = None,
    jobs: Jobs = None,
    out: Results = None,
    formats: Formats = _FORMATS,
    appendix: Appendix = False,
    code: OtherCode = None,
    zone: Zone = None,
    lang: Lang = None,
    as_json: Json = False,
) -> None:
    """Show what an intervention gains, and what kind of work it is."""
    with console(lang) as terminal:
        buildings = [concio.load(file, code=code, zone=zone) for file in (before, after) if file]
        _require_output(out, formats)
        with terminal.progress() as progress:
            comparison = concio.compare(*buildings, jobs=jobs, progress=progress)
        terminal.show(comparison, as_json)
        _finish(terminal, _report(terminal, comparison, out, formats, appendix), comparison.complete)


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
        _require_folder(out)
        with terminal.progress() as progress:
            suggestion = concio.suggest(building, target, jobs=jobs, progress=progress)
        terminal.show(suggestion, as_json, "green" if suggestion.reached else "red")
        _finish(terminal, suggestion.write(out, lang=terminal.lang) if out else [], suggestion.complete)


def editions(file: File, zone: Zone = None, jobs: Jobs = None, lang: Lang = None, as_json: Json = False) -> None:
    """Put a building's results under every edition of the code side by side."""
    with console(lang) as terminal:
        building = concio.load(file, zone=zone)
        with terminal.progress() as progress:
            result = concio.editions(building, jobs=jobs, progress=progress)
        terminal.show(result, as_json)
        if not result.to_dict()["complete"]:
            raise typer.Exit(INCONCLUSIVE)
