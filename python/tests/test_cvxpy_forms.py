"""Both standard forms against Clarabel, and the choice between them."""

from collections.abc import Callable
from typing import Any

import cvxpy as cp
import numpy as np
import pytest
from examples import symmetric

from fasttsallis.cvxpy import FastTsallis

N = 6


def max_cut(x: Any, *constraints: Any) -> Any:
    return cp.Problem(cp.Maximize(cp.trace(symmetric(N, 0) @ x)), [cp.diag(x) == 1, *constraints])


def psd_variable() -> Any:
    return max_cut(cp.Variable((N, N), PSD=True))


def symmetric_variable() -> Any:
    x = cp.Variable((N, N), symmetric=True)
    return max_cut(x, x >> 0)


def plain_variable() -> Any:
    x = cp.Variable((N, N))
    return max_cut(x, x >> 0)


def shifted_variable() -> Any:
    x = cp.Variable((N, N), symmetric=True)
    return max_cut(x, -2 * x << np.eye(N) + 0.1 * symmetric(N, 1))


def hermitian_variable() -> Any:
    x, upper = cp.Variable((N, N), hermitian=True), np.triu(symmetric(N, 1), 1)
    c = symmetric(N, 0) + 1j * (upper - upper.T)
    return cp.Problem(cp.Minimize(cp.real(cp.trace(c @ x))), [x >> 0, cp.real(cp.diag(x)) == 1])


def bordered_variable() -> Any:
    x, v = cp.Variable((N, N), symmetric=True), cp.Variable((N, 1))
    return cp.Problem(cp.Minimize(cp.trace(x) + symmetric(N, 0)[0] @ v), [cp.bmat([[x, v], [v.T, np.eye(1)]]) >> 0])


def eigenvalue_bound() -> Any:
    y = cp.Variable(N)
    return cp.Problem(cp.Minimize(cp.sum(y)), [cp.diag(y) >> symmetric(N, 0)])


def standard_lp() -> Any:
    x, a = cp.Variable(N), np.abs(symmetric(N, 0))
    return cp.Problem(cp.Minimize(a[2] @ x + 3), [a[:2] @ x == a[:2].sum(axis=1), x >= 0])


def least_squares() -> Any:
    x = cp.Variable(3)
    return cp.Problem(cp.Minimize(cp.norm(symmetric(N, 0)[:, :3] @ x - 1)), [x >= [0, -np.inf, 0], cp.sum(x) == 1])


# Each model with the number of constraints in its smaller form.
MODELS = {
    psd_variable: N,
    symmetric_variable: N,
    plain_variable: N,
    shifted_variable: N,
    hermitian_variable: N,
    bordered_variable: 1,
    eigenvalue_bound: N,
    standard_lp: 2,
    least_squares: 4,
}


@pytest.mark.parametrize(("model", "constraints"), MODELS.items())
def test_the_smaller_form_is_chosen(model: Callable[[], Any], constraints: int) -> None:
    problem = model()
    problem.solve(solver=FastTsallis())
    assert len(problem.solver_stats.extra_stats.y) == constraints


@pytest.mark.parametrize("form", ["primal", "dual"])
@pytest.mark.parametrize("model", MODELS)
@pytest.mark.filterwarnings("ignore:Solution may be inaccurate")
def test_values_and_duals_match_clarabels(model: Callable[[], Any], form: Any) -> None:
    ours, theirs = model(), model()
    ours.solve(solver=FastTsallis(form=form, tolerance=1e-9))
    theirs.solve(solver=cp.CLARABEL, tol_gap_abs=1e-9, tol_gap_rel=1e-9, tol_feas=1e-9)
    assert ours.status == "optimal"
    assert [ours.value, ours.solution.opt_val] == pytest.approx([theirs.value] * 2, rel=1e-7)
    for our, their in zip(ours.variables(), theirs.variables(), strict=True):
        assert our.value == pytest.approx(their.value, abs=3e-4)
    for our, their in zip(ours.constraints, theirs.constraints, strict=True):
        assert our.dual_value == pytest.approx(their.dual_value, abs=3e-4)


@pytest.mark.parametrize("form", ["auto", "primal", "dual"])
def test_a_far_bound_costs_no_accuracy(form: Any) -> None:
    x, points = cp.Variable(3), symmetric(7, 0)[:, :3]
    distance = sum(cp.norm1(x - point) for point in points)
    cp.Problem(cp.Minimize(distance), [x >= -1e6]).solve(solver=FastTsallis(form=form))
    assert x.value == pytest.approx(np.median(points, axis=0), abs=1e-5)


def test_a_matrix_that_is_not_symmetric_stays_so() -> None:
    x = cp.Variable((2, 2))
    cp.Problem(cp.Minimize(cp.trace(x)), [x >> 0, x[0, 1] == 3, x[1, 0] == -1]).solve(solver=FastTsallis())
    assert x.value == pytest.approx(np.array([[1, 3], [-1, 1]]), abs=1e-3)


@pytest.mark.parametrize("form", ["primal", "dual"])
def test_the_duals_of_an_infeasible_problem_prove_it(form: Any) -> None:
    x = cp.Variable((3, 3), symmetric=True)
    cone, trace, corner = constraints = [x >> np.eye(3), cp.trace(x) == 4, x[0, 1] >= 2]
    problem = cp.Problem(cp.Minimize(x[2, 2]), constraints)
    assert problem.solve(solver=FastTsallis(form=form)) == np.inf
    half = np.array([[0, 0.5, 0], [0.5, 0, 0], [0, 0, 0]])
    assert cone.dual_value == pytest.approx(trace.dual_value * np.eye(3) - corner.dual_value * half, abs=1e-6)
    assert min(corner.dual_value, *np.linalg.eigvalsh(cone.dual_value)) > -1e-7
    assert np.trace(cone.dual_value) - 4 * trace.dual_value + 2 * corner.dual_value == pytest.approx(1)
