"""Before and after: the summary of a comparison."""

from dataclasses import replace

from concio.assessment.results import Results
from concio.assessment.retrofit.changes import STIFFNESS_BAND
from concio.assessment.retrofit.comparison import Comparison, Standard, worst_curves
from concio.assessment.retrofit.openings import AlteredWall
from concio.messages import Message, Text, joined, say
from concio.report.document import Block, Paragraph, Table, Verdict, bullets, index_number, number
from concio.report.sections.risk import class_name, is_v_number
from concio.report.sections.verdict import limit_blocks
from concio.report.words import VERDICT_NAMES, index_words, state_name

_MOST_UNMET = 5
BEFORE, AFTER = say("Before"), say("After")
_KINDS = {"local_repair": say("local repair"), "improvement": say("improvement"), "full_retrofit": say("full retrofit")}
_TRIGGERS = {
    "added_storey": say("a storey is added"),
    "extension": say("the building is extended"),
    "heavier_use": say("a change of use adds too much load"),
    "new_system": say("new walls or columns carry half of a storey's floors"),
    "higher_class": say("the building enters use class IV, or class III as what may be a school"),
    "global_change": say("the work alters the behaviour of the whole"),
}
_MET = {True: say("met"), False: say("NOT met"), None: say("not known")}


def comparison_blocks(comparison: Comparison) -> list[Block]:
    after = with_rules_of_works(comparison.after)
    return side_by_side(comparison) + limit_blocks(after.not_checked, after.unverified)


def with_rules_of_works(after: Results) -> Results:
    return replace(after, unverified=(*after.unverified, *after.frame.subject.edition.works.unverified))


def side_by_side(comparison: Comparison) -> list[Block]:
    sides = {BEFORE: comparison.before, AFTER: comparison.after}
    causes = [joined([name, one.cause], ": ") for name, one in sides.items() if one.cause]
    return [
        comparison_headline(comparison),
        _figures(comparison.before, comparison.after),
        *bullets(say("What governs"), causes),
        *bullets(say("Requirements not met"), [one.words for one in comparison.after.unmet], _MOST_UNMET),
        *_kinds(comparison),
        *_walls(comparison.walls),
    ]


def comparison_headline(comparison: Comparison) -> Verdict:
    change = say(
        "The safety index at {state} goes from {old} to {new}.",
        state=state_name(comparison.after.frame.subject.leading_state),
        old=index_words(comparison.before),
        new=index_words(comparison.after),
    )
    if (standard := comparison.standard) is None:
        return Verdict(joined([say("The two files describe the same structure."), change]), "inconclusive")
    kind, outcome = _KINDS[standard.kind], {True: "pass", False: "fail", None: "inconclusive"}[standard.met]
    words = say("The work counts as {kind}; its threshold is {met}.", kind=kind, met=_MET[standard.met])
    others = list(comparison.warnings[:1])
    if not standard.met and comparison.standards["full_retrofit"].met:
        others.append(say("The building has the index of a full retrofit."))
    return Verdict(
        joined([words, change, *others]), "inconclusive" if standard.met and comparison.warnings else outcome
    )


def _figures(*sides: Results) -> Table:
    rows: list[list[Text]] = [[say("Seismic verdict"), *(VERDICT_NAMES[one.verdict] for one in sides)]]
    rows.append([say("Static verdict"), *(VERDICT_NAMES.get(one.static_verdict or "", "-") for one in sides)])
    for state in dict.fromkeys(state for one in sides for state in one.zeta_e):
        rows.append(
            [say("Index at {state}", state=state_name(state)), *(index_number(one.zeta_e.get(state)) for one in sides)]
        )
    if any(one.risk for one in sides):
        rows.append(["PAM (%)", *(number(one.risk.risk.pam if one.risk else None, 2) for one in sides)])
        rows.append(["IS-V (%)", *(is_v_number(one.risk.risk.is_v) if one.risk else "-" for one in sides)])
        rows.append([say("Risk class"), *(class_name(one.risk) for one in sides)])
    rows.append([say("Seismic weight (kN)"), *(number(one.frame.weight, 0) for one in sides)])
    curves = [worst_curves(one) for one in sides]
    for axis in (axis for axis in curves[0] if axis in curves[1]):
        pushed = [one[axis] for one in curves]
        rows.append([say("Peak shear along {axis} (kN)", axis=axis), *(number(one.curve.peak, 0) for one in pushed)])
        ends = (number(one.oscillator.ultimate if one.oscillator else None, 1, 1000) for one in pushed)
        rows.append([say("Ultimate displacement along {axis} (mm)", axis=axis), *ends])
    return Table(["", BEFORE, AFTER], rows)


def _asked(standard: Standard) -> Message:
    least, gain = standard.threshold
    if standard.kind == "local_repair":
        return say("no loss of safety")
    asked = [say("index of {least:.2f}", least=least)] if least else []
    asked += [say("gain of {gain:.2f}", gain=gain) if gain else say("any gain")] if gain is not None else []
    return joined(asked, ", ")


def _result(standard: Standard) -> Message:
    return say("ruled out") if standard.barred and standard.kind != "full_retrofit" else _MET[standard.met]


def _kinds(comparison: Comparison) -> list[Block]:
    if comparison.standard is None:
        return []
    site, standards = comparison.after.frame.subject.building.site, comparison.standards.values()
    rows: list[list[Text]] = [[_KINDS[one.kind], one.clause, _asked(one), _result(one)] for one in standards]
    headings = [
        say("Kind of work"),
        say("Clause"),
        say("Asked in use class {name}", name=site.use_class),
        say("Result"),
    ]
    notes: list[Text] = []
    if comparison.triggers:
        notes.append(
            say("A full retrofit is compulsory: {why}.", why=[_TRIGGERS[name] for name in comparison.triggers])
        )
    notes += [
        say("Not {kind}: {why}.", kind=_KINDS[one.kind], why=one.barred)
        for one in standards
        if one.barred and (one.kind == "full_retrofit" or not comparison.triggers)
    ]
    if site.use_class == "III" and site.school is None:
        notes.append(say("The file does not say whether it is a school: state 'site.school'."))
    notes.append(
        say("The code sets no figure for what is local: concio's limits are a guide, and the engineer decides.")
    )
    return [Table(headings, rows, (0, 1, 2, 3)), Paragraph(joined(notes))]


def _walls(walls: list[AlteredWall]) -> list[Block]:
    names = (say("Stiffness (kN/mm)"), 0.001), (say("Strength (kN)"), 1.0), (say("Displacement capacity (mm)"), 1000.0)
    rows: list[list[Text]] = [
        [
            "" if row else joined([wall.storey, wall.wall], ", "),
            name,
            number(wall.before[row], 1, scale),
            number(wall.after[row], 1, scale),
            Message("{change:+.1%}", (("change", wall.changes[row]),)),
            _MET[wall.kept[row]],
        ]
        for wall in walls
        for row, (name, scale) in enumerate(names)
    ]
    note = say(
        "A wall with changed openings is equivalent if it loses no strength or displacement capacity, and its "
        "stiffness stays within {band:.0%}. That band is regional practice, not verified against a source.",
        band=STIFFNESS_BAND,
    )
    headings: list[Text] = [say("Wall"), "", BEFORE, AFTER, say("Change"), say("Result")]
    return [Table(headings, rows, (0, 1, 5)), Paragraph(note)] if rows else []
