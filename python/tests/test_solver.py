from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from examples import COMMAND, output_of, smallest_eigenvalue, symmetric, unit_diagonal

import fasttsallis as ft


@pytest.mark.parametrize("imaginary", [0, 1j])
def test_the_smallest_eigenvalue_and_its_vector_are_found(imaginary: complex) -> None:
    upper = np.triu(symmetric(5, 1), 1)
    c = symmetric(5, 0) + imaginary * (upper - upper.T)
    values, vectors = np.linalg.eigh(c)
    result = ft.solve(smallest_eigenvalue(c), tolerance=1e-9)
    assert result.status == ft.Status.OPTIMAL
    assert [result.primal_objective, result.dual_objective, *result.y] == pytest.approx([values[0]] * 3, abs=1e-7)
    assert result.x[0] == pytest.approx(np.outer(vectors[:, 0], vectors[:, 0].conj()), abs=1e-4)
    assert result.s[0] == pytest.approx(c - values[0] * np.eye(5), abs=1e-7)


def test_vector_blocks_keep_their_order() -> None:
    blocks = [ft.Block("second-order", 3), ft.Block("free", 1), ft.Block("nonnegative", 2)]
    a = [[[0, 1, 0], None, None], [[0, 0, 1], None, None], [None, [1], None], [None, None, [1, 1]]]
    result = ft.solve(ft.Problem(blocks, [[1, 0, 0], [1], [1, 2]], a, [3, 4, -7, 2], constant=10))
    assert np.concatenate(result.x) == pytest.approx([5, 3, 4, -7, 2, 0], abs=1e-5)
    assert result.primal_objective == pytest.approx(10, abs=1e-5)


def test_an_infeasible_problem_returns_its_ray() -> None:
    result = ft.solve(ft.Problem([ft.Block("psd", 2)], None, [np.eye(2)], [-2]))
    assert result.status == "primal-infeasible"
    assert result.y == pytest.approx([-0.5])
    assert np.isnan(result.primal_objective)


def test_updates_agree_with_closed_forms() -> None:
    with ft.Solver(smallest_eigenvalue(symmetric(3, 0))) as solver:
        solver.set_c(np.diag([3.0, 2.0, 5.0]))
        assert solver.solve().primal_objective == pytest.approx(2, rel=1e-6)
        solver.set_b([3])
        solver.set_constant(1)
        assert solver.solve(warm=True).primal_objective == pytest.approx(7, rel=1e-6)
        solver.set_a({0: np.diag([1.0, 0.0, 1.0])})
        assert solver.solve().primal_objective == pytest.approx(10, rel=1e-6)
        with pytest.raises(ValueError, match="outside the pattern of constraint 0"):
            solver.set_a({0: np.ones((3, 3))})
        assert solver.solve().primal_objective == pytest.approx(10, rel=1e-6)


def test_a_solver_given_other_problems_agrees_with_new_ones() -> None:
    with ft.Solver(unit_diagonal(4, 0)) as solver:
        for problem in (unit_diagonal(4, 1), unit_diagonal(6, 2), smallest_eigenvalue(symmetric(6, 3)), unit_diagonal(4, 4)):
            solver.set_problem(problem)
            assert solver.solve().x[0] == pytest.approx(ft.solve(problem).x[0], abs=1e-9)


def test_warm_starts_save_iterations() -> None:
    with ft.Solver(unit_diagonal(20, 0)) as solver:
        cold = solver.solve()
        solver.set_b(np.linspace(1, 1.001, 20))
        assert solver.solve(warm=True).iterations < cold.iterations
    with ft.Solver(unit_diagonal(20, 0)) as solver:
        assert solver.solve(start=cold).iterations < cold.iterations


def test_options_reach_the_solver() -> None:
    problem = unit_diagonal(8, 0)
    assert ft.solve(problem, max_iterations=2).status == "iteration-limit"
    assert ft.solve(problem, time_limit=0).status == "time-limit"
    assert ft.solve(problem, tolerance=1e-2).iterations < ft.solve(problem, time_limit=None).iterations
    assert ft.solve(problem, backend="managed", direction="nt", krylov_steps=4, threads=2).backend == "managed"
    assert ft.solve(problem, q=3).warnings


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"eps": 1}, TypeError, "Unknown option 'eps'.*tolerance"),
        ({"tolerance": "small"}, TypeError, "tolerance cannot be 'small'"),
        ({"threads": 1.5}, TypeError, "threads cannot be 1.5"),
        ({"tolerance": 0}, ValueError, "tolerance must lie between"),
        ({"direction": "up"}, ValueError, "auto, nt, hkm"),
    ],
)
def test_bad_options_are_refused(options: Any, error: type[Exception], cause: str) -> None:
    with pytest.raises(error, match=cause):
        ft.solve(unit_diagonal(2, 0), **options)


@pytest.mark.parametrize("use", [ft.Solver.solve, ft.Solver.cancel, lambda solver: solver.set_b([1, 1])])
def test_a_closed_solver_refuses_work(use: Callable[[ft.Solver], object]) -> None:
    with ft.Solver(unit_diagonal(2, 0)) as solver:
        solver.close()
    with pytest.raises(ValueError, match="closed"):
        use(solver)


def test_the_solution_file_is_the_command_lines(tmp_path: Path) -> None:
    unit_diagonal(4, 0).write(tmp_path / "problem.dat-s")
    output_of(COMMAND, "solve", tmp_path / "problem.dat-s", "--out", tmp_path / "expected")
    with ft.Solver(ft.Problem.read(tmp_path / "problem.dat-s")) as solver:
        solver.solve()
        solver.write_solution(tmp_path / "actual")
    assert (tmp_path / "actual").read_text() == (tmp_path / "expected").read_text()


def test_set_problem_gives_the_bits_of_a_new_solver() -> None:
    def problem(cost: float) -> ft.Problem:
        """With a cost of -1 the two non-negative variables are one free variable, which presolve finds."""
        blocks = [ft.Block("psd", 2), ft.Block("nonnegative", 2)]
        a = [[np.eye(2), np.array([1, -1])], [np.ones((2, 2)), None]]
        return ft.Problem(blocks, [np.array([[3, 1], [1, 4]]), np.array([1, cost])], a, [1, 2])

    with ft.Solver(problem(2)) as solver:
        solver.solve()
        solver.set_problem(problem(-1))
        assert solver.solve().dimacs == ft.solve(problem(-1)).dimacs


def test_a_negative_constraint_index_does_not_reach_the_objective() -> None:
    with ft.Solver(smallest_eigenvalue(np.eye(2))) as solver:
        with pytest.raises(ValueError, match="no constraint -1"):
            solver.set_a({-1: 2 * np.eye(2)})
        assert solver.solve().primal_objective == pytest.approx(1)
