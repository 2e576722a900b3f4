"""When a linear analysis may not give a pass, and what it leaves out."""

from collections.abc import Collection, Iterator

import numpy as np

from concio.assessment.linear.contacts import extent_in_height
from concio.assessment.linear.shaking import Axis, Shaking
from concio.assessment.study import Study
from concio.codes.spectra import Spectrum
from concio.mesh.frame import Frame
from concio.messages import Message, say


def obstacles(study: Study, shaking: Shaking, spectrum: Spectrum, q: float) -> Iterator[Message]:
    frame, rules = study.frame, shaking.rules
    fixed = frame.base is None  # an isolated building has conditions of its own, and is always taken as elastic
    if fixed:
        yield from _modal_obstacles(shaking) if shaking.modal else _static_obstacles(frame, shaking, spectrum)
    if fixed and (any(post.fixed for post in frame.posts) or _has_concrete_walls(frame)):
        yield say(
            "Columns with fixed ends or concrete walls share the earthquake with the masonry, so {clause} asks for a "
            "nonlinear analysis.",
            clause=rules.clauses["mixed"],
        )
    theta = max(rules.ductility(q, axis.period, spectrum) * _theta(frame, axis) for axis in shaking.axes)
    if theta > rules.negligible_theta:
        yield say(
            "Second-order effects count (theta = {theta:.2f}, {clause}). Use the pushovers, with 'p_delta'.",
            theta=theta,
            clause=rules.clauses["second_order"],
        )


def _modal_obstacles(shaking: Shaking) -> Iterator[Message]:
    for axis, share in zip(shaking.axes, (shaking.participation**2).sum(axis=1).tolist(), strict=True):
        if share < shaking.rules.least_mass:
            yield say(
                "The modes move {share:.0%} of the mass along {axis}, under the {least:.0%} of {clause}.",
                share=share,
                axis=axis.case.axis,
                least=shaking.rules.least_mass,
                clause=shaking.rules.clauses["response_spectrum"],
            )


def _static_obstacles(frame: Frame, shaking: Shaking, spectrum: Spectrum) -> Iterator[Message]:
    rules, longest = shaking.rules, shaking.rules.longest_static_period(spectrum)
    for axis in (axis for axis in shaking.axes if axis.period > longest):
        yield say(
            "The period along {axis} is {period:.2f} s, over the {longest:.2f} s up to which {clause} allows lateral "
            "forces. Use 'response_spectrum'.",
            axis=axis.case.axis,
            period=axis.period,
            longest=longest,
            clause=rules.clauses["linear_static"],
        )
    if extent_in_height(frame)[1] > rules.tallest_static:
        yield say(
            "The period's formula in {clause} holds up to a height of {height:.0f} m. Use 'response_spectrum'.",
            clause=rules.clauses["linear_static"],
            height=rules.tallest_static,
        )


def _theta(frame: Frame, axis: Axis) -> float:
    """The largest elastic P dr / (V h) of a storey, NTC eq. 7.3.3."""
    masses = frame.masses
    levels = np.unique(masses.level)
    weights = frame.weight - frame.weight_on_foundations
    loads = (weights * np.bincount(masses.level, masses.mass) / masses.mass.sum())[levels]
    heights = np.diff([0.0, *(frame.subject.storeys[level].top for level in levels.tolist())])
    drifts = np.diff((axis.level_movement @ axis.sway)[levels], prepend=0.0) / heights
    above, shears = loads[::-1].cumsum()[::-1], axis.level_forces[levels][::-1].cumsum()[::-1]
    return float((above * drifts / shears).max())


def _has_concrete_walls(frame: Frame) -> bool:
    return any(singly and m.kind == "pier" for m, singly in zip(frame.members, frame.checked_singly, strict=True))


def not_checked(study: Study, checked: Collection[str]) -> Iterator[Message]:
    frame, subject = study.frame, study.subject
    required = subject.rules.required_states(subject.existing, subject.building.site.use_class)
    if states := tuple(
        state for state in required if state in study.action.spectra and state not in checked and not frame.base
    ):
        yield say("{states}: a linear analysis leaves ductility to q and to the detailing rules.", states=states)
    if frame.planar:
        yield say("Bending out of plane: a planar model does not say what holds the wall.")
    elif _has_concrete_walls(frame):
        yield say("Bending of concrete walls out of plane.")
    if not frame.rigid and frame.count("spandrel"):
        yield say("The axial force in spandrels that no rigid floor holds.")
    if frame.spans or any(loads.thrusts for loads in frame.loads.values()):
        yield say("The vertical component of the earthquake, on beams and on what thrusts.")
