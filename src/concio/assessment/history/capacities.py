"""The displacements that a building withstands, from its pushovers, for the records' demands to be held against."""

import numpy as np

from concio.assessment.pushovers import run_pushovers
from concio.assessment.study import Study
from concio.codes.isolation import MOST_Q
from concio.mesh.layout import Array


def capacities(study: Study, axes: list[str]) -> dict[str, Array]:
    """By limit state, the least along each axis. Empty if a pushover did not converge.

    An isolated building must stay nearly elastic up to the leading state.
    """
    frame, leading = study.frame, study.subject.leading_state
    pushovers = run_pushovers(
        frame, study.system, study.settlement.rest, study.vibration, study.action, study.jobs, lambda *_: None
    )
    if not all(one.converged for one in pushovers):
        return {}

    def least(state: str, axis: str) -> float:
        along = [one for one in pushovers if one.case.axis == axis]
        elastic = [MOST_Q * one.oscillator.yield_displacement for one in along if one.oscillator]
        capped = frame.base and study.action.spectra[state].pga <= study.action.spectra[leading].pga
        return min([one.checks[state].capacity for one in along] + (elastic if capped else []))

    return {state: np.array([least(state, axis) for axis in axes]) for state in pushovers[0].checks}
