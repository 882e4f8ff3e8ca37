"""The two ways to write a cone program in the solver's standard form."""

from typing import Literal, TypeAlias

import numpy as np

from .._blocks import OBJECTIVE, Block, Vector, join_entries
from .._problem import Problem
from .._results import Result, Status
from ._program import ConeProgram, Indices, Layout, selection

FormName: TypeAlias = Literal["auto", "primal", "dual"]

# Tolerances are relative, so measuring x from a far bound, as in x >= -1e6, would lose as many digits as the bound has.
_LARGEST_SHIFT = 100


class DualForm:
    """The variables are y and the rows are S. The Newton system has a row for each variable and each equality."""

    name = "dual"
    infeasible, unbounded = Status.DUAL_INFEASIBLE, Status.PRIMAL_INFEASIBLE

    def __init__(self, program: ConeProgram) -> None:
        self._program = program
        self.size = len(program.c) + program.equalities

    def problem(self) -> Problem:
        program, layout = self._program, self._program.layout
        g, constants = program.g.tocoo(), np.flatnonzero(program.h)
        entries = [layout.entries(OBJECTIVE, constants, -program.h[constants]), layout.entries(g.col, g.row, g.data)]
        return Problem.from_entries(layout.blocks, join_entries(entries), program.c, sense="maximize")

    def variables(self, result: Result) -> Vector:
        return result.y

    def duals(self, result: Result) -> Vector:
        return self._program.layout.gather(result.x)


class PrimalForm:
    """The cones' rows are X. A row that is just one variable, scaled and shifted, replaces that variable.

    Every other row is a constraint, and every other variable is free. The Newton system has a row for each of those.
    """

    name = "primal"
    infeasible, unbounded = Status.PRIMAL_INFEASIBLE, Status.DUAL_INFEASIBLE

    def __init__(self, program: ConeProgram) -> None:
        self._program = program
        g, h, n = program.g, program.h, len(program.c)
        pivots = _selecting_rows(program)
        selected, scales = g.indices[g.indptr[pivots]], g.data[g.indptr[pivots]]
        free = np.delete(np.arange(n), selected)
        self._constraints = np.delete(np.arange(len(h)), pivots)
        self.size = len(self._constraints) + len(free)

        # The program's x is substitute @ X + shift, where X lists the cones' rows and then the free variables.
        cone_rows = len(h) - program.equalities
        places = np.concatenate([pivots - program.equalities, cone_rows + np.arange(len(free))])
        factors = np.concatenate([1 / scales, np.ones(len(free))])
        self._substitute = selection(np.concatenate([selected, free]), n, factors) @ selection(places, cone_rows + len(free)).T
        self._shift = np.zeros(n)
        self._shift[selected] = -h[pivots] / scales
        self._layout = Layout([*program.cones, Block("free", len(free))] if len(free) else program.cones)

    def problem(self) -> Problem:
        program, layout, rows = self._program, self._layout, self._constraints
        g = program.g[rows]
        a, c = (g @ self._substitute).tocoo(), self._substitute.T @ program.c
        costs = np.flatnonzero(c)
        with_slack = np.flatnonzero(rows >= program.equalities)
        slacks = rows[with_slack] - program.equalities
        entries = [
            layout.entries(OBJECTIVE, costs, c[costs] / layout.weight[costs]),
            layout.entries(a.row, a.col, a.data / layout.weight[a.col]),
            layout.entries(with_slack, slacks, -1 / layout.weight[slacks]),
        ]
        b = -(program.h[rows] + g @ self._shift)
        return Problem.from_entries(layout.blocks, join_entries(entries), b, constant=float(program.c @ self._shift))

    def variables(self, result: Result) -> Vector:
        return np.asarray(self._substitute @ self._layout.gather(result.x) + self._shift)

    def duals(self, result: Result) -> Vector:
        equalities, rows = self._program.equalities, len(self._program.h)
        return np.concatenate([result.y[:equalities], self._layout.gather(result.s)[: rows - equalities]])


Form: TypeAlias = PrimalForm | DualForm


def choose_form(program: ConeProgram, name: FormName) -> Form:
    if name not in ("auto", "primal", "dual"):
        raise ValueError(f"form is {name!r}; it must be one of auto, primal, dual.")
    primal, dual = PrimalForm(program), DualForm(program)
    if len(program.h) == 0:
        # With no rows the dual form would have no block.
        return primal
    return primal if name == "primal" or (name == "auto" and primal.size < dual.size) else dual


def _selecting_rows(program: ConeProgram) -> Indices:
    """For each variable that is alone in some cone row, one such row."""
    g = program.g
    rows = program.equalities + np.flatnonzero(np.diff(g.indptr)[program.equalities :] == 1)
    variables, scales = g.indices[g.indptr[rows]], g.data[g.indptr[rows]]
    # The smallest shift loses the least accuracy. Among equals the last row wins, which favours PSD blocks.
    shifts = np.abs(program.h[rows] / scales)
    order = np.lexsort((-rows, shifts))
    order = order[shifts[order] <= _LARGEST_SHIFT]
    return np.asarray(rows[order[np.unique(variables[order], return_index=True)[1]]])
