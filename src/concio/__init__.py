"""Seismic assessment of masonry buildings under the Italian codes.

The names in `__all__` are the public interface. Every submodule is internal, and may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from concio._version import __version__

if TYPE_CHECKING:
    from concio.api.assessing import Assessment, assess
    from concio.api.checking import check
    from concio.api.comparing import Comparison, compare
    from concio.api.curves import n2
    from concio.api.editions import editions
    from concio.api.exporting import export
    from concio.api.importing import Imported, import_file
    from concio.api.recordings import Accelerogram, RecordSet, record, records
    from concio.api.result import Result
    from concio.api.sampling import Uncertainty, uncertainty
    from concio.api.shaking import History, history
    from concio.api.sites import site
    from concio.api.suggesting import Suggestion, suggest
    from concio.building.model import Building
    from concio.formats.building_file import load, new, schema
    from concio.messages import InputError
    from concio.portfolio.batch import Portfolio, batch
    from concio.workbench.serving import serve

__all__ = [
    "Accelerogram",
    "Assessment",
    "Building",
    "Comparison",
    "History",
    "Imported",
    "InputError",
    "Portfolio",
    "RecordSet",
    "Result",
    "Suggestion",
    "Uncertainty",
    "__version__",
    "assess",
    "batch",
    "check",
    "compare",
    "editions",
    "export",
    "history",
    "import_file",
    "load",
    "n2",
    "new",
    "record",
    "records",
    "schema",
    "serve",
    "site",
    "suggest",
    "uncertainty",
]

# Imported on first use, so that a command loads only what it needs.
_HOMES = {
    "Accelerogram": "api.recordings",
    "Assessment": "api.assessing",
    "Building": "building.model",
    "Comparison": "api.comparing",
    "History": "api.shaking",
    "Imported": "api.importing",
    "InputError": "messages",
    "Portfolio": "portfolio.batch",
    "RecordSet": "api.recordings",
    "Result": "api.result",
    "Suggestion": "api.suggesting",
    "Uncertainty": "api.sampling",
    "assess": "api.assessing",
    "batch": "portfolio.batch",
    "check": "api.checking",
    "compare": "api.comparing",
    "editions": "api.editions",
    "export": "api.exporting",
    "history": "api.shaking",
    "import_file": "api.importing",
    "load": "formats.building_file",
    "n2": "api.curves",
    "new": "formats.building_file",
    "record": "api.recordings",
    "records": "api.recordings",
    "schema": "formats.building_file",
    "serve": "workbench.serving",
    "site": "api.sites",
    "suggest": "api.suggesting",
    "uncertainty": "api.sampling",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'concio' has no attribute {name!r}")
        return getattr(import_module(f"concio.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
