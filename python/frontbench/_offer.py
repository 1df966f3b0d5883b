"""The decorators by which a script says what it offers."""

from __future__ import annotations

import inspect
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar, overload

from ._algorithm import Population, Task
from ._channel import Message
from ._parameter import Declared, declarations
from ._problem import Problem

AnAlgorithm = TypeVar("AnAlgorithm", bound=Callable[..., Population])
AProblem = TypeVar("AProblem", bound=Callable[..., Problem])
AnIndicator = TypeVar("AnIndicator", bound=Callable[..., float])


@dataclass
class Item:
    """A decorated function."""

    function: Callable[..., Any]
    about: Message
    parameters: list[Declared]
    check: Callable[[Task], None] | None

    def arguments(self, message: Message) -> dict[str, Any]:
        values = message["params"]
        given = [one for one in self.parameters if one.name in values]
        return {one.name: one.convert(values[one.name]) for one in given}


@dataclass
class Offer:
    """All that the script offers, and the files that it has said it reads."""

    items: dict[str, list[Item]] = field(
        default_factory=lambda: {"algorithms": [], "problems": [], "indicators": []}
    )
    files: list[str] = field(default_factory=list)

    def find(self, kinds: str, message: Message) -> Item:
        return next(one for one in self.items[kinds] if one.about["name"] == message["name"])


OFFER = Offer()


def _add(
    kinds: str, function: Any, about: Message, check: Callable[[Task], None] | None = None
) -> Any:
    if function is None:
        return lambda function: _add(kinds, function, about, check)
    summary, _, details = (inspect.getdoc(function) or "").partition("\n\n")
    parameters = declarations(function, 2 if kinds == "indicators" else 1)
    described = {
        **about,
        "name": about["name"] or function.__name__.replace("_", "-"),
        "tags": [about["tags"]] if isinstance(about["tags"], str) else list(about["tags"]),
        "summary": " ".join(summary.split()),
        "details": details,
        "checks": check is not None,
        "parameters": [parameter.describe() for parameter in parameters],
    }
    OFFER.items[kinds].append(Item(function, described, parameters, check))
    return function


@overload
def algorithm(function: AnAlgorithm, /) -> AnAlgorithm: ...
@overload
def algorithm(
    *,
    name: str = ...,
    display: str = ...,
    citation: str = ...,
    bibtex: str = ...,
    tags: Sequence[str] = ...,
    handles_constraints: bool = ...,
    handles_integers: bool = ...,
    handles_binary: bool = ...,
    handles_categorical: bool = ...,
    handles_permutations: bool = ...,
    handles_encodings: bool = ...,
    refuses_reals: bool = ...,
    takes_initial: bool = ...,
    check: Callable[[Task], None] = ...,
) -> Callable[[AnAlgorithm], AnAlgorithm]: ...
def algorithm(
    function: Any = None,
    /,
    *,
    name: str = "",
    display: str = "",
    citation: str = "",
    bibtex: str = "",
    tags: Sequence[str] = (),
    handles_constraints: bool = False,
    handles_integers: bool = False,
    handles_binary: bool = False,
    handles_categorical: bool = False,
    handles_permutations: bool = False,
    handles_encodings: bool = False,
    refuses_reals: bool = False,
    takes_initial: bool = False,
    check: Callable[[Task], None] | None = None,
) -> Any:
    """Offers `function(run, ...)`, which spends the budget and returns the final population.

    Its further arguments are its parameters, and its docstring is its description. `name` is by
    default the function's, with `-` for `_`. `display` is the spelling in tables. `check` raises
    `Error` for a task that the algorithm cannot do, while a study is planned. `tags` are words by
    which `frontbench list --trait` finds it. `handles_encodings` stands for integers, binary and
    categorical variables, and permutations. `takes_initial` says that it begins with `run.start`.
    """
    about: Message = {"name": name, "display": display, "citation": citation, "bibtex": bibtex}
    about.update(tags=tags)
    about.update(
        handles_constraints=handles_constraints,
        handles_integers=handles_integers or handles_encodings,
        handles_binary=handles_binary or handles_encodings,
        handles_categorical=handles_categorical or handles_encodings,
        handles_permutations=handles_permutations or handles_encodings,
        refuses_reals=refuses_reals,
        takes_initial=takes_initial,
    )
    return _add("algorithms", function, about, check)


@overload
def problem(function: AProblem, /) -> AProblem: ...
@overload
def problem(
    *,
    name: str = ...,
    display: str = ...,
    citation: str = ...,
    bibtex: str = ...,
    tags: Sequence[str] = ...,
    suite: str = ...,
) -> Callable[[AProblem], AProblem]: ...
def problem(
    function: Any = None,
    /,
    *,
    name: str = "",
    display: str = "",
    citation: str = "",
    bibtex: str = "",
    tags: Sequence[str] = (),
    suite: str = "",
) -> Any:
    """Offers `function(request, ...)`, which returns a `Problem`. The rest is as in `algorithm`.

    A problem of fixed size may ignore the request: a study that asks for another is refused. In a
    study, the name of a `suite` stands for all its problems.
    """
    about: Message = {"name": name, "display": display, "citation": citation, "bibtex": bibtex}
    about.update(tags=tags, suite=suite)
    return _add("problems", function, about)


@overload
def indicator(function: AnIndicator, /) -> AnIndicator: ...
@overload
def indicator(
    *,
    name: str = ...,
    display: str = ...,
    citation: str = ...,
    bibtex: str = ...,
    tags: Sequence[str] = ...,
    maximize: bool = ...,
    needs_front: bool = ...,
    normalized: bool = ...,
    keeps_dominated: bool = ...,
) -> Callable[[AnIndicator], AnIndicator]: ...
def indicator(
    function: Any = None,
    /,
    *,
    name: str = "",
    display: str = "",
    citation: str = "",
    bibtex: str = "",
    tags: Sequence[str] = (),
    maximize: bool = False,
    needs_front: bool = False,
    normalized: bool = False,
    keeps_dominated: bool = False,
) -> Any:
    """Offers `function(points, comparison, ...)`, which returns the value of a set of points.

    With `normalized`, a study maps the true front's extent to 0 and 1 unless it says otherwise.
    With `keeps_dominated`, it does not drop dominated points first. The rest is as in `algorithm`.
    """
    about: Message = {"name": name, "display": display, "citation": citation, "bibtex": bibtex}
    about.update(tags=tags, maximize=maximize, needs_front=needs_front)
    about.update(normalized=normalized, keeps_dominated=keeps_dominated)
    return _add("indicators", function, about)


def depends_on(*paths: str | os.PathLike[str]) -> None:
    """Names data files or programs that the results depend on, so that a change reruns them.

    Call it at the top level of the script. The modules that it imports count without this.
    """
    OFFER.files.extend(os.path.abspath(path) for path in paths)


def clear_offer() -> None:
    """Withdraws all that has been offered so far, such as by the modules that a script imports."""
    for items in OFFER.items.values():
        items.clear()
