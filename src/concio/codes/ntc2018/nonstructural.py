"""Non-structural elements and plant, NTC 2018 §7.2.3 and §7.2.4 with Circolare C7.2.3."""

from concio.codes.floor_spectra import Shaking, first_mode_shape, floor_spectrum
from concio.codes.rules.nonstructural import Mounting, NonstructuralRules
from concio.codes.spectra import Spectrum


def acceleration(ground: Spectrum, at: Mounting) -> float:
    shape = first_mode_shape(at.height, at.building_height, at.storeys)
    return floor_spectrum(ground, Shaking(at.building_period, shape), at.period)


RULES = NonstructuralRules(
    state="SLV",
    clause="NTC §7.2.3, C7.2.3",
    acceleration=acceleration,
    behaviour_factors={  # Tab. C7.2.I; what it does not list gets no reduction
        **dict.fromkeys(("parapet", "ornament", "sign", "cantilever", "other"), 1.0),
        **dict.fromkeys(("braced", "wall", "partition", "cabinet", "ceiling"), 2.0),
    },
    plant_clause="NTC §7.2.4",
    plant_on_support=0.30,
    plant_on_building=0.10,
)
