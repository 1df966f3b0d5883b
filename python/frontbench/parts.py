"""The parts of the bundled algorithms, for your own. They are the very same compiled code.

Arrays hold a point in each row, and less is better. What draws random numbers takes the `run`, and
draws from `run.rng`. Settings have the names, ranges and defaults that `frontbench describe nsga2`
and `moead-de` show. The other functions also work outside a study.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._algorithm import Population, Run
from ._arrays import Array
from ._channel import Message
from ._error import Error
from ._toolkit import ask

__all__ = [
    "Survivors",
    "breed",
    "contributions",
    "crowding",
    "differential",
    "fronts",
    "hypervolume",
    "mutate",
    "neighbourhoods",
    "ranks",
    "sample",
    "scalarize",
    "survive",
    "tournament",
    "weights",
]

Positions = NDArray[np.intp]
Setting = float | str | None


class Survivors(NamedTuple):
    """What NSGA-II's selection leaves, best front first, with what its tournaments compare."""

    population: Population
    ranks: Positions
    """The number of each member's front, from 0."""
    crowding: Array
    """Each member's crowding distance within its whole front, before that was cut."""


def sample(run: Run, count: int) -> Array:
    """`count` uniform points. Each value of an integer variable is as likely as any other."""
    return _vary("sample", run, {"count": _plain(count)})


def breed(run: Run, parents: ArrayLike, **settings: Setting) -> Array:
    """A child for each row of `parents`, by `nsga2`'s operators for each kind of variable.

    Rows mate in consecutive pairs, and an odd one out with the first. The settings include
    `crossover_rate`, `crossover_index`, `mutation_rate`, `mutation_index`, `binary_crossover` and
    `permutation_crossover`.
    """
    return _vary("breed", run, _settings(settings), parents=parents)


def mutate(run: Run, x: ArrayLike, **settings: Setting) -> Array:
    """A copy of `x`, clipped to the bounds and mutated as in `breed`."""
    return _vary("mutate", run, _settings(settings), x=x)


def differential(
    run: Run, target: ArrayLike, base: ArrayLike, a: ArrayLike, b: ArrayLike, **settings: Setting
) -> Array:
    """Differential evolution's trials, which may be out of bounds until `mutate` or `run.clip`.

    They are copies of `target` in which a variable with chance `crossover_rate`, and one in any
    case, is `base + scale_factor * (a - b)`.
    """
    return _vary("differential", run, _settings(settings), target=target, base=base, a=a, b=b)


def ranks(members: Population | ArrayLike) -> Positions:
    """The number of each member's front, from 0, by its objectives.

    In a `Population` the feasible members come first, and then the others by their violation.
    """
    return ask("ranks", None, **_evaluated(members))[:, 0].astype(np.intp)


def fronts(members: Population | ArrayLike) -> list[Positions]:
    """The positions of the members of each front, best front first, as `ranks` numbers them."""
    numbers = ranks(members)
    return np.split(np.argsort(numbers, kind="stable"), np.cumsum(np.bincount(numbers)))[:-1]


def crowding(f: ArrayLike) -> Array:
    """The crowding distance of each point of one front. The ends get infinity."""
    return ask("crowding", f=_rows(f, "f"))[:, 0]


def survive(population: Population, size: int) -> Survivors:
    """NSGA-II's selection: whole fronts while they fit, then the least crowded of the next."""
    if not isinstance(population, Population):
        raise Error(
            f"parts.survive was given {type(population).__name__}",
            help="give a `frontbench.Population`, as `run.evaluate` makes them",
        )
    members, numbers, distances = ask("survive", {"size": _plain(size)}, **_evaluated(population)).T
    return Survivors(population[members.astype(np.intp)], numbers.astype(np.intp), distances)


def tournament(run: Run, count: int, *keys: ArrayLike) -> Positions:
    """The positions of the winners of `count` binary tournaments, drawn with replacement.

    Each key has a number for every member. The less wins, and a later key decides a tie, so
    NSGA-II's tournament is `tournament(run, count, ranks, -crowding)`.
    """
    columns = [np.asarray(key, dtype=np.float64) for key in keys]
    shapes = [column.shape for column in columns]
    if len(set(shapes)) != 1 or len(shapes[0]) != 1:
        raise Error(
            f"parts.tournament was given keys of the shapes {shapes}",
            help="give one or more keys, each with a number for every member",
        )
    fields = {"count": _plain(count), "seed": _seed(run)}
    return ask("tournament", fields, keys=np.column_stack(columns))[:, 0].astype(np.intp)


