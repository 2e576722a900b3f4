"""The static check from start to end, with what it assumes and what it leaves out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from concio.assessment.outcome import Outcome
from concio.assessment.statics.arrangements import WindLoad, arrangements, wind_load
from concio.assessment.statics.sections import Loaded, Sections, characteristic_strength, partial_factor
from concio.assessment.statics.takedown import categories_in, frame_forces, take_down
from concio.assessment.statics.walling import Walling, wallings
from concio.assessment.study import Study
from concio.building.subject import Subject
from concio.codes.verification import Verification
from concio.codes.wind import HIGHEST_SITE
from concio.mesh.frame import Frame
from concio.mesh.layout import Run
from concio.messages import Message, joined, say

_MOST_NAMED = 6


@dataclass(frozen=True, kw_only=True)
class Statics(Outcome):
    partial_factor: float
    wind: WindLoad | None
    wind_clause: str
    assumptions: tuple[Message, ...]

    def to_dict(self) -> dict[str, Any]:
        return {
            "static": {
                "gamma_m": self.partial_factor,
                "wind": self.wind and self.wind._asdict(),
                "checks": [check.to_dict() for check in self.requirements],
                "obstacles": [str(message) for message in self.obstacles],
                "assumptions": [str(message) for message in self.assumptions],
            }
        }


def statics(study: Study) -> Statics:
    frame, subject = study.frame, study.subject
    storeys, categories, rules = wallings(frame), categories_in(study), subject.rules.static
    wind = wind_load(subject.building.site.wind, frame) if subject.building.site.wind else None
    burdens = take_down(storeys, categories)
    in_frame = dict(zip(frame.members, frame_forces(study, categories), strict=True))
    strengths = {name: characteristic_strength(subject, masonry) for name, masonry in frame.masonries.items()}
    loaded = [
        Loaded(
            pier,
            burdens[pier],
            in_frame[pier],
            storey.restraint(pier),
            wind.pressure if wind and storey.is_outer(pier) else 0.0,
            strengths[pier.wall.material],
        )
        for storey in storeys
        for pier in storey.masonry_piers
    ]
    ways = list(arrangements(rules, categories, wind is not None))
    checks = tuple(Sections(subject, loaded, ways).checks()) if loaded else ()
    return Statics(
        requirements=checks,
        obstacles=tuple(_obstacles(frame, storeys)),
        converged=study.settlement.stands or study.settlement.gives_way,
        warnings=tuple(_warnings(subject, checks)),
        not_checked=tuple(_not_checked(frame, categories)),
        unverified=(*(() if subject.existing else (assumed_strength(subject),)), *subject.rules.caveats_on("static")),
        partial_factor=partial_factor(subject),
        wind=wind,
        wind_clause=rules.wind_clause,
        assumptions=tuple(_assumptions(frame)),
    )


def assumed_strength(subject: Subject) -> Message:
    return say(
        "The characteristic strength of new masonry, taken as {share} fm.",
        share=subject.rules.static.characteristic_share,
    )


def wall_names(frame: Frame, runs: Sequence[Run]) -> tuple[Message, ...]:
    names = [say("{wall} ({storey})", wall=run.name, storey=frame.storey_name(run)) for run in runs]
    more = len(names) - _MOST_NAMED
    return (*names[:_MOST_NAMED], say("and {count} more", count=more)) if more > 1 else tuple(names)


def _obstacles(frame: Frame, storeys: Sequence[Walling]) -> Iterator[Message]:
    """The method takes every wall as hinged at its top to something that does not move."""
    if pushed := [run for run in frame.runs if frame.loads[run].thrusts]:
        yield say(
            "A vault or a roof thrusts on {walls}, which the static check cannot judge. Verify them as abutments; or, "
            "where ties take the thrust, write 'thrust: false'.",
            walls=wall_names(frame, pushed),
        )
    loose = [run for storey in ([] if frame.planar else storeys) for run in storey.runs if not storey.holds_top(run)]
    if loose:
        yield say(
            "No floor or ring beam holds the top of {walls}, as the static check assumes. Draw their floors, or verify "
            "them over their whole free height.",
            walls=wall_names(frame, loose),
        )


def _warnings(subject: Subject, checks: Sequence[Verification]) -> Iterator[Message]:
    if subject.existing and any(not check.passed and check.key != "compression" for check in checks):
        yield say(
            "Some piers are too slender or too eccentric for the table of Φ, so they fail the static check. Those "
            "limits do not bind an existing building ({clause}): another proven method may verify them.",
            clause=subject.rules.static.existing_clause,
        )
    if (wind := subject.building.site.wind) and wind.altitude > HIGHEST_SITE:
        yield say(
            "Above {altitude:.0f} m the code gives only a least wind speed, which was used. Check it locally.",
            altitude=HIGHEST_SITE,
        )


def _not_checked(frame: Frame, categories: Sequence[str]) -> Iterator[Message]:
    kinds = {member.kind for member, singly in zip(frame.members, frame.checked_singly, strict=True) if singly}
    walls = [stretch.wall for run in frame.runs for stretch in run.stretches]
    present = (
        (say("concrete walls"), "pier" in kinds),
        (say("columns"), frame.posts),
        (say("beams"), frame.spans),
        (say("floors"), any(frame.decks)),
        (say("balconies"), any(storey.balconies for storey in frame.subject.storeys)),
        (say("lintels and spandrels"), any(stretch.openings for run in frame.runs for stretch in run.stretches)),
        (say("gables, parapets and chimneys"), any(w.gable or w.parapet or w.chimneys for w in walls)),
        (say("concentrated loads"), True),
        (say("in-plane shear"), True),
    )
    yield say("In the static check: {parts}.", parts=tuple(name for name, there in present if there))
    missing = [say("Wind: 'site.wind' is not given.")] if frame.subject.building.site.wind is None else []
    if not any(name.startswith("snow") for name in categories):
        missing.append(say("Snow: no load has a snow category."))
    if missing:
        yield joined(missing)


def _assumptions(frame: Frame) -> Iterator[Message]:
    subject, options = frame.subject, frame.subject.building.analysis.static
    yield say(
        "γM = {factor:.1f}: class of execution {execution}, units of category {category}.",
        factor=partial_factor(subject),
        execution=options.execution_class,
        category=options.unit_category,
    )
    yield say("fk stands for fm over the confidence factor.") if subject.existing else assumed_strength(subject)
    yield say("Each wall is hinged at the floors, which hold it; its height is taken from floor to floor.")
    yield say(
        "A floor presses as a triangle on its 'bearing'. Where none is given it bears on the whole thickness, and acts "
        "t/6 from the wall's middle."
    )
    yield say("Line loads and beams bear on the wall's middle, and an upper wall on its own axis as typed.")
    if any(stretch.wall.reinforcement or stretch.wall.confinement for run in frame.runs for stretch in run.stretches):
        yield say("The bars and posts of reinforced and confined masonry are not counted.")
