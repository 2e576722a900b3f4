"""The name and symbols of the prescriptions that the later editions do not have."""

from concio.assessment.conformity import criteria
from concio.assessment.conformity.criteria import Criterion
from concio.messages import say

CRITERIA = {
    "height": criteria.CRITERIA["height"],
    "height_from_foundations": Criterion(say("Height above the foundations"), "H", "m", "", False),
    "street_width": Criterion(say("Width of the street"), "L", "m", "", True),
    "street_height": Criterion(say("Height allowed by the street"), "H", "m", "", False),
    "joint_width": Criterion(say("Least width of a seismic joint"), "gap", "m", "h", True),
    "allowed_units": Criterion(say("The kind of units is allowed"), "allowed", "", "", True),
    "lime_mortar": Criterion(say("The mortar is not of cement"), "n", "", "", False),
    "thickness": criteria.CRITERIA["wall_thickness"],
    "cross_walls": Criterion(say("Spacing of the cross walls"), "s", "m", "", False),
    "end_pier": Criterion(say("Masonry beside an opening"), "l", "m", "b_opening", True),
    "inner_pier": Criterion(say("Masonry between two openings"), "l", "m", "b_opening", True),
    "weak_lintels": Criterion(say("Openings without a concrete or steel lintel"), "n", "", "", False),
    "other_floors": Criterion(say("Floors that are not of concrete or steel"), "n", "", "", False),
    "thrusting_roofs": Criterion(say("Roofs that thrust"), "n", "", "", False),
    "missing_ring_beam": Criterion(say("Walls without a ring beam"), "n", "", "", False),
    "untied_walls": Criterion(say("Walls with no ring beam, tie or anchored floor"), "n", "", "", False),
    "ring_beam_shape": Criterion(say("Depth of the ring beam"), "h", "m", "t", True),
    "ring_beam_depth": Criterion(say("Depth of the ring beam"), "h", "m", "", True),
    "ring_beam_bars": Criterion(say("Number of bars in the ring beam"), "n", "", "", True),
    "ring_beam_diameter": Criterion(say("Diameter of the ring beam's bars"), "d", "mm", "", True),
    **criteria.CRITERIA,
}
