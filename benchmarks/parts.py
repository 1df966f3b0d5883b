"""NSGA-II in Python from `frontbench.parts`, against pymoo's, in CPU time.

    python benchmarks/parts.py

It needs pymoo in this interpreter. Ours runs in a study, and its time includes the worker's and the
exchange with it. pymoo runs on its own, with the same operators, and keeps duplicates as ours does,
which spares it time. They take turns, and the ratio is the median of the turns' ratios.
"""

import argparse
import os
import statistics
import sys
import time

import moocore
from commands import BENCHMARKS, add_frontbench_option, run_study
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.optimize import minimize
from pymoo.problems import get_problem

# The problem, its objectives and variables, the population and the budget.
CASES = [("zdt1", 2, 30, 100, 25_000), ("dtlz2", 3, 12, 100, 25_000), ("dtlz2", 3, 12, 500, 25_000)]
Case = tuple[str, int, int, int, int]


def ours(command: str, case: Case, seed: int) -> tuple[float, float]:
    """The seconds and the hypervolume of a run."""
    name, objectives, variables, population, budget = case
    study = {
        "plugins": [str(BENCHMARKS / "parts_plugin.py")],
        "algorithms": ["from-parts"],
        "problems": [{"name": name, "objectives": objectives, "variables": variables}],
        "indicators": [{"name": "hv", "normalize": "none"}],
        "report": {"figures": "none"},
    }
    sizes = {"seed": seed, "runs": 1, "population": population, "evaluations": budget}
    outcome = run_study(command, {**study, **sizes})
    return outcome.column("cpu_seconds")[0], outcome.scores[0]


def theirs(case: Case, seed: int) -> tuple[float, float]:
    name, objectives, variables, population, budget = case
    problem = get_problem(
        name, n_var=variables, **({"n_obj": objectives} if objectives > 2 else {})
    )
    operators = {"crossover": SBX(prob=1, eta=20), "mutation": PM(prob=1, eta=20)}
    algorithm = NSGA2(pop_size=population, eliminate_duplicates=False, **operators)
    began = time.thread_time()
    result = minimize(problem, algorithm, ("n_eval", budget), seed=seed)
    return time.thread_time() - began, moocore.hypervolume(result.F, ref=1.1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_frontbench_option(parser)
    parser.add_argument("--turns", type=int, default=5, help="runs of each (default: 5)")
    arguments = parser.parse_args()
    os.environ["FRONTBENCH_PYTHON"] = sys.executable
    theirs(("zdt1", 2, 30, 100, 300), 0)
    print(
        "| Problem | Population | Parts, s | pymoo, s | Times as fast | Hypervolume: parts; pymoo |"
    )
    print("|---|--:|--:|--:|--:|--:|")
    for case in CASES:
        seeds = range(1, arguments.turns + 1)
        turns = [(*ours(arguments.frontbench, case, seed), *theirs(case, seed)) for seed in seeds]
        seconds, volume, rival, rivals_volume = map(statistics.median, zip(*turns, strict=True))
        ratio = statistics.median(turn[2] / turn[0] for turn in turns)
        cells = [case[0].upper(), case[3], f"{seconds:.2f}", f"{rival:.2f}", f"{ratio:.1f}"]
        print("|", " | ".join(map(str, cells)), f"| {volume:.3f}; {rivals_volume:.3f} |")


if __name__ == "__main__":
    main()
