"""Finds the source of a function or class that cannot be imported, such as one from a notebook."""

from __future__ import annotations

import ast
import dis
import inspect
import linecache
import sys
from collections.abc import Iterator
from types import CodeType, FunctionType
from typing import Any

from .._error import Error

FunctionNode = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda


def of_function(function: FunctionType) -> FunctionNode:
    """A syntax tree of its own, which the caller may change."""
    code = function.__code__
    placed = [
        node
        for node in _functions(_file(code.co_filename, function.__globals__), code.co_name)
        if _first_line(node) == code.co_firstlineno
    ]
    if len(placed) == 1:
        return placed[0]
    # Lambdas may share a line, and a cell under a magic such as `%%time` is filed nowhere.
    in_cells = (node for cell in _cells() for node in _functions(cell, code.co_name))
    for node in placed or in_cells:
        if _compiles_to(node, code):
            return node
    raise _no_source(function.__qualname__)


def of_class(kind: type) -> ast.ClassDef:
    """The statement that holds one of its methods, or else the latest that has its name and fields."""
    for method in methods(kind):
        code = method.__code__
        for node in _classes(_file(code.co_filename, method.__globals__), kind.__name__):
            if node.lineno <= code.co_firstlineno <= (node.end_lineno or 0):
                return node
    module = namespace(kind)
    for text in (*_cells(), _file(module.get("__file__", ""), module)):
        for node in _classes(text, kind.__name__):
            fields = [ast.unparse(it.target) for it in node.body if isinstance(it, ast.AnnAssign)]
            if fields == list(inspect.get_annotations(kind)):
                return node
    raise _no_source(kind.__qualname__)


def methods(kind: type) -> list[FunctionType]:
    """The functions that the body of a class has defined, without their decorators."""
    members = (getattr(one, "fget", getattr(one, "func", one)) for one in vars(kind).values())
    functions = (inspect.unwrap(one) for one in members if hasattr(type(one), "__get__"))
    return [
        one
        for one in functions
        if isinstance(one, FunctionType)
        and one.__qualname__.startswith(f"{kind.__qualname__}.")
        # Those that `dataclass` and `namedtuple` generate have no file.
        and one.__code__.co_filename != "<string>"
        and one.__globals__.get("__name__") == kind.__module__
    ]


def namespace(kind: type) -> dict[str, Any]:
    """The globals among which a class was defined."""
    module = getattr(sys.modules.get(kind.__module__), "__dict__", {})
    return next((method.__globals__ for method in methods(kind)), module)


def _no_source(name: str) -> Error:
    return Error(
        f"the source of `{name}` cannot be found",
        help="define it with `def` or `class` in a file or a notebook's cell, not at a plain prompt",
    )


def _file(name: str, variables: dict[str, Any]) -> str:
    return "".join(linecache.getlines(name, variables))


def _cells() -> Iterator[str]:
    """The cells that IPython has run, the latest first, as Python."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    for cell in reversed(shell.history_manager.input_hist_raw if shell else []):
        while cell.lstrip().startswith("%%"):
            cell = cell.lstrip().partition("\n")[2]
        yield shell.transform_cell(cell)  # type: ignore[union-attr]


def _nodes(text: str) -> list[ast.AST]:
    try:
        return list(ast.walk(ast.parse(text)))
    except (SyntaxError, ValueError):
        return []


def _functions(text: str, name: str) -> list[FunctionNode]:
    nodes = (node for node in _nodes(text) if isinstance(node, FunctionNode))
    return [node for node in nodes if getattr(node, "name", "<lambda>") == name]


def _classes(text: str, name: str) -> list[ast.ClassDef]:
    nodes = [node for node in _nodes(text) if isinstance(node, ast.ClassDef) and node.name == name]
    return sorted(nodes, key=lambda node: -node.lineno)


def _first_line(node: FunctionNode) -> int:
    return min(one.lineno for one in (node, *getattr(node, "decorator_list", ())))


def _compiles_to(node: FunctionNode, code: CodeType) -> bool:
    outer: Any = ast.parse(f"def outer({', '.join(code.co_freevars)}): pass")
    outer.body[0].body = [ast.Expr(node) if isinstance(node, ast.Lambda) else node]
    try:
        compiled = compile(ast.unparse(outer), "", "exec", dont_inherit=True)
    except SyntaxError:
        return False
    return any(_steps(inner) == _steps(code) for inner in inner_code(inner_code(compiled)[0]))


def inner_code(code: CodeType) -> list[CodeType]:
    return [constant for constant in code.co_consts if isinstance(constant, CodeType)]


def _steps(code: CodeType) -> list[object]:
    """What code does, apart from the choices that the compiler makes by the rest of its file."""
    steps: list[object] = [code.co_varnames]
    for step in dis.get_instructions(code):
        if isinstance(step.argval, CodeType):
            steps.append(_steps(step.argval))
        elif step.opcode in dis.hasjrel or step.opcode in dis.hasjabs:
            steps.append(step.opname)
        elif step.opname not in ("PUSH_NULL", "EXTENDED_ARG", "NOP"):
            value = "" if ".<locals>." in str(step.argval) else repr(step.argval)
            steps.append((step.opname.replace("METHOD", "ATTR"), value))
    return steps
