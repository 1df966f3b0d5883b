"""A test that works in an empty folder of its own."""

import contextlib
import io
import os
import subprocess
import sys
import tempfile
import textwrap
import unittest
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import frontbench as fb

PROJECT = Path(__file__).resolve().parents[2]
SMALL: dict[str, Any] = {
    "runs": 2,
    "population": 8,
    "evaluations": 48,
    "problems": [{"name": "zdt1", "variables": 3}],
    "report": {"figures": "none"},
}


class InFolder(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, Path.cwd())
        os.chdir(folder.name)
        self.said = io.StringIO()
        self.addCleanup(setattr, sys, "stderr", sys.stderr)
        sys.stderr = self.said

    def write(self, name: str, text: str) -> None:
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(textwrap.dedent(text), encoding="utf-8")

    def call(self, *words: str | Path, code: int = 0) -> str:
        """All that a program prints."""
        done = subprocess.run(words, capture_output=True, encoding="utf-8", check=False)
        self.assertEqual(done.returncode, code, done.stdout + done.stderr)
        return done.stdout + done.stderr

    def command(self, words: str, code: int = 0) -> str:
        return self.call(os.environ["FRONTBENCH_COMMAND"], *words.split(), code=code)

    @contextlib.contextmanager
    def refusal(self, *parts: str) -> Iterator[None]:
        with self.assertRaises(fb.Error) as caught:
            yield
        for part in (*parts, "help: "):
            self.assertIn(part, str(caught.exception))
