import math
import zipfile

import pytest
import shapely
from drafts import balances, completed, described, layout, said
from ifc_models import BOX, Model, house

import concio

BLIND = {(0, 0, 1000, 0, 40): [], (1000, 0, 1000, 800, 40): [], (0, 800, 1000, 800, 40): [], (0, 0, 0, 800, 40): []}
STOREY = BLIND | {(0, 0, 1000, 0, 40): [(250, 0, 100, 0), (660, 0, 120, 90)]}
VOLUME = 2 * 0.4 * (36 * 3 - 1 * 2.1 - 1.2 * 1.4)


def read(model, folder, **options):
    imported = concio.import_file(model.save(folder), **options)
    concio.check(completed(imported))
    assert balances(imported)
    return described(imported)["storeys"], imported


def is_the_house(model, folder):
    storeys, imported = read(model, folder)
    assert [(storey["height"], layout(storey, model.back)) for storey in storeys] == [(3, STOREY)] * 2
    assert imported.to_dict()["result"]["wall_volume"] == pytest.approx(VOLUME, abs=0.01)
    return storeys, imported


@pytest.mark.parametrize("style", ["swept", "mesh", "mapped", "clipped", "axis", "parts", "uncut"])
def test_ways_to_model_a_wall(tmp_path, style):
    _, imported = is_the_house(house(style, units="mm", angle=25, shift=30 - 4j), tmp_path)
    solids = 2 * 0.4 * 36 * 3 if style == "uncut" else VOLUME
    assert imported.to_dict()["source"]["wall_volume"] == pytest.approx(solids, abs=0.01)


@pytest.mark.parametrize(("schema", "units"), [("IFC2X3", "ft"), ("IFC4", "m"), ("IFC4X3", "mm")])
def test_schemas_and_units(tmp_path, schema, units):
    assert is_the_house(house(schema=schema, units=units), tmp_path)[1].to_dict()["units"] == units


@pytest.mark.parametrize("levels", [(), (0, 0, 0), (-1, 0, 1.2, 2.7, 3, 6, 9), (100, 103)])
def test_missing_and_surplus_levels(tmp_path, levels):
    is_the_house(house(levels=levels), tmp_path)


