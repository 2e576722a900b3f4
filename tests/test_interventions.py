"""Each intervention against a hand calculation, or against the same building typed in full."""

import math

import pytest
from sketches import (
    EXAMPLES,
    TIMBER,
    WEIGHTLESS,
    assessed,
    box_walls,
    building,
    floor,
    frame_of,
    rectangle,
    storey,
    wall,
)
from test_mechanisms import BAR, EDGE, STONE, TIE, WALL, D, H, L, T, box, local, near, one

import concio
from concio.building.subject import Subject

RUBBLE = {"m": {"type": "rubble", "knowledge": "LC2"}}
WINDOW = {"at": 2.5, "width": 1.0, "height": 1.2, "sill": 1.0}
STEEL = {"type": "steel", "fy": 275, "confidence_factor": 1.0}


def hut(*interventions, south=None, slab=None, materials=RUBBLE, **more):
    walls = box_walls(L, D)
    walls[0] |= south or {}
    roof = floor(rectangle(L, D), **{"diaphragm": TIMBER, "g1": 2.0} | (slab or {}))
    return building(storey(walls, roof), materials=materials, interventions=list(interventions), **more)


def weight(described):
    return concio.check(described).to_dict()["model"]["weight"]


def results(described, only=None):
    found = assessed(described, only)
    return {key: found[key] for key in ("zeta_e", "model", "modes", "pushover", "mechanisms", "risk")}


def values(described):
    subject = Subject.of(described)
    return {key: one.mean for key, one in subject.masonry(subject.storeys[0].walls[0].material).values.items()}


def gains(*interventions, **more):
    before, after = values(hut(**more)), values(hut(*interventions, **more))
    return [after[key] / before[key] for key in ("fm", "tau0", "E", "G")]


@pytest.mark.parametrize("empty", [[], [{"ties": {"walls": []}}], [{"injection": {"storeys": []}}]])
def test_an_empty_intervention_changes_nothing(empty):
    assert results(hut(*empty)) == results(hut())


def test_ties_raise_the_index_of_an_untied_house_with_timber_floors():
    for path in ("block_timber.yaml", "story/survey.yaml"):
        untied = concio.load(EXAMPLES / path)
        before, after = (
            concio.assess(one).zeta_e for one in (untied, untied.changed({"interventions": [{"ties": {}}]}))
        )
        assert after["SLV"] > before["SLV"] + 0.05


def test_ties_hold_the_wall_between_them():
    tie = {key: value for key, value in TIE.items() if key != "confidence_factor"}
    result = local(box(), interventions=[{"ties": {"walls": ["east", "west"], **tie}}])
    assert one(result, "overturning")["alpha0"] == near((WALL * T / 2 + 2 * BAR * H) / (WALL * H / 2))


def test_stitched_corners_pull_in_proportion_to_their_height():
    result = local(box(), interventions=[{"corner_tying": {"strength": 2.0, "length": 1.0}}])
    assert one(result, "overturning")["alpha0"] == near((WALL * T / 2 + 2 * 2.0 * H**2 / 3) / (WALL * H / 2))


@pytest.mark.parametrize(
    ("intervention", "typed"),
    [
        (
            {"ring_beams": {"walls": "south", "height": 0.25}},
            {"south": {"ring_beam": {"height": 0.25, "bars": 4, "diameter": 16, "confidence_factor": 1.0}}},
        ),
        ({"floor_anchorage": {"anchorage": 8}}, {"slab": {"anchorage": 8}}),
        ({"floor_stiffening": {"diaphragm": "rigid"}}, {"slab": {"diaphragm": "rigid", "g1": 3.25}}),
        ({"lighter_roof": {"g1": 0.8}}, {"slab": {"g1": 0.8}}),
        ({"new_opening": {"storey": "s1", "wall": "south", **WINDOW}}, {"south": {"openings": [WINDOW]}}),
    ],
    ids=lambda value: next(iter(value)),
)
def test_an_intervention_is_the_building_typed_in_full(intervention, typed):
    assert results(hut(intervention)) == results(hut(**typed)) != results(hut())


