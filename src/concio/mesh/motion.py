"""Any movement in the frame is a linear form in its degrees of freedom."""

from collections.abc import Iterable, Sequence

from scipy import sparse

from concio.mesh.layout import Point

Form = dict[int, float]
PlanMotion = tuple[Form, Form]


def combine(*terms: tuple[float, Form]) -> Form:
    total: Form = {}
    for factor, form in terms:
        for dof, value in form.items():
            total[dof] = total.get(dof, 0.0) + factor * value
    return {dof: value for dof, value in total.items() if abs(value) > 1e-13}


def component(motion: PlanMotion, direction: Point) -> Form:
    return combine((direction[0], motion[0]), (direction[1], motion[1]))


def from_components(along: Form, across: Form, direction: Point) -> PlanMotion:
    cos, sin = direction
    return combine((cos, along), (-sin, across)), combine((sin, along), (cos, across))


def as_matrix(forms: Sequence[Form], dofs: int) -> sparse.csr_array:
    starts = [0]
    for form in forms:
        starts.append(starts[-1] + len(form))
    columns: Iterable[int] = (dof for form in forms for dof in form)
    values = [value for form in forms for value in form.values()]
    return sparse.csr_array((values, list(columns), starts), shape=(len(forms), dofs), dtype=float)


class Freedoms:
    """Hands out degrees of freedom, and gathers the stiff links and membranes that act on them."""

    def __init__(self) -> None:
        self.levels: list[int] = []
        self.links: list[Form] = []
        self.membranes: list[Form] = []

    def new(self, level: int) -> Form:
        self.levels.append(level)
        return {len(self.levels) - 1: 1.0}

    def link(self, one: Form, other: Form) -> None:
        if gap := combine((1.0, one), (-1.0, other)):
            self.links.append(gap)
