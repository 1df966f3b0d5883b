"""Packs the package and a built command as maturin does, which would build the command again."""

import base64
import hashlib
import sysconfig
import zipfile
from pathlib import Path

import tomllib
from folders import PROJECT


def pack(command: Path, folder: Path) -> Path:
    settings = tomllib.loads((PROJECT / "pyproject.toml").read_text())
    version = tomllib.loads((PROJECT / "Cargo.toml").read_text())["workspace"]["package"]["version"]
    project, source = settings["project"], PROJECT / settings["tool"]["maturin"]["python-source"]
    name = f"{project['name']}-{version}"
    tag = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
    about = ["Metadata-Version: 2.1", f"Name: {project['name']}", f"Version: {version}"]
    about += [f"Requires-Dist: {requirement}" for requirement in project["dependencies"]]
    package = (file for file in source.rglob("*") if file.is_file() and file.suffix != ".pyc")
    files = {file.relative_to(source).as_posix(): file.read_bytes() for file in package}
    files[f"{name}.data/scripts/{command.name}"] = command.read_bytes()
    files[f"{name}.dist-info/METADATA"] = "\n".join(about).encode()
    files[f"{name}.dist-info/WHEEL"] = (
        f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: {tag}".encode()
    )
    record = [f"{place},sha256={digest(it)},{len(it)}" for place, it in files.items()]
    files[f"{name}.dist-info/RECORD"] = "\n".join([*record, f"{name}.dist-info/RECORD,,"]).encode()
    wheel = folder / f"{name}-{tag}.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for place, content in files.items():
            entry = zipfile.ZipInfo(place)
            entry.external_attr = (0o100755 if "/scripts/" in place else 0o100644) << 16
            archive.writestr(entry, content)
    return wheel


def digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
