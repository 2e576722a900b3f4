"""The geometry kernel trusts its input: a reference in a circle, or to the wrong kind of entity, would crash it."""

from collections.abc import Iterator
from typing import Any

import ifcopenshell

_MOST_NESTING, _MOST_PARTS = 300, 20_000_000  # of one element, with its mapped items expanded


class Soundness:
    def __init__(self, model: Any) -> None:
        self._schema = ifcopenshell.schema_by_name(model.schema_identifier)
        self._sizes: dict[int, int] = {}
        self._allowed: dict[str, list[tuple[int, tuple[str, ...]]]] = {}

    def holds(self, element: Any) -> bool:
        """Whether its placement and shape, and those of its openings, are safe to build."""
        openings = [relation.RelatedOpeningElement for relation in getattr(element, "HasOpenings", ())]
        try:
            self._size(openings, ("IfcFeatureElementSubtraction",), 0, descend=False)
            for one in (element, *openings):
                self._size(one.ObjectPlacement, ("IfcObjectPlacement",), 0)
                self._size(one.Representation, ("IfcProductRepresentation",), 0)
        except ValueError:
            return False
        return True

    def _size(self, value: Any, kinds: tuple[str, ...], depth: int, descend: bool = True) -> int:
        total = 0
        for entity in _entities(value):
            if depth > _MOST_NESTING or not any(entity.is_a(kind) for kind in kinds):
                raise ValueError(f"#{entity.id()} is out of place")
            if entity.is_a("IfcPolyline") and len(entity.Points or ()) < 2:  # the kernel divides by their number
                raise ValueError(f"#{entity.id()} has no length")
            if descend and entity.id() not in self._sizes:
                size = 1
                for index, allowed in self._references(entity.is_a()):
                    size += self._size(entity[index], allowed, depth + 1)
                self._sizes[entity.id()] = size
            total += self._sizes.get(entity.id(), 1)
        if total > _MOST_PARTS:
            raise ValueError("too many parts")
        return total

    def _references(self, kind: str) -> list[tuple[int, tuple[str, ...]]]:
        """The attributes that may name other entities, with the kinds that the schema allows."""
        if kind not in self._allowed:
            attributes = enumerate(self._schema.declaration_by_name(kind).all_attributes())
            found = ((index, tuple(_kinds(attribute.type_of_attribute()))) for index, attribute in attributes)
            self._allowed[kind] = [(index, kinds) for index, kinds in found if kinds]
        return self._allowed[kind]


def _entities(value: Any) -> Iterator[Any]:
    if isinstance(value, tuple | list):
        for item in value:
            yield from _entities(item)
    elif isinstance(value, ifcopenshell.entity_instance) and value.id():
        yield value


def _kinds(declared: Any) -> Iterator[str]:
    if hasattr(declared, "all_attributes"):
        yield declared.name()
    elif hasattr(declared, "select_list"):
        for choice in declared.select_list():
            yield from _kinds(choice)
    elif hasattr(declared, "type_of_element"):
        yield from _kinds(declared.type_of_element())
    elif hasattr(declared, "declared_type"):
        yield from _kinds(declared.declared_type())
