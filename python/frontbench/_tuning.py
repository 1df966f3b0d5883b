"""Tunes an algorithm's parameters, by `frontbench tune`."""

from __future__ import annotations

import html
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from ._channel import Message
from ._command import StrPath
from ._drive import Drive, Study
from ._results import Results
from ._text import Value, typed

if TYPE_CHECKING:
    import pandas

_OF_A_CONFIGURATION = {"algorithm", "configuration", "race", "parent", "runs", "outcome", "reason"}


class Tuning(Results):
    """The winners of a tuning. As `Results`, they are set against the defaults on held-out instances."""

    def __init__(self, folder: Path | None, report: Path | None, tuned: Message) -> None:
        super().__init__(folder, report)
        self.best: dict[str, dict[str, Value]] = {
            algorithm: {name: typed(text) for name, text in params.items()}
            for algorithm, params in tuned.get("best", {}).items()
        }
        """For each algorithm that was tuned, the winner's values."""
        self.summary: str = tuned.get("summary", "")
        if folder and tuned:
            self._read(folder, ["tuning/*.*"])

    @cached_property
    def parameters(self) -> pandas.DataFrame:
        """Each parameter's range, default and tuned value, and whether it mattered."""
        from ._frames import tidy

        values = ("default", "tuned", "mattered")
        return tidy(self._file("tuning/parameters.csv"), mixed=lambda column: column in values)

    @cached_property
    def configurations(self) -> pandas.DataFrame:
        """All that were raced, with a column for each parameter."""
        from ._frames import tidy

        content = self._file("tuning/configurations.csv")
        return tidy(content, mixed=lambda column: column not in _OF_A_CONFIGURATION)

    @property
    def paragraph(self) -> str:
        """LaTeX for the paper, which states the budget of the tuning."""
        return self._file("tuning/paragraph.tex").decode()

    def __repr__(self) -> str:
        return f"{self.summary}\n{super().__repr__()}".lstrip()

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(self.summary)}</pre>{super()._repr_html_()}"


def tune(
    study: Study,
    out: StrPath | None = None,
    *,
    jobs: int | None = None,
    allow_failures: bool = False,
    quiet: bool = False,
    **options: object,
) -> Tuning:
    """Races the configurations that the study's `tune` describes, and tests the winner.

    The arguments are as in `run`, with the flags of `frontbench tune`, such as `budget=500`. `out` is
    by default `results/NAME-tuned`, and gets the tuned study as `best.yaml`.
    """
    drive = Drive("tune", study, out, {"jobs": jobs, **options}, quiet)
    tuning = Tuning(drive.folder, drive.report, drive.events.get("tuned", {}))
    if not allow_failures:
        drive.check(tuning)
    return tuning
