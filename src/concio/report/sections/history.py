"""A time-history analysis: its runs, the check of a set, and the fragility curves."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from concio.assessment.history.check import SetCheck
from concio.assessment.history.run import Histories
from concio.assessment.history.runs import Run
from concio.codes.units import GRAVITY
from concio.messages import Message, Text, say
from concio.report.document import Block, Figure, Paragraph, Table, Verdict, bullets, number
from concio.report.figures.elevations import drawn_planes
from concio.report.figures.traces import loop_chart, time_chart
from concio.report.sections.incremental import fragility_table
from concio.report.sections.model import wall_figures
from concio.report.sections.verifications import checks_table

OUTCOME_NAMES = {"stands": say("stands"), "collapsed": say("COLLAPSES"), "not_converged": say("NOT CONVERGED")}
_ENERGY_NAMES = {
    "input": say("Input"),
    "damping": say("Damping"),
    "structure": say("Structure"),
    "kinetic": say("Kinetic"),
    "devices": say("Devices"),
}


def history_headline(found: Histories) -> Verdict:
    runs, check = found.runs, found.check
    if found.study.settlement.gives_way:
        return Verdict(say("FAIL: the building cannot carry its own weight."), "fail")
    if check:
        words = {
            "pass": say("PASS under the records at {state}, for the global response only.", state=check.state),
            "fail": say("FAIL under the records at {state}.", state=check.state),
            "inconclusive": say(
                "INCONCLUSIVE: these runs cannot show that the building passes at {state}.", state=check.state
            ),
        }
        return Verdict(words[check.verdict], check.verdict)
    if not found.converged:
        return Verdict(
            say("INCONCLUSIVE: an analysis did not converge. That is neither a collapse nor a pass."), "inconclusive"
        )
    if len(runs) == 1 and runs[0].collapse:
        return Verdict(say("The building COLLAPSES: {cause}.", cause=_cause(runs[0])), "fail")
    if found.collapsed:
        return Verdict(
            say(
                "The building COLLAPSES in {count} of {total} runs.",
                count=sum(bool(one.collapse) for one in runs),
                total=len(runs),
            ),
            "fail",
        )
    return Verdict(
        say("The building stands, with no collapse in the plane of its walls. That is not a verdict of the code."),
        "inconclusive",
    )


def _cause(run: Run) -> Text:
    if run.collapse and run.shaken.ending not in ("completed", "not_converged") and not run.model.frame.base:
        return say("{cause}, at {time:.2f} s", cause=run.collapse, time=run.shaken.time)
    return run.collapse or ""


def history_summary(found: Histories, most: int | None) -> Iterator[Block]:
    yield history_headline(found)
    yield from _check_blocks(found.check, most) if found.check else ()
    if found.runs:
        yield runs_table(found)
        collapses = [
            say("Run {number}: {cause}", number=k, cause=_cause(one))
            for k, one in enumerate(found.runs, 1)
            if one.collapse
        ]
        yield from bullets(say("Collapses"), collapses if len(found.runs) > 1 else [], most)
    if len(found.runs) == 1:
        yield from run_summary(found.runs[0], most)
    yield from fragility_table(found.ida) if found.ida else ()


def _check_blocks(check: SetCheck, most: int | None) -> Iterator[Block]:
    yield from bullets(say("Why it cannot pass"), check.obstacles)
    yield from bullets(
        say("Collapses in the check"),
        [say("{name}: {cause}", name=one.group.name, cause=_cause(one)) for one in check.collapses],
        most,
    )
    yield Paragraph(
        say(
            "The demand is {rule} of the records' peaks, with the masses moved by the accidental eccentricity: "
            "{count} runs. The capacity is the least of the pushovers along that axis. The table of runs has the "
            "masses in their "
            "own place.",
            rule=say("the mean") if check.averaged else say("the worst"),
            count=sum(map(len, check.variants)),
        )
    )
    yield from checks_table(check.checks)


def runs_table(found: Histories) -> Table:
    isolated = bool(found.study.frame.base)
    headings: list[Text] = [say("No."), say("Scale"), "ux (mm)", "uy (mm)", "Vx (kN)", "Vy (kN)", say("Drift (%)")]
    headings += [*([say("Devices (mm)")] * isolated), say("Energy error (%)"), say("Result")]
    rows = [
        [
            number(place, 0),
            number(one.group.scale, 3),
            *(number(value, 2, 1000) for value in one.peak("top").tolist()),
            *(number(value, 0) for value in one.peak("shear").tolist()),
            number(float(one.peak("drifts").max()), 3, 100),
            *([number(float(one.peak("travel").max()), 1, 1000)] if isolated else []),
            number(one.shaken.energy_error, 2, 100),
            OUTCOME_NAMES[one.outcome],
        ]
        for place, one in enumerate(found.runs, start=1)
    ]
    return Table(headings, rows, (len(headings) - 1,))


def run_summary(run: Run, most: int | None) -> Iterator[Block]:
    rows = [
        [
            one["storey"],
            one["wall"] or "-",
            number(one["peak_drift"], 3, 100),
            number(one["residual_drift"], 3, 100),
            *(number(value, 3) for value in one["peak_acceleration"].values()),
        ]
        for one in run.storeys
    ]
    yield Table(
        [say("Storey"), say("Wall"), say("Peak drift (%)"), say("Residual (%)"), "ax (g)", "ay (g)"], rows, (0, 1)
    )
    for title, listed in ((say("What fails"), run.failures), (say("What only yields"), run.yielded)):
        timed = [
            say("{failure}, from {time:.2f} s", failure=replace(one, displacement=0.0).words, time=one.displacement)
            for one in listed
        ]
        yield from bullets(title, timed, most)


def run_figures(run: Run) -> Iterator[Block]:
    frame, series = run.model.frame, run.series
    if len(times := series.get("time", np.zeros(0))) > 1:
        axes = [axis for axis in "xy" if run.peak("top")["xy".index(axis)] > 0.02 * run.peak("top").max()]
        moved = {say("along {axis}", axis=axis): 1000 * series[f"displacement_{axis}"] for axis in axes}
        yield Figure(
            time_chart(times, dict(moved.items()), say("Displacement (mm)")),
            say("The control storey, from the ground."),
        )
        for axis in axes:
            name, along = (
                say("along {axis}", axis=axis),
                series[f"displacement_{axis}"] - series.get(f"base_{axis}", 0.0),
            )
            titles = say("Control displacement (mm)"), say("Base shear (kN)")
            yield Figure(
                loop_chart(1000 * along, series[f"base_shear_{axis}"], name, titles), say("The loops of the building.")
            )
            if frame.base:
                titles = say("Displacement (mm)"), say("Force (kN)")
                loops = loop_chart(1000 * series[f"base_{axis}"], series[f"isolation_force_{axis}"], name, titles)
                yield Figure(loops, say("The loops of all the devices together."))
        energies = {name: values for key, name in _ENERGY_NAMES.items() if (values := series[f"energy_{key}"]).any()}
        caption = say("The balance of energy. That of the structure is stored or dissipated by its members.")
        yield Figure(time_chart(times, dict(energies.items()), say("Energy (kJ)")), caption)
    damaged = {frame.members[index].plane for index in np.flatnonzero(np.isfinite(run.damage.yielded_at))}
    if planes := [plane for plane in drawn_planes(frame) if plane in damaged]:
        caption = say(
            "Damage at the end of the run. A letter gives the way in which a member yielded, and a cross its failure."
        )
        yield from wall_figures(frame, planes, run.damage, caption)


def method_words(found: Histories) -> list[Message]:
    if found.model is None:
        return []
    settings = found.model.settings
    return [
        say(
            "Newmark's average acceleration, with steps of {step} s that are cut where no balance is found, and "
            "{tail:.1f} s of free vibration at the end.",
            step=settings.step,
            tail=settings.tail,
        ),
        say(
            "Rayleigh damping: {mass:.4f} 1/s on the masses and {stiffness:.6f} s on the members' forces. The main "
            "period is {period:.3f} s.",
            mass=settings.mass_damping,
            stiffness=settings.stiffness_damping,
            period=settings.period,
        ),
        say(
            "The members are those of the pushovers. Under cycles, rocking recentres, diagonal cracks soften and "
            "weaken a panel, and sliding is friction."
        ),
        say(
            "Collapse is the failure of half of a storey's piers along an axis, of a wall that no rigid floor holds, "
            "or of a column; a drift of 4%; or crushing."
        ),
        say("The records act along the file's x and y axes. Walls do not fail out of their plane in this model."),
    ]


def groups_table(found: Histories) -> Table:
    rows: list[list[Text]] = [
        [number(place, 0), axis, record.name, number(abs(run.group.scale * record.values).max() / GRAVITY, 3)]
        for place, run in enumerate(found.runs, start=1)
        for axis, record in zip("xyz", run.group.components, strict=True)
        if record
    ]
    return Table([say("No."), say("Axis"), say("Record"), "PGA (g)"], rows, (1, 2))
