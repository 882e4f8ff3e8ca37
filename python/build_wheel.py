"""Packs the Python sources and the published native library into a wheel: python3 build_wheel.py DIRECTORY.

Nothing is compiled here, so the standard library is enough. pip can also call this file as its build back end.
"""

import base64
import hashlib
import platform
import sys
import tomllib
import zipfile
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
NATIVE = ROOT / "artifacts" / "native"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """Writes the wheel and returns its file name."""
    version = ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version", "")
    library, system = ("libfasttsallis.dylib", "macosx_12_0") if sys.platform == "darwin" else ("libfasttsallis.so", "linux")
    if not (NATIVE / library).exists():
        raise FileNotFoundError(f"{NATIVE / library} is missing. Run ./build.sh --target Native first.")

    tag = f"py3-none-{system}_{platform.machine()}"
    info = f"fasttsallis-{version}.dist-info"
    files = {source.relative_to(HERE).as_posix(): source.read_bytes() for source in sorted(HERE.glob("fasttsallis/**/*.py"))}
    files |= {
        "fasttsallis/py.typed": b"",
        f"fasttsallis/{library}": (NATIVE / library).read_bytes(),
        f"{info}/licenses/LICENSE": (ROOT / "LICENSE").read_bytes(),
        f"{info}/METADATA": metadata(version).encode(),
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nGenerator: build_wheel.py\nRoot-Is-Purelib: false\nTag: {tag}\n".encode(),
    }
    record = "".join(f"{name},sha256={digest(content)},{len(content)}\n" for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    wheel = Path(wheel_directory) / f"fasttsallis-{version}-{tag}.whl"
    wheel.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, content in files.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o100644 << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return wheel.name


def metadata(version: str) -> str:
    project = tomllib.loads((HERE / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lines = [
        "Metadata-Version: 2.4",
        f"Name: {project['name']}",
        f"Version: {version}",
        f"Summary: {project['description']}",
        f"License-Expression: {project['license']}",
        "License-File: LICENSE",
        f"Requires-Python: {project['requires-python']}",
        *(f"Requires-Dist: {need}" for need in project["dependencies"]),
    ]
    for extra, needs in project["optional-dependencies"].items():
        lines += [f"Provides-Extra: {extra}", *(f'Requires-Dist: {need}; extra == "{extra}"' for need in needs)]
    lines += ["Description-Content-Type: text/markdown", "", (ROOT / "docs" / "python.md").read_text(encoding="utf-8")]
    return "\n".join(lines)


def digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()


if __name__ == "__main__":
    print(Path(sys.argv[1]) / build_wheel(sys.argv[1]))
