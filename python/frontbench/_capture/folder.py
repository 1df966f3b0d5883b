"""Writes a captured script and its files into a folder that is named by their content."""

from __future__ import annotations

import hashlib
import json
import os
import shutil
from importlib.machinery import all_suffixes
from pathlib import Path

from .._error import Error


def keep(files: dict[str, bytes | Path], parent: Path, stem: str) -> Path:
    """Writes the files, so that no study that is running or stored has its own changed."""
    hashes = {place: _hash(content) for place, content in sorted(files.items())}
    folder = Path(os.path.abspath(parent), f"{stem}-{_hash(json.dumps(hashes).encode())[:8]}")
    try:
        for path in (parent, folder, *folder.rglob("*")):
            if path.is_symlink():
                raise Error(f"{path} is a link, and nothing is written through one", "remove it")
            # The folder may have come from anyone, and the script would import what lies there.
            is_code = path.name.endswith(tuple(all_suffixes())) and path.is_file()
            if is_code and path.relative_to(folder).as_posix() not in files:
                path.unlink()
        for place, content in files.items():
            path = folder / place
            if not path.is_file() or _hash(path) != hashes[place]:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.unlink(missing_ok=True)
                _put(content, path)
    except OSError as error:
        raise Error(
            f"cannot write {error.filename or folder}: {error.strerror}",
            help="check the path, its permissions and the free space on its disk",
        ) from None
    return folder


def _put(content: bytes | Path, path: Path) -> None:
    if isinstance(content, bytes):
        path.write_bytes(content)
        return
    # Data may be large, and each edit of the code makes a new folder.
    try:
        os.link(content.resolve(), path)
    except OSError:
        shutil.copy(content, path)


def _hash(content: bytes | Path) -> str:
    if isinstance(content, bytes):
        return hashlib.sha256(content).hexdigest()
    digest = hashlib.sha256()
    with content.open("rb") as file:
        while chunk := file.read(1 << 20):
            digest.update(chunk)
    return digest.hexdigest()
