"""The same building described in other ways, and how far each pushover's safety index moves."""

import cmath
import copy
import math
import random
from collections.abc import Callable
from typing import Any, NamedTuple

import concio

Data = dict[str, Any]
Turn = Callable[[complex], complex]


def _unturned(vector: complex) -> complex:
    return vector


def _moved(data: Data, turn: Turn, shift: complex = 0) -> tuple[Data, Turn]:
    def point(xy: list[float]) -> list[float]:
        moved = turn(complex(*xy)) + shift
        return [moved.real, moved.imag]

    for storey in data["storeys"]:
        for wall in storey["walls"]:
            wall["from"], wall["to"] = point(wall["from"]), point(wall["to"])
        for floor in storey["floors"]:
            floor["outline"] = [point(corner) for corner in floor["outline"]]
            floor["span"] = round(math.degrees(cmath.phase(turn(cmath.rect(1, math.radians(floor["span"]))))), 9)
    return data, turn


def _reordered(data: Data) -> tuple[Data, Turn]:
    rng = random.Random(0)
    for storey in data["storeys"]:
        rng.shuffle(storey["walls"])
        rng.shuffle(storey["floors"])
        for wall in storey["walls"][::2]:
            wall["from"], wall["to"] = wall["to"], wall["from"]
            for opening in wall["openings"]:
                opening["at"] = math.dist(wall["from"], wall["to"]) - opening["at"] - opening["width"]
    return data, _unturned


def _split(data: Data) -> tuple[Data, Turn]:
    """Every other wall is cut within its first pier."""
    for storey in data["storeys"]:
        for wall in storey["walls"][::2]:
            start, end = complex(*wall["from"]), complex(*wall["to"])
            cut = 0.6 * min([opening["at"] for opening in wall["openings"]] + [abs(end - start)])
            joint = start + (end - start) * cut / abs(end - start)
            storey["walls"].append(wall | {"id": wall["id"] + "a", "to": [joint.real, joint.imag], "openings": []})
            wall["from"] = [joint.real, joint.imag]
            for opening in wall["openings"]:
                opening["at"] -= cut
    return data, _unturned


# Each way, and the most that an index should move.
WAYS: dict[str, tuple[Callable[[Data], tuple[Data, Turn]], float]] = {
    "shifted": (lambda data: _moved(data, _unturned, 1234.5 - 678.9j), 0.01),
    "turned by 90°": (lambda data: _moved(data, lambda vector: 1j * vector), 0.01),
    "mirrored": (lambda data: _moved(data, lambda vector: -vector.conjugate()), 0.01),
    "other order and direction": (_reordered, 0.01),
    "walls typed as two": (_split, 0.01),
    "`refinement: 4`": (lambda data: (data | {"analysis": {"refinement": 4}}, _unturned), 0.02),
}


class Move(NamedTuple):
    number: int
    change: float  # of the SLV index; infinite if either did not converge
    at_cliff: bool


def assessed(data: Data, jobs: int = 1) -> Data:
    return concio.assess(concio.Building.from_dict(data), only="pushover", jobs=jobs).to_dict()


def redrawn(data: Data, original: Data, way: str) -> tuple[Data, list[Move]]:
    """The other description's result, and each of the original's pushovers against its twin there."""
    changed, turn = WAYS[way][0](copy.deepcopy(data))
    result, moves = assessed(changed), []
    for number, one in enumerate(original["pushover"], start=1):
        push, offset = map(turn, _vectors(original, one))
        twin = min(
            (other for other in result["pushover"] if other["pattern"] == one["pattern"]),
            key=lambda other: sum(
                map(abs, (a - b for a, b in zip(_vectors(result, other), (push, offset), strict=True)))
            ),
        )
        indices = [pushover["checks"]["SLV"]["zeta_e"] for pushover in (one, twin) if pushover["checks"]]
        change = abs(indices[0] / indices[1] - 1) if len(indices) == 2 else math.inf
        moves.append(Move(number, change, bool(one["cliff"] or twin["cliff"])))
    return result, moves


def _vectors(result: Data, pushover: Data) -> tuple[complex, complex]:
    """The push, and the shift of the masses."""
    across = result["pushover"][0]["angle"] + (90 if "X" in pushover["direction"] else 0)
    return cmath.rect(1, math.radians(pushover["angle"])), cmath.rect(pushover["eccentricity"], math.radians(across))
