//! `bounds` gives any problem another box.

use crate::sandbox::Sandbox;

fn study(problem: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    rewrite(&sandbox, problem);
    sandbox
}

fn rewrite(sandbox: &Sandbox, problem: &str) {
    let problem = format!("problems: [{{name: zdt1, variables: 3, {problem}}}]");
    sandbox.study(&format!("runs: 2\nalgorithms: [nsga2]\nindicators: [hv, igd]\n{problem}"));
}

#[test]
fn runs_stay_in_the_box_which_the_tables_name_and_whose_front_is_unknown() {
    let sandbox = study("bounds: [0.25, 0.5]");
    sandbox.run("run study.yaml --out out").exits(0).says(&["no known front"]);
    sandbox.run("export out --out all.csv").exits(0);
    for row in sandbox.csv("all.csv") {
        let x = ["x1", "x2", "x3"].map(|name| row[name].parse::<f64>().unwrap());
        assert!(x.iter().all(|x| (0.25..=0.5).contains(x)), "{row:?}");
    }
    for file in ["tables/hv.md", "tables/igd.tex", "setup.tex", "index.html"] {
        let text = sandbox.read(&format!("out/report/{file}"));
        assert!(text.contains("other bounds than usual") && text.contains("0.25, 0.5"), "{file}");
    }
    sandbox.run("run out/study.yaml --out out").exits(0).says(&["0 to do"]);

    rewrite(&sandbox, "bounds: {lower: [0.25, 0.25, 0.25], upper: 0.5, same_front: true}");
    let output = sandbox.run("run study.yaml --out out").exits(0).says(&["0 to do"]);
    assert!(!output.stderr.contains("no known front"));
    let output = sandbox.run("run out/study.yaml --out out").exits(0);
    assert!(!output.stderr.contains("no known front"));
}

#[test]
fn the_box_is_part_of_the_instance() {
    let sandbox = study("label: zdt1");
    sandbox.run("run study.yaml --out plain").exits(0);
    sandbox.run("run study.yaml --out out").exits(0);
    rewrite(&sandbox, "bounds: [[0, 1], [0, 1], [0, 1]]");
    sandbox.run("run study.yaml --out out").exits(0).says(&["0 to do"]);
    rewrite(&sandbox, "bounds: {upper: [1, 0.5, 0.5]}");
    sandbox.run("run study.yaml --out out").exits(0).says(&["2 to do", "key `bounds` of `zdt1`"]);
    sandbox.run("merge plain out --out both").exits(1).says(&["other settings"]);
    let output = sandbox.run("compare plain out").says(&["bounds"]);
    assert_ne!(output.code, Some(0));
}

#[test]
fn a_box_that_cannot_be_is_refused_with_its_place() {
    let cases = [
        ("[1, 0]", "variable 1 would have the bounds [1, 0]"),
        ("{lower: 2}", "variable 1 would have the bounds [2, 1]"),
        ("{lower: [0, 0]}", "3 variables, and 2 lower bounds"),
        ("[0, 1, 2]", "no pair"),
        ("[0, .inf]", "cannot be `.inf`"),
        ("[0, inf]", "inf"),
        ("{low: 0}", "did you mean `lower`"),
    ];
    for (bounds, reason) in cases {
        let output = study(&format!("bounds: {bounds}")).run("run study.yaml --dry-run");
        output.exits(2).says(&[reason, "study.yaml:4:", "help:"]);
    }
}
