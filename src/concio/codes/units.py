"""Inside concio everything is in m, kN, t and s, so stresses are in kPa."""

GRAVITY = 9.81  # m/s2, as NTC 3.2.3.2.1 takes it
MPA = 1000.0  # kPa
MM = 0.001  # m
