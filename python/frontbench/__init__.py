"""Algorithms, problems and indicators for frontbench, in Python.

Decorate functions in a script, and name the script under `plugins:` in a study:

    import frontbench as fb

    @fb.algorithm
    def random_search(run: fb.Run) -> fb.Population:
        "Keeps the non-dominated points of one uniform sample"
        population = run.evaluate(run.uniform(run.budget))
        return population[fb.non_dominated(population.f)]

Arrays hold a point in each row, and objectives are minimised. `frontbench.pymoo` has the
adapters for pymoo's algorithms and problems.
"""

from ._algorithm import Population, Run, Task, non_dominated
from ._arrays import Array
from ._error import Error
from ._indicator import Comparison
from ._offer import algorithm, depends_on, indicator, problem
from ._parameter import Parameter
from ._problem import Problem, Request
from ._variables import Binary, Block, Categorical, Integer, Permutation, Real, Variable

__all__ = [
    "Array",
    "Binary",
    "Block",
    "Categorical",
    "Comparison",
    "Error",
    "Integer",
    "Parameter",
    "Permutation",
    "Population",
    "Problem",
    "Real",
    "Request",
    "Run",
    "Task",
    "Variable",
    "algorithm",
    "depends_on",
    "indicator",
    "non_dominated",
    "problem",
]
