"""Whole runs on DTLZ2 or C2-DTLZ2, with the same operators wherever a peer has them."""

# mypy: disable-error-code="import-untyped, import-not-found"

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import count
from math import comb
from statistics import mean, median
from typing import Any

import genoxide
import moocore
import numpy as np
import pygmo
import pymoors
from commands import cpu_seconds, run_study
from numpy.typing import ArrayLike
from pymoo.algorithms.moo.age import AGEMOEA
from pymoo.algorithms.moo.age2 import AGEMOEA2
from pymoo.algorithms.moo.ctaea import CTAEA
from pymoo.algorithms.moo.gde3 import GDE3
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.algorithms.moo.rvea import RVEA
from pymoo.algorithms.moo.spea2 import SPEA2
from pymoo.algorithms.soo.nonconvex.random_search import RandomSearch
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.optimize import minimize
from pymoo.problems import get_problem
from pymoo.util.ref_dirs import get_reference_directions

from .row import Entry, Row

# pygmo refuses a rate of 1.
CROSSOVER_RATE = 0.99
DISTRIBUTION_INDEX = 20
SEEDS = 5
# A peer gets no further seed once its runs have taken this long.
ENOUGH_SECONDS = 2.0
# A shared machine changes its pace from one second to the next. So we take turns with the fastest peer,
# if its seeds are done within this time.
TURN_SECONDS = 3.0
TURNS = 9

# Our parameters for the crossover of pymoo and pygmo.
BOUNDED_SBX: dict[str, object] = {
    "sbx": "bounded",
    "crossover_rate": CROSSOVER_RATE,
    "crossover_index": DISTRIBUTION_INDEX,
}

# From a case and a seed to the objectives of the final population.
Peer = Callable[["Run", int], ArrayLike]


@dataclass
class Run:
    algorithm: str
    objectives: int
    population: int
    evaluations: int
    mark: float
    peers: dict[str, Peer]
    params: dict[str, object] = field(default_factory=BOUNDED_SBX.copy)
    problem: str = "dtlz2"
    # The hypervolume's reference point and unit of length, in every objective.
    reference: float = 1.1
    unit: float = 1.0

    @property
    def name(self) -> str:
        return f"{self.algorithm} m{self.objectives} n{self.population} e{self.evaluations}"

    @property
    def variables(self) -> int:
        return self.objectives + 9

    @property
    def generations_after_first(self) -> int:
        return self.evaluations // self.population - 1

    def lattice(self) -> Any:
        """The simplex lattice with a weight vector for each member."""
        m = self.objectives
        divisions = next(h for h in count(1) if comb(h + m - 1, m - 1) >= self.population)
        return get_reference_directions("das-dennis", m, n_partitions=divisions)

    def measure(self, frontbench: str) -> Row:
        peers = [self.by_peer(tool) for tool in self.peers]
        ours, fastest = self.by_frontbench(frontbench), min(peers, key=lambda peer: peer.seconds)
        if SEEDS * fastest.seconds < TURN_SECONDS:
            turns = [(ours, fastest)]
            turns += [
                (self.by_frontbench(frontbench), self.by_peer(fastest.tool))
                for _ in range(TURNS - 1)
            ]
            ours.seconds, fastest.seconds = (
                median(one.seconds for one in side) for side in zip(*turns, strict=True)
            )
        return Row(ours, peers, self.mark)

    def by_frontbench(self, frontbench: str) -> Entry:
        return self.on_instance(frontbench, {})

    def on_instance(self, frontbench: str, params: dict[str, object]) -> Entry:
        instance = {
            "name": self.problem,
            "objectives": self.objectives,
            "variables": self.variables,
            "params": params,
        }
        exact = {"reference": self.reference, "method": "exact"}
        study = {
            "runs": SEEDS,
            "population": self.population,
            "evaluations": self.evaluations,
            "algorithms": [{"name": self.algorithm, "params": self.params}],
            "problems": [instance],
            "indicators": [{"name": "hv", "normalize": "none", "params": exact}],
            # The peers keep only the final population.
            "snapshots": 0,
            "archive": False,
            "report": {"figures": "none"},
        }
        outcome = run_study(frontbench, study)
        seconds = median(outcome.column("cpu_seconds"))
        return Entry("frontbench", seconds, f"hv {self.shown(outcome.scores)}")

    def by_peer(self, tool: str) -> Entry:
        seconds: list[float] = []
        volumes: list[float] = []
        # A short run first, in which numba compiles what pymoo gives it.
        self.peers[tool](replace(self, evaluations=5 * self.population), 1)
        while len(seconds) < SEEDS and sum(seconds) < ENOUGH_SECONDS:
            began = cpu_seconds()
            objectives = self.peers[tool](self, len(seconds) + 1)
            seconds.append(cpu_seconds() - began)
            volumes.append(moocore.hypervolume(objectives, ref=self.reference))
        return Entry(tool, median(seconds), self.shown(volumes))

    def shown(self, volumes: list[float]) -> str:
        return f"{mean(volumes) / self.unit**self.objectives:.3f}"


