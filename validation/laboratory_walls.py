"""concio's pier against laboratory walls: prints the tables of docs/validation/laboratory-walls.md, and draws its plot.

    python validation/laboratory_walls.py [--no-plot]

The tables of tests are read from walls/ in CONCIO_DATA. Only the plot needs matplotlib. Units: m, kN, MPa.
"""

import argparse
import csv
import math
import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from statistics import fmean, median, stdev
from typing import Any

import concio
from concio.codes.ntc2018.materials import TABLE

ROOT = Path(__file__).resolve().parents[1]
PLOT = ROOT / "docs" / "validation" / "laboratory-walls.png"
QUANTITIES = ("strength", "stiffness", "drift")
OBSERVED = ("flexure", "hybrid", "shear", "other")

STONE, STONE_TESTED = "Stone, tabulated values", "Stone, measured fm and E"
MODERN, MODERN_STEPPED = "Modern†", "Modern†, stepped cracking"
TYPOLOGIES = {
    "A": "rubble",
    "B": "rough_cut_stone",
    "C": "split_stone",
    "D": "regular_soft_stone",
    "E": "squared_stone",
    "E1": "squared_stone",
}
UNITS = {
    "HC": "hollow clay",
    "SB-C": "solid clay",
    "CS": "calcium silicate",
    "SB-CS": "calcium silicate",
    "AAC": "aerated concrete",
    "LAC": "lightweight concrete",
}
# Its ft changes between specimens of one masonry and follows their peak force, so it seems to be derived from it.
_FT_FROM_THE_TEST = "Bosiljkov & Tomazevic (2004/2006)"
_MPA, _KN = 1e6, 1e3

Row = Mapping[str, str]


@dataclass(frozen=True)
class Specimen:
    height: float
    length: float
    thickness: float
    shear_span: float  # from the base to the point of no moment
    axial: float
    material: Mapping[str, Any]  # as in a building file


@dataclass(frozen=True)
class Behaviour:
    strength: float
    stiffness: float | None
    drift: float | None
    mode: str


@dataclass(frozen=True)
class Comparison:
    row: Row
    group: str
    specimen: Specimen
    measured: Behaviour
    predicted: Behaviour

    def ratio(self, quantity: str) -> float | None:
        measured = getattr(self.measured, quantity)
        return measured and getattr(self.predicted, quantity) / measured

    @property
    def beyond_rocking(self) -> bool:
        """Measured over 10% stronger than a rigid block that overturns, which no model without tension can be."""
        return self.measured.strength > 1.1 * self.specimen.axial * self.specimen.length / 2 / self.specimen.shear_span


@dataclass(frozen=True)
class Study:
    compared: Sequence[Comparison]
    left_out: Counter[str]


def push_pier(building: concio.Building, moment_arm: float) -> tuple[Sequence[float], Sequence[float], str]:
    """Top displacements, shears and failure mode of a one-pier building, pushed at `moment_arm` above its top.

    A building file cannot ask for a moment at the top, so this calls the steps of `concio.assess` itself.
    """
    from concio.assessment.damage import MODES, Damage
    from concio.assessment.laws import build_system
    from concio.assessment.walls import watched_walls
    from concio.building.subject import Subject
    from concio.mesh.build import build_frame
    from concio.solver.gravity import settle
    from concio.solver.statics import Limits, Push, push

    frame = build_frame(Subject.of(building))
    system, walls = build_system(frame)[0], watched_walls(frame)
    settlement = settle(system, frame.gravity, frame.weight)
    if not settlement.stands:
        raise ArithmeticError("The pier does not carry its axial force.")
    along, _, rotation = frame.node_motion.toarray()
    limits = Limits(0.8, walls.piers[:0], walls.drifts, refinement=1.0)
    case = Push(along - moment_arm * rotation, along, 0.05 * frame.subject.storeys[0].top)
    (response,) = push(system, settlement.rest, [case], frame.weight, limits)
    if response.stop != "strength_drop":
        raise ArithmeticError(f"The push ended with {response.stop}.")
    damage = Damage.of(frame, response.states, response.yielded_at, response.failed_at)
    return response.displacement.tolist(), response.base_shear.tolist(), MODES[damage.mode[0]]


