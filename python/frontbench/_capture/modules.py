"""The user's modules and data files that a captured script needs beside it."""

from __future__ import annotations

import ast
import importlib.util
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from .._imports import _files_on_path, _find, _named_by
from .._places import is_installed
from . import syntax


def own_modules(source: str) -> dict[str, Path]:
    """The files outside `site-packages` that `source` may import, by their place beside a script."""
    found: dict[str, Path] = {}
    unread = [("", source.encode())]
    while unread:
        for module in _imports(*unread.pop()):
            for place, file in _files(module):
                if place not in found and file.suffix == ".py":
                    unread.append((".".join(Path(place).parent.parts), file.read_bytes()))
                found[place] = file
    return dict(sorted(found.items()))


def _imports(package: str, source: bytes) -> Iterator[str]:
    for node in ast.walk(_parsed(source)):
        for level, module in _named_by(node):
            try:
                yield importlib.util.resolve_name("." * level + module.lstrip("."), package)
            except ImportError:
                continue


def _parsed(source: bytes) -> ast.Module:
    """What cannot be parsed is for the worker to report."""
    try:
        return ast.parse(source)
    except (SyntaxError, ValueError):
        return ast.parse("")


def _files(module: str) -> Iterator[tuple[str, Path]]:
    top = module.partition(".")[0]
    spec = None if top in ("frontbench", "__main__") else _find(top)
    folders = [Path(folder) for folder in spec.submodule_search_locations or ()] if spec else []
    for file in _files_on_path(module) if spec else ():
        if file.is_file() and not is_installed(str(file)):
            within = (Path(top, file.relative_to(one)) for one in folders if one in file.parents)
            yield next(within, Path(file.name)).as_posix(), file


def data_places(file: Path, modules: dict[str, Path]) -> list[str]:
    """Where a data file goes, for code that finds it from the working folder or from a module."""
    roots = [Path.cwd(), *(at.parents[place.count("/")] for place, at in modules.items())]
    return sorted({file.relative_to(root).as_posix() for root in roots if root in file.parents})


def check_loaded(modules: dict[str, Path], warn: Callable[[str], None]) -> None:
    """Warns of a constant that is not in this process what it is in its module's file."""
    for place, file in modules.items():
        name = place.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
        if name not in sys.modules:
            continue
        tree, loaded = _parsed(file.read_bytes()), vars(sys.modules[name])
        nodes = list(ast.walk(tree))
        stores = [it.id for it in nodes if isinstance(it, ast.Name) and type(it.ctx) is ast.Store]
        for key, statement in syntax.assigned(tree.body).items():
            written, value = syntax.literal(statement.value), loaded.get(key)
            is_constant = stores.count(key) == 1 and isinstance(value, float | int | str | tuple)
            if is_constant and written not in (None, repr(value)):
                warn(
                    f"`{name}.{key}` is {value!r} here, but the runs use {written}, from {file}\n"
                    "help: edit the file and reload the module, or make it a parameter"
                )
