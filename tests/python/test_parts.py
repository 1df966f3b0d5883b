"""The parts, against pymoo, moocore and figures worked out from the definitions."""

import hashlib
from collections.abc import Callable
from typing import Any

import moocore
import numpy as np
from folders import InFolder
from numpy.testing import assert_allclose, assert_array_equal
from pymoo.util.nds.non_dominated_sorting import NonDominatedSorting
from pymoo.util.ref_dirs import get_reference_directions

import frontbench as fb
from frontbench import parts

F = np.random.default_rng(1).integers(0, 9, (60, 3)) / 8


def a_run(**changes: object) -> fb.Run:
    task = {"lower": [0, -5, 1], "upper": [1, 5, 4], "integers": [2], "objectives": 2}
    sizes = {"constraints": 0, "population": 10, "budget": 100, "seed": 7}
    channel: Any = None
    return fb.Run({**task, **sizes, **changes}, channel)


class Parts(InFolder):
    def test_sorting_is_pymoos_and_feasibility_comes_first(self) -> None:
        expected = [sorted(front) for front in NonDominatedSorting().do(F)]
        self.assertEqual([list(front) for front in parts.fronts(F)], expected)
        self.assertEqual(parts.fronts(np.empty((0, 2))), [])
        f, g = np.array([[0.0, 0], [1, 1], [2, 2], [3, 3]]), np.array([[2.0], [1], [0], [-1]])
        assert_array_equal(parts.ranks(fb.Population(f, f, g)), [3, 2, 0, 1])

    def test_the_least_crowded_of_the_last_front_survive(self) -> None:
        f = np.array([[1.0, 4], [9, 9], [0, 8], [4, 0], [2, 2]])
        assert_array_equal(parts.crowding(f[[0, 2, 3, 4]]), [1.25, np.inf, np.inf, 1.25])
        left = parts.survive(fb.Population(-f, f, np.empty((5, 0))), 2)
        assert_array_equal(left.population.x, [[0, -8], [-4, 0]])
        assert_array_equal([left.ranks, left.crowding], [[0, 0], [np.inf, np.inf]])

    def test_hypervolume_is_moocores(self) -> None:
        front = np.unique(F[fb.non_dominated(F)], axis=0)
        assert_allclose(parts.hypervolume(F, 1.1), moocore.hypervolume(F, ref=1.1))
        expected = moocore.hv_contributions(front, ref=[1.1, 1.2, 1.3])
        assert_allclose(parts.contributions(front, [1.1, 1.2, 1.3]), expected)

    def test_weights_neighbours_and_costs(self) -> None:
        lattice = get_reference_directions("das-dennis", 3, n_partitions=12)
        assert_allclose(np.unique(parts.weights(3, 100), axis=0), np.unique(lattice, axis=0))
        self.assertEqual(parts.weights(4, 50, "udh").shape, (50, 4))
        nearest = parts.neighbourhoods(np.array([[0, 1], [0.1, 0.9], [1, 0]]), 2)
        assert_array_equal(nearest, [[0, 1], [1, 0], [2, 1]])
        weights = np.array([[0.5, 0.25, 0.25], [0.1, 0.1, 0.8]])
        assert_allclose(parts.scalarize(F, weights), (F[:, np.newaxis] * weights).max(axis=2))
        assert_allclose(parts.scalarize([2, 0], [1, 1], "pbi", theta=3), [[4 * 2**0.5]])

    def test_a_tournament_favours_the_less_by_each_key_in_turn(self) -> None:
        winners = parts.tournament(a_run(), 9000, [1, 0, 0], [0, 5, -np.inf])
        assert_allclose(np.bincount(winners) / 1000, [1, 3, 5], atol=0.2)

    def test_variation_keeps_the_bounds_and_obeys_its_settings(self) -> None:
        run = a_run()
        x = parts.sample(run, 401)
        self.assertEqual(set(x[:, 2]), {1, 2, 3, 4})
        for children in (parts.breed(run, x), parts.mutate(run, 2 * x, mutation_rate=1)):
            assert_array_equal(run.clip(children), children)
            self.assertTrue((children != x).any(axis=1).mean() > 0.5)
        assert_array_equal(parts.breed(run, x, crossover_rate=0, mutation_rate=0), x)
        trials = parts.differential(run, 0 * x, x, 3 * x, x, scale_factor=0.25)
        assert_allclose(trials, 1.5 * x)

    def test_a_seed_gives_what_it_gave_when_runs_were_stored(self) -> None:
        run = a_run()
        x = parts.sample(run, 20)
        drawn = [parts.breed(run, x), parts.mutate(run, x), parts.tournament(run, 9, x[:, 0])]
        drawn += [parts.differential(run, x, x, x[::-1], x, crossover_rate=0.5)]
        digest = hashlib.sha256(np.concatenate([one.ravel() for one in drawn]).tobytes())
        self.assertEqual(
            digest.hexdigest()[:16], "963c8c09faf8b403", "raise _REVISION in _versions.py"
        )

    def test_bad_arguments_are_refused_with_their_mend(self) -> None:
        run, x = a_run(), np.ones((2, 3))
        cases: dict[str, Callable[[], object]] = {
            "`f` has NaN in row 1": lambda: parts.ranks([[0.0, 0.0], [np.nan, 1.0]]),
            "`parents` has 2 columns, but there are 3": lambda: parts.breed(run, [[0, 0]]),
            "crossover_rate, crossover_index": lambda: parts.breed(run, x, eta=3),
            "a number from 0 to 1": lambda: parts.mutate(run, x, mutation_rate=2),
            "cannot be nan": lambda: parts.breed(run, x, crossover_index=np.nan),
            "choose from ws": lambda: parts.scalarize(x, x, "cheby"),
            "a key is NaN": lambda: parts.tournament(run, 2, [np.nan]),
            "no members": lambda: parts.tournament(run, 2, []),
            "shapes": lambda: parts.tournament(run, 2, [1], [1, 2]),
            "`objectives` is 0": lambda: parts.weights(0, 5),
            "`reference` has 2 columns": lambda: parts.hypervolume(x, [2, 2]),
            "[2, 2, 1, 2] rows": lambda: parts.differential(run, x, x, x[:1], x),
        }
        for message, call in cases.items():
            with self.subTest(message), self.refusal(message):
                call()
