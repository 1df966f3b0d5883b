"""What a study has given."""

from __future__ import annotations

import copy
import csv
import html
import io
import re
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from . import _fronts
from ._algorithm import Population
from ._error import Error
from ._exhibits import Figure, Table
from ._text import choices, file_name, folded, unguarded

if TYPE_CHECKING:
    import pandas

STORE = "results.sqlite"


class Results:
    """A report, held in memory: running the study again does not change it.

    `frontbench.run`, `load` and `stats` make them. The DataFrames have the columns of the report's
    CSV files.
    """

    def __init__(self, folder: Path | None, report: Path | None) -> None:
        self.folder = folder.absolute() if folder else None
        """The result folder, if there is one."""
        self._files: dict[str, bytes] = {}
        if report:
            self._read(report, ["*.*", "tables/*", "figures/*"])
        self._study = self._stored_study()
        self._sets: dict[object, dict[int, Population]] = {}

    @cached_property
    def scores(self) -> pandas.DataFrame:
        """A row for each run and indicator. A run with no feasible point has the worst infinity."""
        return self._frame("scores.csv")

    @cached_property
    def tests(self) -> pandas.DataFrame:
        """A row for each pair of algorithms that was tested, on each instance and indicator."""
        return self._frame("tests.csv")

    @cached_property
    def runs(self) -> pandas.DataFrame:
        """A row for each run, with its status, seed, costs and warnings."""
        return self._frame("runs.csv")

    @cached_property
    def settings(self) -> pandas.DataFrame:
        """What each cell really ran with. A `value` is a number, a truth value or text."""
        from ._frames import tidy

        return tidy(self._file("settings.csv"), mixed=lambda column: column == "value")

    @cached_property
    def curves(self) -> pandas.DataFrame:
        """The scores of each run's snapshots, on the instances that have curves."""
        return self._frame("curves.csv", "indicator,evaluations,value")

    @cached_property
    def failures(self) -> pandas.DataFrame:
        """A row for each failed run, with the reason."""
        return self._frame("failures.csv", "seed,reason")

    @cached_property
    def tables(self) -> dict[str, Table]:
        """Every table, by name."""
        page = self._files.get("index.html", b"").decode(errors="replace")
        found = self._exhibits("tables", ".md")
        return {name: Table(name, forms, page) for name, forms in found.items()}

    @cached_property
    def figures(self) -> dict[str, Figure]:
        """Every figure, by name."""
        found = self._exhibits("figures", ".svg")
        return {name: Figure(name, forms) for name, forms in found.items()}

    def table(self, name: str | None = None) -> Table:
        """An indicator's table, by default the first one's, or any other of `tables`."""
        first, *others = self._tables_of(name)
        if others:
            parts = choices(table.name for table in (first, *others))
            raise Error("that table is split by size", parts)
        return first

    def figure(self, name: str) -> Figure:
        """One of `figures`, such as `grid-front`. Its name's start will do, if no other has it."""
        starts = [key for key in self.figures if folded(key).startswith(folded(name))]
        found = [name] if name in starts else starts
        if len(found) != 1:
            fault = "several figures start with" if found else "there is no figure"
            raise Error(f"{fault} `{name}`", choices(found or self.figures))
        return self.figures[found[0]]

    def latex(self, name: str | None = None) -> str:
        """An indicator's table in all its parts; another table or figure; `setup` or `results`."""
        if name not in self.tables and f"{name}.tex" in self._files:
            return self._files[f"{name}.tex"].decode()
        if name is not None and name in self.figures and name not in self.tables:
            return self.figures[name].latex
        return "\n".join(table.latex for table in self._tables_of(name))

    def front(
        self,
        algorithm: str,
        problem: str,
        run: int = 1,
        *,
        objectives: int | None = None,
        variables: int | None = None,
        of: Literal["population", "archive"] = "population",
        non_dominated: bool = False,
    ) -> Population:
        """A run's final set, with the arrays `x`, `f` and `g`. Runs count from 1.

        The sizes choose among a problem's instances. `non_dominated` keeps only the feasible points
        that no other dominates. An objective that is maximised has its own sign here.
        """
        cell = (algorithm, problem, objectives, variables, of)
        whole = self._cell(*cell, False)
        if run not in whole:
            raise Error(f"run {run} of {algorithm} on {problem} has no stored {of}", choices(whole))
        return copy.deepcopy(self._cell(*cell, non_dominated).get(run, whole[run][:0]))

    def _read(self, folder: Path, patterns: list[str]) -> None:
        for file in (file for pattern in patterns for file in sorted(folder.glob(pattern))):
            if file.is_file() and not file.is_symlink():
                self._files[file.relative_to(folder).as_posix()] = file.read_bytes()

    def _own_folder(self) -> Path:
        """The folder, provided that it still has this study."""
        if self.folder is None or self._study is None:
            raise Error("these results are scores alone", "runs come from a study's folder")
        if self._stored_study() != self._study:
            raise Error(
                f"another study has been run in {self.folder} since these results were read",
                help="use the newer results, or run this study again: its runs are still stored",
            )
        return self.folder

    def _cell(self, *key: Any) -> dict[int, Population]:
        if key not in self._sets:
            cell = dict(zip(("algorithm", "problem", "objectives", "variables"), key, strict=False))
            self._sets[key] = _fronts.read(
                self._own_folder(), cell, {"of": key[4], "non_dominated": key[5]}
            )
        return self._sets[key]

    def _stored_study(self) -> list[bytes] | None:
        """What tells one study in the folder from the next. Edited code shows in the scores."""
        if self.folder is None or not (self.folder / STORE).is_file():
            return None
        files = (self.folder / name for name in ("study.yaml", "report/scores.csv"))
        return [file.read_bytes() for file in files if file.is_file()]

    def _file(self, name: str) -> bytes:
        if name not in self._files:
            raise Error(
                f"there is no report with {name}",
                help="`frontbench.load` reports the runs that a folder holds by now",
            )
        return self._files[name]

    def _frame(self, name: str, columns_if_absent: str = "") -> pandas.DataFrame:
        from ._frames import tidy

        if columns_if_absent and self._files and name not in self._files:
            return tidy(
                f"algorithm,problem,objectives,variables,run,{columns_if_absent}\n".encode()
            )
        return tidy(self._file(name))

    def _exhibits(self, folder: str, ending: str) -> dict[str, dict[str, bytes]]:
        found: dict[str, dict[str, bytes]] = {}
        for place, content in self._files.items():
            if place.startswith(f"{folder}/"):
                found.setdefault(Path(place).stem, {})[Path(place).suffix] = content
        return {name: forms for name, forms in found.items() if ending in forms}

    @cached_property
    def _indicators(self) -> list[str]:
        rows = csv.DictReader(io.StringIO(self._files.get("scores.csv", b"").decode()))
        return list(dict.fromkeys(unguarded(row["indicator"]) for row in rows))

    def _tables_of(self, name: str | None) -> list[Table]:
        wanted = next(iter(self._indicators), "") if name is None else name
        if found := self._parts(wanted):
            return found
        raise Error(f"there is no table `{wanted}`", choices(self.tables))

    def _parts(self, name: str) -> list[Table]:
        spelt = [label for label in self._indicators if folded(label) == folded(name)]
        label = name if name in spelt or not spelt else spelt[0]
        stem, suffix = file_name(label), ""
        if spelt:
            # Labels such as `IGD` and `IGD+` have one file name, so the later is numbered.
            alike = [other for other in self._indicators if file_name(other) == stem]
            suffix = f"-{alike.index(label) + 1}" if alike.index(label) else ""
        elif name not in self.tables:
            return [table for key, table in self.tables.items() if folded(key) == folded(name)][:1]
        if stem + suffix in self.tables or not spelt:
            return [self.tables[stem + suffix if spelt else name]]
        sizes = (re.fullmatch(rf"{stem}-[md](\d+){suffix}", key) for key in self.tables)
        return [self.tables[it[0]] for it in sorted(filter(None, sizes), key=lambda it: int(it[1]))]

    def _shown(self) -> list[Table]:
        return [table for label in self._indicators for table in self._parts(label)]

    def __repr__(self) -> str:
        return "\n".join(map(repr, self._shown())) or f"<frontbench.Results of {self.folder}>"

    def _repr_html_(self) -> str:
        return "".join(table._repr_html_() for table in self._shown()) or html.escape(repr(self))


class RunsFailed(Error):
    """Some runs or scores of a study are missing. All the others are stored."""

    def __init__(self, message: str, help: str | None = None, results: Results | None = None):
        super().__init__(message, help)
        self.results = results
        """The report of what there is."""
