"""Reads and changes the syntax tree of one definition."""

from __future__ import annotations
import __future__

import ast
import dis
import inspect
from collections.abc import Collection, Iterator, Mapping
from types import CodeType

from .definitions import inner_code

_READS = ("LOAD_GLOBAL", "LOAD_NAME", "LOAD_FROM_DICT_OR_GLOBALS")
_WRITES = ("STORE_GLOBAL", "DELETE_GLOBAL")


def outer_names(node: ast.AST) -> list[str]:
    """The names that a definition takes from around it, in its annotations too."""
    code = compile(ast.unparse(node), "", "exec", dont_inherit=True)
    return list(dict.fromkeys(_names(code, deep=True)))


def early_names(node: ast.AST) -> set[str]:
    """Those that must be bound before the definition itself is run."""
    flags = __future__.annotations.compiler_flag
    return set(_names(compile(ast.unparse(node), "", "exec", flags, True), deep=False))


def _names(code: CodeType, deep: bool) -> Iterator[str]:
    own = {"__name__", "__annotations__"}
    for step in dis.get_instructions(code):
        if step.opname == "STORE_NAME":
            own.add(step.argval)
        elif step.opname in _READS + _WRITES and step.argval not in own:
            yield step.argval
    for inner in inner_code(code):
        is_function = inner.co_flags & inspect.CO_OPTIMIZED
        if deep or not is_function or inner.co_name.endswith(("comp>", "genexpr>")):
            yield from _names(inner, deep)


def make_global(node: ast.AST, names: Collection[str]) -> None:
    """Turns `nonlocal` into `global` for these names."""

    class Transformer(ast.NodeTransformer):
        def visit_Nonlocal(self, statement: ast.Nonlocal) -> list[ast.stmt]:
            return [(ast.Global if it in names else ast.Nonlocal)([it]) for it in statement.names]

    Transformer().visit(node)


def rename(node: ast.AST, names: Mapping[str, str]) -> None:
    """Renames outer variables, but not where a parameter of an inner function hides one."""
    if isinstance(node, ast.Name):
        node.id = names.get(node.id, node.id)
    elif isinstance(node, ast.Global | ast.Nonlocal):
        node.names = [names.get(name, name) for name in node.names]
    inner = names
    if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda):
        hidden = {one.arg for one in parameters(node.args)}
        inner = {old: new for old, new in names.items() if old not in hidden}
    for child in ast.iter_child_nodes(node):
        rename(child, names if isinstance(child, ast.arguments) else inner)


def parameters(arguments: ast.arguments) -> list[ast.arg]:
    return [one for one in ast.iter_child_nodes(arguments) if isinstance(one, ast.arg)]


def attribute_chains(node: ast.AST, name: str) -> list[list[str]]:
    """`["b", "c"]` for each `name.b.c`."""
    texts = (ast.unparse(one) for one in ast.walk(node) if isinstance(one, ast.Attribute))
    chains = (text.split(".") for text in sorted(set(texts)))
    return [rest for first, *rest in chains if first == name and all(map(str.isidentifier, rest))]


def assigned(body: list[ast.stmt]) -> dict[str, ast.Assign | ast.AnnAssign]:
    """For each name, the last statement of `body` that gives a value to it alone."""
    found: dict[str, ast.Assign | ast.AnnAssign] = {}
    for statement in body:
        match statement:
            case ast.Assign(targets=[ast.Name(id=name)]):
                found[name] = statement
            case ast.AnnAssign(target=ast.Name(id=name), value=ast.expr()):
                found[name] = statement
    return found


def literal(node: ast.expr | None) -> str | None:
    """The `repr` of the value that `node` spells out, if it does."""
    try:
        return repr(ast.literal_eval(node or ""))
    except (SyntaxError, TypeError, ValueError):
        return None