def dtlz2(run: Run) -> Any:
    return get_problem(run.problem.replace("-", ""), n_var=run.variables, n_obj=run.objectives)


def by_pymoo(run: Run, seed: int) -> ArrayLike:
    variation = {
        "crossover": SBX(prob=CROSSOVER_RATE, eta=DISTRIBUTION_INDEX),
        "mutation": PM(prob=1.0, prob_var=1 / run.variables, eta=DISTRIBUTION_INDEX),
    }
    if run.algorithm == "moead":
        algorithm = MOEAD(run.lattice(), prob_neighbor_mating=1.0, **variation)
    elif run.algorithm in ("nsga3", "rvea"):
        kind = NSGA3 if run.algorithm == "nsga3" else RVEA
        algorithm = kind(run.lattice(), eliminate_duplicates=False, **variation)
    elif run.algorithm == "c-taea":
        variation["crossover"] = SBX(prob=CROSSOVER_RATE, eta=DISTRIBUTION_INDEX, n_offsprings=1)
        algorithm = CTAEA(run.lattice(), eliminate_duplicates=False, **variation)
    elif run.algorithm == "gde3":
        algorithm = GDE3(run.population, CR=0.5, F=0.5, gamma=None, de_repair="to-bounds")
    elif run.algorithm == "random":
        algorithm = RandomSearch(run.population)
    else:
        kinds = {"age-moea": AGEMOEA, "age-moea2": AGEMOEA2, "nsga2": NSGA2, "spea2": SPEA2}
        kind = kinds[run.algorithm]
        algorithm = kind(pop_size=run.population, eliminate_duplicates=False, **variation)
    result = minimize(dtlz2(run), algorithm, ("n_eval", run.evaluations), seed=seed)
    final = result.opt if run.algorithm == "random" else result.pop
    return np.asarray(final.get("F")[final.get("feas")])


def by_pygmo(run: Run, seed: int) -> ArrayLike:
    settings = {"gen": run.generations_after_first, "eta_m": DISTRIBUTION_INDEX, "seed": seed}
    if run.algorithm == "moead-de":
        # Its other defaults are the paper's, as ours are.
        algorithm = pygmo.moead(**settings)
    else:
        algorithm = pygmo.nsga2(
            cr=CROSSOVER_RATE, eta_c=DISTRIBUTION_INDEX, m=1 / run.variables, **settings
        )
    problem = pygmo.problem(pygmo.dtlz(prob_id=2, dim=run.variables, fdim=run.objectives))
    population = pygmo.population(problem, run.population, seed=seed)
    return np.asarray(pygmo.algorithm(algorithm).evolve(population).get_f())


