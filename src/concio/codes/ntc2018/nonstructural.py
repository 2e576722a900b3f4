"""Non-structural elements and plant, NTC 2018 §7.2.3 and §7.2.4 with Circolare C7.2.3."""

from concio.codes.rules.nonstructural import NonstructuralRules

RULES = NonstructuralRules(
    state="SLV",
    clause="NTC §7.2.3, C7.2.3",
    behaviour_factors={  # Tab. C7.2.I; what it does not list gets no reduction
        **dict.fromkeys(("parapet", "ornament", "sign", "cantilever", "other"), 1.0),
        **dict.fromkeys(("braced", "wall", "partition", "cabinet", "ceiling"), 2.0),
    },
    plant_clause="NTC §7.2.4",
    plant_on_support=0.30,
    plant_on_building=0.10,
)
