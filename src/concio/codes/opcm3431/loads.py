"""Variable loads in an earthquake, OPCM 3431 §3.3."""

from dataclasses import replace

from concio.codes.loads import CATEGORIES, SEISMIC
from concio.codes.rules.loads import LoadRules
from concio.messages import say

_ROOFS, _ARCHIVES = ("H", "snow", "snow_above_1000m"), ("E", "E1", "E2")
# Tab. 3.4. Offices open to the public, schools, shops and garages take the rest.
_PSI2 = {
    **dict.fromkeys(("A", "B1"), 0.3),
    **dict.fromkeys(_ROOFS, 0.2),
    **dict.fromkeys((*_ARCHIVES, "A_stairs", "B_stairs"), 0.8),
}
_SEISMIC = replace(
    SEISMIC,
    equation="OPCM 3431 eq. 3.9",
    categories={name: category._replace(psi2=_PSI2.get(name, 0.6)) for name, category in CATEGORIES.items()},
)


def rules(independent: bool) -> LoadRules:
    """Eq. 3.10 with Tab. 3.5."""
    phi = 0.5 if independent else 0.8
    return LoadRules(
        seismic=_SEISMIC,
        mass_share=lambda category, on_top: 1.0 if on_top or category in (*_ROOFS, *_ARCHIVES) else phi,
        convention=say(
            "Masses are G + φ ψ2 Q (OPCM 3431 eq. 3.10): φ is 1 on roofs and in stores, and {phi} elsewhere "
            "('independent_loads' chooses between 0.8 and 0.5).",
            phi=phi,
        ),
    )
