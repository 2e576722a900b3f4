import math

import pytest
import shapely
from drafts import balances, completed, described, layout, said
from dxf_plans import AXES, DOORS, HOUSE, PARTITION, WINDOWS, Sheet, house, section, strip

import concio
from concio.formats.cad.backdrop import read_backdrop

BLIND = {wall: [] for wall in HOUSE}
AS_DOORS = {wall: [(*hole[:3], 0) for hole in holes] for wall, holes in HOUSE.items()}


def read(sheet, folder, **options):
    imported = concio.import_file(sheet.save(folder), **options)
    concio.check(completed(imported))
    assert balances(imported)
    return layout(described(imported)["storeys"][0], sheet.back), imported


@pytest.mark.parametrize("style", ["lines", "lwpolyline", "polyline", "hatch"])
@pytest.mark.parametrize("angle", [0, 37])
def test_double_lines(tmp_path, style, angle):
    assert read(Sheet(angle=angle).draw(section(), style=style).symbols(), tmp_path)[0] == HOUSE


@pytest.mark.parametrize(("version", "form"), [("R12", "asc"), ("R2000", "asc"), ("R2018", "asc"), ("R2004", "bin")])
def test_versions_and_code_pages(tmp_path, version, form):
    path = Sheet(version=version).draw(section(), "Murature unità").symbols().save(tmp_path, fmt=form)
    imported = concio.import_file(path, walls=["MURATURE UNITÀ"])
    assert layout(described(imported)["storeys"][0]) == HOUSE
    assert list(read_backdrop(path)) == ["FINESTRE", "Murature unità", "PORTE"]


@pytest.mark.parametrize("header", [0, 1, 4, 5, 6])
@pytest.mark.parametrize(("units", "per_metre"), [("m", 1), ("cm", 100), ("mm", 1000)])
def test_units_follow_the_plan_whatever_the_header(tmp_path, header, units, per_metre):
    imported = concio.import_file(Sheet(per_metre, header).draw(section()).save(tmp_path))
    assert imported.to_dict()["units"] == units
    assert said(imported, "warnings", "give --units") == (header != {"m": 6, "cm": 5, "mm": 4}[units])


def test_a_true_header_in_inches_is_believed(tmp_path):
    assert read(house(per_metre=1 / 0.0254, header=1), tmp_path)[0] == HOUSE


@pytest.mark.parametrize("units", ["m", "mm"])
def test_absurd_units_are_refused_with_the_likely_one(tmp_path, units):
    with pytest.raises(concio.InputError, match="try --units cm"):
        concio.import_file(house().save(tmp_path), units=units)


def test_volume_and_partition_load_by_hand(tmp_path):
    _, imported = read(house(), tmp_path, height=3.2)
    walls = 36 * 0.4 * 3.2 + 8 * 0.3 * 3.2 - 0.4 * (1 * 2.4 + 2.7 * 1.5) - 0.3 * 0.8 * 2.4
    assert imported.to_dict()["result"]["wall_volume"] == pytest.approx(walls, abs=0.01)
    (floor,) = described(imported)["storeys"][0]["floors"]
    assert shapely.Polygon(floor["outline"]).equals(shapely.box(0, 0, 10, 8))
    assert floor["g2"] == pytest.approx(2 + (9.8 - 4.15) * 0.1 * 3.2 * 18 / 80, abs=0.005)


def test_the_partition_limit(tmp_path):
    assert read(house(), tmp_path, partition=0.08)[0] == HOUSE | {(400, 500, 1000, 500, 10): []}
    assert (400, 0, 400, 800, 30) not in read(house(), tmp_path, partition=0.35)[0]
    with pytest.raises(concio.InputError, match="lower --partition"):
        read(house(), tmp_path, partition=0.5)


def test_bare_gaps_are_doors(tmp_path):
    assert read(Sheet().draw(section()), tmp_path)[0] == AS_DOORS
    assert read(house(), tmp_path, windows=[])[0] == AS_DOORS


