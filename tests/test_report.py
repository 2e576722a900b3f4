import hashlib
import json
import math
import re
from itertools import combinations

import numpy as np
import openpyxl
import pypdf
import pytest
from documents import FORMATS, squeezed, text_of
from sketches import EXAMPLES, pier
from test_robustness import two_piers

import concio
from concio.assessment.swayed import swayed_walls
from concio.assessment.virtual_work import work_terms
from concio.codes.verification import Side, Verification
from concio.messages import render, say
from concio.report.assessment_report import assessment_report
from concio.report.figures.labelling import label_box
from concio.report.sections.verifications import worked

HOUSE = EXAMPLES / "house.yaml"
NUMBER = r"\d+(?:[.,]\d+)?"


@pytest.fixture(scope="module")
def house():
    return concio.assess(concio.load(HOUSE))


@pytest.fixture(scope="module", params=["en", "it"])
def written(request, house, tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    house.write(folder, lang=request.param, formats="all")
    return folder, request.param, json.loads((folder / "results.json").read_text(encoding="utf-8"))


def keyed_in(arithmetic):
    for printed, typed in zip(",;·−²³^√π", (".", ",", "*", "-", "**2", "**3", "**", "sqrt", "pi"), strict=True):
        arithmetic = arithmetic.replace(printed, typed)
    return eval(arithmetic, {"sqrt": math.sqrt, "pi": math.pi, "ln": math.log})


def assert_printed_checks_hold(text, least):
    equations = re.findall(rf" = ((?:[\d\s.,;·−+/()²³^√π]|min|max|abs|ln)+) = ({NUMBER})", text)
    sums = [(left, right) for left, right in equations if not re.fullmatch(NUMBER, left)]
    assert len(sums) >= least
    for arithmetic, result in sums:
        assert keyed_in(arithmetic) == pytest.approx(keyed_in(result), rel=2e-3), arithmetic
    for demand, sign, capacity, word in re.findall(rf"^({NUMBER})\s?\S* ([≤>]) ({NUMBER})[^:\n]*: (.*)$", text, re.M):
        assert (keyed_in(demand) <= keyed_in(capacity)) == (sign == "≤") == (word in ("passed", "soddisfatta"))


def test_a_reviewer_can_redo_the_printed_checks(written):
    for kind in ("html", "docx"):
        assert_printed_checks_hold(text_of(written[0], kind), 35)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("palazzo", {}),
        ("village_1", {"only": "storeys"}),
        ("village_2", {"only": "walls"}),
        ("house", {"only": "response_spectrum"}),
        ("block_timber", {"code": "ntc2008"}),
        ("house", {"code": "opcm3431", "zone": 1}),
        ("house", {"code": "dm1996", "zone": 2}),
        ("story/retrofit", {}),
    ],
)
def test_other_methods_and_editions_are_worked_out_legible_and_all_in_italian(name, options, tmp_path):
    assessment = concio.assess(concio.load(EXAMPLES / f"{name}.yaml"), **options)
    assessment.write(tmp_path, lang="it", appendix=True)
    text = text_of(tmp_path, "html")
    assert_printed_checks_hold(text, 1)
    assert not re.findall(r"\b(?:the|of|and|with|at|by|wall|storey|pier|design|none|True|False|None|nan|inf)\b", text)
    for figure in assessment_report(assessment._results, False).figures:
        drawing, boxes = figure.drawing, [label_box(label) for label in figure.drawing.labels]
        assert drawing.shapes
        assert not [1 for one, other in combinations(boxes, 2) if one.intersects(other)], figure.caption
        corners = np.array([corner for box in boxes for corner in box.exterior.coords])
        assert (corners >= 0).all() and (corners <= (drawing.width + 1, drawing.height + 1)).all(), figure.caption


def test_the_three_formats_agree_with_the_results(written):
    folder, lang, results = written

    def floored(index):
        return f"{math.floor(100 * index) / 100:.2f}"

    expected = [
        floored(results["zeta_e"]["SLV"]),
        f"PAM{results['risk']['pam']:.2f}%",
        f"{results['model']['weight']:.0f}kN",
    ]
    for one in results["pushover"]:
        check, peak = one["checks"]["SLV"], max(one["curve"]["base_shear"])
        expected.append(
            f"{one['eccentricity']:.2f}{peak:.0f}{one['t_star']:.3f}{1000 * check['capacity']:.1f}"
            f"{1000 * check['demand']:.1f}{check['q_star']:.2f}"
        )
        expected.append(floored(check["zeta_e"]) + {"en": "strength", "it": "calo"}[lang])
    expected += [f"{one['period']:.3f}{100 * one['mass_x']:.1f}{100 * one['mass_y']:.1f}" for one in results["modes"]]
    expected += [
        f"{state}{one['return_period']:.0f}{one['ag']:.4f}{one['f0']:.3f}" for state, one in results["action"].items()
    ]
    worst = results["mechanisms"][results["governing"]["index"]]
    expected.append(f"{worst['alpha0']:.3f}{worst['e_star']:.2f}{1000 * worst['d0_star']:.0f}")
    for kind in FORMATS:
        text = squeezed(text_of(folder, kind))
        assert [one for one in expected if (one.replace(".", ",") if lang == "it" else one) not in text] == [], kind
        if lang == "en":
            assert all(squeezed(line) in text for line in results["not_checked"] + results["unverified"])


