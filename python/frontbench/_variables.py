"""The kinds of variable: how a problem states them, and how an algorithm is told of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from ._channel import Message
from ._error import Error

Kind = Literal["real", "integer", "binary", "categorical", "permutation"]


@dataclass(frozen=True)
class Real:
    """Any number within its bounds."""

    name: str
    lower: float
    upper: float


@dataclass(frozen=True)
class Integer:
    """A whole number. Both bounds are values of it."""

    name: str
    lower: int
    upper: int


@dataclass(frozen=True)
class Binary:
    """So many bits, each 0 or 1. The columns of several are called `name_1`, `name_2` and so on."""

    name: str
    count: int = 1


@dataclass(frozen=True)
class Categorical:
    """One of some categories, which have no order. Its value is the label's position, from 0."""

    name: str
    labels: Sequence[object]


@dataclass(frozen=True)
class Permutation:
    """`length` columns, `name_1` and so on, which hold each of 0 to `length - 1` once."""

    name: str
    length: int


Variable = Real | Integer | Binary | Categorical | Permutation


@dataclass(frozen=True)
class Block:
    """Neighbouring columns of one kind. A block of the kind `permutation` is one permutation."""

    kind: Kind
    columns: slice
    """Their positions: `x[:, block.columns]`."""


def read_blocks(message: Message) -> list[Block]:
    """The blocks of a task, which lists none if all its variables are real or integer."""
    if message.get("blocks"):
        spans = [(one["kind"], one["start"], one["count"]) for one in message["blocks"]]
        return [Block(kind, slice(start, start + count)) for kind, start, count in spans]
    runs = groupby(range(len(message["lower"])), set(message["integers"]).__contains__)
    groups = [(is_whole, list(columns)) for is_whole, columns in runs]
    return [Block("integer" if whole else "real", slice(at[0], at[-1] + 1)) for whole, at in groups]


def describe(variables: Sequence[Variable]) -> Message:
    """The fields of the message `shape` for these variables."""
    keys = ("lower", "upper", "blocks", "variable_names", "categories")
    fields: Message = {key: [] for key in keys}
    for variable in variables:
        kind, count, lower, upper = _columns(variable)
        start, name = len(fields["lower"]), str(variable.name)
        if count < 1 or (kind == "categorical" and upper < 0):
            raise Error(f"the variable `{name}` is empty", help="give it a value, or leave it out")
        fields["lower"] += [lower] * count
        fields["upper"] += [upper] * count
        fields["blocks"].append({"kind": kind, "start": start, "count": count})
        numbered = [f"{name}_{at + 1}" for at in range(count)]
        fields["variable_names"] += numbered if count > 1 else [name]
        if isinstance(variable, Categorical):
            labels = [str(label) for label in variable.labels]
            fields["categories"].append({"variable": start, "labels": labels})
    return fields


def _columns(variable: Variable) -> tuple[Kind, int, float, float]:
    """Its kind, its number of columns, and their bounds."""
    match variable:
        case Real(_, lower, upper):
            return "real", 1, lower, upper
        case Integer(_, lower, upper):
            return "integer", 1, lower, upper
        case Binary(_, count):
            return "binary", int(count), 0, 1
        case Categorical(_, labels) if not isinstance(labels, str):
            return "categorical", 1, 0, len(labels) - 1
        case Permutation(_, length):
            return "permutation", int(length), 0, length - 1
    raise Error(
        f"`variables` holds {variable!r}",
        help="give Real, Integer, Binary, Permutation, or Categorical with a list of labels",
    )
