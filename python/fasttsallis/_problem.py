from collections.abc import Sequence
from ctypes import byref, c_uint64
from functools import cached_property, partial
from typing import Any, Literal, Self, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native, _structs
from ._blocks import ENTRY, KINDS, OBJECTIVE, Block, BlockMatrix, Entries, Vector, entries_of, join_entries, real_vector

Sense: TypeAlias = Literal["minimize", "maximize"]
_SENSES: tuple[Sense, ...] = get_args(Sense)


class Problem:
    """An immutable problem: optimise <C,X> + constant subject to <A_k,X> = b_k, with each block of X in its cone.

    `c` and each `a[k]` are lists with one array a block, or None for zero. The pattern, which updates must keep to, is the
    nonzeros of NumPy arrays and whatever SciPy sparse arrays store.
    """

    def __init__(
        self,
        blocks: Sequence[Block],
        c: BlockMatrix,
        a: Sequence[BlockMatrix],
        b: ArrayLike,
        *,
        sense: Sense = "minimize",
        constant: float = 0.0,
    ) -> None:
        blocks = _checked_list(blocks)
        b = real_vector(b, "b")
        if len(a) != len(b):
            raise ValueError(f"There are {len(a)} constraint matrices in a but {len(b)} values in b.")
        entries = [entries_of(matrix, blocks, constraint) for constraint, matrix in enumerate([c, *a], OBJECTIVE)]
        self._adopt(_create(blocks, join_entries(entries), b, sense, constant))

    @classmethod
    def from_entries(
        cls, blocks: Sequence[Block], entries: Entries, b: ArrayLike, *, sense: Sense = "minimize", constant: float = 0.0
    ) -> Self:
        """Makes a problem from an array of dtype `ENTRY`, in any order. This is the fast way for many constraints."""
        return cls.__new__(cls)._adopt(_create(blocks, entries, real_vector(b, "b"), sense, constant))

    @classmethod
    def read(cls, path: _native.PathLike) -> Self:
        """Reads an SDPA or CBF file."""
        handle = c_uint64()
        _native.call("problem_read", _native.path(path), byref(handle))
        return cls.__new__(cls)._adopt(handle)

    def write(self, path: _native.PathLike) -> None:
        """Writes CBF if the path ends in .cbf or .cbf.gz, and sparse SDPA otherwise.

        SDPA always maximises and has no constant, so there a minimisation's optimum changes sign and a constant is left out.
        """
        _native.call("problem_write", self._handle, _native.path(path))

    @property
    def sense(self) -> Sense:
        return _SENSES[int(self._info.sense)]

    @property
    def constant(self) -> float:
        return float(self._info.constant)

    @property
    def blocks(self) -> tuple[Block, ...]:
        return self._data[0]

    @property
    def b(self) -> Vector:
        return self._data[1]

    @property
    def entries(self) -> Entries:
        """The entries of C and then of each constraint: upper triangle, sorted by block, row and column, real part first."""
        return self._data[2]

    @property
    def constraint_entries(self) -> Entries:
        """`entries` without those of C. Derivatives in A have one number for each."""
        return self.entries[self._info.objective_entry_count :]

    @property
    def warnings(self) -> tuple[str, ...]:
        """What the reader of the problem's file had to say, such as that it ignored integer variables."""
        return tuple(self._info.warnings.decode().splitlines())

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(self.from_entries, sense=self.sense, constant=self.constant), (self.blocks, self.entries, self.b)

    def __repr__(self) -> str:
        return f"<Problem: {self.sense}, {self._info.block_count} blocks, {self._info.constraint_count} constraints>"

    def _adopt(self, handle: c_uint64) -> Self:
        _native.destroy_with(self, "problem_destroy", handle)
        self._handle = handle
        self._info = _structs.ProblemInfo()
        _native.call("problem_get_info", handle, byref(self._info))
        return self

    @cached_property
    def _data(self) -> tuple[tuple[Block, ...], Vector, Entries]:
        info = self._info
        blocks = np.empty((info.block_count, 2), np.int32)
        b = np.empty(info.constraint_count)
        entries = np.zeros(info.objective_entry_count + info.constraint_entry_count, ENTRY)
        _native.call("problem_get_data", self._handle, *_native.array(blocks), *_native.array(b), *_native.array(entries))
        b.flags.writeable = entries.flags.writeable = False
        return tuple(Block(KINDS[kind], size) for kind, size in blocks.tolist()), b, entries


def checked_entries(entries: NDArray[Any]) -> Entries:
    if not isinstance(entries, np.ndarray) or entries.dtype.names != ENTRY.names or entries.ndim != 1:
        raise TypeError("entries must be a one-dimensional NumPy array with dtype fasttsallis.ENTRY.")
    return np.ascontiguousarray(entries, ENTRY)


def _checked_list(blocks: Sequence[Block]) -> list[Block]:
    if isinstance(blocks, Block):
        raise TypeError(f"blocks must be a list, such as [{blocks}].")
    return [Block(*block) for block in blocks]


def _create(blocks: Sequence[Block], entries: Entries, b: Vector, sense: Sense, constant: float) -> c_uint64:
    blocks = _checked_list(blocks)
    shapes = np.array([(_native.choice(kind, KINDS, "kind"), _native.int32(size, "size")) for kind, size in blocks], np.int32)
    entries = checked_entries(entries)
    handle = c_uint64()
    data = *_native.array(shapes), *_native.array(b), *_native.array(entries)
    _native.call("problem_create", _native.choice(sense, _SENSES, "sense"), float(constant), *data, byref(handle))
    return handle
