"""One building of a batch, in the process that assesses it."""

import time
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from concio.assessment.results import Results
from concio.assessment.run import assess_frame
from concio.building.model import validated
from concio.building.subject import Subject
from concio.codes.hazard.datum import wgs84_from_ed50
from concio.codes.sections import REQUIRED
from concio.formats.building_file import load, starter
from concio.formats.overlay import read_description
from concio.mesh.build import build_frame
from concio.messages import FieldPath, InputError, Message, Problem, joined, say
from concio.portfolio.findings import ASSESSED, INCONCLUSIVE, Found, in_both, refused
from concio.portfolio.job import Job
from concio.report.sections.caveats import cautions

_PLACES = ("lat", "lon", "datum"), ("ag", "f0", "tc_star"), ("hazard",), ("spectra",)  # the ways to give the action


def warm_up() -> None:
    """Loading or compiling the solver is no building's time."""
    assess_frame(build_frame(Subject.of(load(starter("en")))), "pushover", 1, lambda *_: None)


def assess_job(job: Job) -> Found:
    start, changed = time.process_time(), dict[FieldPath, str]()
    try:
        data, source = read_description(job.file, content=job.contents[0], surveys=job.contents[1:])
        _override(data, job.overrides, changed)
        subject = replace(Subject.of(validated(data, source, job.code)), indices_only=True)
        found = _found(assess_frame(build_frame(subject), None, 1, lambda *_: None))
    except InputError as error:
        found = refused([_blamed(problem, changed) for problem in error.problems])
    return found | {"seconds": time.process_time() - start}


def _section(data: dict[Any, Any], name: str) -> Any:
    """In any letter case."""
    key = next((key for key in data if str(key).lower() == name), name)
    return data.setdefault(key, {})


def _lowered(holder: dict[Any, Any]) -> dict[Any, Any]:
    for key in list(holder):
        holder[str(key).lower() if str(key) not in ("E", "G") else key] = holder.pop(key)
    return holder


def _override(data: dict[Any, Any], overrides: Mapping[str, Any], changed: dict[FieldPath, str]) -> None:
    """`changed` is told which column set each path."""
    of_site = {key: value for key, value in overrides.items() if key not in ("material", "knowledge")}
    if of_site and isinstance(site := _section(data, "site"), dict):
        moved = [keys for keys in _PLACES if set(keys) & set(of_site) - {"datum"}]
        for key in (key for keys in _PLACES for key in keys if moved):  # half of one place must not mix with another
            _lowered(site).pop(key, None)
        _lowered(site).update(of_site)
        changed |= {("site", key): key for key in (*of_site, *(key for keys in moved for key in keys))}
    materials = _section(data, "materials") if {"material", "knowledge"} & set(overrides) else {}
    for name, material in materials.items() if isinstance(materials, dict) else ():
        if isinstance(material, dict) and str(_lowered(material).get("type")).lower() not in REQUIRED:
            materials[name] = _masonry(material, overrides.get("material"), overrides.get("knowledge"))
            changed |= {
                ("materials", str(name), key): column
                for key, column in (("type", "material"), ("knowledge", "knowledge"))
                if column in overrides
            }


def _masonry(material: dict[str, Any], row: str | None, knowledge: str | None) -> dict[str, Any]:
    """The file's tests and corrections were of another masonry, and so was its knowledge."""
    if row:
        return {"type": row, "knowledge": knowledge or "LC1"}
    dropped = ("confidence_factor",) if str(knowledge).upper() == "LC3" else ("confidence_factor", "tests")
    return {key: value for key, value in material.items() if key not in dropped} | {"knowledge": knowledge}


def _blamed(problem: Problem, changed: Mapping[FieldPath, str]) -> Problem:
    if problem.path not in changed:
        return problem
    return replace(
        problem,
        what=say("In the inventory's column '{key}': {what}", key=changed[problem.path], what=problem.what),
        path=(),
        file=None,
        line=None,
    )


def _found(results: Results) -> Found:
    subject, risk, cause = results.frame.subject, results.risk, results.cause
    site, least = subject.building.site, results.least(subject.leading_state)
    place = (
        (site.lat, site.lon)
        if site.lat is None or site.lon is None or site.datum == "wgs84"
        else wgs84_from_ed50(site.lat, site.lon)
    )
    return {
        "status": ASSESSED if results.complete else INCONCLUSIVE,
        "reason": in_both(joined(_remarks(results))),
        "name": subject.building.name,
        "code": subject.edition.key,
        "verdict": results.verdict,
        "static_verdict": results.static_verdict,
        "zeta_e": results.index,
        "by_state": dict(results.zeta_e),
        "analysis": "gravity" if results.own_weight.failures else least and least.part,
        "governing": cause and in_both(cause),
        "risk_class": risk and risk.risk.risk_class,
        "pam": risk and risk.risk.pam,
        "use_class": site.use_class,
        "place": None if None in place else place,
        "warnings": len(results.warnings),
        "not_checked": list(map(in_both, results.not_checked)),
        "unverified": list(map(in_both, results.unverified)),
    }


def _remarks(results: Results) -> list[Message]:
    """Whatever the index alone would hide."""
    remarks = [*cautions(results), *results.obstacles]
    if others := tuple(
        state for state in results.failed_states if state != results.governing_state or (results.index or 0) >= 1
    ):
        remarks.append(say("It fails at {states}.", states=others))
    if results.static_verdict == "fail":
        remarks.append(say("Static loads, apart from the earthquake: FAIL."))
    return remarks + [say("Not met: {check}.", check=one.heading) for one in results.unmet[:1]]
