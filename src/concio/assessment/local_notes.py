"""The names of local mechanisms, and what was assumed or left out in finding them."""

from collections.abc import Iterator, Sequence

from concio.mechanisms.mechanism import Mechanism
from concio.mechanisms.survey import USUAL_PLATE, Survey
from concio.messages import Message, say

KIND_NAMES = {
    "overturning": say("overturning"),
    "compound_overturning": say("compound overturning"),
    "vertical_bending": say("vertical bending"),
    "horizontal_bending": say("horizontal bending"),
    "corner": say("corner overturning"),
    "gable": say("gable overturning"),
    "parapet": say("parapet overturning"),
    "chimney": say("chimney overturning"),
    "own": say("own chain"),
}


def mechanism_words(mechanism: Mechanism, storeys: Sequence[str]) -> Message:
    kind = say("chain '{name}'", name=mechanism.name) if mechanism.name else KIND_NAMES[mechanism.kind]
    where = say("storey {name}", name=storeys[0])
    if storeys[1:]:
        where = say("storeys {first} to {last}", first=storeys[0], last=storeys[-1])
    if mechanism.other_wall:
        walls = mechanism.wall, mechanism.other_wall
        return say("{kind} of walls {walls}, {where}", kind=kind, walls=walls, where=where)
    return say("{kind} of wall {wall}, {where}", kind=kind, wall=mechanism.wall, where=where)


def assumptions(survey: Survey, found: Sequence[Mechanism]) -> Iterator[Message]:
    faces, rules = survey.faces.values(), survey.rules
    walls = [stretch.wall for face in faces for stretch in face.run.stretches]
    floors = [edge.deck.floor for face in faces for edge in face.edges]
    yield say("The masonry holds together as rigid blocks: its leaves do not part, and it does not crumble.")
    if survey.options.hinge_setback:
        yield say(
            "Hinges are set back by half of a stress block at {block} fm / {factor}.",
            block=rules.stress_block,
            factor=rules.partial_factor,
        )
    elif rules.confidence_without_strength == 1:
        yield say("Hinges lie on the wall's edge.")
    else:
        yield say(
            "Hinges lie on the wall's edge, so FC is at least {factor}.", factor=rules.confidence_without_strength
        )
    if any(not floor.anchorage for floor in floors):
        yield say(
            "A floor without 'anchorage' does not hold a wall that moves away from it, even if it is rigid, unless the "
            "wall has a ring beam. It only stops a wall that moves towards it."
        )
    if any(floor.bearing is None for floor in floors):
        yield say("Without 'bearing', a floor falls when its wall has moved by half its thickness; a vault at once.")
    if any(not (one.toothing or one.stitching or one.released) for face in faces for one in face.junctions):
        yield say("Walls without 'toothing' part from each other with no friction.")
    if any(wall.tie and not wall.tie.plate for wall in walls):
        yield say("A tie without a 'plate' has one of {side} by {side} m.", side=USUAL_PLATE.width)
    if any(wall.reinforcement or wall.confinement for wall in walls):
        yield say("Bars and confining posts are not counted out of plane.")
    if survey.frame.planar:
        yield say("A planar model has no cross walls: only its floors' anchorage holds it out of plane.")
    if survey.frame.base and found:
        yield say("In an isolated building a mechanism must not even start.")
    elif survey.options.kinematic_check == "either" and found:
        yield say("The better of the linear and the nonlinear check counts ({clause}).", clause=rules.clause)
    if rules.advisory and found:
        yield say(
            "Mechanisms need not pass at {states} ({clause}): that check is in results.json, but in no index.",
            states=rules.advisory,
            clause=rules.clause,
        )


def gaps(survey: Survey, found: Sequence[Mechanism]) -> Iterator[Message]:
    if not found:
        yield say("Local mechanisms: no wall of masonry has a weight that could move.")
    yield say("The crumbling of poor masonry, and the parting of its leaves.")
    if any(one.wall.material not in survey.frame.masonries for run in survey.faces for one in run.stretches):
        yield say("Concrete walls out of their plane.")


def own_rules(found: Sequence[Mechanism]) -> Iterator[Message]:
    """The code gives the method, but no formula for these."""
    forces = {force.kind for one in found for block in one.chain.blocks for force in block.forces}
    names = {"tie": say("tie anchors"), "ring_beam": say("ring beams"), "arching": say("arching")}
    names |= {"stitching": say("stitched corners"), "mesh": say("the mesh of a jacket")}
    if used := tuple(name for kind, name in names.items() if kind in forces):
        yield say("In local mechanisms, concio's own models of: {names}.", names=used)
