"""The pipes to frontbench. `docs/protocol.md` defines what passes through them."""

from __future__ import annotations

import json
import os
from typing import Any, BinaryIO

import numpy as np

from ._arrays import Array

Message = dict[str, Any]

_MARK = b"@frontbench "


class Channel:
    """Takes over standard input and output, so that `print` and `input` cannot disturb them."""

    def __init__(self) -> None:
        self._input = os.fdopen(os.dup(0), "rb")
        self._output = os.fdopen(os.dup(1), "wb")
        with open(os.devnull, "rb") as nowhere:
            os.dup2(nowhere.fileno(), 0)
        os.dup2(2, 1)

    def send(self, kind: str, fields: Message | None = None, **matrices: Array) -> None:
        self._output.write(encode(kind, fields, matrices))
        self._output.flush()

    def receive(self) -> Message:
        """The next message. When frontbench has closed the pipe, that is `end`."""
        return decode(self._input)


def encode(kind: str, fields: Message | None, matrices: dict[str, Array]) -> bytes:
    shapes = [[name, *values.shape] for name, values in matrices.items()]
    head = json.dumps({"type": kind, "arrays": shapes, **(fields or {})}).encode()
    body = [values.astype("<f8", copy=False).tobytes() for values in matrices.values()]
    return b"".join([_MARK, head, b"\n", *body])


def decode(source: BinaryIO) -> Message:
    line = source.readline()
    if not line:
        return {"type": "end"}
    message: Message = json.loads(line)
    for name, rows, columns in message.pop("arrays", ()):
        content = bytearray(source.read(8 * rows * columns))
        message[name] = np.frombuffer(content, dtype="<f8").reshape(rows, columns)
    return message
