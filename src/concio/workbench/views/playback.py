"""A pushover or a mechanism in motion, and one member along a pushover."""

import numpy as np

from concio.assessment.damage import MODES
from concio.assessment.domain import domain, strengths_at
from concio.assessment.local import Checked
from concio.assessment.pushovers import Pushover
from concio.assessment.replay import ELASTIC, FAILED, Replay
from concio.assessment.results import Results
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.messages import Text, joined, render, say
from concio.report.document import Block, Paragraph, number
from concio.report.figures.charts import Series
from concio.report.figures.curves import CAPACITY_AXES, capacity_series, curve_points
from concio.report.figures.drawing import ACCENT, INK
from concio.report.figures.elevations import FAILED as COLOURS
from concio.report.scene.deforming import displacements
from concio.report.scene.falling import fall
from concio.report.scene.tiles import frame_tiles
from concio.report.sections.mechanisms import mechanism_blocks
from concio.report.sections.pushovers import curve_checks
from concio.report.sections.tables import check_blocks
from concio.report.sections.verdict import pushover_words, what_fails
from concio.workbench.views.pieces import Json, chart_json, markup, motion_json, scene_json
from concio.workbench.views.results import mechanism_state

_MOST_SHOWN, _LEAST_STEPS = 60_000, 30  # members times steps


def _shown_steps(replay: Replay) -> list[int]:
    """Every point of the curve, unless the building is large."""
    count, most = len(replay.movements), max(_MOST_SHOWN // len(replay.laws), _LEAST_STEPS)
    return sorted(set(np.linspace(0, count - 1, min(count, most)).round().astype(int).tolist()))


def pushover_view(results: Results, pushover: Pushover, replay: Replay, lang: str) -> Json:
    frame, state, steps = results.frame, results.governing_state, _shown_steps(replay)
    along = [one for one in results.pushovers if one.case.axis == pushover.case.axis]
    conditions, points = replay.conditions[steps], curve_points(pushover)
    return {
        "chart": chart_json(capacity_series(along, pushover, state), CAPACITY_AXES, lang),
        "points": [points[step] for step in steps],
        "motion": motion_json(displacements(frame, frame_tiles(frame), replay.movements[steps])),
        "yieldedAt": (conditions == ELASTIC).sum(axis=0).tolist(),  # in shown steps; past the last if never
        "failedAt": (conditions != FAILED).sum(axis=0).tolist(),
        "modes": [MODES[mode] for mode in pushover.damage.mode.tolist()],
        "direction": pushover.case.unit.tolist(),
        "html": markup(_pushover_blocks(results, pushover), lang),
    }


def _pushover_blocks(results: Results, pushover: Pushover) -> list[Block]:
    title = say("It is {case}.", case=pushover.words)
    if not pushover.checks:
        return [Paragraph(joined([title, say("It did not converge, so it has no check.")]))]
    return [
        Paragraph(joined([title, *pushover_words(results, pushover)])),
        *check_blocks(pushover.checks, results.required_states, results.frame.subject.edition.action.index_clause),
        *what_fails(results, pushover, None),
        *curve_checks(results, pushover),
    ]


def member_view(frame: Frame, replay: Replay, index: int, lang: str) -> Json:
    member, law, steps = frame.members[index], replay.laws[index : index + 1], _shown_steps(replay)
    axial, shear, start, end = replay.forces[steps, index].T
    moment, limits, present = np.maximum(abs(start), abs(end)), domain(law, axial), strengths_at(law, axial)
    columns: list[tuple[Text, Array, int]] = [
        ("N (kN)", axial, 1),
        ("V (kN)", abs(shear), 1),
        (say("M, foot (kNm)") if member.upright else say("M, start (kNm)"), abs(start), 1),
        (say("M, top (kNm)") if member.upright else say("M, end (kNm)"), abs(end), 1),
        ("Mu (kNm)", present.moment, 1),
        (say("Drift (%)"), 100 * replay.drifts[steps, index], 3),
    ]

    def line(axials: Array, values: Array, name: Text, colour: str, width: float = 1.6) -> Series:
        return Series(list(zip(axials.tolist(), values.tolist(), strict=True)), name, colour, width)

    path, shearing = say("Its forces"), say("diagonal cracking") if np.isfinite(law["squash"][0]) else say("shear")
    in_shear = [
        line(limits.axial, limits.rocking, say("flexure"), COLOURS["flexure"]),
        line(limits.axial, limits.shear, shearing, COLOURS["diagonal"]),
        line(limits.axial, limits.sliding, say("sliding"), COLOURS["sliding"]),
        line(limits.axial, np.min(limits[2:], axis=0), say("Domain"), INK, 2.4),
        line(axial, abs(shear), path, ACCENT),
    ]
    in_bending = [line(limits.axial, limits.moment, say("Domain"), INK, 2.4), line(axial, moment, path, ACCENT)]
    charts = ((in_shear, "V (kN), M₁ = M₂"), (in_bending, "M (kNm)"))
    title = say(
        "Storey {storey}, {name}: {member}", storey=frame.storey_name(member), name=member.name, member=member.words
    )
    sizes = (number(size, 2) for size in (member.depth, member.thickness, member.length))
    return {
        "title": render(title, lang),
        "size": render(joined([joined(list(sizes), " × "), "m"]), lang),
        "figures": [
            {"name": render(name, lang), "values": [render(number(one, decimals), lang) for one in values.tolist()]}
            for name, values, decimals in columns
            if np.isfinite(values).all()
        ],
        "charts": []
        if member.kind == "tie"
        else [chart_json(series, ("N (kN)", axis), lang) for series, axis in charts],
    }


def mechanism_view(results: Results, one: Checked, lang: str) -> Json:
    moving, still, moved = fall(one.mechanism, frame_tiles(results.frame))
    return {
        "scene": scene_json(results.frame, [*moving, *still], lang),
        "motion": motion_json(moved),
        "towards": one.mechanism.towards,
        "html": markup(mechanism_blocks(one, mechanism_state(results)), lang),
    }
