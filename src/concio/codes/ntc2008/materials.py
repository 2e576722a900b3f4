"""Masonry by Circolare 617/2009 C8A.1.A.4 and C8A.2."""

from concio.codes.opcm3431.table import MasonryTable

TABLE = MasonryTable(
    name="Circ. 617 Tab. C8A.2.1",
    rows={
        "rubble": (1.0, 1.8, 0.020, 0.032, 690, 1050, 230, 350, 19),
        "rough_cut_stone": (2.0, 3.0, 0.035, 0.051, 1020, 1440, 340, 480, 20),
        "split_stone": (2.6, 3.8, 0.056, 0.074, 1500, 1980, 500, 660, 21),
        "soft_stone": (1.4, 2.4, 0.028, 0.042, 900, 1260, 300, 420, 16),
        "squared_stone": (6.0, 8.0, 0.090, 0.120, 2400, 3200, 780, 940, 22),
        "solid_brick_lime": (2.4, 4.0, 0.060, 0.092, 1200, 1800, 400, 600, 18),
        "semisolid_brick_cement": (5.0, 8.0, 0.24, 0.32, 3500, 5600, 875, 1400, 15),
        "clay_blocks": (4.0, 6.0, 0.30, 0.40, 3600, 5400, 1080, 1620, 12),
        "clay_blocks_dry_joints": (3.0, 4.0, 0.10, 0.13, 2700, 3600, 810, 1080, 11),
        "hollow_concrete_blocks": (1.5, 2.0, 0.095, 0.125, 1200, 1600, 300, 400, 12),
        "semisolid_concrete_blocks": (3.0, 4.4, 0.18, 0.24, 2400, 3520, 600, 880, 14),
    },
    factors_name="Circ. 617 Tab. C8A.2.2",
    corrections=(
        "good_mortar",
        "thin_joints",
        "courses",
        "transverse_ties",
        "poor_core",
        "injection",
        "reinforced_plaster",
    ),
    factors={
        "rubble": (1.5, None, 1.3, 1.5, 0.9, 2.0, 2.5),
        "rough_cut_stone": (1.4, 1.2, 1.2, 1.5, 0.8, 1.7, 2.0),
        "split_stone": (1.3, None, 1.1, 1.3, 0.8, 1.5, 1.5),
        "soft_stone": (1.5, 1.5, None, 1.5, 0.9, 1.7, 2.0),
        "squared_stone": (1.2, 1.2, None, 1.2, 0.7, 1.2, 1.2),
        "solid_brick_lime": (1.5, 1.5, None, 1.3, 0.7, 1.5, 1.5),
    },
    least_moduli=False,
)
