"""`frontbench.run`, with the real command."""

import os
import pty
import shutil
import signal
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any
from unittest import mock

import numpy as np
from folders import SMALL, InFolder
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.optimize import minimize
from pymoo.problems.multi import BNH

import frontbench as fb

PROGRAM = f"""
import numpy as np
import frontbench as fb
from lab import shapes

fb.depends_on("data/shift.txt")
WORDS, SCALE = {{"a", "b", "c", "d"}}, 0.5

def shrunk(x):
    return SCALE * x

@fb.algorithm
def first(run, rate: float = 1):
    return run.evaluate(shrunk(run.uniform(run.budget)) * rate)

@fb.algorithm(name="second")
def other(run):
    return run.evaluate(shapes.bent(run.uniform(run.budget)) * len(WORDS) / 8)

@fb.indicator(maximize=True)
def shifted(points, comparison):
    return np.loadtxt("data/shift.txt") - points.min(axis=0).sum()

results = fb.run(
    {{
        **{SMALL},
        "algorithms": [{{"name": first, "params": {{"rate": np.array([0.5, 1])}}}}, other, "nsga2"],
        "indicators": [shifted],
        "statistics": {{"control": other}},
    }},
    out="out",
    jobs=1,
)
print(results.scores.value.sum())
"""

SLOW = f"""
import pathlib, time
import frontbench as fb

HERE = pathlib.Path.cwd()

@fb.algorithm
def slow(run):
    with open(HERE / "started", "a") as started:
        started.write("x")
        while started.tell() == 3 and not (HERE / "go").exists():
            started.flush()
            time.sleep(0.05)
    return run.evaluate(run.uniform(run.budget))

try:
    fb.run({{**{SMALL}, "algorithms": [slow]}}, "out", runs=4, jobs=1)
except KeyboardInterrupt:
    print("interrupted")
"""


