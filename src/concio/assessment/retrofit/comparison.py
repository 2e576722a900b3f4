"""Two assessments of one building: what the work gains, what kind of work it is, and whether it is enough."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from concio.assessment.pushover_set import worst
from concio.assessment.pushovers import Pushover
from concio.assessment.results import Results
from concio.assessment.retrofit.changes import global_changes, triggers, unchanged
from concio.assessment.retrofit.openings import AlteredWall, altered_walls
from concio.codes.risk import CLASSES
from concio.codes.rules.works import Threshold, Use
from concio.messages import Message, say

SCATTER = 0.01  # of the index: how far redrawing a building can move it
_NOTABLE_LOSS = 0.05  # at any state


class Standard(NamedTuple):
    """One kind of work, and how this work stands to it."""

    kind: str
    clause: str
    threshold: Threshold
    met: bool | None  # None if an analysis gave no answer
    barred: tuple[Message, ...] = ()  # why it cannot be of this kind, or cannot meet it

    def to_dict(self) -> dict[str, Any]:
        asked = {"least_index": self.threshold.least, "least_gain": self.threshold.gain}
        return {
            "kind": self.kind,
            "clause": self.clause,
            **asked,
            "met": self.met,
            "barred": list(map(str, self.barred)),
        }


def worst_curves(results: Results) -> dict[str, Pushover]:
    """Along each axis."""
    state, axes = results.frame.subject.leading_state, dict.fromkeys(one.case.axis for one in results.pushovers)
    found = {axis: worst([one for one in results.pushovers if one.case.axis == axis], state) for axis in axes}
    return {axis: one for axis, one in found.items() if one}


@dataclass(frozen=True)
class Comparison:
    before: Results
    after: Results

    @property
    def indices(self) -> tuple[float | None, float | None]:
        return self.before.index, self.after.index

    @property
    def gain(self) -> float | None:
        old, new = self.indices
        return None if old is None or new is None or self.warnings else new - old

    @property
    def classes_gained(self) -> int | None:
        old, new = (one.risk and one.risk.complete and one.risk.risk.risk_class for one in (self.before, self.after))
        return CLASSES.index(old) - CLASSES.index(new) if old and new and not self.warnings else None

    @cached_property
    def triggers(self) -> tuple[str, ...]:
        compulsory = self.after.frame.subject.edition.works.compulsory
        return tuple(name for name in triggers(self.before.frame, self.after.frame) if name in compulsory)

    @cached_property
    def walls(self) -> list[AlteredWall]:
        return altered_walls(self.before.frame, self.after.frame)

    @cached_property
    def _global_changes(self) -> tuple[Message, ...]:
        return tuple(global_changes(self.before.frame, self.after.frame))

    @cached_property
    def standards(self) -> dict[str, Standard]:
        subject, (old, _) = self.after.frame.subject, self.indices
        rules, site = subject.edition.works, subject.building.site
        full = max((rules.compulsory[name] for name in self.triggers), default=rules.voluntary)
        better = rules.improvement(Use(site.use_class, site.school, site.heritage, bool(self.after.frame.base)))
        full = max(full, better.least or 0.0)
        compelled = (say("a full retrofit is compulsory"),) * bool(self.triggers)
        unlike = [
            say("wall {wall} is not equivalent to what it was", wall=w.wall) for w in self.walls if not all(w.kept)
        ]
        harms = tuple(self._harms())
        not_local = (*self._global_changes, *unlike, *harms, *self._losses())
        asked = {
            "local_repair": (Threshold(old and (1 - SCATTER) * old), compelled or not_local),
            "improvement": (better, compelled or harms),
            "full_retrofit": (Threshold(full), tuple(self._shortcomings(full))),
        }
        return {
            kind: Standard(
                kind, rules.clauses[kind], threshold, False if barred else self._meets(kind, threshold), barred
            )
            for kind, (threshold, barred) in asked.items()
            if kind in rules.clauses
        }

    def _harms(self) -> Iterator[Message]:
        before, after = self.before, self.after
        if after.own_weight.failures:
            yield say("the building cannot carry its weight")
        elif after.static_verdict == "fail" != before.static_verdict:
            yield say("the static check fails")
        if {one.key for one in after.unmet} - {one.key for one in before.unmet}:
            yield say("a requirement of the code is not met")

    def _losses(self) -> Iterator[Message]:
        for state, old in () if self.warnings else self.before.zeta_e.items():
            if old and (new := self.after.zeta_e.get(state)) is not None and new < (1 - _NOTABLE_LOSS) * old:
                yield say("the index at {state} falls", state=state)

    def _shortcomings(self, least: float) -> Iterator[Message]:
        after = self.after
        for state in after.required_states:
            if state != after.frame.subject.leading_state and (after.zeta_e[state] or 0.0) < least:
                yield say("the index at {state} is too low", state=state)
        if after.unmet:
            yield say("a requirement of the code is not met")
        if after.static_verdict == "fail":
            yield say("the static check fails")

    def _meets(self, kind: str, threshold: Threshold) -> bool | None:
        """An index from an assessment that is not whole may be too high."""
        new, gain, (least, least_gain) = self.after.index, self.gain, threshold
        if new is None or (gain is None and kind != "full_retrofit"):
            return None
        if new < (least or 0.0) or (least_gain is not None and gain is not None and (gain <= 0 or gain < least_gain)):
            return False if self.before.settled or new < (least or 0.0) else None
        doubt = new - (self.after.cautious_index or 0.0)
        clear = new - doubt >= (least or 0.0) and (least_gain is None or (gain or 0.0) - doubt >= least_gain)
        return True if self.after.settled and clear else None

    @cached_property
    def standard(self) -> Standard | None:
        """The kind that the work counts as: the most that it earns, else the least that its nature allows."""
        standards, (old, _) = self.standards, self.indices
        full, improvement = standards["full_retrofit"], standards["improvement"]
        if self.triggers:
            return full
        if unchanged(self.before.frame, self.after.frame):
            return None
        local = None if self._global_changes else standards.get("local_repair")
        if full.met and (self.gain or 0.0) > 0 and not (local and (old or 0.0) >= (full.threshold.least or 0.0)):
            return full
        return local if local and not improvement.met else improvement

    @cached_property
    def warnings(self) -> tuple[Message, ...]:
        """With any of these, the difference of the indices is no gain."""
        return tuple(_unlike_terms(self.before, self.after))

    def to_dict(self) -> dict[str, Any]:
        chosen = self.standard
        return {
            "state": self.after.frame.subject.leading_state,
            "before": _side(self.before),
            "after": _side(self.after),
            "gain": self.gain,
            "classes_gained": self.classes_gained,
            "work": {
                "kind": chosen and chosen.kind,
                "met": chosen and chosen.met,
                "triggers": list(self.triggers),
                "kinds": [standard.to_dict() for standard in self.standards.values()],
            },
            "walls": [wall.to_dict() for wall in self.walls],
        }


def _side(results: Results) -> dict[str, Any]:
    keys = "direction", "pattern", "eccentricity", "curve", "checks"
    curves = [{key: one.to_dict()[key] for key in keys} for one in worst_curves(results).values()]
    return results.brief() | {"curves": curves}


def _unlike_terms(before: Results, after: Results) -> Iterator[Message]:
    """Whatever moves the index without any work being done."""
    old, new = before.frame.subject, after.frame.subject
    if old.edition is not new.edition or before.action.spectra != after.action.spectra:
        yield say("The two files differ in their edition or their seismic action, so the gain is not the work's alone.")
    if old.building.analysis != new.building.analysis or old.building.mechanisms != new.building.mechanisms:
        yield say("The two files differ under 'analysis' or 'mechanisms'. The same method must serve before and after.")
    if old.existing != new.existing:
        yield say("The two files differ in their 'status'.")
    for name, material in old.building.materials.items():
        other = new.building.materials.get(name, material)
        if (material.knowledge, material.confidence_factor) != (other.knowledge, other.confidence_factor):
            yield say("Material {name} is known to another level: that changes the index, and is no work.", name=name)