def test_symbols_over_unbroken_walls(tmp_path):
    assert read(Sheet(angle=20).draw(section(gaps=())).symbols(), tmp_path)[0] == HOUSE


def test_one_layer_for_doors_and_windows(tmp_path):
    assert read(Sheet().draw(section()).symbols(door_layer="INFISSI", window_layer="INFISSI"), tmp_path)[0] == HOUSE


def test_blind_walls_are_warned_of(tmp_path):
    found, imported = read(Sheet().draw(section(gaps=())), tmp_path)
    assert found == BLIND
    assert said(imported, "warnings", "No door or window")


def test_everything_on_layer_0(tmp_path):
    """With sills and glazing, a table, a stair and the sheet's frame."""
    sheet = Sheet().draw(section(), "0")
    for x0, y0, x1, y1, thickness in WINDOWS:
        sheet.draw([strip(x0, y0, x1, y1, thickness, "flat").exterior.coords, [(x0, y0), (x1, y1)]], "0")
    shapes = [shapely.box(6, 2, 8, 2.9), shapely.box(-10, -8, 32, 21.7), shapely.box(-9.5, -7.5, 31.5, 21.2)]
    sheet.draw([shape.exterior.coords for shape in shapes], "0")
    sheet.draw([[(0.2, 4 + 0.3 * step), (1.3, 4 + 0.3 * step)] for step in range(10)], "0")
    found, imported = read(sheet, tmp_path)
    assert found == HOUSE
    assert said(imported, "warnings", "No layer is named as walls")


def test_plaster_lines_add_no_wall(tmp_path):
    plaster = section([(*axis[:4], axis[4] + 0.04) for axis in AXES], [(*gap[:4], 0.6) for gap in DOORS + WINDOWS])
    assert read(Sheet().draw(section(AXES)).draw(plaster).symbols(), tmp_path)[0] == HOUSE


def test_axes(tmp_path):
    sheet = Sheet(1, 6, angle=15).draw([[axis[:2], axis[2:4]] for axis in AXES], "ASSI")
    sheet.draw([[PARTITION[:2], PARTITION[2:4]]], "TRAMEZZI").symbols()
    found, imported = read(sheet, tmp_path, thickness=0.45)
    assert found == {(*wall[:4], 45): holes for wall, holes in HOUSE.items()}
    assert not said(imported, "assumed", "--thickness")
    found, imported = read(sheet, tmp_path)
    assert {wall[4] for wall in found} == {30}
    assert "ASSUMED: its thickness" in imported.text()


def test_axes_beside_a_corridor_are_not_one_wall(tmp_path):
    axes = [*AXES[:4], (0, 3, 10, 3), (0, 4.2, 10, 4.2)]
    found, _ = read(Sheet().draw([[axis[:2], axis[2:4]] for axis in axes]), tmp_path)
    assert set(found) == {(*(round(100 * x) for x in axis[:4]), 30) for axis in axes}


@pytest.mark.parametrize("style", ["wide", "mline"])
def test_wide_polylines_and_multilines(tmp_path, style):
    sheet = Sheet()
    for corners, width, closed in (([(0, 0), (10, 0), (10, 8), (0, 8)], 40, True), ([(4, 0), (4, 8)], 30, False)):
        points = [sheet.at(*corner) for corner in corners]
        if style == "wide":
            sheet.space.add_lwpolyline(points, close=closed, dxfattribs={"layer": "MURI", "const_width": width})
        else:
            attributes = {"layer": "MURI", "scale_factor": width, "justification": 1}
            sheet.space.add_mline(points, close=closed, dxfattribs=attributes)
    assert read(sheet.symbols(), tmp_path)[0] == HOUSE


def test_a_plan_in_nested_mirrored_and_scaled_blocks(tmp_path):
    sheet = Sheet(per_metre=1, header=5)
    model, sheet.space = sheet.space, sheet.document.blocks.new("inner")
    sheet.draw(section(), "0").symbols()
    sheet.document.blocks.new("outer").add_blockref("inner", (0, 0), {"xscale": -10, "yscale": 10})
    model.add_blockref("outer", (0, 0), {"layer": "A-WALL", "xscale": 10, "yscale": 10, "extrusion": (0, 0, -1)})
    assert read(sheet, tmp_path)[0] == HOUSE


