"""Times one solve of each small SDPA problem inside the process, for FastTsallis and for CSDP's library, at tolerance 1e-7.

Reading is not timed. The solvers take turns, so that a slow spell of the machine hits them alike, and a time is the median over
the turns of each turn's median. Needs Debian's libsdp-dev.
"""

import argparse
import contextlib
import ctypes
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import geometric_mean, median

CSDP_SETTINGS = "axtol=1e-7\natytol=1e-7\nobjtol=1e-7\nprintlevel=0\n"
BARRIERS = {"default": [], "logdet": ["--eta", "0"]}


class BlockMatrix(ctypes.Structure):
    _fields_ = (("count", ctypes.c_int), ("blocks", ctypes.c_void_p))


def time_csdp(csdp: ctypes.CDLL, problem: Path) -> float:
    """The microseconds that CSDP takes to choose its start and solve."""
    data = (ctypes.c_int(), ctypes.c_int(), BlockMatrix(), ctypes.c_void_p(), ctypes.c_void_p())
    point = (BlockMatrix(), ctypes.c_void_p(), BlockMatrix())
    outputs = [ctypes.byref(value) for value in (*point, ctypes.c_double(), ctypes.c_double())]
    if csdp.read_prob(os.fsencode(problem), *map(ctypes.byref, data), 0) != 0:
        raise SystemExit(f"CSDP cannot read {problem}.")
    start = time.perf_counter()
    csdp.initsoln(*data, *outputs[:3])
    code = csdp.easy_sdp(*data, ctypes.c_double(0), *outputs)
    elapsed = time.perf_counter() - start
    csdp.free_prob(*data, *point)
    if code != 0:
        raise SystemExit(f"CSDP ends with code {code} on {problem}.")
    return 1e6 * elapsed


def time_ours(executable: Path, problem: Path, flags: list[str], repeats: int) -> tuple[float, float]:
    """The median in microseconds, and the 99th percentile over it."""
    command = [str(executable), "bench", str(problem), "--json", "--repeat", str(repeats), *flags]
    report = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    return report["medianMicroseconds"], report["p99Microseconds"] / report["medianMicroseconds"]


def race(csdp: ctypes.CDLL, executable: Path, problem: Path, turns: int) -> dict[str, float]:
    """Prints the problem's row, and returns how many times faster than CSDP each barrier is."""
    theirs = []
    ours: dict[str, list[tuple[float, float]]] = {name: [] for name in BARRIERS}
    repeats = max(3, round(2e5 / time_csdp(csdp, problem)))
    for _ in range(turns):
        theirs.append(median(time_csdp(csdp, problem) for _ in range(repeats)))
        for name, flags in BARRIERS.items():
            ours[name].append(time_ours(executable, problem, flags, max(100, 5 * repeats)))

    times = {name: median(middle for middle, _ in results) for name, results in ours.items()}
    cells = (f"{name} {times[name]:.0f} us (p99 x{median(tail for _, tail in ours[name]):.2f})" for name in BARRIERS)
    print(f"{problem.name:<18} csdp {median(theirs):.0f} us", *cells, sep="   ", flush=True)
    return {name: median(theirs) / ours_time for name, ours_time in times.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("problems", nargs="+", type=Path)
    parser.add_argument("--executable", type=Path, default=Path("artifacts/bin/fasttsallis"))
    parser.add_argument("--turns", type=int, default=7)
    options = parser.parse_args()
    executable, problems = options.executable.resolve(), [problem.resolve() for problem in options.problems]

    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")
    csdp = ctypes.CDLL("libsdp.so")
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        Path("param.csdp").write_text(CSDP_SETTINGS)
        speedups = [race(csdp, executable, problem, max(1, options.turns)) for problem in problems]
    for name in BARRIERS:
        print(f"{name}: {geometric_mean(row[name] for row in speedups):.1f} times as fast as CSDP")


if __name__ == "__main__":
    main()
