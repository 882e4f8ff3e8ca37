"""Ctrl-C and observers during a native solve."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

from . import _structs
from ._results import Iteration

_POLL_SECONDS = 0.05


def run_interruptibly(solve: Callable[[], None], cancel: Callable[[], None]) -> None:
    """Python handles signals on the main thread, and not during a C call, so the call goes to another thread."""
    if threading.current_thread() is not threading.main_thread():
        solve()
        return
    with ThreadPoolExecutor(1, "fasttsallis") as pool:
        running = pool.submit(solve)
        try:
            while wait([running], _POLL_SECONDS).not_done:
                pass
        finally:
            # Repeated, because a cancellation that comes before the solve starts has no effect.
            while not running.done():
                cancel()
                wait([running], _POLL_SECONDS)
    running.result()


def native_observer(observer: Callable[[Iteration], object], failures: list[BaseException]) -> Any:
    """An exception cannot pass through C, so it cancels the solve and is kept in `failures`."""

    def observe(iteration: Any, _context: object) -> int:
        try:
            if not failures:
                observer(Iteration._from_native(iteration.contents))
        except BaseException as failure:
            failures.append(failure)
        return len(failures)

    return _structs.Observer(observe)
