"""An import, for the engineer to look at before it becomes a file."""

from typing import TYPE_CHECKING

from concio.api.result import blocks_of
from concio.formats import yaml_tree
from concio.formats.editable import editable
from concio.workbench.views.pieces import Json, markup

if TYPE_CHECKING:
    from concio.api.importing import Imported


def import_view(imported: "Imported", lang: str) -> Json:
    found = imported.to_dict()
    return {
        "format": found["format"],
        "units": found["units"],
        "layers": found.get("layers", []),
        "html": markup(blocks_of(imported), lang),
        "storeys": editable(yaml_tree.parse(imported.text(lang), "").data)["storeys"],
    }
