"""The stiffness of each wall or column over its storey, fixed at both ends."""

from collections import defaultdict

from concio.mesh.frame import Frame
from concio.mesh.layout import Run
from concio.mesh.members import Jamb, Member, Panel
from concio.mesh.stiffness import rigidity

Standing = Run | Member


def sway_stiffness(frame: Frame) -> dict[Standing, float]:
    sways = defaultdict[Standing, list[tuple[Member, float]]](list)
    for member, (_, sway, _) in zip(frame.members, frame.member_stiffness, strict=True):
        if member.upright:
            owner = member.run if isinstance(member, Panel | Jamb) else member
            sways[owner].append((member, float(sway) / member.length**2))
    return {owner: 1 / (1 / sum(k for _, k in each) + _bands(frame, each)) for owner, each in sways.items()}


def _bands(frame: Frame, members: list[tuple[Member, float]]) -> float:
    """The flexibility of the masonry above and below the piers. Without it a small window would stiffen a wall."""
    if not (piers := [(member, sway) for member, sway in members if isinstance(member, Panel)]):
        return 0.0
    height = sum(pier.length * sway for pier, sway in piers) / sum(sway for _, sway in piers)
    pier, run = piers[0][0], piers[0][0].run
    _, bending, shear = rigidity(pier, frame.materials, frame.subject.building.analysis.cracked_stiffness)
    whole, longer = max(run.z1 - run.z0, height), (run.x1 - run.x0) / pier.depth
    return (whole**3 - height**3) / (12 * bending * longer**3) + (whole - height) / (shear * longer)
