"""pymoo's operators and problems for bits, permutations and mixed variables.

Run by itself with a problem's name and a seed, it is pymoo without frontbench.
"""

import sys
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import ElementwiseProblem
from pymoo.core.variable import Binary, Choice, Integer, Real
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.crossover.pntx import TwoPointCrossover
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import BinaryRandomSampling, PermutationRandomSampling
from pymoo.optimize import minimize
from pymoo.problems.multi import ZDT5

import frontbench as fb
import frontbench.pymoo


class Tours(ElementwiseProblem):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(n_var=9, n_obj=2, xl=0, xu=9, vtype=int)
        self.places = np.random.default_rng(1).random((9, 2))

    def _evaluate(self, x: Any, out: dict[str, Any]) -> None:
        out["F"] = np.abs(self.places[x] - self.places[np.roll(x, 1)]).sum(axis=0)


class Crate(ElementwiseProblem):  # type: ignore[misc]
    def __init__(self) -> None:
        wood = Choice(options=["ash", "oak"])
        kinds = {"lid": Binary(), "wood": wood, "n": Integer(bounds=(1, 9))}
        super().__init__(vars={**kinds, "t": Real(bounds=(0, 5))}, n_obj=2)

    def _evaluate(self, x: Any, out: dict[str, Any]) -> None:
        out["F"] = [x["n"] * x["t"] + {"ash": 0, "oak": 100}[x["wood"]], x["lid"] - x["t"]]


@fb.algorithm(handles_encodings=True, takes_initial=True)
def theirs(run: fb.Run) -> fb.Population:
    """pymoo's NSGA-II, with its operators for the problem's variables"""
    algorithm = NSGA2(pop_size=run.population, **frontbench.pymoo.operators(run))
    return frontbench.pymoo.minimize(run, algorithm)


@fb.problem
def bits(request: fb.Request) -> fb.Problem:
    """ZDT5"""
    return frontbench.pymoo.problem(ZDT5(), encoding="binary")


@fb.problem
def tours(request: fb.Request) -> fb.Problem:
    """The lengths of a tour along two axes"""
    return frontbench.pymoo.problem(Tours(), encoding="permutation")


@fb.problem
def crate(request: fb.Request) -> fb.Problem:
    """Mixed variables"""
    return frontbench.pymoo.problem(Crate())


if __name__ == "__main__":
    source, sampling, crossover, mutation = {
        "bits": (ZDT5, BinaryRandomSampling, TwoPointCrossover, BitflipMutation),
        "tours": (Tours, PermutationRandomSampling, OrderCrossover, InversionMutation),
    }[sys.argv[1]]
    alone = NSGA2(pop_size=10, sampling=sampling(), crossover=crossover(), mutation=mutation())
    result = minimize(source(), alone, ("n_eval", 60), seed=int(sys.argv[2]))
    print(*result.pop.get("F")[:, 0])
