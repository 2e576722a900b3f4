"""The command, bad files, and the three real exports."""

import json
import sys

import ifc_models
import ifcopenshell
import ifcopenshell.util.element
import pytest
from drafts import balances, completed, described, said
from dxf_plans import Sheet, house
from typer.testing import CliRunner

import concio
from concio.cli.commands import app


def run(*arguments):
    return CliRunner().invoke(app, ["import", *map(str, arguments)])


def test_the_command_writes_once_and_only_if_asked(tmp_path):
    plan, out = house().save(tmp_path), tmp_path / "casa.yaml"
    shown = run(plan)
    assert (shown.exit_code, "FINESTRE" in shown.stdout, list(tmp_path.iterdir())) == (0, True, [plan])
    written = run(plan, "-o", out, "--walls", "muri", "--height", "3,4", "--lang", "it", "--json")
    assert (written.exit_code, json.loads(written.stdout)["result"]["walls"]) == (0, 5)
    text = out.read_text(encoding="utf-8")
    assert "height: 3.4\n" in text and "DA COMPILARE" in text
    assert (run(plan, "-o", out).exit_code, out.read_text(encoding="utf-8")) == (2, text)
    with pytest.raises(concio.InputError) as refused:
        concio.load(out)
    assert [problem.field for problem in refused.value.problems] == ["site", "materials.masonry"]


@pytest.mark.parametrize(
    ("options", "words"),
    [(("--walls", "MURO"), "Did you mean 'MURI'"), (("--units", "yd"), "--units"), (("--height", "300"), "--height")],
)
def test_bad_options(tmp_path, options, words):
    result = run(house().save(tmp_path), *options)
    assert (result.exit_code, words in result.stderr) == (2, True)


def test_a_dxf_option_is_refused_for_an_ifc(tmp_path):
    with pytest.raises(concio.InputError, match="units: It applies only to a DXF"):
        concio.import_file(ifc_models.Model().save(tmp_path), units="cm")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"AC1032\0\0\0\0\0\x01", "Save it as DXF"),
        (b"%PDF-1.7", "neither a DXF nor an IFC"),
        (b"PK\x03\x04 broken", "damaged"),
        (b"0\nSECTION\n2\nENTITIES\n0\nLINE\n10\nten\n0\nENDSEC\n0\nEOF\n", "damaged"),
        (b"0\nSECTION\n2\nENTITIES\n0\nLINE\n10\nnan\n20\n0\n0\nENDSEC\n0\nEOF\n", "damaged"),
        (b"0\nSECTION\n2\nENTITIES\n0\nENDSEC\n0\nEOF\n", "no lines"),
        (b"ISO-10303-21;HEADER;FILE_SCHEMA(('CONFIG_CONTROL_DESIGN'));END-ISO-10303-21;", "not IFC 2x3"),
    ],
)
def test_wrong_files(tmp_path, content, words):
    (tmp_path / "wrong.ifc").write_bytes(content)
    with pytest.raises(concio.InputError, match=rf"wrong\.ifc: .*{words}"):
        concio.import_file(tmp_path / "wrong.ifc")


@pytest.mark.parametrize("share", [0.3, 0.9, 0.998])
@pytest.mark.parametrize("form", ["asc", "bin", "ifc"])
def test_truncated_files(tmp_path, form, share):
    path = ifc_models.house().save(tmp_path) if form == "ifc" else house().save(tmp_path, fmt=form)
    path.write_bytes(path.read_bytes()[: int(share * path.stat().st_size)])
    with pytest.raises(concio.InputError, match="incomplete"):
        concio.import_file(path)


@pytest.mark.parametrize(("inner", "words"), [(0, "holds itself"), (1, "over 300000 entities")])
def test_recursive_and_exploding_blocks(tmp_path, inner, words):
    sheet = Sheet()
    for depth in range(10):
        block = sheet.document.blocks.new(f"b{depth}")
        for _ in range(10):
            block.add_blockref(f"b{depth + inner}", (0, 0))
    sheet.space.add_blockref("b0", (0, 0))
    with pytest.raises(concio.InputError, match=words):
        concio.import_file(sheet.save(tmp_path))


