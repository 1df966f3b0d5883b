"""Benchmarks multi-objective optimisers, from a script or a notebook.

    import frontbench as fb

    @fb.algorithm
    def random_search(run: fb.Run) -> fb.Population:
        "Keeps the non-dominated points of one uniform sample"
        population = run.evaluate(run.uniform(run.budget))
        return population[fb.non_dominated(population.f)]

    study = {"algorithms": [random_search, "nsga2"], "problems": ["zdt1"], "evaluations": 10_000}
    print(fb.run(study).table("hv"))

A script of decorated functions may also be named under `plugins:` in a study file.

Arrays hold a point in each row, and objectives are minimised. `frontbench.parts` has the parts of
the bundled algorithms, and `frontbench.pymoo` the adapters for pymoo.
"""

import importlib
from typing import TYPE_CHECKING

from ._algorithm import Population, Run, Task, non_dominated
from ._arrays import Array
from ._error import Error
from ._indicator import Comparison
from ._offer import algorithm, clear_offer, depends_on, indicator, problem
from ._parameter import Parameter
from ._problem import Problem, Request
from ._variables import Binary, Block, Categorical, Integer, Permutation, Real, Variable

# Every worker imports this package, and needs none of these.
_ON_FIRST_USE = {
    "._exhibits": ("Figure", "Table"),
    "._handing_in": ("Verification", "pack", "verify"),
    "._results": ("Results", "RunsFailed"),
    "._studies": ("load", "run", "stats"),
    "._tuning": ("Tuning", "tune"),
}

if TYPE_CHECKING:
    from . import parts
    from ._exhibits import Figure, Table
    from ._handing_in import Verification, pack, verify
    from ._results import Results, RunsFailed
    from ._studies import load, run, stats
    from ._tuning import Tuning, tune
else:

    def __getattr__(name: str) -> object:
        if name == "parts":
            return importlib.import_module(".parts", __name__)
        for module, names in _ON_FIRST_USE.items():
            if name in names:
                return getattr(importlib.import_module(module, __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "Array",
    "Binary",
    "Block",
    "Categorical",
    "Comparison",
    "Error",
    "Figure",
    "Integer",
    "Parameter",
    "Permutation",
    "Population",
    "Problem",
    "Real",
    "Request",
    "Results",
    "Run",
    "RunsFailed",
    "Table",
    "Task",
    "Tuning",
    "Variable",
    "Verification",
    "algorithm",
    "clear_offer",
    "depends_on",
    "indicator",
    "load",
    "non_dominated",
    "pack",
    "parts",
    "problem",
    "run",
    "stats",
    "tune",
    "verify",
]
