"""The top, middle and foot of every pier under every arrangement of the loads, and the worst of each check."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from concio.assessment.statics.arrangements import Arrangement
from concio.assessment.statics.takedown import ABOVE, LEFT, LOWER, RIGHT, UPPER, Burden
from concio.assessment.statics.walling import wall_height
from concio.building.subject import Subject
from concio.codes.masonry import Masonry
from concio.codes.units import MPA
from concio.codes.verification import Quantity, Side, Verification
from concio.mesh.layout import Array
from concio.mesh.members import Panel
from concio.messages import Message, say

_TOP, _MIDDLE = 0, 1
_SECTIONS = (say("top"), say("mid-height"), say("foot"))
_LEAST_FORCE = 1e-6  # kN, so that an unloaded pier has an eccentricity
_LEAST_SHARE = 1e-6  # of a pier's length, left where the load falls outside it


class Loaded(NamedTuple):
    pier: Panel
    burden: Burden
    in_frame: Array  # its axial force there, by kind of load
    restraint: float
    pressure: float  # of the wind
    strength: float  # fk


def partial_factor(subject: Subject) -> float:
    options = subject.building.analysis.static
    return subject.rules.static.partial_factors[options.unit_category, options.mortar][options.execution_class - 1]


def characteristic_strength(subject: Subject, masonry: Masonry) -> float:
    """An existing building has the mean over the confidence factor in its place."""
    return masonry.design("fm") * (1.0 if subject.existing else subject.rules.static.characteristic_share)


class Sections:
    """Arrays run over piers, then arrangements, then the three sections."""

    def __init__(self, subject: Subject, loaded: Sequence[Loaded], ways: Sequence[Arrangement]) -> None:
        self.subject, self.loaded, self.ways, self.rules = subject, loaded, ways, subject.rules.static
        sizes = [(one.pier.depth, one.pier.thickness, wall_height(one.pier), one.restraint) for one in loaded]
        length, thickness, height, rho = np.array(sizes).T[:, :, None]
        factors = np.array([way.factors for way in ways])
        force, along, across = np.einsum("pbxk,axk->bpax", np.array([one.burden[:3] for one in loaded]), factors)

        in_frame = np.array([one.in_frame for one in loaded]) @ factors[:, ABOVE].T
        extra = np.maximum(in_frame - force[..., :LOWER].sum(axis=2), 0.0) * [way.from_frame for way in ways]
        force[..., ABOVE] = np.maximum(force[..., ABOVE] + extra, _LEAST_FORCE)
        self.n1, self.n2 = force[..., ABOVE], force[..., LEFT] + force[..., RIGHT]
        self.d1 = across[..., ABOVE] / self.n1
        self.d2 = (across[..., LEFT] + across[..., RIGHT]) / np.maximum(self.n2, _LEAST_FORCE)
        self.axial = force.cumsum(axis=2)[..., [RIGHT, UPPER, LOWER]]
        self.lengthwise = abs(along.cumsum(axis=2)[..., [RIGHT, UPPER, LOWER]]) / self.axial

        wind = np.outer([one.pressure * one.burden.reach for one in loaded], [way.wind for way in ways])
        self.moment, accidental = wind * height**2 / 8, height / self.rules.tolerance
        top = abs(self.n1 * self.d1 + self.n2 * self.d2) / self.axial[..., _TOP] + accidental
        middle = np.maximum(top / 2 + self.moment / self.axial[..., _MIDDLE], accidental)
        self.eccentricity = np.stack([top, middle, np.broadcast_to(accidental, top.shape)], axis=2)

        table, slenderness = self.rules.reduction, rho * height / thickness
        self.slenderness, self.widest = slenderness[:, 0], table.widest(slenderness)[:, 0]
        self.m = 6 * self.eccentricity / thickness[..., None]
        self.phi = table.factor(slenderness[..., None], self.m)
        m_along = 6 * self.lengthwise / length[..., None]
        # Past the table's end, only the length that is centred on the load bears.
        tabulated = table.factor(np.zeros(1), m_along)
        self.phi_l = np.where(tabulated > 0, tabulated, np.maximum(1 - m_along / 3, _LEAST_SHARE))

    def checks(self) -> Iterator[Verification]:
        """A section outside the table has no strength to compare: it fails the limit that it passes."""
        usage = np.where(self.phi > 0, self.axial / np.maximum(self.phi * self.phi_l, _LEAST_SHARE**2), -1.0)
        for index, (eccentric, pressed) in enumerate(zip(_worst(self.eccentricity), _worst(usage), strict=True)):
            yield self._slenderness(index)
            yield self._eccentricity(*eccentric)
            if usage[pressed] > 0:
                yield self._compression(*pressed)

    def _check(
        self, key: str, title: Message, at: tuple[int, ...], sides: tuple[Side, Side], unit: str, **values: Quantity
    ) -> Verification:
        pier, clause = self.loaded[at[0]].pier, self.rules.clause if at[1:] else self.rules.slenderness_clause
        detail = pier.words
        if at[1:]:
            detail = say(
                "{pier}, {section}; {loads}", pier=detail, section=_SECTIONS[at[2]], loads=self.ways[at[1]].words
            )
        return Verification(
            key, title, clause, *sides, unit, values, self.subject.storeys[pier.storey].name, pier.name, detail
        )

    def _slenderness(self, index: int) -> Verification:
        one, most = self.loaded[index], self.rules.reduction.most_slender
        sides = Side("rho * h / t", float(self.slenderness[index])), Side(f"{most:g}", most)
        values = {"rho": Quantity(one.restraint), "h": _metres(wall_height(one.pier)), "t": _metres(one.pier.thickness)}
        return self._check("slenderness", say("Slenderness"), (index,), sides, "", **values)

    def _eccentricity(self, index: int, way: int, section: int) -> Verification:
        pier, rules, case, at = self.loaded[index].pier, self.rules, (index, way), (index, way, section)
        if section == _TOP:
            formula = f"abs(N1 * d1 + N2 * d2) / (N1 + N2) + h / {rules.tolerance:g}"
            values = {"N1": _force(self.n1[case]), "d1": _metres(self.d1[case])}
            values |= {"N2": _force(self.n2[case]), "d2": _metres(self.d2[case])}
        else:
            formula = f"max(e1 / 2 + Mv / N, h / {rules.tolerance:g})"
            values = {"e1": _metres(self.eccentricity[index, way, _TOP]), "N": _force(self.axial[at])}
            values["Mv"] = Quantity(float(self.moment[case]), "kNm")
        widest = float(self.widest[index])
        values |= {"h": _metres(wall_height(pier)), "t": _metres(pier.thickness), "m_max": Quantity(widest)}
        most = Side(
            f"min({rules.most_eccentricity:g}, m_max / 6) * t",
            min(rules.most_eccentricity, widest / 6) * pier.thickness,
        )
        sides = Side(formula, float(self.eccentricity[at])), most
        return self._check("eccentricity", say("Eccentricity within the table of Φ"), at, sides, "m", **values)

    def _compression(self, index: int, way: int, section: int) -> Verification:
        one, at, gamma = self.loaded[index], (index, way, section), partial_factor(self.subject)
        axial, phi, phi_l = float(self.axial[at]), float(self.phi[at]), float(self.phi_l[at])
        capacity = Side("Phi * Phi_l * 1000 * fk / gamma_M * l * t", phi * phi_l * one.strength / gamma * one.pier.area)
        values = {"N": _force(axial), "l": _metres(one.pier.depth), "t": _metres(one.pier.thickness)}
        values |= {"slenderness": Quantity(float(self.slenderness[index])), "m": Quantity(float(self.m[at]))}
        values |= {"Phi": Quantity(phi), "e_l": _metres(self.lengthwise[at]), "Phi_l": Quantity(phi_l)}
        values |= {"fk": Quantity(one.strength / MPA, "MPa"), "gamma_M": Quantity(gamma)}
        return self._check(
            "compression", say("Eccentric compression"), at, (Side("N", axial), capacity), "kN", **values
        )


def _worst(values: Array) -> list[tuple[int, int, int]]:
    """For each pier, the first place that is within rounding of its greatest value."""
    flat = values.reshape(len(values), -1)
    first = np.argmax(flat >= flat.max(axis=1, keepdims=True) - 1e-9, axis=1)
    return [(index, place // len(_SECTIONS), place % len(_SECTIONS)) for index, place in enumerate(first.tolist())]


def _metres(value: float) -> Quantity:
    return Quantity(float(value), "m")


def _force(value: float) -> Quantity:
    return Quantity(float(value), "kN")
