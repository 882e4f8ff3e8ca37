import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar, Unpack

from .._native import PathLike
from .._options import Options
from .._problem import Problem
from .._results import Result
from ._dispatch import dispatch
from ._results_file import Line, ResultsFile, error_line
from ._tasks import FileTask, ParameterTask

Value = TypeVar("Value")


@dataclass(frozen=True, kw_only=True)
class Limits:
    """How work is fed to Dask.

    A task solves `chunk_size` inputs, and is tried `retries` more times if it raises. At most `in_flight` tasks are submitted
    at once: by default four for each worker thread at the start, and at least 64.
    """

    chunk_size: int = 1
    in_flight: int | None = None
    retries: int = 2

    def __post_init__(self) -> None:
        if self.chunk_size < 1 or (self.in_flight is not None and self.in_flight < 1) or self.retries < 0:
            raise ValueError(f"chunk_size and in_flight must be at least 1, and retries at least 0: {self}.")


def solve_files(
    client: Any,
    inputs: PathLike | Iterable[PathLike],
    results: PathLike,
    *,
    solutions: PathLike | None = None,
    resume: bool = False,
    overwrite: bool = False,
    limits: Limits | None = None,
    **options: Unpack[Options],
) -> Counter[str]:
    """Does what `fasttsallis batch` does, on a Dask client's workers. Returns how many new lines have each status.

    Inputs are files, folders and patterns, which the workers must see at the same paths.
    """
    inputs = [inputs] if isinstance(inputs, str | os.PathLike) else list(inputs)
    if not inputs:
        raise ValueError("There are no inputs.")
    folder = None if solutions is None else os.fspath(solutions)
    with ResultsFile(results, inputs, options, folder, resume=resume, overwrite=overwrite) as file:
        return _run(client, FileTask(options, Path.cwd(), folder), ((name, None) for name in file.pending_files()), file, limits)


def solve_parameters(
    client: Any,
    build: Callable[[Value], Problem],
    values: Mapping[str, Value] | Iterable[Value],
    results: PathLike,
    *,
    report: Callable[[Result], object] | None = None,
    resume: bool = False,
    overwrite: bool = False,
    limits: Limits | None = None,
    **options: Unpack[Options],
) -> Counter[str]:
    """Solves `build(value)` for each value on a Dask client's workers. Returns how many new lines have each status.

    A line's `file` is the value's key in a mapping, or else its index. `report(result)` becomes the line's `report`.
    """
    if isinstance(values, Mapping) and not all(isinstance(name, str) and name for name in values):
        raise ValueError("The keys of values name the lines, so each must be a string that is not empty.")
    named: Iterable[tuple[str, object]] = values.items() if isinstance(values, Mapping) else _numbered(values)
    with ResultsFile(results, [], options, None, resume=resume, overwrite=overwrite) as file:
        finished = file.finished_names() if resume else set()
        return _run(
            client, ParameterTask(options, build, report), (item for item in named if item[0] not in finished), file, limits
        )


def _numbered(values: Iterable[object]) -> Iterator[tuple[str, object]]:
    return ((str(index), value) for index, value in enumerate(values))


def _run(
    client: Any,
    task: Callable[[tuple[str, object]], Line],
    items: Iterable[tuple[str, object]],
    file: ResultsFile,
    limits: Limits | None,
) -> Counter[str]:
    file.warn()
    limits = limits or Limits()
    in_flight = limits.in_flight or max(64, 4 * sum(client.nthreads().values()))
    statuses: Counter[str] = Counter()
    for (name, _), line in dispatch(
        client, task, items, in_flight=in_flight, chunk_size=limits.chunk_size, retries=limits.retries
    ):
        line = line or error_line("every worker that tried this input died.")
        file.append(name, line)
        statuses[line["status"]] += 1
    return statuses
