import multiprocessing
import os
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from examples import unit_diagonal

import fasttsallis as ft


@pytest.fixture(scope="module")
def slow_problem() -> ft.Problem:
    return unit_diagonal(700, 0)


def test_ctrl_c_stops_a_solve_and_leaves_the_solver_usable(slow_problem: ft.Problem) -> None:
    seen: list[int] = []

    def interrupt_once(step: ft.Iteration) -> None:
        seen.append(step.iteration)
        if len(seen) == 1:
            os.kill(os.getpid(), signal.SIGINT)
            time.sleep(0.5)

    with ft.Solver(slow_problem, observer=interrupt_once) as solver:
        with pytest.raises(KeyboardInterrupt):
            solver.solve()
        assert len(seen) <= 3
        solver.set_problem(unit_diagonal(3, 0))
        assert solver.solve().status == "optimal"


def test_ctrl_c_needs_no_observer(slow_problem: ft.Problem) -> None:
    with ft.Solver(slow_problem) as solver:
        threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT)).start()
        with pytest.raises(KeyboardInterrupt):
            solver.solve()
        # The best iterate is kept, and it is not yet the solution.
        stopped = solver._read_point("get_solution")
    assert (stopped.x[0] * stopped.s[0]).sum() > 1


def test_python_runs_during_a_solve_and_can_cancel_it(slow_problem: ft.Problem) -> None:
    with ft.Solver(slow_problem) as solver, ThreadPoolExecutor(1) as pool:
        running = pool.submit(solver.solve)
        while not running.done():
            solver.cancel()
            time.sleep(0.01)
    assert running.result().status == "cancelled"


def test_an_observer_sees_each_iterate() -> None:
    seen: list[ft.Iteration] = []
    result = ft.Solver(unit_diagonal(5, 0), observer=seen.append).solve()
    assert [step.iteration for step in seen] == list(range(result.iterations + 1))
    assert seen[-1].primal_objective == pytest.approx(result.primal_objective)


def test_an_observers_exception_is_raised_by_the_solve() -> None:
    with pytest.raises(ZeroDivisionError):
        ft.Solver(unit_diagonal(5, 0), observer=lambda step: 1 / (step.iteration - 2)).solve()


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_forked_child_gets_an_error_and_no_hang() -> None:
    problem = unit_diagonal(3, 0)

    def child() -> None:
        with pytest.raises(RuntimeError, match="spawn"):
            ft.solve(problem)
        sys.exit(7)

    process = multiprocessing.get_context("fork").Process(target=child)
    process.start()
    process.join(60)
    assert process.exitcode == 7
