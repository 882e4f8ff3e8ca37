"""Options, statuses, output and warm starts through CVXPY."""

import pickle
from typing import Any

import cvxpy as cp
import numpy as np
import pytest
from examples import symmetric

from fasttsallis.cvxpy import FastTsallis


@pytest.fixture
def problem() -> Any:
    x, diagonal = cp.Variable((12, 12), PSD=True), cp.Parameter(12, value=np.ones(12), name="diagonal")
    return cp.Problem(cp.Maximize(cp.trace(symmetric(12, 0) @ x)), [cp.diag(x) == diagonal])


def test_a_new_parameter_value_starts_warm_unless_told_not_to(problem: Any) -> None:
    problem.solve(solver=FastTsallis())
    problem.param_dict["diagonal"].value = np.linspace(1, 1.001, 12)
    warm, warm_iterations = problem.solve(solver=FastTsallis()), problem.solver_stats.num_iters
    assert problem.solve(solver=FastTsallis(), warm_start=False) == pytest.approx(warm, rel=1e-6)
    assert warm_iterations < problem.solver_stats.num_iters


def test_a_parameter_may_change_the_pattern() -> None:
    x, c = cp.Variable((2, 2), PSD=True), cp.Parameter((2, 2), symmetric=True)
    problem = cp.Problem(cp.Minimize(cp.trace(c @ x)), [cp.trace(x) == 1])
    for c.value in (np.diag([2.0, 0.0]), symmetric(2, 0), np.eye(2)):
        assert problem.solve(solver=FastTsallis()) == pytest.approx(np.linalg.eigvalsh(c.value)[0], abs=1e-6)


def test_options_given_to_solve_win(problem: Any) -> None:
    solver = FastTsallis(max_iterations=2)
    with pytest.warns(UserWarning, match="inaccurate"):
        problem.solve(solver=solver)
    assert (problem.status, problem.solver_stats.num_iters) == ("user_limit", 2)
    problem.solve(solver=solver, max_iterations=50)
    assert problem.status == "optimal"
    with pytest.raises(TypeError, match="Unknown option 'eps'"):
        problem.solve(solver=solver, eps=1e-3)


def test_only_verbose_prints(problem: Any, capfd: pytest.CaptureFixture[str]) -> None:
    problem.solve(solver=FastTsallis())
    assert capfd.readouterr() == ("", "")
    problem.solve(solver=FastTsallis(), verbose=True)
    printed = capfd.readouterr().out
    assert "primal form" in printed
    assert f"\n{problem.solver_stats.num_iters:4} " in printed


def test_a_solved_problem_can_be_pickled(problem: Any) -> None:
    value = problem.solve(solver=FastTsallis())
    assert pickle.loads(pickle.dumps(problem)).solve(solver=FastTsallis()) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize("form", ["primal", "dual"])
def test_an_unbounded_problem_says_so(form: Any) -> None:
    x = cp.Variable((2, 2), PSD=True)
    problem = cp.Problem(cp.Maximize(x[0, 1]), [x[0, 0] == x[1, 1]])
    assert (problem.solve(solver=FastTsallis(form=form)), problem.status) == (np.inf, "unbounded")


@pytest.mark.parametrize("form", ["primal", "dual"])
def test_an_infeasible_problem_with_a_ray_is_not_unbounded(form: Any) -> None:
    x, t = cp.Variable((2, 2), PSD=True), cp.Variable()
    impossible = cp.trace(x) <= -1
    problem = cp.Problem(cp.Minimize(t), [impossible])
    assert (problem.solve(solver=FastTsallis(form=form)), problem.status) == (np.inf, "infeasible")
    assert impossible.dual_value == pytest.approx(1)


@pytest.mark.parametrize("objective", [cp.exp(cp.Variable()), cp.abs(cp.Variable(integer=True))])
def test_what_is_out_of_scope_is_refused(objective: Any) -> None:
    with pytest.raises(cp.SolverError, match="FASTTSALLIS"):
        cp.Problem(cp.Minimize(objective)).solve(solver=FastTsallis())
