"""The profession's words for the keys and values of the building file."""

from concio.messages import Message, Text, say

MATERIAL_NAMES = {
    "rubble": say("Rubble masonry"),
    "rough_cut_stone": say("Rough-cut stone with leaves of uneven thickness"),
    "split_stone": say("Split stone with a good bond"),
    "irregular_soft_stone": say("Irregular soft stone"),
    "regular_soft_stone": say("Regular blocks of soft stone"),
    "squared_stone": say("Squared stone blocks"),
    "solid_brick_lime": say("Solid brick in lime mortar"),
    "semisolid_brick_cement": say("Semi-solid brick in cement mortar"),
    "clay_blocks": say("Perforated clay blocks"),
    "clay_blocks_dry_joints": say("Perforated clay blocks with dry head joints"),
    "hollow_concrete_blocks": say("Hollow concrete blocks"),
    "semisolid_concrete_blocks": say("Semi-solid concrete blocks"),
    "concrete": say("Reinforced concrete"),
    "steel": say("Steel"),
    "timber": say("Timber"),
}
CORRECTION_NAMES = {
    "good_mortar": say("good mortar"),
    "courses": say("levelling courses"),
    "transverse_ties": say("through-stones or connectors"),
    "injection": say("grout injection"),
    "reinforced_plaster": say("reinforced plaster"),
    "reinforced_repointing": say("reinforced repointing"),
    "poor_mortar": say("poor mortar"),
    "thick_joints": say("thick joints"),
    "stone_wedges": say("stone wedges"),
    "thin_joints": say("thin joints"),
    "poor_core": say("poor core"),
}
TEST_NAMES = {
    "direct_compression": say("direct compression"),
    "double_flat_jack": say("double flat jack"),
    "flat_jack_from_modulus": say("double flat jack, from the modulus"),
    "shear_compression": say("shear and compression"),
    "diagonal_compression": say("diagonal compression"),
    "joint_shear": say("shear on a joint"),
    "laboratory": say("laboratory test"),
}
DIAPHRAGM_NAMES = {
    "rigid": say("rigid"),
    "none": say("no stiffness"),
    "vault": say("vault"),
    "timber_single_planks": say("timber, one layer of planks"),
    "timber_double_planks": say("timber, two layers of planks"),
    "timber_plywood": say("timber with panels"),
    "timber_concrete_topping": say("timber with a concrete topping"),
    "steel_hollow_tiles": say("steel joists and hollow tiles"),
    "steel_jack_arches": say("steel joists and jack arches"),
    "clay_concrete": say("clay and concrete, with a topping"),
    "clay_concrete_no_topping": say("clay and concrete, without a topping"),
}
LINTEL_NAMES = {
    "none": say("none"),
    "arch": say("arch"),
    "timber": say("timber"),
    "steel": say("steel"),
    "concrete": say("concrete"),
}
_CATEGORY_NAMES = {
    "A_stairs": say("A, stairs and balconies"),
    "B_stairs": say("B, stairs and balconies"),
    "snow": say("snow"),
    "snow_above_1000m": say("snow above 1000 m"),
}
# The keys of an intervention, each with its unit.
KEY_NAMES: dict[str, tuple[Text, str]] = {
    "added_load": (say("added load"), "kN/m²"),
    "anchorage": (say("anchors"), "kN/m"),
    "at": (say("position"), "m"),
    "bars": (say("bars"), ""),
    "category": (say("category"), ""),
    "cover": (say("cover"), "m"),
    "depth": (say("depth"), "m"),
    "diameter": (say("diameter"), "mm"),
    "diaphragm": (say("floor"), ""),
    "faces": (say("faces"), ""),
    "factor": (say("factor"), ""),
    "flange": (say("flange"), "m"),
    "floor_below": (say("floor below"), ""),
    "foundation": (say("foundation"), ""),
    "frame": (say("frame"), ""),
    "height": (say("height"), "m"),
    "legs": (say("legs"), ""),
    "length": (say("length"), "m"),
    "level": (say("level"), "m"),
    "like": (say("as storey"), ""),
    "lintel": (say("lintel"), ""),
    "material": (say("material"), ""),
    "mesh": (say("mesh"), ""),
    "modulus": (say("subgrade modulus"), "kN/m³"),
    "name": (say("name"), ""),
    "plate": (say("anchor plate"), ""),
    "pretension": (say("pretension"), "kN"),
    "profile": (say("profile"), ""),
    "rise": (say("rise"), "m"),
    "section": (say("section"), ""),
    "shear_strength": (say("shear strength"), "kN/m"),
    "side_bars": (say("side bars"), ""),
    "sill": (say("sill"), "m"),
    "spacing": (say("spacing"), "m"),
    "springs": (say("springs"), ""),
    "stirrups": (say("stirrups"), ""),
    "strength": (say("strength"), "kN/m"),
    "thickness": (say("thickness"), "m"),
    "thrust": (say("thrust"), ""),
    "tube": (say("tube"), ""),
    "web": (say("web"), "m"),
    "weight": (say("added weight"), "kN/m³"),
    "width": (say("width"), "m"),
    **{key: (key, "MPa") for key in ("fy", "fc", "E1", "E2", "G")},
    **{key: (key, "kN/m²") for key in ("g1", "g2", "q")},
}


def category_name(category: str) -> Text:
    return _CATEGORY_NAMES.get(category, category)


def diaphragm_name(diaphragm: object) -> Message:
    return DIAPHRAGM_NAMES[diaphragm] if isinstance(diaphragm, str) else say("flexible, as given")


def yes_or_no(value: object) -> Message:
    return say("yes") if value else say("no")
