"""The README's lines and the example notebook, in Jupyter, from the installed wheel."""

import json
import os
import re
import shutil
import site
import venv
from pathlib import Path
from typing import Any
from unittest import mock

import nbformat
import wheels
from folders import PROJECT, InFolder

EXECUTE = """
import sys, nbclient, nbformat
notebook = nbformat.read(sys.argv[1], 4)
nbclient.NotebookClient(notebook, startup_timeout=600).execute()
nbformat.write(notebook, "executed.ipynb")
"""


def readme() -> tuple[str, str]:
    """Its line that installs the wheel, and its study in Python."""
    text = (PROJECT / "README.md").read_text(encoding="utf-8")
    [install] = re.findall(r"^pip install [^#\n]*\.whl", text, re.MULTILINE)
    [study] = [it for it in re.findall(r"```python\n(.*?)```", text, re.DOTALL) if "fb.run(" in it]
    return install, study


class Notebooks(InFolder):
    def setUp(self) -> None:
        super().setUp()
        wheels.pack(Path(os.environ["FRONTBENCH_COMMAND"]), Path.cwd())
        venv.create("env", symlinks=True)
        # Jupyter, pip and the wheel's dependencies are borrowed from this environment.
        [packages] = Path("env").glob("lib/*/site-packages")
        (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()))
        alone = {"PATH": os.defpath, "HOME": str(Path.cwd()), "PIP_NO_INDEX": "1"}
        environment = mock.patch.dict(os.environ, alone, clear=True)
        environment.start()
        self.addCleanup(environment.stop)
        self.call("sh", "-c", f"env/bin/python -m {readme()[0]}")

    def execute(self, notebook: str) -> list[list[dict[str, Any]]]:
        """The outputs of each cell of code, from a new kernel."""
        self.call("env/bin/python", "-c", EXECUTE, notebook)
        cells = nbformat.read("executed.ipynb", 4).cells
        return [cell.outputs for cell in cells if cell.cell_type == "code"]

    def test_the_readme_gives_a_table_and_a_new_kernel_repeats_no_run(self) -> None:
        install, study = readme()
        self.assertLess(len([install, *filter(None, study.splitlines())]), 20)
        cell = nbformat.v4.new_code_cell(study)
        nbformat.write(nbformat.v4.new_notebook(cells=[cell]), "readme.ipynb")
        for counts in (r"\(0 stored, 0 failed", r"0 failed, 0 to do\)"):
            [[progress, table]] = self.execute("readme.ipynb")
            self.assertRegex(progress["data"]["text/html"], counts)
            self.assertRegex(table["data"]["text/html"], r"<th>mine</th><th>NSGA-II</th>")

    def test_the_example_shows_tables_frames_and_figures(self) -> None:
        shutil.copy(PROJECT / "examples/study.ipynb", ".")
        outputs = [output for cell in self.execute("study.ipynb") for output in cell]
        shown = json.dumps(outputs)
        for part in ("<th>NSGA2 (pymoo)</th>", "image/svg+xml", "dataframe", "begin{table"):
            self.assertIn(part, shown)
        self.assertIn("<th>mine (tuned)</th>", shown)
        self.assertIn("3 identical, 0 differ", shown)
        self.assertNotIn("Traceback", shown)
