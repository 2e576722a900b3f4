import math

import openpyxl
import pytest

import concio

CAREZZANO = {"gamma": 1.26, "mass": 151.6, "ag": 0.092, "f0": 2.425, "tc_star": 0.27, "soil": "D"}
ROCK = {"gamma": 1.25, "mass": 100, "ag": 0.2, "f0": 2.5, "tc_star": 0.4, "soil": "A"}
POINTS = [(0, 0), (0.005, 1250), (0.02, 1250)]


def checked(tmp_path, content, **options):
    path = tmp_path / "curve.csv"
    if not isinstance(content, str | bytes):
        content = "\n".join(f"{d},{v}" for d, v in content)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return concio.n2(path, **ROCK | options).to_dict()


@pytest.mark.parametrize("italian", [False, True])
def test_carezzano_as_galasco_and_frumento_print_it(data, tmp_path, italian):
    text = (data / "n2" / "carezzano_curve.csv").read_text(encoding="utf-8")
    if italian:
        rows = [map(float, line.split(",")) for line in text.splitlines()[1:]]
        text = "".join(f"{d:.2f};{v:,.1f}\r\n" for d, v in rows).translate(str.maketrans(",.", ".,"))
        text = f"Curva di capacità;\r\n;\r\nSpostamento (cm);Taglio alla base (kN)\r\n{text}"
    result = checked(tmp_path, text.encode("cp1252"), **CAREZZANO, code="ntc2008")
    check = result["checks"]["SLV"]
    found = result["k_star"], result["fy_star"], check["capacity"], check["zeta_e_fixed_shape"]
    assert found == pytest.approx((357_450, 791.7, 0.0137, 3.09), rel=0.01)
    # Printed to two figures as 1.6 mm; their Se of 3.00 m/s2, m* and k* give it to three.
    assert check["demand"] == pytest.approx(1.26 * 3.00 * 151.6 / 357_450, rel=0.01)
    assert "zeta_e" not in check


def test_a_stiff_oscillator_by_hand(tmp_path):
    result = checked(tmp_path, POINTS, ag=0.6)
    period = 2 * math.pi * math.sqrt(100 / 250_000)
    q = 0.6 * (1 + 1.5 * period / (0.4 / 3)) * 9.81 * 100 / 1000
    assert (result["k_star"], result["t_star"], result["fy_star"]) == pytest.approx((250_000, period, 1000))
    assert result["checks"]["SLV"] == pytest.approx(
        {
            "capacity": 0.015,
            "demand": 0.005 * (1 + (q - 1) * 0.4 / period),
            "q_star": q,
            "q_star_limit": 3,
            "passed": True,
            "zeta_e_fixed_shape": (1 + 2 * period / 0.4) / q,
        }
    )


def test_a_flexible_oscillator_has_equal_displacements_and_q_star_caps_it(tmp_path):
    result = checked(tmp_path, [(0, 0), (0.0125, 62.5), (0.5, 62.5)])
    period = 2 * math.pi * math.sqrt(100 / 5000)
    acceleration = 0.5 * 0.4 / period * 9.81
    check = result["checks"]["SLV"]
    assert check["demand"] == pytest.approx(1.25 * acceleration * 100 / 5000)
    assert check["demand"] < check["capacity"]
    assert (check["passed"], check["zeta_e_fixed_shape"]) == (False, pytest.approx(3 / (2 * acceleration)))


@pytest.mark.parametrize(
    ("tail", "ultimate"),
    [
        ([(0.02, 0)], 0.02),
        ([(0.021, 100), (0.05, 1250)], 0.02),
        ([(0.04, 625)], 0.028),
        ([(0.02, 1100), (0.03, 1100)], 0.03),
    ],
)
def test_the_curve_ends_at_a_fifth_lost_or_before_a_sudden_drop(tmp_path, tail, ultimate):
    assert checked(tmp_path, POINTS + tail, code="ntc2008")["checks"]["SLV"]["capacity"] == pytest.approx(ultimate)


def test_coordinates_add_the_return_period(tmp_path):
    check = checked(tmp_path, POINTS, ag=None, f0=None, tc_star=None, lat=42.349, lon=13.398)["checks"]["SLV"]
    assert check["outside_table"] == "above"
    assert check["zeta_e"] > 0.45229 / 0.26074


