"""The modelling conventions in force. Programs disagree mostly through these, so the report lists them."""

from concio.assessment.loadings import control_level
from concio.mesh.frame import Frame
from concio.mesh.piers import SMALLEST_OPENING
from concio.messages import Message, say


def conventions(frame: Frame) -> list[Message]:
    subject = frame.subject
    options, rules, clauses = subject.building.analysis, subject.rules, subject.rules.clauses
    reduction = options.axial_drift_reduction
    piers = {name: rules.pier(masonry, subject.existing, reduction) for name, masonry in frame.masonries.items()}
    reduced = any(pier.flexure_drift_unloaded for pier in piers.values())
    of_the_frame = [
        say(
            "Stiffness: E and G times {factor}, for cracking ({clause}).",
            factor=options.cracked_stiffness,
            clause=clauses.cracking,
        ),
        say("Pier height: Dolce's rule.")
        if options.pier_height == "dolce"
        else say("Pier height: the mean of the adjacent openings; at a wall's end, of the opening and the storey."),
        say("Walls that meet share their vertical movement.")
        if options.flange_effect
        else say("Walls that meet do not share their vertical movement."),
        say("Ends and axes that miss by up to {tolerance} m are joined.", tolerance=options.snap_tolerance),
        say("Openings under {area} m² lighten a wall but do not divide it.", area=SMALLEST_OPENING),
        say("Walls resist only in their plane; their out-of-plane mass goes to the floors and cross walls."),
        *([rules.loads.convention] if rules.loads.convention else []),
    ]
    if "pushover" not in rules.scope.methods:
        return of_the_frame
    return [
        *of_the_frame,
        say("Pier strengths follow the axial force at mid-height: {clause}.", clause=clauses.pier_strength),
        say("Spandrels bend by their ties and ring beams, or by interlocking; their axial force is not relied on.")
        if options.spandrel_interlocking and subject.existing and rules.masonry.bare_spandrels
        else say("Spandrels bend only by their ties and ring beams; their axial force is not relied on."),
        say("Where no rigid floor holds them, spandrels open at their interlocking strength, and ties only pull.")
        if rules.masonry.bare_spandrels
        else say("A tie helps a spandrel only over a lintel that resists bending. Spandrels open at 1 kPa of tension."),
        *(
            say(
                "Drift limits of unreinforced piers in {name}: {shear:.2%} in shear, {flexure:.2%} in flexure.",
                name=name,
                shear=one.shear_drift,
                flexure=one.flexure_drift,
            )
            for name, one in piers.items()
        ),
        say("The drift limit in flexure falls under high stress ({clause}).", clause=clauses.reduced_drift)
        if reduced
        else say("The drift limit in flexure does not depend on the stress ({clause}).", clause=clauses.drift),
        say("The drift limit moves from flexure's to shear's as shear grows to half of a member's plastic drift."),
        say(
            "Control displacement: the mass-weighted mean at the top of storey {storey}.",
            storey=subject.storeys[control_level(frame)].name,
        ),
        say("The participation factor comes from the elastic shape under the triangular pattern."),
        *(
            [say("The modal pattern and its participation factor follow the main mode along the push.")]
            if "modal" in options.patterns
            else []
        ),
        say("P-delta: the weight acts on the displaced building.")
        if subject.p_delta
        else say("P-delta is not counted."),
        say("Step refinement: {refinement}.", refinement=options.refinement),
    ]