def test_a_model_without_walls_or_with_a_circular_placement(tmp_path):
    with pytest.raises(concio.InputError, match="no walls"):
        concio.import_file(ifc_models.Model().save(tmp_path))
    model = ifc_models.house()
    model.ground.PlacementRelTo = model.ground
    with pytest.raises(concio.InputError, match="damaged"):
        concio.import_file(model.save(tmp_path))


def test_without_ifcopenshell(tmp_path, monkeypatch):
    path = ifc_models.Model().save(tmp_path)
    for name in [name for name in sys.modules if name.startswith("concio.formats.cad.ifc.")]:
        monkeypatch.delitem(sys.modules, name)
    for name in [name for name in sys.modules if name.startswith("ifcopenshell")]:
        monkeypatch.setitem(sys.modules, name, None)
    with pytest.raises(concio.InputError, match=r"pip install .*\[ifc\]"):
        concio.import_file(path)


def stated(path):
    """Walls, their openings and their volume, by the model's own quantities."""
    model = ifcopenshell.open(path)
    walls = model.by_type("IfcWall")
    sets = [one for wall in walls for one in ifcopenshell.util.element.get_psets(wall).values()]
    volume = sum(one.get("NetVolume", one.get("Volume", 0)) for one in sets)
    return {"walls": len(walls), "openings": sum(len(wall.HasOpenings) for wall in walls), "wall_volume": volume}


def test_fzk_haus(data):
    path = data / "ifc" / "AC20-FZK-Haus.ifc"
    imported, source = concio.import_file(path), stated(path)
    assert imported.to_dict()["source"] == pytest.approx(source, rel=0.01)
    result = imported.to_dict()["result"]
    assert (result["walls"], result["openings"]) == (source["walls"], source["openings"] - 2)
    assert said(imported, "left_out", "Openings in gables")
    assert result["wall_volume"] == pytest.approx(source["wall_volume"], rel=0.05)
    assert concio.assess(completed(imported), jobs=1).to_dict()["verdict"] in ("pass", "fail")


def test_duplex(data):
    path = data / "ifc" / "Duplex_A.ifc"
    imported = concio.import_file(path)
    assert imported.to_dict()["source"] == pytest.approx(stated(path), rel=0.05)
    assert balances(imported)
    assert [(one["name"], one["height"]) for one in described(imported)["storeys"]] == [
        ("Level 1", 3.1),
        ("Level 2", 2.9),
    ]
    concio.check(completed(imported))


def test_the_plan_in_inches_whose_header_says_mm(data):
    imported = concio.import_file(data / "dxf" / "bishop_overland_floorplan.dxf")
    assert imported.to_dict()["units"] == "in"
    assert {wall["thickness"] for wall in described(imported)["storeys"][0]["walls"]} == {0.152}
    # The drawing marks each opening with a header, on a layer that is not read.
    (headers,) = (layer for layer in imported.to_dict()["layers"] if layer["name"].endswith("A-HEADER"))
    assert (headers["role"], imported.to_dict()["source"]["openings"]) == (None, headers["entities"])
    concio.check(completed(imported))


@pytest.mark.parametrize("fault", ["wrong kind", "empty outline"])
def test_a_wall_that_would_crash_the_kernel_is_named_and_counted(tmp_path, fault):
    model = ifc_models.house()
    void = model.file.by_type("IfcRelVoidsElement")[-1]
    wall = void.RelatingBuildingElement
    wall.Name = "Muro 5"
    if fault == "wrong kind":
        void.RelatedOpeningElement = model.ground
    else:
        wall.Representation.Representations[0].Items[0].SweptArea.OuterCurve.Points = ()
    imported = concio.import_file(model.save(tmp_path))
    assert said(imported, "warnings", "cannot be read are left out. (1 in all: Muro 5)")
    assert (imported.to_dict()["source"]["walls"], imported.to_dict()["result"]["walls"]) == (8, 7)
