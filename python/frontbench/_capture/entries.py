"""Turns a study that holds Python objects into one that the command reads, with a script for each."""

from __future__ import annotations

import inspect
import json
import os
import re
import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from .. import _offer
from .._error import Error
from . import modules
from .code import capture
from .folder import keep
from .values import Values

_KINDS = {"algorithms": "algorithm", "problems": "problem", "indicators": "indicator"}
_HEADING = "# Written by frontbench from the definitions that were given to `frontbench.run`.\n"


@dataclass
class _Source:
    """An object that a study names, and the statement by which a script offers it."""

    name: str
    offer: Callable[[Values], str]


@dataclass
class _Written:
    """An object that has its script. It is held, so that its id stays its own."""

    value: object
    keys: dict[str, str]
    labels: list[str]


class Entries:
    """Writes scripts under `folder`. Each has a folder of its own, which is named by its content."""

    def __init__(self, folder: Path, warn: Callable[[str], None]) -> None:
        self.scripts: list[Path] = []
        self._folder = folder
        self._warn = warn
        self._objects: dict[int, _Written] = {}

    def study(self, study: Mapping[str, Any]) -> str:
        """The study as JSON, which is YAML."""
        written = dict(study)
        for kinds in _KINDS.keys() & written.keys():
            written[kinds] = list(_listed(written[kinds]))
        for kinds, kind in _KINDS.items():
            if kinds in written:
                written[kinds] = [new for old in written[kinds] for new in self._entries(old, kind)]
        if self.scripts:
            written["plugins"] = [*_listed(written.get("plugins") or []), *self.scripts]
        plain = {key: self.plain(value, key) for key, value in written.items()}
        # A line for each entry, since an error quotes its line.
        lines = [f" {_json(key)}: {_lines(value)}" for key, value in plain.items()]
        return "{\n" + ",\n".join(lines) + "\n}\n"

    def _entries(self, entry: object, kind: str) -> list[object]:
        keys = dict(entry) if isinstance(entry, Mapping) else {"name": entry}
        names = _listed(keys.get("name", ""))
        if all(isinstance(name, str) for name in names):
            return [{**keys, "name": names} if _is_list(keys.get("name")) else entry]
        entries: list[object] = []
        for name in names:
            if isinstance(name, str):
                entries.append({**keys, "name": name})
                continue
            source = _source(name, kind)
            if id(name) not in self._objects:
                self._objects[id(name)] = _Written(name, self._write(source, kind), [])
            written = self._objects[id(name)]
            written.labels.append(str(keys.get("label", source.name)))
            entries.append({**keys, **written.keys})
        return entries

    def plain(self, value: Any, key: str) -> Any:
        """`value` as JSON holds it, with its label for each object that is one of the entries."""
        if written := self._objects.get(id(value)):
            return written.labels[0] if len(set(written.labels)) == 1 else written.keys["name"]
        if isinstance(value, np.generic | np.ndarray):
            value = value.tolist()
        if value is None or isinstance(value, str | float | int):
            return value
        if isinstance(value, os.PathLike):
            return os.fspath(value)
        if isinstance(value, Mapping):
            return {str(inner): self.plain(one, f"{key}.{inner}") for inner, one in value.items()}
        if _is_list(value):
            return [self.plain(one, key) for one in value]
        raise Error(
            f"`{key}` holds {getattr(value, '__name__', type(value).__name__)}, which a study cannot",
            help="give text, numbers, paths, lists and dicts. A function must also be one of the "
            "study's `algorithms`, `problems` or `indicators`",
        )

    def _write(self, source: _Source, kind: str) -> dict[str, str]:
        stem = first = f"{kind}-{re.sub(r'[^a-z0-9]+', '-', source.name.lower())[:60]}"
        while any(script.stem == stem for script in self.scripts):
            stem = f"{first}-{len(self.scripts) + 1}" if stem == first else f"{stem}x"
        try:
            script, offer = capture(source.offer)
        except Error as error:
            raise Error(f"the {kind} `{source.name}`: {error}") from None
        own = modules.own_modules(script.text([], offer))
        modules.check_loaded(own, self._warn)
        files: dict[str, bytes | Path] = {at: file.read_bytes() for at, file in own.items()}
        files.update(script.arrays)
        read = list(script.arrays)
        for file in self._declared() if script.has_definitions or own else ():
            places = modules.data_places(file, own)
            files.update({place: file for place in places if place not in files})
            read += places or [str(file)]
        opening = [f"frontbench.depends_on({place!r})" for place in read]
        script.statements.append("frontbench.clear_offer()")
        files[f"{stem}.py"] = (_HEADING + script.text(opening, offer)).encode()
        self.scripts.append(keep(files, self._folder, stem) / f"{stem}.py")
        return {"name": source.name, "from": stem}

    def _declared(self) -> list[Path]:
        files = sorted(set(map(Path, _offer.OFFER.files)))
        for file in files:
            if not file.is_file():
                self._warn(f"{file} is named in `depends_on`, but is not a file")
        return [file for file in files if file.is_file()]


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | set | type)


