"""The assessment from start to end."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
from scipy import sparse

from concio.assessment.damage import MODES, Damage, grouped, reached
from concio.assessment.laws import build_system
from concio.assessment.pushovers import Pushover, run_pushovers
from concio.assessment.results import Mode, OwnWeight, Results
from concio.building.site import site_action
from concio.codes.action import EXCEEDANCE, Action
from concio.mesh.frame import Frame
from concio.messages import Message, say
from concio.solver.compiler import announcing_compilation
from concio.solver.element import INTACT
from concio.solver.gravity import Settlement, settle
from concio.solver.modes import lowest_modes
from concio.solver.system import System

_MODES = 12


def assess_frame(frame: Frame, jobs: int, progress: Callable[[str, int, int], None]) -> Results:
    action = site_action(frame.subject.building.site)
    with announcing_compilation(lambda: progress("compiling", 0, 1)):
        system = build_system(frame)
        settlement = settle(system, frame.gravity, frame.weight)
        modes = _modes(frame, system)
        pushovers: tuple[Pushover, ...] = ()
        if settlement.stands:
            pushovers = run_pushovers(frame, system, settlement.rest, action, jobs, lambda *n: progress("pushover", *n))
    warnings = (*_analysis_warnings(frame, settlement, pushovers), *action.warnings, *frame.warnings)
    not_checked = tuple(_not_checked(frame, action, settlement))
    return Results(frame, action, _own_weight(frame, settlement), modes, pushovers, warnings, not_checked)


def _own_weight(frame: Frame, settlement: Settlement) -> OwnWeight:
    on_ground = [member.start is None for member in frame.members]
    reaction = settlement.rest.states["axial"][on_ground].sum() + settlement.carried * frame.weight_on_foundations
    failed_at = np.full(len(frame.members), np.inf)
    failed_at[settlement.crushed] = failed_at[settlement.toppled] = 0.0
    damage = Damage.of(frame, settlement.rest.states, failed_at, failed_at)
    damage.mode[settlement.crushed] = MODES.index("crushing")
    return OwnWeight(settlement.carried, float(reaction), damage, reached(frame, damage, failed_at))


def _modes(frame: Frame, system: System) -> tuple[Mode, ...]:
    masses = frame.masses
    diagonal = sparse.diags_array(masses.mass)
    modes = lowest_modes(
        system, sparse.csr_array(masses.x.T @ diagonal @ masses.x + masses.y.T @ diagonal @ masses.y), _MODES
    )
    shares = [(masses.mass @ (axis @ modes.shapes)) ** 2 / masses.mass.sum() for axis in (masses.x, masses.y)]
    return tuple(Mode(*row) for row in np.column_stack([modes.periods, *shares]).tolist())


def _analysis_warnings(frame: Frame, settlement: Settlement, pushovers: Sequence[Pushover]) -> Iterator[Message]:
    if settlement.carried < 1 and not settlement.gives_way:
        yield say("The gravity analysis did not converge beyond {share:.0%} of the load.", share=settlement.carried)
    if numbers := tuple(pushover.number for pushover in pushovers if not pushover.converged):
        yield say(
            "Pushovers {numbers} did not converge and have no check: the true index may be lower.", numbers=numbers
        )
    if numbers := tuple(pushover.number for pushover in pushovers if pushover.stop == "displacement_limit"):
        yield say(
            "Pushovers {numbers} were stopped before they lost strength: their capacity is a lower bound.",
            numbers=numbers,
        )
    if pushovers and (angle := pushovers[0].case.angle) not in (0, 90):
        direction = pushovers[0].case.direction
        yield say(
            "{direction} of the pushovers lies at {angle:.1f}° from the file's x axis.",
            direction=direction,
            angle=angle,
        )
    broken = np.flatnonzero(settlement.rest.states["stage"] != INTACT)
    for failure in grouped(frame, ((int(beam), "flexure", 0.0) for beam in broken)):
        yield say(
            "Storey {storey}, wall {wall}: a spandrel or ring beam fails under gravity alone.",
            storey=failure.storey,
            wall=failure.wall,
        )


def _not_checked(frame: Frame, action: Action, settlement: Settlement) -> Iterator[Message]:
    if not settlement.stands:
        yield say("Pushovers: they start from a building that is in balance under its weight.")
    yield say("Local mechanisms (out-of-plane overturning and bending), which often govern in old masonry.")
    yield say("Static checks of walls, floors, lintels and foundations; non-structural elements.")
    if not frame.subject.existing:
        yield say("The geometric and detailing rules for new masonry, and the 60% modal mass that its pushover needs.")
    described = frame.subject.building.materials
    if bare := tuple(name for name in frame.materials if described[name].type is None and described[name].fv0 is None):
        yield say("Sliding of piers (NTC eq. 7.8.3) in material {names}, for which no fv0 is given.", names=bare)
    if missing := tuple(state for state in EXCEEDANCE if state not in action.spectra):
        yield say("{states}: no action was given.", states=missing)
    if frame.on_beams:
        yield say("The lintels or beams that carry piers of {walls}: they are taken as rigid.", walls=frame.on_beams)
