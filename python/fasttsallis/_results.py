from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Self

from numpy.typing import NDArray

from . import _structs
from ._blocks import Vector
from ._options import BACKENDS, Backend


class Status(StrEnum):
    """How a solve ended, in the command line's words. Later versions may add members."""

    OPTIMAL = "optimal"
    CENTERED = "centered"
    PRIMAL_INFEASIBLE = "primal-infeasible"
    DUAL_INFEASIBLE = "dual-infeasible"
    NEAR_OPTIMAL = "near-optimal"
    ITERATION_LIMIT = "iteration-limit"
    STALLED = "stalled"
    TIME_LIMIT = "time-limit"
    CANCELLED = "cancelled"
    NO_CENTER = "no-center"


_STATUSES = dict(enumerate(Status, 1))


@dataclass(frozen=True, eq=False)
class Point:
    """X, y and S, with one dense array a block."""

    x: list[NDArray[Any]] = field(repr=False)
    y: Vector = field(repr=False)
    s: list[NDArray[Any]] = field(repr=False)


@dataclass(frozen=True, eq=False)
class Result(Point):
    """The outcome of a solve, with its solution, centre or ray. A number that does not apply is NaN."""

    status: Status
    primal_objective: float
    dual_objective: float
    dimacs: tuple[float, ...]
    gap: float
    mu: float
    certificate_error: float
    iterations: int
    seconds: float
    backend: Backend
    message: str
    warnings: tuple[str, ...]

    @classmethod
    def _from_native(cls, point: Point, native: _structs.Result) -> Self:
        return cls(
            point.x,
            point.y,
            point.s,
            _STATUSES[native.status],
            native.primal_objective,
            native.dual_objective,
            tuple(native.dimacs),
            native.gap,
            native.mu,
            native.certificate_error,
            native.iterations,
            native.seconds,
            BACKENDS[native.backend],
            native.message.decode(),
            tuple(native.warnings.decode().splitlines()),
        )


@dataclass(frozen=True)
class Iteration:
    """One iterate, as a solver's observer sees it."""

    iteration: int
    primal_objective: float
    dual_objective: float
    dimacs: tuple[float, ...]
    primal_step: float
    dual_step: float
    seconds: float

    @classmethod
    def _from_native(cls, native: _structs.Iteration) -> Self:
        objectives = native.primal_objective, native.dual_objective
        return cls(native.iteration, *objectives, tuple(native.dimacs), native.primal_step, native.dual_step, native.seconds)
