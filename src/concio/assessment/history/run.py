"""A time-history analysis from start to end."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

import numpy as np

from concio._version import __version__
from concio.assessment import caveats
from concio.assessment.given import given_obstacles
from concio.assessment.history.capacities import capacities
from concio.assessment.history.check import SetCheck, set_check
from concio.assessment.history.incremental import Incremental, incremental, peak_of
from concio.assessment.history.model import Shakeable
from concio.assessment.history.runs import Run, by_axis, design_value, traced_channels
from concio.assessment.isolation.equivalent import Equivalent
from concio.assessment.study import Progress, Study, studied
from concio.building.model import FORMAT_VERSION
from concio.formats.records.record import Group
from concio.mesh.frame import Frame
from concio.messages import Message, Problem, refuse, say
from concio.solver.compiler import announcing_compilation
from concio.solver.dynamics.running import MOST_ENERGY_ERROR

CYCLIC_LAWS = say("The cyclic laws and the criteria of collapse, which are concio's own: the code gives none.")


class Wanted(NamedTuple):
    state: str | None = None  # of the code's check
    ida: bool = False
    series: bool = False


@dataclass(frozen=True)
class Histories:
    study: Study
    model: Shakeable | None  # none if the building does not stand
    runs: tuple[Run, ...] = ()
    check: SetCheck | None = None
    ida: Incremental | None = None
    warnings: tuple[Message, ...] = ()

    @property
    def converged(self) -> bool:
        at_rest = self.study.settlement.stands or self.study.settlement.gives_way
        runs = [*self.runs, *(one for runs in (self.check.variants if self.check else ()) for one in runs)]
        return at_rest and all(one.converged for one in runs) and (not self.ida or self.ida.converged)

    @property
    def collapsed(self) -> bool:
        return self.study.settlement.gives_way or any(one.collapse for one in self.runs)

    @property
    def complete(self) -> bool:
        return self.converged and not (self.check and self.check.verdict == "inconclusive")

    @property
    def not_checked(self) -> tuple[Message, ...]:
        return (
            self.check.not_checked
            if self.check
            else (say("The code's check, which needs a set of records: see --set and --state."),)
        )

    @property
    def unverified(self) -> tuple[Message, ...]:
        subject = self.study.subject
        of_check = (
            (subject.edition.records, subject.edition.isolation if self.study.frame.base else None)
            if self.check
            else ()
        )
        return (
            *self.study.unverified,
            *caveats.unverified(self.study.frame),
            CYCLIC_LAWS,
            *(rule for one in of_check if one for rule in one.unverified),
        )

    def to_dict(self) -> dict[str, Any]:
        def design(name: str) -> dict[str, float] | None:
            return by_axis(design_value([one.peak(name) for one in self.runs]) if self.runs else None)

        return {
            "concio": FORMAT_VERSION,
            "version": __version__,
            "name": self.study.subject.building.name,
            "converged": self.converged,
            "collapsed": self.collapsed,
            "peak_displacement": design("top"),
            "peak_base_shear": design("shear"),
            "energy_error": max((one.shaken.energy_error for one in self.runs), default=None),
            "model": self.study.frame.summary(),
            "settings": self.model and asdict(self.model.settings),
            "runs": [one.to_dict() for one in self.runs],
            "check": self.check and self.check.to_dict(),
            "ida": self.ida and self.ida.to_dict(),
            "not_checked": list(map(str, self.not_checked)),
            "unverified": list(map(str, self.unverified)),
        }


def shake_frame(frame: Frame, groups: Sequence[Group], wanted: Wanted, jobs: int, progress: Progress) -> Histories:
    _refuse_idle(frame, groups, wanted)
    with announcing_compilation(lambda: progress("compiling", 0, 1)):
        study = studied(frame, jobs, progress)
        warnings = (*caveats.gravity_warnings(frame, study.settlement), *frame.warnings, *given_obstacles(frame))
        if not study.settlement.stands:
            return Histories(study, None, warnings=warnings)
        model = Shakeable(study, any(group.z for group in groups))
        progress("history", 0, len(groups))
        traced = list(traced_channels(model)) if wanted.series else []
        shaken = model.shake(groups, traced, lambda done: progress("history", done, len(groups)))
        runs = tuple(Run(model, *pair) for pair in zip(groups, shaken, strict=True))
        check = set_check(study, groups, wanted.state) if wanted.state else None
        ida = _incremental(model, groups) if wanted.ida else None
    if ida and not ida.converged:
        warnings += (
            say("Some runs or pushovers of the incremental analysis did not converge: its curves are not whole."),
        )
    return Histories(study, model, runs, check, ida, tuple(dict.fromkeys((*_warnings(frame, runs), *warnings))))


def _incremental(model: Shakeable, groups: Sequence[Group]) -> Incremental:
    study = model.study
    rated = study.subject.has_site and study.subject.edition.records
    period = Equivalent(study.frame, 1.0).free_period if study.frame.base else model.settings.period
    return incremental(model, groups, capacities(study, list(model.axes)) if rated else None, period)


def _refuse_idle(frame: Frame, groups: Sequence[Group], wanted: Wanted) -> None:
    along = np.abs(frame.runs[0].plane.direction) > 0.05
    if frame.planar and any(not ((one.x and along[0]) or (one.y and along[1])) for one in groups):
        what = say("The model is one wall plane, and a record would shake it only across itself.")
        raise frame.subject.source.error(
            [Problem(what, say("Give the record as --{axis}.", axis="x" if along[0] else "y"))]
        )
    if wanted.ida and (still := next((one for one in groups if not peak_of(one)), None)):
        raise refuse(say("A record of zeros cannot be scaled."), say("Leave it out."), file=still.horizontal[0].file)


def _warnings(frame: Frame, runs: Sequence[Run]) -> Iterator[Message]:
    if frame.subject.given:
        yield say(
            "The members fail at the file's own drift limits. The pushovers and the code's check hold them to the "
            "code's too."
        )
    for run in runs:
        name = run.group.name
        yield from (warning for record in run.group.components if record for warning in record.warnings)
        if any(one.vertical for one in run.group.horizontal):
            yield say("{name}: a vertical record is applied horizontally.", name=name)
        if run.shaken.ending == "not_converged":
            yield say(
                "{name}: no balance was found after {time:.2f} s. The peaks are those up to then.",
                name=name,
                time=run.shaken.time,
            )
        elif run.shaken.energy_error > MOST_ENERGY_ERROR:
            yield say(
                "{name}: the energies are out by {error:.1%}. Raise 'refinement'.",
                name=name,
                error=run.shaken.energy_error,
            )
        if frame.base and (run.peak("lifting") > frame.base.loads + 1e-9).any():
            yield say("{name}: a bearing loses all its load, which the model does not follow.", name=name)
