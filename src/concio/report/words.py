"""The words for the keys that results carry."""

from concio.assessment.damage import Failure
from concio.assessment.pushovers import Pushover
from concio.messages import Message, say

MODE_NAMES = {
    "flexure": say("flexure"),
    "sliding": say("sliding"),
    "diagonal": say("diagonal cracking"),
    "crushing": say("crushing"),
}
MODE_LETTERS = {"flexure": say("F"), "sliding": say("S"), "diagonal": say("D"), "crushing": say("C")}
PATTERN_NAMES = {"uniform": say("uniform"), "triangular": say("triangular")}
STOP_NAMES = {
    "strength_drop": say("strength drop"),
    "storey_mechanism": say("storey mechanism"),
    "displacement_limit": say("displacement limit"),
    "not_converged": say("NOT CONVERGED"),
}
_ELEMENT_NAMES = {
    "pier": (say("pier"), say("piers")),
    "spandrel": (say("spandrel"), say("spandrels")),
    "ring_beam": (say("ring beam"), say("ring beams")),
}


def case_words(pushover: Pushover) -> Message:
    case = pushover.case
    return say(
        "pushover {number} ({direction}, {pattern} pattern, eccentricity {eccentricity:.2f} m)",
        number=pushover.number,
        direction=case.direction,
        pattern=PATTERN_NAMES[case.pattern],
        eccentricity=case.eccentricity,
    )


def failure_words(failure: Failure) -> Message:
    words = say(
        "storey {storey}, wall {wall}: {count} {elements} by {mode}",
        storey=failure.storey,
        wall=failure.wall,
        count=failure.count,
        elements=_ELEMENT_NAMES[failure.element][failure.count > 1],
        mode=MODE_NAMES[failure.mode],
    )
    if not failure.displacement:
        return words
    return say("{failure}, from {displacement:.1f} mm", failure=words, displacement=1000 * failure.displacement)
