"""The assessment from start to end."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from concio.assessment import caveats
from concio.assessment.aggregates.por import por
from concio.assessment.aggregates.storeys import storey_by_storey
from concio.assessment.aggregates.unit import unused_factor
from concio.assessment.aggregates.walls import wall_by_wall
from concio.assessment.coefficients.earth_thrust import earth_thrust
from concio.assessment.coefficients.lateral_forces import lateral_forces
from concio.assessment.coefficients.out_of_plane import out_of_plane
from concio.assessment.coefficients.prescriptions import prescriptions, rules_alone
from concio.assessment.coefficients.storey_shear import storey_shear
from concio.assessment.conformity.run import conformity, simple_route
from concio.assessment.damage import MODES, Damage, reached
from concio.assessment.forces.run import forces
from concio.assessment.isolation.run import isolated
from concio.assessment.isolation.storeys import superstructure
from concio.assessment.linear.run import linear
from concio.assessment.local import local_mechanisms
from concio.assessment.nonstructural.run import nonstructural
from concio.assessment.outcome import Outcome
from concio.assessment.plausibility import estimates
from concio.assessment.pushover_set import pushover_set, pushovers_of
from concio.assessment.results import OwnWeight, Results
from concio.assessment.scope import left_out, planned
from concio.assessment.statics.run import statics
from concio.assessment.study import Progress, Study, studied
from concio.building.parts import GLOBAL_PARTS
from concio.mesh.frame import Frame
from concio.solver.compiler import announcing_compilation
from concio.solver.gravity import Settlement
from concio.solver.law import plastic_flow


def assess_frame(
    frame: Frame, only: str | None, jobs: int, progress: Progress, pause: Callable[[], None] = lambda: None
) -> Results:
    """`pause` is called before each part. An exception from it, or from `progress`, cancels the run."""
    only = only or ("pushover" if frame.subject.given else None)
    return assess_parts(frame, planned(frame.subject, only), only, jobs, progress, pause)


def assess_parts(
    frame: Frame,
    names: tuple[str, ...],
    only: str | None,
    jobs: int,
    progress: Progress,
    pause: Callable[[], None] = lambda: None,
) -> Results:
    action = frame.subject.action
    with announcing_compilation(lambda: progress("compiling", 0, 1)):
        study = studied(frame, jobs, progress)
        settlement, unverified = study.settlement, study.unverified
        parts = _run(study, names, pause)
        own_weight = _own_weight(frame, settlement)
        estimated = tuple(estimates(study, own_weight.reaction, pushovers_of(parts)))
    return Results(
        frame,
        action,
        own_weight,
        study.vibration.listed(frame.planar),
        only,
        parts,
        warnings=(
            *caveats.gravity_warnings(frame, settlement),
            *(warning for part in parts.values() for warning in part.warnings),
            *action.warnings,
            *frame.warnings,
        ),
        not_checked=(
            *left_out(frame.subject, parts),
            *(gap for part in parts.values() for gap in part.not_checked),
            *caveats.not_checked(frame, action),
        ),
        unverified=(
            *unverified,
            *caveats.unverified(frame),
            *dict.fromkeys(rule for part in parts.values() for rule in part.unverified),
        ),
        estimates=estimated,
    )


def _run(study: Study, names: tuple[str, ...], pause: Callable[[], None]) -> dict[str, Outcome]:
    parts: dict[str, Outcome] = {}
    conforming = cache(lambda: conformity(study))
    lateral, prescribed = cache(lambda: lateral_forces(study)), cache(lambda: prescriptions(study))

    def regular() -> tuple[bool, bool]:
        return conforming().regular_in_plan, conforming().regular_in_height

    on_devices = cache(lambda: isolated(study, regular()[0]))

    def shaken() -> Study:
        return replace(study, transmitted=on_devices().action) if study.frame.base else study

    runners: dict[str, Callable[[], Outcome]] = {
        "isolation": on_devices,
        "superstructure": lambda: (
            superstructure(shaken())
            if study.frame.base and study.frame.base.by_storeys
            else linear(shaken(), "superstructure", *regular())
        ),
        "pushover": lambda: pushover_set(study),
        "linear_static": lambda: linear(study, "linear_static", *regular()),
        "response_spectrum": lambda: linear(study, "response_spectrum", *regular()),
        "storeys": lambda: storey_by_storey(study),
        "walls": lambda: wall_by_wall(study),
        "simple": lambda: rules_alone(prescribed()) if "prescriptions" in names else simple_route(conforming()),
        "mechanisms": lambda: local_mechanisms(shaken()),
        "conformity": conforming,
        "nonstructural": lambda: nonstructural(shaken()),
        "forces": lambda: forces(shaken(), pushovers_of(parts), *regular()),
        "static": lambda: statics(study),
        "por": lambda: por(study),
        "storey_shear": lambda: storey_shear(study, lateral()),
        "lateral_forces": lateral,
        "out_of_plane": lambda: out_of_plane(study),
        "prescriptions": prescribed,
        "earth_thrust": lambda: earth_thrust(study),
    }
    for name in names:
        pause()
        if study.settlement.stands or name not in (*GLOBAL_PARTS, "forces", "por", "out_of_plane"):
            part = parts[name] = runners[name]()
            if name in GLOBAL_PARTS and name not in ("storeys", "walls", "storey_shear"):
                parts[name] = replace(part, obstacles=(*part.obstacles, *unused_factor(study.subject)))
    return parts


def _own_weight(frame: Frame, settlement: Settlement) -> OwnWeight:
    on_ground, states = [member.founded for member in frame.members], settlement.last_states
    reaction = settlement.rest.states["axial"][on_ground].sum() + settlement.carried * frame.weight_on_foundations
    failed_at = np.full(len(frame.members), np.inf)
    failed_at[settlement.crushed] = failed_at[settlement.toppled] = 0.0
    damage = Damage.of(frame, states, np.where(plastic_flow(states) > 0, 0.0, np.inf), failed_at)
    damage.mode[settlement.crushed] = MODES.index("crushing")
    failures = reached(frame, damage, failed_at)
    return OwnWeight(settlement.carried, float(reaction), damage, failures, settlement.rest.states["axial"].copy())
