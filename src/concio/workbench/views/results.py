"""The verdict, and the lists of analyses behind it."""

from collections.abc import Iterator

from concio.assessment.local import Checked, Local
from concio.assessment.pushover_set import worst
from concio.assessment.results import Results
from concio.mesh.layout import TOUCHING
from concio.messages import render, say
from concio.report.document import bullets, index_number
from concio.report.sections.caveats import cautions
from concio.report.sections.cover import picture_blocks
from concio.report.sections.mechanisms import mechanism_rank, mechanisms_table
from concio.report.sections.pushovers import pushovers_table
from concio.report.sections.risk import class_name
from concio.report.sections.verdict import finding_blocks, headline, limit_blocks, static_headline
from concio.report.sections.weak_spots import weak_spots
from concio.report.words import state_name
from concio.workbench.views.pieces import Json, markup, table_json
from concio.workbench.views.remarks import warnings_json


def results_view(results: Results, lang: str) -> Json:
    state, governing, doubts = results.governing_state, results.governing, list(cautions(results))
    verdict, *findings = finding_blocks(results)
    ranked, worst_pushover = ranked_mechanisms(results), worst(results.pushovers, state)
    cause = results.cause if state == results.frame.subject.leading_state or not governing else governing.finding.cause
    if results.static_verdict not in (None, "pass"):
        doubts.append(static_headline(results))
    return {
        "verdict": results.verdict,
        "headline": render(headline(results), lang),
        "index": render(index_number(results.zeta_e[state]), lang),
        "value": results.zeta_e[state],
        "state": render(state_name(state), lang),
        "riskClass": results.risk and results.risk.risk.yearly and render(class_name(results.risk), lang),
        "cause": cause and render(cause, lang),
        "governingPart": governing and governing.part,
        "cautions": [render(doubt, lang) for doubt in doubts],
        "findings": markup([verdict, *bullets(say("Caution"), list(cautions(results))), *findings], lang),
        "limits": markup(
            [
                *picture_blocks(results),
                *bullets(say("Warnings"), results.warnings),
                *limit_blocks(results.not_checked, results.unverified),
            ],
            lang,
        ),
        "warnings": warnings_json((*results.warnings, *results.frame.snaps), results.frame.subject, lang),
        "weakSpots": list(_weak_spots(results)),
        "pushovers": table_json(pushovers_table(results, state), (0, 1, 2, 3, 10), lang)
        | {
            "passed": [one.checks[state].passed if one.checks else None for one in results.pushovers],
            "worst": worst_pushover.number - 1 if worst_pushover else 0,
        },
        "mechanisms": table_json(mechanisms_table(ranked, mechanism_state(results)), (0, 1, 2, 10), lang)
        | {"passed": [one.checks[mechanism_state(results)].safety.passed for one in ranked], "worst": 0},
    }


def mechanism_state(results: Results) -> str:
    governing = results.governing
    return (
        results.governing_state if governing and governing.part == "mechanisms" else results.frame.subject.leading_state
    )


def ranked_mechanisms(results: Results) -> list[Checked]:
    found, state = results.parts.get("mechanisms"), mechanism_state(results)
    return sorted(found.mechanisms, key=lambda one: mechanism_rank(one, state)) if isinstance(found, Local) else []


def _weak_spots(results: Results) -> Iterator[Json]:
    """What governs, as lines in plan."""
    for plane, outline in weak_spots(results)[0]:
        xs, zs = zip(*outline, strict=True)
        for storey in results.frame.subject.storeys:
            above = storey is results.frame.subject.storeys[-1]  # a gable counts with the top storey
            if max(zs) > storey.base + TOUCHING and (min(zs) < storey.top - TOUCHING or above):
                yield {"storey": storey.name, "from": plane.point(min(xs)), "to": plane.point(max(xs))}