def test_thick_walls_round_a_narrow_corridor(tmp_path):
    axes = [(*axis[:4], 1.2) for axis in AXES[:4]] + [(0, 3, 10, 3, 0.9), (0, 4.7, 10, 4.7, 0.9)]
    found, _ = read(Sheet().draw(section(axes, [(2, 0, 2.9, 0, 1.2), (3.6, 0, 4.5, 0, 1.2)])), tmp_path)
    expected = {tuple(round(100 * x) for x in axis): [] for axis in axes}
    assert found == expected | {(0, 0, 1000, 0, 120): [(245, 0, 90, 0), (405, 0, 90, 0)]}


def test_faces_that_are_not_parallel(tmp_path):
    outer = [(-0.3, -0.3), (10.3, -0.3), (10.3, 8.3), (-0.3, 8.3), (-0.3, -0.3)]
    inner = [(0.3, 0.2), (9.7, 0.4), (9.7, 7.7), (0.3, 7.7), (0.3, 0.2)]
    found, _ = read(Sheet().draw([outer, inner]), tmp_path)
    assert set(found) == {(0, -5, 1000, 5, 60), (0, -5, 0, 800, 60), (1000, 5, 1000, 800, 60), (0, 800, 1000, 800, 60)}


def test_an_apse_becomes_chords(tmp_path):
    sheet = Sheet()
    for h in (0.25, -0.25):
        corners = [(-h, -h, 0), (10, -h, 1), (10, 8 + h, 0), (-h, 8 + h, 0)]
        points = [(*sheet.at(x, y), bulge) for x, y, bulge in corners]
        sheet.space.add_lwpolyline(points, "xyb", close=True, dxfattribs={"layer": "MURI"})
    _, imported = read(sheet, tmp_path)
    assert imported.to_dict()["result"]["wall_volume"] == pytest.approx((28 + 4 * math.pi) * 0.5 * 3, rel=0.01)
    assert said(imported, "assumed", "chords")


def test_plans_side_by_side(tmp_path):
    sheet = house().draw([[(x + 15, y) for x, y in ring] for ring in section(AXES, ())])
    found, imported = read(sheet, tmp_path)
    assert found == HOUSE
    assert said(imported, "warnings", "several plans")
    assert said(imported, "warnings", "[20.00, 4.00]")


def test_a_frozen_layer_is_read_only_if_chosen(tmp_path):
    sheet = house().draw(section([(7, 0.35, 7, 4.8, 0.3)], ()), "MURI VECCHI")
    sheet.document.layers.add("MURI VECCHI").freeze()
    found, imported = read(sheet, tmp_path)
    assert found == HOUSE
    assert {one["name"]: one["role"] for one in imported.to_dict()["layers"]} == {
        "FINESTRE": "windows",
        "MURI": "walls",
        "MURI VECCHI": None,
        "PORTE": "doors",
    }
    assert len(read(sheet, tmp_path, walls=["muri", "muri vecchi"])[0]) == 6


def test_map_coordinates_are_shifted_alike_for_the_backdrop(tmp_path):
    path = house(per_metre=1, header=6, shift=1514320 + 5034710j).save(tmp_path)
    imported = concio.import_file(path)
    assert imported.to_dict()["origin"] == [1514300, 5034700]
    assert layout(described(imported)["storeys"][0], lambda point: point - (20 + 10j)) == HOUSE
    assert shapely.MultiLineString(read_backdrop(path)["MURI"]).bounds == pytest.approx((19.8, 9.8, 30.2, 18.2))


def test_a_backdrop_needs_no_walls(tmp_path):
    path = Sheet().draw([[(0, 0), (3, 4)]], "QUOTE").save(tmp_path)
    assert read_backdrop(path, "mm") == {"QUOTE": [[(0, 0), (0.3, 0.4)]]}
    with pytest.raises(concio.InputError, match="QUOTE"):
        concio.import_file(path)


