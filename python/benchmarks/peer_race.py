"""Times whole processes of FastTsallis, CSDP, SDPA and DSDP on SDPA files, at tolerance 1e-7.

A problem counts as solved when `fasttsallis verify` accepts the solution or certificate at 1e-6; SDPA, which writes another
format, is judged by its own report, but a claim of infeasibility needs another entrant's certificate. A ratio is the geometric
mean over the problems that both sides solved, with 10 ms added to each time so that start-up does not decide it.
Needs GNU time, and on Debian the packages coinor-csdp, sdpa and dsdp.
"""

import argparse
import math
import os
import re
import shlex
import subprocess
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import geometric_mean

ACCEPTED = 1e-6
ALLOWANCE = 0.01
PEERS = ("csdp", "sdpa", "dsdp")
# SDPA reads these by position: iterations, gap tolerance, starting scale, omega, the two objective bounds, the two betas,
# step fraction, feasibility tolerance, and the formats of x, X, Y and the report.
SDPA_PARAMETERS = ["100", "1e-7", "1e2", "2", "-1e5", "1e5", "0.1", "0.2", "0.9", "1e-7", *["NOPRINT"] * 3, "%+.16e"]
SETTINGS = {
    "param.csdp": "".join(f"{name}=1e-7\n" for name in ("axtol", "atytol", "objtol")),
    "param.sdpa": "".join(f"{value}\n" for value in SDPA_PARAMETERS),
}


@dataclass(frozen=True)
class Entrant:
    name: str
    before_file: list[str]
    after_file: list[str]
    to_answer: list[str]


@dataclass(frozen=True)
class Finish:
    solved: bool
    seconds: float
    megabytes: float
    infeasible: bool = False


def entrant(description: str, executable: Path) -> Entrant:
    """A peer by its name, or NAME=FLAGS for FastTsallis with those flags."""
    match description.partition("="):
        case ("csdp", "", _):
            return Entrant("csdp", ["csdp"], [], ["answer"])
        case ("sdpa", "", _):
            return Entrant("sdpa", ["sdpa", "-ds"], ["-o", "log", "-p", "param.sdpa", "-numThreads", "1"], ["-dimacs"])
        case ("dsdp", "", _):
            return Entrant("dsdp", ["dsdp5"], ["-gaptol", "1e-7"], ["-save", "answer"])
        case (name, "=", flags):
            return Entrant(name, [str(executable), "solve"], ["--quiet", *shlex.split(flags)], ["--out", "answer"])
    raise SystemExit(f"{description!r} is neither one of {', '.join(PEERS)} nor of the form NAME=FLAGS.")


def sdpa_succeeded(report: str) -> bool:
    errors = [abs(float(error)) for error in re.findall(r"err\d = (\S+)", report)]
    return bool(errors) and max(errors) <= ACCEPTED


def confirmed(row: dict[str, Finish]) -> dict[str, Finish]:
    """Counts a claim of infeasibility as a solution if some entrant proved it."""
    proved = any(finish.solved and finish.infeasible for finish in row.values())
    return {name: replace(finish, solved=True) if proved and finish.infeasible else finish for name, finish in row.items()}


def race(runner: Entrant, problem: Path, executable: Path, repeats: int) -> Finish:
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    command = [*runner.before_file, str(problem), *runner.after_file]
    with tempfile.TemporaryDirectory() as folder:

        def run(arguments: list[str]) -> subprocess.CompletedProcess[str]:
            return subprocess.run(arguments, cwd=folder, env=environment, capture_output=True, text=True, check=False)

        for name, text in SETTINGS.items():
            Path(folder, name).write_text(text)
        report = run(["time", "--quiet", "--format=%M", "--output=peak", *command, *runner.to_answer]).stdout
        verdict = run([str(executable), "verify", str(problem), "answer", "--tolerance", str(ACCEPTED)])
        best = math.inf
        for _ in range(repeats):
            start = time.perf_counter()
            run(command)
            best = min(best, time.perf_counter() - start)
        megabytes = int(Path(folder, "peak").read_text()) / 1024
        if runner.name == "sdpa":
            infeasible = re.search(r"phase\.value\s*=\s*\S*(INF|UNBD)", report) is not None
            return Finish(sdpa_succeeded(report) and not infeasible, best, megabytes, infeasible)
        return Finish(verdict.returncode in (0, 1, 2), best, megabytes, verdict.returncode in (1, 2))


def fastest_peer(row: dict[str, Finish]) -> Finish:
    finishes = [finish for name, finish in row.items() if name in PEERS and finish.solved]
    return min(finishes, key=lambda finish: finish.seconds, default=Finish(False, math.inf, 0))


def summarize(rows: list[dict[str, Finish]]) -> None:
    names = list(rows[0])
    print("\nsolved:", ", ".join(f"{name} {sum(row[name].solved for row in rows)}" for name in names), f"of {len(rows)}")
    for position, name in enumerate(names):
        for rival in [] if name in PEERS else [*names[position + 1 :], "best"]:
            pairs = [(row[name], row.get(rival) or fastest_peer(row)) for row in rows]
            if both := [(ours, theirs) for ours, theirs in pairs if ours.solved and theirs.solved]:
                times = geometric_mean((ours.seconds + ALLOWANCE) / (theirs.seconds + ALLOWANCE) for ours, theirs in both)
                memory = geometric_mean(ours.megabytes / theirs.megabytes for ours, theirs in both)
                print(f"{name}/{rival}: time {times:.3f}, memory {memory:.2f}, over {len(both)} problems")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("problems", nargs="+", type=Path)
    parser.add_argument("--run", action="append", metavar="ENTRANT", help="csdp, sdpa, dsdp or NAME=FLAGS; may be repeated")
    parser.add_argument("--executable", type=Path, default=Path("artifacts/bin/fasttsallis"))
    parser.add_argument("--repeats", type=int, default=1, help="timed runs, of which the best counts")
    options = parser.parse_args()
    executable = options.executable.resolve()
    runners = [entrant(text, executable) for text in options.run or ["default=", "logdet=--eta 0", *PEERS]]

    print(f"{'seconds, MB':<14}", *(f"{runner.name:>17}" for runner in runners), "  (* not solved)")
    rows = []
    for problem in options.problems:
        row = {runner.name: race(runner, problem.resolve(), executable, max(1, options.repeats)) for runner in runners}
        rows.append(confirmed(row))
        cells = (f"{end.seconds:10.3f}{' ' if end.solved else '*'}{end.megabytes:6.0f}" for end in rows[-1].values())
        print(f"{problem.name.partition('.')[0]:<14}", *cells, flush=True)
    summarize(rows)


if __name__ == "__main__":
    main()