def test_new_lintels_and_a_closed_opening():
    south = {"openings": [WINDOW]}
    assert results(hut({"lintels": {}}, south=south)) == results(hut(south=south | {"lintel": "steel"}))
    assert results(hut({"closed_opening": {"storey": "s1", "wall": "south", "at": 3}}, south=south)) == results(hut())


def test_a_new_wall_adds_its_weight_and_shortens_the_period():
    added = hut({"new_walls": {"walls": [wall("spine", [3, 0], [3, D], thickness=0.3)]}}, slab={"diaphragm": "rigid"})
    before = hut(slab={"diaphragm": "rigid"})
    assert weight(added) - weight(before) == pytest.approx(19 * 0.3 * H * D, rel=0.11)  # less the overlaps
    assert assessed(added)["modes"][0]["period"] < assessed(before)["modes"][0]["period"]


def test_an_added_storey_takes_the_roof_up_with_it():
    added = {"added_storey": {"name": "s2", "height": H, "like": "s1", "floor_below": {"g1": 4.0, "q": 0}}}
    walls, outline = box_walls(L, D), rectangle(L, D)
    typed = building(*(storey(walls, floor(outline, TIMBER, g1=load)) for load in (4.0, 2.0)), materials=RUBBLE)
    assert results(hut(added)) == results(typed)


@pytest.mark.parametrize(
    ("techniques", "strengths", "moduli"),
    [
        (["injection"], 2.0, 2.0),
        (["reinforced_plaster"], 2.5, 2.5),
        (["reinforced_repointing"], 1.6, 1.3),
        (["transverse_connectors"], 1.5, 1.0),
        (["injection", "transverse_connectors"], 3.0, 2.0),
        (["injection", "reinforced_plaster"], 3.5, 3.5),
    ],
)
def test_treatments_take_the_factors_of_tab_c8_5_ii(techniques, strengths, moduli):
    assert gains(*({name: {}} for name in techniques)) == pytest.approx([strengths] * 2 + [moduli] * 2)


def test_a_lower_factor_and_a_masonry_of_ones_own():
    assert gains({"injection": {"factor": 1.4}}) == pytest.approx([1.4] * 4)
    own = {"m": {"fm": 2.0, "tau0": 0.04, "E": 1000, "G": 300, "weight": 18, "confidence_factor": 1.2}}
    assert gains({"transverse_connectors": {"factor": 1.2}}, materials=own) == pytest.approx([1.2, 1.2, 1, 1])


def test_grout_and_plaster_weigh():
    walls = weight(hut()) - 2.0 * L * D
    assert weight(hut({"injection": {"weight": 1.9}})) - weight(hut()) == pytest.approx(0.1 * walls)
    assert weight(hut({"reinforced_plaster": {}})) - weight(hut()) == pytest.approx(2 * 0.04 * 24 * walls / (19 * T))


def test_a_mesh_resists_bulging():
    def alpha(**mesh):
        plaster = {"reinforced_plaster": {"factor": 1, "thickness": 0.01, **mesh}}
        held = storey(box_walls(L, D), floor(rectangle(L, D), g1=0.01))
        found = local(held, material=STONE | {"weight": 1e-3}, analysis=EDGE, interventions=[plaster])
        return one(found, "vertical_bending")["alpha0"]

    pull, load = math.pi * 0.002**2 / 0.5 * 450e3 / 1.15, 2 * 0.01 * 24
    # The mesh adds a moment at the middle hinge; the plain wall's share changes a little as that hinge moves.
    assert alpha(mesh={"diameter": 4, "spacing": 0.5}) - alpha() == pytest.approx(
        8 * pull * T / (load * H**2), rel=0.03
    )


def framed(section, material=STEEL):
    door = {"at": 2.0, "width": 2.0, "height": 2.2, "frame": {"material": "frame", "section": section}}
    return hut({"new_opening": {"storey": "s1", "wall": "south", **door}}, materials=RUBBLE | {"frame": material})