def building_of(specimen: Specimen) -> concio.Building:
    """The axial force includes the wall's weight. The site is required, and plays no part."""
    wall = {"id": "wall", "from": [0, 0], "to": [specimen.length, 0], "thickness": specimen.thickness}
    wall |= {"material": "m", "top_load": {"g1": specimen.axial / specimen.length}}
    return concio.Building.from_dict(
        {
            "concio": 1,
            "site": {"ag": 0.2, "f0": 2.4, "tc_star": 0.3, "soil": "A"},
            "materials": {"m": {**specimen.material, "weight": 0, "confidence_factor": 1}},
            "storeys": [{"name": "test", "height": specimen.height, "walls": [wall]}],
        }
    )


def predict(specimen: Specimen) -> Behaviour:
    displacement, shear, mode = push_pier(building_of(specimen), specimen.shear_span - specimen.height)
    # The solver lands within 0.2% of a drift limit, and that must not decide a tie with a measured drift.
    return Behaviour(max(shear), shear[1] / displacement[1], round(max(displacement) / specimen.height, 4), mode)


def _mean(row: Row, *columns: str, unit: float = 1.0) -> float | None:
    """Of those columns that are filled in."""
    values = [float(row[column]) for column in columns if row[column]]
    return fmean(values) / unit if values else None


def _given(row: Row, **columns: str) -> dict[str, float]:
    return {key: float(row[column]) / _MPA for key, column in columns.items() if row[column]}


def _compare(row: Row, group: str, material: Mapping[str, Any], stiffness: float | None) -> Comparison:
    height, length, thickness, span, stress = (float(row[c]) for c in ("H_m", "L_m", "t_m", "H0_over_H", "sigma0_Pa"))
    specimen = Specimen(height, length, thickness, span * height, stress * length * thickness / _KN, material)
    code = row["failure_mode"]
    mode = "hybrid" if code.startswith("H") else {"F": "flexure", "S": "shear", "SL": "shear"}.get(code, "other")
    strength, drift = _mean(row, "Vmax_pos_N", "Vmax_neg_N", unit=_KN), _mean(row, "drift_u_pos", "drift_u_neg")
    return Comparison(row, group, specimen, Behaviour(strength, stiffness, drift, mode), predict(specimen))


def stone_wall(row: Row, tested: bool = False) -> Comparison | str:
    """A comparison, or why there is none."""
    if row["retrofitted"] != "0":
        return "retrofitted" if row["retrofitted"] else "not stated whether retrofitted"
    name = TYPOLOGIES[row["typology"]]
    material = {key: fmean(bounds) for key, bounds in TABLE[name].items()}
    if tested:
        if row["fc_origin"] not in ("prism", "wallette") or not row["E_Pa"]:
            return "no measured fm or E"
        own = _given(row, fm="fc_Pa", E="E_Pa", fb="fb_Pa")
        material |= {**own, "G": own["E"] * material["G"] / material["E"]}
    stiffness = _mean(row, "Keff_pos_N_per_m", "Keff_neg_N_per_m", unit=_KN)
    return _compare(row, f"{row['typology']}, `{name}`", material, stiffness)


def modern_wall(row: Row, stepped: bool = False) -> Comparison | str:
    """A comparison, or why there is none."""
    needed = {"H0_over_H": "no shear span", "fc_Pa": "no fm"} | ({"fb_Pa": "no fb"} if stepped else {})
    if missing := [reason for column, reason in needed.items() if not row[column]]:
        return missing[0]
    material: dict[str, Any] = _given(row, fm="fc_Pa", fv0="fv0_Pa", fb="fb_Pa", E="E_Pa", G="G_Pa")
    material.setdefault("E", 1000 * material["fm"])  # only to run the push: this stiffness is not compared
    material.setdefault("G", 0.4 * material["E"])  # NTC §11.10.3.4
    material["hollow_blocks"] = row["unit_type"] == "HC"
    if stepped:
        material["diagonal_cracking"] = "stepped"
    elif row["ft_Pa"] and row["reference"] != _FT_FROM_THE_TEST:
        material["tau0"] = float(row["ft_Pa"]) / _MPA / 1.5
    stiffness = None
    if row["E_Pa"] and (force := bilinear_strength(row)):
        stiffness = force / (float(row["drift_e_pos"]) * float(row["H_m"]))
    return _compare(row, UNITS[row["unit_type"]], material, stiffness)


