"""Calls the toolkit of the bundled algorithms, in the bundled library `external`."""

from __future__ import annotations

import ctypes
import functools
import io
import json
import os
from typing import Any

from ._arrays import Array
from ._channel import Message, decode, encode
from ._error import Error


@functools.cache
def _entry() -> Any:
    entry = getattr(ctypes.CDLL(_library()), "frontbench_part", None)
    if entry is None:
        raise Error(
            "the command `frontbench` is older than this package",
            help="install the package and the command from one wheel",
        )
    entry.argtypes = ctypes.c_char_p, ctypes.POINTER(ctypes.c_size_t)
    entry.restype = ctypes.c_void_p
    return entry


def _library() -> str:
    """A script is told where it is by `_launch.py`. Any other program asks the command."""
    if path := os.environ.get("FRONTBENCH_TOOLKIT"):
        return path
    from ._command import call

    plugins = json.loads(call(["list", "plugins", "--json"]).stdout)
    return next(str(one["path"]) for one in plugins if one["bundled"] and one["name"] == "external")


def ask(part: str, fields: Message | None = None, **matrices: Array) -> Array:
    """The answer of `plugins/external/src/parts/calls.rs`."""
    request = encode(part, fields, matrices)
    length = ctypes.c_size_t(len(request))
    address = _entry()(request, length)
    answer = decode(io.BytesIO(ctypes.string_at(address, length.value)))
    if answer["type"] == "error":
        raise Error(answer["message"])
    value: Array = answer["value"]
    return value
