//! With `on_failure: infeasible` an evaluation that fails costs its point, and not the run.

use crate::python::with_script;
use crate::sandbox::{Row, Sandbox};

fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

fn fragile(flags: &[&str], keys: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let library = sandbox.compile("tests/plugins/fragile.c", "fragile", flags);
    let problems = "problems: [{name: fragile, on_failure: infeasible}]";
    sandbox.study(&format!("plugins: [{library}]\nruns: 1\n{problems}\n{keys}"));
    sandbox
}

/// Asserts that every exported point is one that the problem really gave.
fn assert_real(sandbox: &Sandbox, of: &str) -> Vec<Row> {
    sandbox.run(&format!("export out --of {of} --out {of}.csv")).exits(0);
    let rows = sandbox.csv(&format!("{of}.csv"));
    for row in &rows {
        let [x1, x2, f1, f2] = ["x1", "x2", "f1", "f2"].map(|column| number(row, column));
        assert!(x2 >= 0.2 && [f1, f2] == [x1, 1.0 - x1 + x2] && !row.contains_key("g1"), "{row:?}");
    }
    rows
}

#[test]
fn a_nan_an_error_a_crash_and_a_hang_in_c_each_cost_one_point() {
    let keys = "algorithms: [random]\npopulation: 60\nevaluations: 120\narchive: true";
    let sandbox = fragile(&["-DVIOLENT"], keys);
    sandbox
        .run("run study.yaml --out out --stall-limit 2")
        .exits(0)
        .says(&["evaluations that failed"]);
    let failed = sandbox.csv("out/report/failed-points.csv");
    let reasons = [(0.02, "hung"), (0.08, "SIGSEGV"), (0.14, "no <mesh>"), (0.2, "NaN")];
    let expected =
        |row: &Row| reasons.iter().find(|(below, _)| number(row, "x2") < *below).unwrap().1;
    assert!(failed.iter().all(|row| row["reason"].contains(expected(row))), "{failed:?}");
    assert!(reasons.iter().all(|(_, reason)| failed.iter().any(|row| expected(row) == *reason)));
    assert_eq!(sandbox.csv("out/report/runs.csv")[0]["evaluations"], "120");
    let table = sandbox.read("out/report/tables/failed-evaluations.md");
    assert!(table.contains(&format!("{}/120", failed.len())), "{table}");
    let page = sandbox.read("out/report/index.html");
    assert!(page.contains("no &lt;mesh&gt;") && !page.contains("<mesh>"));
    assert!(
        !assert_real(&sandbox, "population").is_empty()
            && !assert_real(&sandbox, "archive").is_empty()
    );

    sandbox.run("run out/study.yaml --out out").exits(0).says(&["0 to do"]);
    sandbox.run("merge out --out merged").exits(0);
    assert_eq!(sandbox.csv("merged/report/failed-points.csv"), failed);
    sandbox.write("study.yaml", sandbox.read("study.yaml").replace("infeasible", "fail"));
    sandbox.run("run study.yaml --out out --stall-limit 2").exits(1).says(&["1 to do"]);
}

#[test]
fn algorithms_of_every_kind_go_on_and_return_real_points() {
    let algorithms = ["nsga2", "ibea", "moead", "sms-emoa", "ccmo", "smpso", "parego", "k-rvea"];
    let keys = format!(
        "algorithms: {algorithms:?}\nevaluations: 400\nrules: [{{when: {{algorithm: [parego, k-rvea]}}, evaluations: 40}}]"
    );
    let sandbox = fragile(&[], &keys);
    sandbox.run("run study.yaml --out out").exits(0);
    let (rows, failed) =
        (assert_real(&sandbox, "population"), sandbox.csv("out/report/failed-points.csv"));
    for algorithm in algorithms {
        assert!(failed.iter().any(|row| row["algorithm"] == algorithm), "{algorithm}");
        let own = rows.iter().filter(|row| row["algorithm"] == algorithm);
        let nearest = own.map(|row| number(row, "x2")).fold(1.0, f64::min);
        assert!(nearest < 0.3, "{algorithm} stays at {nearest}");
    }
}

#[test]
#[ignore = "needs Python with NumPy"]
fn a_failed_point_ranks_last_with_and_without_constraint_handling() {
    let sandbox = with_script("fragile.py");
    let study = "{plugins: [fragile.py], runs: 1, population: 6, evaluations: 6,
        algorithms: [plain, careful], problems: [{name: fragile, on_failure: infeasible}],
        indicators: [{name: hv, normalize: none, params: {reference: 10}}, feasible-rate]}";
    sandbox
        .write("study.yaml", study)
        .run("run study.yaml --out out")
        .exits(0)
        .says(&["3/6", "ValueError: no mesh"]);
    let scores = sandbox.csv("out/report/scores.csv");
    let scores: Vec<f64> = scores.iter().map(|row| number(row, "value")).collect();
    // (5, 6) dominates the other two, and leaves 5 x 4 below the reference point.
    assert_eq!(scores, [f64::NEG_INFINITY, 0.0, 20.0, 0.5]);
}

#[cfg(unix)]
#[test]
fn a_simulator_that_always_fails_leaves_a_flagged_run_without_points() {
    let sandbox = Sandbox::new();
    sandbox.script("model", "#!/bin/sh\nexit 7").study(
        "runs: 2\nevaluations: 20\nreport: {}\nproblems: [{name: simulator, objectives: 2, variables: 2,
            on_failure: infeasible, params: {program: model, lower: 0, upper: 1}}]",
    );
    let said = ["40/40", "exit status: 7", "every evaluation failed"];
    sandbox.run("run study.yaml --out out").exits(0).says(&said);
    let output = sandbox.run("export out --pooled").exits(0).says(&["no run has a feasible point"]);
    assert_eq!(output.stdout.lines().count(), 1);
}
