"""The command line: a thin shell over the public functions."""

from concio.cli.commands import main

__all__ = ["main"]
