"""Loads the native library on first use and turns its error codes into exceptions. ctypes releases the GIL in each call."""

import functools
import operator
import os
import sys
import weakref
from collections.abc import Sequence
from ctypes import CDLL, byref, c_char_p, c_double, c_int32, c_size_t, c_uint64, c_void_p
from pathlib import Path
from typing import Any, TypeAlias

from numpy.typing import NDArray

from . import _structs

PathLike: TypeAlias = str | os.PathLike[str]

_ABI_VERSION = 1
_ARRAY = (c_void_p, c_size_t)
_PARAMETERS: dict[str, tuple[Any, ...]] = {
    "problem_create": (c_int32, c_double, *_ARRAY, *_ARRAY, *_ARRAY, c_void_p),
    "problem_read": (c_char_p, c_void_p),
    "problem_write": (c_uint64, c_char_p),
    "problem_get_info": (c_uint64, c_void_p),
    "problem_get_data": (c_uint64, *_ARRAY, *_ARRAY, *_ARRAY),
    "problem_destroy": (c_uint64,),
    "default_options": (c_void_p,),
    "solver_create": (c_uint64, c_void_p, c_void_p),
    "solver_destroy": (c_uint64,),
    "set_b": (c_uint64, *_ARRAY),
    "set_constant": (c_uint64, c_double),
    "set_entries": (c_uint64, *_ARRAY),
    "set_problem": (c_uint64, c_uint64),
    "solve": (c_uint64, c_int32, c_void_p),
    "solve_from": (c_uint64, c_void_p, c_void_p),
    "cancel": (c_uint64,),
    "get_solution": (c_uint64, c_void_p),
    "write_solution": (c_uint64, c_char_p),
    "center": (c_uint64, c_void_p, *_ARRAY, c_int32, c_void_p),
    "differentiate": (c_uint64, c_void_p, c_void_p),
    "differentiate_adjoint": (c_uint64, c_void_p, c_void_p),
    "batch_open": (c_char_p, c_int32, *_ARRAY, c_void_p, c_char_p, c_void_p),
    "batch_get_warnings": (c_uint64, c_void_p),
    "batch_get_pending": (c_uint64, c_size_t, c_void_p),
    "batch_append": (c_uint64, c_char_p),
    "batch_close": (c_uint64,),
    "worker_create": (c_void_p, c_char_p, c_void_p),
    "worker_solve": (c_uint64, c_char_p, c_void_p),
    "worker_destroy": (c_uint64,),
}

# By tsallis_error; any other code is a RuntimeError.
_EXCEPTIONS = {1: ValueError, 2: ValueError, 3: ValueError, 4: ValueError, 7: OSError, 8: ValueError, 9: MemoryError}


@functools.cache
def _load() -> tuple[CDLL, int]:
    """The library, and the process that loaded it."""
    path = Path(__file__).with_name("libfasttsallis.dylib" if sys.platform == "darwin" else "libfasttsallis.so")
    if not path.exists():
        raise RuntimeError(f"{path} is missing. Install the wheel that ./build.sh --target Wheel builds.")
    library = CDLL(str(path))
    if (found := library.tsallis_abi_version()) != _ABI_VERSION:
        raise RuntimeError(f"{path} has interface version {found}, and this package needs {_ABI_VERSION}.")
    library.tsallis_last_error.restype = c_char_p
    for name, parameters in _PARAMETERS.items():
        getattr(library, f"tsallis_{name}").argtypes = parameters
    return library, os.getpid()


def call(name: str, *arguments: object) -> None:
    library, owner = _load()
    if owner != os.getpid():
        raise RuntimeError("FastTsallis does not survive fork(). Start worker processes with the 'spawn' or 'forkserver' method.")
    if code := getattr(library, f"tsallis_{name}")(*arguments):
        raise _EXCEPTIONS.get(code, RuntimeError)(library.tsallis_last_error().decode())


def text(name: str, *arguments: object) -> str:
    """Calls a function whose last parameter receives a string. NULL comes back empty."""
    found = c_char_p()
    call(name, *arguments, byref(found))
    return (found.value or b"").decode()


def destroy_with(owner: object, name: str, handle: c_uint64) -> None:
    """Destroys the handle when its owner is collected. An owner that destroys it sooner sets it to 0."""
    library, process = _load()

    def destroy() -> None:
        if handle and process == os.getpid():
            getattr(library, f"tsallis_{name}")(handle)

    weakref.finalize(owner, destroy)


def array(values: NDArray[Any]) -> tuple[int, int]:
    """The address and length of a contiguous array, which the caller keeps alive."""
    return values.ctypes.data, len(values)


def arrays(*three: NDArray[Any]) -> object:
    """A tsallis_point or tsallis_change that keeps its arrays alive."""
    native: Any = _structs.Arrays(*(_structs.Array(*array(values)) for values in three))
    native.owners = three
    return native


def path(value: PathLike) -> bytes:
    encoded = os.fsencode(value)
    if b"\0" in encoded:
        raise ValueError(f"The path {value!r} has a null character.")
    return encoded


def int32(value: Any, name: str) -> int:
    """ctypes would wrap a larger number without a word."""
    if not -(2**31) <= operator.index(value) < 2**31:
        raise ValueError(f"{name} is {value}, which does not fit in 32 bits.")
    return int(value)


def choice(value: object, names: Sequence[str], name: str) -> int:
    """The C enum value of a name."""
    if value not in names:
        raise ValueError(f"{name} is {value!r}; it must be one of {', '.join(names)}.")
    return names.index(value)
