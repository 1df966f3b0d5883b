"""Writes live functions and classes as a script, with all the helpers and globals that they use.

What counts is what the kernel holds now, not what its cells say or in which order they ran. So the
same definitions and values give the same script, and any change to one of them gives another.
"""

from __future__ import annotations

import ast
import builtins
import collections
import contextlib
import enum
import functools
import inspect
import random
import sys
from collections.abc import Callable, Iterator, Sequence
from types import CellType, FunctionType, ModuleType
from typing import Any

import numpy as np

from .._error import Error
from .._places import is_installed
from . import definitions, syntax
from .script import UNBOUND, Script, Variable
from .values import Unwritable, Values, is_importable

_GENERATORS = (np.random.Generator, np.random.RandomState, random.Random)


def capture(write: Callable[[Values], str]) -> tuple[Script, str]:
    """The script that the expressions which `write` asks for need, and what `write` returns."""
    script = None
    for _ in ("draft", "final"):
        script = Script(script)
        code = _Code(script)
        with _blaming("it"):
            text = write(code)
        code.finish()
    assert script is not None
    return script, text


@contextlib.contextmanager
def _blaming(subject: str) -> Iterator[None]:
    try:
        yield
    except (Unwritable, RecursionError) as cause:
        reason = cause if isinstance(cause, Unwritable) else "it is nested too deeply"
        raise Error(
            f"{subject} cannot be given to the workers: {reason}",
            help="make that value inside the function that uses it, or in a module that you import",
        ) from None


class _Definition:
    """A definition's tree, in which some expressions give way to the values that they had."""

    def __init__(self, node: Any, namespace: dict[str, Any], functions: Sequence[FunctionType]):
        self.node = node
        self.holes: list[tuple[ast.Name, object]] = []
        self._namespace = namespace
        self._cells: dict[str, CellType] = {
            name: cell
            for one in functions
            for name, cell in zip(one.__code__.co_freevars, one.__closure__ or (), strict=True)
            if name != "__class__"
        }
        syntax.make_global(node, self._cells)

    def hole(self, value: object) -> ast.expr:
        self.holes.append((ast.Name("None"), value))
        return self.holes[-1][0]

    def variable(self, name: str) -> Variable:
        if name in self._cells:
            with contextlib.suppress(ValueError):
                return Variable(id(self._cells[name]), name, self._cells[name].cell_contents)
        elif name in self._namespace:
            return Variable((id(self._namespace), name), name, self._namespace[name])
        return Variable(name, name, UNBOUND)

    def freeze_signature(self, node: definitions.FunctionNode, function: FunctionType) -> None:
        """A default is what it was at the definition, whatever has become of its variables."""
        arguments, keywords = node.args, function.__kwdefaults__ or {}
        arguments.defaults = [self.hole(value) for value in function.__defaults__ or ()]
        arguments.kw_defaults = [
            self.hole(keywords[one.arg]) if one.arg in keywords else None
            for one in arguments.kwonlyargs
        ]
        for one in syntax.parameters(arguments):
            one.annotation = one.annotation and self._annotation(one.annotation, function, one.arg)
        if not isinstance(node, ast.Lambda) and node.returns:
            node.returns = self._annotation(node.returns, function, "return")

    def _annotation(self, node: ast.expr, function: FunctionType, key: str) -> ast.expr:
        """One that names a local of an enclosing function gives way to its value."""
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            with contextlib.suppress(SyntaxError):
                node = ast.parse(node.value, mode="eval").body
        lost = (it for it in syntax.outer_names(node) if self.variable(it).value is UNBOUND)
        if all(hasattr(builtins, name) for name in lost):
            return node
        return self.hole(function.__annotations__.get(key))

    def is_own(self, decorator: ast.expr) -> bool:
        """Whether a decorator is a function that cannot be imported."""
        called = decorator.func if isinstance(decorator, ast.Call) else decorator
        value = self.variable(called.id).value if isinstance(called, ast.Name) else None
        return isinstance(value, FunctionType) and not is_importable(value)


