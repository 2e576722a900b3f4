"""The words for the keys that results carry."""

from concio.assessment.damage import Failure
from concio.mesh.members import MEMBER_NAMES
from concio.messages import Message, say

MODE_NAMES = {
    "flexure": say("flexure"),
    "sliding": say("sliding"),
    "diagonal": say("diagonal cracking"),
    "crushing": say("crushing"),
    "tension": say("tension"),
    "shear": say("brittle shear"),
}
MODE_LETTERS = {
    "flexure": say("F"),
    "sliding": say("S"),
    "diagonal": say("D"),
    "crushing": say("C"),
    "tension": say("T"),
    "shear": say("V"),
}
PART_NAMES = {
    "pushover": say("Pushovers"),
    "linear_static": say("Linear static"),
    "response_spectrum": say("Response spectrum"),
    "storeys": say("Storey by storey"),
    "walls": say("Wall by wall"),
    "simple": say("Simple building"),
    "mechanisms": say("Mechanisms"),
    "storey_shear": say("Storey shear"),
    "out_of_plane": say("Out of plane"),
}
STATE_NAMES = {"design": say("the design state")}  # the others are acronyms
STOP_NAMES = {
    "strength_drop": say("strength drop"),
    "storey_mechanism": say("storey mechanism"),
    "displacement_limit": say("displacement limit"),
    "not_converged": say("NOT CONVERGED"),
}
_PLURALS = {
    "pier": say("piers"),
    "spandrel": say("spandrels"),
    "ring_beam": say("ring beams"),
    "tie": say("ties"),
    "column": say("columns"),
    "beam": say("beams"),
}


def failure_words(failure: Failure) -> Message:
    storey, name, mode = failure.storey, failure.wall, MODE_NAMES[failure.mode]
    elements = (_PLURALS if failure.count > 1 else MEMBER_NAMES)[failure.element]
    if failure.element in ("column", "beam"):
        words = say(
            "storey {storey}, {element} {name}: by {mode}", storey=storey, element=elements, name=name, mode=mode
        )
    else:
        words = say(
            "storey {storey}, wall {wall}: {count} {elements} by {mode}",
            storey=storey,
            wall=name,
            count=failure.count,
            elements=elements,
            mode=mode,
        )
    if not failure.displacement:
        return words
    return say("{failure}, from {displacement:.1f} mm", failure=words, displacement=1000 * failure.displacement)
