"""What a problem is asked for, and what it answers."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, matrix
from ._channel import Channel, Message
from ._error import Error
from ._variables import Variable, describe


@dataclass(frozen=True)
class Request:
    """The instance that a problem is asked for."""

    objectives: int | None
    """The number of objectives, if the study gives it."""
    variables: int | None
    """The number of variables, if the study gives it."""
    seed: int
    """The seed of all that is random in this instance. It differs from run to run."""


@dataclass(eq=False)
class Problem:
    """An instance of a problem. One is made for each run."""

    evaluate: Callable[[Array], ArrayLike | tuple[ArrayLike, ArrayLike]]
    """Takes a row of variables for each point. Returns `f`, or with constraints `(f, g)`."""
    _: KW_ONLY
    lower: ArrayLike = ()
    """Each variable's least value."""
    upper: ArrayLike = ()
    """Each variable's greatest value."""
    variables: Sequence[Variable] = ()
    """Named variables of any kinds, in place of `lower`, `upper` and `integers`."""
    objectives: int
    """The number of objectives."""
    objective_names: Sequence[str] = ()
    """A name for each objective."""
    maximize: Sequence[str | int] = ()
    """The objectives that are not minimised, by name or by position from 0. `evaluate`, `front`,
    `ideal` and `nadir` give their own values, and frontbench negates them for the algorithms."""
    constraints: int = 0
    """The number of constraints. A point is feasible when no constraint value is above 0."""
    integers: Sequence[int] = ()
    """The positions, from 0, of the variables that take whole numbers only."""
    front: ArrayLike | Callable[[int], ArrayLike] | None = None
    """Points of the true front, or a function that gives about so many of them."""
    ideal: ArrayLike | None = None
    """The ideal point. Without it and `nadir`, both are taken from `front`."""
    nadir: ArrayLike | None = None
    """The nadir point."""

    def _introduce(self, channel: Channel) -> None:
        if any(isinstance(position, (bool, np.bool_)) for position in self.integers):
            raise Error("`integers` holds True or False", help="give positions, such as [0, 3]")
        fields: Message = {
            "objectives": int(self.objectives),
            "constraints": int(self.constraints),
            "integers": [int(position) for position in self.integers],
            "objective_names": [str(name) for name in self.objective_names],
            "maximize": self._maximized(),
        }
        vectors = {name: getattr(self, name) for name in ("lower", "upper", "ideal", "nadir")}
        has_bounds = np.size(self.lower) or np.size(self.upper)
        if bool(self.variables) == bool(has_bounds or len(self.integers)):
            raise Error(
                f"the problem gives its variables {'twice' if self.variables else 'nowhere'}",
                help="give either `variables`, or `lower`, `upper` and `integers`",
            )
        if self.variables:
            fields.update(describe(self.variables))
            vectors.update(lower=fields.pop("lower"), upper=fields.pop("upper"))
        rows = {
            name: np.asarray(vector, dtype=np.float64).reshape(1, -1)
            for name, vector in vectors.items()
            if vector is not None
        }
        channel.send("shape", fields, **rows)

    def _maximized(self) -> list[int]:
        names = list(self.objective_names)
        given = [self.maximize] if isinstance(self.maximize, str) else list(self.maximize)
        for one in given:
            if isinstance(one, (bool, np.bool_)) or one not in [*names, *range(self.objectives)]:
                raise Error(
                    f"`maximize` holds {one!r}",
                    help="give names that are in `objective_names`, or positions from 0",
                )
        return [names.index(one) if isinstance(one, str) else int(one) for one in given]

    def _answer(self, message: Message, channel: Channel) -> None:
        if message["type"] == "front":
            front = self.front(message["points"]) if callable(self.front) else self.front
            if front is None:
                front = np.empty((0, self.objectives))
            channel.send("front", f=matrix(front, "the front", self.objectives))
        else:
            f, g = self._evaluate(message["x"])
            channel.send("evaluated", f=f, g=g)

    def _evaluate(self, x: Array) -> tuple[Array, Array]:
        values = self.evaluate(x)
        if isinstance(values, tuple) and len(values) == 2 and self.constraints:
            return (
                matrix(values[0], "f", self.objectives, len(x)),
                matrix(values[1], "g", self.constraints, len(x)),
            )
        # A tuple of objectives would pass for rows whenever a batch has as many points.
        if isinstance(values, tuple) or self.constraints:
            raise Error(
                f"`evaluate` must return {'(f, g)' if self.constraints else 'one array, f'}, "
                f"since the problem has constraints={self.constraints}",
                help="join the objectives with `numpy.column_stack`, and the constraints likewise",
            )
        return matrix(values, "f", self.objectives, len(x)), np.empty((len(x), 0))
