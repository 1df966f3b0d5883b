"""Points as pymoo holds them: arrays of one type, or dictionaries of mixed variables."""

from __future__ import annotations

from typing import Any

import numpy as np
from pymoo.core import variable as kinds

from ._algorithm import Run, Task
from ._arrays import Array
from ._error import Error
from ._variables import Binary, Categorical, Integer, Real, Variable


def operators(task: Task) -> dict[str, Any]:
    """The arguments by which a genetic algorithm of pymoo varies the task's variables.

    They are those of pymoo's manual: two-point crossover and bit flip for bits, order crossover and
    inversion for a permutation, and `MixedVariableMating` for any other mix. For reals and integers
    there are none. As in `NSGA2(pop_size=run.population, **operators(run))`.
    """
    # Only a script that calls this pays for the imports.
    from pymoo.core import mixed
    from pymoo.operators.crossover import ox, pntx
    from pymoo.operators.mutation import bitflip, inversion
    from pymoo.operators.sampling import rnd

    present = [block.kind for block in task.blocks]
    if set(present) <= {"real", "integer"}:
        return {}
    if present == ["binary"]:
        sampling, crossover = rnd.BinaryRandomSampling(), pntx.TwoPointCrossover()
        return {"sampling": sampling, "crossover": crossover, "mutation": bitflip.BitflipMutation()}
    if present == ["permutation"]:
        sampling, mutation = rnd.PermutationRandomSampling(), inversion.InversionMutation()
        return {"sampling": sampling, "crossover": ox.OrderCrossover(), "mutation": mutation}
    duplicates = mixed.MixedVariableDuplicateElimination()
    return {
        "sampling": mixed.MixedVariableSampling(),
        "mating": mixed.MixedVariableMating(eliminate_duplicates=duplicates),
        "eliminate_duplicates": duplicates,
    }


class Arrays:
    """A run's points as rows of floats, of bits or of a permutation's integers."""

    def __init__(self, run: Run) -> None:
        only = run.blocks[0].kind if len(run.blocks) == 1 else ""
        self._type: Any = {"binary": bool, "permutation": int}.get(only)
        self.arguments: dict[str, Any] = {
            "n_var": run.variables,
            "xl": run.lower,
            "xu": run.upper,
            "vtype": self._type,
        }

    def to_rows(self, x: Any) -> Array:
        return np.asarray(x, dtype=np.float64)

    def from_rows(self, x: Array) -> Any:
        return x.astype(self._type or float)


class Dictionaries:
    """A run's points as pymoo's mixed variables. Those have no permutation, so each of its elements
    gets a real key, and the keys' order is the permutation.
    """

    def __init__(self, run: Run) -> None:
        self._orders = [block.columns for block in run.blocks if block.kind == "permutation"]
        self._variables = {
            f"x{at + 1}": _variable(block.kind, run.lower[at], run.upper[at])
            for block in run.blocks
            for at in range(block.columns.start, block.columns.stop)
        }
        self.arguments: dict[str, Any] = {"vars": self._variables}

    def to_rows(self, x: Any) -> Array:
        rows = [[point[name] for name in self._variables] for point in x]
        return self._inverted(np.array(rows, dtype=np.float64))

    def from_rows(self, x: Array) -> Any:
        return dictionaries(self._variables, self._inverted(x.copy()))

    def _inverted(self, x: Array) -> Array:
        for columns in self._orders:
            x[:, columns] = np.argsort(x[:, columns], axis=1, kind="stable")
        return x


def _variable(kind: str, lower: float, upper: float) -> Any:
    if kind == "binary":
        return kinds.Binary()
    if kind == "categorical":
        return kinds.Choice(options=list(range(int(upper) + 1)))
    if kind == "integer":
        return kinds.Integer(bounds=(int(lower), int(upper)))
    return kinds.Real(bounds=(lower, upper))


def dictionaries(variables: dict[Any, Any], x: Array) -> Any:
    """The rows of `x` as the points of a pymoo problem with these `vars`."""

    def value(variable: Any, number: float) -> object:
        is_choice = isinstance(variable, kinds.Choice)
        return variable.options[int(number)] if is_choice else variable.vtype(number)

    points = (zip(variables.items(), row, strict=True) for row in x)
    return np.array([{name: value(it, number) for (name, it), number in row} for row in points])


def own_variables(variables: dict[Any, Any]) -> list[Variable]:
    """The `vars` of a pymoo problem."""

    def own(name: str, variable: Any) -> Variable:
        if isinstance(variable, kinds.Binary):
            return Binary(name)
        if isinstance(variable, kinds.Choice):
            return Categorical(name, list(variable.options))
        if isinstance(variable, (kinds.Real, kinds.Integer)) and None not in variable.bounds:
            kind = Real if isinstance(variable, kinds.Real) else Integer
            return kind(name, *variable.bounds)
        raise Error(
            f"the variable `{name}` is no Binary or Choice, nor a Real or Integer with bounds",
            help="give it `bounds`, or write a `frontbench.Problem`",
        )

    return [own(str(name), variable) for name, variable in variables.items()]
