"""Adapters by which pymoo's algorithms and problems join a study.

A script needs no more than this:

    import frontbench as fb
    from frontbench.pymoo import minimize, problem
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.problems.multi import BNH

    @fb.algorithm(handles_constraints=True)
    def pymoo_nsga2(run: fb.Run) -> fb.Population:
        return minimize(run, NSGA2(pop_size=run.population))

    @fb.problem
    def bnh(request: fb.Request) -> fb.Problem:
        return problem(BNH())

For every encoding, and for a study's initial designs:

    @fb.algorithm(handles_encodings=True, takes_initial=True)
    def pymoo_nsga2(run: fb.Run) -> fb.Population:
        return minimize(run, NSGA2(pop_size=run.population, **operators(run)))
"""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, Literal

import numpy as np
import pymoo.util
from numpy.typing import ArrayLike
from pymoo.core.population import Population as PymooPopulation
from pymoo.core.problem import Problem as PymooProblem
from pymoo.core.sampling import Sampling

from . import parts
from ._algorithm import Population, Run
from ._arrays import Array
from ._error import Error
from ._problem import Problem
from ._pymoo_variables import Arrays, Dictionaries, dictionaries, operators, own_variables
from ._variables import Binary, Permutation

__all__ = ["minimize", "operators", "problem"]

# Reading a population out of pymoo is slow, so it is done at most this often in a run.
_REPORTS = 100

# Before 0.6.1.6 pymoo seeds NumPy's global generator, which takes 32 bits.
_SEEDS = 2**64 if hasattr(pymoo.util, "default_random_state") else 2**32


class _BudgetSpent(Exception):
    """An algorithm that evaluates on its own has asked for more than is left."""


class _Remote(PymooProblem):  # type: ignore[misc]
    """The study's problem, as pymoo sees it."""

    def __init__(self, run: Run, form: Arrays | Dictionaries) -> None:
        super().__init__(n_obj=run.objectives, n_ieq_constr=run.constraints, **form.arguments)
        self._run, self._form = run, form

    def __deepcopy__(self, _: object) -> _Remote:
        """A copy, such as `save_history` makes, must draw on the same budget."""
        return self

    def _evaluate(self, x: Array, out: dict[str, Array], *_: object, **__: object) -> None:
        x = self._form.to_rows(x)
        if len(x) > self._run.remaining:
            if self._run.remaining:
                self._run.evaluate(x[: self._run.remaining])
            raise _BudgetSpent
        members = self._run.evaluate(x)
        out["F"] = members.f
        if self._run.constraints:
            out["G"] = members.g


class _Start(Sampling):  # type: ignore[misc]
    """Gives an algorithm the study's initial points, and leaves later samples to its `own`."""

    def __init__(self, run: Run, form: Arrays | Dictionaries, algorithm: Any, own: Any) -> None:
        super().__init__()
        self._run, self._form, self._algorithm, self._own = run, form, algorithm, own

    def __deepcopy__(self, _: object) -> _Start:
        return self

    def _do(self, problem: Any, size: int, *arguments: Any, **named: Any) -> Any:
        if self._algorithm.is_initialized:
            return self._own.do(problem, size, *arguments, **named).get("X")
        if size < self._run.designs:
            raise Error(
                f"the algorithm has {size} members, and `initial` {self._run.designs} designs",
                help="give it more members, or take designs out",
            )
        return self._form.from_rows(self._run.round(self._run.first_points(size)))


def _prepare(run: Run, algorithm: Any) -> Arrays | Dictionaries:
    """The form of point that the algorithm works on. It is also given the initial designs."""
    holders: list[Any] = [getattr(algorithm, "initialization", None), algorithm]
    holders = [holder for holder in holders if getattr(holder, "sampling", None) is not None]
    kinds = [kind.__name__ for holder in holders for kind in type(holder.sampling).__mro__]
    form = Dictionaries(run) if "MixedVariableSampling" in kinds else Arrays(run)
    if run.designs and not holders:
        raise Error(
            f"{type(algorithm).__name__} has no `sampling` to give the initial designs to",
            help="leave out `takes_initial`",
        )
    for holder in holders if run.designs else ():
        holder.sampling = _Start(run, form, algorithm, holder.sampling)
    return form


def minimize(run: Run, algorithm: Any, result: Literal["pop", "opt"] = "pop") -> Population:
    """Runs a pymoo `algorithm` with the run's seed and budget, and returns its last population.

    That is the very `pop` of pymoo's own `minimize` whenever that spends just the budget. A last
    generation that does not fit is cut short, or left out if the algorithm cannot take a short one.
    `result="opt"` takes pymoo's optimum instead, for an algorithm that keeps an archive there.
    A study's initial designs take the place of its first sample.

    A class, such as `NSGA2`, is made with the run's population, or with as many weight vectors,
    and with the `operators` for its variables.
    """
    with _seeded_generators(run.seed):
        algorithm = _sized(algorithm, run) if isinstance(algorithm, type) else algorithm
        size = getattr(algorithm, "pop_size", None)
        if isinstance(size, int) and size != run.population:
            run.record("setting/population", 0, size)
        try:
            return _minimize(run, algorithm, result)
        except _BudgetSpent:
            raise Error("the budget ended before the first population", "raise it") from None


