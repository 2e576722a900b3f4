"""P-delta: the stiffness that the weight takes away, from the elastic axial forces under gravity."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy import sparse

from concio.mesh.connecting import Skeleton
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.mesh.members import Bar, Panel
from concio.mesh.motion import Form, as_matrix, combine, component
from concio.mesh.support import factorised
from concio.messages import Problem, say


def geometric_stiffness(skeleton: Skeleton, axial: Array) -> sparse.csr_array:
    """A pier leans along its chord and its rigid ends and, over its whole storey, across its plane as well."""
    places = {node: (level, band) for level in skeleton.levels for band in level.bands for node in band.nodes}
    nodes, terms = skeleton.freedoms.nodes, list[tuple[float, Form]]()
    for member, force in zip(skeleton.members, axial.tolist(), strict=True):
        if not member.upright:
            continue
        normal, heights = (-member.plane.direction[1], member.plane.direction[0]), []
        chord, across = list[tuple[float, Form]](), list[tuple[float, Form]]()
        for sign, node, (x, z) in zip((-1.0, 1.0), (member.start, member.end), member.ends, strict=True):
            heights.append(node.z if node else z)
            if node:
                chord += [(sign, nodes[node].along), (sign * (node.z - z), nodes[node].rotation)]
                terms.append((force * abs(node.z - z), nodes[node].rotation))
                if node in places:
                    level, band = places[node]
                    across.append((sign, component(level.mass_motion(band, node, x), normal)))
        if isinstance(member, Panel) and member.founded:
            heights[0] = member.run.stretch_at(member.box.x).z0
        # Each of a column's two members leans with the whole of its axial force.
        whole = force / member.axial_share if isinstance(member, Bar) else force
        terms += [(whole / member.length, combine(*chord)), (force / (heights[1] - heights[0]), combine(*across))]
    weights, forms = zip(*terms, strict=True)
    rows = as_matrix(forms, len(skeleton.freedoms.levels))
    return sparse.csr_array(-(rows.T @ sparse.diags_array(np.array(weights)) @ rows))


def leaning(frame: Frame, geometric: Callable[[Array], sparse.csr_array]) -> Frame:
    shortening = (frame.deformation @ factorised(frame.stiffness).solve(frame.gravity))[::3]
    lost = geometric(frame.member_stiffness[:, 0] * shortening)
    frame = replace(frame, linear_stiffness=sparse.csr_array(frame.linear_stiffness + lost))
    if (factorised(frame.stiffness).U.diagonal() <= 0).any():
        what = say("With P-delta the building buckles under its own weight, so it cannot be assessed.")
        remedy = say("Check what braces its columns and slender walls, and the stiffness of its floors and springs.")
        raise frame.subject.source.error([Problem(what, remedy, ("analysis", "p_delta"))])
    return frame
