"""Wall by wall, NTC §8.7.1: with flexible floors each wall is a frame of its own, under its tributary masses."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from concio.assessment.aggregates.tributary import lies_along, tributary_shares
from concio.assessment.aggregates.unit import action_factor, case_words, least_findings, unit_obstacles
from concio.assessment.aggregates.wall_frames import bands_of, separate_walls, wall_frame
from concio.assessment.cases import push_axes, pushover_cases, unit_vector
from concio.assessment.checks import NO_CAPACITY, Check
from concio.assessment.laws import build_system
from concio.assessment.modal import Vibration
from concio.assessment.outcome import Outcome
from concio.assessment.proofs import proofs
from concio.assessment.pushover_set import worst
from concio.assessment.pushovers import Pushover, run_pushovers
from concio.assessment.study import Study
from concio.codes.units import GRAVITY
from concio.codes.verification import Verification
from concio.mesh.build import build_frame
from concio.mesh.frame import Frame
from concio.mesh.layout import EXACT, Run
from concio.mesh.support import factorised
from concio.messages import Message, say
from concio.solver.gravity import settle


@dataclass(frozen=True)
class Wall:
    runs: tuple[Run, ...]
    axis: str
    mass: float
    factor: float  # on the action: the unit's, over the wall's cosine with its axis
    status: str  # analysed, gives_way (under gravity), not_converged, unsupported or no_mass
    pushovers: tuple[Pushover, ...] = ()
    verifications: tuple[Verification, ...] = ()  # of its worst pushover at each state

    @property
    def name(self) -> str:
        return " + ".join(dict.fromkeys(stretch.wall.id for run in self.runs for stretch in run.stretches))

    def to_dict(self) -> dict[str, Any]:
        plane = self.runs[0].plane
        return {
            "wall": self.name,
            "from": [float(x) for x in plane.point(min(run.x0 for run in self.runs))],
            "to": [float(x) for x in plane.point(max(run.x1 for run in self.runs))],
            "axis": self.axis,
            "mass": self.mass,
            "action_factor": self.factor,
            "status": self.status,
            "pushover": [pushover.to_dict() for pushover in self.pushovers],
        }


@dataclass(frozen=True, kw_only=True)
class Walls(Outcome):
    leading_state: str
    clause: str
    action_factor: float
    walls: tuple[Wall, ...]

    def to_dict(self) -> dict[str, Any]:
        return {
            "walls": {
                "action_factor": self.action_factor,
                "analyses": [wall.to_dict() for wall in self.walls],
                "verifications": [one.to_dict() for wall in self.walls for one in wall.verifications],
            }
        }


def wall_by_wall(study: Study) -> Walls:
    subject, unheld = study.subject, list[Message]()
    clause = subject.rules.aggregates.walls_clause
    walls = (_whole(study),) if study.frame.planar else tuple(_walls(study, unheld))
    return Walls(
        leading_state=subject.leading_state,
        clause=clause,
        action_factor=action_factor(subject),
        walls=walls,
        findings=least_findings([(*one, k) for k, wall in enumerate(walls) for one in _checks(study, wall)]),
        obstacles=(*_obstacles(study, walls, clause), *unheld, *unit_obstacles(subject, clause)),
        converged=all(wall.status != "not_converged" for wall in walls),
        warnings=tuple(_warnings(study, walls)),
        not_checked=tuple(_left_out(study)),
        unverified=subject.rules.caveats_on("walls", *(one.stop for wall in walls for one in wall.pushovers)),
    )


def _whole(study: Study) -> Wall:
    frame = study.frame
    return _pushed(study, frame, pushover_cases(frame)[0].axis, action_factor(study.subject))


def _walls(study: Study, unheld: list[Message]) -> Iterator[Wall]:
    # Without the flange effect each wall keeps the loads that bear on it.
    frame = build_frame(study.subject.with_options(flange_effect=False, p_delta=False, control_storey=None))
    settled, separate = frame.node_motion @ factorised(frame.stiffness).solve(frame.gravity), separate_walls(frame)
    for axis, turn in (("X", 0), ("Y", 90)):
        unit = unit_vector(push_axes(frame) + turn)
        shares = tributary_shares(frame, unit)
        for level in sorted(shares.unheld):
            name = frame.subject.storeys[level].name
            unheld.append(say("Storey {name} has no wall along {axis} to take its mass.", name=name, axis=axis))
        for runs in (runs for runs in separate if lies_along(runs[0], unit)):
            facing = float(unit @ runs[0].plane.direction)
            zones, factor = [n for band in bands_of(frame, runs) for n in band.nodes], action_factor(frame.subject)
            weights = [float(shares.zones[node][0]) for node in zones]
            if not all(node.below for node in zones):
                yield Wall(runs, axis, sum(weights) / GRAVITY, factor / abs(facing), "unsupported")
            elif max(weights) <= EXACT:
                yield Wall(runs, axis, 0.0, factor / abs(facing), "no_mass")
            else:
                alone = wall_frame(frame, runs, settled, shares.zones, facing)
                yield _pushed(study, alone, axis, factor / abs(facing))


def _pushed(study: Study, frame: Frame, axis: str, factor: float) -> Wall:
    system, _ = build_system(frame)
    settlement = settle(system, frame.gravity, frame.weight)
    wall = Wall(frame.runs, axis, float(frame.masses.mass.sum()), factor, "not_converged")
    if not settlement.stands:
        return replace(wall, status="gives_way") if settlement.gives_way else wall
    modes = Vibration.of(frame, system)
    pushovers = run_pushovers(frame, system, settlement.rest, modes, study.action, study.jobs, lambda *_: None, factor)
    converged = all(pushover.converged for pushover in pushovers)
    wall = replace(wall, pushovers=pushovers, status="analysed" if converged else wall.status)
    return replace(wall, verifications=tuple(_verifications(study, wall)))


def _checks(study: Study, wall: Wall) -> Iterator[tuple[Mapping[str, Check], Message]]:
    if wall.status == "gives_way":
        words = say("wall {wall}, which alone cannot carry its loads and thrusts", wall=wall.name)
        yield dict.fromkeys(study.action.spectra, NO_CAPACITY), words
    for pushover in wall.pushovers:
        yield pushover.checks, say("wall {wall} ({case})", wall=wall.name, case=case_words(pushover.case))


def _verifications(study: Study, wall: Wall) -> Iterator[Verification]:
    clause = study.subject.rules.aggregates.walls_clause
    for state in sorted(study.action.spectra, key=lambda state: state != study.subject.leading_state):
        if one := worst(wall.pushovers, state):
            spectrum = study.action.spectra[state]
            for proof in proofs(one.oscillator, one.checks[state], state, spectrum, wall.factor, clause):
                yield replace(proof, part=wall.name, detail=case_words(one.case))


def _named(walls: Sequence[Wall], status: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(wall.name for wall in walls if wall.status == status))


def _obstacles(study: Study, walls: Sequence[Wall], clause: str) -> Iterator[Message]:
    decks, stiff = [deck for level in study.frame.decks for deck in level], study.subject.rules.conformity.stiff_floor
    mostly_stiff = sum(deck.polygon.area * (1 if deck.shear_stiffness >= stiff else -1) for deck in decks) > 0
    if (study.frame.rigid or mostly_stiff) and not study.frame.planar:
        yield say(
            "The wall-by-wall method is for flexible floors ({clause}), and these are rigid. Use the method "
            "'storeys', or the pushovers.",
            clause=clause,
        )
    if names := _named(walls, "unsupported"):
        yield say(
            "Walls {names} rest on beams or on cross walls, so they cannot be analysed alone. Use the pushovers.",
            names=names,
        )


def _warnings(study: Study, walls: Sequence[Wall]) -> Iterator[Message]:
    frame = study.frame
    if names := _named(walls, "not_converged"):
        yield say(
            "In walls {names} some analyses did not converge and have no check: the true index may be lower.",
            names=names,
        )
    if not (frame.rigid or frame.planar) and any(deck.is_rigid for decks in frame.decks for deck in decks):
        yield say("Some floors are rigid, but the wall-by-wall method shares their mass by area, as if they were not.")
    if names := tuple(wall.name for wall in walls if any(one.cliff for one in wall.pushovers)):
        yield say(
            "In walls {names} a pushover falls to within a hair of the loss of strength that ends it. Rely on the "
            "lower index of its 'cliff' in results.json.",
            names=names,
        )


def _left_out(study: Study) -> Iterator[Message]:
    frame = study.frame
    if not frame.planar and (frame.posts or frame.spans):
        yield say("Columns and beams under the earthquake: the walls take all of it.")
    if not frame.planar and frame.subject.p_delta:
        yield say("Second-order effects on the single walls.")
