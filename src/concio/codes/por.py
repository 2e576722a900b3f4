"""POR, Circolare 21745/1981, superseded. No figure here was compared with its text (m, kN, kPa)."""

CLAUSE = "Circolare 21745/1981"
DUCTILITY = 1.5  # the least of its values, that of masonry as built
TENSION = 1.5  # the tensile strength over tau_k, and the shape factor of every pier
_G_OVER_TAU, _E_OVER_G = 1100.0, 6.0
_STRUCTURE_FACTOR = 4.0  # beta1 beta2

# Base shear over weight, beta (S - 2) / 100, by degree of seismicity S.
REQUIRED = {degree: _STRUCTURE_FACTOR * (degree - 2) / 100 for degree in (12, 9, 6)}


def stiffness(length: float, thickness: float, height: float, tau: float) -> float:
    """Of a pier with both ends fixed."""
    return _G_OVER_TAU * tau * length * thickness / (1.2 * height) / (1 + (height / length) ** 2 / (1.2 * _E_OVER_G))
