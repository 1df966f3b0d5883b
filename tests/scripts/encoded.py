"""Problems of every encoding, and algorithms that do and do not handle them."""

import numpy as np

import frontbench as fb
from frontbench import parts


@fb.problem
def mixed(request: fb.Request) -> fb.Problem:
    """Every kind of variable, and a gain that is maximised"""

    def evaluate(x: fb.Array) -> fb.Array:
        return np.column_stack([x @ np.arange(1, 9), x[:, 0] + 10 * x[:, 4] + 100 * x[:, 5]])

    variables: list[fb.Variable] = [
        fb.Real("width", 0.5, 2),
        fb.Integer("ribs", 1, 6),
        fb.Binary("vent", 2),
        fb.Categorical("wood", ["ash", "oak, red", "elm"]),
        fb.Permutation("order", 3),
    ]
    return fb.Problem(
        evaluate,
        variables=variables,
        objectives=2,
        objective_names=["cost", "gain"],
        maximize=["gain"],
        front=[[0, 223]],
    )


@fb.algorithm(handles_encodings=True, takes_initial=True)
def sampler(run: fb.Run) -> fb.Population:
    """Keeps all that it draws, breeds and mutates"""
    population = run.start()
    while run.remaining:
        run.report(population)
        x = np.concatenate([run.uniform(4), parts.sample(run, 3), population.x[:3]])
        population += run.evaluate(parts.mutate(run, parts.breed(run, x)))
    return population


@fb.algorithm(handles_encodings=True, takes_initial=True)
def pretender(run: fb.Run) -> fb.Population:
    """Knows neither the kinds nor the designs that it declares"""
    values = (run.upper - run.lower + 1).astype(np.int64)
    x = run.rng.integers(values, size=(run.budget, run.variables))
    return run.evaluate(run.clip(run.lower + x))


@fb.algorithm(handles_integers=True)
def numeric(run: fb.Run) -> fb.Population:
    """Declares neither"""
    return run.evaluate(run.uniform(run.budget))
