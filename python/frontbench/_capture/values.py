"""Writes values as the Python source that makes them again.

A pickle would not do: its bytes differ from one process to the next, so that nothing could be
resumed, and nobody can read it before they trust it.
"""

from __future__ import annotations

import builtins
import copyreg
import functools
import io
import math
import sys
from collections.abc import Iterable
from pathlib import Path
from types import BuiltinMethodType, MethodType, ModuleType
from typing import Any, TypeVar

import numpy as np

from .script import Script

_MOST_NUMBERS_IN_TEXT = 100
_WIDTH = 80
# What `from random import random` gives is a method of the generator that each run seeds.
_OTHER_HOMES = ("random", "numpy.random", "numpy", "types")


class Unwritable(Exception):
    """A value that cannot be made again in another process."""


class Values:
    """All values but the functions and classes that cannot be imported, which `define` writes."""

    def __init__(self, script: Script) -> None:
        self.script = script
        self._open: set[int] = set()

    def define(self, value: object) -> str | None:
        """The expression for `value`, if it is code."""
        raise NotImplementedError

    def expression(self, value: Any) -> str:
        """An expression for `value`, after any statements that it needs."""
        kind = type(value)
        if value is None or value is Ellipsis or kind in (bool, int, str, bytes):
            return "..." if value is Ellipsis else repr(value)
        if kind is float:
            return repr(value) if math.isfinite(value) else self.call(float, str(value))
        if kind is tuple:
            members = [self.expression(member) for member in value]
            return f"({members[0]},)" if len(members) == 1 else _enclosed("(", members, ")")
        if kind in (list, dict, set):
            return self._container(value)
        if kind is frozenset:
            return self.call(frozenset, set(value))
        if isinstance(value, np.generic) and _is_plain(value.dtype):
            return self.call(kind, value.item())
        if isinstance(value, Path):
            return self.call(Path, str(value))
        return (
            self.script.known(value)
            or self._imported(value)
            or self.define(value)
            or self._object(value)
        )

    def call(self, function: object, /, *arguments: object, **keywords: object) -> str:
        start = f"{self.expression(function)}("
        named = [f"{key}={self.expression(value)}" for key, value in keywords.items()]
        return _enclosed(start, [*map(self.expression, arguments), *named], ")")

    def _container(self, value: Any) -> str:
        script = self.script
        name = script.known(value)
        # The final writing may meet twice what the draft never met: a copy that `pickle` is given.
        if name and (script.is_draft or id(value) in script.shared):
            script.shared.add(id(value))
            if id(value) in self._open:
                script.circular.add(id(value))
            return name
        if id(value) not in script.shared:
            script.remember(value, "...")
            return self._members(value)
        name = script.name(value, f"shared_{type(value).__name__}")
        if id(value) in script.circular:
            script.statements.append(f"{name} = {self._members(type(value)())}")
            method = "extend" if isinstance(value, list) else "update"
            script.statements.append(f"{name}.{method}({self._members(value)})")
        else:
            script.statements.append(f"{name} = {self._members(value)}")
        return name

    def _members(self, value: Any) -> str:
        self._open.add(id(value))
        if isinstance(value, dict):
            pairs = [f"{self.expression(key)}: {self.expression(it)}" for key, it in value.items()]
            text = _enclosed("{", pairs, "}")
        elif isinstance(value, set):
            members = [self.expression(member) for member in sorted(value, key=repr)]
            text = _enclosed("{", sorted(members), "}") if value else self.call(set)
        else:
            text = _enclosed("[", map(self.expression, value), "]")
        self._open.remove(id(value))
        return text

    def _imported(self, value: object) -> str | None:
        if isinstance(value, ModuleType):
            if value.__name__ == "__main__" or sys.modules.get(value.__name__) is not value:
                raise Unwritable(f"the module `{value.__name__}` cannot be imported")
            module, name = value.__name__, self.script.name(value, value.__name__.split(".")[-1])
            self.script.add_import(f"import {module}" + f" as {name}" * (name != module))
            return name
        place = _place(value)
        if not place:
            return None
        module, (first, *rest) = place[0], place[1].split(".")
        if rest:
            return ".".join([self.expression(getattr(sys.modules[module], first)), *rest])
        if module == builtins.__name__:
            return self.script.builtin(first)
        name = self.script.name(value, first)
        self.script.add_import(f"from {module} import {first}" + f" as {name}" * (name != first))
        return name

    def _object(self, value: Any) -> str:
        if type(value) is np.ndarray and not value.dtype.hasobject:
            return self._assigned(value, self._array(value))
        if isinstance(value, MethodType) and not hasattr(value.__self__, value.__name__):
            return self.call(MethodType, value.__func__, value.__self__)
        if isinstance(value, MethodType | BuiltinMethodType) and value.__self__ is not None:
            return f"({self.expression(value.__self__)}).{value.__name__}"
        if type(value) is functools.partial:
            made = self.call(functools.partial, value.func, *value.args, **value.keywords)
            return self._assigned(value, made)
        if isinstance(value, TypeVar):
            return self._assigned(value, self.call(TypeVar, value.__name__))
        return self._reduced(value)

    def _assigned(self, value: object, expression: str) -> str:
        name = self.script.name(value, type(value).__name__.lower())
        self.script.statements.append(f"{name} = {expression}")
        return name

    def _array(self, array: np.ndarray[Any, Any]) -> str:
        if 0 < array.size <= _MOST_NUMBERS_IN_TEXT and _is_plain(array.dtype):
            return self.call(np.array, array.tolist(), dtype=array.dtype.name)
        content, file = io.BytesIO(), f"array-{len(self.script.arrays) + 1}.npy"
        np.save(content, array, allow_pickle=False)
        self.script.arrays[file] = content.getvalue()
        return self.call(np.load, file)

    def _reduced(self, value: Any) -> str:
        """Follows the object's recipe for `pickle`."""
        kind = type(value)
        try:
            reduce = copyreg.dispatch_table.get(kind)
            recipe = reduce(value) if reduce else value.__reduce_ex__(4)
        except Exception as error:
            raise Unwritable(f"a {kind.__name__} cannot be copied to another process") from error
        if isinstance(recipe, str):
            raise Unwritable(f"the {kind.__name__} `{recipe}` cannot be imported")
        whole: list[Any] = [*recipe, None, None, None, None]
        make, arguments, state, members, pairs, set_state = whole[:6]
        if getattr(make, "__name__", "") == "__newobj__":
            given = ", ".join(map(self.expression, arguments))
            made = f"{self.expression(arguments[0])}.__new__({given})"
        else:
            made = self.call(make, *arguments)
        # Its arguments may have led back to it.
        if name := self.script.known(value):
            return name
        name, statements = self._assigned(value, made), self.script.statements
        if members := list(members or ()):
            statements.append(f"{name}.extend({self._members(members)})")
        for key, member in pairs or ():
            statements.append(f"{name}[{self.expression(key)}] = {self.expression(member)}")
        if state is not None and set_state:
            statements.append(self.call(set_state, value, state))
        elif state is not None and hasattr(kind, "__setstate__"):
            statements.append(f"{name}.__setstate__({self.expression(state)})")
        elif state is not None:
            self._set_attributes(value, *(state if isinstance(state, tuple) else (state, None)))
        return name

    def _set_attributes(self, value: object, attributes: Any, slots: Any) -> None:
        attributes = dict(attributes or {})
        # pymoo remembers there which fronts and bounds it has been asked for.
        if any(kind.__module__ == "pymoo.core.problem" for kind in type(value).__mro__):
            attributes.pop("cache", None)
        if attributes:
            update = f"{self.call(vars, value)}.update({self._members(attributes)})"
            self.script.statements.append(update)
        for key, member in (slots or {}).items():
            self.script.statements.append(self.call(object.__setattr__, value, key, member))


