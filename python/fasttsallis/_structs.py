"""The structs of fasttsallis.h."""

from ctypes import CFUNCTYPE, POINTER, Structure, c_char_p, c_double, c_int32, c_size_t, c_void_p, sizeof
from typing import Any


def _members(ctype: type, names: str) -> list[tuple[str, Any]]:
    return [(name, ctype) for name in names.split()]


class _Sized(Structure):
    _fields_ = _members(c_size_t, "size")

    def __init__(self) -> None:
        super().__init__(sizeof(self))


class ProblemInfo(_Sized):
    _fields_ = (
        _members(c_size_t, "block_count constraint_count objective_entry_count constraint_entry_count dense_length")
        + _members(c_double, "constant")
        + _members(c_int32, "sense")
        + _members(c_char_p, "warnings")
    )


class Iteration(Structure):
    _fields_ = (
        _members(c_double, "primal_objective dual_objective")
        + _members(c_double * 6, "dimacs")
        + _members(c_double, "primal_step dual_step seconds")
        + _members(c_int32, "iteration")
    )


Observer = CFUNCTYPE(c_int32, POINTER(Iteration), c_void_p)


class Options(_Sized):
    _fields_ = (
        _members(c_double, "q eta stiffening_limit tolerance time_limit")
        + _members(c_int32, "max_iterations threads direction backend krylov_steps")
        + _members(Observer, "observer")
        + _members(c_void_p, "context")
    )


class Result(_Sized):
    _fields_ = (
        _members(c_int32, "status iterations")
        + _members(c_double, "primal_objective dual_objective")
        + _members(c_double * 6, "dimacs")
        + _members(c_double, "gap mu certificate_error seconds")
        + _members(c_int32, "backend")
        + _members(c_char_p, "message warnings")
    )


class Array(Structure):
    _fields_ = _members(c_void_p, "values") + _members(c_size_t, "length")


# tsallis_point and tsallis_change are both laid out as three arrays.
Arrays = Array * 3


class Target(Structure):
    _fields_ = _members(c_int32, "kind") + _members(c_double, "value") + _members(c_int32, "block")


class Barrier(Structure):
    _fields_ = _members(c_double, "q eta weight") + _members(c_int32, "side relative_eta")