def weights(objectives: int, count: int, design: Literal["sld", "udh"] = "sld") -> Array:
    """Weight vectors on the unit simplex.

    `sld` is the largest simplex lattice of at most `count` vectors, in two layers where one is too
    coarse, and at least the corners. `udh` is exactly `count` vectors of a uniform design.
    """
    sizes = {"objectives": _plain(objectives), "count": _plain(count)}
    return ask("weights", {**sizes, **_settings({"design": design})})


def neighbourhoods(weights: ArrayLike, size: int) -> Positions:
    """For each weight vector, a row with the positions of the `size` nearest, itself first."""
    rows = _rows(weights, "weights")
    return ask("neighbourhoods", {"size": _plain(size)}, weights=rows).astype(np.intp)


def scalarize(
    f: ArrayLike,
    weights: ArrayLike,
    scalarizer: str = "tch",
    *,
    progress: float = 1.0,
    **settings: Setting,
) -> Array:
    """The cost of each point (a row) for each weight vector (a column).

    Subtract the ideal point from `f` first. `scalarizer` and the settings `theta`, `alpha` and
    `power` are those of `moead`. `progress` is the share of the budget that is spent, for `apd`.
    """
    if not 0 <= progress <= 1:
        raise Error(f"parts.scalarize: `progress` is {progress}", help="give a number from 0 to 1")
    fields = {"progress": float(progress), **_settings({"scalarizer": scalarizer, **settings})}
    return ask("scalarize", fields, f=_rows(f, "f"), weights=_rows(weights, "weights"))


def hypervolume(f: ArrayLike, reference: ArrayLike) -> float:
    """The exact hypervolume. `reference` is one number for all objectives, or one for each."""
    return float(ask("hypervolume", None, **_boxes(f, reference))[0, 0])


def contributions(f: ArrayLike, reference: ArrayLike) -> Array:
    """The hypervolume that is lost when each point alone is taken away."""
    return ask("contributions", None, **_boxes(f, reference))[:, 0]


def _rows(values: ArrayLike, name: str) -> Array:
    """A flat array is one point."""
    if isinstance(values, Population):
        raise Error(f"`{name}` is a population", help="give its `x` or its `f`")
    rows = np.asarray(values, dtype=np.float64)
    if rows.ndim not in (1, 2):
        raise Error(f"`{name}` has the shape {rows.shape}", help="give a row for each point")
    return np.atleast_2d(rows)


def _evaluated(members: Population | ArrayLike) -> dict[str, Array]:
    if isinstance(members, Population):
        return {"f": _rows(members.f, "f"), "g": _rows(members.g, "g")}
    f = _rows(members, "f")
    return {"f": f, "g": np.empty((len(f), 0))}


def _boxes(f: ArrayLike, reference: ArrayLike) -> dict[str, Array]:
    points, corner = _rows(f, "f"), np.asarray(reference, dtype=np.float64)
    corner = np.full(points.shape[1], corner) if corner.ndim == 0 else corner
    return {"f": points, "reference": corner.reshape(1, -1)}


def _plain(value: Any) -> Any:
    """A value as JSON can hold it."""
    value = value.item() if isinstance(value, np.generic) else value
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value


def _settings(settings: Mapping[str, Setting]) -> Message:
    return {"settings": [{"name": name, "value": _plain(it)} for name, it in settings.items()]}


def _seed(run: Run) -> int:
    """53 bits, which a number in JSON keeps."""
    if not isinstance(run, Run):
        raise Error(
            f"{type(run).__name__} was given in place of the run",
            help="a part that draws random numbers takes `run` first",
        )
    return int(run.rng.random() * 2**53)


def _vary(part: str, run: Run, fields: Message, **points: ArrayLike) -> Array:
    fields = {**fields, "seed": _seed(run), "integers": run.integers.tolist()}
    spans = [(block.kind, block.columns.start, block.columns.stop) for block in run.blocks]
    fields["blocks"] = [{"kind": kind, "start": at, "count": end - at} for kind, at, end in spans]
    matrices = {name: _rows(values, name) for name, values in points.items()}
    return ask(part, fields, lower=run.lower[np.newaxis], upper=run.upper[np.newaxis], **matrices)