def _sized(kind: type, run: Run) -> Any:
    if "ref_dirs" in inspect.signature(kind).parameters:
        return kind(ref_dirs=parts.weights(run.objectives, run.population), **operators(run))
    return kind(pop_size=run.population, **operators(run))


@contextmanager
def _seeded_generators(seed: int) -> Iterator[None]:
    """Where pymoo does not hand its generator on, as in an archive, it makes one with no seed."""
    default_rng = np.random.default_rng
    seeds = np.random.SeedSequence(seed)

    def seeded_rng(seed: Any = None) -> np.random.Generator:
        return default_rng(seeds.spawn(1)[0] if seed is None else seed)

    np.random.default_rng = seeded_rng
    try:
        yield
    finally:
        np.random.default_rng = default_rng


def _minimize(run: Run, algorithm: Any, result: str) -> Population:
    form = _prepare(run, algorithm)

    def members(individuals: Any) -> Population:
        x, f = individuals.get("X", "F")
        g = individuals.get("G") if run.constraints else np.empty((len(x), 0))
        return Population(run.round(form.to_rows(x)), f, g)

    algorithm.setup(_Remote(run, form), termination=("n_eval", run.budget), seed=run.seed % _SEEDS)
    next_report = 0
    # Some stop a generation early, as RVEA does. They go on, so that all spend the same budget.
    spent_before = -1
    while run.remaining and (algorithm.has_next() or run.spent > spent_before):
        spent_before = run.spent
        # Close to the end, a step may be abandoned halfway.
        standing = getattr(algorithm, result)
        try:
            infills = algorithm.infill()
            if isinstance(infills, PymooPopulation) and len(infills) > run.remaining:
                infills = infills[: run.remaining]
                algorithm.evaluator.eval(algorithm.problem, infills, algorithm=algorithm)
                before = members(infills if standing is None else standing)
                if not algorithm.is_initialized or not _takes_short_batch(
                    algorithm, infills, result
                ):
                    return before
            elif infills is not None:
                algorithm.evaluator.eval(algorithm.problem, infills, algorithm=algorithm)
                algorithm.advance(infills=infills)
            else:
                algorithm.advance()
        except _BudgetSpent:
            if standing is None:
                raise
            return members(standing)
        if run.spent >= next_report:
            run.report(members(getattr(algorithm, result)))
            next_report = (run.spent * _REPORTS // run.budget + 1) * run.budget // _REPORTS
    return members(getattr(algorithm, result))


def _takes_short_batch(algorithm: Any, infills: Any, result: str) -> bool:
    """One that pairs each child with a parent fails on fewer children, and one whose children
    replace their parents, as a swarm's do, is left with only those few.
    """
    size = len(algorithm.pop)
    try:
        algorithm.advance(infills=infills)
    except (AssertionError, IndexError, ValueError):
        return False
    children = set(map(id, infills))
    has_shrunk = len(algorithm.pop) < size
    kept = [*algorithm.pop, *getattr(algorithm, result)]
    return not (has_shrunk and children.issuperset(map(id, kept)))


def problem(
    source: Any,
    front: ArrayLike | Callable[[int], ArrayLike] | None = None,
    tolerance: float = 1e-4,
    encoding: Literal["binary", "permutation"] | None = None,
) -> Problem:
    """The pymoo problem `source`. An equality constraint h becomes `abs(h) - tolerance`.

    Its `pareto_front` is not called unasked, since for many problems pymoo would download it.
    Where it is computed, pass `front=lambda count: source.pareto_front()`.

    Mixed variables come from its `vars`. A pymoo problem does not say that its array is a string of
    bits or a permutation, so `encoding` does. Without it, they are integers if `vtype` says so.
    """
    mixed, vtype = getattr(source, "vars", None), source.vtype
    variables: dict[str, Any]
    if encoding not in ("binary", "permutation", None) or (encoding and mixed):
        raise Error(
            f"{source.name()} cannot have the encoding {encoding!r}",
            help='give "binary" or "permutation", and only for a problem without `vars`',
        )
    if mixed:
        variables = {"variables": own_variables(mixed)}
    elif encoding:
        kind, vtype = (Binary, bool) if encoding == "binary" else (Permutation, int)
        variables = {"variables": [kind("x", source.n_var)]}
    elif source.has_bounds():
        vtype = vtype if vtype is not None and np.dtype(vtype).kind in "biu" else None
        integers = range(0 if vtype is None else source.n_var)
        variables = {"lower": source.xl, "upper": source.xu, "integers": integers}
    else:
        raise Error(f"{source.name()} has no bounds", help="give it `xl` and `xu`, or `vars`")
    constraints = source.n_ieq_constr + source.n_eq_constr

    def evaluate(x: Array) -> Array | tuple[Array, Array]:
        points = dictionaries(mixed, x) if mixed else x if vtype is None else x.astype(vtype)
        out = source.evaluate(points, return_as_dictionary=True)
        g = [out["G"]] if source.n_ieq_constr else []
        h = [np.abs(out["H"]) - tolerance] if source.n_eq_constr else []
        f: Array = out["F"]
        return (f, np.hstack(g + h)) if constraints else f

    return Problem(
        evaluate, objectives=source.n_obj, constraints=constraints, front=front, **variables
    )
