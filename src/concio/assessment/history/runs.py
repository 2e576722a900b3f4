"""What one record did to the building."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from concio.assessment.damage import Damage, Failure, reached
from concio.assessment.history.collapse import collapse_words
from concio.assessment.history.model import Shakeable
from concio.assessment.records.matching import group_dict
from concio.codes.accelerograms import GROUPS_FOR_MEAN
from concio.codes.units import GRAVITY
from concio.formats.records.record import Group
from concio.mesh.layout import Array
from concio.messages import Message, say
from concio.solver.dynamics.running import MOST_ENERGY_ERROR, Shaken

ENERGIES = ("input", "kinetic", "damping", "structure", "devices")


def traced_channels(model: Shakeable) -> dict[str, list[str]]:
    """Each with the names of its columns."""
    storeys = [f"storey_{level + 1}_{axis}" for level in model.levels for axis in "xy"]
    base = {"base": ["base_x", "base_y", "base_twist"], "isolation": ["isolation_force_x", "isolation_force_y"]}
    own = {"top": ["displacement_x", "displacement_y"], "shear": ["base_shear_x", "base_shear_y"], "levels": storeys}
    return own | (base if model.frame.base else {})


def by_axis(values: Array | None) -> dict[str, float] | None:
    return None if values is None else dict(zip("xy", values.tolist(), strict=False))


def design_value(values: Sequence[Array]) -> Array:
    """The mean of seven or more, else the worst."""
    return np.asarray(np.mean(values, axis=0) if len(values) >= GROUPS_FOR_MEAN else np.max(values, axis=0))


@dataclass(frozen=True)
class Run:
    model: Shakeable
    group: Group
    shaken: Shaken

    @property
    def converged(self) -> bool:
        return self.shaken.ending != "not_converged" and self.shaken.energy_error <= MOST_ENERGY_ERROR

    @cached_property
    def collapse(self) -> Message | None:
        model = self.model
        if self.shaken.energy_error > MOST_ENERGY_ERROR:
            return None
        return next(self._beyond_devices(), None) or collapse_words(model.frame, model.walls, model.losses, self.shaken)

    @property
    def outcome(self) -> str:
        return "collapsed" if self.collapse else "stands" if self.converged else "not_converged"

    def _beyond_devices(self) -> Iterator[Message]:
        """The model knows nothing of what follows."""
        if base := self.model.frame.base:
            usage = self.peak("travel") / [one.displacement for one in base.devices]
            if usage[index := int(np.argmax(usage))] > 1:
                yield say(
                    "device {name} {place} passes its displacement",
                    name=base.devices[index].id,
                    place=base.words(index),
                )
            if self.peak("corners")[0] > (base.described.gap or math.inf):
                yield say("the building closes its gap")

    def peak(self, name: str) -> Array:
        return self.shaken.peaks[self.model.channels[name]]

    def residual(self, name: str) -> Array | None:
        return self.shaken.residuals[self.model.channels[name]] if self.outcome == "stands" else None

    @cached_property
    def damage(self) -> Damage:
        """With times in the place of displacements."""
        events = self.shaken.events
        return Damage.of(self.model.frame, self.shaken.states, events["yielded_at"], events["failed_at"])

    @property
    def failures(self) -> tuple[Failure, ...]:
        return reached(self.model.frame, self.damage, self.damage.failed_at)

    @property
    def yielded(self) -> tuple[Failure, ...]:
        return reached(
            self.model.frame, self.damage, np.where(np.isinf(self.damage.failed_at), self.damage.yielded_at, np.inf)
        )

    @cached_property
    def walls(self) -> list[dict[str, Any]]:
        storeys, names, left = self.model.frame.subject.storeys, self.model.walls.names, self.residual("drifts")
        rows = zip(
            names,
            self.peak("drifts").tolist(),
            [None] * len(names) if left is None else abs(left).tolist(),
            strict=True,
        )
        return [
            {"storey": storeys[level].name, "wall": name, "peak_drift": peak, "residual_drift": rest}
            for (level, name), peak, rest in rows
        ]

    @cached_property
    def storeys(self) -> list[dict[str, Any]]:
        moved, shaken, found = self.peak("levels").reshape(-1, 2), self.peak("accelerations").reshape(-1, 2), []
        for place, level in enumerate(self.model.levels):
            name = self.model.frame.subject.storeys[level].name
            walls = [one for one in self.walls if one["storey"] == name]
            worst = max(walls, key=lambda one: one["peak_drift"], default={})
            found.append(
                {
                    "storey": name,
                    "wall": worst.get("wall"),
                    "peak_drift": worst.get("peak_drift"),
                    "residual_drift": max(
                        (one["residual_drift"] for one in walls if one["residual_drift"] is not None), default=None
                    ),
                    "peak_displacement": by_axis(moved[place]),
                    "peak_acceleration": by_axis(shaken[place] / GRAVITY),
                }
            )
        return found

    @property
    def series(self) -> dict[str, Array]:
        """Empty unless they were asked for."""
        if (trace := self.shaken.trace) is None:
            return {}
        names = [name for columns in traced_channels(self.model).values() for name in columns]
        times: Array = self.model.settings.step * np.arange(1, len(trace) + 1, dtype=np.float64)
        found = dict(zip([*names, *(f"energy_{name}" for name in ENERGIES)], trace.T, strict=True))
        # The devices' force is read as the inertia that it balances.
        return {"time": times} | {name: -one if name.startswith("isolation") else one for name, one in found.items()}

    def to_dict(self) -> dict[str, Any]:
        shaken = self.shaken
        data = {
            "records": group_dict(self.group),
            "outcome": self.outcome,
            "converged": self.converged,
            "collapse": self.collapse and str(self.collapse),
            "time": shaken.time,
            "peak_displacement": by_axis(self.peak("top")),
            "residual_displacement": by_axis(self.residual("top")),
            "peak_base_shear": by_axis(self.peak("shear")),
            "energy": dict(zip(ENERGIES, shaken.energies.tolist(), strict=True)),
            "energy_error": shaken.energy_error,
            "steps": shaken.steps,
            "cut_steps": shaken.cut_steps,
            "storeys": self.storeys,
            "walls": self.walls,
            "failures": list(map(_timed, self.failures)),
            "yielded": list(map(_timed, self.yielded)),
        }
        if base := self.model.frame.base:
            data["isolation"] = {
                "peak_displacement": by_axis(self.peak("base")),
                "residual_displacement": by_axis(self.residual("base")),
                "peak_force": by_axis(self.peak("isolation")),
                "device_displacement": float(self.peak("travel").max()),
                "least_load": float((base.loads - self.peak("lifting"))[base.loads > 0].min()),
                "superstructure_displacement": by_axis(self.peak("along")),
            }
        return data


def _timed(failure: Failure) -> dict[str, Any]:
    return {"time" if key == "displacement" else key: value for key, value in failure.to_dict().items()}