def test_the_jambs_of_a_frame_sway_as_a_closed_ring():
    frame = frame_of(framed({"profile": "HEA160"}))
    sways = [k[1] / m.length**2 for m, k in zip(frame.members, frame.member_stiffness, strict=True) if m.kind == "jamb"]
    height, span = 2.2 - 0.152, 2.0 - 0.152
    inertia = (0.16 * 0.152**3 - 0.154 * 0.134**3) / 12  # of its three plates
    sway = height**2 * (height + span) / (12 * 210e6 * inertia) + height / (210e6 / 2.6 * 0.152 * 0.006)
    assert sways == pytest.approx([1 / sway] * 2)


@pytest.mark.parametrize("method", ["pushover", "linear_static", "response_spectrum", "storeys", "walls"])
def test_a_frame_of_concrete_takes_part_in_every_method(method, tmp_path):
    section = {"depth": 0.25, "width": 0.4, "bars": 4, "diameter": 14, "stirrups": {"diameter": 8, "spacing": 0.15}}
    described = framed(section, {"type": "concrete", "fc": 25, "fy": 450})
    changes = {"analysis": {"method": method}, "storeys.s1.floors.0.diaphragm": "rigid"}
    found = concio.assess(described.changed(changes))
    assert found.zeta_e["SLV"] > 0
    assert "New opening" in found.write(tmp_path)[1].read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("interventions", "field", "words"),
    [
        ([{"ties": {"walls": ["suoth"]}}], "interventions[0].ties.walls[0]", "Did you mean 'south'"),
        ([{"injection": {"storeys": ["attic"]}}], "interventions[0].injection.storeys[0]", "No storey"),
        ([{"floor_anchorage": {"floors": [2]}}], "interventions[0].floor_anchorage.floors[0]", "no floor 2"),
        ([{"reinforced_plaster": {}}, {"transverse_connectors": {}}], "interventions[1].transverse_connectors", "C8.5"),
        ([{"reinforced_repointing": {}}, {"reinforced_plaster": {}}], "interventions[1].reinforced_plaster", "C8.5"),
        ([{"injection": {"factor": 2.5}}], "interventions[0].injection.factor", "At most 2"),
        ([{"reinforced_plaster": {"faces": 1}}], "interventions[0].reinforced_plaster.faces", "both faces"),
        ([{"reinforced_plaster": {"faces": 1, "factor": 2}}], "interventions[0].reinforced_plaster.factor", "1.75"),
        ([{"ring_beams": {"storeys": "all"}}], "interventions[0].ring_beams.storeys[0]", "s1"),
        ([{"ties": {}, "lintels": {}}], "interventions[0]", "exactly one"),
        ([{"lighter_roof": {"g1": 5}}], "interventions[0].lighter_roof.g1", "weighs only"),
        (
            [{"closed_opening": {"storey": "s1", "wall": "east", "at": 1}}],
            "interventions[0].closed_opening.at",
            "no open",
        ),
        (
            [{"new_opening": {"storey": "s1", "wall": "east", **WINDOW, "at": 3.5}}],
            "interventions[0].new_opening",
            "wall",
        ),
    ],
)
def test_an_intervention_that_cannot_be_is_refused(interventions, field, words):
    with pytest.raises(concio.InputError) as caught:
        hut(*interventions)
    (problem,) = caught.value.problems
    assert problem.field == field
    assert words in problem.describe()


def test_a_technique_that_the_table_denies_to_a_masonry_is_refused():
    with pytest.raises(concio.InputError, match="wall south"):
        hut({"injection": {}}, materials={"m": {"type": "semisolid_brick_cement", "knowledge": "LC1"}})


def write(folder, **texts):
    for name, text in texts.items():
        (folder / f"{name}.yaml").write_text(text, encoding="utf-8")


def test_files_stack_over_one_survey(tmp_path):
    write(
        tmp_path,
        survey=(EXAMPLES / "story" / "survey.yaml").read_text(encoding="utf-8"),
        first="concio: 1\nsurvey: survey.yaml\ninterventions:\n- ties: {}\n",
        second="concio: 1\nSurvey: first.yaml\nsite: {use_class: III}\ninterventions:\n- lintels: {}\n",
    )
    changes = {"site.use_class": "III", "interventions": [{"ties": {}}, {"lintels": {}}]}
    assert concio.load(tmp_path / "second.yaml") == concio.load(tmp_path / "survey.yaml").changed(changes)


