"""What a new file, and each new part of a drawing, starts from. The page shows these values before they are used."""

import json
from pathlib import Path
from typing import Any

from concio.building.model import FORMAT_VERSION
from concio.formats import yaml_style
from concio.messages import render, say

PARTS: dict[str, dict[str, Any]] = {
    "wall": {"thickness": 0.4, "lintel": "none"},
    "door": {"width": 1.0, "height": 2.2, "sill": 0},
    "window": {"width": 1.0, "height": 1.4, "sill": 0.9},
    "floor": {"diaphragm": "timber_single_planks", "g1": 1.0, "g2": 1.5, "category": "A"},
    "balcony": {"g1": 3.0, "g2": 1.0},
    "column": {"section": {"profile": "HEB200"}},
    "beam": {"section": {"profile": "IPE240"}},
    "tie": {"diameter": 20, "pretension": 10, "plate": {"width": 0.4, "height": 0.4}},
    "member_material": {"type": "steel"},
}


def blank_text(file: str, lang: str) -> str:
    """The site and the masonry are left for the engineer to state."""
    data = {
        "concio": FORMAT_VERSION,
        "name": Path(file).stem,
        "site": {},
        "materials": {render(say("masonry"), lang): {}},
        "storeys": [{"name": render(say("ground"), lang), "height": 3.0, "walls": []}],
    }
    return (json.dumps(data, indent=2) if file.lower().endswith(".json") else yaml_style.block(data, 0)) + "\n"
