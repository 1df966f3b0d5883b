"""Finds and starts the command, which does all the work."""

from __future__ import annotations

import contextlib
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from importlib import metadata
from pathlib import Path
from typing import IO, Any, NamedTuple

from ._channel import Message
from ._error import Error

StrPath = str | os.PathLike[str]

_SECONDS_TO_STOP = 30


class Outcome(NamedTuple):
    """What a command left that ended with the exit code 0 or 1."""

    passed: bool
    stdout: str
    stderr: str


def executable() -> str:
    """`FRONTBENCH_COMMAND`, the command that was installed with this package, or that on the path."""
    chosen = os.environ.get("FRONTBENCH_COMMAND")
    for candidate in [chosen] if chosen else [*_installed(), "frontbench"]:
        if found := shutil.which(candidate):
            return os.path.abspath(found)
    raise Error(
        f"there is no command `{chosen or 'frontbench'}`",
        help="install frontbench's wheel, or set FRONTBENCH_COMMAND to the executable",
    )


def _installed() -> Iterator[str]:
    """A kernel's path often lacks the environment that it runs in."""
    for wheel in metadata.distributions(name="frontbench", path=[str(Path(__file__).parents[1])]):
        files = (file for file in wheel.files or () if file.stem == "frontbench")
        yield from (os.path.normpath(str(file.locate())) for file in files)


def flags(options: Mapping[str, object]) -> list[str]:
    """Keyword arguments as flags: `time_limit=5` is `--time-limit=5`.

    A list repeats its flag, and so does a dict, with `KEY=V1,V2` for each entry.
    """

    def members(value: object) -> list[object]:
        is_many = isinstance(value, Iterable) and not isinstance(value, str)
        return list(value) if is_many else [value]  # type: ignore[call-overload]

    def text(value: object) -> str:
        return ",".join(
            str(it).lower() if isinstance(it, bool) else str(it) for it in members(value)
        )

    words = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if value is True:
            words.append(flag)
        elif isinstance(value, Mapping):
            words += [f"{flag}={key}={text(values)}" for key, values in value.items()]
        elif value is not None and value is not False:
            words += [f"{flag}={one}" for one in members(value)]
    return words


def operand(path: StrPath) -> str:
    """A path that cannot be taken for a flag."""
    text = os.path.expanduser(path)
    return os.path.join(os.curdir, text) if text.startswith("-") else text


def call(
    words: Sequence[str],
    *,
    stdin: str = "",
    hear: Callable[[Message], None] | None = None,
    python: str | None = None,
) -> Outcome:
    """Runs the command, and raises its error. With `hear`, its output is events.

    Scripts run under `python`, or else `FRONTBENCH_PYTHON`, or else this very interpreter.
    """
    if "frontbench._server" in sys.modules:
        raise Error(
            "a plugin's script starts frontbench, which would load that script again",
            help='put the call under `if __name__ == "__main__":`',
        )
    python = python or os.environ.get("FRONTBENCH_PYTHON") or sys.executable
    environment = {**os.environ, "FRONTBENCH_PYTHON": python, "NO_COLOR": "1"}
    environment.pop("CLICOLOR_FORCE", None)
    with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as said:
        given.write(stdin.encode())
        given.seek(0)
        errors = None if hear and shows_output() else said
        with _started([executable(), *words], given, errors, environment) as process:
            assert process.stdout is not None
            stdout = _relay(process.stdout, hear) if hear else process.stdout.read()
            code = process.wait()
        said.seek(0)
        stderr = said.read().decode(errors="replace")
    if code in (130, -signal.SIGINT):
        raise KeyboardInterrupt
    if code not in (0, 1):
        raise _failure(code, stderr)
    return Outcome(code == 0, stdout, stderr)


def shows_output() -> bool:
    """Whether the user wants to see what plugins print, and so all that the command says."""
    return bool(os.environ.get("FRONTBENCH_SHOW_OUTPUT"))


@contextlib.contextmanager
def _started(
    words: list[str], stdin: IO[bytes], stderr: IO[bytes] | None, environment: dict[str, str]
) -> Iterator[subprocess.Popen[str]]:
    """Whatever ends the wait, the command stops as on Ctrl-C, with its finished runs stored."""
    pipes: dict[str, Any] = {"stdin": stdin, "stdout": subprocess.PIPE, "stderr": stderr}
    try:
        process = subprocess.Popen(words, env=environment, encoding="utf-8", **pipes)
    except OSError as error:
        raise Error(f"cannot start {words[0]}: {error.strerror}", "install it again") from None
    with process:
        try:
            yield process
        finally:
            try:
                if process.poll() is None:
                    process.send_signal(signal.SIGINT if os.name == "posix" else signal.SIGTERM)
                    with contextlib.suppress(subprocess.TimeoutExpired):
                        process.communicate(timeout=_SECONDS_TO_STOP)
            finally:
                process.kill()
                process.wait()


def _relay(lines: IO[str], hear: Callable[[Message], None]) -> str:
    for line in lines:
        # A command that is killed may leave half a line.
        if line.endswith("\n"):
            event = json.loads(line)
            if event["event"] == "error":
                raise Error(event["message"], event["help"])
            hear(event)
    return ""


def _failure(code: int, stderr: str) -> Error:
    if found := re.search(r"^error: unexpected argument '--([\w-]+)", stderr, re.MULTILINE):
        return Error(
            f"there is no option `{found[1].replace('-', '_')}`",
            help="the options are the command's flags, which its `--help` lists",
        )
    if found := re.search(
        r"^error: (.*?)(\n+Usage: .*|\n+For more info.*)?\Z", stderr, re.MULTILINE | re.DOTALL
    ):
        return Error(found[1].strip())
    ending = f"was killed by signal {-code}" if code < 0 else f"ended with the exit code {code}"
    return Error(
        f"frontbench {ending}\n{stderr[-2000:]}".strip(),
        help="finished runs are stored, so the same call goes on from here",
    )


def pass_on(said: str) -> None:
    """Passes on the warnings and notes among what a command has said, each with its further lines."""
    is_kept = False
    for line in said.splitlines():
        is_further = line.startswith((" ", "help: "))
        is_kept = is_kept if is_further else line.startswith(("warning: ", "note: "))
        if is_kept:
            print(line, file=sys.stderr)
