"""Reads names and values as the command writes them."""

from __future__ import annotations

import re
from collections.abc import Iterable

Value = bool | int | float | str | None


def folded(name: str) -> str:
    """What is left of a name when case and punctuation are ignored, as the command ignores them."""
    return "".join(filter(str.isalnum, name.replace("+", "plus").lower()))


def file_name(name: str) -> str:
    """The name of a study's default folder."""
    return "-".join(re.findall("[a-z0-9]+", name.lower(), re.ASCII))[:40].rstrip("-") or "x"


def unguarded(text: str) -> str:
    """Text without the apostrophe that keeps a spreadsheet from running it."""
    return text[1:] if re.match(r"'+\s*[-=+@].", text, re.DOTALL) else text


def typed(text: str) -> Value:
    """A setting's value."""
    if re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?", text):
        return int(text) if text.lstrip("-").isdecimal() else float(text)
    words: dict[str, Value] = {"true": True, "false": False, "": None}
    return words.get(text, text)


def choices(names: Iterable[object]) -> str:
    """The mend for a name that is not among these."""
    listed = ", ".join(map(str, names))
    return f"choose from {listed}" if listed else "there are none to choose from"
