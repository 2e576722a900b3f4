"""The laws of members whose strengths come from a cross-section: concrete, steel, timber, and masonry with bars."""

import math
from dataclasses import replace

import numpy as np

from concio.building.sections import Section
from concio.building.walls import Reinforcement, SpacedBars
from concio.codes.concrete import COVER, bar_area
from concio.codes.masonry import Masonry
from concio.codes.sections import Layers, MemberMaterial, SectionRules
from concio.codes.units import MM, MPA
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.mesh.members import Bar, Member, Panel
from concio.messages import Message
from concio.solver.law import MOST_SIDES, NONE

Law = dict[str, float | Array]

_MASONRY_COVER = 0.12  # m, from a pier's end to its outer bars


def has_bars(member: Member) -> bool:
    return isinstance(member, Panel) and member.upright and bool(member.wall.reinforcement or member.wall.confinement)


class Sections:
    def __init__(self, frame: Frame) -> None:
        self._frame, self._subject = frame, frame.subject
        self._of_beams: dict[tuple[int, float], SectionRules] = {}
        self.unverified: dict[Message, None] = {}

    def law(self, member: Member, axial: float) -> Law:
        """`axial` is the member's force under gravity."""
        share = member.axial_share if isinstance(member, Bar) else 1.0
        rules = self.rules(member, axial / share)
        self.unverified |= dict.fromkeys(rules.unverified)
        if isinstance(member, Bar) and member.kind == "beam":
            # Its failure already ends the capacity; letting it go as well would only bring the floor down.
            return _law(_of_segment(rules, member), share) | {"residual_shear": NONE, "residual_drift": NONE}
        return _law(rules, share) | {"bearing": float(member.upright)}

    def rules(self, member: Member, axial: float) -> SectionRules:
        if isinstance(member, Panel):
            material = self._frame.materials[member.wall.material]
            if isinstance(material, Masonry):
                return self._pier_with_bars(member, material)
            return self._concrete_wall(member, material, axial)
        assert isinstance(member, Bar)
        if member.upright:
            return self._bar(member, axial)
        key = id(member.part), member.free_length
        if key not in self._of_beams:
            self._of_beams[key] = self._bar(member, 0.0)
        return self._of_beams[key]

    def _bar(self, bar: Bar, axial: float) -> SectionRules:
        rules, section, material = self._subject.rules, bar.part.section, self._frame.materials[bar.part.material]
        assert isinstance(material, MemberMaterial)
        span, buckling = bar.free_length / 2, bar.length if bar.upright else 0.0
        if material.kind == "steel":
            return rules.steel(material, section.plates, not bar.turned, span, axial, buckling)
        if material.kind == "timber":
            return rules.timber(material, bar.depth, bar.thickness, span, buckling)
        hoops = section.stirrups
        stirrups = SpacedBars(diameter=hoops.diameter, spacing=hoops.spacing, bars=hoops.legs) if hoops else None
        layers = _section_layers(section, bar.depth, bar.turned)
        return self._concrete(bar, bar.part.material, layers, stirrups, (span, 2 * span), axial)

    def _concrete_wall(self, panel: Panel, material: MemberMaterial, axial: float) -> SectionRules:
        bars = panel.wall.reinforcement
        assert bars is not None
        if panel.upright:
            layers, longest = _wall_layers(bars, panel.depth, COVER), self._subject.storeys[-1].top - panel.box.z0
            return self._concrete(
                panel, panel.wall.material, layers, bars.horizontal, (panel.length / 2, longest), axial
            )
        layers = _wall_layers(Reinforcement(vertical=bars.horizontal), panel.depth, COVER)
        return self._concrete(panel, panel.wall.material, layers, bars.vertical, (panel.length / 2, panel.length), 0.0)

    def _concrete(
        self,
        member: Member,
        name: str,
        layers: Layers,
        stirrups: SpacedBars | None,
        spans: tuple[float, float],
        axial: float,
    ) -> SectionRules:
        """The shear span changes during a push. A short one is worse for rotation, and a long one for shear."""
        material, described = self._frame.materials[name], self._subject.materials[name]
        assert isinstance(material, MemberMaterial)
        short, long = (
            self._subject.rules.concrete(
                material,
                member.depth,
                member.thickness,
                layers,
                area_a_metre(stirrups),
                stirrups.spacing if stirrups else math.inf,
                span,
                axial,
                wall=member.kind == "pier",
                seismic_detailing=described.seismic_detailing,
                smooth_bars=described.smooth_bars,
            )
            for span in spans
        )
        weaker = min(short, long, key=lambda one: min(one.shear + one.shear_slope * max(axial, 0.0), one.shear_cap))
        return replace(short, shear=weaker.shear, shear_slope=weaker.shear_slope, shear_cap=weaker.shear_cap)

    def _pier_with_bars(self, pier: Panel, masonry: Masonry) -> SectionRules:
        subject, posts, bars = self._subject, pier.wall.confinement, pier.wall.reinforcement
        steel, reduction = posts or bars, subject.building.analysis.axial_drift_reduction
        assert steel is not None
        fy = steel.fy * MPA / (steel.confidence_factor or subject.usual_confidence)
        reduces = subject.rules.pier(masonry, subject.existing, reduction).flexure_drift_unloaded is not None
        if posts:
            width, area = min(posts.width, pier.depth / 2), posts.bars * bar_area(posts.diameter * MM)
            # A pier too short for two posts has one, which its two ends share.
            area *= min(pier.depth / (2 * posts.width), 1.0)
            return subject.rules.confined_pier(masonry, pier.depth, pier.thickness, width, area, fy, reduces)
        assert bars is not None
        layers, across = _wall_layers(bars, pier.depth, _MASONRY_COVER), area_a_metre(bars.horizontal)
        return subject.rules.reinforced_pier(masonry, pier.depth, pier.thickness, layers, across, fy, reduces)


