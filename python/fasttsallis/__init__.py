"""Semidefinite programming with NumPy and SciPy arrays. See also `fasttsallis.cvxpy` and `fasttsallis.distributed`."""

from ._blocks import ENTRY, OBJECTIVE, Block
from ._centering import Barrier, Gradient, Target
from ._options import Options
from ._problem import Problem
from ._results import Iteration, Point, Result, Status
from ._solver import Solver, solve

__all__ = [
    "ENTRY",
    "OBJECTIVE",
    "Barrier",
    "Block",
    "Gradient",
    "Iteration",
    "Options",
    "Point",
    "Problem",
    "Result",
    "Solver",
    "Status",
    "Target",
    "solve",
]
