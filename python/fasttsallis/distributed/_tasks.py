"""What runs on the workers. A fault of one input becomes its line; any other fault is raised, for Dask to retry."""

import json
import os
import threading
from collections.abc import Callable
from ctypes import byref, c_uint64
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from .. import _native
from .._blocks import Block
from .._options import Options, native_options
from .._problem import Problem
from .._results import Result
from .._solver import Solver
from ._results_file import Line, error_line, plain, result_line

Kept = TypeVar("Kept")

_thread = threading.local()


def _kept(settings: object, make: Callable[[], Kept]) -> Kept:
    """The one solver of this worker thread, made again when the settings change."""
    if getattr(_thread, "settings", None) != settings:
        vars(_thread).clear()
        _thread.solver, _thread.settings = make(), settings
    solver: Kept = _thread.solver
    return solver


class FileWorker:
    """The command line's own batch worker."""

    def __init__(self, options: Options, solutions: Path | None) -> None:
        self._handle = c_uint64()
        folder = None if solutions is None else _native.path(solutions)
        _native.call("worker_create", byref(native_options(options)), folder, byref(self._handle))
        _native.destroy_with(self, "worker_destroy", self._handle)

    def solve(self, file: Path) -> Line:
        return dict(json.loads(_native.text("worker_solve", self._handle, _native.path(file))))


@dataclass(frozen=True)
class FileTask:
    """Paths are relative to the client's working folder, which the worker must see."""

    options: Options
    folder: Path
    solutions: str | None

    def __call__(self, item: tuple[str, object]) -> Line:
        solutions = None if self.solutions is None else self.folder / self.solutions
        line = _kept(self, lambda: FileWorker(self.options, solutions)).solve(self.folder / item[0])
        if self.solutions is not None and "solution" in line:
            line["solution"] = os.path.join(self.solutions, Path(line["solution"]).name)  # noqa: PTH118 (keeps the spelling)
        return line


@dataclass(frozen=True)
class ParameterTask:
    options: Options
    build: Callable[[Any], Problem]
    report: Callable[[Result], object] | None

    def __call__(self, item: tuple[str, object]) -> Line:
        # Made outside the try, so that a worker that cannot solve anything writes no error lines.
        solver = _kept(self.options, lambda: Solver(Problem([Block("psd", 1)], None, [], []), **self.options))
        try:
            solver.set_problem(self.build(item[1]))
            result = solver.solve()
            return result_line(result) | ({} if self.report is None else {"report": plain(self.report(result))})
        except Exception as error:
            # These say more about the worker than about the value, and an error line would outlive the cure.
            if isinstance(error, ImportError | OSError) and not isinstance(error, FileNotFoundError):
                raise
            return error_line(f"{type(error).__name__}: {error}")