def area_a_metre(bars: SpacedBars | None) -> float:
    return bars.bars * bar_area(bars.diameter * MM) / bars.spacing if bars else 0.0


def _section_layers(section: Section, depth: float, turned: bool) -> Layers:
    on_face, on_side = (section.bars or 0) // 2, section.side_bars // 2 + 2
    outer, rows = (on_side, on_face) if turned else (on_face, on_side)
    places, area = np.linspace(section.cover, depth - section.cover, rows), bar_area((section.diameter or 0) * MM)
    return [(place, area * (outer if row in (0, rows - 1) else 2)) for row, place in enumerate(places.tolist())]


def _wall_layers(bars: Reinforcement, depth: float, cover: float) -> Layers:
    """Spaced bars are smeared into ten layers, so that the strength does not step with the length."""
    layers = [((row + 0.5) * depth / 10, area_a_metre(bars.vertical) * depth / 10) for row in range(10)]
    if bars.ends:
        cover, area = min(cover, depth / 4), bars.ends.bars * bar_area(bars.ends.diameter * MM)
        layers += [(cover, area), (depth - cover, area)]
    return sorted(layer for layer in layers if layer[1] > 0)


def _of_segment(rules: SectionRules, segment: Bar) -> SectionRules:
    """A segment sees neither the elastic rotation of the rest of its span, nor the shear from its own load."""
    part = segment.length / segment.free_length
    unseen, kept = rules.yield_drift * (1 - part), 1 - min(part, 0.25)
    least = part * min(rules.flexure_drift, rules.unloaded_drift)
    return replace(
        rules,
        flexure_drift=max(rules.flexure_drift - unseen, least) if math.isfinite(least) else math.inf,
        unloaded_drift=max(rules.unloaded_drift - unseen, least) if math.isfinite(least) else math.inf,
        shear=kept * rules.shear,
        shear_cap=kept * rules.shear_cap,
    )


def _law(rules: SectionRules, share: float) -> Law:
    forces, moments = np.array(rules.envelope).T
    slopes, lines = np.diff(moments) / np.diff(share * forces), np.zeros((2, MOST_SIDES))
    lines[:, : len(slopes)] = moments[:-1] - slopes * share * forces[:-1], slopes
    return {
        "bearing": 1.0,
        "tension": -share * forces[0],
        "compression": share * forces[-1],
        "sides": len(slopes),
        "side_moments": lines[0],
        "side_slopes": lines[1],
        "shear": rules.shear_cap,
        "unloaded_shear": rules.shear,
        "shear_slope": rules.shear_slope / share,
        "brittle_shear": rules.brittle_shear,
        "brittle_flexure": rules.brittle_flexure,
        "shear_drift": rules.shear_drift,
        "flexure_drift": rules.flexure_drift,
        "unloaded_drift": rules.unloaded_drift,
        "unloaded_drift_slope": rules.drift_slope / share,
    }
