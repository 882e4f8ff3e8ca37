"""The results file of `fasttsallis batch`. The library locks it, checks it and mends a torn last line."""

import itertools
import json
import math
import warnings
from collections.abc import Iterator, Sequence
from ctypes import byref, c_char_p, c_uint64
from pathlib import Path
from typing import Any, Self, TypeAlias

from .. import _native
from .._options import Options, native_options
from .._results import Result

Line: TypeAlias = dict[str, Any]

_FORMAT_VERSION = 1


class ResultsFile:
    def __init__(
        self,
        path: _native.PathLike,
        inputs: Sequence[_native.PathLike],
        options: Options,
        solutions: str | None,
        *,
        resume: bool,
        overwrite: bool,
    ) -> None:
        if resume and overwrite:
            raise ValueError("Ask to resume or to overwrite, not both.")
        self._path, self._handle = Path(path), c_uint64()
        names = (c_char_p * len(inputs))(*map(_native.path, inputs))
        existing = 1 if resume else 2 if overwrite else 0
        folder = None if solutions is None else _native.path(solutions)
        settings = byref(native_options(options))
        _native.call("batch_open", _native.path(path), existing, names, len(names), settings, folder, byref(self._handle))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        _native.call("batch_close", self._handle)

    def warn(self) -> None:
        for warning in _native.text("batch_get_warnings", self._handle).splitlines():
            warnings.warn(warning, stacklevel=4)

    def pending_files(self) -> Iterator[str]:
        return itertools.takewhile(bool, (_native.text("batch_get_pending", self._handle, index) for index in itertools.count()))

    def finished_names(self) -> set[str]:
        with self._path.open(encoding="utf-8-sig") as lines:
            return {json.loads(line)["file"] for line in lines if line.strip()}

    def append(self, name: str, line: Line) -> None:
        whole = {"formatVersion": _FORMAT_VERSION, "file": name} | line | {"file": name}
        _native.call("batch_append", self._handle, json.dumps(whole, separators=(",", ":"), allow_nan=False).encode())


def result_line(result: Result) -> Line:
    return {
        "status": result.status.value,
        "primalObjective": plain(result.primal_objective),
        "dualObjective": plain(result.dual_objective),
        "dimacs": plain(result.dimacs),
        **({"certificateError": result.certificate_error} if math.isfinite(result.certificate_error) else {}),
        "iterations": result.iterations,
        "seconds": result.seconds,
        "backend": result.backend,
        **({"message": result.message} if result.message else {}),
        "warnings": list(result.warnings),
    }


def error_line(message: str) -> Line:
    return {"status": "error", "message": message}


def plain(value: object) -> Any:
    """The value as JSON holds it: arrays become lists, and a number that is not finite becomes null."""

    def listed(array: Any) -> Any:
        if not hasattr(array, "tolist"):
            raise TypeError(f"JSON cannot hold a {type(array).__name__}.")
        return array.tolist()

    return json.loads(json.dumps(value, default=listed), parse_constant=lambda _: None)
