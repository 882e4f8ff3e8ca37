import gzip
import pickle
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import scipy.sparse as sp
from examples import ROOT, smallest_eigenvalue, symmetric, unit_diagonal

import fasttsallis as ft

PSD = [ft.Block("psd", 2)]


@pytest.mark.parametrize(
    "convert", [np.asfortranarray, np.float32, np.int8, sp.csr_array, sp.csc_matrix, sp.lil_array, lambda c: [c.tolist()]]
)
def test_every_kind_of_array_gives_the_same_entries(convert: Any) -> None:
    problem = ft.Problem(PSD, convert(np.array([[1, -2], [-2, 0]])), [], [])
    assert problem.entries.tolist() == [(ft.OBJECTIVE, 0, 0, 0, 1, 0), (ft.OBJECTIVE, 0, 0, 1, -2, 0)]


def test_a_sparse_array_keeps_its_zeros_and_sums_its_repeats() -> None:
    c = sp.coo_array(([1.0, 2.0, 0.0], ([0, 0, 1], [0, 0, 1])))
    assert ft.Problem(PSD, c, [], []).entries["value"].tolist() == [3, 0]
    assert c.data.tolist() == [1, 2, 0]


def test_a_sparse_vector_gives_diagonal_entries() -> None:
    problem = ft.Problem([ft.Block("free", 3)], sp.coo_array(np.array([0, 0, 5])), [], [])
    assert problem.entries.tolist() == [(ft.OBJECTIVE, 0, 2, 2, 5, 0)]


def test_entries_come_back_sorted_in_the_upper_triangle() -> None:
    entries = np.array([(0, 0, 1, 0, 3.0, 1), (ft.OBJECTIVE, 0, 1, 1, 2.0, 0)], ft.ENTRY)
    problem = ft.Problem.from_entries([ft.Block("hermitian-psd", 2)], entries, [1])
    assert problem.entries.tolist() == [(ft.OBJECTIVE, 0, 1, 1, 2, 0), (0, 0, 0, 1, -3, 1)]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((PSD, np.triu(np.ones((2, 2))), [], []), "Block 0 of c is not symmetric"),
        ((PSD, None, [np.eye(3)], [1]), r"Block 0 of a\[0\] has shape \(3, 3\), and needs \(2, 2\)"),
        ((PSD, np.eye(2) * 1j, [], []), "needs a hermitian-psd block"),
        (([("hermitian-psd", 2)], np.eye(2) * 1j, [], []), "not Hermitian"),
        ((PSD, [None, None], [], []), "one array for each of the 1 blocks"),
        ((PSD, None, [np.eye(2)], [1, 2]), "1 constraint matrices in a but 2 values in b"),
        ((PSD, None, [np.eye(2)], [[1]]), "b must be a real vector"),
        ((PSD, np.eye(2) * np.nan, [], []), "finite"),
        ((PSD, np.array([[1, 0], [np.nan, 1]]), [], []), "Block 0 of c has a value that is not finite"),
        ((PSD, None, [sp.csr_array([[1, 0], [np.inf, 1]])], [1]), r"Block 0 of a\[0\] has a value that is not finite"),
        ((PSD, [[2, 1], [1, 2]], [], []), "as a NumPy array"),
        (([("cone", 2)], None, [], []), "kind is 'cone'"),
        (([("psd", 2**32 + 2)], None, [], []), "32 bits"),
        (([], None, [], []), "at least one block"),
    ],
)
def test_bad_data_is_refused_with_its_cause(arguments: Any, cause: str) -> None:
    with pytest.raises(ValueError, match=cause):
        ft.Problem(*arguments)


def test_a_lone_block_is_refused() -> None:
    with pytest.raises(TypeError, match="must be a list"):
        ft.Problem(ft.Block("psd", 2), None, [], [])  # type: ignore[arg-type]


def test_a_pickled_problem_is_the_same() -> None:
    problem = ft.Problem(PSD, symmetric(2, 0), [np.eye(2)], [3], sense="maximize", constant=4)
    copy = pickle.loads(pickle.dumps(problem))
    assert (copy.sense, copy.constant, copy.blocks, copy.b.tolist()) == ("maximize", 4, tuple(PSD), [3])
    assert copy.entries.tolist() == problem.entries.tolist()


def test_a_problem_survives_an_sdpa_file(tmp_path: Path) -> None:
    problem = unit_diagonal(4, 0)
    problem.write(tmp_path / "größe.dat-s")
    assert ft.Problem.read(tmp_path / "größe.dat-s").entries.tolist() == problem.entries.tolist()


def test_a_problem_survives_a_cbf_file(tmp_path: Path) -> None:
    c = symmetric(3, 0)
    smallest_eigenvalue(c).write(tmp_path / "problem.cbf")
    assert "VER" in (tmp_path / "problem.cbf").read_text()
    assert ft.solve(ft.Problem.read(tmp_path / "problem.cbf")).primal_objective == pytest.approx(
        np.linalg.eigvalsh(c)[0], rel=1e-6
    )


@pytest.mark.parametrize(("name", "start"), [("problem.cbf.gz", b"VER"), ("problem.dat-s.gz", b"* A minimisation")])
def test_a_gz_name_compresses_and_keeps_the_format(tmp_path: Path, name: str, start: bytes) -> None:
    smallest_eigenvalue(np.eye(2)).write(tmp_path / name)
    assert gzip.decompress((tmp_path / name).read_bytes()).startswith(start)


def test_file_faults_and_warnings_reach_the_caller(tmp_path: Path) -> None:
    cases = ROOT / "tests" / "Data" / "cases"
    assert "integer" in ft.Problem.read(cases / "f10_integer_section.dat-s").warnings[0].lower()
    with pytest.raises(ValueError, match=r"line \d+"):
        ft.Problem.read(cases / "r10_nan.dat-s")
    with pytest.raises(OSError, match="missing"):
        ft.Problem.read(tmp_path / "missing")
