"""The terms of a mechanism's virtual work, for a unit rotation of its first block."""

from collections.abc import Iterator
from typing import NamedTuple

from concio.mechanisms.chain import Chain, along, poses


class Term(NamedTuple):
    """The forces of one kind at one point. Those of the kind `seismic` are for a multiplier of 1."""

    kind: str
    block: int
    at: complex
    force: complex
    work: float  # resisting, or for `seismic` driving


def work_terms(chain: Chain) -> list[Term]:
    """From the top down."""
    merged: dict[tuple[str, int, complex], Term] = {}
    for term in _terms(chain):
        key = term.kind, term.block, complex(round(term.at.real, 2), round(term.at.imag, 2))
        same = merged.get(key)
        merged[key] = term._replace(force=term.force + same.force, work=term.work + same.work) if same else term
    return sorted(merged.values(), key=lambda term: -round(term.at.imag, 2))


def _terms(chain: Chain) -> Iterator[Term]:
    for index, (block, pose) in enumerate(zip(chain.blocks, poses(chain), strict=True)):
        bearing = [weight for weight in block.weights if weight.bears]
        for kind, weights, way, share in (("weight", bearing, -1j, -chain.gravity), ("seismic", block.weights, 1, 1)):
            if size := sum(weight.size for weight in weights):
                at = sum(weight.size * weight.at for weight in weights) / size
                yield Term(kind, index, at, way * size, share * along(way * size, pose.velocity(at)))
        for force in block.forces:
            yield Term(force.kind, index, force.at, force.vector, -along(force.vector, pose.velocity(force.at)))
