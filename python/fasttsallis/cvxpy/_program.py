"""CVXPY's data as a cone program whose rows are elements of the solver's blocks."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray

from .._blocks import Block, Entries, Vector, make_entries

Indices: TypeAlias = NDArray[np.intp]


class Layout:
    """Names each row by its block and position. A matrix block lists its upper triangle by rows, then any imaginary parts."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        self.blocks = list(blocks)
        self._positions = [_positions(block) for block in blocks]
        self.block = np.repeat(np.arange(len(blocks)), [positions.shape[1] for positions in self._positions])
        self.row, self.column, self.imaginary = np.hstack([np.zeros((3, 0), np.intp), *self._positions])
        self.weight = np.where(self.row == self.column, 1.0, 2.0)

    def entries(self, constraint: Any, rows: Indices, values: Vector) -> Entries:
        return make_entries(constraint, self.block[rows], self.row[rows], self.column[rows], values, self.imaginary[rows])

    def gather(self, dense: Sequence[NDArray[Any]]) -> Vector:
        """The rows' values in dense blocks."""
        parts = [np.zeros(0)]
        for values, (row, column, imaginary) in zip(dense, self._positions, strict=True):
            parts.append(values if values.ndim == 1 else np.where(imaginary, values[row, column].imag, values[row, column].real))
        return np.concatenate(parts)


@dataclass(frozen=True)
class ConeProgram:
    """min c'x subject to g x + h = 0 in the first `equalities` rows, and g x + h in the cones in the others.

    A PSD block's rows are plain matrix elements. The dual has one z a row, with g' (weight * z) = c.
    """

    c: Vector
    g: sp.csr_array
    h: Vector
    equalities: int
    cones: tuple[Block, ...]
    to_variables: sp.csr_array  # x -> CVXPY's x
    to_duals: sp.csr_array  # z -> CVXPY's z

    @functools.cached_property
    def layout(self) -> Layout:
        """All the rows. The equalities are a block whose dual is free."""
        return Layout([Block("free", self.equalities), *self.cones] if self.equalities else self.cones)


def cone_program(c: Vector, a: sp.sparray, b: Vector, dims: Any) -> ConeProgram:
    """From CVXPY's form, min c'x with b - a x in the cones."""
    g = sp.csr_array(-a)
    g.eliminate_zeros()
    # An inequality with an infinite bound says nothing.
    idle = dims.zero + np.flatnonzero(b[dims.zero : dims.zero + dims.nonneg] == np.inf)
    kept = np.delete(np.arange(len(b)), idle)
    if not np.isfinite(b[kept]).all():
        raise ValueError("A constraint has an infinite constant. Only an inequality that always holds may have one.")
    cones = [Block("nonnegative", dims.nonneg - len(idle))] if dims.nonneg > len(idle) else []
    cones += [Block("second-order", int(size)) for size in dims.soc] + [Block("psd", int(size)) for size in dims.psd]
    program = ConeProgram(
        c, g[kept], b[kept], dims.zero, tuple(cones), selection(np.arange(len(c)), len(c)), selection(kept, len(b))
    )
    return _with_hermitian_blocks(_with_twins_merged(program))


def selection(indices: Indices, length: int, values: Any = 1.0) -> sp.csr_array:
    """The matrix that puts element i, times values[i], at indices[i] of a vector of this length."""
    count = len(indices)
    return sp.csr_array((np.broadcast_to(values, count), (indices, np.arange(count))), shape=(length, count))


def _with_twins_merged(program: ConeProgram) -> ConeProgram:
    """In a matrix not declared symmetric, X[i,j] and X[j,i] often appear only as their sum. One variable serves both."""
    g, c = program.g, program.c
    starts = g.indptr[:-1][(np.diff(g.indptr) == 2) & (program.layout.weight == 2)]
    first, second = g.indices[starts], g.indices[starts + 1]
    first, second = np.minimum(first, second), np.maximum(first, second)
    columns = g.tocsc()
    twins = (c[first] == c[second]) & (np.diff((columns[:, first] != columns[:, second]).tocsc().indptr) == 0)
    if not twins.any():
        return program
    leader = np.arange(len(c))
    leader[second[twins]] = first[twins]
    kept, group = np.unique(leader, return_inverse=True)
    spread = selection(group, len(kept)).T.tocsr()
    return replace(program, c=spread.T @ c, g=g @ spread, to_variables=program.to_variables @ spread)


def _with_hermitian_blocks(program: ConeProgram) -> ConeProgram:
    """CVXPY writes the Hermitian constraint A + iB >> 0 as [[A, -B], [B, A]] >> 0. This undoes that."""
    layout = program.layout
    candidates = np.array([kind == "psd" and size >= 4 and size % 2 == 0 for kind, size in layout.blocks], bool)
    if not candidates.any():
        return program
    data = sp.hstack([program.g, sp.csr_array(program.h[:, None])], format="csr")
    kept, embed = _embedding(layout, candidates)
    candidates[layout.block[(embed @ data[kept] != data).nonzero()[0]]] = False
    if not candidates.any():
        return program
    kept, embed = _embedding(layout, candidates)
    blocks = [
        Block("hermitian-psd", size // 2) if found else Block(kind, size)
        for (kind, size), found in zip(layout.blocks, candidates, strict=True)
    ]
    # The embedding doubles inner products.
    halves = sp.diags_array(np.where(candidates[layout.block], 0.5, 1.0))
    cones = tuple(blocks[len(blocks) - len(program.cones) :])
    return replace(program, g=program.g[kept], h=program.h[kept], cones=cones, to_duals=program.to_duals @ halves @ embed)


def _embedding(layout: Layout, hermitian: NDArray[np.bool_]) -> tuple[Indices, sp.csr_array]:
    """The rows that are left if these blocks are Hermitian, and the matrix that gives all rows from them."""
    source, sign = np.arange(len(layout.block)), np.ones(len(layout.block))
    starts = np.searchsorted(layout.block, np.arange(len(layout.blocks) + 1))
    kept = []
    for block, start, end, chosen in zip(layout.blocks, starts[:-1], starts[1:], hermitian, strict=True):
        if not chosen:
            kept.append(np.arange(start, end))
            continue
        half = block.size // 2
        row_at = np.zeros(block.shape, np.intp)
        row_at[np.triu_indices(block.size)] = np.arange(start, end)
        i, j = np.triu_indices(half)
        real = source[row_at[half + i, half + j]] = row_at[i, j]
        sign[row_at[np.arange(half), half + np.arange(half)]] = 0
        i, j = np.triu_indices(half, 1)
        imaginary = source[row_at[i, half + j]] = row_at[j, half + i]
        sign[row_at[i, half + j]] = -1
        kept += [real, imaginary]
    rows = np.concatenate(kept)
    return rows, selection(source, len(source), sign).T.tocsc()[:, rows].tocsr()


def _positions(block: Block) -> Indices:
    """Row, column and whether it is an imaginary part, for each of a block's rows."""
    if len(block.shape) == 1:
        return np.outer([1, 1, 0], np.arange(block.size))
    parts = range(2 if block.kind == "hermitian-psd" else 1)
    triangles = [np.triu_indices(block.size, part) for part in parts]
    return np.hstack([np.vstack([row, column, np.full_like(row, part)]) for part, (row, column) in enumerate(triangles)])
