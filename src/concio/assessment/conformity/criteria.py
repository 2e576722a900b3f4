"""The name and symbols of each criterion. Its limit and clause are the edition's."""

from typing import NamedTuple

from concio.messages import Message, say


class Criterion(NamedTuple):
    title: Message
    symbol: str
    unit: str
    reference: str  # the symbol that the limit multiplies, if any
    is_least: bool


def _most(title: Message, symbol: str = "n", unit: str = "", reference: str = "") -> Criterion:
    return Criterion(title, symbol, unit, reference, False)


def _least(title: Message, symbol: str = "stated", unit: str = "", reference: str = "") -> Criterion:
    return Criterion(title, symbol, unit, reference, True)


_MORTAR = _least(say("Strength of the mortar"), "f_mortar", "MPa")
_STIRRUPS = _most(say("Spacing of the stirrups"), "s", "m")
_SLENDERNESS = _most(say("Slenderness"), "slenderness")
_STOREYS = _most(say("Number of storeys"))
_SPACING = _most(say("Spacing of the resisting walls"), "s", "m")
_SIDES = _most(say("Ratio of the plan's sides"), "L", "m", "B")

CRITERIA = {
    "symmetry": _most(say("Symmetry: from the centre of mass to that of stiffness"), "e", "m", "L"),
    "recess": _most(say("Compact plan: largest recess"), "A_recess", "m²", "A"),
    "recess_shorter": _most(say("Compact plan: shorter side of a recess, over the plan's"), "ratio"),
    "recess_longer": _most(say("Compact plan: longer side of a recess, over the plan's"), "ratio"),
    "elongation": _SIDES,
    "rigid_floor": _least(say("Area under one rigid floor"), "A_rigid", "m²", "A"),
    "walls_off_rigid_floor": _most(say("Walls that the rigid floor does not hold")),
    "discontinuous_walls": _most(say("Walls that do not run the whole height"), "l", "m"),
    "discontinuous_columns": _most(say("Columns that do not run the whole height")),
    "mass_change": _most(say("Change of weight from the storey below"), "dW", "kN", "W_below"),
    "stiffness_loss": _least(say("Loss of stiffness from the storey below"), "K", "MN/m", "K_below"),
    "stiffness_gain": _most(say("Gain of stiffness from the storey below"), "K", "MN/m", "K_below"),
    "constant_walls": _least(say("Stiffness in piers of constant section"), "K_constant", "MN/m", "K"),
    "strength_change": _most(say("Change of strength over demand from the storey below"), "dr", "", "r_least"),
    "setback": _most(say("Setback from the storey below"), "d", "m", "L_below"),
    "total_setback": _most(say("Setback from the lowest storey"), "d", "m", "L_lowest"),
    "height": _most(say("Height allowed in this zone"), "H", "m"),
    "wall_thickness": _least(say("Thickness of a bearing wall"), "t", "m"),
    "released_walls": _most(say("Walls that are not toothed together")),
    "units": _most(say("Greatest ag S for these units"), "agS", "g"),
    "unit_strength": _least(say("Strength of the units"), "fbk", "MPa"),
    "unit_strength_horizontal": _least(say("Strength of the units along the wall"), "fbk_horizontal", "MPa"),
    "mortar": _MORTAR,
    "filled_joints": _least(say("The head joints are filled")),
    "joints_acceleration": _most(say("Greatest ag S for these joints"), "agS", "g"),
    "joints_storeys": _most(say("Storeys allowed with these joints")),
    "joints_height": _most(say("Height allowed with these joints"), "H", "m"),
    "floor_spacing": _most(say("Distance between floors"), "h", "m"),
    "unsupported_walls": _most(say("Walls with no wall under them"), "l", "m"),
    "thrusting_floors": _most(say("Vaults and roofs that thrust")),
    "walls_off_diaphragm": _most(say("Walls that no diaphragm holds")),
    "pier_thickness": _least(say("Thickness of a resisting pier"), "t", "m"),
    "pier_slenderness": _most(say("Slenderness of a resisting pier"), "slenderness"),
    "pier_shape": _least(say("Length of a resisting pier, by its openings"), "l", "m", "h_opening"),
    "pier_length": _least(say("Length of a resisting pier, by its storey"), "l", "m", "h"),
    "secondary_piers": _most(say("Stiffness of the piers that do not count"), "K_secondary", "MN/m", "K_resisting"),
    "ring_beam": _least(say("Bars of the ring beam"), "As", "mm²"),
    "stirrup_diameter": _least(say("Diameter of the stirrups"), "d", "mm"),
    "stirrup_spacing": _STIRRUPS,
    "missing_lintels": _most(say("Openings without a lintel that resists bending")),
    "corner_length": _least(say("Masonry at an outer corner"), "l", "m"),
    "corner_share": _least(say("Masonry at an outer corner, by the height"), "l", "m", "h"),
    "connections": _least(say("Walls, floors and lintels are well connected")),
    "reinforced_units": _least(say("Reinforced masonry has solid or semisolid units")),
    "reinforced_joints": _least(say("Reinforced masonry has filled joints")),
    "reinforced_mortar": _MORTAR,
    "bar_diameter": _least(say("Diameter of the bars"), "d", "mm"),
    "bed_bar_spacing": _most(say("Spacing of the horizontal bars"), "s", "m"),
    "least_bed_bars": _least(say("Least ratio of horizontal bars"), "ratio", "%"),
    "most_bed_bars": _most(say("Greatest ratio of horizontal bars"), "ratio", "%"),
    "least_upright_bars": _least(say("Least ratio of vertical bars"), "ratio", "%"),
    "most_upright_bars": _most(say("Greatest ratio of vertical bars"), "ratio", "%"),
    "end_bars": _least(say("Bars at the ends of a pier"), "As", "mm²"),
    "upright_bar_spacing": _most(say("Spacing of the main vertical bars"), "s", "m"),
    "bar_detailing": _least(say("Bars and posts are detailed by the code")),
    "confining_side": _least(say("Least side of the posts and ring beams"), "b", "m"),
    "confining_spacing": _most(say("Distance between ring beams"), "h", "m"),
    "confining_bars": _least(say("Bars of a post"), "As", "mm²"),
    "confining_ratio": _least(say("Ratio of bars in the posts and ring beams"), "ratio", "%"),
    "confining_stirrup_spacing": _STIRRUPS,
    "zone": _least(say("Seismic zone of the site"), "zone"),
    "acceleration": _most(say("Acceleration of the site"), "agS", "g"),
    "storeys": _STOREYS,
    "reinforced_storeys": _STOREYS,
    "storey_height": _most(say("Height of a storey"), "h", "m"),
    "plan_ratio": _SIDES,
    "slenderness": _SLENDERNESS,
    "slenderness_with_bars": _SLENDERNESS,
    "imposed_load": _most(say("Imposed load on the floors"), "qk", "kN/m²"),
    "concrete_walls": _most(say("Walls of concrete")),
    "line_length": _least(say("Net length of the second longest line of walls"), "l", "m", "L"),
    "line_distance": _least(say("Distance between the two long lines of walls"), "d", "m", "B"),
    "load_on_walls": _least(say("Vertical load on the resisting walls"), "N_walls", "kN", "N"),
    "wall_spacing": _SPACING,
    "reinforced_wall_spacing": _SPACING,
    "wall_area": _least(say("Section of the resisting walls"), "A_walls", "m²", "A"),
    "static_stress": _most(say("Mean stress, simplified static check"), "sigma", "MPa", "fd"),
    "seismic_stress": _most(say("Mean stress"), "sigma", "MPa", "fd"),
    "sound_masonry": _least(say("The masonry is sound")),
    "hazards_secured": _least(say("Vulnerable elements are secured")),
}
