"""What `concio uncertainty` samples, where the file differs from the usual."""

from typing import Annotated

from pydantic import Field

from concio.building.fields import MAX_ITEMS, Name, Part, Positive

_Dispersion = Annotated[float, Field(ge=0, le=1.5)]


class Uniform(Part):
    least: Positive
    most: Positive


class Lognormal(Part):
    median: Positive
    dispersion: _Dispersion = Field(description="The standard deviation of the logarithm.")


class UncertainInput(Part):
    """With neither distribution, it is held at its usual value."""

    name: Name = Field(description="As 'concio uncertainty' lists it, such as brick.tau0 or shear_drift.")
    uniform: Uniform | None = None
    lognormal: Lognormal | None = None


class Correlation(Part):
    first: Name
    second: Name
    correlation: Annotated[float, Field(ge=-0.99, le=0.99)]


class UncertaintyOptions(Part):
    target: Annotated[float, Field(gt=0, le=10)] = Field(default=1, description="The index that should be reached.")
    record_scatter: _Dispersion = Field(default=0, description="A dispersion that is added to the fragility curves.")
    inputs: Annotated[tuple[UncertainInput, ...], Field(max_length=MAX_ITEMS)] = ()
    correlations: Annotated[tuple[Correlation, ...], Field(max_length=MAX_ITEMS)] = ()