class _Code(Values):
    def __init__(self, script: Script) -> None:
        super().__init__(script)
        self._bound: set[object] = set()
        # What only a function's body needs is written later, so that it may refer to the function.
        self._later: collections.deque[Variable] = collections.deque()

    def finish(self) -> None:
        while self._later:
            self._bind(self._later.popleft())

    def define(self, value: Any) -> str | None:
        if isinstance(value, type):
            return self._class(value)
        is_own = isinstance(value, FunctionType) and not is_installed(value.__code__.co_filename)
        wraps = "__wrapped__" in getattr(value, "__dict__", ()) and not inspect.ismethod(value)
        if wraps and not is_own and (wrapped := self._wrapped(value)):
            return wrapped
        return self._function(value) if isinstance(value, FunctionType) else None

    def _function(self, function: FunctionType) -> str:
        node = definitions.of_function(function)
        if not isinstance(node, ast.Lambda):
            node.decorator_list = []
        definition = _Definition(node, function.__globals__, [function])
        definition.freeze_signature(node, function)
        name = self._write(definition, function, getattr(node, "name", "function"))
        if "__wrapped__" in vars(function):
            wraps = self.call(functools.update_wrapper, function, vars(function)["__wrapped__"])
            self.script.statements.append(wraps)
        for key, value in vars(function).items():
            if key != "__wrapped__":
                self.script.statements.append(f"{name}.{key} = {self.expression(value)}")
        return name

    def _wrapped(self, wrapper: Any) -> str | None:
        """What a library has made of a function, as `functools.cache` and `numba.njit` do."""
        function, layers = wrapper, 0
        while hasattr(function, "__wrapped__"):
            function, layers = function.__wrapped__, layers + 1
        if len(getattr(wrapper, "registry", ())) > 1:
            raise Unwritable(f"what is registered with `{wrapper.__name__}` cannot be followed")
        if isinstance(function, FunctionType) and not is_importable(function):
            node = definitions.of_function(function)
            if not isinstance(node, ast.Lambda) and len(node.decorator_list) >= layers:
                node.decorator_list = node.decorator_list[-layers:]
                definition = _Definition(node, function.__globals__, [function])
                definition.freeze_signature(node, function)
                return self._write(definition, wrapper, node.name)
        if hasattr(wrapper, "cache_parameters"):
            decorator = self.call(functools.lru_cache, **wrapper.cache_parameters())
        elif hasattr(wrapper, "py_func") and "numba" in sys.modules:
            decorator = self.call(sys.modules["numba"].jit, **wrapper.targetoptions)
        else:
            return None
        return self._assigned(wrapper, f"{decorator}({self.expression(wrapper.__wrapped__)})")

    def _class(self, kind: Any) -> str:
        if kind.__bases__ == (tuple,) and hasattr(kind, "_fields") and not kind.__annotations__:
            defaults = tuple(kind._field_defaults.values())
            made = self.call(collections.namedtuple, kind.__name__, kind._fields, defaults=defaults)
            return self._assigned(kind, made)
        node, methods = definitions.of_class(kind), definitions.methods(kind)
        definition = _Definition(node, definitions.namespace(kind), methods)
        # What these have done shows in the attributes, and in the variables that they have changed.
        node.decorator_list = [one for one in node.decorator_list if not definition.is_own(one)]
        # A cell may have defined a base anew since, and an enclosing function's names are gone.
        bases = vars(kind).get("__orig_bases__", kind.__bases__)
        if len(bases) == len(node.bases) and not issubclass(kind, tuple | dict):
            node.bases = [definition.hole(base) for base in bases]
        functions = [one for one in node.body if isinstance(one, ast.FunctionDef)]
        for method in methods:
            namesakes = [one for one in functions if one.name == method.__code__.co_name]
            if len(namesakes) == 1:
                definition.freeze_signature(namesakes[0], method)
        added = self._freeze_attributes(definition, kind)
        name = self._write(definition, kind, node.name)
        for key, value in added.items():
            self.script.statements.append(f"{name}.{key} = {self.expression(value)}")
        return name

    def _freeze_attributes(self, definition: _Definition, kind: type) -> dict[str, object]:
        """Returns the attributes that were set or changed after the definition."""
        if issubclass(kind, enum.Enum | tuple):
            return {}
        body = definition.node.body
        added: dict[str, object] = {}
        statements = syntax.assigned(body)
        defined = {getattr(one, "name", "") for one in body}
        decorated = {one.name for one in body if getattr(one, "decorator_list", None)}
        for key, value in vars(kind).items():
            if isinstance(value, FunctionType):
                is_other = not value.__qualname__.startswith(f"{kind.__qualname__}.")
                if is_other and value.__module__ == kind.__module__ and key not in decorated:
                    added[key] = value
                continue
            is_internal = key.startswith(("__", "_abc_", "_is_"))
            if is_internal or key in defined or hasattr(type(value), "__get__"):
                continue
            written = statements[key].value if key in statements else None
            if written is None or syntax.literal(written) not in (None, repr(value)):
                added[key] = value
            elif syntax.literal(written) is None and "field(" not in ast.unparse(written):
                statements[key].value = definition.hole(value)
        return added

    def _write(self, definition: _Definition, value: object, hint: str) -> str:
        node, script = definition.node, self.script
        name = script.name(value, hint)
        script.has_definitions = True
        # A decorator may run or compile the function at once.
        is_decorated = isinstance(node, ast.FunctionDef) and node.decorator_list
        early = syntax.outer_names(node) if is_decorated else syntax.early_names(node)
        variables = [definition.variable(outer) for outer in syntax.outer_names(node)]
        for variable in variables:
            if isinstance(variable.value, ModuleType):
                self._import_submodules(variable.value, node, variable.name)
            is_simple = isinstance(variable.value, ModuleType | float | int | str | None)
            if variable.name in early or is_simple or is_importable(variable.value):
                self._bind(variable)
            else:
                self._later.append(variable)
        syntax.rename(node, {variable.name: script.spelling(variable) for variable in variables})
        for hole, held in definition.holes:
            with _blaming(f"a default or an attribute of `{hint}`"):
                hole.id = self.expression(held)
        if isinstance(node, ast.Lambda):
            script.statements.append(f"{name} = {ast.unparse(node)}")
        else:
            node.name = name
            script.statements.append(ast.unparse(node))
        return name

    def _bind(self, variable: Variable) -> None:
        name = self.script.spelling(variable)
        if variable.value is UNBOUND or variable.key in self._bound:
            return
        self._bound.add(variable.key)
        if isinstance(variable.value, _GENERATORS):
            raise Error(
                f"`{variable.name}` is a generator from outside the run, so every run would draw "
                "the same numbers from it",
                help="draw from `run.rng`, or in a problem seed a generator with `request.seed`",
            )
        with _blaming(f"`{variable.name}`"):
            expression = self.expression(variable.value)
        if expression != name:
            self.script.statements.append(f"{name} = {expression}")

    def _import_submodules(self, module: ModuleType, node: ast.AST, name: str) -> None:
        """`import scipy.spatial` binds only `scipy`."""
        for chain in syntax.attribute_chains(node, name):
            inner, dotted = module, ".".join([module.__name__, *chain])
            with contextlib.suppress(AttributeError):
                for attribute in chain:
                    inner = getattr(inner, attribute) if inspect.ismodule(inner) else inner
                if inspect.ismodule(inner) and inner.__name__ == dotted:
                    self.expression(inner)
