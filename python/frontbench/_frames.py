"""Reads and writes the command's CSV files with pandas, which only this module imports."""

from __future__ import annotations

import io
from collections.abc import Callable
from typing import Any

from ._error import Error
from ._text import typed, unguarded

try:
    import pandas as pd
except ImportError:
    raise Error("DataFrames need pandas", "install it with `pip install pandas`") from None

_WHOLE = {"objectives", "variables", "run", "seed", "evaluations"}
_WHOLE |= {"configuration", "race", "parent", "runs", "worse", "equal", "better"}
_REAL = {"value", "p", "p_adjusted", "effect", "cpu_seconds", "peak_megabytes", "median_loss"}


def printed(file: io.StringIO) -> pd.DataFrame:
    """Every cell as text, so that a label such as `NA` or `007` stays what it is."""
    frame = pd.read_csv(file, dtype=str, na_filter=False)
    for name in frame.columns:
        if frame[name].str.startswith("'").any():
            frame[name] = frame[name].map(unguarded)
    return frame.rename(columns=unguarded)


def tidy(content: bytes, mixed: Callable[[str], bool] = lambda _: False) -> pd.DataFrame:
    """A tidy file. In a `mixed` column each value is a number, a truth value or text, as it reads."""
    frame = printed(io.StringIO(content.decode("utf-8-sig")))
    for name in frame.columns:
        texts = frame[name].tolist()
        if mixed(name):
            frame[name] = pd.Series(map(typed, texts), dtype=object)
        elif name in _REAL:
            frame[name] = pd.Series([float(text or "nan") for text in texts], dtype="float64")
        elif name in _WHOLE:
            numbers = [int(text) if text else None for text in texts]
            kind = "UInt64" if any(number and number >> 63 for number in numbers) else "Int64"
            frame[name] = pd.Series(numbers, dtype=kind if None in numbers else kind.lower())
    return frame


def as_csv(scores: Any) -> str:
    """The levels of the index that have names are columns too."""
    frame = scores.to_frame() if isinstance(scores, pd.Series) else pd.DataFrame(scores)
    if frame.columns.nlevels > 1:
        raise Error("the scores have several rows of headings", "use `stack` or `melt` first")
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    frame = frame.reset_index(named) if named else frame
    return str(frame.to_csv(index=False))
