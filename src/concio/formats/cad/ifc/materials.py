"""What an element is made of, as far as the model's names tell."""

from typing import Any, NamedTuple

import ifcopenshell.util.element

from concio.formats.cad.ifc.solids import parts
from concio.formats.cad.names import clean, material_kind

_THINNEST_LEAF = 0.05  # m
_LIGHT = ("lining", "stud", "glass")


class Make(NamedTuple):
    name: str  # of the material that bears
    kind: str | None
    thickness: float = 0.0  # of all its layers, if it has any
    lining: float = 0.0  # of those that are light
    leaves: int = 1  # bearing layers with a light one between
    offset: float = 0.0  # from its axis to its middle, to the left
    light_share: float | None = 0.0  # of its thickness, if it has no layers. None if it is there but not given


def label(element: Any) -> str:
    return clean(element.Name) or f"{element.is_a()} #{element.id()}"


def make_of(element: Any, scale: float) -> Make:
    material = ifcopenshell.util.element.get_material(element)
    whole = ifcopenshell.util.element.get_aggregate(element)
    if material is None and whole is not None and whole.is_a("IfcElement"):
        material = ifcopenshell.util.element.get_material(whole)
    by_name = material_kind(clean(f"{element.Name or ''} {element.ObjectType or ''}"))
    usage = material if material is not None and material.is_a("IfcMaterialLayerSetUsage") else None
    layered = usage.ForLayerSet if usage else material
    if layered is None or not layered.is_a("IfcMaterialLayerSet") or not layered.MaterialLayers:
        found = (one for owner in (element, *parts(element)) for one in ifcopenshell.util.element.get_materials(owner))
        names = [clean(one.Name) for one in found if one]
        return _unlayered(names, by_name)._replace(light_share=_light_share(material, names))
    layers = [
        (clean(one.Material and one.Material.Name), (one.LayerThickness or 0) * scale) for one in layered.MaterialLayers
    ]
    kinds = [
        "lining" if one.IsVentilated is True else material_kind(name)
        for one, (name, _) in zip(layered.MaterialLayers, layers, strict=True)
    ]
    total = sum(thickness for _, thickness in layers)
    offset = 0.0
    if usage:
        offset = (usage.OffsetFromReferenceLine or 0) * scale + total / (
            -2 if usage.DirectionSense == "NEGATIVE" else 2
        )
    core = [k for k, (_, thickness) in enumerate(layers) if kinds[k] not in _LIGHT and thickness >= _THINNEST_LEAF]
    if not core:
        return _unlayered([name for name, _ in layers], by_name)._replace(thickness=total, offset=offset)
    main = max(core, key=lambda k: layers[k][1])
    lining = sum(thickness for (_, thickness), kind in zip(layers, kinds, strict=True) if kind in _LIGHT)
    leaves = 1 + any(kind in _LIGHT for kind in kinds[core[0] : core[-1]])
    return Make(layers[main][0], kinds[main] or _unless_light(by_name), total, lining, leaves, offset)


def _light_share(material: Any, names: list[str]) -> float | None:
    """IFC 4's reference view lists a wall's layers as constituents, with or without their fractions."""
    if not any(material_kind(name) in _LIGHT for name in names):
        return 0.0
    constituents = getattr(material, "MaterialConstituents", None) or ()
    if not constituents or not all(one.Fraction for one in constituents):
        return None
    light = (one.Fraction for one in constituents if material_kind(clean(one.Material and one.Material.Name)) in _LIGHT)
    return float(sum(light) / sum(one.Fraction for one in constituents))


def _unless_light(kind: str | None) -> str | None:
    """An 'insulated wall' is still a wall."""
    return None if kind == "lining" else kind


def _unlayered(names: list[str], by_name: str | None) -> Make:
    kinds = {material_kind(name): name for name in reversed(names)}
    for kind in ("masonry", "concrete", "stud", "glass", "steel", "timber", None, "lining"):
        if kind in kinds:
            return Make(kinds[kind], kind or _unless_light(by_name))
    return Make("", _unless_light(by_name))
