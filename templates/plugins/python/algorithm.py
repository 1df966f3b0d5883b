"""Differential evolution that keeps the best fronts of parents and children."""

from typing import Annotated

import numpy as np

import frontbench as fb


@fb.algorithm(name="PLUGIN-NAME", handles_integers=True, takes_initial=True)
def my_algorithm(
    run: fb.Run,
    scale: Annotated[float, fb.Parameter("The weight of the difference", min=0, max=2)] = 0.5,
    rate: Annotated[float, fb.Parameter("The chance that a variable moves", min=0, max=1)] = 0.2,
) -> fb.Population:
    """Differential evolution with non-dominated sorting"""
    population = run.start()
    while run.remaining:
        # All chance must come from `run.rng`.
        a, b, c = (run.rng.permutation(population.x) for _ in range(3))
        moves = run.rng.random(a.shape) < rate
        children = run.clip(np.where(moves, a + scale * (b - c), population.x))
        population = survive(population + run.evaluate(children), run.population)
        run.report(population)
    return population


def survive(candidates: fb.Population, size: int) -> fb.Population:
    """Whole fronts while they fit, then the loneliest members of the next."""
    members = fb.non_dominated(candidates.f)
    front = candidates[members]
    if len(front) < size:
        rest = candidates[np.delete(np.arange(len(candidates)), members)]
        return front + survive(rest, size - len(front))
    distances = np.linalg.norm(front.f[:, np.newaxis] - front.f, axis=2)
    loneliness = np.sort(distances, axis=1)[:, :4].sum(axis=1)
    return front[np.argsort(-loneliness)[:size]]