@pytest.mark.parametrize(
    "content",
    [
        "\ufeffDISPLACEMENT [MM],BASE SHEAR [KN]\r\n0,0\r\n5,1250\r\n20,1250\r\n",
        "d (cm)\tV (daN)\n0\t0\n0,5\t125000\n2\t125000\n".encode("utf-16"),
        "sep=;\nPasso;Taglio;Spostamento\n;kN;mm\n1;0;0\n2;1.250,0;5,0\n\n3;1.250,0;20,0\nfine;;\n",
        'Spost. [m],Taglio [kN]\n"0,005","1.250,0"\n"0,02","1.250,0"\n',
        "base_shear_N displacement_mm\n0 0\n-1.25e6 -5\n-1.25E+06 -20\n",
        "0.001,-1e-9\n0.006,1250\n0.021,1250\n",
        "d [mm]  V [daN]\n0\t0\n5\t125000\n20\t125000\n",
        "Spostamento [mm]   Taglio alla base [daN]\n0 0\n5 125000\n20 125000\n",
        "# d[mm] V[daN]\n0 0\n5 125000\n20 125000\n",
        "d [mm], V [daN]\n0;0\n5;125000\n20;125000\n",
        "d [mm];V [daN]\nX;X\n0;0;gamma;massa\n5;125000\n20;125000\n",
        "Spostamento [mm];Taglio\n;[daN]\n0;0\n5;125000\n20;125000\n",
        "Displacement [Mm],Base Shear [K N]\n0,0\n5,1250\n20,1250\n",
        "Displacement Mm,Base Shear K N\n0,0\n5,1250\n20,1250\n",
        "d (dir X) mm;VdaN\n0;0\n5;125000\n20;125000\n",
        "gamma;massa\n1,26;151,6\nAnalisi;Dir;d [mm];V [kN]\nPush;X;0;0\nPush;X;5;1250\nPush;X;20;1250\n",
    ],
)
def test_a_curve_as_people_save_it(tmp_path, content):
    found, clean = checked(tmp_path, content), checked(tmp_path, POINTS)
    assert found["k_star"] == pytest.approx(clean["k_star"])
    assert found["checks"]["SLV"] == pytest.approx(clean["checks"]["SLV"])


def test_a_workbook(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "curve.xlsx"
    for row in (["Analisi 3"], [], ["d [mm]", "V [kN]"], [0, 0], [5, 1250], ["20,0", 1250]):
        book.active.append(row)
    book.save(path)
    assert concio.n2(path, **ROCK).to_dict() == checked(tmp_path, POINTS) | {"warnings": []}
    book.copy_worksheet(book.active).title = "other"
    book.save(path)
    with pytest.raises(concio.InputError, match="Several sheets"):
        concio.n2(path, **ROCK)
    assert concio.n2(path, **ROCK, sheet="other").to_dict()["fy_star"] == pytest.approx(1000)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "No two columns"),
        ("d [mm];V [kN]\n0;0\n5;1.250\n20;1.250", r"csv:3: base_shear: '1.250' could have"),
        ("d,V\n0,0\n0.005,n/a\n0.02,1250", r"csv:3: base_shear: A number is expected"),
        ("d,V\n0,0\n0,005,1250\n0,02,1250", r"csv:3: .*decimal comma"),
        ("d [in],V [kN]\n0,0\n0.2,1250\n0.8,1250", "unit of 'd"),
        ("0,0\n5,1250\n20,1250", "State the unit"),
        ("Curva in cm e daN\n0;0\n0,5;125000\n0,9;125000", "csv:1: .* no column's heading"),
        ("drift %;V [kN]\n0;0\n0,1;1250\n0,4;1250", "unit of 'drift"),
        ("d [mm];V [kN]\nO;0\n5;1250\n20;1250", "csv:2: displacement"),
        ("d [mm];V [kN]\n0;0\n5;1250\n20;1250\n#N/D;#N/D", "csv:5: displacement"),
        ("d [mm];V [kN]\n0;0\n5;1250\n20;1250\n30 mm;1250 kN", "csv:5: displacement"),
        ("(" * 100_000 + ";V\n0;0\n5;1250\n20;1250", "State the unit"),
        ("0,0\n0.02,1000\n0.005,1250", "goes back"),
        ("0,0\n0.005,0\n0.02,0", "must rise"),
        ("0,0,0\n1,0.005,1250\n2,0.02,1250", "which of 3 columns"),
        (b"PK\x03\x04broken", "not a readable xlsx"),
        ("0,0\n" * 100_001, "more rows than the limit"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_curve_that_cannot_be_trusted_is_refused(tmp_path, content, words):
    with pytest.raises(concio.InputError, match=words):
        checked(tmp_path, content)


def test_noise_at_the_origin_does_not_end_the_curve(tmp_path):
    noisy = [(0, 0), (1e-6, 0.02), (2e-6, 0.01), *POINTS[1:]]
    assert checked(tmp_path, noisy)["checks"]["SLV"] == pytest.approx(
        checked(tmp_path, POINTS)["checks"]["SLV"], rel=1e-3
    )
