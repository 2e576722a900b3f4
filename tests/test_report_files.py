import json
import os
import re
import tempfile
import typing
import zipfile
from pathlib import Path

import docx
import ezdxf
import openpyxl
import pypdf
import pytest
from documents import FORMATS, squeezed, text_of
from pydantic import BaseModel
from sketches import EXAMPLES, pier
from test_cli import run

import concio
from concio.assessment.scope import PARTS
from concio.building.floors import DIAPHRAGMS
from concio.building.walls import LINTELS
from concio.building.works.interventions import Intervention
from concio.codes.vocabulary import CORRECTIONS, ROWS, TEST_METHODS
from concio.report import vocabulary, words
from concio.report.figures.drawing import Drawing, Shape
from concio.report.writers.typesetting import as_pngs

NAMES = [
    "=1+1 <script>a</script>",
    "#panic() $x$ {{ 7*7 }}",
    '"Niccolò" d\'à *b* _c_ \\ @d',
    "// -- ... ~ [e] &amp; {0}",
]
ALL = ["results.json", "report.html", "report.pdf", "report.docx", "tables.xlsx"]


def saved(folder, **changes):
    (folder / "b.json").write_text(json.dumps(pier(1, 3, 200).changed(changes).to_dict(), indent=1), encoding="utf-8")
    return folder / "b.json"


@pytest.mark.parametrize("name", NAMES)
def test_names_come_out_as_typed(name, tmp_path):
    keys = ("project", "address", "client", "engineer", "date", "description", "judgement", "conclusions")
    changes = {"name": name, "storeys.0.name": name, "storeys.0.walls.0.id": name}
    building = pier(1, 3, 200).changed(changes | {f"report.{key}": f"{name} {key}" for key in keys})
    concio.assess(building).write(tmp_path, lang="it", formats="all")
    for kind in FORMATS:
        text = squeezed(text_of(tmp_path, kind))
        assert [key for key in keys if squeezed(f"{name} {key}") not in text] == [], kind
        assert text.count(squeezed(name)) > 14
    assert "<script" not in (tmp_path / "report.html").read_text(encoding="utf-8")
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "tables.xlsx") for row in sheet.rows for cell in row]
    assert sum(cell.value == name for cell in cells) > 3
    assert all(cell.data_type != "f" for cell in cells)
    assert f"Piano {name}" in [one.plain_text() for one in ezdxf.readfile(tmp_path / "drawings.dxf").query("TEXT")]


@pytest.mark.parametrize("name", ["a\x1b\x00b", "家 🏠 بيت", "W" * 200, "two\nlines"])
def test_odd_names_cost_no_file(name, tmp_path):
    building = pier(1, 3, 200).changed({"name": name, "storeys.0.name": name, "storeys.0.walls.0.id": name})
    assert len(concio.assess(building).write(tmp_path, formats="all", appendix=True)) == 6
    assert all("Plausibility checks" in text_of(tmp_path, kind) for kind in FORMATS)


def test_the_command_writes_all_documents_and_the_function_only_those_asked_for(tmp_path):
    outcome = run("assess", saved(tmp_path), "--out", tmp_path / "out")
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == sorted(ALL)
    assert "Writing the report" in outcome.stderr
    results, report = concio.assess(pier(1, 3, 200)).write(tmp_path / "few")
    assert sorted((tmp_path / "few").iterdir()) == [report, results]
    outcome = run("assess", saved(tmp_path), "--out", tmp_path / "out", "--formats", "HTML, docx, xlsx")
    assert "report.pdf: left from an earlier run" in outcome.stderr
    outcome = run("assess", saved(tmp_path), "--out", tmp_path / "none", "--formats", "doc")
    assert (outcome.exit_code, outcome.stdout, (tmp_path / "none").exists()) == (2, "", False)
    assert "--formats" in outcome.stderr and "docx" in outcome.stderr


def refuse_replacing(monkeypatch, name):
    """As Windows does with a file that is open."""
    replace = Path.replace

    def refusing(self, target):
        if Path(target).name == name:
            raise PermissionError(13, "Access is denied")
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", refusing)


@pytest.mark.parametrize("held", ["windows", "~$report.docx", "~$port.docx", ".~lock.report.docx#", "read-only"])
def test_a_target_that_is_held_stays_whole_and_nothing_is_lost(held, tmp_path, monkeypatch):
    out = tmp_path / "out"
    run("assess", saved(tmp_path, name="Earlier"), "--out", out)
    earlier = (out / "report.docx").read_bytes()
    if held == "windows":
        refuse_replacing(monkeypatch, "report.docx")
    elif held == "read-only":
        (out / "report.docx").chmod(0o444)
    else:
        (out / held).touch()
    outcome = run("assess", saved(tmp_path, name="Later"), "--out", out)
    assert outcome.exit_code == 2
    assert re.search(r"report\.docx: .*earlier run.*saved as .*report-new-1\.docx", outcome.stderr)
    assert (out / "report.docx").read_bytes() == earlier
    assert docx.Document(out / "report-new-1.docx").core_properties.title == "Later"
    assert json.loads((out / "results.json").read_text(encoding="utf-8"))["name"] == "Later"
    assert "Later" in text_of(out, "pdf") and not list(out.glob("*.tmp"))
    assert len(list(openpyxl.load_workbook(out / "tables.xlsx"))) > 5


