"""Times FastTsallis, Clarabel and SCS on problems written the natural way in CVXPY, one thread each.

A time is the whole of `problem.solve` on a new problem, CVXPY's compilation included, and the best of the repeats.
The solvers' tolerances mean different things, so each is tightened until one measure, made here, is at most --accuracy.
"""

import argparse
import os
import time
import warnings
from collections.abc import Callable
from typing import Any

os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", RAYON_NUM_THREADS="1")

import cvxpy as cp
import numpy as np

from fasttsallis.cvxpy import FastTsallis


def max_cut(n: int = 100) -> Any:
    edges = np.triu(np.random.default_rng(0).random((n, n)) < 0.5, 1).astype(float)
    laplacian = np.diag((edges + edges.T).sum(axis=1)) - edges - edges.T
    x = cp.Variable((n, n), symmetric=True)
    return cp.Problem(cp.Maximize(cp.trace(laplacian @ x) / 4), [x >> 0, cp.diag(x) == 1])


def lyapunov(n: int = 30) -> Any:
    a = np.random.default_rng(0).standard_normal((n, n)) / np.sqrt(n)
    a -= (np.linalg.eigvals(a).real.max() + 0.1) * np.eye(n)
    p = cp.Variable((n, n), symmetric=True)
    return cp.Problem(cp.Minimize(cp.trace(p)), [p >> np.eye(n), a.T @ p + p @ a << -np.eye(n)])


def nearest_correlation(n: int = 40) -> Any:
    noise = np.triu(np.random.default_rng(0).uniform(-1, 1, (n, n)), 1)
    x = cp.Variable((n, n), symmetric=True)
    return cp.Problem(cp.Minimize(cp.norm(x - (np.eye(n) + noise + noise.T), "fro")), [x >> 0, cp.diag(x) == 1])


MODELS: dict[str, Callable[[], Any]] = {"max-cut": max_cut, "lyapunov": lyapunov, "nearest-correlation": nearest_correlation}
SOLVERS: dict[str, Callable[[float], dict[str, Any]]] = {
    "FastTsallis": lambda t: {"solver": FastTsallis(), "tolerance": t},
    "Clarabel": lambda t: {"solver": cp.CLARABEL, "tol_gap_abs": t, "tol_gap_rel": t, "tol_feas": t, "max_threads": 1},
    "SCS": lambda t: {"solver": cp.SCS, "eps_abs": t, "eps_rel": t, "time_limit_secs": 60},
}


def error(problem: Any, optimum: float) -> float:
    """The larger of the objective's relative error and the worst violation of a constraint."""
    violation = max(np.max(constraint.violation()) for constraint in problem.constraints)
    return float(max(abs(problem.value - optimum) / (1 + abs(optimum)), violation))


def reference_value(model: Callable[[], Any]) -> float:
    """From FastTsallis at a far tighter tolerance. The other solvers' errors against it are the check on it."""
    problem = model()
    problem.solve(**SOLVERS["FastTsallis"](1e-9))
    if problem.status != cp.OPTIMAL:
        raise RuntimeError(f"The reference solve ended as {problem.status}.")
    return float(problem.value)


def timed(model: Callable[[], Any], solver: str, tolerance: float) -> tuple[float, Any]:
    problem, start = model(), time.perf_counter()
    problem.solve(**SOLVERS[solver](tolerance))
    return time.perf_counter() - start, problem


def race(name: str, accuracy: float, repeats: int) -> None:
    model = MODELS[name]
    optimum, ours = reference_value(model), None
    for solver in SOLVERS:
        for tolerance in accuracy * 0.1 ** np.arange(5):
            seconds, problem = timed(model, solver, tolerance)
            if error(problem, optimum) <= accuracy or problem.status != cp.OPTIMAL:
                break
        runs = [(seconds, problem), *(timed(model, solver, tolerance) for _ in range(repeats - 1))]
        seconds, problem = min(runs, key=lambda run: run[0])
        ours = ours or seconds
        times = f"{seconds:.3f} | {problem.solver_stats.solve_time:.3f} | {seconds / ours:.1f}"
        print(f"| {name} | {solver} | {tolerance:.0e} | {error(problem, optimum):.0e} | {times} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", action="append", choices=MODELS, help="all by default")
    parser.add_argument("--accuracy", type=float, default=1e-6)
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    warnings.filterwarnings("ignore", "Solution may be inaccurate")
    print("| Problem | Solver | Tolerance | Error | Seconds | In the solver | Ratio |\n|---|---|---:|---:|---:|---:|---:|")
    for name in arguments.model or MODELS:
        race(name, arguments.accuracy, arguments.repeats)


if __name__ == "__main__":
    main()
