import math
from collections.abc import Mapping
from ctypes import byref
from typing import Any, Literal, TypeAlias, TypedDict, get_args

from . import _native, _structs

Direction: TypeAlias = Literal["auto", "nt", "hkm"]
Backend: TypeAlias = Literal["auto", "openblas", "managed"]
BACKENDS: tuple[Backend, ...] = get_args(Backend)


class Options(TypedDict, total=False):
    """A solver's keyword options. They mean what the command line's do, and have the same defaults."""

    q: float
    eta: float
    stiffening_limit: float
    tolerance: float
    time_limit: float | None
    max_iterations: int
    threads: int
    direction: Direction
    backend: Backend
    krylov_steps: int


def native_options(options: Mapping[str, Any]) -> _structs.Options:
    native = _structs.Options()
    _native.call("default_options", byref(native))
    for name, value in options.items():
        if name not in Options.__annotations__:
            raise TypeError(f"Unknown option {name!r}. The options are {', '.join(Options.__annotations__)}.")
        try:
            setattr(native, name, _native_value(name, value))
        except TypeError as error:
            raise TypeError(f"The option {name} cannot be {value!r}: {error}.") from None
    return native


def _native_value(name: str, value: Any) -> object:
    match name:
        case "direction" | "backend":
            return _native.choice(value, get_args(Options.__annotations__[name]), name)
        case "max_iterations" | "threads" | "krylov_steps":
            return _native.int32(value, name)
        case "time_limit" if value is None:
            return math.inf
        case _:
            return value
