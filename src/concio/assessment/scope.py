"""The parts of an assessment: which are run, which count for the seismic verdict, and which were left out."""

from collections.abc import Collection, Iterator

from concio.building.parts import GLOBAL_PARTS
from concio.building.subject import Subject
from concio.codes.edition import Edition
from concio.codes.rules.scope import ISOLATED, LIMIT_STATES, SEISMIC_COEFFICIENT
from concio.messages import Message, Problem, refuse, say

PARTS = tuple(dict.fromkeys((*LIMIT_STATES.parts, *SEISMIC_COEFFICIENT.parts, *ISOLATED.parts)))
APART = ("static", "por")  # they have no say in the seismic verdict


def _absent(edition: Edition, name: str) -> Message:
    return say("{code} has no '{name}'.", code=edition.title, name=name)


def chosen_method(subject: Subject) -> str:
    """Raises `InputError` if the file names one that the edition does not have."""
    options, methods = subject.building.analysis, subject.rules.scope.methods
    if "method" not in options.model_fields_set or subject.works.isolation:
        return methods[0]
    if options.method not in methods:
        remedy = say("Remove it, or use one of: {names}.", names=methods)
        raise subject.source.error([Problem(_absent(subject.edition, options.method), remedy, ("analysis", "method"))])
    return options.method


def planned(subject: Subject, only: str | None) -> tuple[str, ...]:
    scope = subject.rules.scope
    if only and only not in scope.parts:
        require_walls(subject, f"assess --only {only}")
        isolated = say("An isolated building is not assessed by '{name}'.", name=only)
        raise refuse(
            isolated if subject.works.isolation else _absent(subject.edition, only),
            say("Use one of: {names}.", names=scope.parts),
            ("only",),
        )
    if only == "simple":
        return only, *(name for name in ("conformity", "prescriptions") if name in scope.parts)
    if only and only != "isolation" and subject.works.isolation and only not in ("conformity", "static"):
        return "isolation", only  # it rests on the devices, and on what they allow
    if only:
        return (only,)
    method, always = chosen_method(subject), scope.always
    if method == "simple":  # the prescriptions then stand in for this calculation too
        always = tuple(name for name in always if name != "out_of_plane")
    names = method, *always, *(("por",) if method == "storeys" and "por" in scope.parts else ())
    return tuple(
        sorted(names, key=lambda name: name not in ("lateral_forces", "isolation"))
    )  # a report shows them before their effects


def require_walls(subject: Subject, command: str) -> None:
    if subject.given:
        what = say(
            "'concio {command}' needs walls, openings and floors, and the file gives only a frame.", command=command
        )
        raise subject.source.error([Problem(what, say("Use 'assess' or 'history'."), ("frame",))])


def require_fixed_base(subject: Subject, command: str) -> None:
    require_walls(subject, command)
    if subject.works.isolation:
        what = say("'concio {command}' does not take an isolated building.", command=command)
        raise subject.source.error(
            [Problem(what, say("Use 'assess', 'compare' or 'history'."), subject.works.isolation[1])]
        )


def refuse_without_curves(edition: Edition) -> None:
    if edition.buildings and "pushover" not in edition.buildings.scope.methods:
        what = say("{code} has no check of a capacity curve.", code=edition.title)
        raise refuse(what, say("Choose a later edition, or use 'concio assess' on the building."), ("code",))


def left_out(subject: Subject, ran: Collection[str]) -> Iterator[Message]:
    """Of what the edition asks."""
    scope, site = subject.rules.scope, subject.building.site
    if not set(ran) & set(GLOBAL_PARTS):
        yield say("The global response to the earthquake.")
    gaps = {
        "mechanisms": say(
            "Local mechanisms (out-of-plane overturning and bending), which often govern in old masonry."
        ),
        "conformity": None if subject.existing else say("The geometric and detailing rules for new masonry."),
        "nonstructural": say("Non-structural elements and plant."),
        "forces": say("Seismic joints, floors as diaphragms, and foundations."),
        "out_of_plane": say("Walls under forces normal to their plane."),
        "prescriptions": say("The limits on height, street and joints, and the rules for masonry."),
    }
    yield from (words for name, words in gaps.items() if words and name in scope.parts and name not in ran)
    if "static" not in ran:
        yield say("The static check of walls, floors and lintels.")
    if site.retaining_walls and "earth_thrust" not in ran:
        yield say("Retaining walls.")
