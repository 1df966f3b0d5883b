"""Shows the engine's events: in a notebook, on a terminal, or as plain lines."""

from __future__ import annotations

import html
import shutil
import sys
import time
from typing import Any

from ._channel import Message
from ._command import shows_output

_BAR = 32


class Progress:
    """Notes and warnings are shown even when it is `quiet`."""

    def __init__(self, quiet: bool) -> None:
        self._is_mute = shows_output()
        self._quiet = quiet
        self._screen = _Notebook() if _is_notebook() else _Terminal()

    def hear(self, event: Message) -> None:
        kind = event["event"]
        if self._is_mute:
            return
        if kind in ("note", "warning"):
            self._screen.warn(f"{kind}: {event['message']}")
        elif self._quiet:
            return
        elif kind == "info":
            self._screen.say(event["message"])
        elif kind == "planned":
            counts = "{stored:,} stored, {failed:,} failed, {pending:,} to do".format(**event)
            self._screen.say(f"{event['study']}: {event['runs']:,} runs ({counts})")
        elif kind == "raced":
            best = ", ".join(f"{name} = {text}" for name, text in event["best"].items())
            race = "{algorithm}, race {race} ({spent:,} of {budget:,} runs spent)".format(**event)
            self._screen.say(f"{race}: {best or 'untuned'}")
        elif kind == "progress" and event["done"] < event["total"]:
            line = "{done:,} of {total:,} {what}".format(**event) + _left(event["seconds_left"])
            self._screen.bar(event["done"] / event["total"], line)
        elif kind == "progress":
            self.close()

    def close(self) -> None:
        """Takes the bar away."""
        self._screen.clear()

    def stopped(self) -> None:
        self._screen.warn("Stopped. Finished runs are stored: the same call goes on from here.")


def _left(seconds: float | None) -> str:
    if seconds is None:
        return ""
    unit, length = ("h", 3600) if seconds >= 7200 else ("min", 60) if seconds >= 120 else ("s", 1)
    return f", about {seconds / length:.0f} {unit} left"


def _is_notebook() -> bool:
    return "IPython" in sys.modules and hasattr(sys.modules["IPython"].get_ipython(), "kernel")


class _Terminal:
    def __init__(self) -> None:
        self._width = 0
        self._began = time.monotonic()
        self._next_line = 2.0

    def say(self, line: str) -> None:
        self.clear()
        print(line, file=sys.stderr, flush=True)

    warn = say

    def bar(self, share: float, line: str) -> None:
        elapsed = time.monotonic() - self._began
        if sys.stderr.isatty():
            text = f"[{'#' * int(share * _BAR):{_BAR}}] {line}".ljust(self._width)
            text = text[: shutil.get_terminal_size().columns - 1]
            print(text, end="\r", file=sys.stderr, flush=True)
            self._width = len(text)
        elif share and elapsed >= self._next_line:
            self._next_line = elapsed + min(elapsed, 60)
            self.say(line)

    def clear(self) -> None:
        if self._width:
            print(" " * self._width, end="\r", file=sys.stderr, flush=True)
            self._width = 0


class _Notebook:
    """One output that is updated in place, and needs no widgets."""

    def __init__(self) -> None:
        self._lines: list[str] = []
        self._handle: Any = None

    def say(self, line: str) -> None:
        self._lines.append(line)
        self._show()

    def warn(self, line: str) -> None:
        print(line, file=sys.stderr, flush=True)

    def bar(self, share: float, line: str) -> None:
        self._show(
            f'<div><progress value="{share:.3f}"></progress> {html.escape(line)}</div>', line
        )

    def clear(self) -> None:
        if self._handle:
            self._show()

    def _show(self, bar: str = "", *line: str) -> None:
        markup = "".join(f"<div>{html.escape(one)}</div>" for one in self._lines) + bar
        forms = {"text/html": markup, "text/plain": "\n".join([*self._lines, *line])}
        if self._handle:
            self._handle.update(forms, raw=True)
        else:
            self._handle = sys.modules["IPython.display"].display(forms, raw=True, display_id=True)
