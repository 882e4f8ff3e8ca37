"""A real `dask scheduler` and `dask worker` processes, confined to 127.0.0.1."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

LOOPBACK = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"


def wait_until(condition: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, f"Timed out waiting for {what}."
        time.sleep(0.01)


class Cluster:
    """Workers are new processes with no nanny, so each one's id is known and a killed one stays dead."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.processes: list[subprocess.Popen[bytes]] = []
        self.address_log = folder / "addresses.log"
        self.scheduler_file = folder / "scheduler.json"

    def start_scheduler(self) -> str:
        self._start("scheduler", "--port", "0", "--scheduler-file", str(self.scheduler_file))
        wait_until(
            lambda: self.scheduler_file.exists() and self.scheduler_file.read_text().rstrip().endswith("}"), "the scheduler"
        )
        self.address = str(json.loads(self.scheduler_file.read_text())["address"])
        return self.address

    def workers(self) -> list[subprocess.Popen[bytes]]:
        return [process for process in self.processes[1:] if process.poll() is None]

    def replace_dead_workers(self) -> None:
        while len(self.workers()) < 2:
            self._start("worker", self.address, "--no-nanny", "--nthreads", "1", "--local-directory", str(self.folder))

    def stop(self) -> None:
        for process in self.processes:
            process.kill()
            process.wait()

    def _start(self, *arguments: str) -> None:
        here = Path(__file__).parent
        environment = os.environ | {
            "PYTHONPATH": os.pathsep.join([str(here / "loopback"), str(here), os.environ.get("PYTHONPATH", "")]),
            "ADDRESS_LOG": str(self.address_log),
            "DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES": "1",
        }
        with (self.folder / f"process{len(self.processes)}.log").open("w") as log:
            command = [sys.executable, "-m", "dask", *arguments, *LOOPBACK]
            self.processes.append(subprocess.Popen(command, cwd=self.folder, env=environment, stdout=log, stderr=log))
