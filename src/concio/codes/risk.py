"""The seismic risk class by the conventional method: DM 58/2017, Allegato A §2.1 as replaced by DM 65/2017."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

CLAUSE = "DM 58/2017, Allegato A §2.1"
CLASSES = ("A+", "A", "B", "C", "D", "E", "F", "G")
MOST_PAM = dict(zip(CLASSES, (0.5, 1.0, 1.5, 2.5, 3.5, 4.5, 7.5), strict=False))  # per cent, Tab. 1
LEAST_IS_V = dict(zip(CLASSES, (100.0, 80.0, 60.0, 45.0, 30.0, 15.0), strict=False))  # per cent, Tab. 2
LOSSES = {"SLID": 0.0, "SLO": 7.0, "SLD": 15.0, "SLV": 50.0, "SLC": 80.0, "SLR": 100.0}  # per cent of rebuilding
NATIONAL_SLOPE = 0.41
_LOCAL_SLOPES = ((0.25, 0.49), (0.15, 0.43), (0.05, 0.356), (0.0, 0.34))  # from that ag on rock
_MOST_FREQUENT = 0.1  # a year: where damage begins
_FROM_ANOTHER = {"SLO": ("SLD", 1.67), "SLC": ("SLV", 0.49)}


def local_slope(ag: float) -> float:
    """One over the exponent."""
    return next(slope for least, slope in _LOCAL_SLOPES if ag >= least)


def pam_class(pam: float) -> str:
    return next((name for name, most in MOST_PAM.items() if pam <= most and pam != MOST_PAM["F"]), "G")


def is_v_class(is_v: float) -> str:
    """Printings differ on the bounds, so a value on one takes the worse class. The text puts 100 in A."""
    return next((name for name, least in LEAST_IS_V.items() if is_v > least), "F")


def frequencies(periods: Mapping[str, float], indices: Mapping[str, float], slope: float) -> dict[str, float]:
    """A year, at each state of the loss curve. `periods` are the demand's; SLD and SLV need an index."""
    found = {state: 1 / max(periods[state] * index ** (1 / slope), 1e-9) for state, index in indices.items()}
    for state, (other, factor) in _FROM_ANOTHER.items():
        found.setdefault(state, factor * found[other])
    found |= {state: max(found[state], found["SLV"]) for state in ("SLO", "SLD")}
    found |= {"SLID": _MOST_FREQUENT, "SLR": found["SLC"]}
    return {state: min(found[state], _MOST_FREQUENT) for state in LOSSES}


def expected_loss(yearly: Mapping[str, float]) -> float:
    """PAM in per cent: the area under the loss curve."""
    steps = ((yearly[a] - yearly[b]) * (LOSSES[a] + LOSSES[b]) / 2 for a, b in pairwise(LOSSES))
    return sum(steps) + yearly["SLR"] * LOSSES["SLR"]


@dataclass(frozen=True)
class Risk:
    is_v: float
    slope: float
    yearly: Mapping[str, float]  # empty without an index at SLD

    @classmethod
    def of(cls, periods: Mapping[str, float], indices: Mapping[str, float], slope: float = NATIONAL_SLOPE) -> "Risk":
        return cls(100 * indices["SLV"], slope, frequencies(periods, indices, slope) if "SLD" in indices else {})

    @property
    def pam(self) -> float | None:
        return expected_loss(self.yearly) if self.yearly else None

    @property
    def risk_class(self) -> str | None:
        return None if self.pam is None else max(pam_class(self.pam), is_v_class(self.is_v), key=CLASSES.index)