def by_pymoors(run: Run, seed: int) -> ArrayLike:
    settings: dict[str, Any] = {
        "sampler": pymoors.RandomSamplingFloat(min=0.0, max=1.0),
        "crossover": pymoors.SimulatedBinaryCrossover(distribution_index=DISTRIBUTION_INDEX),
        "crossover_rate": CROSSOVER_RATE,
        # It has no polynomial mutation.
        "mutation": pymoors.GaussianMutation(gene_mutation_rate=1 / run.variables, sigma=0.05),
        "mutation_rate": 1.0,
        "fitness_fn": dtlz2(run).evaluate,
        "constraints_fn": pymoors.Constraints(lower_bound=0.0, upper_bound=1.0),
        "num_vars": run.variables,
        "population_size": run.population,
        "num_offsprings": run.population,
        "num_iterations": run.generations_after_first,
        "keep_infeasible": False,
        "verbose": False,
        "seed": seed,
    }
    algorithm = (
        pymoors.Nsga3(reference_points=run.lattice(), **settings)
        if run.algorithm == "nsga3"
        else pymoors.Nsga2(**settings)
    )
    algorithm.run()
    return np.asarray(algorithm.population.fitness)


def by_genoxide(run: Run, seed: int) -> ArrayLike:
    problem = genoxide.problems.Dtlz2(run.objectives)
    settings: dict[str, Any] = {
        "objectives": problem.objectives,
        "crossover": genoxide.SimulatedBinaryCrossover(DISTRIBUTION_INDEX),
        "crossover_rate": CROSSOVER_RATE,
        "mutation": genoxide.PolynomialMutation(DISTRIBUTION_INDEX, rate=1 / run.variables),
        "seed": seed,
    }
    kind: Any = genoxide.Moead
    if run.algorithm == "moead":
        settings |= {"weights": run.lattice(), "decomposition": genoxide.Pbi(5)}
        settings |= {"neighbor_mating": 1.0, "max_replacements": run.population}
    elif run.algorithm == "moead-de":
        # Its other defaults are the paper's, as ours are.
        crossover = genoxide.DifferentialEvolutionCrossover()
        settings |= {"weights": run.lattice(), "crossover": crossover, "crossover_rate": 1.0}
    else:
        kinds = {"nsga2": genoxide.Nsga2, "nsga3": genoxide.Nsga3, "spea2": genoxide.Spea2}
        kind = kinds[run.algorithm]
        settings |= {"population_size": run.population, "eliminate_duplicates": False}
        if run.algorithm == "nsga3":
            settings["reference_directions"] = run.lattice()
    result = kind(problem.genome, **settings).run(problem, evaluations=run.evaluations)
    return np.asarray(result.front_objectives)


GENOXIDE: dict[str, Peer] = {"genoxide": by_genoxide}
PYMOO: dict[str, Peer] = {"pymoo": by_pymoo}
PYGMO: dict[str, Peer] = {"pygmo": by_pygmo}
PYMOORS: dict[str, Peer] = {"pymoors": by_pymoors}

CASES = [
    Run("nsga2", 3, 100, 25_000, mark=8, peers=PYMOO | PYGMO | PYMOORS | GENOXIDE),
    Run("nsga2", 3, 1000, 100_000, mark=15, peers=PYMOO | PYGMO | PYMOORS | GENOXIDE),
    Run("nsga3", 5, 210, 52_500, mark=12, peers=PYMOO | PYMOORS | GENOXIDE),
    Run("moead-de", 3, 91, 22_750, mark=2, peers=PYGMO | GENOXIDE, params={}),
    Run(
        "spea2",
        3,
        100,
        25_000,
        mark=15,
        peers=PYMOO | GENOXIDE,
        params=BOUNDED_SBX | {"normalize": True},
    ),
    Run("rvea", 5, 210, 52_500, mark=50, peers=PYMOO),
    Run("moead", 3, 91, 22_750, mark=5, peers=PYMOO | GENOXIDE),
    Run("age-moea", 3, 100, 10_000, mark=30, peers=PYMOO),
    Run("age-moea2", 3, 100, 10_000, mark=30, peers=PYMOO),
    Run("gde3", 3, 100, 25_000, mark=30, peers=PYMOO, params={}),
    Run("random", 3, 100, 25_000, mark=30, peers=PYMOO, params={}),
    Run("c-taea", 3, 91, 9_100, mark=30, peers=PYMOO, problem="c2-dtlz2"),
]
