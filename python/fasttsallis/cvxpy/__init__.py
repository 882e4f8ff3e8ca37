"""FastTsallis as a CVXPY solver: `problem.solve(solver=FastTsallis())`."""

from ._solver import FastTsallis

__all__ = ["FastTsallis"]
