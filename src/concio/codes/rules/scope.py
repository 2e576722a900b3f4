"""Which parts of an assessment an edition has."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Scope:
    methods: tuple[str, ...]  # the values of `analysis.method`; the first is the default
    always: tuple[str, ...]  # run after the method
    on_request: tuple[str, ...] = ()

    @property
    def parts(self) -> tuple[str, ...]:
        return *self.methods, *self.always, *self.on_request


LIMIT_STATES = Scope(
    methods=("pushover", "linear_static", "response_spectrum", "storeys", "walls", "simple"),
    always=("mechanisms", "conformity", "nonstructural", "forces", "static"),
    on_request=("por",),
)
SEISMIC_COEFFICIENT = Scope(
    methods=("storey_shear", "simple"), always=("lateral_forces", "out_of_plane", "prescriptions", "earth_thrust")
)
ISOLATED = Scope(methods=("superstructure",), always=("isolation", *LIMIT_STATES.always))
GIVEN_FRAME = Scope(methods=("pushover",), always=())
