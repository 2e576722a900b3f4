"""Allegato B, Tabella 2: the islands that the grid does not cover. The boxes that find them are concio's own."""

from concio.codes.hazard.curve import HazardCurve, Rock
from concio.messages import say

# Group -> ag (g), F0, Tc* (s) at the nine return periods.
_GROUPS = {
    1: (
        (0.0186, 0.0235, 0.0274, 0.0314, 0.0351, 0.0393, 0.0500, 0.0603, 0.0747),
        (2.61, 2.67, 2.70, 2.73, 2.78, 2.82, 2.88, 2.98, 3.09),
        (0.273, 0.296, 0.303, 0.307, 0.313, 0.322, 0.340, 0.372, 0.401),
    ),
    2: (
        (0.0239, 0.0303, 0.0347, 0.0389, 0.0430, 0.0481, 0.0600, 0.0707, 0.0852),
        (2.61, 2.61, 2.61, 2.66, 2.69, 2.71, 2.92, 3.07, 3.27),
        (0.245, 0.272, 0.298, 0.326, 0.366, 0.401, 0.476, 0.517, 0.564),
    ),
    3: ((0.0429, 0.0554, 0.0661, 0.0776, 0.0901, 0.1056, 0.1500, 0.1967, 0.2725), (2.50,) * 9, (0.400,) * 9),
    4: ((0.0350, 0.0558, 0.0807, 0.1020, 0.1214, 0.1460, 0.2471, 0.3212, 0.4077), (2.70,) * 9, (0.400,) * 9),
    5: (
        (0.0618, 0.0817, 0.0983, 0.1166, 0.1354, 0.1580, 0.2200, 0.2823, 0.3746),
        (2.45, 2.48, 2.51, 2.52, 2.56, 2.56, 2.58, 2.65, 2.76),
        (0.287, 0.290, 0.294, 0.290, 0.290, 0.292, 0.306, 0.316, 0.324),
    ),
}

# Name, group, then south, north, west and east in degrees. No box touches the mainland, Sicily or Corsica.
_BOXES = (
    ("Sardegna", 1, 38.83, 41.32, 8.10, 9.87),
    ("Elba", 1, 42.69, 42.885, 10.08, 10.46),
    ("Giglio", 1, 42.30, 42.41, 10.85, 10.95),
    ("Giannutri", 1, 42.22, 42.28, 11.07, 11.14),
    ("Montecristo", 1, 42.30, 42.37, 10.27, 10.35),
    ("Pianosa", 1, 42.55, 42.64, 10.03, 10.12),
    ("Capraia", 1, 42.99, 43.09, 9.77, 9.87),
    ("Gorgona", 1, 43.40, 43.46, 9.87, 9.93),
    ("Egadi", 1, 37.89, 38.04, 12.01, 12.39),
    ("Pantelleria", 1, 36.71, 36.86, 11.90, 12.08),
    ("Lampedusa", 1, 35.47, 35.57, 12.30, 12.66),
    ("Linosa", 1, 35.83, 35.90, 12.83, 12.90),
    ("Ponza, Palmarola, Zannone", 1, 40.86, 40.99, 12.83, 13.08),
    ("Ventotene, Santo Stefano", 2, 40.77, 40.82, 13.39, 13.47),
    ("Ustica", 3, 38.67, 38.74, 13.13, 13.22),
    ("Tremiti", 3, 42.09, 42.24, 15.46, 15.77),
    ("Alicudi, Filicudi", 4, 38.51, 38.60, 14.32, 14.61),
    ("Lipari, Vulcano, Salina", 5, 38.35, 38.60, 14.77, 15.02),
    ("Panarea", 5, 38.61, 38.68, 15.04, 15.13),
    ("Stromboli", 5, 38.75, 38.83, 15.17, 15.26),
)


def island_hazard(lat: float, lon: float) -> HazardCurve | None:
    for name, group, south, north, west, east in _BOXES:
        if south <= lat <= north and west <= lon <= east:
            values = tuple(Rock(*row) for row in zip(*_GROUPS[group], strict=True))
            return HazardCurve(values, say("Allegato B, Tabella 2 (islands): {name}", name=name))
    return None
