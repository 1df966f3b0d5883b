//! Bits, categories and permutations, from a plugin's problem to a plugin's algorithm.

use std::path::Path;

use crate::python::{interpreter, with_script};
use crate::sandbox::{Output, PROJECT, Sandbox};

fn run(sandbox: &Sandbox, keys: &str) -> Output {
    let usual = "runs: 1\npopulation: 10\nevaluations: 60\nreport: {figures: none}";
    sandbox.write("study.yaml", format!("{usual}\n{keys}")).run("run study.yaml --out out --jobs 1")
}

/// The objectives or the variables of the one run of `algorithm` on a problem.
pub fn exported(sandbox: &Sandbox, problem: &str, file: &str) -> Vec<Vec<f64>> {
    if !sandbox.path("sets").exists() {
        sandbox.run("export out --format sets --out sets").exits(0);
    }
    let text = sandbox.read(&format!("sets/{problem}/{file}"));
    let rows = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    rows.map(|row| row.split_whitespace().map(|value| value.parse().unwrap()).collect()).collect()
}

#[test]
#[ignore = "needs Python with NumPy"]
fn a_problem_is_described_and_evaluated_in_its_own_words() {
    let sandbox = with_script("encoded.py");
    let command = |words: &str| sandbox.run(&format!("{words} --plugin encoded.py"));
    command("describe mixed").exits(0).says(&[
        "ribs: integer, from 1 to 6",
        "vent_1, vent_2: binary",
        "wood: one of ash, oak, red, elm",
        "order_1, order_2, order_3: a permutation of 0 to 2",
        "gain: maximised",
    ]);
    let header = "wood,width,ribs,vent_1,vent_2,order_1,order_2,order_3";
    sandbox.write("x.csv", format!("{header}\n\"oak, red\",1.5,2,0,1,2,0,1\n"));
    assert_eq!(command("evaluate mixed x.csv").exits(0).stdout, "34.5,211.5\n");
    assert_eq!(command("front mixed").exits(0).stdout, "0.0,223.0\n");
    sandbox.write("x.csv", format!("{header}\nelm,1.5,2,0,1,2,0,2\n"));
    command("evaluate mixed x.csv").exits(2).says(&["x.csv:2", "`order_3` are both 2", "help:"]);
    let listed = command("list algorithms --trait permutation,initial").exits(0).stdout;
    assert!(listed.contains("sampler") && !listed.contains("numeric "), "{listed}");
}

#[test]
#[ignore = "needs Python with NumPy"]
fn an_algorithm_is_held_to_the_kinds_that_it_declares() {
    let sandbox = with_script("encoded.py");
    let run = |algorithm: &str, problem: &str| {
        run(
            &sandbox,
            &format!("plugins: [encoded.py]\nproblems: [{problem}]\nalgorithms: [{algorithm}]"),
        )
    };
    let lacking = "does not handle binary variables, categorical variables or permutations";
    run("numeric", "mixed").exits(2).says(&[lacking, "sampler", "study.yaml:7"]);
    run("numeric", "{name: zdt1, variables: 2, initial: [0, 1]}")
        .exits(2)
        .says(&["does not handle `initial` designs", "nsga2"]);
    run("pretender", "mixed").exits(1).says(&["are both", "in a permutation of 0 to 2"]);

    run("sampler", "{name: mixed, initial: [[2, 6, 1, 1, elm, 2, 1, 0]]}").exits(0);
    let x = exported(&sandbox, "mixed-m2-d8", "sampler.var");
    assert_eq!((x.len(), &x[0][..]), (60, &[2.0, 6.0, 1.0, 1.0, 2.0, 2.0, 1.0, 0.0][..]));
    assert!((0..3).all(|wood| x.iter().any(|x| x[4] == f64::from(wood))));

    let checked = sandbox.run("plugin check encoded.py --evaluations 40").exits(1);
    let (before, pretender) = checked.stdout.split_once("algorithm pretender").unwrap();
    assert!(before.contains("takes a mix of those kinds") && !before.contains("FAIL"), "{before}");
    for words in ["in a permutation of 0 to 7", "other points before the designs"] {
        assert!(pretender.contains(words), "{pretender}");
    }
    checked.says(&[" 3 failed"]);
}

#[test]
#[ignore = "needs pymoo"]
fn pymoo_varies_each_encoding_as_it_does_on_its_own() {
    let sandbox = with_script("encoded_pymoo.py");
    sandbox.write("crate.csv", "t,n,wood,lid\n5,1,ash,no\n");
    let problems = "problems: [bits, tours, {name: crate, initial: crate.csv},
        {name: mixed, initial: [2, 1, 0, 0, elm, 2, 0, 1]}]";
    sandbox.write("encoded.py", include_str!("../scripts/encoded.py"));
    run(
        &sandbox,
        &format!("plugins: [encoded_pymoo.py, encoded.py]\nalgorithms: [theirs]\n{problems}"),
    )
    .exits(0);
    for (problem, folder) in [("bits", "bits-m2-d80"), ("tours", "tours-m2-d9")] {
        let runs = sandbox.csv("out/report/runs.csv");
        let seed = &runs.iter().find(|run| run["problem"] == problem).unwrap()["seed"];
        let mut alone = sandbox.program(interpreter());
        alone.args(["-B", "encoded_pymoo.py", problem, seed]);
        let alone = Output::of(alone.env("PYTHONPATH", Path::new(PROJECT).join("python"))).exits(0);
        let alone = alone.stdout.split_whitespace().map(|value| value.parse::<f64>().unwrap());
        let bridged = exported(&sandbox, folder, "theirs.dat");
        assert_eq!(Vec::from_iter(bridged.iter().map(|f| f[0])), Vec::from_iter(alone));
    }
    // The design has the least second objective that there is, so it survives.
    assert!(exported(&sandbox, "crate-m2-d4", "theirs.dat").contains(&vec![5.0, -5.0]));
    // Here a permutation passes through pymoo as keys, and this design has the greatest gain.
    let best = vec![2.0, 1.0, 0.0, 0.0, 2.0, 2.0, 0.0, 1.0];
    assert!(exported(&sandbox, "mixed-m2-d8", "theirs.var").contains(&best));
}
