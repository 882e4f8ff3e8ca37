import numpy as np
import pytest
from examples import smallest_eigenvalue, symmetric, unit_diagonal

import fasttsallis as ft

MU = ft.Target("mu", 0.3)


@pytest.mark.parametrize("side", ["x", "s"])
def test_the_centre_satisfies_its_equation(side: ft._centering.Side) -> None:
    with ft.Solver(unit_diagonal(5, 0), tolerance=1e-9) as solver:
        result = solver.center(MU, ft.Barrier(q=2, eta=0.5, weight=3, side=side))
    own, other = (result.x[0], result.s[0]) if side == "x" else (result.s[0], result.x[0])
    inverse = np.linalg.inv(own)
    assert result.status == "centered"
    assert other == pytest.approx(0.3 * 3 * (inverse + 0.5 * inverse @ inverse), abs=1e-6)


def test_each_target_is_met() -> None:
    with ft.Solver(unit_diagonal(5, 0)) as solver:
        best = solver.solve().primal_objective
        assert solver.center(ft.Target("gap", 0.5)).gap == pytest.approx(0.5, rel=1e-3)
        assert best - solver.center(ft.Target("objective-loss", 0.5), warm=True).primal_objective == pytest.approx(0.5, rel=1e-3)
        assert np.linalg.eigvalsh(solver.center(ft.Target("smallest-eigenvalue", 0.1)).x[0])[0] == pytest.approx(0.1, rel=1e-3)
        assert np.linalg.cond(solver.center(ft.Target("condition-number", 20)).x[0]) == pytest.approx(20, rel=1e-3)


def test_the_derivative_matches_a_finite_difference() -> None:
    c, dc, da, step = symmetric(4, 0), symmetric(4, 1), np.array([1.0, -2, 0, 3]), 1e-4
    with ft.Solver(smallest_eigenvalue(c), tolerance=1e-10) as solver:
        solver.center(MU)
        derivative = solver.differentiate(b=[0.5], c=dc, a=da)
        ends = []
        for t in (step, -step):
            solver.set_problem(ft.Problem(solver.problem.blocks, c + t * dc, [np.diag(1 + t * da)], [1 + t * 0.5]))
            ends.append(solver.center(MU))
    assert derivative.x[0] == pytest.approx((ends[0].x[0] - ends[1].x[0]) / (2 * step), abs=1e-5)
    assert derivative.y == pytest.approx((ends[0].y - ends[1].y) / (2 * step), abs=1e-4)


def test_the_adjoint_is_the_transpose_of_the_derivative() -> None:
    dc, gs = symmetric(4, 1), symmetric(4, 2)
    db, da, gy, *gx = np.random.default_rng(3).standard_normal((7, 4))
    with ft.Solver(unit_diagonal(4, 0), tolerance=1e-10) as solver:
        solver.center(MU)
        forward = solver.differentiate(b=db, c=dc, a=da)
        reverse = solver.differentiate_adjoint(x=np.array(gx), y=gy, s=gs)
    moved = np.vdot(gx, forward.x[0]) + gy @ forward.y + np.vdot(gs, forward.s[0])
    assert reverse.b @ db + np.vdot(reverse.c[0], dc) + reverse.a @ da == pytest.approx(moved, rel=1e-7)