def test_the_pdf_prints_the_same_calculations(written):
    lines = [line for line in text_of(written[0], "docx").splitlines() if line.count(" = ") > 1]
    pdf = squeezed(text_of(written[0], "pdf"))
    assert len(lines) > 50
    assert [line for line in lines if squeezed(line) not in pdf] == []


def test_the_first_page_answers_the_owner_and_the_whole_is_short(written):
    folder, lang, _ = written
    pages = pypdf.PdfReader(folder / "report.pdf").pages
    first = pages[0].extract_text()
    words = {
        "en": ("FAIL", "Risk class E", "wall south"),
        "it": ("NON VERIFICATO", "Classe di rischio E", "parete south"),
    }
    assert all(squeezed(one) in squeezed(first) for one in words[lang])
    assert pages[1].extract_text().startswith({"en": "Contents", "it": "Sommario"}[lang])
    assert len(pages) <= 30
    assert all(path.stat().st_size < 10e6 for path in folder.iterdir())
    assert not re.findall(r'(?:src|href)="(?!#|data:)', (folder / "report.html").read_text(encoding="utf-8"))
    assert b"pdfaid:part" in (folder / "report.pdf").read_bytes()


def test_the_workbook_holds_every_result_as_a_number(written):
    folder, lang, results = written
    book = openpyxl.load_workbook(folder / "tables.xlsx")

    def rows(english, italian):
        return list(book[english if lang == "en" else italian].values)[1:]

    demands = [row[7] for row in rows("Pushovers SLV", "Analisi pushover SLV")]
    assert demands == pytest.approx([1000 * one["checks"]["SLV"]["demand"] for one in results["pushover"]], rel=1e-12)
    multipliers = [row[5] for row in rows("Mechanisms SLD", "Meccanismi SLD")]
    assert multipliers == pytest.approx([one["alpha0"] for one in results["mechanisms"]], rel=1e-12)
    shears = [shear for one in results["pushover"] for shear in one["curve"]["base_shear"]]
    assert [row[2] for row in rows("Capacity curves", "Curve di capacità")] == pytest.approx(shears, abs=1e-9)
    static = [row[4] for row in rows("Static check", "Verifica statica")]
    assert static == pytest.approx([one["capacity"] for one in results["static"]["checks"]], rel=1e-12)
    cells = (cell for sheet in book for row in sheet.values for cell in row if isinstance(cell, str))
    assert [cell for cell in cells if re.fullmatch(f"-?{NUMBER}", cell)] == []


def test_the_appendix_is_optional(house, tmp_path):
    for appendix in (False, True):
        house.write(tmp_path, appendix=appendix)
        assert ("Appendix: full tables" in text_of(tmp_path, "html")) == appendix


def test_the_report_carries_the_hash_of_the_file_unless_the_building_was_varied(written, tmp_path):
    digest = hashlib.sha256(HOUSE.read_bytes()).hexdigest()
    assert all(digest in squeezed(text_of(written[0], kind)) for kind in FORMATS)
    house, hashes = concio.load(HOUSE), set()
    for varied in (house.changed({"site.soil": "A"}), house.model_copy(update={"status": "new"})):
        concio.assess(varied, only="conformity").write(tmp_path)
        (found,) = re.findall("[0-9a-f]{64}", text_of(tmp_path, "html"))
        hashes.add(found)
    assert len(hashes - {digest}) == 2


def test_plausibility_checks_by_hand():
    building = pier(1, 3, 200)
    found = {one["kind"]: one for one in concio.assess(building, only="pushover").to_dict()["plausibility"]}
    wall, material = building.storeys[0].walls[0], next(iter(building.materials.values()))
    rocking = 200 * 1 / 2 * (1 - 200 / (1 * wall.thickness) / (0.85 * 1000 * material.fm))
    assert found["weight"]["estimated"] == pytest.approx(200)
    assert found["period"]["estimated"] == pytest.approx(0.05 * 3**0.75)
    # Fixed at both ends it bends at twice the cantilever's shear, unless it cracks first.
    tension = 1500 * material.tau0 * wall.thickness
    assert found["base_shear"]["estimated"] == pytest.approx(
        min(2 * rocking / 3, tension / 1.5 * math.sqrt(1 + 200 / tension))
    )
    assert found["base_shear"]["computed"] == pytest.approx(rocking / 3, rel=0.01)


