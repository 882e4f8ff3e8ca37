import re
import sys
import venv
from pathlib import Path

import numpy as np
import pytest
import scipy
from examples import ROOT, output_of

PROGRAM = """
import numpy as np, fasttsallis as ft
print(ft.__file__)
print(ft.solve(ft.Problem([ft.Block("psd", 2)], np.array([[2, 1], [1, 2]]), [np.eye(2)], [1])).primal_objective)
"""


def test_the_wheel_installs_into_a_new_environment_and_solves(tmp_path: Path) -> None:
    """The environment has NumPy and SciPy and nothing else, and no dotnet on its path."""
    venv.create(tmp_path, symlinks=True)
    python, packages = tmp_path / "bin" / "python", next(tmp_path.glob("lib/python3*/site-packages"))
    for module in (np, scipy):
        for part in Path(module.__path__[0]).parent.glob(f"{module.__name__}*"):
            (packages / part.name).symlink_to(part)
    (wheel,) = (ROOT / "artifacts" / "wheels").glob("*.whl")
    output_of(
        sys.executable, "-m", "pip", "--python", python, "install", "--no-index", "--disable-pip-version-check", wheel, env={}
    )

    location, value = output_of(python, "-I", "-c", PROGRAM, cwd=tmp_path, env={}).splitlines()
    assert Path(location).is_relative_to(tmp_path)
    assert float(value) == pytest.approx(1, abs=1e-6)


@pytest.mark.parametrize(
    "example", re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text(), re.DOTALL), ids=len
)
def test_the_manuals_example_runs(example: str, capsys: pytest.CaptureFixture[str]) -> None:
    exec(example, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"^ *print\(.*  # (.*)$", example, re.MULTILINE)
