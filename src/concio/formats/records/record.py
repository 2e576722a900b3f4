"""An accelerogram, and what a file says of one."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from concio.messages import Message

Samples = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Record:
    file: str
    values: Samples  # m/s²
    step: float
    origin: str | None = None  # the earthquake and the station, which its other components share
    vertical: bool = False
    artificial: bool = False
    warnings: tuple[Message, ...] = ()

    @property
    def name(self) -> str:
        return Path(self.file).name

    @property
    def times(self) -> Samples:
        return np.linspace(0, self.step * (len(self.values) - 1), len(self.values))

    @cached_property
    def digest(self) -> str:
        """Of its shape: the same for a copy that is scaled or reversed."""
        peak = self.values[np.argmax(abs(self.values))] or 1.0
        return hashlib.sha256(np.rint(20 * self.values / peak + 0.123).astype(np.int8).tobytes()).hexdigest()


class Group(NamedTuple):
    """The components that shake a building together."""

    x: Record | None
    y: Record | None = None
    z: Record | None = None
    scale: float = 1.0

    @property
    def components(self) -> tuple[Record | None, Record | None, Record | None]:
        return self.x, self.y, self.z

    @property
    def horizontal(self) -> list[Record]:
        return [one for one in (self.x, self.y) if one]

    @property
    def name(self) -> str:
        return " + ".join(one.name for one in self.components if one)


@dataclass
class Stated:
    """What was read, before the user's flags are added and all is checked."""

    values: Samples
    unit: str | None = None
    step: float | None = None
    count: int | None = None  # of samples, as the header promises
    origin: str | None = None
    vertical: bool = False
    artificial: bool = False
