from collections.abc import Callable, Mapping, Sequence
from ctypes import byref, c_uint64
from typing import NoReturn, Self, Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import _native, _structs
from ._blocks import OBJECTIVE, BlockMatrix, Entries, Vector, dense_zeros, entries_of, flatten, join_entries, real_vector
from ._centering import Barrier, Gradient, Target
from ._interrupt import native_observer, run_interruptibly
from ._options import Options, native_options
from ._problem import Problem, checked_entries
from ._results import Iteration, Point, Result

# With at most this many constraints and dense values, a solve ends too soon for Ctrl-C to be worth a thread.
_QUICK_SIZE = 500


class Solver:
    """Sets a problem up once and solves it again and again. It takes one call at a time; any number run at once.

    `observer` is called for each iterate, perhaps on another thread. If it raises, the solve stops and raises the same.
    """

    def __init__(
        self, problem: Problem, *, observer: Callable[[Iteration], object] | None = None, **options: Unpack[Options]
    ) -> None:
        self._problem = _checked(problem)
        self._options = native_options(options)
        self._observer_failures: list[BaseException] = []
        if observer is not None:
            self._options.observer = native_observer(observer, self._observer_failures)
        self._handle = c_uint64()
        _native.call("solver_create", problem._handle, byref(self._options), byref(self._handle))
        _native.destroy_with(self, "solver_destroy", self._handle)

    @property
    def problem(self) -> Problem:
        """The problem as it was given. Updates do not change it."""
        return self._problem

    def solve(self, *, warm: bool = False, start: Point | None = None) -> Result:
        """Solves from a cold start, or `warm` from the last solve, or from `start`. Ctrl-C stops it."""
        if start is None:
            return self._run("solve", bool(warm))
        point = self._flat_point(start.x, start.y, start.s, symmetric=True)
        return self._run("solve_from", _native.arrays(*point))

    def center(self, target: Target, barriers: Barrier | Sequence[Barrier] = (), *, warm: bool = False) -> Result:
        """Finds the Tsallis centre, with one barrier for all blocks, one for each, or by default the options' on side X."""
        if not isinstance(target, Target):
            raise TypeError(f"target must be a Target, such as Target('gap', 0.1), but it is {target!r}.")
        each = [barriers] * len(self._problem.blocks) if isinstance(barriers, Barrier) else barriers
        native = (_structs.Barrier * len(each))(*(barrier._to_native() for barrier in each))
        return self._run("center", byref(target._to_native()), native, len(each), bool(warm))

    def differentiate(self, *, b: ArrayLike | None = None, c: BlockMatrix = None, a: ArrayLike | None = None) -> Point:
        """How the last centre moves, at fixed mu, for a change in b, C and the values of `Problem.constraint_entries`."""
        problem = self._problem
        change = (
            _or_zeros(b, len(problem.b), "b"),
            flatten(c, problem.blocks, "c"),
            _or_zeros(a, len(problem.constraint_entries), "a"),
        )
        return self._read_point("differentiate", _native.arrays(*change))

    def differentiate_adjoint(self, *, x: BlockMatrix = None, y: ArrayLike | None = None, s: BlockMatrix = None) -> Gradient:
        """From the gradient of a function of the last centre to its gradient in the data."""
        gradient = self._flat_point(x, y, s, symmetric=False)
        flat_c, c = dense_zeros(self._problem.blocks)
        b, a = np.zeros(len(self._problem.b)), np.zeros(len(self._problem.constraint_entries))
        self._call("differentiate_adjoint", _native.arrays(*gradient), _native.arrays(b, flat_c, a))
        return Gradient(b, c, a)

    def set_b(self, b: ArrayLike) -> None:
        values = real_vector(b, "b")
        self._call("set_b", *_native.array(values))

    def set_constant(self, constant: float) -> None:
        self._call("set_constant", float(constant))

    def set_c(self, c: BlockMatrix) -> None:
        """Replaces C. Its nonzeros must be in the pattern."""
        self._replace({OBJECTIVE: c})

    def set_a(self, a: Mapping[int, BlockMatrix]) -> None:
        """Replaces the constraint matrices named. Their nonzeros must be in the pattern."""
        if unknown := [constraint for constraint in a if not 0 <= constraint < len(self._problem.b)]:
            raise ValueError(f"There is no constraint {unknown[0]}: there are {len(self._problem.b)}, counted from 0.")
        self._replace(a)

    def set_entries(self, entries: Entries) -> None:
        """Changes the entries named, an array of dtype `ENTRY`, and keeps the others."""
        entries = checked_entries(entries)
        self._call("set_entries", *_native.array(entries))

    def set_problem(self, problem: Problem) -> None:
        """Switches to another problem. If only values differ, the solver keeps its memory and can start warm."""
        self._call("set_problem", _checked(problem)._handle)
        self._problem = problem

    def write_solution(self, path: _native.PathLike) -> None:
        """Writes the last solution as `fasttsallis solve --out` does."""
        self._call("write_solution", _native.path(path))

    def cancel(self) -> None:
        """From any thread, stops the running solve, which returns its best iterate with the status `cancelled`."""
        self._call("cancel")

    def close(self) -> None:
        """Frees the solver's memory now, and not when it is collected."""
        if self._handle:
            self._call("solver_destroy")
            self._handle.value = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> NoReturn:
        raise TypeError("A Solver cannot be copied or pickled. Its Problem can.")

    def _call(self, name: str, *arguments: object) -> None:
        if not self._handle:
            raise ValueError("The solver is closed.")
        _native.call(name, self._handle, *arguments)

    def _replace(self, matrices: Mapping[int, BlockMatrix]) -> None:
        cleared = self._problem.entries[np.isin(self._problem.entries["constraint"], list(matrices))]
        cleared["value"] = 0
        given = join_entries([entries_of(matrix, self._problem.blocks, constraint) for constraint, matrix in matrices.items()])
        self.set_entries(join_entries([cleared, given[given["value"] != 0]]))

    def _run(self, name: str, *arguments: object) -> Result:
        native, info = _structs.Result(), self._problem._info
        if info.constraint_count + info.dense_length <= _QUICK_SIZE and not self._options.observer:
            self._call(name, *arguments, byref(native))
        else:
            self._observer_failures.clear()
            run_interruptibly(lambda: self._call(name, *arguments, byref(native)), self.cancel)
        if self._observer_failures:
            raise self._observer_failures.pop()
        return Result._from_native(self._read_point("get_solution"), native)

    def _read_point(self, name: str, *arguments: object) -> Point:
        (flat_x, x), (flat_s, s) = dense_zeros(self._problem.blocks), dense_zeros(self._problem.blocks)
        y = np.zeros(len(self._problem.b))
        self._call(name, *arguments, _native.arrays(flat_x, y, flat_s))
        return Point(x, y, s)

    def _flat_point(self, x: BlockMatrix, y: ArrayLike | None, s: BlockMatrix, *, symmetric: bool) -> tuple[Vector, ...]:
        flat_x, flat_s = (flatten(part, self._problem.blocks, name, symmetric=symmetric) for part, name in ((x, "x"), (s, "s")))
        return flat_x, _or_zeros(y, len(self._problem.b), "y"), flat_s


def solve(problem: Problem, **options: Unpack[Options]) -> Result:
    """Solves a problem once."""
    with Solver(problem, **options) as solver:
        return solver.solve()


def _checked(problem: object) -> Problem:
    if not isinstance(problem, Problem):
        raise TypeError(f"Expected a fasttsallis.Problem but got {type(problem).__module__}.{type(problem).__qualname__}.")
    return problem


def _or_zeros(values: ArrayLike | None, length: int, name: str) -> Vector:
    return np.zeros(length) if values is None else real_vector(values, name)
