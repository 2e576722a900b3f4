"""Masonry by OPCM 3431 annex 11.D, whose strengths are printed in N/cm2."""

from concio.codes.opcm3431.table import MasonryTable

BLOCKS = ("clay_blocks", "clay_blocks_dry_joints", "hollow_concrete_blocks", "semisolid_concrete_blocks")

TABLE = MasonryTable(
    name="OPCM 3431 Tab. 11.D.1",
    rows={
        "rubble": (0.60, 0.90, 0.020, 0.032, 690, 1050, 115, 175, 19),
        "rough_cut_stone": (1.10, 1.55, 0.035, 0.051, 1020, 1440, 170, 240, 20),
        "split_stone": (1.50, 2.00, 0.056, 0.074, 1500, 1980, 250, 330, 21),
        "soft_stone": (0.80, 1.20, 0.028, 0.042, 900, 1260, 150, 210, 16),
        "squared_stone": (3.00, 4.00, 0.078, 0.098, 2340, 2820, 390, 470, 22),
        "solid_brick_lime": (1.80, 2.80, 0.060, 0.092, 1800, 2400, 300, 400, 18),
        "semisolid_brick_cement": (3.80, 5.00, 0.24, 0.32, 2800, 3600, 560, 720, 15),
        "clay_blocks": (4.60, 6.00, 0.30, 0.40, 3400, 4400, 680, 880, 12),
        "clay_blocks_dry_joints": (3.00, 4.00, 0.10, 0.13, 2580, 3300, 430, 550, 11),
        "hollow_concrete_blocks": (1.50, 2.00, 0.095, 0.125, 2200, 2800, 440, 560, 12),
        "semisolid_concrete_blocks": (3.00, 4.40, 0.18, 0.24, 2700, 3500, 540, 700, 14),
    },
    factors_name="OPCM 3431 Tab. 11.D.2",
    corrections=("good_mortar", "courses", "transverse_ties", "injection", "reinforced_plaster"),
    factors={
        "rubble": (1.5, 1.3, 1.5, 2.0, 2.5),
        "rough_cut_stone": (1.4, 1.2, 1.5, 1.7, 2.0),
        "split_stone": (1.3, 1.1, 1.3, 1.5, 1.5),
        "soft_stone": (1.5, None, 1.5, 1.7, 2.0),
        "squared_stone": (1.2, None, 1.2, 1.2, 1.2),
        "solid_brick_lime": (1.5, None, 1.3, 1.5, 1.5),
        **dict.fromkeys(("semisolid_brick_cement", *BLOCKS), (1.3, None, None, None, 1.3)),
    },
    least_moduli=True,
)
