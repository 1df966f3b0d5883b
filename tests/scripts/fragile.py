"""A problem that fails in several ways, and algorithms that check how a failed point ranks."""

import os

import numpy as np

import frontbench as fb

# The first of these fails before anything is known, and the last is far worse than all before it.
POINTS = [[0.1, 0], [5, 1], [0.2, 0], [6, 0], [0.3, 0], [1e9, 1]]
FAILS = np.array([True, False, True, False, True, False])


@fb.problem
def fragile(request: fb.Request) -> fb.Problem:
    """Its objectives are x1 and x1 + x2"""

    def evaluate(x: fb.Array) -> fb.Array:
        if 0.1 in x:
            raise ValueError("no mesh")
        if 0.2 in x:
            os._exit(3)
        return np.where(x[:, :1] == 0.3, np.inf, np.cumsum(x, axis=1))

    return fb.Problem(evaluate, lower=[0, 0], upper=[1e9, 1], objectives=2)


@fb.problem
def pump(request: fb.Request) -> fb.Problem:
    """Its front is that of the second objective maximised"""
    front = [[0, 0], [1, 10]]
    return fb.Problem(lambda x: x * [1, 10], lower=[0, 0], upper=[1, 1], objectives=2, front=front)


def _one_by_one(run: fb.Run) -> list[fb.Population]:
    return [run.evaluate(np.array([point], dtype=float)) for point in POINTS]


@fb.algorithm
def plain(run: fb.Run) -> fb.Population:
    """Knows nothing of constraints, and returns a failed point"""
    members = _one_by_one(run)
    f = np.vstack([member.f for member in members])
    assert np.isfinite(f).all() and f[FAILS].min() > f[~FAILS].max()
    return members[0]


@fb.algorithm(handles_constraints=True)
def careful(run: fb.Run) -> fb.Population:
    """Returns all points"""
    members = run.evaluate(np.array(POINTS, dtype=float))
    assert ((members.g > 0).any(axis=1) == FAILS).all()
    return members
