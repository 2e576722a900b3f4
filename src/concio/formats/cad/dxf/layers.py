"""Which strokes are walls, and which doors and windows."""

from collections.abc import Sequence
from dataclasses import dataclass

from concio.formats.cad.dxf.drawing import Drawing, Stroke
from concio.formats.cad.names import clean, is_axis_layer, layer_kind
from concio.formats.cad.sketch import Options
from concio.messages import choose

_LARGEST_SYMBOL = 6.5  # m


@dataclass(frozen=True)
class Roles:
    walls: list[str]
    doors: list[str]
    windows: list[str]
    are_named: bool  # the walls' layers were chosen, or their names say so

    def of(self, layer: str) -> str | None:
        return next((role for role in ("walls", "doors", "windows") if layer in getattr(self, role)), None)


def roles_of(drawing: Drawing, options: Options) -> Roles:
    chosen = {
        role: [choose(clean(name), drawing.layers, role) for name in names]
        for role in ("walls", "doors", "windows")
        if (names := getattr(options, role)) is not None
    }
    shown = {stroke.layer for stroke in drawing.strokes if not stroke.is_hidden}
    free = [name for name in drawing.layers if name in shown and not any(name in names for names in chosen.values())]

    def named(*kinds: str | None) -> list[str]:
        return [name for name in free if layer_kind(name) in kinds]

    walls = named("walls", "partitions")
    walls = [name for name in walls if not is_axis_layer(name)] if any(map(_has_faces, walls)) else walls
    are_named = "walls" in chosen or bool(named("walls"))
    return Roles(
        chosen.get("walls", walls if are_named else [*walls, *named(None)]),
        chosen.get("doors", named("doors")),
        chosen.get("windows", named("windows", "openings")),
        are_named,
    )


def _has_faces(layer: str) -> bool:
    return layer_kind(layer) == "walls" and not is_axis_layer(layer)


def sorted_strokes(strokes: Sequence[Stroke], roles: Roles, options: Options) -> dict[str, list[Stroke]]:
    """By walls, doors, windows, and openings that may be either. The strokes are in metres."""
    found: dict[str, list[Stroke]] = {"walls": [], "doors": [], "windows": [], "openings": []}
    for stroke in strokes:
        role, symbol = roles.of(stroke.layer), stroke.symbol if stroke.block_size < _LARGEST_SYMBOL else None
        if stroke.is_hidden and not (role and getattr(options, role)):
            continue
        if symbol in ("doors", "windows", "openings"):
            if getattr(options, "doors" if symbol == "doors" else "windows") != ():
                found[symbol].append(stroke)
        elif role == "windows" and layer_kind(stroke.layer) == "openings":
            found["openings"].append(stroke)
        elif role == "walls" and (symbol or (not roles.are_named and stroke.block_size < _LARGEST_SYMBOL / 2)):
            continue  # furniture
        elif role:
            found[role].append(stroke)
    return found
