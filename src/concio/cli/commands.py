"""The program and its list of commands."""

import gc
from typing import Annotated

import typer

import concio
from concio.cli import action, analyses, dynamics, files, importing, portfolio, workbench

app = typer.Typer(
    help="Seismic assessment of masonry buildings under the Italian codes.",
    epilog="Exit status: 0 the work was done, whatever the verdict; 2 bad input; 3 an analysis was inconclusive.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    workbench.serve,
    *(analyses.assess, analyses.compare, analyses.suggest, analyses.uncertainty, analyses.editions),
    portfolio.batch,
    *(dynamics.history, dynamics.record, dynamics.records),
    *(files.new, files.check, files.export, files.schema),
    *(action.site, action.n2),
):
    app.command()(command)
app.command("import")(importing.import_file)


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


def main() -> None:
    # Imports make many objects and no garbage: collecting during them and at exit takes a fifth of a short run.
    gc.set_threshold(500_000)
    try:
        app(prog_name="concio")
    finally:
        gc.freeze()
