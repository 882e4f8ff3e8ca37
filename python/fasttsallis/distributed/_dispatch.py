"""Feeds inputs to a Dask client. Dask does the scheduling, and runs a lost worker's tasks again."""

import itertools
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from distributed import KilledWorker, as_completed

from ._results_file import Line

Input = TypeVar("Input")


def dispatch(
    client: Any, solve: Callable[[Input], Line], inputs: Iterable[Input], *, in_flight: int, chunk_size: int, retries: int
) -> Iterator[tuple[Input, Line | None]]:
    """Yields each input once as it finishes: with its line, or with None if it kills the workers that try it."""
    suspects: list[Input] = []
    for item, line in _finished(client, solve, inputs, in_flight, chunk_size, retries):
        if line is None:
            suspects.append(item)
        else:
            yield item, line
    # Dask blames a death on all the worker's tasks, so each suspect gets one more try, alone.
    yield from _finished(client, solve, suspects, 1, 1, retries)


def _finished(
    client: Any, solve: Callable[[Input], Line], inputs: Iterable[Input], in_flight: int, chunk_size: int, retries: int
) -> Iterator[tuple[Input, Line | None]]:
    remaining = iter(inputs)
    running: dict[Any, list[Input]] = {}
    completed = as_completed(loop=client.loop)
    try:
        while True:
            while len(running) < in_flight and (chunk := list(itertools.islice(remaining, chunk_size))):
                future = client.submit(_Chunk(solve, chunk).solve, pure=False, retries=retries)
                running[future] = chunk
                completed.add(future)
            if not running:
                return
            future = next(completed)
            try:
                lines = future.result()
            except KilledWorker:
                lines = [None] * len(running[future])
            yield from zip(running.pop(future), lines, strict=True)
    finally:
        for future in running:
            future.release()


class _Chunk:
    """Hides the inputs from Dask, which would look through plain arguments for keys and tasks."""

    def __init__(self, solve: Callable[[Any], Line], inputs: list[Any]) -> None:
        self._solve, self._inputs = solve, inputs

    def solve(self) -> list[Line]:
        return [self._solve(item) for item in self._inputs]
