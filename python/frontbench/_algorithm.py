"""What an algorithm is given, and what it returns."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Array, matrix
from ._channel import Channel, Message
from ._error import Error
from ._variables import Block, read_blocks


@dataclass(frozen=True, eq=False)
class Population:
    """Evaluated points. `a + b` joins two populations, and `a[members]` selects from one."""

    x: Array
    """Variables."""
    f: Array
    """Objectives, all minimised."""
    g: Array
    """Constraint values. A member is feasible when none of its values is above 0."""

    def __len__(self) -> int:
        return len(self.x)

    def __getitem__(self, members: Any) -> Population:
        rows = np.atleast_1d(np.arange(len(self))[members])
        return Population(self.x[rows], self.f[rows], self.g[rows])

    def __add__(self, other: Population) -> Population:
        pairs = (self.x, other.x), (self.f, other.f), (self.g, other.g)
        return Population(*(np.concatenate(pair) for pair in pairs))

    @property
    def violation(self) -> Array:
        """Each member's sum of positive constraint values: 0 when it is feasible."""
        return np.asarray(np.maximum(self.g, 0.0).sum(axis=1))


def non_dominated(f: ArrayLike) -> NDArray[np.intp]:
    """The positions of the rows of `f` that no other row dominates."""
    points = np.asarray(f, dtype=np.float64)
    # In this order no point dominates an earlier one, so the first that is left always stays.
    left = np.lexsort(points.T)
    front = []
    while len(left):
        first, left = left[0], left[1:]
        front.append(first)
        others = points[left]
        left = left[(others < points[first]).any(axis=1) | (others == points[first]).all(axis=1)]
    return np.sort(np.array(front, dtype=np.intp))


class Task:
    """The settings of one run."""

    def __init__(self, message: Message) -> None:
        self.lower: Array = np.array(message["lower"], dtype=np.float64)
        """Each variable's least value."""
        self.upper: Array = np.array(message["upper"], dtype=np.float64)
        """Each variable's greatest value."""
        self.integers: NDArray[np.intp] = np.array(message["integers"], dtype=np.intp)
        """The positions of the variables that take whole numbers only: all but the real ones."""
        self.blocks: list[Block] = read_blocks(message)
        """The kinds of all variables, in order."""
        self.variables: int = len(self.lower)
        self.objectives: int = message["objectives"]
        self.constraints: int = message["constraints"]
        self.population: int = message["population"]
        """The population size that the study asks for."""
        self.budget: int = message["budget"]
        """The number of evaluations allowed."""
        self.seed: int = message["seed"]


class Run(Task):
    """A run in progress: the problem, the budget, and the way to evaluate."""

    def __init__(self, message: Message, channel: Channel) -> None:
        super().__init__(message)
        self.rng: np.random.Generator = np.random.default_rng(self.seed)
        """The source of all chance. `random` and `numpy.random` are seeded too."""
        self.spent: int = 0
        """The number of evaluations done."""
        self.initial: Array = message.get("initial", np.empty((0, self.variables)))
        """The designs of the study's `initial`, then random points that all algorithms share."""
        self.designs: int = message.get("designs", 0)
        """How many rows of `initial` are the user's designs."""
        self._channel = channel
        spans = [block.columns for block in self.blocks if block.kind == "integer"]
        self._rounded = np.array([at for it in spans for at in range(it.start, it.stop)], np.intp)

    @property
    def remaining(self) -> int:
        """The number of evaluations left."""
        return self.budget - self.spent

    def uniform(self, count: int) -> Array:
        """`count` points drawn uniformly. Integer variables are left for `evaluate` to round."""
        x = self.rng.uniform(self.lower, self.upper, (count, self.variables))
        for block in self.blocks:
            values = x[:, block.columns]
            if block.kind == "permutation":
                values[:] = np.argsort(values, axis=1)
            elif block.kind in ("binary", "categorical"):
                categories = self.upper[block.columns].astype(np.int64) + 1
                values[:] = self.rng.integers(categories, size=values.shape)
        return x

    def first_points(self, size: int) -> Array:
        """The points that `start` evaluates: `size`, or all the designs if they are more."""
        given = self.initial[: max(size, self.designs)]
        return np.concatenate([given, self.uniform(max(size - len(given), 0))])

    def start(self, size: int | None = None) -> Population:
        """Evaluates a first population: the study's initial designs if any, else uniform points.

        Of more designs than `size`, the least violating and then the least dominated stay.
        """
        size = self.population if size is None else size
        members = self.evaluate(self.first_points(size))
        if len(members) <= size:
            return members
        dominators = [
            ((members.f <= f).all(axis=1) & (members.f < f).any(axis=1)).sum() for f in members.f
        ]
        return members[np.lexsort(np.vstack([dominators, members.violation]))[:size]]

    def clip(self, x: ArrayLike) -> Array:
        """`x` with each variable that is outside its bounds moved onto the nearer one."""
        return np.clip(np.asarray(x, dtype=np.float64), self.lower, self.upper)

    def round(self, x: ArrayLike) -> Array:
        """A copy of the rows of `x` with the integer variables rounded."""
        points = matrix(x, "x", self.variables).copy()
        if len(self._rounded):
            points[:, self._rounded] = np.rint(points[:, self._rounded])
        return points

    def evaluate(self, x: ArrayLike) -> Population:
        """Evaluates the rows of `x`, with integer variables rounded.

        At the end of the budget the result has fewer members than `x` has rows, perhaps none.
        Asking again after such a short answer fails the run as an attempt to overspend.
        """
        points = self.round(x)
        self._channel.send("evaluate", x=points)
        answer = self._channel.receive()
        if answer["type"] != "evaluated":
            raise SystemExit("frontbench ended the run")
        done = len(answer["f"])
        self.spent += done
        return Population(points[:done], answer["f"], answer["g"])

    def report(self, population: Population) -> None:
        """Shows the current population, for convergence plots. Once a generation is enough."""
        self._send("report", population)

    def record(self, name: str, x: float, y: float) -> None:
        """Appends the point (`x`, `y`) to the series called `name`, which the report plots."""
        point = [float(value) if math.isfinite(value) else None for value in (x, y)]
        self._channel.send("record", {"name": name, "point": point})

    def _send(self, kind: str, population: object) -> None:
        if not isinstance(population, Population):
            raise Error(
                f"the algorithm gave {type(population).__name__} in place of a population",
                help="return the final `frontbench.Population`, as `run.evaluate` makes them",
            )
        x = matrix(population.x, "the population's x", self.variables)
        f = matrix(population.f, "the population's f", self.objectives, len(x))
        g = np.empty((len(x), 0))
        if self.constraints:
            g = matrix(population.g, "the population's g", self.constraints, len(x))
        self._channel.send(kind, x=x, f=f, g=g)