def bilinear_strength(row: Row) -> float | None:
    return None if "do not use" in row["note"] else _mean(row, "Vbil_pos_N", unit=_KN)


def read_rows(data: Path, table: str) -> list[Row]:
    with (data / "walls" / f"{table}_masonry_walls.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def studies(data: Path) -> dict[str, Study]:
    def study(table: str, compare: Callable[[Row], Comparison | str]) -> Study:
        found = [compare(row) for row in read_rows(data, table)]
        reasons = Counter(one for one in found if isinstance(one, str))
        return Study([one for one in found if isinstance(one, Comparison)], reasons)

    return {
        STONE: study("stone", stone_wall),
        STONE_TESTED: study("stone", lambda row: stone_wall(row, tested=True)),
        MODERN: study("modern", modern_wall),
        MODERN_STEPPED: study("modern", lambda row: modern_wall(row, stepped=True)),
    }


def ratios(compared: Iterable[Comparison], quantity: str) -> list[float]:
    return [ratio for one in compared if (ratio := one.ratio(quantity))]


def _over(values: Sequence[float]) -> str:
    return f"{fmean(value > 1 for value in values):.0%}"


def _markdown(heading: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in (heading, *rows)]
    return "\n".join([lines[0], "|" + "---|" * len(heading), *lines[1:]])


def _summary(found: Mapping[str, Study]) -> Iterator[Sequence[object]]:
    for quantity in QUANTITIES:
        for name, study in found.items():
            values = ratios(study.compared, quantity)
            scatter, extremes = stdev(map(math.log, values)), f"{min(values):.2f} to {max(values):.2f}"
            yield quantity, name, len(values), f"{median(values):.2f}", f"{scatter:.2f}", extremes, _over(values)


def _modes(found: Mapping[str, Study]) -> Iterator[Sequence[object]]:
    for name, study in found.items():
        pairs = Counter((one.measured.mode, one.predicted.mode) for one in study.compared)
        cells = [" / ".join(str(pairs[seen, mode]) for mode in ("flexure", "sliding", "diagonal")) for seen in OBSERVED]
        clear = [one for one in study.compared if one.measured.mode in ("flexure", "shear")]
        right = sum((one.measured.mode == "flexure") == (one.predicted.mode == "flexure") for one in clear)
        yield name, *cells, f"{right} of {len(clear)}"


def _subsets(found: Mapping[str, Study]) -> Iterator[tuple[str, Sequence[Comparison]]]:
    for label, name in (("Stone", STONE), ("Modern†", MODERN)):
        compared = found[name].compared
        for group in sorted({one.group for one in compared}):
            yield f"{label}: {group}", [one for one in compared if one.group == group]
        for mode in OBSERVED[:3]:
            yield f"{label}: observed {mode}", [one for one in compared if one.measured.mode == mode]
        yield f"{label}: within the rocking bound", [one for one in compared if not one.beyond_rocking]
        if name == STONE:
            yield f"{label}: cyclic tests", [one for one in compared if one.row["protocol"] == "Cyclic"]
    modern = found[MODERN].compared
    yield "Modern†: with tau0", [one for one in modern if "tau0" in one.specimen.material]
    yield "Modern†: without tau0", [one for one in modern if "tau0" not in one.specimen.material]
    yield (
        "Modern†: against the bilinear strength",
        [
            replace(one, measured=replace(one.measured, strength=force))
            for one in modern
            if (force := bilinear_strength(one.row))
        ],
    )


def _breakdown(found: Mapping[str, Study]) -> Iterator[Sequence[object]]:
    for label, compared in _subsets(found):
        strength, drift = ratios(compared, "strength"), ratios(compared, "drift")
        yield label, len(compared), f"{median(strength):.2f}", _over(strength), f"{median(drift):.2f}", _over(drift)


def _counts(found: Mapping[str, Study]) -> Iterator[Sequence[object]]:
    for name, study in found.items():
        reasons = "; ".join(f"{count} {reason}" for reason, count in study.left_out.most_common())
        yield name, len(study.compared) + study.left_out.total(), len(study.compared), reasons


def tables(found: Mapping[str, Study]) -> list[str]:
    return [
        _markdown(("Quantity", "Set", "Walls", "Median", "Scatter", "Range", "Over 1"), _summary(found)),
        _markdown(("Set", *(f"Observed {mode}" for mode in OBSERVED), "Right"), _modes(found)),
        _markdown(("Subset", "Walls", "Strength, median", "Unsafe", "Drift, median", "Unsafe"), _breakdown(found)),
        _markdown(("Set", "Rows", "Compared", "Left out"), _counts(found)),
    ]


def plot(found: Mapping[str, Study], path: Path) -> None:
    from matplotlib.figure import Figure

    panels = (
        ("Strength, kN", 1, (10, 20, 50, 100, 200, 500, 1000)),
        ("Stiffness, kN/mm", 1e-3, (2, 5, 10, 20, 50, 100, 200, 500, 1000)),
        ("Drift capacity, %", 100, (0.1, 0.2, 0.5, 1, 2, 5)),
    )
    styles = {"flexure": ("o", "#0072b2"), "hybrid": ("s", "#009e73"), "shear": ("^", "#d55e00"), "other": ("x", "k")}
    titles = {
        STONE: "Stone walls (Vanin et al. 2017), with the values of Tab. C8.5.I",
        MODERN: "Modern walls (Morandi et al. 2018, EESD-EPFL): a model-made transcription, not compared with the "
        "original; many fv0 are code defaults",
    }
    figure = Figure(figsize=(11, 8.4), layout="constrained")
    for strip, (name, title) in zip(figure.subfigures(2), titles.items(), strict=True):
        strip.suptitle(title, fontsize=10.5)
        for axes, quantity, (label, scale, ticks) in zip(strip.subplots(1, 3), QUANTITIES, panels, strict=True):
            ends = ticks[0], ticks[-1]
            axes.set(xscale="log", yscale="log", xlim=ends, ylim=ends, aspect="equal", title=label)
            axes.set(xlabel="measured", ylabel="concio")
            for axis in (axes.xaxis, axes.yaxis):
                axis.set_ticks(ticks, [f"{tick:g}" for tick in ticks], fontsize=8)
            axes.minorticks_off()
            axes.plot(ends, ends, color="0.3", linewidth=0.8)
            if quantity != "stiffness":
                axes.fill_between(ends, ends, ends[1], color="0.93", zorder=0)
                axes.text(0.04, 0.92, "unsafe", transform=axes.transAxes, color="0.3")
            for mode, (marker, colour) in styles.items():
                shown = [one for one in found[name].compared if one.measured.mode == mode and one.ratio(quantity)]
                x = [scale * getattr(one.measured, quantity) for one in shown]
                y = [scale * getattr(one.predicted, quantity) for one in shown]
                axes.scatter(x, y, 18, colour, marker=marker, alpha=0.65, linewidths=0.8, label=f"observed: {mode}")
            values = ratios(found[name].compared, quantity)
            note = f"{len(values)} walls, median {median(values):.2f}\n{_over(values)} above the line"
            axes.text(0.97, 0.03, note, transform=axes.transAxes, ha="right", fontsize=9)
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=4, frameon=False)
    figure.savefig(path, dpi=100, metadata={"Software": None})


def main() -> None:
    parser = argparse.ArgumentParser(description="Compare concio's pier with laboratory walls.")
    parser.add_argument("--no-plot", action="store_true", help="only print the tables")
    options = parser.parse_args()
    data = Path(os.environ.get("CONCIO_DATA", ROOT.parent / "shared" / "data"))
    if not (data / "walls").is_dir():
        parser.error(f"outside data not found in {data}: set CONCIO_DATA")
    found = studies(data)
    print(*tables(found), sep="\n\n")
    print("\n† A model-made transcription, not compared with the original. Many of its fv0 are code defaults.")
    if not options.no_plot:
        plot(found, PLOT)


if __name__ == "__main__":
    main()
