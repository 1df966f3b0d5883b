//! The study key `initial`: known designs that start every run.

use std::fs;

use crate::encodings::exported;
use crate::sandbox::{Output, Sandbox};

const DESIGNS: &str = "x1,x2,x3\n0.25,0,0\n1,0.5,0.125\n";

fn study(sandbox: &Sandbox, keys: &str) {
    let problems = "problems: [{name: zdt1, variables: 3, initial: start.csv}]";
    sandbox.write("study.yaml", format!("runs: 1\nreport: {{figures: none}}\n{problems}\n{keys}"));
}

#[test]
fn algorithms_share_the_designs_and_the_random_points_that_follow_them() {
    let sandbox = Sandbox::new();
    let keys = "population: 8\nevaluations: 8\nalgorithms: [nsga2, moead, k-rvea]
rules: [{when: {algorithm: moead}, population: 6, evaluations: 6}]";
    study(sandbox.write("start.csv", DESIGNS), keys);
    sandbox.run("run study.yaml --out out").exits(0).says(&["2 initial designs"]);
    let [nsga2, moead, surrogate] = ["nsga2", "moead", "k-rvea"]
        .map(|name| exported(&sandbox, "zdt1-m2-d3", &format!("{name}.var")));
    assert_eq!((nsga2.len(), moead.len()), (8, 6));
    assert_eq!(moead[..2], [[0.25, 0.0, 0.0], [1.0, 0.5, 0.125]]);
    assert!(moead.iter().chain(&surrogate).all(|x| nsga2.contains(x)), "{nsga2:?} {moead:?}");
}

#[test]
fn the_designs_and_not_their_file_identify_a_run_and_travel_with_its_folder() {
    let sandbox = Sandbox::new();
    study(
        sandbox.write("start.csv", DESIGNS),
        "population: 8\nevaluations: 40\nalgorithms: [nsga2]",
    );
    let run = || sandbox.run("run study.yaml --out out").exits(0);
    run();
    sandbox.write("start.csv", "\u{feff}X3;X2;X1\r\n0;0;0,25\r\n0,125;0,5;1\r\n");
    run();
    assert_eq!(sandbox.stored_runs("out"), 1);

    sandbox.write("start.csv", DESIGNS.replace("0.25", "0.3"));
    sandbox.run("status out").says(&["start.csv of initial designs has changed"]);
    run().says(&["the set of initial designs has changed"]);
    assert_eq!(sandbox.stored_runs("out"), 2);

    fs::remove_file(sandbox.path("start.csv")).unwrap();
    let mut received = sandbox.command("run out/study.yaml --out again");
    Output::of(received.env("FRONTBENCH_CACHE", sandbox.path("theirs"))).exits(0);
    assert_eq!(sandbox.read("again/report/scores.csv"), sandbox.read("out/report/scores.csv"));
    sandbox.run("merge out again --out both").exits(0);
}

#[test]
fn designs_that_cannot_start_a_run_are_refused_before_any() {
    let sandbox = Sandbox::new();
    let refused = |keys: &str, words: &[&str]| {
        study(&sandbox, &format!("algorithms: [nsga2]\n{keys}"));
        sandbox.run("run study.yaml --out out").exits(2).says(words);
    };
    refused("evaluations: 100", &["cannot read start.csv", "study.yaml:3"]);
    sandbox.write("start.csv", DESIGNS);
    refused("population: 1\nevaluations: 9", &["do not fit a population of 1", "to 2 or more"]);
    refused("evaluations: 1", &["do not fit a budget of 1"]);
    sandbox.write("start.csv", DESIGNS.replace("0.5", "1.5"));
    refused("evaluations: 100", &["`x2` cannot be `1.5`", "start.csv:3", "from 0 to 1"]);
    sandbox.write("start.csv", DESIGNS.replace("x3", "cost"));
    refused("evaluations: 100", &["no column for `x3`", "start.csv:1"]);
    assert_eq!(sandbox.stored_runs("out"), 0);
}
