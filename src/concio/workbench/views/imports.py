"""An import, for the engineer to look at before it becomes a file."""

import concio
from concio.api.result import blocks_of
from concio.formats import yaml_tree
from concio.formats.editable import editable
from concio.workbench.views.pieces import Json, markup


def import_view(imported: "concio.Imported", lang: str) -> Json:
    found = imported.to_dict()
    return {
        "format": found["format"],
        "units": found["units"],
        "layers": found.get("layers", []),
        "html": markup(blocks_of(imported), lang),
        "storeys": editable(yaml_tree.parse(imported.text(lang), "").data)["storeys"],
    }
