"""Packs a result folder for a reviewer, and verifies one."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from ._command import StrPath, call, flags, operand, pass_on
from ._results import Results


@dataclass(frozen=True, repr=False)
class Verification:
    """What `verify` has found. It is true only if nothing is altered and all runs were identical."""

    passed: bool
    text: str
    """All that the command says."""
    altered: list[str]
    """The files and runs that fail their checksums. If there are any, no run was done again."""
    identical: list[str]
    differing: list[str]
    untried: list[str]
    """The runs that could not be done again, each with the reason."""

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self.text


def pack(results: Results | StrPath, out: StrPath, **options: object) -> Path:
    """Writes a result folder as the zip `out`. `options` are the flags of `frontbench pack`."""
    folder, file = _folder(results), Path(operand(out))
    pass_on(call(["pack", folder, *flags({"out": file, **options})]).stderr)
    return file


def verify(
    archive: Results | StrPath,
    *,
    sample: int | Literal["all"] | None = None,
    trust: bool = False,
    **options: object,
) -> Verification:
    """Checks a zip or a folder, does a sample of its runs again, and compares.

    `trust` lets it run the author's code. `options` are the other flags of `frontbench verify`.
    """
    words = flags({"sample": sample, "trust": trust, **options})
    passed, text, said = call(["verify", _folder(archive), *words])
    pass_on(said)
    findings = (
        [line.removeprefix(word).strip() for line in text.splitlines() if line.startswith(word)]
        for word in ("altered ", "identical ", "differs ", "not tried ")
    )
    return Verification(passed, text.rstrip(), *findings)


def _folder(results: Results | StrPath) -> str:
    return operand(results._own_folder() if isinstance(results, Results) else results)
