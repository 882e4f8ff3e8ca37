"""The LP, SOCP, SDP and infeasibility cases that CVXPY ships, at their own accuracy, in each form."""

from collections.abc import Callable
from typing import Any

import pytest
from cvxpy.tests import solver_test_helpers as helpers

from fasttsallis.cvxpy import FastTsallis

SUITES = ["StandardTestLPs", "StandardTestQPs", "StandardTestSOCPs", "StandardTestSDPs", "StandardTestInfeasibleProblems"]

# Integer variables and exponential and power cones are out of scope. The two methods named last solve nothing with a conic
# solver: one imports SDPA's package, and the other asserts that bounds bypass the cones. Their problems are solved below.
EXCLUDED = ["_mi_", "_exp_", "_power_", "test_lp_7", "_bound_attr"]

CASES = [
    pytest.param(getattr(suite, name), id=name)
    for suite in (getattr(helpers, suite_name) for suite_name in SUITES)
    for name in vars(suite)
    if name.startswith("test_") and not any(part in name for part in EXCLUDED)
]


@pytest.fixture(params=["auto", "primal", "dual"])
def solver(request: pytest.FixtureRequest) -> FastTsallis:
    return FastTsallis(form=request.param)


@pytest.mark.parametrize("case", CASES)
def test_standard_case(case: Callable[[FastTsallis], object], solver: FastTsallis) -> None:
    case(solver)


@pytest.mark.parametrize("make", [helpers.lp_7, helpers.lp_bound_attr, helpers.qp_bound_attr])
def test_problem_of_an_excluded_case(make: Callable[[], Any], solver: FastTsallis) -> None:
    helper = make()
    helper.solve(solver)
    helper.verify_objective(places=4)
    helper.verify_primal_values(places=4)