def _listed(value: Any) -> list[Any]:
    return list(value) if _is_list(value) else [value]


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _lines(value: object) -> str:
    if isinstance(value, list) and any(isinstance(one, dict) for one in value):
        return "[\n" + ",\n".join(f"  {_json(one)}" for one in value) + "\n ]"
    return _json(value)


def _source(value: Any, kind: str) -> _Source:
    items = reversed(_offer.OFFER.items[f"{kind}s"])
    if item := next((item for item in items if item.function is value), None):
        return _Source(item.about["name"], lambda values: _decorated(item, kind, values))
    base = getattr(sys.modules.get(f"pymoo.core.{kind}"), kind.title(), None)
    own = value if isinstance(value, type) else type(value)
    if base and kind != "indicator" and issubclass(own, base):
        return _of_pymoo(value, own, kind)
    what = f"`{value.__name__}`" if hasattr(value, "__name__") else f"a {own.__name__}"
    others = "" if kind == "indicator" else f", or one of pymoo's {kind}s"
    raise Error(
        f"`{kind}s` holds {what}, which is no {kind}",
        help=f"give a name, a function under `@frontbench.{kind}`{others}",
    )


def _decorated(item: _offer.Item, kind: str, values: Values) -> str:
    """The decorator's arguments are those that it had, whatever has become of their variables."""
    function = values.expression(item.function)
    given, words = {**item.about, "check": item.check}, []
    for key, parameter in inspect.signature(getattr(_offer, kind)).parameters.items():
        if parameter.kind is parameter.KEYWORD_ONLY and given.get(key):
            words.append(f"{key}={values.expression(given[key])}")
    return f"frontbench.{kind}({', '.join(words)})({function})"


def _of_pymoo(value: Any, own: type, kind: str) -> _Source:
    is_theirs = own.__module__.startswith("pymoo.")
    name = "pymoo-" * is_theirs + own.__name__.lower().replace("_", "-")
    about = f"name={name!r}, display={own.__name__ + ' (pymoo)' * is_theirs!r}"
    if kind == "algorithm" and getattr(value, "problem", None) is not None:
        raise Error(f"this {own.__name__} has been set up already", help="give a new one")

    def offer(values: Values) -> str:
        values.script.add_import("import frontbench.pymoo")
        source, function = values.expression(value), values.script.fresh(f"the_{kind}")
        argument = values.script.fresh("run" if kind == "algorithm" else "request")
        if kind == "algorithm":
            # That swarm's result is its archive.
            result = ", 'opt'" * any(base.__name__ == "MOPSO_CD" for base in own.__mro__)
            keys = f"{about}, handles_constraints=True, handles_encodings=True, takes_initial=True"
            body = f"minimize({argument}, {source}{result})"
        else:
            source += "()" * (value is own)
            # pymoo's own problems may download their fronts.
            knows = not own._calc_pareto_front.__module__.startswith("pymoo.")  # type: ignore[attr-defined]
            front = f", lambda _: {source}.pareto_front()" * knows
            keys, body = about, f"problem({source}{front})"
        return f"@frontbench.{kind}({keys})\ndef {function}({argument}):\n    return frontbench.pymoo.{body}"

    return _Source(name, offer)
