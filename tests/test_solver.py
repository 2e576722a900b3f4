import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse
from sketches import frame_of, pier

from concio.assessment.laws import build_system
from concio.solver import sparse as kernels
from concio.solver.element import forces, unloaded_states
from concio.solver.gravity import settle
from concio.solver.statics import Limits, push

LAW = build_system(frame_of(pier(2.0, 2.0, 100, {"fv0": 0.1, "tau0": 0.08}))).kernel.laws[0]
STRAINS = st.tuples(st.floats(-1e-3, 8e-3), st.floats(-0.01, 0.01), st.floats(-0.01, 0.01))


@given(STRAINS)
def test_forces_stay_within_the_codes_three_criteria_and_are_elastic_inside(strains):
    axial, s, t, _ = forces(LAW, unloaded_states(1)[0], *strains)
    moment, shear = (abs(s) + abs(t)) / 2, abs(s) / 2
    assert 0 <= axial <= 2550 * 0.8
    compressed = min(3 * (1 - moment / axial), 2) if axial else 0
    margins = (
        axial * (1 - axial / (2550 * 0.8)) - moment,
        0.8 * 120 * math.sqrt(1 + axial / 0.8 / 120) - shear,
        compressed * 0.4 * 100 + 0.4 * axial - shear,
    )
    assert min(margins) > -1e-6
    assert s * strains[1] >= 0
    assert t * strains[2] >= 0
    if min(margins) > 1e-6:
        assert (s, t) == pytest.approx((LAW["sway_stiffness"] * strains[1], LAW["bending_stiffness"] * strains[2]))


def test_the_factorisation_solves_an_unsymmetric_system_as_lapack_does():
    rng = np.random.default_rng(1)
    links = sparse.random_array((60, 60), density=0.05, rng=rng, format="csr")
    symmetric = sparse.csr_array(links + links.T + 8 * sparse.eye_array(60))
    order, pattern = kernels.analyse(symmetric)
    symmetric = symmetric[order][:, order]
    matrix, dense = kernels.on_pattern(symmetric, pattern), symmetric.toarray()
    for row, column in np.argwhere(dense)[::3].tolist():
        kernels.add_entry(pattern, matrix, row, column, 0.3)
        dense[row, column] += 0.3
    kernels.factorise(pattern, matrix)
    load, found = rng.normal(size=60), np.empty(60)
    kernels.solve(pattern, matrix, load, found)
    assert found == pytest.approx(np.linalg.solve(dense, load))


def test_a_step_that_cannot_be_balanced_is_never_accepted():
    frame = frame_of(pier(1.0, 3.0, 200))
    system = build_system(frame)
    rest = settle(system, frame.gravity, frame.weight).rest
    laws = system.kernel.laws.copy()
    laws["squash"] = 100.0  # half of the load that stays on the pier
    pattern = frame.masses.x.T @ frame.masses.mass / frame.masses.mass.sum()
    limits = Limits(0.8, 0.1, sparse.csr_array((0, 1)), sparse.csr_array((0, frame.dofs)), 1.0)
    response = push(system.with_laws(laws), rest, pattern, pattern, frame.weight, limits)
    assert (response.stop, response.base_shear.tolist()) == ("not_converged", [0.0])
