"""Algorithms that depend on a module and a data file, on chance, and on nothing that works."""

from importlib import import_module
from pathlib import Path

import numpy as np

import frontbench as fb

BATCH: int = import_module("parts.sizes").BATCH


@fb.algorithm
def scaled(run: fb.Run, scale: Path | None = None) -> fb.Population:
    """Samples a corner of the box, whose size is in a file"""
    assert scale is not None
    population = run.evaluate(run.uniform(BATCH))
    while run.remaining:
        population = run.evaluate(run.uniform(BATCH) * float(scale.read_text()))
    return population


@fb.algorithm
def unseeded(run: fb.Run) -> fb.Population:
    """Samples with a generator of its own"""
    return run.evaluate(run.uniform(run.remaining) * np.random.default_rng().random())


@fb.algorithm
def broken(run: fb.Run) -> fb.Population:
    """Fails with its own path in the message"""
    raise RuntimeError(f"cannot go on in {__file__}")
