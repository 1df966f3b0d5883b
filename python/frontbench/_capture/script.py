"""A script in the making: its names, its statements, and the files that it loads.

A script is written twice. The draft finds which variables the code names, and which values are
reached by more than one way. The second writing can then give each its name from the start.
"""

from __future__ import annotations

import keyword
import re
from collections.abc import Hashable
from dataclasses import dataclass

UNBOUND = object()
"""The value of a variable that the script leaves alone, such as a builtin."""


@dataclass(frozen=True, eq=False)
class Variable:
    """A global, or a variable of an enclosing function. In the script all are globals."""

    key: Hashable
    name: str
    value: object


class Script:
    def __init__(self, draft: Script | None = None) -> None:
        self.imports: list[str] = []
        self.statements: list[str] = []
        self.arrays: dict[str, bytes] = {}
        self.has_definitions = False
        self.is_draft = draft is None
        self.shared: set[int] = draft.shared if draft else set()
        """The ids of the lists, dicts and sets that are reached twice."""
        self.circular: set[int] = draft.circular if draft else set()
        """The ids of those that are reached from within themselves."""
        # Its values must live on, so that their ids stay theirs.
        self._draft = draft
        self._variables: dict[Hashable, Variable] = {}
        self._values: dict[int, tuple[object, str]] = {}
        self._taken = {"frontbench", "annotations"}
        self._spellings: dict[Hashable, str] = {}
        self._wishes: dict[int, str] = {}
        variables = draft._variables.values() if draft else ()
        for variable in sorted(variables, key=lambda one: one.value is not UNBOUND):
            if variable.value is UNBOUND:
                self._taken.add(variable.name)
            else:
                self._spellings[variable.key] = self.fresh(variable.name)
                self._wishes.setdefault(id(variable.value), self._spellings[variable.key])

    def fresh(self, hint: str) -> str:
        """A name that nothing else has."""
        name = stem = hint if hint.isidentifier() else re.sub(r"\W", "", f"_{hint}")
        number = 1
        while name in self._taken or keyword.iskeyword(name):
            number += 1
            name = f"{stem}_{number}"
        self._taken.add(name)
        return name

    def spelling(self, variable: Variable) -> str:
        """Its own name, unless another variable has that too."""
        self._variables.setdefault(variable.key, variable)
        return self._spellings.get(variable.key, variable.name)

    def builtin(self, name: str) -> str:
        """The name of a builtin, which a variable of that name gives way to."""
        return self.spelling(Variable(name, name, UNBOUND))

    def name(self, value: object, hint: str) -> str:
        """Names `value`: after a variable that holds it, if there is one."""
        name = self._wishes.get(id(value)) or self.fresh(hint)
        self.remember(value, name)
        return name

    def remember(self, value: object, expression: str) -> None:
        self._values[id(value)] = value, expression

    def known(self, value: object) -> str | None:
        """The expression that stands for `value`, if it has been met before."""
        return self._values.get(id(value), (None, None))[1]

    def add_import(self, line: str) -> None:
        if line not in self.imports:
            self.imports.append(line)

    def text(self, opening: list[str], ending: str) -> str:
        """With the statements `opening` before its own, and `ending` after them."""
        imports = dict.fromkeys(["import frontbench", *self.imports])
        text = "from __future__ import annotations\n\n" + "\n".join(imports) + "\n\n"
        for statement in (*opening, *self.statements, ending):
            is_block = statement.startswith(("def ", "async ", "class ", "@"))
            text = f"{text.rstrip()}\n\n\n{statement}\n\n\n" if is_block else f"{text}{statement}\n"
        return text.rstrip() + "\n"
