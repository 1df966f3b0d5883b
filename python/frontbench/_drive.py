"""Gives the command a study, and follows its events."""

from __future__ import annotations

import csv
import io
import os
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ._capture.entries import Entries
from ._channel import Message
from ._command import StrPath, call, flags, operand
from ._error import Error
from ._progress import Progress
from ._results import Results, RunsFailed
from ._text import file_name

Study = StrPath | Mapping[str, Any]


class Drive:
    """One call of a command that takes a study and tells its events."""

    def __init__(
        self, command: str, study: Study, out: StrPath | None, options: dict[str, Any], quiet: bool
    ) -> None:
        self.events: dict[str, Message] = {}
        """The last event of each kind."""
        self._progress = Progress(quiet)
        self._unscored: list[str] = []
        text, name = "", "-"
        with tempfile.TemporaryDirectory() as scratch:
            if isinstance(study, Mapping):
                study = {"name": Path(out).absolute().name if out else "study", **study}
                usual = file_name(str(study["name"])) + "-tuned" * (command == "tune")
                out = out or Path("results", usual)
                home = Path(scratch if options.get("dry_run") else operand(out), "plugins")
                entries = Entries(home, self._warn)
                text = entries.study(study)
                options = {key: entries.plain(value, key) for key, value in options.items()}
                self._is_captured = bool(entries.scripts)
            elif isinstance(study, str | os.PathLike):
                name, self._is_captured = operand(study), False
            else:
                raise Error(f"the study is a {type(study).__name__}", "give a path or a dict")
            words = [command, name, "--events", *flags({"out": out and operand(out), **options})]
            python = sys.executable if self._is_captured else None
            try:
                self._passed = call(words, stdin=text, hear=self._hear, python=python).passed
            except KeyboardInterrupt:
                self._progress.stopped()
                raise KeyboardInterrupt from None
            finally:
                self._progress.close()
        folder = self.events.get("planned", {}).get("folder") or out
        self.folder = Path(operand(folder)) if folder else None
        self.report = self.folder / "report" if self.folder and "reported" in self.events else None

    def _warn(self, message: str) -> None:
        self._progress.hear({"event": "warning", "message": message})

    def _hear(self, event: Message) -> None:
        # The first failure of many is worth seeing before the study ends.
        if event["event"] == "failed" and "failed" not in self.events:
            last = event["reason"].split("\nhelp: ")[0].strip().splitlines()[-1:]
            self._warn(f"{_title(event)} failed: {''.join(last)}")
        elif event["event"] == "scored":
            self._unscored += event["failures"]
        self.events[event["event"]] = event
        self._progress.hear(event)

    def check(self, results: Results) -> None:
        """Raises what the exit code 1 stands for."""
        if self._passed:
            return
        failed = list(csv.DictReader(io.StringIO(results._files.get("failures.csv", b"").decode())))
        mend = "`allow_failures=True` returns the results that there are"
        if failed:
            first, count = failed[0], f"{len(failed)} run{'s' * (len(failed) > 1)}"
            message = f"{count} failed. The first is {_title(first)}: {first['reason'].strip()}"
            mend = f"`retry_failed=True` does them again, and {mend}"
        elif self._unscored:
            message = f"scores are missing: {self._unscored[0]}"
        else:
            message = "the study is not complete"
            message += f": {self.events['info']['message']}" if "info" in self.events else ""
        if self._is_captured and ("FileNotFoundError" in message or "not found" in message):
            mend = f"name each file that the code reads in `frontbench.depends_on`\n      {mend}"
        raise RunsFailed(message, mend, results)


def _title(run: Mapping[str, Any]) -> str:
    return "run {run} of {algorithm} on {problem} (m = {objectives}, n = {variables})".format(**run)
