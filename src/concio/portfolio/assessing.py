"""One building of a batch, in the process that assesses it."""

import time
from dataclasses import replace

from concio.assessment.results import Results
from concio.assessment.run import assess_frame
from concio.building.model import validated
from concio.building.subject import Subject
from concio.codes.hazard.datum import wgs84_from_ed50
from concio.formats.building_file import load, starter
from concio.formats.overlay import read_description
from concio.mesh.build import build_frame
from concio.messages import InputError, Message, joined, say
from concio.portfolio.findings import ASSESSED, INCONCLUSIVE, Found, in_both, refused
from concio.portfolio.job import Job
from concio.portfolio.overriding import Overrides
from concio.report.sections.caveats import cautions


def warm_up() -> None:
    """Loading or compiling the solver is no building's time."""
    assess_frame(build_frame(Subject.of(load(starter("en")))), "pushover", 1, lambda *_: None)


def assess_job(job: Job) -> Found:
    start, overrides = time.process_time(), Overrides(job.overrides)
    try:
        data, source = read_description(job.file, content=job.contents[0], surveys=job.contents[1:])
        overrides.apply(data)
        subject = replace(Subject.of(validated(data, source, job.code)), indices_only=True)
        if idle := list(overrides.idle(subject)):
            raise InputError(idle)
        found = _found(assess_frame(build_frame(subject), None, 1, lambda *_: None), overrides)
    except InputError as error:
        found = refused([overrides.blamed(problem) for problem in error.problems])
    return found | {"seconds": time.process_time() - start}


def _found(results: Results, overrides: Overrides) -> Found:
    subject, risk, cause = results.frame.subject, results.risk, results.cause
    site, least = subject.building.site, results.least(subject.leading_state)
    place = (
        (site.lat, site.lon)
        if site.lat is None or site.lon is None or site.datum == "wgs84"
        else wgs84_from_ed50(site.lat, site.lon)
    )
    return {
        "status": ASSESSED if results.complete else INCONCLUSIVE,
        "reason": in_both(
            joined(list(dict.fromkeys((*_remarks(results), *overrides.remarks, *overrides.unused(subject)))))
        ),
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
        "place": overrides.place if None in place else place,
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
