"""The stored sets of one cell, through `frontbench export`."""

from __future__ import annotations

import csv
import io
import re
from pathlib import Path

import numpy as np

from ._algorithm import Population
from ._command import call, flags, operand
from ._error import Error
from ._text import unguarded

_KEYS = ("algorithm", "problem", "objectives", "variables")


def read(
    folder: Path, cell: dict[str, object], options: dict[str, object]
) -> dict[int, Population]:
    """The set of each run that has points, by the run's number."""
    only = {key: value for key, value in cell.items() if value is not None}
    text = call(["export", operand(folder), "--plain", *flags({"only": only, **options})]).stdout
    header, *rows = csv.reader(io.StringIO(text))
    cells: dict[tuple[str, ...], list[list[str]]] = {}
    for row in rows:
        cells.setdefault(tuple(map(unguarded, row[: len(_KEYS)])), []).append(row)
    # A name also stands for the other columns of its parameter study.
    for at, key in enumerate(_KEYS[:2]):
        cells = {name: rows for name, rows in cells.items() if name[at] == cell[key]} or cells
    if len(cells) > 1:
        listed = "; ".join("{} on {} (objectives={}, variables={})".format(*name) for name in cells)
        raise Error(
            f"several cells fit: {listed}", "give their labels, and `objectives` or `variables`"
        )
    runs: dict[int, list[list[str]]] = {}
    for row in next(iter(cells.values()), []):
        runs.setdefault(int(row[header.index("run")]), []).append(row)
    return {number: _population(header, rows) for number, rows in runs.items()}


def _population(header: list[str], rows: list[list[str]]) -> Population:
    def part(stem: str) -> np.typing.NDArray[np.float64]:
        named = (at for at, name in enumerate(header) if re.fullmatch(rf"{stem}\d+", name))
        columns = [at for at in named if rows[0][at]]
        return np.array([[float(row[at]) for at in columns] for row in rows])

    return Population(part("x"), part("f"), part("g"))