def test_a_zipped_model_in_map_coordinates(tmp_path):
    with zipfile.ZipFile(tmp_path / "model.ifczip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(house(shift=514320 + 5034710j).save(tmp_path), "model.ifc")
    imported = concio.import_file(tmp_path / "model.ifczip")
    assert imported.to_dict()["origin"] == [514300, 5034700]
    assert layout(described(imported)["storeys"][0], lambda point: point - (20 + 10j)) == STOREY


def test_walls_of_two_storeys_with_foundations_and_a_parapet(tmp_path):
    model = Model()
    holes = [
        (at, width, z + sill, rise) for z in (1, 4) for at, width, sill, rise in ((2, 1, 0, 2.1), (6, 1.2, 0.9, 1.4))
    ]
    for axis in BOX:
        model.wall(axis, -1, 7.8, holes=holes if axis == BOX[0] else ())
    for z in (0, 3, 6):
        model.storey(f"z{z}", z)
        model.slab(z)
    storeys, imported = read(model, tmp_path)
    assert [layout(storey) for storey in storeys] == [STOREY] * 2
    assert [wall["parapet"] for wall in storeys[1]["walls"]] == [{"height": 0.8}] * 4
    assert imported.to_dict()["result"]["wall_volume"] == pytest.approx(VOLUME + 36 * 0.4 * 0.8, abs=0.01)


def test_a_basement_is_a_storey(tmp_path):
    model = house(levels=(-2.5, 0, 3))
    for axis in BOX:
        model.wall(axis, -2.5, 2.5, material="Calcestruzzo armato")
    storeys, imported = read(model, tmp_path)
    assert [storey["height"] for storey in storeys] == [2.5, 3, 3]
    assert said(imported, "warnings", "not masonry")
    assert list(described(imported)["materials"]) == ["masonry_calcestruzzo_armato", "masonry_mattoni"]


@pytest.mark.parametrize("knee", [0, 1])
def test_gables_and_a_pitched_roof(tmp_path, knee):
    model = house()
    for axis in BOX:
        if axis[1] != axis[3]:
            model.wall(axis, 6, knee or 0.001, top=[(4, knee + 2)])
        elif knee:
            model.wall(axis, 6, knee)
    slopes = [(0, 0), (4, 2), (8, 0), (8, 0.2), (4, 2.2), (0, 0.2)]
    model.element("Roof", model.upright(slopes, 10), model.placed(model.ground, 5, 0, 6 + knee, 1j), "Legno")
    storeys, _ = read(model, tmp_path)
    assert [storey["height"] for storey in storeys] == [3, 3, 1][: 2 + knee]
    assert [wall["gable"] for wall in storeys[-1]["walls"] if "gable" in wall] == [{"height": 2, "at": 4}] * 2
    (floor,) = storeys[-1]["floors"]
    if knee:
        assert (floor["span"], floor["roof"]) == (90, {"pitch": 26.6, "thrust": True})
    else:
        assert floor["g2"] == pytest.approx(2 + (1 + 1) * math.hypot(4, 2) / 4, abs=0.01)


def test_a_ring_of_walls_in_one_solid(tmp_path):
    model = Model()
    corners = [(-0.2, -0.2), (10.2, -0.2), (10.2, 8.2), (-0.2, 8.2), (-0.2, 7.8), (9.8, 7.8), (9.8, 0.2), (-0.2, 0.2)]
    model.element("Wall", model.prism(corners, 3))
    model.wall((0, 0.2, 0, 7.8))
    assert layout(read(model, tmp_path)[0][0]) == BLIND


def test_a_curved_wall(tmp_path):
    model = Model()
    for axis in (BOX[0], *BOX[2:]):
        model.wall(axis)
    turns = [math.pi * (step / 18 - 0.5) for step in range(19)]
    faces = [[(10 + r * math.cos(a), 4 + r * math.sin(a)) for a in turns] for r in (4.2, 3.8)]
    model.element("Wall", model.prism(faces[0] + faces[1][::-1], 3))
    _, imported = read(model, tmp_path)
    assert imported.to_dict()["result"]["wall_volume"] == pytest.approx((28 + 4 * math.pi) * 0.4 * 3, rel=0.01)
    assert said(imported, "assumed", "chords")


def test_partitions_load_the_floor_that_they_stand_on(tmp_path):
    model = house()
    model.wall((3, 0.2, 3, 7.8), 3, 2.8, 0.1)
    model.wall((7, 0.2, 7, 7.8), 3, 2.8, 0.2, material="Cartongesso")
    (lower, upper), imported = is_the_house(model, tmp_path)
    assert lower["floors"][0]["g1"] == 25 * 0.2
    assert lower["floors"][0]["g2"] == pytest.approx(2 + 7.6 * 2.8 * (0.1 * 18 + 0.5) / 80, abs=0.005)
    assert upper["floors"][0]["g2"] == 2
    assert said(imported, "warnings", "light walls")


def test_insulation_is_not_masonry(tmp_path):
    model = Model()
    for axis in BOX:
        model.wall(axis, material=model.layers(("Intonaco", 0.02), ("Laterizio", 0.28), ("Isolante EPS", 0.1)))
    assert set(layout(read(model, tmp_path)[0][0])) == {(*wall[:4], 30) for wall in BLIND}


def test_columns_beams_and_a_balcony(tmp_path):
    model = house()
    model.element("Column", model.block(4.85, 3.8, 5.15, 4.2, 0, 2.8), material="Concrete C25/30")
    model.element("Beam", model.block(0.2, 3.85, 9.8, 4.15, 2.5, 3), material="Concrete C25/30")
    model.element("Beam", model.block(0, -0.2, 10, 0.2, 2.75, 3), name="Cordolo")
    model.slab(3, corners=(2, 8.2, 6, 9.4))
    (lower, _), imported = is_the_house(model, tmp_path)
    (column,), (beam,), (balcony,) = lower["columns"], lower["beams"], lower["balconies"]
    assert (column["at"], column["angle"], column["section"]["depth"], column["section"]["width"]) == (
        [5, 4],
        90,
        0.4,
        0.3,
    )
    assert (sorted([beam["from"], beam["to"]]), beam["section"]["depth"]) == ([[0, 4], [10, 4]], 0.5)
    assert shapely.Polygon(balcony["outline"]).bounds == pytest.approx((2, 8, 6, 9.4), abs=0.01)
    assert said(imported, "left_out", "Cordolo")
    assert "ring_beam" not in str(lower)


def test_a_wall_on_nothing_is_named_and_still_weighs(tmp_path):
    model = house()
    model.wall((3, 4, 7, 4), 3, name="Sospeso")
    (lower, _), imported = is_the_house(model, tmp_path)
    assert said(imported, "warnings", "Sospeso")
    assert lower["floors"][0]["g2"] == pytest.approx(2 + 4 * 3 * 0.4 * 18 / 80, abs=0.005)


@pytest.mark.parametrize(
    ("site", "lat"),
    [
        (((42, 20, 56, 400000), (13, 23, 52, 800000)), 42.349),
        (((41, 54, 0), (12, 29, 0)), None),
        (((45, 27, 51), (9, 11, 22)), None),
        (((52, 31, 12), (13, 24, 18)), None),
    ],
)
def test_a_site_is_taken_only_if_it_is_italian_and_no_default(tmp_path, site, lat):
    imported = concio.import_file(house(site=site).save(tmp_path))
    assert (described(imported)["site"]["lat"], described(imported)["site"]["soil"]) == (lat, None)
    assert f"lat {site[0][0]}." in imported.text()


def test_names_cannot_break_the_file(tmp_path):
    name = "a: {b}\n  - \"c' #\u2028\x85\x1b[2J è \\ *x"
    model = Model()
    model.storey(name, 0)
    model.storey(name, 3)
    for axis in BOX:
        model.wall(axis, height=6, name=name, material=name)
    storeys, imported = read(model, tmp_path)
    imported.write(tmp_path / "out.yaml", lang="it")
    with pytest.raises(concio.InputError) as refused:
        concio.load(tmp_path / "out.yaml")
    assert {problem.path[0] for problem in refused.value.problems} == {"site", "materials"}
    assert storeys[0]["name"] == "a: {b} - \"c' # [2J è \\ *x"


def test_a_wall_on_a_plinth_and_a_window_between_pieces(tmp_path):
    model = Model()
    for axis in BOX[1:]:
        model.wall(axis, 0, 1, 0.5)
        model.wall(axis, 1, 2)
    for axis in ((0, 0, 3, 0), (4, 0, 10, 0)):
        model.wall(axis)
    model.wall((3, 0, 4, 0), 2.2, 0.8)
    (storey,), _ = read(model, tmp_path)
    assert (storey["height"], layout(storey)) == (3, BLIND | {(0, 0, 1000, 0, 40): [(350, 0, 100, 0)]})


def test_a_lower_wing_keeps_its_roof_and_gable(tmp_path):
    model = house()
    for axis in ((10, 0, 15, 0), (15, 8, 10, 8)):
        model.wall(axis)
    model.wall((15, 0, 15, 8), top=[(4, 4.5)])
    slopes = [(0, 0), (4, 1.5), (8, 0), (8, 0.2), (4, 1.7), (0, 0.2)]
    model.element("Slab", model.upright(slopes, 5), model.placed(model.ground, 12.5, 0, 3, 1j))
    (lower, upper), _ = read(model, tmp_path)
    assert layout(upper) == STOREY
    assert [wall["gable"] for wall in lower["walls"] if "gable" in wall] == [{"height": 1.5, "at": 4}]
    floors = {shapely.Polygon(floor["outline"]).area: floor.get("roof") for floor in lower["floors"]}
    assert floors == {80: None, 40: {"pitch": 20.6, "thrust": True}}


@pytest.mark.parametrize(("fractions", "thickness"), [((0.75, 0.25), 0.3), ((None, None), 0.4)])
def test_layers_given_as_constituents(tmp_path, fractions, thickness):
    model = Model()
    constituents = [
        model.new("MaterialConstituent", Material=model.new("Material", name), Fraction=fraction)
        for name, fraction in zip(("Laterizio", "Fibra di legno"), fractions, strict=True)
    ]
    for axis in BOX:
        model.wall(axis, material=model.new("MaterialConstituentSet", MaterialConstituents=constituents))
    (storey,), imported = read(model, tmp_path)
    assert {wall["thickness"] for wall in storey["walls"]} == {thickness}
    assert said(imported, "warnings", "no stated thickness") == (fractions[0] is None)


def test_one_unsound_element_is_named_and_the_rest_is_read(tmp_path):
    model = house()
    solid = model.block(4, 4, 4.3, 4.3, 0, 3)
    model.element("Column", solid, name="Pilastro 7")
    solid.SweptArea = solid
    assert said(is_the_house(model, tmp_path)[1], "warnings", "cannot be read are left out. (1 in all: Pilastro 7)")