def is_importable(value: object) -> bool:
    return _place(value) is not None


def _place(value: object) -> tuple[str, str] | None:
    """The module from which `value` can be imported, the top one if it can, and its name there."""
    if not callable(value) and type(value).__module__ != "typing":
        return None
    name = getattr(value, "__qualname__", None) or getattr(value, "__name__", None)
    if not isinstance(name, str):
        return None
    own = str(getattr(value, "__module__", None) or builtins.__name__)
    places = [(own.partition(".")[0], name), (own, name)]
    if not own.startswith("__"):
        last = name.rpartition(".")[2]
        places += [(home, last) for home in (*_OTHER_HOMES, "scipy.special")]
    for module, dotted in places:
        found: Any = sys.modules.get(module)
        if module.startswith("__") or getattr(found, "__spec__", None) is None:
            continue
        # `getattr` on a module might import more, or warn.
        first, *rest = dotted.split(".")
        found = functools.reduce(
            lambda it, key: getattr(it, key, None), rest, vars(found).get(first)
        )
        if found is value:
            return module, dotted
    return None


def _is_plain(dtype: np.dtype[Any]) -> bool:
    """Whether Python's own numbers hold its values exactly."""
    return dtype.kind in "biuf" and dtype.itemsize <= 8


def _enclosed(start: str, members: Iterable[str], end: str) -> str:
    texts = list(members)
    line = ", ".join(texts)
    if len(line) <= _WIDTH or len(texts) == 1:
        return f"{start}{line}{end}"
    lines = "".join(f"\n{text}," for text in texts).replace("\n", "\n    ")
    return f"{start}{lines}\n{end}"
