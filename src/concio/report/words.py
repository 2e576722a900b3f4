"""The words for the keys that results carry."""

from concio.assessment.results import Results
from concio.messages import Text, say
from concio.report.document import index_number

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
    "isolation": say("Devices"),
    "superstructure": say("Superstructure"),
    "storey_shear": say("Storey shear"),
    "out_of_plane": say("Out of plane"),
    "conformity": say("Regularity"),
    "nonstructural": say("Non-structural elements"),
    "forces": say("Joints and floors"),
    "static": say("Static check"),
    "por": say("POR"),
    "lateral_forces": say("Storey forces"),
    "prescriptions": say("Limits and rules"),
    "earth_thrust": say("Earth thrust"),
}
STATE_NAMES = {"design": say("the design state")}  # the others are acronyms
STOP_NAMES = {
    "strength_drop": say("strength drop"),
    "storey_mechanism": say("storey mechanism"),
    "displacement_limit": say("displacement limit"),
    "not_converged": say("NOT CONVERGED"),
}
VERDICT_NAMES = {"pass": say("pass"), "fail": say("FAIL"), "inconclusive": say("inconclusive")}


def state_name(state: str) -> Text:
    """For a table's cell."""
    return say("design") if state == "design" else state


def index_words(results: Results) -> Text:
    """At the leading state."""
    index = index_number(results.index)
    return index if results.settled or results.index is None else say("at most {index}", index=index)
