"""A bundle of hanging rods: little mass and little stretch, within a limit on the stress."""

from typing import Annotated

import numpy as np

import frontbench as fb

# The density in kg per m and mm^2, the stiffness in GPa, and the strength in MPa.
MATERIALS = {"steel": (0.00785, 210, 235), "aluminium": (0.0027, 70, 160)}


@fb.problem(name="PLUGIN-NAME")
def my_problem(
    request: fb.Request,
    load: Annotated[float, fb.Parameter("The load, in kN", min=0)] = 50.0,
) -> fb.Problem:
    """Mass against stretch of a bundle of rods"""

    def evaluate(x: fb.Array) -> tuple[fb.Array, fb.Array]:
        """Objectives are minimised, and a point is feasible when no constraint value is above 0."""
        diameter, rods, material = x.T
        density, stiffness, strength = np.array(list(MATERIALS.values()))[material.astype(int)].T
        area = rods * np.pi * diameter**2 / 4
        stress = 1000 * load / area
        f = np.column_stack([density * area + 0.1 * rods, stress / stiffness])
        g = np.column_stack([stress - strength])
        return f, g

    # There are also `fb.Binary` and `fb.Permutation`, and `maximize` for objectives.
    variables: list[fb.Variable] = [
        fb.Real("diameter", 2, 20),
        fb.Integer("rods", 1, 8),
        fb.Categorical("material", list(MATERIALS)),
    ]
    names = ["mass", "stretch"]
    return fb.Problem(
        evaluate, variables=variables, objectives=2, objective_names=names, constraints=1
    )
