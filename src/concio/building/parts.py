"""Storeys and the options of the analysis, with the keys and units of the building file."""

from typing import Annotated

from pydantic import Field

from concio.building.fields import MAX_ITEMS, MAX_WALLS, Name, OneOf, Part, StoreyHeight
from concio.building.floors import Balcony, Floor
from concio.building.frames import Beam, Column
from concio.building.history import HistoryOptions
from concio.building.linear import LinearOptions
from concio.building.nonstructural import Element
from concio.building.statics import StaticOptions
from concio.building.walls import Foundation, Wall

PATTERNS = ("uniform", "triangular", "modal")
METHODS = ("pushover", "linear_static", "response_spectrum", "storeys", "walls", "simple", "storey_shear")
GLOBAL_PARTS = (*METHODS, "superstructure")  # that of an isolated building takes the method's place
_MOST_ANGLES = 72


class Storey(Part):
    name: Name
    height: StoreyHeight = Field(description="From floor to floor, m.")
    like: Name | None = Field(
        default=None, description="An earlier storey, from which this one takes each list that it does not state."
    )
    walls: Annotated[tuple[Wall, ...], Field(max_length=MAX_WALLS)] | None = None
    floors: Annotated[tuple[Floor, ...], Field(max_length=MAX_ITEMS)] | None = Field(
        default=None, description="Those that cover this storey."
    )
    balconies: Annotated[tuple[Balcony, ...], Field(max_length=MAX_ITEMS)] | None = Field(
        default=None, description="Those at the level of the floors that cover this storey."
    )
    columns: Annotated[tuple[Column, ...], Field(max_length=MAX_ITEMS)] | None = None
    beams: Annotated[tuple[Beam, ...], Field(max_length=MAX_ITEMS)] | None = None
    nonstructural: Annotated[tuple[Element, ...], Field(max_length=MAX_ITEMS)] = Field(
        default=(), description="Non-structural elements and plant to be checked. 'like' does not copy them."
    )
    foundation: Foundation | None = Field(
        default=None, description="In the lowest storey: for the walls and columns that state none."
    )


class Analysis(Part):
    method: Annotated[str, OneOf(METHODS)] = Field(default="pushover", description="It decides the global verdict.")
    linear: LinearOptions = LinearOptions()
    static: StaticOptions = StaticOptions()
    history: HistoryOptions = HistoryOptions()
    cracked_stiffness: Annotated[float, Field(ge=0.05, le=1)] = Field(default=0.5, description="Factor on E and G.")
    refinement: Annotated[float, Field(ge=1, le=32)] = Field(
        default=1, description="4 makes the steps four times finer."
    )
    hinge_setback: bool = Field(
        default=True, description="For local mechanisms: false puts their hinges on the wall's edge."
    )
    kinematic_check: Annotated[str, OneOf(("either", "linear", "nonlinear"))] = Field(
        default="either", description="Which check of a local mechanism counts. The code accepts either."
    )
    pier_height: Annotated[str, OneOf(("mean_opening", "dolce"))] = "mean_opening"
    snap_tolerance: Annotated[float, Field(ge=0.01, le=0.5)] = Field(
        default=0.10, description="Ends and axes that miss by no more than this are joined, m."
    )
    flange_effect: bool = Field(default=True, description="Walls that meet share their vertical movement.")
    spandrel_interlocking: bool = Field(
        default=True, description="Existing spandrels bend without a tie, by the interlocking of their units."
    )
    axes: Annotated[float, Field(ge=-180, le=180)] | None = Field(
        default=None, description="Degrees from x to the pushovers' X. By default the walls' own main direction."
    )
    control_storey: Name | None = Field(
        default=None, description="The storey whose top gives the control displacement. By default the highest."
    )
    axial_drift_reduction: bool | None = Field(
        default=None,
        description="Lower the flexural drift limit under high stress (C7.8.2.2.1). By default only in a new building.",
    )
    patterns: Annotated[tuple[Annotated[str, OneOf(PATTERNS)], ...], Field(min_length=1, max_length=3)] = Field(
        default=PATTERNS[:2], description="The load patterns: uniform, and triangular or modal or both."
    )
    angles: Annotated[tuple[Annotated[float, Field(ge=-360, le=360)], ...], Field(max_length=_MOST_ANGLES)] = Field(
        default=(), description="More directions to push in, in degrees from the x axis."
    )
    risk_exponent: Annotated[str, OneOf(("national", "local"))] = Field(
        default="national", description="Of the return periods of the risk class: 1/0.41, or by the site's ag."
    )
    independent_loads: bool = Field(
        default=False, description="OPCM 3431: the storeys are loaded independently, so less of their load has mass."
    )
    p_delta: bool | None = Field(
        default=None, description="The weight acts on the displaced building. By default only if there are columns."
    )
