"""What to test or survey next, from the inputs that matter most."""

from concio.assessment.uncertainty.ranking import Influence
from concio.assessment.uncertainty.run import Spread
from concio.messages import Message, say

_MOST_ADVICE = 5
_NO_TEST = say("No test on site gives the drift limits: only strengthening makes the result depend less on them")
_ACTIONS = {
    "shear_drift": _NO_TEST,
    "flexure_drift": _NO_TEST,
    "floor_stiffness": say("Open the floors, and survey their planks, nails and topping"),
    "masonry_weight": say("Take cores, to weigh the masonry and find its voids"),
    "permanent_load": say("Survey the layers of floors and roof, and weigh them"),
    "imposed_load": say("Find what the floors really carry"),
    "cracked_stiffness": say("Survey the cracks, or measure the periods under ambient vibration"),
    "pier_height": say("The rule for the piers' height is a convention: try both, and keep the worse"),
    "flange_effect": say("Strip the plaster at corners and junctions, to see whether the walls are bonded"),
    "spandrel_interlocking": say("Strip the plaster over some openings, to see how the units interlock"),
}


def advice(spread: Spread) -> list[Message]:
    clear = [one for one in spread.ranking[0] if one.is_clear][:_MOST_ADVICE]
    return [
        say(
            "{action}. It accounts for {share:.0%} of the spread ({name}).",
            action=_action(spread, one),
            share=one.share,
            name=one.input.name,
        )
        for one in clear
    ]


def _tests(name: str) -> dict[str, Message]:
    return {
        "fm": say("Test {name} in compression, as with a double flat jack", name=name),
        "E": say("Measure the modulus of {name}, as with a double flat jack", name=name),
        "G": say("Measure the shear modulus of {name}, by a diagonal compression test", name=name),
        "tau0": say("Test {name} in shear, by diagonal compression or by shear and compression", name=name),
        "fv0": say("Test the joints of {name} in shear, by shove tests", name=name),
    }


def _action(spread: Spread, influence: Influence) -> Message:
    one, subject = influence.input, spread.results.frame.subject
    if one.material is None:
        return _ACTIONS[one.name]
    test = _tests(one.material)[one.name.rpartition(".")[2]]
    surveyed = {name: treated.base for name, treated in subject.works.treated.items()}
    walls = {
        (storey.name, wall.id)
        for storey in subject.storeys
        for wall in storey.walls
        if surveyed.get(wall.material, wall.material) == one.material
    }
    for _, place, share in spread.weakest:
        if place and any((place[0], name) in walls for name in place[1].split(" + ")):
            return say(
                "{test}, best in wall {wall}, storey {storey}, which gives way first in {share:.0%} of the samples",
                test=test,
                wall=place[1],
                storey=place[0],
                share=share,
            )
    return test
