import math
import platform
import re
import shutil
from pathlib import Path

import pytest
from examples import NATIVE, ROOT, output_of, run

SAMPLE = ROOT / "samples" / "c" / "max_cut.c"


def compiled(source: Path, folder: Path) -> Path:
    program = folder / source.stem
    strict = "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"
    output_of("cc", *strict, source, "-I", NATIVE, "-L", NATIVE, "-lfasttsallis", "-lm", f"-Wl,-rpath,{NATIVE}", "-o", program)
    return program


def test_the_sample_prints_the_known_values(tmp_path: Path) -> None:
    printed = {
        name: float(value) for name, value in re.findall(r"^(.+): (\S+)", output_of(compiled(SAMPLE, tmp_path)), re.MULTILINE)
    }
    assert 3.9 <= printed.pop("centre") < 4
    assert printed == pytest.approx(
        {"five-cycle": (25 + 5 * math.sqrt(5)) / 8, "path": 4, "X[0,0]": 1, "dX[0,0]/db[0]": 1}, abs=2e-6
    )


def test_misuse_gives_error_codes(tmp_path: Path) -> None:
    assert output_of(compiled(Path(__file__).with_name("c_misuse.c"), tmp_path), cwd=tmp_path) == ""


@pytest.mark.skipif(platform.system() != "Linux", reason="reads an ELF file")
def test_the_library_exports_exactly_the_header() -> None:
    declared = re.findall(r"^\w[\w *]+?(tsallis_\w+)\(", (NATIVE / "fasttsallis.h").read_text(), re.MULTILINE)
    exported = output_of("nm", "--dynamic", "--defined-only", "--just-symbols", NATIVE / "libfasttsallis.so").split()
    assert sorted(exported) == sorted(declared)


@pytest.mark.skipif(platform.machine() != "x86_64" or not shutil.which("qemu-x86_64"), reason="needs qemu-user on x86-64")
def test_an_older_processor_gets_an_error_and_no_crash(tmp_path: Path) -> None:
    finished = run("qemu-x86_64", "-cpu", "Nehalem", compiled(SAMPLE, tmp_path))
    assert finished.returncode == 1
    assert "error 11: This build of FastTsallis needs an x86-64-v3 processor" in finished.stderr
