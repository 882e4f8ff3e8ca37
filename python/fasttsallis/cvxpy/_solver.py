import warnings
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Unpack

from cvxpy import settings
from cvxpy.constraints import SOC, SvecPSD
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver
from cvxpy.reductions.solvers.utilities import extract_dual_value, get_dual_values
from cvxpy.utilities.psd_utils import TriangleKind

from .._blocks import Vector
from .._options import Options, native_options
from .._problem import Problem
from .._results import Iteration, Result, Status
from .._solver import Solver, solve
from ._forms import Form, FormName, choose_form
from ._program import ConeProgram, cone_program

_STATUSES = {
    Status.OPTIMAL: settings.OPTIMAL,
    Status.NEAR_OPTIMAL: settings.OPTIMAL_INACCURATE,
    Status.ITERATION_LIMIT: settings.USER_LIMIT,
    Status.TIME_LIMIT: settings.USER_LIMIT,
}


@dataclass(frozen=True)
class _Answer:
    """A result in CVXPY's terms."""

    status: str
    value: float
    variables: Vector
    duals: Vector
    result: Result


class _KeptSolver:
    """The solver that CVXPY keeps with a problem between solves. A copy or pickle of the problem starts without one."""

    def __init__(self) -> None:
        self._solver: Solver | None = None
        self._settings: object = None

    def __reduce__(self) -> tuple[Any, ...]:
        return _KeptSolver, ()

    def solve(self, problem: Problem, options: Any, *, warm: bool, verbose: bool) -> Result:
        if self._solver is None or self._settings != (options, verbose):
            self._solver = Solver(problem, observer=_print_iteration if verbose else None, **options)
            self._settings = options, verbose
            return self._solver.solve()
        self._solver.set_problem(problem)
        return self._solver.solve(warm=warm)


class FastTsallis(ConicSolver):  # type: ignore[misc]
    """Solves problems with zero, non-negative, second-order and PSD cones.

    Options go here or to `problem.solve`, which wins. `form` forces the primal or the dual standard form.
    """

    SUPPORTED_CONSTRAINTS: ClassVar = [*ConicSolver.SUPPORTED_CONSTRAINTS, SOC, SvecPSD]
    # The lower triangle by columns is the upper triangle by rows.
    PSD_TRIANGLE_KIND = TriangleKind.LOWER
    PSD_SQRT2_SCALING = False

    def __init__(self, *, form: FormName = "auto", **options: Unpack[Options]) -> None:
        super().__init__()
        self._options = {"form": form, **options}

    def __eq__(self, other: object) -> bool:
        # CVXPY compiles a problem again when the solver differs, so a new FastTsallis() must equal the last one.
        return isinstance(other, FastTsallis) and self._options == other._options

    def __hash__(self) -> int:
        return hash(frozenset(self._options.items()))

    def name(self) -> str:
        return "FASTTSALLIS"

    def import_solver(self) -> None:
        native_options({})

    def cite(self, data: object) -> str:
        return "@software{fasttsallis,\n  title = {FastTsallis: a semidefinite programming solver}\n}\n"

    def solve_via_data(
        self, data: dict[str, Any], warm_start: bool, verbose: bool, solver_opts: dict[str, Any], solver_cache: Any = None
    ) -> _Answer:
        options: dict[str, Any] = self._options | (solver_opts or {})
        options.pop("use_quad_obj", None)
        program = cone_program(data[settings.C], data[settings.A], data[settings.B], data[self.DIMS])
        form = choose_form(program, options.pop("form"))
        problem = form.problem()
        if verbose:
            _print_heading(form, problem)
        kept = _KeptSolver() if solver_cache is None else solver_cache.setdefault(self.name(), _KeptSolver())
        result = kept.solve(problem, options, warm=warm_start, verbose=verbose)
        if result.status == form.unbounded:
            form, result = _infeasibility(program, form, options) or (form, result)

        statuses = _STATUSES | {form.infeasible: settings.INFEASIBLE, form.unbounded: settings.UNBOUNDED}
        status = statuses.get(result.status, settings.SOLVER_ERROR)
        if verbose:
            print(f"{status} after {result.iterations} iterations in {result.seconds:.3f} s. {result.message}".rstrip())
        for warning in (*result.warnings, *([result.message] if status == settings.SOLVER_ERROR and result.message else [])):
            warnings.warn(f"FastTsallis: {warning}", stacklevel=2)
        x = form.variables(result)
        return _Answer(status, float(program.c @ x), program.to_variables @ x, program.to_duals @ form.duals(result), result)

    def invert(self, solution: _Answer, inverse_data: Any) -> Solution:
        result = solution.result
        statistics = {settings.SOLVE_TIME: result.seconds, settings.NUM_ITERS: result.iterations, settings.EXTRA_STATS: result}
        duals = get_dual_values(solution.duals, extract_dual_value, inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR])
        if solution.status in settings.SOLUTION_PRESENT:
            variables = {inverse_data[self.VAR_ID]: solution.variables}
            return Solution(solution.status, solution.value + inverse_data[settings.OFFSET], variables, duals, statistics)
        # For an infeasible problem the duals are the certificate.
        return failure_solution(solution.status, statistics, duals if solution.status == settings.INFEASIBLE else None)


def _infeasibility(program: ConeProgram, form: Form, options: Any) -> tuple[Form, Result] | None:
    """A ray makes only a feasible problem unbounded, so this looks for a certificate that the constraints cannot hold."""
    constraints = type(form)(replace(program, c=0 * program.c))
    result = solve(constraints.problem(), **options)
    return (constraints, result) if result.status == constraints.infeasible else None


def _print_heading(form: Form, problem: Problem) -> None:
    print(f"FastTsallis, {form.name} form. Constraints: {len(problem.b)}, blocks: {len(problem.blocks)}.")
    print(f"{'iter':>4} {'primal':>16} {'dual':>16} {'error':>8} {'seconds':>8}")


def _print_iteration(step: Iteration) -> None:
    error = max(map(abs, step.dimacs))
    print(f"{step.iteration:4} {step.primal_objective:16.8e} {step.dual_objective:16.8e} {error:8.1e} {step.seconds:8.3f}")