def test_jambs_across_an_unbroken_wall_are_warned_of(tmp_path):
    found, imported = read(house().draw([[(x, 7.8), (x, 8.2)] for x in (6, 7)]), tmp_path)
    assert found == HOUSE
    assert said(imported, "warnings", "[6.00, 8.00], [7.00, 8.00]")
    assert not said(read(house(), tmp_path)[1], "warnings", "jambs")


def test_pilasters_hatching_and_dashed_lines_change_nothing(tmp_path):
    rings = section([*AXES, (7, 7.85, 7.01, 7.85, 0.7)])
    sheet = Sheet().draw(rings).symbols()
    masonry = shapely.build_area(shapely.MultiLineString(rings))
    for step in range(-90, 110):
        across = shapely.LineString([(step / 10 - 1, -1), (step / 10 + 9, 9)]).intersection(masonry)
        sheet.draw([part.coords for part in shapely.get_parts(across) if part.length])
    sheet.document.linetypes.add("TRATTEGGIO", [0.6, 0.5, -0.1])
    for x in (3.85, 4.15):
        sheet.space.add_line(sheet.at(x, 2), sheet.at(x, 2.8), {"layer": "MURI", "linetype": "TRATTEGGIO"})
    assert read(sheet, tmp_path, doors=[])[0] == HOUSE


def test_trailing_spaces_and_a_dos_end_of_file(tmp_path):
    path = house().save(tmp_path)
    path.write_bytes(path.read_bytes().strip().replace(b"\n", b" \r\n") + b"\x1a")
    assert layout(described(concio.import_file(path))["storeys"][0]) == HOUSE


def test_a_dynamic_block_is_known_by_its_true_name(tmp_path):
    sheet = Sheet().draw(section(gaps=())).symbols(door_layer="0")
    copy, door = sheet.document.blocks.get("S1"), sheet.document.blocks.new("Porta a battente")
    sheet.document.appids.add("AcDbBlockRepBTag")
    copy.block_record.set_xdata("AcDbBlockRepBTag", [(1070, 1), (1005, door.block_record_handle)])
    assert read(sheet, tmp_path)[0] == HOUSE


def test_archicad_s_layers(tmp_path):
    sheet = Sheet().draw(section(AXES), "Structural - Bearing").symbols()
    found, imported = read(sheet, tmp_path)
    assert (found, said(imported, "warnings", "No layer is named")) == (HOUSE, False)


def test_solids_are_named_as_unread(tmp_path):
    plan, model = house(), Sheet()
    for sheet in (plan, model):
        sheet.space.add_3dface([(0, 0, 0), (500, 0, 0), (500, 0, 300)], {"layer": "MURI"})
    assert said(read(plan, tmp_path)[1], "warnings", "3DFACE")
    with pytest.raises(concio.InputError, match="no lines, only 3DFACE"):
        concio.import_file(model.save(tmp_path))


def test_a_degenerate_curve_and_a_far_line_do_not_spoil_the_plan(tmp_path):
    sheet = house()
    sheet.space.add_spline(dxfattribs={"layer": "ARREDI"}).control_points = [(0, 0), (1, 1), (2, 0), (3, 1)]
    sheet.space.query("SPLINE").first.knots = [0, 1]
    sheet.space.add_line((1e20, 1e20), (0, 0), {"layer": "QUOTE"})
    found, imported = read(sheet, tmp_path)
    assert (found, said(imported, "warnings", "(2 in all: ARREDI, QUOTE)")) == (HOUSE, True)


@pytest.mark.parametrize("angle", [0, 37, 180])
def test_a_gap_between_two_corners_is_no_door(tmp_path, angle):
    rooms = [(0, 3, 4, 3, 0.3), (4, 3, 4, 0, 0.3), (6, 0, 6, 3, 0.3), (6, 3, 10, 3, 0.3)]
    found, _ = read(Sheet(angle=angle).draw(section([*AXES[:4], *rooms], ())), tmp_path)
    assert (len(found), any(found.values())) == (8, False)
