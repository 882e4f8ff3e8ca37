"""Blocks, and the conversion of NumPy and SciPy matrices to the library's entries and dense arrays."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal, NamedTuple, TypeAlias, get_args

import numpy as np
import scipy.sparse as sp
from numpy.typing import ArrayLike, NDArray

Kind: TypeAlias = Literal["psd", "nonnegative", "free", "second-order", "rotated-second-order", "hermitian-psd"]
KINDS: tuple[Kind, ...] = get_args(Kind)

Vector: TypeAlias = NDArray[np.float64]
Entries: TypeAlias = NDArray[np.void]

# A list with one NumPy array, SciPy sparse array or None (zero) a block. A single block's array needs no list.
BlockMatrix: TypeAlias = "Sequence[Any] | NDArray[Any] | sp.sparray | None"

ENTRY = np.dtype(
    [("constraint", "i4"), ("block", "i4"), ("row", "i4"), ("column", "i4"), ("value", "f8"), ("imaginary", "i4")], align=True
)
"""The dtype of one coefficient. An off-diagonal entry stands for both triangles. In a vector block, row equals column."""

OBJECTIVE = -1
"""The `constraint` of an entry of C."""

_SYMMETRY_TOLERANCE = 1e-12


class Block(NamedTuple):
    """One diagonal block of X and S: its cone, and a matrix's order or a vector's length."""

    kind: Kind
    size: int

    @property
    def shape(self) -> tuple[int, ...]:
        return (self.size, self.size) if self.kind in ("psd", "hermitian-psd") else (self.size,)

    @property
    def dtype(self) -> np.dtype[Any]:
        return np.dtype(np.complex128 if self.kind == "hermitian-psd" else np.float64)


def real_vector(values: ArrayLike, name: str) -> Vector:
    vector = np.asarray(values)
    if vector.ndim != 1 or np.iscomplexobj(vector):
        raise ValueError(f"{name} must be a real vector, but it has shape {vector.shape} and type {vector.dtype}.")
    return np.ascontiguousarray(vector, np.float64)


def make_entries(constraint: Any, block: Any, row: Any, column: Any, value: Any, imaginary: Any) -> Entries:
    entries = np.zeros(len(value), ENTRY)
    for field, values in zip(ENTRY.names or (), (constraint, block, row, column, value, imaginary), strict=True):
        entries[field] = values
    return entries


def join_entries(parts: Sequence[Entries]) -> Entries:
    # Without the dtype NumPy may drop the struct's padding.
    return np.concatenate([np.zeros(0, ENTRY), *parts], dtype=ENTRY)


def entries_of(matrix: BlockMatrix, blocks: Sequence[Block], constraint: int) -> Entries:
    """The upper triangle's entries: the nonzeros of a NumPy array, and all that a sparse array stores."""
    found = []
    for index, values in _checked_blocks(matrix, blocks, "c" if constraint == OBJECTIVE else f"a[{constraint}]"):
        row, column, data = _stored(values)
        upper = row <= column
        found.append(make_entries(constraint, index, row[upper], column[upper], data[upper].real, 0))
        if np.iscomplexobj(data):
            upper = row < column
            found.append(make_entries(constraint, index, row[upper], column[upper], data[upper].imag, 1))
    return join_entries(found)


def dense_zeros(blocks: Sequence[Block]) -> tuple[Vector, list[NDArray[Any]]]:
    """The library's flat array for a block matrix, and a view of each block in it."""
    lengths = [block.size ** len(block.shape) * block.dtype.itemsize // 8 for block in blocks]
    flat = np.zeros(sum(lengths))
    views, start = [], 0
    for block, length in zip(blocks, lengths, strict=True):
        views.append(flat[start : start + length].view(block.dtype).reshape(block.shape))
        start += length
    return flat, views


def flatten(matrix: BlockMatrix, blocks: Sequence[Block], name: str, *, symmetric: bool = True) -> Vector:
    flat, views = dense_zeros(blocks)
    for index, values in _checked_blocks(matrix, blocks, name, symmetric=symmetric):
        views[index][...] = values.toarray() if sp.issparse(values) else values
    return flat


def _stored(values: Any) -> tuple[Any, Any, Any]:
    """Rows, columns and values. In a vector the row and the column are both the index."""
    if not sp.issparse(values):
        positions = np.nonzero(values)
        return positions[0], positions[-1], values[positions]
    values = sp.coo_array(values, copy=True)
    values.sum_duplicates()
    return values.row if values.ndim == 2 else values.col, values.col, values.data


def _is_hermitian(values: Any) -> bool:
    return bool(abs(values - values.T.conj()).max() <= _SYMMETRY_TOLERANCE * abs(values).max())


def _checked_blocks(
    matrix: BlockMatrix, blocks: Sequence[Block], name: str, *, symmetric: bool = True
) -> Iterator[tuple[int, Any]]:
    if matrix is None:
        return
    given = matrix if isinstance(matrix, Sequence) else [matrix]
    if len(given) != len(blocks):
        raise ValueError(
            f"{name} needs a list with one array for each of the {len(blocks)} blocks, but it has {len(given)}. "
            "A list is read as blocks, so give a matrix or a vector as a NumPy array."
        )
    for index, (block, part) in enumerate(zip(blocks, given, strict=True)):
        if part is None:
            continue
        values: Any = sp.coo_array(part) if sp.issparse(part) else np.asarray(part)
        if values.shape != block.shape:
            raise ValueError(f"Block {index} of {name} has shape {values.shape}, and needs {block.shape}.")
        if np.iscomplexobj(values) and block.kind != "hermitian-psd":
            raise ValueError(f"Block {index} of {name} is complex, which needs a hermitian-psd block.")
        values = values.astype(np.result_type(values.dtype, np.float64), copy=False)
        # The library never sees the lower triangle, and a NaN there would also pass the test of symmetry.
        if not np.isfinite(values.data if sp.issparse(values) else values).all():
            raise ValueError(f"Block {index} of {name} has a value that is not finite.")
        if symmetric and values.ndim == 2 and values.size and not _is_hermitian(values):
            raise ValueError(f"Block {index} of {name} is not {'symmetric' if block.kind == 'psd' else 'Hermitian'}.")
        yield index, values
