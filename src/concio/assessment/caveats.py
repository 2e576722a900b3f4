"""What the engineer must know before trusting a result: warnings, what was not checked, what is not verified."""

from collections.abc import Iterator

import numpy as np

from concio.assessment.damage import grouped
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


def unverified(frame: Frame) -> Iterator[Message]:
    words = dict.fromkeys(deck.floor.diaphragm for decks in frame.decks for deck in decks)
    for name, preset in PRESETS.items():
        if name in words and not preset.verified:
            yield say("The stiffness of floor preset {name}. {source}.", name=name, source=preset.source)
    if "vault" in words:
        yield say("The stiffness of vaults, which is derived from that of an arch.")
    if frame.subject.building.analysis.pier_height == "dolce":
        yield say("Dolce's formula for the height of piers.")


def not_checked(frame: Frame, action: Action) -> Iterator[Message]:
    described = frame.subject.materials
    if bare := tuple(name for name in frame.masonries if described[name].type is None and described[name].fv0 is None):
        yield say("Sliding of piers (NTC eq. 7.8.3) in material {names}, for which no fv0 is given.", names=bare)
    if missing := tuple(state for state in frame.subject.edition.action.states if state not in action.spectra):
        yield say("{states}: no action was given.", states=missing)
    if frame.on_beams:
        yield say("The lintels or beams that carry piers of {walls}: they are taken as rigid.", walls=frame.on_beams)
    if frame.posts and not frame.subject.p_delta:
        yield say("Second-order effects on the columns (NTC §7.3.1): 'p_delta' is off.")
    if any(frame.checked_singly):
        yield say(
            "Of concrete, steel and timber members: joints, connections and anchorage, lap splices, lateral-torsional "
            "buckling, and bending about both axes at once."
        )
    if any(deck.floor.roof or deck.floor.vault for decks in frame.decks for deck in decks):
        yield say("The strength of roofs and vaults.")
