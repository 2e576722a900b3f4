"""Rigid blocks, hinges and virtual work, in finite rotations.

A chain lies in the plane normal to its hinges. A point is a complex number: the real part runs in the direction of
the fall, the imaginary part upward. The first block turns on the building; each later one turns on the block before,
and has a point that cannot move sideways. So the first block's rotation is the only freedom.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple


class Weight(NamedTuple):
    at: complex
    size: float
    bears: bool = True  # otherwise it only pushes sideways
    falls_at: float = math.inf  # the sideways movement at which it loses its support


class Force(NamedTuple):
    """It keeps its direction, and has no mass."""

    at: complex
    vector: complex
    kind: str
    lost_at: float = math.inf  # the movement along its line that it survives
    source: str | None = None  # the wall that it comes from


class Block(NamedTuple):
    hinge: complex
    weights: Sequence[Weight]
    forces: Sequence[Force] = ()
    held: complex | None = None


class Chain(NamedTuple):
    blocks: Sequence[Block]
    gravity: float = 1.0  # the share of it that acts in the chain's plane, under 1 if the hinges slope


class Pose(NamedTuple):
    """Where a block is, and how it moves for a unit of the first block's rotation."""

    hinge: complex  # at rest
    moved: complex
    turn: complex
    drift: complex
    spin: complex

    def place(self, point: complex) -> complex:
        return self.moved + (point - self.hinge) * self.turn

    def velocity(self, point: complex) -> complex:
        return self.drift + (point - self.hinge) * self.spin


class Work(NamedTuple):
    """For a unit of rotation: the numerator and the denominator of Circolare 2019 eq. C8.7.1.1."""

    resisting: float
    seismic: float

    @property
    def multiplier(self) -> float:
        """Infinite if no weight moves towards the fall."""
        return self.resisting / self.seismic if self.seismic > 0 else math.inf


def poses(chain: Chain, rotation: float = 0.0) -> list[Pose]:
    """Empty if the chain cannot go that far."""
    hinge, turn = chain.blocks[0].hinge, cmath.exp(-1j * rotation)
    found = [Pose(hinge, hinge, turn, 0j, -1j * turn)]
    for block in chain.blocks[1:]:
        assert block.held is not None
        moved, drift, arm = found[-1].place(block.hinge), found[-1].velocity(block.hinge), block.held - block.hinge
        across = block.held.real - moved.real
        if abs(across) >= abs(arm):
            return []
        rise = math.copysign(math.sqrt(abs(arm) ** 2 - across**2), arm.imag)
        turn = complex(across, rise) / arm
        found.append(Pose(block.hinge, moved, turn, drift, 1j * drift.real / rise * turn))
    return found


def along(vector: complex, direction: complex) -> float:
    return vector.real * direction.real + vector.imag * direction.imag


def work(chain: Chain, rotation: float = 0.0) -> Work | None:
    if not (posed := poses(chain, rotation)):
        return None
    resisting = seismic = 0.0
    for block, (hinge, _, _, drift, spin) in zip(chain.blocks, posed, strict=True):
        for at, size, bears, _ in block.weights:
            velocity = drift + (at - hinge) * spin
            seismic += size * velocity.real
            resisting += chain.gravity * size * velocity.imag * bears
        for force in block.forces:
            resisting -= along(force.vector, drift + (force.at - hinge) * spin)
    return Work(resisting, seismic)


def activation(chain: Chain) -> float:
    """Alpha0."""
    found = work(chain)
    return found.multiplier if found else math.inf


def weights(chain: Chain, rotation: float = 0.0) -> Iterator[tuple[Weight, Pose]]:
    for block, pose in zip(chain.blocks, poses(chain, rotation), strict=True):
        for weight in block.weights:
            yield weight, pose
