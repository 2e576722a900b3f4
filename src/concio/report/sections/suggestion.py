"""The proposals of a search, in words."""

from concio.assessment.results import Results
from concio.assessment.retrofit.measures import ordered
from concio.assessment.retrofit.suggestion import Proposal, Suggestion
from concio.building.works.draft import Touched
from concio.building.works.search_options import ILLUSTRATIVE
from concio.messages import Message, Text, joined, say
from concio.report.document import Block, Paragraph, Table, Verdict, bullets, number
from concio.report.sections.risk import class_name
from concio.report.sections.works import TECHNIQUE_NAMES, place_words
from concio.report.vocabulary import yes_or_no
from concio.report.words import VERDICT_NAMES, index_words

_NAMES = TECHNIQUE_NAMES | {"floor_stiffening": say("Second layer of planks"), "floor_topping": say("Concrete topping")}


def suggestion_blocks(found: Suggestion) -> list[Block]:
    proposals, blocks = [one for one in found.proposals if one.plan], list[Block]([_headline(found)])
    if not proposals:
        return blocks
    rows = [_row(say("As it stands"), 0.0, found.before, False)]
    rows += [_row(str(count), one.cost, one.results, one.reaches) for count, one in enumerate(proposals, start=1)]
    headings = [
        say("Proposal"),
        say("Cost (€)"),
        say("Index"),
        say("Risk class"),
        say("Reaches it"),
        say("Static verdict"),
    ]
    blocks.append(Table(headings, rows))
    for count, one in enumerate(proposals, start=1):
        blocks += bullets(say("Proposal {number}", number=count), _lines(one))
    notes = [say("Each proposal was confirmed by a full assessment.")]
    if found.reached:
        heuristic = say("The search made {count} analyses; a cheaper set may exist.", count=found.trials)
        notes.append(say("No cheaper set of these measures reaches the target.") if found.exhaustive else heuristic)
    if found.illustrative:
        notes.append(say("Costs marked * are ILLUSTRATIVE, from no price list: give yours under 'suggest.costs'."))
    return [*blocks, Paragraph(joined(notes))]


def _row(name: Text, cost: float, results: Results, reaches: bool) -> list[Text]:
    static = VERDICT_NAMES.get(results.static_verdict or "", "-")
    return [
        name,
        number(cost, 0),
        index_words(results),
        class_name(results.risk),
        yes_or_no(reaches),
        static,
    ]


def _headline(found: Suggestion) -> Verdict:
    target, best = found.goal.target, found.proposals[0] if found.proposals else None
    asked = say("class {name}", name=target) if isinstance(target, str) else say("index {index}", index=target)
    if best and best.reaches and not best.plan:
        words = say(
            "The building reaches {target} as it stands: its index is {index}.",
            target=asked,
            index=index_words(best.results),
        )
        return Verdict(words, "pass")
    if best and best.reaches:
        return Verdict(say("Proposal 1 reaches {target} for {cost:.0f} €.", target=asked, cost=best.cost), "pass")
    safest = best.results if best else found.before
    words = say(
        "OUT OF REACH: no set of the allowed measures that was tried reaches {target}. The best has {best}.",
        target=asked,
        best=say("class {name}", name=class_name(safest.risk))
        if isinstance(target, str)
        else say("index {index}", index=index_words(safest)),
    )
    hint = say("Allow more techniques, or add new walls or a lighter roof to the file and search again.")
    return Verdict(
        joined([words, *([say("Governing: {cause}.", cause=safest.cause)] if safest.cause else []), hint]), "fail"
    )


def _lines(proposal: Proposal) -> list[Message]:
    subject, lines = proposal.results.frame.subject, []
    for technique, (quantity, cost) in proposal.bill.items():
        places = [
            Touched(subject.storeys[m.level].name, m.part) for m in ordered(proposal.plan) if m.technique == technique
        ]
        words = say(
            "{name}, {quantity:.0f} {unit}, {cost:.0f} €{mark} ({places})",
            name=_NAMES[technique],
            quantity=quantity,
            unit=ILLUSTRATIVE[technique].unit,
            cost=cost,
            mark="" if technique in subject.building.suggest.costs else "*",
            places=place_words(places),
        )
        lines.append(words)
    return [*lines, say("Governing: {cause}.", cause=proposal.results.cause or "-")]
