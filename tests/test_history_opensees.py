"""OpenSees integrates the same oscillators, in a process of its own."""

import json

import numpy as np
import pytest
from quakes import noise, shaken
from test_isolation import PENDULUM, RUBBER, STIFFNESS, WEIGHT, device, isolated
from test_opensees import opensees, python  # noqa: F401

import concio

pytestmark = pytest.mark.usefixtures("opensees")
SCRIPT = """
import json, sys
import openseespy.opensees as ops
mass, materials, ground = json.load(open(sys.argv[1]))
ops.model("basic", "-ndm", 1, "-ndf", 1)
ops.node(1, 0.0); ops.node(2, 0.0, "-mass", mass); ops.fix(1, 1)
for tag, (kind, *values) in enumerate(materials, 1):
    ops.uniaxialMaterial(kind, tag, *map(float, values))
    ops.element("zeroLength", tag, 1, 2, "-mat", tag, "-dir", 1)
ops.timeSeries("Path", 1, "-dt", 0.005, "-values", *ground)
ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
ops.constraints("Plain"); ops.numberer("Plain"); ops.system("FullGeneral"); ops.test("NormDispIncr", 1e-10, 200)
ops.algorithm("KrylovNewton"); ops.integrator("Newmark", 0.5, 0.25); ops.analysis("Transient")
moved = []
for _ in range(5 * len(ground) + 3000):
    assert ops.analyze(1, 0.001) == 0
    moved.append(ops.nodeDisp(2, 1))
print(json.dumps([max(map(abs, moved)), sum(moved[-1500:]) / 1500]))
"""


def theirs(folder, mass, materials, ground):
    """The peak and the residual displacement."""
    (folder / "case.json").write_text(json.dumps([mass, materials, ground.tolist()]))
    return json.loads(python("-c", SCRIPT, folder / "case.json").stdout)


def test_an_elastic_plastic_oscillator(tmp_path):
    """A steel cantilever beside a pier that is not loaded: 10 t, 3 EI / h³, and a hinge of 30 kNm."""
    nodes = [
        {"id": k, "wall": 1, "x": k // 2, "z": 3 * (k % 2), "fixed": [] if k % 2 else ["u", "z", "r"]} for k in range(4)
    ]
    pier = {"id": 1, "wall": 1, "nodes": [2, 3], "kind": "pier", "centre": [1, 1.5], "material": "s"}
    frame = {
        "levels": [0, 3],
        "materials": {"s": {"E": 200e3, "G": 80e3, "fm": 300}},
        "walls": [{"id": 1, "origin": [0, 0], "angle": 0}],
        "nodes": nodes,
        "panels": [pier | {"depth": 0.3, "length": 3, "thickness": 0.3}],
        "beams": [
            {
                "id": 1,
                "wall": 1,
                "nodes": [0, 1],
                "material": "s",
                "area": 0.01,
                "inertia": 1.8e-4,
                "plastic_modulus": 1e-4,
            }
        ],
        "masses": [{"node": 1, "mass": 10}],
    }
    analysis, ground = {"history": {"rayleigh": {"mass": 2.0, "stiffness": 0}}}, noise(2, 4.0)
    (ours,) = shaken(concio.Building.from_dict({"concio": 1, "analysis": analysis, "frame": frame}), ground).to_dict()[
        "runs"
    ]
    peak, residual = theirs(tmp_path, 10, [("ElasticPP", 4000, 10 / 4000), ("Viscous", 20, 1)], ground)
    assert peak > 4 * 10 / 4000
    assert ours["peak_displacement"]["x"] == pytest.approx(peak, rel=0.02)
    assert ours["residual_displacement"]["x"] == pytest.approx(residual, abs=0.02 * peak)
    assert ours["peak_base_shear"]["x"] == pytest.approx(10, rel=0.02)


BARE = {"elastomeric": RUBBER | {"damping": 0}}
PAIR = {"id": "d", "at": [[3, 0], [3, 4]]}
CASES = {
    "rubber": ([device()], [("Elastic", STIFFNESS), ("Viscous", 0.2 * np.sqrt(STIFFNESS * WEIGHT / 9.81), 1)]),
    "lead": (
        [device({"elastomeric": BARE["elastomeric"] | {"lead": 10}})],
        [("Steel01", 400 / 9, 10 * STIFFNESS, 0.1)],
    ),
    "pendulum": ([device(PENDULUM)], [("Elastic", WEIGHT / 2.5), ("ElasticPP", 0.04 * WEIGHT / 0.0005, 0.0005)]),
    "viscous": (
        [device(BARE), device({"viscous": {"coefficient": 50, "exponent": 0.6, "angle": 0}}, **PAIR)],
        [("Elastic", STIFFNESS), ("Viscous", 100, 0.6)],
    ),
    "hysteretic": (
        [device(BARE), device({"hysteretic": {"strength": 20, "stiffness": 4000}}, **PAIR)],
        [("Elastic", STIFFNESS), ("Steel01", 40, 8000, 0.02)],
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_an_isolated_mass(tmp_path, name):
    (devices, materials), ground = CASES[name], noise(3, 6.0)
    ours = shaken(isolated(*devices), ground).to_dict()
    assert ours["peak_displacement"]["x"] == pytest.approx(
        theirs(tmp_path, WEIGHT / 9.81, materials, ground)[0], rel=0.02
    )
    assert ours["energy_error"] < 0.01
