"""Runs studies and reads their results, by the command."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ._command import StrPath, call, flags, operand, pass_on
from ._drive import Drive, Study
from ._error import Error
from ._results import STORE, Results


def run(
    study: Study,
    out: StrPath | None = None,
    *,
    jobs: int | None = None,
    allow_failures: bool = False,
    quiet: bool = False,
    **options: object,
) -> Results:
    """Runs what the folder `out` lacks of a study, and writes its report.

    `study` is a file, the name of a bundled study, or a dict with the keys of a file. In a dict, a
    decorated function, or one of pymoo's algorithms or problems, may stand for a name.

    `out` is by default `results/NAME`. The other `options` are the flags of `frontbench run`, as in
    `runs=5`, `only={"problem": ["zdt1"]}`, `retry_failed=True` or `slurm=True`. If runs fail it
    raises `RunsFailed` at the end, unless `allow_failures`.
    """
    drive = Drive("run", study, out, {"jobs": jobs, **options}, quiet)
    results = Results(drive.folder, drive.report)
    if not allow_failures:
        drive.check(results)
    return results


def load(folder: StrPath, **options: object) -> Results:
    """The results in a folder, whose own report is left as it is.

    `options` are the flags of `frontbench report`, as in `view="ablation"`, `control="nsga2"` or
    `only={"objectives": 3}`. With any, or if the folder has newer runs, it reports anew in memory.
    """
    path = Path(operand(folder))
    if _is_current(path) and not flags(options):
        return Results(path, path / "report")
    with tempfile.TemporaryDirectory() as scratch:
        # The name of a part's folder goes into its LaTeX labels.
        report = Path(operand(str(options.get("out") or Path(scratch, "part"))))
        pass_on(call(["report", operand(path), *flags({**options, "out": report})]).stderr)
        return Results(path, report)


def _is_current(folder: Path) -> bool:
    """Version 0.1 wrote no settings, and `stats` writes no store."""
    store, page = folder / STORE, folder / "report" / "index.html"
    if not page.is_file() or not page.with_name("settings.csv").is_file():
        return False
    if not store.is_file():
        return True
    is_newer = page.stat().st_mtime_ns >= store.stat().st_mtime_ns
    # A cluster's runs reach the store only when a command collects them.
    return is_newer and not any(folder.glob("slurm/*/*.sqlite"))


def stats(
    scores: Any,
    out: StrPath | None = None,
    *,
    maximize: str | Iterable[str] = (),
    minimize: str | Iterable[str] = (),
    **options: object,
) -> Results:
    """Tests and tabulates anybody's scores: a DataFrame, or the path of a table.

    It has the columns `algorithm, problem, run, indicator, value`, or any other layout that
    `frontbench stats` reads. `maximize` and `minimize` name the indicators whose direction is not
    known. `options` are that command's flags, as in `control="nsga2"`. With `out`, the report is
    also left in `out/report`.
    """
    with tempfile.TemporaryDirectory() as scratch:
        if not isinstance(scores, str | os.PathLike):
            from ._frames import as_csv

            file = Path(scratch, "scores.csv")
            file.write_bytes(as_csv(scores).encode())
            scores = file
        folder = Path(operand(out or scratch + "/out"))
        given = {"out": folder, "maximize": maximize, "minimize": minimize, **options}
        try:
            said = call(["stats", operand(scores), *flags(given)]).stderr
        except Error as error:
            raise Error(str(error).replace(scratch + os.sep, "")) from None
        pass_on(said.replace(scratch + os.sep, ""))
        return Results(folder if out else None, folder / "report")
