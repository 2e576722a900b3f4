"""The rigid base of an isolated building: its mass, where its devices stand, and what each carries."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np

from concio.building.isolation import Device, Isolation
from concio.building.subject import Subject
from concio.codes.units import GRAVITY
from concio.mesh.devices import Law, device_law
from concio.mesh.layout import Array, Point, Post, Run
from concio.mesh.weights import Masses
from concio.messages import Message, Problem, say

_SAME_PLACE, _WIDEST_SPAN, _OUTSIDE = 0.8, 6.0, 3.0  # m


@dataclass(frozen=True, eq=False)
class Base:
    described: Isolation
    by_storeys: bool  # the superstructure is checked so, and not member by member
    centre: Array  # of the whole mass; the base twists about it
    mass: Array  # its own, at some points
    position: Array
    corners: Array  # where the walls end
    devices: tuple[Device, ...]  # one for each place, as the next
    places: Array
    loads: Array  # under the gravity loads of the seismic combination
    tilting: Array  # two columns: the load that each gains from a unit moment that tilts towards x, or y

    @property
    def weight(self) -> float:
        return float(self.loads.sum())

    @property
    def factors(self) -> tuple[float, ...]:
        """On the devices' properties: the lower and the upper bound, if they differ."""
        share = self.described.variation / 100
        return (1 - share, 1 + share) if share else (1.0,)

    def laws(self, factor: float) -> list[Law]:
        return [device_law(one, load, factor) for one, load in zip(self.devices, self.loads.tolist(), strict=True)]

    def rigid(self, points: Array) -> tuple[Array, Array]:
        """How points move along x, and along y, with the base's three freedoms."""
        (x, y), one = (points - self.centre).T, np.ones(len(points))
        return np.column_stack([one, 0 * one, -y]), np.column_stack([0 * one, one, x])

    def words(self, index: int) -> Message:
        x, y = (self.places[index].round(2) + 0.0).tolist()
        return say("at ({x:.2f}; {y:.2f})", x=x, y=y)


def rigid_base(
    subject: Subject, runs: Sequence[Run], posts: Sequence[Post], masses: Masses, weight: float
) -> Base | None:
    """`weight` is the building's, down to the walls' feet."""
    if subject.works.isolation is None:
        return None
    described, path = subject.works.isolation

    def refused(what: Message, remedy: Message, *more: str | int) -> Exception:
        return subject.source.error([Problem(what, remedy, (*path, *more))])

    if subject.edition.isolation is None:
        raise refused(
            say("{code} has no rules for base isolation.", code=subject.edition.title), say("Choose a later edition.")
        )
    runs, feet = [run for run in runs if run.founded], [post.point for post in posts if post.column.foundation]
    corners = np.array([*(end for run in runs for end in run.ends), *feet])
    for index, device in enumerate(described.devices):
        if (
            device.at
            and (np.clip(device.at, corners.min(axis=0) - _OUTSIDE, corners.max(axis=0) + _OUTSIDE) != device.at).any()
        ):
            raise refused(
                say("A device stands far from the building."), say("Check its coordinates."), "devices", index, "at"
            )
    devices, places = _placed(described, [*_meetings(runs), *feet])
    bears = np.array([device.bears for device in devices])
    arms = places[bears] - places[bears].mean(axis=0) if bears.any() else np.zeros((1, 2))
    if np.linalg.eigvalsh(arms.T @ arms / len(arms))[0] < 0.01:
        raise refused(say("The bearings must be at least three, and not in one line."), say("Add bearings."), "devices")

    # The base's beams run under the walls, whose own lower halves it carries too.
    lengths = np.repeat([run.x1 - run.x0 for run in runs], 2)
    position = np.array(
        [run.plane.point(run.x0 + share * (run.x1 - run.x0)) for run in runs for share in (0.2113, 0.7887)]
    )
    mass = ((described.weight + weight) / GRAVITY - masses.mass.sum()) * lengths / lengths.sum()
    points, weights = np.vstack([masses.position, position]), GRAVITY * np.concatenate([masses.mass, mass])
    centre, tilting, loads = weights @ points / weights.sum(), np.zeros((len(places), 2)), np.zeros(len(places))
    tilting[bears] = arms @ np.linalg.inv(arms.T @ arms)
    loads[bears] = _tributary(places[bears], points, weights)
    loads += tilting @ (weights.sum() * centre - loads @ places)
    if loads[bears].min() <= 0:
        raise refused(
            say("Gravity alone lifts a bearing."), say("Spread the bearings under the whole building."), "devices"
        )
    if not any(law.stiffness for law in (device_law(one, 1.0, 1.0) for one in devices)):
        remedy = say("Add elastomeric or pendulum bearings, or hysteretic dampers that harden.")
        raise refused(say("Nothing brings the base back."), remedy, "devices")
    by_storeys = described.superstructure == "storeys" if described.superstructure else subject.existing
    return Base(described, by_storeys, centre, mass, position, corners, devices, places, loads, tilting)


def _meetings(runs: Sequence[Run]) -> Iterator[Point]:
    """Where walls end or cross, and between those wherever the span is long."""
    stops = {run: [run.x0, run.x1] for run in runs}
    for one, other in combinations(runs, 2):
        if abs(one.plane.sine(other.plane)) > 0.1:
            here, there = one.plane.crossing(other.plane), other.plane.crossing(one.plane)
            if one.x0 - 0.3 <= here <= one.x1 + 0.3 and other.x0 - 0.3 <= there <= other.x1 + 0.3:
                stops[one].append(here)
                stops[other].append(there)
    yield from (run.plane.point(x) for run, found in stops.items() for x in sorted(found))
    for run, found in stops.items():
        for start, end in pairwise(sorted(found)):
            yield from map(
                run.plane.point,
                np.linspace(start, end, math.ceil((end - start) / _WIDEST_SPAN - 1e-9) + 1)[1:-1].tolist(),
            )


def _placed(described: Isolation, usual: Sequence[Point]) -> tuple[tuple[Device, ...], Array]:
    placed = [(device, point) for device in described.devices for point in device.at or ()]
    for device in (device for device in described.devices if device.at is None):
        for point in usual:
            if all(math.dist(point, other) > _SAME_PLACE for one, other in placed if one.bears):
                placed.append((device, point))
    return tuple(device for device, _ in placed), np.array([point for _, point in placed])


def _tributary(bearings: Array, points: Array, weights: Array) -> Array:
    """A weight goes to the bearings round it, by the inverse cube of their distance: most of it to the nearest."""
    distance = np.hypot(points[:, :1] - bearings[:, 0], points[:, 1:] - bearings[:, 1])
    near = 1 / (distance**2 + 0.01) ** 1.5
    return np.asarray(weights @ (near / near.sum(axis=1, keepdims=True)))