class Studies(InFolder):
    def test_a_new_process_repeats_only_what_changed_and_the_command_takes_the_folder(self) -> None:
        self.write("data/shift.txt", "3")
        self.write("lab/__init__.py", "")
        self.write("lab/shapes.py", "from .powers import POWER\ndef bent(x): return x**POWER")
        self.write("lab/powers.py", "POWER = 2")

        def run(program: str, pending: int) -> str:
            self.write("main.py", program)
            said = self.call(sys.executable, "-B", "main.py")
            self.assertIn(f"0 failed, {pending} to do", said)
            return said

        total = run(PROGRAM, 8).splitlines()[0]
        self.assertEqual(run(f"UNUSED = 1\n{PROGRAM}# A comment", 0).splitlines()[0], total)
        self.assertIn("`first-0.5` has changed", run(PROGRAM.replace("}, 0.5", "}, 0.6"), 4))
        self.write("lab/powers.py", "POWER = 3")
        run(PROGRAM, 2)
        said = run(PROGRAM.replace("results =", "import lab; lab.powers.POWER = 4\nresults ="), 0)
        self.assertIn("`lab.powers.POWER` is 4 here, but the runs use 3", said)
        self.write("data/shift.txt", "4")
        self.assertNotEqual(run(PROGRAM, 6).splitlines()[0], said.splitlines()[0])

        for file in ("main.py", "data/shift.txt", "lab/shapes.py"):
            Path(file).unlink()
        self.assertIn("8 stored", self.command("run out/study.yaml --out out --jobs 1"))
        self.command("run out/study.yaml --out again --jobs 1")
        self.assertTrue(fb.load("again").scores.equals(fb.load("out").scores))

        archive = fb.pack(fb.load("out"), "mine.zip", jobs=1)
        with zipfile.ZipFile(archive) as packed:
            here = Path.cwd().name.encode()
            self.assertEqual([name for name in packed.namelist() if here in packed.read(name)], [])
        shutil.rmtree("out")
        with mock.patch.dict(os.environ, FRONTBENCH_CACHE="reviewer"):
            wary, trusting = (fb.verify(archive, trust=trust, jobs=1) for trust in (False, True))
        self.assertEqual((bool(wary), len(wary.identical), len(wary.untried)), (False, 2, 6))
        self.assertEqual((bool(trusting), len(trusting.identical)), (True, 8))

    def test_pymoos_objects_give_what_pymoo_gives(self) -> None:
        theirs, problem = NSGA2(pop_size=6), BNH()
        study = {**SMALL, "runs": 1, "algorithms": [theirs, NSGA3], "problems": problem}
        results = fb.run(study, "out", jobs=1)
        seed = int(results.runs.seed[0])
        expected = minimize(problem, theirs, ("n_eval", 48), seed=seed).pop
        front = results.front("pymoo-nsga2", "pymoo-bnh")
        for ours, key in ((front.x, "X"), (front.f, "F"), (front.g, "G")):
            np.testing.assert_array_equal(ours, expected.get(key))
        sizes = results.settings.query("setting == 'population'")
        self.assertEqual(
            dict(sizes[["algorithm", "value"]].values), {"pymoo-nsga2": 6, "pymoo-nsga3": 8}
        )
        problem.pareto_front()
        fb.run(study, "out", dry_run=True)
        self.assertIn("2 stored, 0 failed, 0 to do", self.said.getvalue())

    def test_an_interrupt_loses_no_finished_run_and_a_terminal_gets_a_bar(self) -> None:
        self.write("main.py", SLOW)
        screen, terminal = pty.openpty()
        words = [sys.executable, "main.py"]
        with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=terminal) as program:
            os.close(terminal)
            shown = b""
            while b" of 4 runs" not in shown:
                shown += os.read(screen, 1000)
            while (
                " 2 done" not in self.command("status out") or Path("started").read_text() < "xxx"
            ):
                self.assertIsNone(program.poll())
            program.send_signal(signal.SIGINT)
            self.assertEqual(program.communicate()[0], b"interrupted\n")
        os.close(screen)
        self.assertRegex(shown, rb"\[[# ]{32}\] \d of 4 runs")
        self.assertEqual(list(fb.load("out").runs.status), ["ok", "ok", "pending", "pending"])
        self.write("go", "")
        self.assertIn("2 stored, 0 failed, 2 to do", self.call(*words))

    def test_failed_runs_raise_with_the_traceback_and_the_rest_is_kept(self) -> None:
        @fb.algorithm
        def broken(run: fb.Run) -> fb.Population:
            return run.evaluate(np.loadtxt("absent.csv"))

        study = {**SMALL, "algorithms": [broken, "nsga2"]}
        with self.refusal("2 runs failed", "run 1 of broken on zdt1", "np.loadtxt(", "depends_on"):
            fb.run(study, jobs=1)
        results = fb.run(study, jobs=1, allow_failures=True)
        self.assertEqual(results.folder, Path("results/study").absolute())
        self.assertEqual(list(results.runs.status), ["failed", "failed", "ok", "ok"])
        self.assertIn("absent.csv", results.failures.reason[0])
        with self.refusal("has a stored population"):
            results.front("broken", "zdt1")

    def test_a_function_is_tuned(self) -> None:
        @fb.algorithm
        def line(run: fb.Run, away: float = 0.9, noise: bool = False) -> fb.Population:
            x = run.uniform(run.budget)
            x[:, 1:] = away
            return run.evaluate(x)

        block = {"algorithm": line, "params": {"away": {"min": 0, "max": 1}, "noise": None}}
        problems = [{"name": ["zdt1", "zdt2"], "variables": 3}]
        study = {**SMALL, "algorithms": [line], "problems": problems, "indicators": ["igd"]}
        tuning = fb.tune({**study, "tune": {**block, "budget": 120}}, jobs=1)
        best = tuning.best["line"]
        self.assertTrue(isinstance(best["away"], float) and best["away"] < 0.3, best)
        self.assertEqual(dict(tuning.parameters[["parameter", "tuned"]].values), best)
        self.assertEqual(list(tuning.configurations.iloc[0][["away", "noise"]]), [0.9, False])
        self.assertEqual(set(tuning.scores.algorithm), {"line", "line-tuned"})
        self.assertIn("120", tuning.paragraph)
        self.assertTrue(fb.load("results/study-tuned").scores.equals(tuning.scores))

    def test_mistakes_raise_the_commands_message(self) -> None:
        good = {**SMALL, "algorithms": ["nsga2"]}
        cases: dict[str, tuple[Any, dict[str, Any]]] = {
            "did you mean `nsga2`": ({**good, "algorithms": ["nsga22"]}, {}),
            "neither a file nor": ("absent.yaml", {}),
            "`algorithms` holds `len`, which is no algorithm": ({**good, "algorithms": [len]}, {}),
            "`seed` holds object": ({**good, "seed": object()}, {}),
            "the study is a list": ([], {}),
            "no option `retry`": (good, {"retry": True}),
        }
        for message, (study, options) in cases.items():
            with self.subTest(message), self.refusal(message):
                fb.run(study, **options)
        self.assertEqual(os.listdir(), [])

    def test_a_plugin_that_would_start_itself_is_stopped(self) -> None:
        self.write("loop.py", "import frontbench as fb\nfb.run('quickstart')")
        with self.refusal('if __name__ == "__main__"'):
            fb.run({**SMALL, "algorithms": ["nsga2"], "plugins": [Path("loop.py")]})

    def test_a_worker_imports_nothing_of_this(self) -> None:
        code = "import sys, frontbench._server; print(*sys.modules)"
        loaded = set(self.call(sys.executable, "-c", code).split())
        heavy = {"pandas", "frontbench._command", "frontbench._results", "frontbench.parts"}
        self.assertEqual(loaded & heavy, set())
