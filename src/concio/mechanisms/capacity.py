"""A chain as an equivalent oscillator, with its curve up to collapse: Circolare 2019 C8.7.1.2.1.3."""

import math
from collections.abc import Callable
from functools import cached_property

from concio.codes.rules.kinematics import Branch
from concio.mechanisms.chain import Chain, Force, along, poses, weights, work

_FIRST_TRY = 0.05  # rad
_STILL = 1e-9


class Capacity:
    """For a chain in which some weight moves towards the fall. The control point is the weights' centre."""

    def __init__(self, chain: Chain) -> None:
        self.chain, at_rest = chain, work(chain)
        assert at_rest is not None
        moving = [(weight.size, pose.velocity(weight.at).real) for weight, pose in weights(chain)]
        self.weight, inertia = sum(size for size, _ in moving), sum(size * speed**2 for size, speed in moving)
        self.work, self.alpha0 = at_rest, at_rest.multiplier
        self.e_star = at_rest.seismic**2 / (self.weight * inertia)  # eq. C8.7.1.5

    @cached_property
    def _lives(self) -> list[list[float]]:
        """The rotation that each force survives."""
        return [
            [force.lost_at / max(_stretching(force, pose.velocity(force.at)), _STILL) for force in block.forces]
            for block, pose in zip(self.chain.blocks, poses(self.chain), strict=True)
        ]

    @cached_property
    def _bare(self) -> Chain:
        return self._surviving(math.inf)

    @cached_property
    def collapse_rotation(self) -> float:
        return _collapse(self._bare)

    @cached_property
    def collapse(self) -> float:
        return self.displacement(self.collapse_rotation)

    def displacement(self, rotation: float) -> float:
        """Eq. C8.7.1.4, which for this control point is its movement over e*."""
        if rotation <= 0:
            return 0.0
        moved = sum(one.size * (pose.place(one.at) - one.at).real for one, pose in weights(self.chain, rotation))
        return moved / (self.weight * self.e_star)

    def branches(self) -> tuple[Branch, ...]:
        """Without the restraints that do not last, and with each until it is lost."""
        if self.collapse <= 0:
            return ()
        speeds = ((one.falls_at, abs(pose.velocity(one.at).real)) for one, pose in weights(self.chain))
        falls = min((limit / speed for limit, speed in speeds if speed > _STILL), default=math.inf)
        bare = Branch(self.collapse, math.inf, self._reached(falls), self._curve(lambda _: self._bare))
        losses = sorted({life for lives in self._lives for life in lives if life < math.inf})
        if not any(losses):
            return (bare,)
        severe = (loss for loss in losses if _multiplier(self._surviving(loss + _STILL), loss) < self.alpha0 / 2)
        breaks = self._reached(next(severe, math.inf) * (1 - 1e-6))
        return bare, bare._replace(breaks_at=breaks, multiplier=self._curve(self._surviving))

    def _surviving(self, rotation: float) -> Chain:
        blocks = [
            block._replace(forces=[force for force, life in zip(block.forces, lives, strict=True) if life >= rotation])
            for block, lives in zip(self.chain.blocks, self._lives, strict=True)
        ]
        return self.chain._replace(blocks=blocks)

    def _reached(self, rotation: float) -> float:
        return self.displacement(rotation) if rotation < self.collapse_rotation else math.inf

    def _curve(self, chain_at: Callable[[float], Chain]) -> Callable[[float], float]:
        def multiplier(displacement: float) -> float:
            whole = self.collapse_rotation
            rotation = _root(lambda at: displacement - self.displacement(at), 0.0, displacement, whole)
            return _multiplier(chain_at(rotation), rotation)

        return multiplier


def _stretching(force: Force, velocity: complex) -> float:
    return abs(along(velocity, force.vector)) / abs(force.vector) if force.vector else 0.0


def _multiplier(chain: Chain, rotation: float) -> float:
    """Negative where the chain has come apart."""
    found = work(chain, rotation)
    return found.multiplier if found and found.seismic > 0 else -1.0


def _collapse(chain: Chain) -> float:
    """The rotation at which nothing resists any more."""
    low, value, high = 0.0, _multiplier(chain, 0.0), _FIRST_TRY
    if value <= 0:
        return 0.0
    while (beyond := _multiplier(chain, high)) > 0:
        if high >= math.pi / 2:
            return high
        low, value, high = high, beyond, min(2 * high, math.pi / 2)
    return _root(lambda rotation: _multiplier(chain, rotation), low, value, high)


def _root(falling: Callable[[float], float], low: float, at_low: float, high: float) -> float:
    """False position, halving the end that stays. The answer is always a point where the function is not negative."""
    at_high, close, last = falling(high), 1e-8 * at_low, 0
    if at_high >= 0:
        return high
    for _ in range(80):
        # Aiming a hair short lands on the side that may be returned.
        trial = low + (high - low) * (at_low - close / 2) / (at_low - at_high)
        value = falling(trial)
        if value >= 0:
            low, at_low, at_high, last = trial, value, at_high / 2 if last > 0 else at_high, 1
        else:
            high, at_high, at_low, last = trial, value, at_low / 2 if last < 0 else at_low, -1
        if 0 <= value <= close or at_low <= close / 2:
            break
    return low
