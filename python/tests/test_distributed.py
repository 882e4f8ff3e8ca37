import json
import os
import runpy
import signal
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from cluster import Cluster, wait_until
from distributed import Client
from examples import COMMAND, ROOT, output_of, smallest_eigenvalue, unit_diagonal

import fasttsallis as ft
from fasttsallis.distributed import Limits, solve_files, solve_parameters

COUNT = 1000


@pytest.fixture(scope="module")
def running(tmp_path_factory: pytest.TempPathFactory) -> Iterator[tuple[Cluster, Any]]:
    cluster = Cluster(tmp_path_factory.mktemp("cluster"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ADDRESS_LOG", str(cluster.address_log))
        runpy.run_path(str(Path(__file__).parent / "loopback" / "sitecustomize.py"))
    try:
        with Client(cluster.start_scheduler()) as client:
            yield cluster, client
    finally:
        cluster.stop()
    uses = [line.split() for line in cluster.address_log.read_text().splitlines()]
    assert {host for _, _, host in uses} == {"127.0.0.1"}
    assert {int(process) for process, _, _ in uses} >= {os.getpid(), *(process.pid for process in cluster.processes[:3])}


@pytest.fixture
def client(running: tuple[Cluster, Any]) -> Any:
    cluster, client = running
    cluster.replace_dead_workers()
    wait_until(lambda: len(client.nthreads()) == 2, "two workers")
    return client


@pytest.fixture(scope="module")
def problems(tmp_path_factory: pytest.TempPathFactory) -> tuple[Path, dict[str, Any]]:
    """A folder of problems, a few of them infeasible, broken or CBF, and what `fasttsallis batch` makes of it."""
    folder = tmp_path_factory.mktemp("problems")
    for seed in range(COUNT - 3):
        unit_diagonal(3 + seed // 200, seed).write(folder / f"{seed}.dat-s")
    ft.Problem([ft.Block("psd", 2)], None, [np.eye(2)], [-1]).write(folder / "infeasible.dat-s")
    smallest_eigenvalue(np.diag([3.0, 2.0])).write(folder / "größe.cbf")
    (folder / "broken.dat-s").write_text("1\n")
    output_of(COMMAND, "batch", folder, "--results", folder / "batch.jsonl")
    return folder, lines_of(folder / "batch.jsonl")


def lines_of(path: Path) -> dict[str, Any]:
    """The lines by name, without their times. No name may have two."""
    lines = [json.loads(line) for line in path.read_text().splitlines()]
    named = {line["file"]: line | {"seconds": None} for line in lines}
    assert len(named) == len(lines)
    return named


def eigenvalue_problem(value: float) -> ft.Problem:
    return smallest_eigenvalue(np.diag([value, 10.0]))


def test_results_equal_those_of_batch(client: Any, problems: tuple[Path, Any], tmp_path: Path) -> None:
    statuses = solve_files(client, problems[0], tmp_path / "out", limits=Limits(chunk_size=7))
    assert statuses == {"optimal": COUNT - 2, "primal-infeasible": 1, "error": 1}
    assert lines_of(tmp_path / "out") == problems[1]


def test_a_killed_worker_loses_and_repeats_nothing(
    client: Any, running: tuple[Cluster, Any], problems: tuple[Path, Any], tmp_path: Path
) -> None:
    out, victim = tmp_path / "out", running[0].workers()[0]
    with ThreadPoolExecutor(1) as pool:
        batch = pool.submit(solve_files, client, problems[0], out)
        wait_until(lambda: batch.done() or (out.exists() and out.read_text().count("\n") >= 100), "100 lines")
        victim.kill()
        victim.wait()
        assert out.read_text().count("\n") < COUNT - 100
        assert batch.result().total() == COUNT
    assert lines_of(out) == problems[1]


def test_each_side_resumes_the_others_torn_file(client: Any, problems: tuple[Path, Any], tmp_path: Path) -> None:
    folder, out = problems[0], tmp_path / "out"
    out.write_bytes((folder / "batch.jsonl").read_bytes()[:-3000])
    whole = out.read_text().count("\n")
    with pytest.raises(OSError, match="already exists"):
        solve_files(client, folder, out)
    assert solve_files(client, folder, out, resume=True).total() == COUNT - whole
    assert lines_of(out) == problems[1]
    out.write_bytes(out.read_bytes()[:-500])
    output_of(COMMAND, "batch", folder, "--results", out, "--resume")
    assert lines_of(out) == problems[1]


def test_relative_paths_and_solutions_are_those_of_batch(client: Any, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    unit_diagonal(3, 0).write("a.dat-s")
    with pytest.warns(UserWarning, match="No file matches"):
        solve_files(client, ["*.dat-s", "*.cbf"], "dask.jsonl", solutions="solutions", tolerance=1e-4)
    (solution,) = Path("solutions").iterdir()
    written = solution.read_text()
    solution.unlink()
    output_of(COMMAND, "batch", "a.dat-s", "--results", "batch.jsonl", "--solutions", "solutions", "--tolerance", "1e-4")
    assert (lines_of(Path("dask.jsonl")), written) == (lines_of(Path("batch.jsonl")), solution.read_text())


def test_a_sweep_reports_resumes_and_survives_a_bad_value(client: Any, tmp_path: Path) -> None:
    out = tmp_path / "out"
    assert solve_parameters(client, eigenvalue_problem, [1.0, np.nan], out, report=lambda r: r.y) == {"optimal": 1, "error": 1}
    assert solve_parameters(client, eigenvalue_problem, [1.0, np.nan, 3.0], out, resume=True) == {"optimal": 1}
    lines = lines_of(out)
    assert lines["0"]["report"] == pytest.approx([1], abs=1e-6)
    assert "finite" in lines["1"]["message"]
    assert lines["2"]["primalObjective"] == pytest.approx(3, rel=1e-6)


def test_a_sweep_resumes_after_a_large_report_and_warns_of_other_options(client: Any, tmp_path: Path) -> None:
    out = tmp_path / "out"
    solve_parameters(client, eigenvalue_problem, [1.0], out, report=lambda _: np.full((300, 300), np.pi), tolerance=1e-3)
    with pytest.warns(UserWarning, match=r"tolerance=0\.001"):
        assert solve_parameters(client, eigenvalue_problem, [1.0, 2.0], out, resume=True) == {"optimal": 1}
    assert [line.get("options") for line in lines_of(out).values()] == ["tolerance=0.001", None]


def test_a_sweeps_lines_are_those_of_batch(client: Any, problems: tuple[Path, Any], tmp_path: Path) -> None:
    files = [str(problems[0] / name) for name in ("0.dat-s", "900.dat-s", "infeasible.dat-s")]
    solve_parameters(client, ft.Problem.read, {file: file for file in files}, tmp_path / "out")
    assert lines_of(tmp_path / "out") == {file: problems[1][file] for file in files}


def test_work_in_flight_is_bounded_and_solvers_are_reused(client: Any, tmp_path: Path) -> None:
    out, ahead = tmp_path / "out", []

    def values() -> Iterator[float]:
        for index in range(40):
            ahead.append(index + 1 - out.read_text().count("\n"))
            yield index

    def solver_handle(_: ft.Result) -> str:
        return f"{os.getpid()} {ft.distributed._tasks._thread.solver._handle.value}"

    solve_parameters(client, eigenvalue_problem, values(), out, report=solver_handle, limits=Limits(chunk_size=2, in_flight=3))
    assert max(ahead) == 6
    assert len({line["report"] for line in lines_of(out).values()}) <= 2


def test_a_passing_fault_is_retried_and_a_lasting_one_leaves_no_line(client: Any, tmp_path: Path) -> None:
    def fails_once(marker: Path) -> ft.Problem:
        if not marker.exists():
            marker.touch()
            raise OSError("The file server is away.")
        return eigenvalue_problem(1)

    assert solve_parameters(client, fails_once, {"first": tmp_path / "1"}, tmp_path / "out") == {"optimal": 1}
    with pytest.raises(OSError, match="away"):
        solve_parameters(client, fails_once, {"second": tmp_path / "2"}, tmp_path / "out", resume=True, limits=Limits(retries=0))
    assert list(lines_of(tmp_path / "out")) == ["first"]


def test_an_input_that_kills_its_workers_gets_an_error_line(client: Any, running: tuple[Cluster, Any], tmp_path: Path) -> None:
    def deadly(value: float) -> ft.Problem:
        if value == 2:
            os.kill(os.getpid(), signal.SIGKILL)
        return eigenvalue_problem(value)

    with ThreadPoolExecutor(1) as pool:
        batch = pool.submit(solve_parameters, client, deadly, range(1, 5), tmp_path / "out", limits=Limits(chunk_size=2))
        while not batch.done():
            wait_until(lambda: batch.done() or len(running[0].workers()) < 2, "a death or the end")
            running[0].replace_dead_workers()
    assert batch.result() == {"optimal": 3, "error": 1}
    assert "died" in lines_of(tmp_path / "out")["1"]["message"]


def test_the_manuals_example_runs(client: Any, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    Path("examples").symlink_to(ROOT / "examples")
    example = (ROOT / "docs" / "clusters.md").read_text().split("```python")[1].split("```")[0]
    exec(example.replace('"tcp://127.0.0.1:8786"', f"{client.scheduler.address!r}"), {"__name__": "__main__"})
    assert {line["status"] for line in lines_of(Path("files.jsonl")).values()} == {"optimal"}
    assert np.trace(lines_of(Path("sweep.jsonl"))["199"]["report"]) == pytest.approx(1)


@pytest.mark.parametrize("options", [{"tolerance": 2}, {"krylov_steps": 3, "direction": "hkm"}])
def test_bad_options_fail_before_any_line(options: Any, tmp_path: Path) -> None:
    with pytest.raises(ValueError, match=r"tolerance|Krylov"):
        solve_files(None, ROOT / "examples", tmp_path / "out", **options)
    assert not (tmp_path / "out").exists()