@pytest.mark.parametrize(
    ("name", "file", "line"),
    [("misnamed", "misnamed", 4), ("over_bad", "bad", 3), ("ring", "ring", 2), ("lost", "lost", 2)],
)
def test_an_error_names_the_file_that_holds_it(tmp_path, name, file, line):
    survey = (EXAMPLES / "story" / "survey.yaml").read_text(encoding="utf-8")
    write(
        tmp_path,
        survey=survey,
        bad=survey.replace("name: Casale", "status: old"),
        misnamed="concio: 1\nsurvey: survey.yaml\ninterventions:\n- ties: {walls: [sud]}\n",
        over_bad="concio: 1\nsurvey: bad.yaml\n",
        ring="concio: 1\nsurvey: ring.yaml\n",
        lost="concio: 1\nsurvey: elsewhere.yaml\n",
    )
    with pytest.raises(concio.InputError) as caught:
        concio.load(tmp_path / f"{name}.yaml")
    assert [(one.file, one.line) for one in caught.value.problems] == [(str(tmp_path / f"{file}.yaml"), line)]


def test_opcm_trusts_untested_strengthening_as_it_does_lc1():
    subject = Subject.of(hut({"injection": {}}, code="opcm3431", site={"zone": 2, "soil": "B"}))
    assert subject.masonry(subject.storeys[0].walls[0].material).values["tau0"].confidence_factor == 1.35


def test_under_opcm_a_ring_beam_does_not_replace_an_existing_lintel():
    def peak(lintel):
        one = wall("w", [0, 0], [4, 0], (1.5, 1, 2), lintel=lintel, top_load={"g1": 30})
        described = building(
            storey([one]), code="opcm3431", site={"zone": 2, "soil": "B"}, interventions=[{"ring_beams": {}}]
        )
        return max(assessed(described)["pushover"][0]["curve"]["base_shear"])

    assert peak("concrete") > 1.2 * peak("none")


def test_a_masonry_of_ones_own_has_the_limits_of_rubble():
    both = {"injection": {"factor": 2}}, {"reinforced_plaster": {"factor": 2.5}}
    assert gains(*both, materials={"m": WEIGHTLESS}) == pytest.approx([3.5] * 4)


def test_what_is_stronger_stays():
    strong = {"south": {"tie": {"diameter": 32}}, "slab": {"anchorage": 30}}
    weaker = hut({"ties": {"walls": "south"}}, {"floor_anchorage": {}}, **strong)
    assert results(weaker) == results(hut(**strong))
    assert sum("keeps" in warning for warning in concio.check(weaker).warnings()) == 2


def test_stitches_hold_a_released_joint_out_of_plane_only():
    loose = {"released_from": ["east", "west"]}
    stitched = hut({"corner_tying": {"strength": 2.0}}, south=loose)
    assert results(stitched, "pushover") == results(hut(south=loose), "pushover")
    held = local(box(loose), interventions=[{"corner_tying": {"strength": 2.0}}])
    assert one(held, "overturning")["alpha0"] == near((WALL * T / 2 + 2 * 2.0 * H**2 / 3) / (WALL * H / 2))


def test_a_new_roof_has_none_of_the_old_ones_anchors():
    renewed = hut({"lighter_roof": {"g1": 1.0}}, slab={"anchorage": 20, "g2": 0.5})
    assert results(renewed) == results(hut(slab={"g1": 1.0, "g2": 0.5}))


def test_a_frame_weighs():
    bare = hut(south={"openings": [{"at": 2.0, "width": 2.0, "height": 2.2}]})
    heavy = framed({"depth": 0.2, "width": 0.4, "bars": 4, "diameter": 14}, {"type": "concrete", "fc": 25, "fy": 450})
    assert weight(heavy) - weight(bare) == pytest.approx(25 * 0.4 * (2.0 * 2.2 - 1.6 * 1.8))