def test_an_unusual_figure_is_among_the_warnings_and_a_missing_one_is_not_made(tmp_path):
    concio.assess(concio.load(HOUSE).changed({"analysis.cracked_stiffness": 0.05}), only="static").write(tmp_path)
    text = text_of(tmp_path, "html")
    assert "outside its usual range. Main period" in text.partition("Warnings and limits")[2]
    assert "NOT made, for lack of one of its two figures: Largest base shear" in text
    assert "NOT a whole assessment" in text


def test_under_a_rigid_floor_the_deformed_plan_is_the_floors_own_movement():
    results = concio.assess(concio.load(EXAMPLES / "village_1.yaml"), only="pushover")._results
    movement, masses = results.pushovers[12].movement, results.frame.masses
    points, shifts = (np.concatenate(part) for part in zip(*swayed_walls(results.frame, movement, 1), strict=True))
    top = masses.level == 1
    moved = np.column_stack([masses.x @ movement, masses.y @ movement])[top]
    plane = np.linalg.lstsq(np.column_stack([masses.position[top], np.ones(top.sum())]), moved)[0]
    assert shifts == pytest.approx(np.column_stack([points, np.ones(len(points))]) @ plane, abs=1e-8)
    assert abs(shifts).max() > 0.005


def test_a_failed_check_never_prints_equal_sides():
    check = Verification("x", say("Check"), "§1", Side("1.00002", 1.00002), Side("1", 1.0))
    assert render(worked(check).result.text, "it") == "1,00002 > 1: NON SODDISFATTA"


def test_a_comparison_gives_the_work_and_the_figures_to_declare(tmp_path):
    comparison = concio.compare(concio.load(EXAMPLES / "story/retrofit.yaml"))
    comparison.write(tmp_path, lang="it", formats="html,pdf,docx,xlsx")
    results = comparison.to_dict()
    old, new = (results[side]["risk"] for side in ("before", "after"))
    expected = [
        "pretensione 10 kN",
        "legno con doppio tavolato",
        "asseverazione",
        f"Classi guadagnate: {results['classes_gained']}.",
    ]
    expected += [
        f"Classe di rischio {old['class']} {new['class']}",
        f"PAM (%) {old['pam']:.2f} {new['pam']:.2f}".replace(".", ","),
    ]
    for kind in FORMATS:
        assert [one for one in expected if squeezed(one) not in squeezed(text_of(tmp_path, kind))] == [], kind
    assert_printed_checks_hold(text_of(tmp_path, "html"), 40)


def test_nothing_is_offered_for_declaration_on_unlike_terms(tmp_path):
    house = concio.load(HOUSE)
    concio.compare(house, house.changed({"site.soil": "A", "storeys.first.walls.east.thickness": 0.38})).write(tmp_path)
    text = text_of(tmp_path, "html")
    assert "None is given" in text and "Classes gained" not in text
    assert "New or changed in the description itself: first: east." in text


def test_notebooks_get_pictures_and_tables(house):
    building = concio.load(HOUSE).changed({"name": "<b>mine</b>"})
    for shown in (building._repr_html_(), house._repr_html_()):
        assert "<svg" in shown and "<table" in shown and "<body" not in shown
    assert "&lt;b&gt;mine" in building._repr_html_()
    assert "<table" in concio.site(44.5, 11.3)._repr_html_()
    floating = building.changed({"storeys.first.walls.east.from": [30, 0], "storeys.first.walls.east.to": [30, 5]})
    assert "Its frame cannot be built" in floating._repr_html_()


def first_page(result, folder):
    result.write(folder, formats="html,xlsx")
    summary = " ".join(
        str(cell) for row in openpyxl.load_workbook(folder / "tables.xlsx").worksheets[0].values for cell in row
    )
    return text_of(folder, "html").partition("Contents")[0], summary


def test_what_weakens_a_pass_stands_beside_it(tmp_path):
    at_a_cliff = two_piers(0.798).changed({"site": {"ag": 0.32, "f0": 2.4, "tc_star": 0.3, "soil": "A"}})
    for text in first_page(concio.assess(at_a_cliff, only="pushover"), tmp_path):
        assert all(words in text for words in ("PASS", "NOT a whole assessment", "ONE wall plane", "which fails"))


def test_a_gain_from_a_milder_site_is_not_shown_as_the_works(tmp_path):
    house = concio.load(HOUSE)
    after = house.changed({"site.soil": "A", "interventions": [{"ties": {}}, {"floor_anchorage": {}}]})
    for text in first_page(concio.compare(house, after), tmp_path):
        assert "the gain is not the work's alone" in text
        assert "Before: Risk class" not in text


def test_the_listed_terms_add_up_to_each_mechanisms_work():
    palazzo = concio.assess(concio.load(EXAMPLES / "palazzo.yaml"), only="mechanisms")._results
    for one in palazzo.parts["mechanisms"].mechanisms:
        terms = work_terms(one.mechanism.chain)
        sums = [sum(term.work for term in terms if (term.kind == "seismic") == side) for side in (False, True)]
        assert sums == pytest.approx(list(one.capacity.work), abs=1e-6)
