"""The national hazard model: Allegati A and B to DM 14/1/2008, which NTC 2018 §3.2 keeps."""

from concio.codes.hazard.curve import RETURN_PERIODS, HazardCurve, Rock
from concio.codes.hazard.locate import DATUMS, hazard_at

__all__ = ["DATUMS", "RETURN_PERIODS", "HazardCurve", "Rock", "hazard_at"]
