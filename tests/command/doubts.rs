//! Results that cannot be believed are flagged, and what is out of date is never shown as current.

use crate::sandbox::Sandbox;

const SIMULATOR: &str = "evaluations: 20\nalgorithms: [nsga2]\nproblems: [{name: simulator, objectives: 2, \
    params: {program: sim.sh, lower: [0, 0], upper: [1, 1], batch: true}}]";

fn warnings(sandbox: &Sandbox, algorithm: &str) -> Vec<String> {
    let runs = sandbox.csv("out/report/runs.csv").into_iter();
    runs.filter(|row| row["algorithm"] == algorithm).map(|row| row["warnings"].clone()).collect()
}

/// A plugin in Python that needs no package. `body` may use `send` and `receive`.
fn program(sandbox: &Sandbox, name: &str, body: &str) {
    let start = r#"#!/usr/bin/env python3
import json, random, sys
def send(type, **fields): print("@frontbench", json.dumps({"type": type, **fields}), flush=True)
def receive(): return json.loads(sys.stdin.readline() or sys.exit())
"#;
    sandbox.script(name, format!("{start}{body}\n"));
}

#[test]
fn other_variables_invented_snapshots_and_an_unspent_budget_are_flagged() {
    let sandbox = Sandbox::new();
    sandbox
        .study("algorithms: [{name: sampler, label: mine}]")
        .run("run study.yaml --out base")
        .exits(0);
    let causes = [
        ("mix", "its objectives were not evaluated at its variables"),
        ("boast", "snapshots that no evaluation gave were dropped"),
        ("idle", "stopped at 10% of the budget"),
    ];
    for (fault, cause) in causes {
        sandbox.study(&format!(
            "algorithms: [nsga2, {{name: sampler, label: mine, params: {{fault: {fault}}}}}]"
        ));
        sandbox.run("run study.yaml --out out").exits(0).says(&[cause]);
        assert_eq!(warnings(&sandbox, "mine"), [cause; 4]);
        assert_eq!(warnings(&sandbox, "nsga2"), [""; 4]);
        assert!(sandbox.read("out/report/index.html").contains(cause));
        sandbox.run("compare base out --ignore-time").exits(1).says(&["newly flagged", cause]);
    }
    let snapshots = sandbox.doubles("out", "SELECT kind, snapshots FROM compressed_sets");
    let values: Vec<f64> = snapshots.into_iter().flat_map(|(_, values)| values).collect();
    assert!(!values.is_empty() && !values.contains(&-7.0));
}

#[test]
fn the_runs_of_an_edited_simulator_are_stale_until_they_are_done_again() {
    let sandbox = Sandbox::new();
    let simulator = |shift| {
        sandbox.script("sim.sh", format!("#!/bin/sh\nawk '{{ print $1, {shift} - $1 + $2 }}'\n"))
    };
    simulator(1).study(SIMULATOR).run("run study.yaml --out out").exits(0);
    sandbox.run("baseline out --out base.json").exits(0);
    simulator(5);
    for command in ["status out", "report out", "baseline out"] {
        sandbox
            .run(command)
            .exits(0)
            .says(&["sim.sh of the problem simulator has changed", "stale"]);
    }
    assert_eq!(warnings(&sandbox, "nsga2"), ["stale"; 4]);
    sandbox.run("compare base.json out").exits(1).says(&["Failed: 1 stale"]);
    // The base of a comparison is always older than the code.
    sandbox.run("compare out base.json --out gate").exits(0);
    let again =
        ["4 stored runs must be done again: ", "sim.sh, the `program` of `simulator`, has changed"];
    sandbox.run("run study.yaml --out out").exits(0).says(&again);
    assert_eq!(
        (warnings(&sandbox, "nsga2"), sandbox.stored_runs("out")),
        (vec![String::new(); 4], 8)
    );
}

