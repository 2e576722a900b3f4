"""What the engineer must know before trusting a result: warnings, what was not checked, what is not verified."""

from collections.abc import Iterator

import numpy as np

from concio.assessment.damage import grouped
from concio.assessment.given import given_gaps
from concio.codes.action import Action
from concio.codes.diaphragms import PRESETS
from concio.mesh.frame import Frame
from concio.messages import Message, say
from concio.solver.gravity import Settlement
from concio.solver.law import INTACT


def gravity_warnings(frame: Frame, settlement: Settlement) -> Iterator[Message]:
    if settlement.carried < 1 and not settlement.gives_way:
        yield say("The gravity analysis did not converge beyond {share:.0%} of the load.", share=settlement.carried)
    broken = np.flatnonzero(settlement.rest.states["stage"] != INTACT)
    for failure in grouped(frame, ((int(beam), "flexure", 0.0) for beam in broken)):
        yield say(
            "Storey {storey}, wall {wall}: a spandrel or ring beam fails under gravity alone.",
            storey=failure.storey,
            wall=failure.wall,
        )


def _topics(frame: Frame) -> Iterator[str]:
    """Of the rules that the frame itself rests on."""
    yield "panels"
    for material in (frame.subject.materials[name] for name in frame.masonries):
        yield from filter(None, (material.type, material.corrections and "corrections", material.tests and "tests"))
    for wall in (wall for storey in frame.subject.storeys for wall in storey.walls if wall.material in frame.masonries):
        yield from filter(None, (wall.reinforcement and "reinforced", wall.confinement and "confined"))
    if any(frame.checked_singly):
        yield "members"


def unverified(frame: Frame) -> Iterator[Message]:
    yield from frame.subject.rules.caveats_on(*_topics(frame))
    words = dict.fromkeys(deck.floor.diaphragm for decks in frame.decks for deck in decks)
    for name, preset in PRESETS.items():
        if name in words and not preset.verified:
            yield say("The stiffness of floor preset {name}. {source}.", name=name, source=preset.source)
    if "vault" in words:
        yield say("The stiffness of vaults, which is derived from that of an arch.")
    if frame.subject.building.analysis.pier_height == "dolce":
        yield say("Dolce's formula for the height of piers.")


def not_checked(frame: Frame, action: Action) -> Iterator[Message]:
    described, rules = frame.subject.materials, frame.subject.rules
    yield from given_gaps(frame)
    if bare := tuple(name for name in frame.masonries if described[name].type is None and described[name].fv0 is None):
        yield say(
            "Sliding of piers ({clause}) in material {names}, for which no fv0 is given.",
            clause=rules.clauses.sliding,
            names=bare,
        )
    states = (state for state in frame.subject.edition.action.states if state not in rules.unchecked_states)
    if missing := tuple(state for state in states if state not in action.spectra):
        yield say("{states}: no action was given.", states=missing)
    yield from rules.unchecked_states.values()
    if frame.on_beams:
        yield say("The lintels or beams that carry piers of {walls}: they are taken as rigid.", walls=frame.on_beams)
    if frame.posts and not frame.subject.p_delta:
        clause = rules.linear.clauses["second_order"]
        yield say("Second-order effects on the columns ({clause}): 'p_delta' is off.", clause=clause)
    if any(frame.checked_singly):
        yield say(
            "Of concrete, steel and timber members: joints, connections and anchorage, lap splices, lateral-torsional "
            "buckling, and bending about both axes at once."
        )
    if any(deck.floor.roof or deck.floor.vault for decks in frame.decks for deck in decks):
        yield say("The strength of roofs and vaults.")
