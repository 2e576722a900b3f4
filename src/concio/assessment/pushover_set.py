"""The pushovers of a building as one part of its assessment."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from concio.assessment.given import given_obstacles
from concio.assessment.outcome import Finding, Outcome
from concio.assessment.pushovers import HAIR, Pushover, run_pushovers
from concio.assessment.study import Study
from concio.mesh.frame import Frame
from concio.messages import Message, say


@dataclass(frozen=True, kw_only=True)
class PushoverSet(Outcome):
    pushovers: tuple[Pushover, ...]

    def to_dict(self) -> dict[str, Any]:
        return {"pushover": [pushover.to_dict() for pushover in self.pushovers]}


def pushovers_of(parts: Mapping[str, Outcome]) -> tuple[Pushover, ...]:
    pushed = parts.get("pushover")
    return pushed.pushovers if isinstance(pushed, PushoverSet) else ()


def worst(pushovers: Sequence[Pushover], state: str) -> Pushover | None:
    checked = [pushover for pushover in pushovers if pushover.checks]
    # A failed check outranks a passed one, and rounding keeps twins from swapping places.
    return min(checked, key=lambda p: (p.checks[state].passed, round(p.checks[state].index.value, 9)), default=None)


def _least(pushovers: Sequence[Pushover], state: str) -> float:
    return min(pushover.checks[state].index.value for pushover in pushovers if pushover.checks)


def pushover_set(study: Study) -> PushoverSet:
    frame, rest = study.frame, study.settlement.rest
    pushovers = run_pushovers(
        frame, study.system, rest, study.vibration, study.action, study.jobs, lambda *n: study.progress("pushover", *n)
    )
    modal = tuple(_modal_warnings(study, pushovers))
    return PushoverSet(
        pushovers=pushovers,
        findings={
            state: Finding(replace(one.checks[state].index, value=_least(pushovers, state)), one.words, one.number - 1)
            for state in study.action.spectra
            if (one := worst(pushovers, state))
        },
        obstacles=(*(() if frame.subject.existing else modal), *given_obstacles(frame)),
        converged=all(pushover.converged for pushover in pushovers),
        warnings=(*_warnings(frame, pushovers), *modal),
        unverified=frame.subject.rules.caveats_on("pushover", *(pushover.stop for pushover in pushovers)),
    )


def _warnings(frame: Frame, pushovers: Sequence[Pushover]) -> Iterator[Message]:
    if numbers := tuple(pushover.number for pushover in pushovers if not pushover.converged):
        yield say(
            "Pushovers {numbers} did not converge and have no check: the true index may be lower.", numbers=numbers
        )
    if numbers := tuple(pushover.number for pushover in pushovers if pushover.stop == "displacement_limit"):
        yield say(
            "Pushovers {numbers} were stopped before they lost strength: their capacity is a lower bound.",
            numbers=numbers,
        )
    if pushovers and (angle := pushovers[0].case.angle) not in (0, 90):
        direction = pushovers[0].case.direction
        yield say(
            "{direction} of the pushovers lies at {angle:.1f}° from the file's x axis.",
            direction=direction,
            angle=angle,
        )
    if frame.planar and frame.subject.building.analysis.angles:
        yield say("A planar model is pushed only along its plane: 'angles' was not used.")
    yield from (_cliff_words(frame, pushover) for pushover in pushovers if pushover.cliff)


def _cliff_words(frame: Frame, pushover: Pushover) -> Message:
    assert pushover.cliff
    before, after = pushover.cliff
    return say(
        "Pushover {number} falls to within {hair:.1%} of the {remaining:.0%} of its peak that ends it. Its index at "
        "{state} is {before:.2f} if it ends there, and {after} if it goes on. Rely on the lower.",
        number=pushover.number,
        hair=HAIR,
        remaining=frame.subject.edition.curve.remaining,
        state=frame.subject.leading_state,
        before=before,
        after=say("unknown") if after is None else Message("{after:.2f}", (("after", after),)),
    )


def _modal_warnings(study: Study, pushovers: Sequence[Pushover]) -> Iterator[Message]:
    frame, vibration = study.frame, study.vibration
    least, axes = frame.subject.rules.modal_mass, {p.case.axis: p for p in pushovers if p.case.axis in "XY"}
    for axis, pushover in axes.items():
        if (share := vibration.main(pushover.case.unit, pushover.load.control)[1]) >= least:
            continue
        what = say(
            "The main mode along {axis} moves {share:.0%} of the mass, under {least:.0%}.",
            axis=axis,
            share=share,
            least=least,
        )
        if frame.subject.existing:
            yield say(
                "{what} One oscillator is then a rough guide, though {clause} allows it. Check the weakest walls as "
                "planar models too, or stiffen the floors.",
                clause=frame.subject.rules.clauses.existing_patterns,
                what=what,
            )
        else:
            yield say(
                "{what} {clause} does not allow these load patterns for such a new building. Make it more "
                "regular, or verify it by another method.",
                clause=frame.subject.rules.clauses.new_patterns,
                what=what,
            )
