"""What the pick lists call their entries. A value without a name is a symbol, and is shown as it is."""

from collections.abc import Mapping

from concio.assessment.cases import PATTERN_NAMES
from concio.assessment.local_notes import KIND_NAMES
from concio.codes.editions import EDITIONS
from concio.codes.loads import CATEGORIES
from concio.messages import Text, joined, say, with_unit
from concio.report import vocabulary
from concio.report.sections.isolation import ISOLATION_METHOD_NAMES
from concio.report.words import PART_NAMES
from concio.workbench.labels import LABELS

_USES = {
    "A": say("dwellings"),
    "A_stairs": say("stairs and balconies"),
    "B": say("offices"),
    "B1": say("private offices"),
    "B2": say("public offices"),
    "B_stairs": say("stairs and balconies"),
    "C": say("crowded places"),
    "C1": say("schools, restaurants"),
    "C2": say("churches, theatres"),
    "C3": say("museums, halls"),
    "C4": say("gyms, dance halls"),
    "C5": say("large crowds"),
    "D": say("commerce"),
    "D1": say("shops"),
    "D2": say("markets, department stores"),
    "E": say("storage"),
    "E1": say("libraries, archives, stores"),
    "E2": say("industry"),
    "F": say("light vehicles"),
    "G": say("medium vehicles"),
    "H": say("roofs, for maintenance only"),
}


def _category(name: str) -> Text:
    """NTC 2018 Tab. 3.1.II."""
    if name not in _USES:
        return vocabulary.category_name(name)
    imposed = CATEGORIES[name].imposed
    use = joined([name.partition("_")[0], _USES[name]], ": ")
    return use if imposed is None else joined([use, with_unit(imposed, "kN/m²")], ", ")


CHOICES: dict[str, Mapping[str, Text]] = {
    "category": {name: _category(name) for name in CATEGORIES},
    "code": {key: edition.title for key, edition in EDITIONS.items()},
    "corrections": vocabulary.CORRECTION_NAMES,
    "datum": {"wgs84": "WGS84", "ed50": "ED50"},
    "diaphragm": vocabulary.DIAPHRAGM_NAMES,
    "kind": KIND_NAMES,
    "lintel": vocabulary.LINTEL_NAMES,
    "method": PART_NAMES,
    "MaterialTest.method": vocabulary.TEST_NAMES,
    "Isolation.method": ISOLATION_METHOD_NAMES,
    "superstructure": {"members": say("member by member"), "storeys": say("storey by storey")},
    "patterns": PATTERN_NAMES,
    "techniques": {key: name for key, (name, _) in LABELS.items()},
    "type": vocabulary.MATERIAL_NAMES,
    "status": {"existing": say("existing"), "new": say("new")},
    "soil": {
        "A": say("A: rock or very stiff ground, Vs over 800 m/s"),
        "B": say("B: soft rock, very dense or stiff soil, 360 to 800 m/s"),
        "C": say("C: medium soil over 30 m deep, 180 to 360 m/s"),
        "D": say("D: loose or soft soil over 30 m deep, 100 to 180 m/s"),
        "E": say("E: C or D, with bedrock within 30 m"),
    },
    "topography": {
        "T1": say("T1: flat, or slopes up to 15°"),
        "T2": say("T2: slopes over 15°"),
        "T3": say("T3: ridges of 15° to 30°"),
        "T4": say("T4: ridges over 30°"),
    },
    "use_class": {
        "I": say("I: seldom occupied, farm buildings"),
        "II": say("II: ordinary"),
        "III": say("III: crowded"),
        "IV": say("IV: strategic"),
    },
    "knowledge": {"LC1": say("LC1: limited"), "LC2": say("LC2: adequate"), "LC3": say("LC3: thorough")},
    "diagonal_cracking": {"irregular": say("irregular masonry"), "stepped": say("stepped, along the joints")},
    "Vault.type": {"barrel": say("barrel vault"), "cross": say("cross vault")},
    "span": {"two_way": say("two-way")},
    "ends": {"fixed": say("fixed"), "pinned": say("pinned")},
    "side": {"left": say("left"), "right": say("right")},
    "position": {"inner": say("inner unit"), "end": say("end unit"), "corner": say("corner unit")},
    "kinematic_check": {"either": say("either"), "linear": say("linear"), "nonlinear": say("nonlinear")},
    "pier_height": {"mean_opening": say("mean of the openings"), "dolce": say("Dolce's rule")},
    "risk_exponent": {"national": say("national"), "local": say("by the site's ag")},
    "spandrels": {"effective": say("those that the code admits"), "none": say("none")},
    "mortar": {"designed": say("of guaranteed performance"), "prescribed": say("of prescribed mix")},
    "mortar_joints": {"ordinary": say("ordinary"), "thin": say("thin joints"), "unfilled": say("dry head joints")},
    "units": {
        "solid": say("solid"),
        "semisolid": say("semi-solid"),
        "hollow": say("hollow"),
        "squared_stone": say("squared stone"),
        "banded_stone": say("banded stone"),
        "rubble_stone": say("rubble stone"),
    },
    "Element.kind": {
        "parapet": say("parapet"),
        "ornament": say("ornament"),
        "sign": say("sign"),
        "cantilever": say("flue, aerial or tank, unbraced"),
        "braced": say("flue, aerial or tank, braced"),
        "wall": say("wall"),
        "partition": say("partition"),
        "cabinet": say("cabinet"),
        "ceiling": say("false ceiling"),
        "other": say("other"),
    },
}
