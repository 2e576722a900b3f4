"""Sparse products and triangular solves on lanes.

SciPy orders and factorises. The solves are here because they have to run inside the compiled step loop. Neighbouring
rows have nearly the same columns, so they are stored together and share each load of the vector. Indices are
unsigned, which spares numba a test for negative ones at every access.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from concio.solver.compiler import inlined, inner
from concio.solver.lanes import Lanes, Rack, load, spread, store

Array = NDArray[np.float64]
Indices = NDArray[np.uint32]
Three = tuple[Lanes, Lanes, Lanes]

BLOCK = 4  # rows; the vectors that the kernels see are padded to whole blocks


class Blocks(NamedTuple):
    """For each block of rows, the columns that any of them uses, with the rows' values side by side."""

    starts: Indices
    columns: Indices
    values: Array


class Factors(NamedTuple):
    """K = L D L'. `corners` holds L's own blocks on the diagonal; `upper` the rest of L'."""

    upper: Blocks
    corners: Array
    inverse_pivots: Array


def padded(size: int) -> int:
    return size + -size % BLOCK


def blocks_of(matrix: sparse.csr_array | sparse.csc_array | sparse.coo_array, height: int) -> Blocks:
    entries, (rows, columns) = sparse.coo_array(matrix), matrix.shape
    used = entries.data != 0
    places = entries.row[used], entries.col[used]
    blocked = sparse.csr_array((entries.data[used], places), (rows + -rows % height, columns)).tobsr((height, 1))
    return Blocks(
        blocked.indptr.astype(np.uint32), blocked.indices.astype(np.uint32), blocked.data.astype(float).ravel()
    )


def _postorder(lower: sparse.coo_array) -> NDArray[np.intp]:
    """The same elimination with each column next to its parent, whose rows it shares: that fills the blocks."""
    size, below = lower.shape[0], lower.row > lower.col
    parents = np.full(size, size)
    np.minimum.at(parents, lower.col[below], lower.row[below])
    children: list[list[int]] = [[] for _ in range(size + 1)]
    for column in np.argsort(np.bincount(lower.col), kind="stable").tolist():
        children[parents[column]].append(column)
    backwards, pending = [], [size]
    while pending:
        backwards.append(pending.pop())
        pending += children[backwards[-1]]
    order = np.array(backwards[:0:-1])
    places = np.argsort(order)
    # An entry that cancelled exactly can hide a column's true parent.
    return order if (places[lower.row] >= places[lower.col]).all() else np.arange(size)


