"""Failures as the user reads them."""

from __future__ import annotations

import os
import traceback

_PACKAGE = os.path.dirname(__file__) + os.sep


class Error(Exception):
    """A refusal or failure that is shown with its mend and without a traceback."""

    def __init__(self, message: str, help: str | None = None) -> None:
        super().__init__(f"{message}\nhelp: {help}" if help else message)

    def _render_traceback_(self) -> list[str]:
        """What IPython shows."""
        return f"error: {self}".splitlines()


def explain(error: BaseException) -> str:
    """The message of an `Error`, or else the traceback through the user's own code."""
    if isinstance(error, Error):
        return str(error)
    report = traceback.TracebackException.from_exception(error)
    report.stack[:] = [frame for frame in report.stack if not frame.filename.startswith(_PACKAGE)]
    return "".join(report.format()).rstrip()
