"""`frontbench.load` and `stats`."""

import csv
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from folders import PROJECT, SMALL, InFolder
from scipy.stats import mannwhitneyu

import frontbench as fb
from frontbench import parts

STUDY = {
    **SMALL,
    "algorithms": [
        {"name": "nsga2", "label": "NA", "display": "<script>$x$"},
        {"name": "moead", "params": {"scalarizer": ["tch", "pbi"]}},
    ],
    "problems": [{"name": "dtlz2", "objectives": [2, 3]}],
    "indicators": [
        {"name": "hv", "normalize": "none", "params": {"reference": 3}},
        "igd",
        {"name": "igd-plus", "label": "IGD+"},
    ],
    "views": [{"name": "few", "only": {"objectives": 2}}],
    "report": {"figures": ["box", "convergence"]},
}


class Loading(InFolder):
    def test_frames_fronts_tables_and_figures(self) -> None:
        fb.run(STUDY, "out", jobs=1)
        written = Path("out/report/index.html").stat().st_mtime_ns
        results = fb.load("out")
        rows = list(csv.DictReader(Path("out/report/scores.csv").read_text().splitlines()))
        self.assertEqual(list(results.scores.value), [float(row["value"]) for row in rows])
        self.assertEqual(set(results.scores.algorithm), {"NA", "moead-tch", "moead-pbi"})
        self.assertEqual(
            (len(results.runs), len(results.tests), len(results.failures)), (12, 18, 0)
        )
        self.assertEqual(results.curves.evaluations.max(), 48)
        settings = results.settings.query("algorithm == 'moead-pbi' and objectives == 3")
        values = dict(zip(settings.setting, settings.value, strict=True))
        self.assertEqual((values["population"], values["scalarizer"]), (6, "pbi"))

        front = results.front("moead-pbi", "DTLZ2", run=2, objectives=3)
        self.assertEqual((front.x.shape, front.g.shape), ((6, 12), (6, 0)))
        cell = "algorithm == 'moead-pbi' and objectives == 3 and run == 2 and indicator == 'hv'"
        self.assertAlmostEqual(
            parts.hypervolume(front.f, 3), results.scores.query(cell).value.item()
        )
        with self.refusal("several cells fit", "objectives=2"):
            results.front("NA", "dtlz2")
        with self.refusal("run 0", "choose from 1, 2"):
            results.front("NA", "dtlz2", 0, objectives=2)

        self.assertEqual(results.latex("HV"), Path("out/report/tables/hv.tex").read_text())
        self.assertEqual(results.latex("IGD+"), Path("out/report/tables/igd-2.tex").read_text())
        self.assertIn("\\section", results.latex("setup"))
        markup = results.table()._repr_html_()
        self.assertIn("&lt;script&gt;$x$", markup)
        self.assertIn(str(results.table().frame.iloc[0, 3]), markup.replace("−", "-"))
        self.assertEqual(results._repr_html_().count("<table"), 3)
        results.figure("box-hv-dtlz2-m2").save("box.pdf")
        self.assertTrue(Path("box.pdf").read_bytes().startswith(b"%PDF"))
        with self.refusal("no table `gd`", "cpu-seconds"):
            results.table("gd")
        with self.refusal("several figures"):
            results.figure("box")

        self.assertEqual(set(fb.load("out", view="few").scores.objectives), {2})
        split = fb.load("out", set={"split": "objectives", "figures": "none"})
        self.assertEqual(split.latex("hv").count("\\label{"), 2)
        self.assertEqual(Path("out/report/index.html").stat().st_mtime_ns, written)

        fb.run({**SMALL, "algorithms": ["spea2"]}, "out", jobs=1)
        self.assertIn("moead", results.latex("cpu-seconds").lower().replace("/", ""))
        with self.refusal("another study has been run"):
            results.front("moead-tch", "dtlz2", objectives=2)

    def test_parts_vary_a_mixed_problem_whose_front_has_its_own_signs(self) -> None:
        @fb.problem
        def mixed(request: fb.Request) -> fb.Problem:
            kinds: list[fb.Variable] = [
                fb.Categorical("f1", ["oak", "elm"]),
                fb.Permutation("order", 4),
            ]
            return fb.Problem(
                lambda x: x[:, :2] + 1,
                variables=[*kinds, fb.Binary("on", 3)],
                objectives=2,
                objective_names=["cost", "x1"],
                maximize=["x1"],
            )

        @fb.algorithm(handles_encodings=True)
        def genetic(run: fb.Run) -> fb.Population:
            members = run.start()
            while run.remaining:
                members += run.evaluate(parts.breed(run, members.x))
                members = parts.survive(members, run.population).population
            return members

        results = fb.run({**SMALL, "algorithms": [genetic], "problems": [mixed]}, jobs=1)
        front = results.front("genetic", "mixed", non_dominated=True)
        self.assertEqual((list(front.f[0]), list(front.x[0, :2])), ([1, 4], [0, 3]))
        self.assertEqual(sorted(front.x[0, 1:5]), [0, 1, 2, 3])

    def test_a_folder_of_the_first_release_opens(self) -> None:
        store = next((PROJECT / "tests/fixtures/format-1").rglob("results.sqlite"))
        shutil.copytree(store.parent, "old")
        self.assertIn("population", set(fb.load("old").settings.setting))
        with self.refusal("holds no results.sqlite"):
            fb.load("nowhere")

    def test_the_manuals_reader_gives_what_format_2_holds_plain(self) -> None:
        manual = (PROJECT / "docs/results.md").read_text(encoding="utf-8")
        reader: dict[str, Any] = {}
        exec(manual.split("```python")[1].split("```")[0], reader)  # noqa: S102

        def blobs(fixture: str, rows: str) -> list[bytes]:
            shutil.copy(PROJECT / "tests/fixtures" / fixture / "results.sqlite", fixture)
            joined = f"({rows}) JOIN runs ON runs.id = run JOIN cells ON cells.id = cell"
            order = "settings ->> '$.algorithm.name', settings ->> '$.problem.name', number, kind"
            with closing(sqlite3.connect(fixture)) as store:
                found = store.execute(f"SELECT blob FROM {joined} ORDER BY {order}, moment")
                return [row[0] for row in found]

        for column, plain, moments in [
            ("objectives", "objectives", "= 0"),
            ("constraints", "constraints", "= 0"),
            ("variables", "variables", "= 0"),
            ("snapshots", "objectives", "> 0"),
        ]:
            rows = f"SELECT *, {plain} blob, snapshot moment FROM sets WHERE snapshot {moments}"
            expected = np.frombuffer(b"".join(blobs("format-2", rows)), "<f8").tolist()
            found = blobs("format-3", f"SELECT *, {column} blob, 0 moment FROM compressed_sets")
            self.assertTrue(expected)
            self.assertEqual([v for blob in found for v in reader["decompress"](blob)], expected)

    def test_anybodys_scores_are_tested_as_scipy_tests_them(self) -> None:
        values = np.random.default_rng(1).random((8, 2)) + [0, 0.4]
        wide = pd.DataFrame(values, columns=["=ours", "007"]).rename_axis("run").assign(problem="p")
        results = fb.stats(wide, indicator="accuracy", maximize="accuracy", control="=ours")
        test = results.tests.iloc[0]
        self.assertEqual((test.algorithm, test.versus, test.mark), ("007", "=ours", "+"))
        self.assertAlmostEqual(test.p, mannwhitneyu(*values.T).pvalue)
        self.assertEqual(list(results.scores.value), list(values.T.ravel()))
        again = fb.stats(results.scores, "kept", minimize=["accuracy"], control="=ours")
        self.assertEqual((again.tests.mark[0], fb.load("kept").tests.mark[0]), ("-", "-"))
        with self.refusal("scores alone"):
            again.front("007", "any")
        with self.refusal("--> scores.csv:2"):
            fb.stats(results.scores.assign(value=[np.nan, *range(15)]), maximize="accuracy")
