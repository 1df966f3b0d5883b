"""NSGA-II on a travelling salesman and a knapsack problem.

All tools get one instance: frontbench as files, and the peers as a function that numba compiles.
"""

# mypy: disable-error-code="import-untyped, import-not-found, untyped-decorator"

import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import genoxide
import numba
import numpy as np
import pymoors
from numpy.typing import ArrayLike
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.crossover.ux import UniformCrossover
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import BinaryRandomSampling, PermutationRandomSampling
from pymoo.optimize import minimize

from .algorithms import Peer, Run
from .row import Entry

CITIES, ITEMS = 100, 500
GENERATOR = np.random.default_rng(1)
MAPS = GENERATOR.integers(0, 1000, (2, CITIES, 2))
DISTANCES = np.floor(np.linalg.norm(MAPS[:, :, None] - MAPS[:, None], axis=3) + 0.5)
WEIGHTS, PROFITS = GENERATOR.integers(10, 101, (2, 2, ITEMS))
CAPACITIES = WEIGHTS.sum(axis=1) // 2
REPAIR_ORDER = np.argsort((PROFITS / WEIGHTS).max(axis=0), kind="stable")


@numba.njit
def tour_lengths(tours: Any) -> Any:
    lengths = np.zeros((len(tours), 2))
    for row, tour in enumerate(tours):
        for at in range(CITIES):
            for objective in range(2):
                lengths[row, objective] += DISTANCES[objective, int(tour[at - 1]), int(tour[at])]
    return lengths


@numba.njit
def negated_profits(choices: Any) -> Any:
    """The repair keeps the chosen items from the best down, until one does not fit."""
    values = np.zeros((len(choices), 2))
    for row, chosen in enumerate(choices):
        first_load = second_load = first_profit = second_profit = 0
        for item in REPAIR_ORDER[::-1]:
            bit = np.int64(chosen[item])
            first_load += bit * WEIGHTS[0, item]
            second_load += bit * WEIGHTS[1, item]
            if first_load > CAPACITIES[0] or second_load > CAPACITIES[1]:
                break
            first_profit += bit * PROFITS[0, item]
            second_profit += bit * PROFITS[1, item]
        values[row] = -first_profit, -second_profit
    return values


def tsplib_file(cities: Any) -> str:
    head = f"TYPE: TSP\nDIMENSION: {CITIES}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
    return head + "".join(f"{city} {x} {y}\n" for city, (x, y) in enumerate(cities, 1))


def knapsack_file() -> str:
    text = f"knapsack problem specification (2 knapsacks, {ITEMS} items)\n"
    for sack in range(2):
        text += f"=\nknapsack {sack + 1}:\n capacity: +{CAPACITIES[sack]}\n"
        for item, (weight, profit) in enumerate(zip(WEIGHTS[sack], PROFITS[sack], strict=True), 1):
            text += f" item {item}:\n  weight: +{weight}\n  profit: +{profit}\n"
    return text


@dataclass
class DiscreteRun(Run):
    @property
    def name(self) -> str:
        size = f"{self.problem}{self.variables}"
        return f"{self.algorithm} {size} n{self.population} e{self.evaluations}"

    @property
    def variables(self) -> int:
        return CITIES if self.problem == "tsp" else ITEMS

    def by_frontbench(self, frontbench: str) -> Entry:
        texts = list(map(tsplib_file, MAPS)) if self.problem == "tsp" else [knapsack_file()]
        with tempfile.TemporaryDirectory() as folder:
            paths = [str(Path(folder, f"{at}.txt")) for at in range(len(texts))]
            for path, text in zip(paths, texts, strict=True):
                Path(path).write_text(text, encoding="utf-8")
            return self.on_instance(frontbench, {"instance": paths if paths[1:] else paths[0]})


def objectives(run: Run) -> Any:
    return tour_lengths if run.problem == "tsp" else negated_profits


def by_pymoo(run: Run, seed: int) -> ArrayLike:
    class Batched(Problem):  # type: ignore[misc]
        def _evaluate(self, x: Any, out: dict[str, Any]) -> None:
            out["F"] = objectives(run)(x)

    operators = (
        {
            "sampling": PermutationRandomSampling(),
            "crossover": OrderCrossover(prob=1.0),
            "mutation": InversionMutation(),
        }
        if run.problem == "tsp"
        else {
            "sampling": BinaryRandomSampling(),
            "crossover": UniformCrossover(prob=1.0),
            "mutation": BitflipMutation(prob=1.0, prob_var=1 / ITEMS),
        }
    )
    algorithm = NSGA2(pop_size=run.population, eliminate_duplicates=False, **operators)
    problem = Batched(n_var=run.variables, n_obj=2)
    return np.asarray(minimize(problem, algorithm, ("n_eval", run.evaluations), seed=seed).F)


def by_pymoors(run: Run, seed: int) -> ArrayLike:
    operators: dict[str, Any] = (
        {
            "sampler": pymoors.PermutationSampling(),
            "crossover": pymoors.OrderCrossover(),
            "mutation": pymoors.InversionMutation(),
        }
        if run.problem == "tsp"
        else {
            "sampler": pymoors.RandomSamplingBinary(),
            "crossover": pymoors.UniformBinaryCrossover(),
            "mutation": pymoors.BitFlipMutation(gene_mutation_rate=1 / ITEMS),
        }
    )
    algorithm = pymoors.Nsga2(
        **operators,
        crossover_rate=1.0,
        mutation_rate=1.0,
        fitness_fn=objectives(run),
        num_vars=run.variables,
        population_size=run.population,
        num_offsprings=run.population,
        num_iterations=run.generations_after_first,
        keep_infeasible=False,
        verbose=False,
        seed=seed,
    )
    algorithm.run()
    return np.asarray(algorithm.population.fitness)


def by_genoxide(run: Run, seed: int) -> ArrayLike:
    is_tour = run.problem == "tsp"
    algorithm = genoxide.Nsga2(
        genoxide.Permutation(CITIES) if is_tour else genoxide.Binary(ITEMS),
        objectives=["minimize", "minimize"],
        population_size=run.population,
        crossover=genoxide.OrderCrossover() if is_tour else genoxide.UniformCrossover(),
        mutation=genoxide.InversionMutation() if is_tour else genoxide.BitFlip(rate=1 / ITEMS),
        crossover_rate=1.0,
        eliminate_duplicates=False,
        seed=seed,
    )
    result = algorithm.run(objectives(run), evaluations=run.evaluations, batch=True)
    return np.asarray(result.front_objectives)


PEERS: dict[str, Peer] = {"pymoo": by_pymoo, "pymoors": by_pymoors, "genoxide": by_genoxide}

# The mark is against the fastest peer. A random tour is about 52,000 long, and all items together
# are worth about 27,500.
CASES = [
    DiscreteRun("nsga2", 2, 100, 25_000, 1, PEERS, {}, "tsp", reference=52_000, unit=52_000),
    DiscreteRun("nsga2", 2, 100, 25_000, 1, PEERS, {}, "knapsack", reference=0, unit=27_500),
]
