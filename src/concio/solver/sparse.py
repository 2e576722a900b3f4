"""Sparse products and an LDU factorisation on a fixed pattern.

SciPy finds the ordering and the pattern. The arithmetic is here because it has to run inside the compiled step loop.
Indices are unsigned, which spares numba a test for negative ones at every access.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import splu

from concio.solver.compiler import compiled, compiled_sums

Array = NDArray[np.float64]
Indices = NDArray[np.uint32]


class Rows(NamedTuple):
    starts: Indices
    columns: Indices
    values: Array


class Pattern(NamedTuple):
    """The places below the diagonal that the factors fill, by column, and then by row."""

    starts: Indices
    rows: Indices
    row_starts: Indices
    row_columns: Indices
    row_places: Indices


class Matrix(NamedTuple):
    """A matrix on a pattern, or its factors. `upper` holds the transposed places."""

    diagonal: Array
    lower: Array
    upper: Array


def rows_of(matrix: sparse.csr_array) -> Rows:
    matrix = sparse.csr_array(matrix)
    matrix.eliminate_zeros()
    matrix.sort_indices()
    return Rows(matrix.indptr.astype(np.uint32), matrix.indices.astype(np.uint32), matrix.data.astype(float))


def analyse(couplings: sparse.csr_array) -> tuple[NDArray[np.intp], Pattern]:
    """A fill-reducing order for a symmetric set of couplings, and the factors' pattern in that order."""
    links = sparse.csc_array(couplings, copy=True)
    links.data[:] = 1.0
    # No entry of this stand-in cancels, so its factor shows the whole pattern.
    stand_in = sparse.csc_array(sparse.diags_array(links.sum(axis=0) + 1e-3) - links)
    factors = splu(stand_in, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
    by_column = sparse.csc_array(sparse.tril(factors.L, -1))
    by_column.eliminate_zeros()
    by_column.sort_indices()
    by_column.data = np.arange(by_column.nnz, dtype=float)
    by_row = by_column.tocsr()
    parts = (by_column.indptr, by_column.indices, by_row.indptr, by_row.indices, by_row.data)
    return np.argsort(factors.perm_c), Pattern(*(np.asarray(part, dtype=np.uint32) for part in parts))


def on_pattern(symmetric: sparse.csr_array, pattern: Pattern) -> Matrix:
    columns = np.repeat(np.arange(len(pattern.starts) - 1), np.diff(pattern.starts))
    lower = np.asarray(symmetric[pattern.rows, columns], dtype=float) if len(columns) else np.zeros(0)
    return Matrix(symmetric.diagonal(), lower, lower.copy())


@compiled_sums
def dot(one: Array, other: Array) -> float:
    total = 0.0
    for i in range(len(one)):
        total += one[i] * other[i]
    return total


@compiled_sums
def combine(out: Array, one: Array, factor: float, other: Array) -> None:
    """out = one + factor x other"""
    for i in range(len(out)):
        out[i] = one[i] + factor * other[i]


@compiled_sums
def add(out: Array, factor: float, other: Array) -> None:
    for i in range(len(out)):
        out[i] += factor * other[i]


@compiled
def copy(out: np.ndarray, source: np.ndarray) -> None:
    for i in range(len(out)):
        out[i] = source[i]


@compiled
def largest(values: Array) -> float:
    most = 0.0
    for value in values:
        most = max(most, abs(value))
    return most


@compiled
def multiply(matrix: Rows, vector: Array, out: Array) -> None:
    starts, columns, values = matrix
    for row in range(len(out)):
        total = 0.0
        for place in range(starts[row], starts[row + 1]):
            total += values[place] * vector[columns[place]]
        out[row] = total


@compiled
def add_entry(pattern: Pattern, matrix: Matrix, row: int, column: int, value: float) -> None:
    if row == column:
        matrix.diagonal[row] += value
        return
    low, high = int(pattern.starts[min(row, column)]), int(pattern.starts[min(row, column) + 1]) - 1
    while low < high:
        middle = (low + high) // 2
        if pattern.rows[middle] < max(row, column):
            low = middle + 1
        else:
            high = middle
    if row > column:
        matrix.lower[low] += value
    else:
        matrix.upper[low] += value


@compiled
def factorise(pattern: Pattern, matrix: Matrix) -> None:
    """In place, row by row, without pivoting."""
    starts, rows, row_starts, row_columns, row_places = pattern
    diagonal, lower, upper = matrix
    in_row, in_column = np.zeros(len(diagonal)), np.zeros(len(diagonal))
    for row in range(len(diagonal)):
        for entry in range(row_starts[row], row_starts[row + 1]):
            column, place = row_columns[entry], row_places[entry]
            left, above = lower[place] + in_row[column], upper[place] + in_column[column]
            in_row[column] = in_column[column] = 0.0
            for earlier in range(starts[column], place):
                in_row[rows[earlier]] -= upper[earlier] * left
                in_column[rows[earlier]] -= lower[earlier] * above
            lower[place], upper[place] = left / diagonal[column], above / diagonal[column]
            diagonal[row] -= left * upper[place]


@compiled
def solve(pattern: Pattern, factors: Matrix, load: Array, out: Array) -> None:
    starts, rows = pattern.starts, pattern.rows
    diagonal, lower, upper = factors
    copy(out, load)
    for column in range(len(out)):
        value = out[column]
        for place in range(starts[column], starts[column + 1]):
            out[rows[place]] -= lower[place] * value
    for column in range(len(out) - 1, -1, -1):
        value = out[column] / diagonal[column]
        for place in range(starts[column], starts[column + 1]):
            value -= upper[place] * out[rows[place]]
        out[column] = value
