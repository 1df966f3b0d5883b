"""NSGA-II from `frontbench.parts`, for `parts.py`."""

import frontbench as fb
from frontbench import parts


@fb.algorithm
def from_parts(run: fb.Run) -> fb.Population:
    """NSGA-II, as in the README"""
    size = run.population
    members, rank, crowding = parts.survive(run.start(), size)
    while run.remaining:
        parents = members.x[parts.tournament(run, size, rank, -crowding)]
        members, rank, crowding = parts.survive(
            members + run.evaluate(parts.breed(run, parents)), size
        )
        run.report(members)
    return members
