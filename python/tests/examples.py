"""Problems and paths that several test files use."""

import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray

import fasttsallis as ft

ROOT = Path(__file__).resolve().parents[2]
NATIVE = ROOT / "artifacts" / "native"
COMMAND = ROOT / "artifacts" / "bin" / "fasttsallis"


def run(*command: object, **settings: Any) -> subprocess.CompletedProcess[str]:
    return subprocess.run([str(part) for part in command], capture_output=True, text=True, timeout=240, check=False, **settings)


def output_of(*command: object, **settings: Any) -> str:
    finished = run(*command, **settings)
    assert finished.returncode == 0, finished.stdout + finished.stderr
    return finished.stdout


def symmetric(n: int, seed: int) -> NDArray[np.float64]:
    values = np.random.default_rng(seed).standard_normal((n, n))
    return values + values.T


def smallest_eigenvalue(c: NDArray[Any]) -> ft.Problem:
    """min <C,X> with tr X = 1."""
    return ft.Problem([ft.Block("hermitian-psd" if np.iscomplexobj(c) else "psd", len(c))], c, [np.eye(len(c))], [1])


def unit_diagonal(n: int, seed: int) -> ft.Problem:
    """max <C,X> with diag X = 1, for a random C."""
    a = [sp.coo_array(([1.0], ([i], [i])), shape=(n, n)) for i in range(n)]
    return ft.Problem([ft.Block("psd", n)], symmetric(n, seed), a, np.ones(n), sense="maximize")