#[test]
#[ignore = "needs Python"]
fn a_file_that_a_parameter_names_by_default_is_part_of_a_run() {
    let sandbox = Sandbox::new();
    let parameter = r#"{"name": "tuning", "kind": "file", "default": "keep.txt"}"#;
    let body = format!(
        r#"send("offer", protocol=1, algorithms=[{{"name": "mine", "parameters": [{parameter}]}}])
run = receive()
keep, x = int(open(run["params"]["tuning"]).read()), [[i / 100] * 12 for i in range(100)]
send("evaluate", x=x)
send("result", x=x[:keep], f=receive()["f"][:keep])"#
    );
    program(&sandbox, "lab/mine", &body);
    sandbox.write("lab/keep.txt", "5").study("runs: 1\nplugins: [lab/mine]\nalgorithms: [mine]");
    sandbox.run("run study.yaml --out out").exits(0);
    sandbox.run("run out/study.yaml --out out").exits(0).says(&["0 to do"]);
    sandbox.write("lab/keep.txt", "2").run("status out").says(&["keep.txt", "stale"]);
    sandbox.run("run study.yaml --out out").exits(0).says(&["the `tuning` of `mine`", "1 to do"]);
    assert_eq!(sandbox.column("out", "SELECT population_size FROM runs ORDER BY id"), [5, 2]);
}

#[test]
#[ignore = "needs Python"]
fn an_indicator_is_reported_in_its_present_direction() {
    let sandbox = Sandbox::new();
    let gauge = |maximize| {
        let body = format!(
            r#"send("offer", protocol=1, indicators=[{{"name": "gauge", "maximize": {maximize}}}])
receive(); send("ready")
while True: send("measured", value=sum(map(sum, receive()["f"])))"#
        );
        program(&sandbox, "gauge", &body);
    };
    gauge("False");
    sandbox
        .study("indicators: [gauge]")
        .run("run study.yaml --out out --plugin gauge")
        .exits(0)
        .says(&["lower is better"]);
    sandbox.run("baseline out --out base.json").exits(0);
    gauge("True");
    sandbox.run("report out").says(&["The indicator gauge has changed", "stale"]);
    let output = sandbox.run("report out --plugin gauge").exits(0).says(&["higher is better"]);
    assert!(!output.stderr.contains("stale"));
    sandbox.run("compare base.json out --plugin gauge").exits(1).says(&["direction has changed"]);
}

#[test]
#[ignore = "needs Python"]
fn a_run_is_measured_against_the_front_of_its_own_seed() {
    let sandbox = Sandbox::new();
    // Every point lies on the front, of which the sample has one every 0.01.
    let body = r#"send("offer", protocol=1, problems=[{"name": "shifted"}])
shift = random.Random(receive()["seed"]).uniform(0, 10)
send("shape", lower=[0], upper=[1], objectives=2)
while True:
    asked = receive()
    if asked["type"] == "front": send("front", f=[[shift + t / 100, shift + 1 - t / 100] for t in range(101)])
    else: send("evaluated", f=[[shift + t, shift + 1 - t] for [t] in asked["x"]])"#;
    program(&sandbox, "shifted", body);
    sandbox.study(
        "runs: 3\nplugins: [shifted]\nalgorithms: [nsga2]\nproblems: [shifted]\nindicators: [gd]",
    );
    sandbox.run("run study.yaml --out out").exits(0).says(&["depends on the seed"]);
    let scores = sandbox.csv("out/report/scores.csv");
    let is_near = |value: &str| value.parse::<f64>().unwrap() <= 0.005 * 2f64.sqrt();
    assert!(scores.len() == 3 && scores.iter().all(|row| is_near(&row["value"])), "{scores:?}");
}

#[test]
fn imported_fronts_do_not_follow_a_problem_whose_parameters_change() {
    let sandbox = Sandbox::new();
    let run = |position| {
        let problem = format!(
            "{{name: wfg4, objectives: 2, variables: 12, params: {{position: {position}}}}}"
        );
        sandbox.study(&format!("algorithms: [nsga2]\nproblems: [{problem}]"));
        sandbox.run("run study.yaml --out out").exits(0)
    };
    let row_of_imports = || {
        sandbox
            .csv("out/report/scores.csv")
            .into_iter()
            .find(|row| row["algorithm"] == "nsga2-old")
            .unwrap()["problem"]
            .clone()
    };
    run(2);
    sandbox.run("export out --out fronts.csv").exits(0);
    sandbox.run("import fronts.csv --suffix old --out out").exits(0);
    run(8).says(&["imported for WFG4 with position = 2, and the study has it with position = 8"]);
    assert_eq!(row_of_imports(), "wfg4-imported");
    run(2);
    assert_eq!(row_of_imports(), "wfg4");
}