def factors_of(lower: sparse.csc_array, pivots: Array, reorder: bool = True) -> tuple[Factors, NDArray[np.intp]]:
    """From L with its unit diagonal, and D. The factors have their own order of the rows, which is returned too."""
    size, entries = padded(len(pivots)), sparse.coo_array(lower)
    order = _postorder(entries) if reorder else np.arange(len(pivots))
    places, pivots = np.argsort(order), pivots[order]
    row, column = places[entries.row], places[entries.col]
    outside = row // BLOCK > column // BLOCK
    corners = np.zeros((size // BLOCK, BLOCK, BLOCK))
    corners[row[~outside] // BLOCK, row[~outside] % BLOCK, column[~outside] % BLOCK] = entries.data[~outside]
    rest = sparse.coo_array((entries.data[outside], (row[outside], column[outside])), (size, size))
    inverse_pivots = np.concatenate([1 / pivots, np.ones(size - len(pivots))])
    return Factors(blocks_of(rest.T, BLOCK), corners, inverse_pivots), order


@inlined
def block_times(matrix: Blocks, block: int, vector: Rack) -> tuple[Lanes, Lanes, Lanes, Lanes]:
    """Two sets of sums take the columns in turn, so that neither waits for its own last result."""
    _, columns, values = matrix
    a = b = c = d = e = f = g = h = spread(0.0)
    first, end = extent(matrix, block)
    for place in range(first, end - 1, 2):
        one, other, at = load(vector, columns[np.uint64(place)]), load(vector, columns[np.uint64(place + 1)]), 4 * place
        a, b = a + entry(values, at) * one, b + entry(values, at + 1) * one
        c, d = c + entry(values, at + 2) * one, d + entry(values, at + 3) * one
        e, f = e + entry(values, at + 4) * other, f + entry(values, at + 5) * other
        g, h = g + entry(values, at + 6) * other, h + entry(values, at + 7) * other
    if (end - first) & 1:
        one, at = load(vector, columns[np.uint64(end - 1)]), 4 * (end - 1)
        a, b = a + entry(values, at) * one, b + entry(values, at + 1) * one
        c, d = c + entry(values, at + 2) * one, d + entry(values, at + 3) * one
    return a + e, b + f, c + g, d + h


@inlined
def three_times(matrix: Blocks, block: int, vector: Rack) -> Three:
    """Of a matrix with three rows a block."""
    (_, columns, values), (first, end) = matrix, extent(matrix, block)
    a = b = c = spread(0.0)
    for place in range(first, end):
        moved = load(vector, columns[np.uint64(place)])
        a += entry(values, 3 * place) * moved
        b += entry(values, 3 * place + 1) * moved
        c += entry(values, 3 * place + 2) * moved
    return a, b, c


@inlined
def take_off(matrix: Blocks, block: int, forces: Three, target: Rack) -> None:
    """Subtract the transposed product."""
    (_, columns, values), (first, end), (a, b, c) = matrix, extent(matrix, block), forces
    for place in range(first, end):
        row, at = columns[np.uint64(place)], 3 * place
        force = entry(values, at) * a + entry(values, at + 1) * b + entry(values, at + 2) * c
        store(target, row, load(target, row) - force)


@inlined
def load_three(source: Rack, row: int) -> Three:
    return load(source, row), load(source, row + 1), load(source, row + 2)


@inlined
def store_three(target: Rack, row: int, values: Three) -> None:
    store(target, row, values[0])
    store(target, row + 1, values[1])
    store(target, row + 2, values[2])


@inner
def add_product(matrix: Blocks, vector: Rack, factor: float, target: Rack, first_row: int) -> None:
    for block in range(len(matrix.starts) - 1):
        row, (a, b, c, d) = first_row + BLOCK * block, block_times(matrix, block, vector)
        a, b = load(target, row) + factor * a, load(target, row + 1) + factor * b
        store_block(target, row, a, b, load(target, row + 2) + factor * c, load(target, row + 3) + factor * d)


@inner
def quadratic(matrix: Blocks, vector: Rack) -> Lanes:
    total = spread(0.0)
    for block in range(len(matrix.starts) - 1):
        row, (a, b, c, d) = BLOCK * block, block_times(matrix, block, vector)
        total += a * load(vector, row) + b * load(vector, row + 1) + c * load(vector, row + 2)
        total += d * load(vector, row + 3)
    return total


@inlined
def extent(matrix: Blocks, block: int) -> tuple[int, int]:
    return np.int64(matrix.starts[np.uint64(block)]), np.int64(matrix.starts[np.uint64(block + 1)])  # type: ignore[return-value]


@inlined
def entry(values: Array, place: int) -> float:
    return values[np.uint64(place)]  # type: ignore[no-any-return]


@inner
def solve(factors: Factors, right: Rack, out: Rack) -> None:
    """Both passes read the same values, so the second finds many of them in the cache."""
    upper, corners, inverse_pivots = factors
    _, columns, values = upper
    for row in range(len(out)):
        store(out, row, load(right, row))
    for block in range(len(corners)):
        row, corner = BLOCK * block, corners[block]
        a = load(out, row)
        b = load(out, row + 1) - corner[1, 0] * a
        c = load(out, row + 2) - corner[2, 0] * a - corner[2, 1] * b
        d = load(out, row + 3) - corner[3, 0] * a - corner[3, 1] * b - corner[3, 2] * c
        store_block(out, row, a, b, c, d)
        first, end = extent(upper, block)
        for place in range(first, end):
            later, at = columns[np.uint64(place)], BLOCK * place
            value = load(out, later) - entry(values, at) * a - entry(values, at + 1) * b
            store(out, later, value - entry(values, at + 2) * c - entry(values, at + 3) * d)
    for block in range(len(corners) - 1, -1, -1):
        row, corner = BLOCK * block, corners[np.uint64(block)]
        a, b, c, d = block_times(upper, block, out)
        d = load(out, row + 3) * entry(inverse_pivots, row + 3) - d
        c = load(out, row + 2) * entry(inverse_pivots, row + 2) - c - corner[3, 2] * d
        b = load(out, row + 1) * entry(inverse_pivots, row + 1) - b - corner[3, 1] * d - corner[2, 1] * c
        a = load(out, row) * entry(inverse_pivots, row) - a - corner[3, 0] * d - corner[2, 0] * c - corner[1, 0] * b
        store_block(out, row, a, b, c, d)


@inlined
def store_block(target: Rack, row: int, a: Lanes, b: Lanes, c: Lanes, d: Lanes) -> None:
    store(target, row, a)
    store(target, row + 1, b)
    store(target, row + 2, c)
    store(target, row + 3, d)


@inner
def dot(one: Rack, other: Rack) -> Lanes:
    a = b = c = d = spread(0.0)
    for row in range(0, len(one), BLOCK):
        a, b = a + load(one, row) * load(other, row), b + load(one, row + 1) * load(other, row + 1)
        c, d = c + load(one, row + 2) * load(other, row + 2), d + load(one, row + 3) * load(other, row + 3)
    return (a + b) + (c + d)
