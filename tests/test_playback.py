import numpy as np
import pytest
from sketches import EXAMPLES, frame_of, pier

import concio
from concio.assessment.domain import domain
from concio.assessment.replay import ELASTIC, FAILED, replayed
from concio.assessment.run import assess_frame
from concio.report.scene.deforming import displacements
from concio.report.scene.falling import fall
from concio.report.scene.tiles import frame_tiles


def results_of(building, only=None):
    return assess_frame(frame_of(building), only, 1, lambda *_: None)


@pytest.fixture(scope="module")
def house():
    return results_of(concio.load(EXAMPLES / "house.yaml"))


def test_the_piers_of_a_replay_carry_the_weight_and_the_curves_shear(house):
    frame, pushover = house.frame, house.pushovers[0]
    replay = replayed(frame, pushover)
    piers = [at for at, one in enumerate(frame.members) if one.kind == "pier" and frame.storey_name(one) == "ground"]
    along = [at for at in piers if abs(frame.members[at].run.plane.direction[0]) > 0.5]
    axial = replay.forces[:, piers, 0].sum(axis=1)
    assert axial == pytest.approx(axial[0], rel=1e-3)
    assert abs(replay.forces[:, along, 1].sum(axis=1)) == pytest.approx(pushover.curve.base_shear, rel=2e-3, abs=0.1)
    assert (np.diff(replay.conditions, axis=0) >= 0).all()


def test_a_cantilever_on_the_screen():
    """2 m by 0.4 m under 200 kN: Mu = N l / 2 (1 - σ / 0.85 fm), and it crushes at 0.85 fm l t."""
    results = results_of(pier(2.0, 3.0, 200.0), "pushover")
    frame, pushover = results.frame, results.pushovers[0]
    replay, tiles = replayed(frame, pushover), frame_tiles(frame)
    assert (replay.conditions[0, 0], replay.conditions[-1, 0]) == (ELASTIC, FAILED)
    assert abs(replay.forces[:, 0, 2:]).max() == pytest.approx(200 * (1 - 250 / 2550), rel=1e-3)
    limits = domain(replay.laws[:1], replay.forces[:, 0, 0])
    assert (limits.axial[-1], limits.moment.max()) == pytest.approx((2040, 2040 / 4), rel=1e-3)
    heights = np.array([z for tile in tiles for _, z in tile.corners])
    sway = displacements(frame, tiles, replay.movements)[-1, :, 0]
    assert sway == pytest.approx(pushover.curve.displacement[-1] * heights / 3)


def test_every_mechanism_moves_outward_and_an_overturning_wall_stays_rigid(house):
    tiles = frame_tiles(house.frame)
    for mechanism in (one.mechanism for one in house.parts["mechanisms"].mechanisms):
        moving, _, moved = fall(mechanism, tiles)
        assert moved[0] == pytest.approx(0, abs=1e-9)
        assert (moved[-1, :, :2] @ mechanism.towards).mean() > 0
        if mechanism.kind == "overturning":
            start = np.array([tile.in_space(house.frame) for tile in moving]).reshape(-1, 3)
            before, after = (np.linalg.norm(points - points[0], axis=1) for points in (start, start + moved[-1]))
            assert after == pytest.approx(before, abs=1e-6)
