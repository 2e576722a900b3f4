import csv
import math

import pytest

import concio
from concio.codes.hazard.datum import ed50_from_wgs84


def action(lat, lon, **options):
    return concio.site(lat, lon, **{"datum": "ed50", **options}).to_dict()["action"]


def test_the_ministry_workbook(data):
    """Spettri-NTC 1.0.3, as recorded in ITEC-GPA/Checker."""
    rows = list(csv.DictReader((data / "hazard" / "workbook_results.csv").read_text(encoding="utf-8").splitlines()))
    assert len(rows) == 12
    for row in rows:
        found = action(row["lat_ed50"], row["lon_ed50"], return_period=row["return_period"])["custom"]
        for key in ("ag", "f0", "tc_star"):
            assert found[key] == pytest.approx(float(row[key]), rel=5e-4), row


def test_bologna_as_printed():
    found = action(44.494363, 11.34901, soil="C")["SLV"]
    for key, value in {"ag": 0.1669, "f0": 2.396, "tc_star": 0.31, "ss": 1.460, "cc": 1.545, "td": 2.268}.items():
        assert found[key] == pytest.approx(value, rel=2e-3)


def test_a_site_on_a_node_takes_its_values():
    found = action(36.57280, 15.10172, return_period=30)["custom"]
    assert (found["ag"], found["f0"], found["tc_star"]) == pytest.approx((0.018723, 2.4256, 0.18225), rel=1e-6)


@pytest.mark.parametrize(
    ("lat", "lon", "ag"),
    [
        (39.22, 9.12, 0.05),  # Cagliari
        (41.21, 9.41, 0.05),  # La Maddalena
        (37.93, 12.33, 0.05),  # Favignana, 8 km from a Sicilian node
        (42.81, 10.33, 0.05),  # Portoferraio
        (42.36, 10.92, 0.05),  # Giglio
        (35.50, 12.61, 0.05),  # Lampedusa
        (40.80, 13.43, 0.06),  # Ventotene
        (42.12, 15.49, 0.15),  # Tremiti
        (38.71, 13.19, 0.15),  # Ustica
        (38.56, 14.58, 0.2471),  # Filicudi
        (38.47, 14.95, 0.22),  # Lipari
        (38.80, 15.24, 0.22),  # Stromboli
    ],
)
def test_islands_take_tabella_2(lat, lon, ag):
    assert action(lat, lon, return_period=475)["custom"]["ag"] == pytest.approx(ag)


@pytest.mark.parametrize("place", [(40.73, 13.90), (40.55, 14.24), (45.65, 13.77), (45.97, 8.97), (43.79, 7.60)])
def test_ischia_capri_and_border_towns_use_the_grid(place):
    assert "Tabella 1" in concio.site(*place).summary()


@pytest.mark.parametrize("place", [(48.85, 2.35), (46.005, 8.952), (41.387, 9.159), (35.9, 14.5), (40.0, 12.0)])
def test_abroad_and_at_sea_is_refused(place):
    with pytest.raises(concio.InputError, match="outside Italy") as caught:
        concio.site(*place)
    assert "swapped" not in str(caught.value)


def test_swapped_coordinates_get_a_hint():
    with pytest.raises(concio.InputError, match=r"swapped: try lat 42\.349, lon 13\.398"):
        concio.site(13.398, 42.349)


def test_the_edge_of_the_grid_warns():
    assert "four nearest" in concio.site(39.72, 18.36, datum="ed50").warnings()[0]


def test_the_datum_shift_agrees_with_an_exact_geocentric_one():
    def geocentric(lat, lon, axis, flattening):
        phi, lam, e2 = math.radians(lat), math.radians(lon), flattening * (2 - flattening)
        radius = axis / math.sqrt(1 - e2 * math.sin(phi) ** 2)
        return [radius * math.cos(phi) * f(lam) for f in (math.cos, math.sin)] + [radius * (1 - e2) * math.sin(phi)]

    wgs84 = geocentric(42.0, 12.5, 6378137, 1 / 298.257223563)
    ed50 = geocentric(*ed50_from_wgs84(42.0, 12.5), 6378388, 1 / 297)
    gap = [a - b - shift for a, b, shift in zip(ed50, wgs84, (87, 98, 121), strict=True)]
    vertical = sum(g * w for g, w in zip(gap, wgs84, strict=True)) / math.hypot(*wgs84)
    assert math.sqrt(math.hypot(*gap) ** 2 - vertical**2) < 1.0


@pytest.mark.parametrize(
    ("life", "use_class", "periods"),
    [
        (50, "II", (30, 50, 475, 975)),
        (50, "III", (45, 75, 712, 1462)),
        (100, "IV", (120, 201, 1898, 2475)),
        (10, "I", (30, 35, 332, 682)),
    ],
)
def test_return_periods(life, use_class, periods):
    found = action(42.349, 13.398, nominal_life=life, use_class=use_class)
    assert tuple(round(found[state]["return_period"]) for state in ("SLO", "SLD", "SLV", "SLC")) == periods


def test_a_capped_return_period_is_reported():
    assert "3899" in concio.site(42.349, 13.398, nominal_life=100, use_class="IV").warnings()[0]