def test_results_outlive_a_folder_that_cannot_be_written(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", os.fspath(tmp_path))
    outcome = run("assess", file := saved(tmp_path), "--out", file / "out", "--lang", "it")
    (spare,) = tmp_path.glob("concio-*")
    assert outcome.exit_code == 2 and "indice di sicurezza" in outcome.stdout
    assert sorted(path.name for path in spare.iterdir()) == sorted(ALL)
    assert f"salvato come {spare / 'results.json'}" in outcome.stderr


def test_a_report_that_was_edited_is_kept(tmp_path):
    file = saved(tmp_path)
    for _ in range(2):
        run("assess", file, "--out", tmp_path)
    assert not list(tmp_path.glob("*edited*"))
    edited = docx.Document(tmp_path / "report.docx")
    edited.add_paragraph("A week of work")
    edited.core_properties.last_modified_by = "An engineer"
    edited.save(tmp_path / "report.docx")
    outcome = run("assess", file, "--out", tmp_path)
    assert docx.Document(tmp_path / "report-edited-1.docx").paragraphs[-1].text == "A week of work"
    assert (outcome.exit_code, "report-edited-1.docx" in outcome.stderr) == (0, True)


def test_a_logo_is_found_from_the_file_that_names_it(tmp_path):
    (tmp_path / "office").mkdir()
    (picture,) = as_pngs([Drawing(60, 20, [Shape([(0, 0), (60, 0), (30, 20)], fill="#ff0000")], [])], "en")
    (tmp_path / "office/logo.png").write_bytes(picture)
    saved(tmp_path / "office", **{"report.logo": "logo.png"})
    (tmp_path / "job.yaml").write_text(
        "concio: 1\nsurvey: office/b.json\nreport: {client: Someone}\n", encoding="utf-8"
    )
    concio.assess(concio.load(tmp_path / "job.yaml").changed({"name": "Varied"})).write(tmp_path, formats=FORMATS)
    assert "data:image/png" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "/XObject" in pypdf.PdfReader(tmp_path / "report.pdf").pages[0]["/Resources"]
    assert docx.Document(tmp_path / "report.docx").inline_shapes[0].width.cm == pytest.approx(6, rel=0.01)
    assert "Someone" in text_of(tmp_path, "pdf")


@pytest.mark.parametrize("content", [None, b"<svg/>", b"\x89PNG\r\n\x1a\n cut short"])
def test_a_bad_logo_is_named_and_costs_no_report(content, tmp_path):
    if content:
        (tmp_path / "logo.png").write_bytes(content)
    outcome = run("assess", saved(tmp_path, **{"report.logo": "logo.png"}), "--out", tmp_path)
    assert outcome.exit_code == 2
    assert re.search(r"b\.json:\d+: report\.logo: ", outcome.stderr)
    assert all((tmp_path / name).exists() for name in ALL)


def test_the_word_file_has_real_headings_and_tables(tmp_path):
    concio.assess(pier(1, 3, 200)).write(tmp_path, formats="docx")
    file = docx.Document(tmp_path / "report.docx")
    assert "The model" in [one.text for one in file.paragraphs if one.style.name == "Heading 1"]
    assert ["Mode", "Period (s)"] in [[cell.text for cell in table.rows[0].cells[:2]] for table in file.tables]
    assert zipfile.ZipFile(tmp_path / "report.docx").testzip() is None


def test_the_dxf_is_in_metres(tmp_path):
    concio.assess(concio.load(EXAMPLES / "house.yaml"), only="static").write(tmp_path, formats="dxf")
    file = ezdxf.readfile(tmp_path / "drawings.dxf")
    assert (file.units, file.audit().errors) == (ezdxf.units.M, [])
    south = file.query('LWPOLYLINE[layer=="WALLS"]')[0].get_points("xy")
    assert sorted(south) == [(-0.18, -0.18), (-0.18, 0.18), (17.82, -0.18), (17.82, 0.18)]
    # The two storeys have 11 and 12 openings, each in a plan and in an elevation.
    assert len(file.query('LWPOLYLINE[layer=="OPENINGS"]')) == 2 * (11 + 12)
    assert "17.64" in [one.dxf.text for one in file.query('TEXT[layer=="DIMENSIONS"]')]


def keys_of(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        for name, field in annotation.model_fields.items():
            if "tuple[" not in str(field.annotation):
                yield name
                yield from keys_of(field.annotation)
    for argument in typing.get_args(annotation):
        yield from keys_of(argument)


def test_every_key_that_the_report_prints_has_its_words():
    fields = [field for name, field in Intervention.model_fields.items() if name != "base_isolation"]  # has a section
    keys = {key for field in fields for key in keys_of(field.annotation)}
    assert keys - {"wall", "storey"} == set(vocabulary.KEY_NAMES)
    assert set(ROWS) <= set(vocabulary.MATERIAL_NAMES)
    assert set(CORRECTIONS) == set(vocabulary.CORRECTION_NAMES)
    assert set(TEST_METHODS) == set(vocabulary.TEST_NAMES)
    assert set(DIAPHRAGMS) == set(vocabulary.DIAPHRAGM_NAMES)
    assert set(LINTELS) == set(vocabulary.LINTEL_NAMES)
    assert set(PARTS) == set(words.PART_NAMES)


@pytest.mark.parametrize(
    ("name", "content"), [("report.pdf", b"%PDF /ByteRange"), ("report.docx", b"\xd0\xcf\x11\xe0")]
)
def test_a_signed_or_encrypted_report_is_kept(name, content, tmp_path):
    (tmp_path / name).write_bytes(content)
    run("assess", saved(tmp_path), "--out", tmp_path)
    assert (tmp_path / name.replace(".", "-edited-1.")).read_bytes() == content
