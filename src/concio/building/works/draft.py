"""A building while interventions are laid over it, and how each finds the walls and floors that it names."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from concio.building.floors import Floor
from concio.building.isolation import Isolation
from concio.building.material import Material
from concio.building.storeys import FullStorey
from concio.building.walls import Wall
from concio.building.works.interventions import OnFloors, OnWalls
from concio.building.works.treatments import Treated
from concio.codes.edition import BuildingRules
from concio.messages import FieldPath, InputError, Message, refuse, say, suggestion

Placed = tuple[int, int, Wall]  # with its level, and its position in that storey


class Touched(NamedTuple):
    """A wall by its id, or a floor by its place in the list, from 1."""

    storey: str
    part: str | int


class Draft:
    """Its errors' paths start at the intervention."""

    def __init__(self, storeys: Sequence[FullStorey], materials: Mapping[str, Material], rules: BuildingRules) -> None:
        self.storeys, self.materials, self.rules = list(storeys), dict(materials), rules
        self.treated: dict[str, Treated] = {}
        self.warnings: list[Message] = []
        self.touched: list[Touched] = []
        self.path: FieldPath = ()
        self.isolation: tuple[Isolation, FieldPath] | None = None

    def storey(self, name: str, *path: str | int) -> int:
        names = [storey.name for storey in self.storeys]
        if name not in names:
            raise refuse(say("No storey is named '{name}'.", name=name), suggestion(name, names), path)
        return names.index(name)

    def levels(self, names: Sequence[str] | None, top_only: bool = False) -> list[int]:
        if names is None:
            return list(range(len(self.storeys)))[-1 if top_only else 0 :]
        return sorted({self.storey(name, "storeys", position) for position, name in enumerate(names)})

    def wall(self, storey: str, name: str) -> Placed:
        level = self.storey(storey, "storey")
        for position, wall in enumerate(self.storeys[level].walls):
            if wall.id == name:
                return level, position, wall
        raise self._no_wall(name, [level], "wall")

    def walls(self, where: OnWalls, top_only: bool = False) -> Iterator[Placed]:
        levels = self.levels(where.storeys, top_only)
        found = [(level, *numbered) for level in levels for numbered in enumerate(self.storeys[level].walls)]
        searched = levels or self.levels(None)
        for position, name in enumerate(where.walls or ()):
            if all(wall.id != name for level in searched for wall in self.storeys[level].walls):
                raise self._no_wall(name, searched, "walls", position)
        return (one for one in found if where.walls is None or one[2].id in where.walls)

    def _no_wall(self, name: str, levels: Sequence[int], *path: str | int) -> InputError:
        storeys = [self.storeys[level] for level in levels]
        known = list(dict.fromkeys(wall.id for storey in storeys for wall in storey.walls))
        what = say("No wall is named '{name}' in storey {storeys}.", name=name, storeys=tuple(s.name for s in storeys))
        if any(wall.id == name for storey in self.storeys for wall in storey.walls) or not known:
            return refuse(what, say("Name the storey that it stands in."), path)
        return refuse(what, suggestion(name, known), path)

    def floors(
        self, where: OnFloors, fits: Callable[[Floor], bool], top_only: bool = False
    ) -> list[tuple[int, int, Floor]]:
        """Without numbers, those that the technique fits."""
        levels = self.levels(where.storeys, top_only)
        found = [(level, *numbered) for level in levels for numbered in enumerate(self.storeys[level].floors)]
        for position, number in enumerate(where.floors or ()):
            if levels and all(index + 1 != number for _, index, _ in found):
                what = say("There is no floor {number} in those storeys.", number=number)
                raise refuse(what, say("Count the floors of a storey from 1."), ("floors", position))
        chosen = [one for one in found if (fits(one[2]) if where.floors is None else one[1] + 1 in where.floors)]
        if levels and where.floors is None and not chosen:
            raise refuse(say("Those storeys have no floor that it applies to."), say("Check 'storeys', or remove it."))
        return chosen

    def change(self, key: str, level: int, position: int, **changes: Any) -> None:
        storey = self.storeys[level]
        items = list(getattr(storey, key))
        items[position] = items[position].model_copy(update=changes)
        lists: dict[str, Any] = {key: tuple(items)}
        self.storeys[level] = replace(storey, **lists)
        self.touched.append(Touched(storey.name, items[position].id if key == "walls" else position + 1))

    def keeps(self, key: str, level: int, part: str | int) -> None:
        place = {"storey": self.storeys[level].name, "part": str(part)}
        self.warnings.append(
            say(
                "Storey {storey}, {part}: it keeps the '{key}' that it has, which the intervention would not improve.",
                key=key,
                **place,
            )
        )

    def named(self, treated: Treated) -> str:
        """Walls that were treated alike share one material."""
        for name, known in self.treated.items():
            if known == treated:
                return name
        name = stem = " + ".join((treated.base, *dict(treated.factors)))
        for count in range(2, len(self.materials) + 3):
            name = f"{stem} ({count})" if name in self.materials else name
        self.treated[name], self.materials[name] = treated, self.materials[treated.base]
        return name
