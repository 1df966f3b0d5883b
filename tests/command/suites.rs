//! Suites, traits, and constrained problems through the command.

use crate::python::with_script;
use crate::sandbox::Sandbox;

/// The first word of each line that the command prints.
fn listed(sandbox: &Sandbox, arguments: &str) -> Vec<String> {
    let printed = sandbox.run(&format!("list {arguments}")).exits(0).stdout;
    printed.lines().map(|line| line.split(' ').next().unwrap().to_owned()).collect()
}

/// Runs a study of one run of `nsga2`, and gives each row's problem and evaluations.
fn rows(sandbox: &Sandbox, study: &str, flags: &str) -> Vec<String> {
    sandbox.study(&format!("runs: 1\nalgorithms: [nsga2]\n{study}"));
    let _ = std::fs::remove_dir_all(sandbox.path("out"));
    sandbox.run(&format!("run study.yaml --out out {flags}")).exits(0);
    let runs = sandbox.csv("out/report/runs.csv");
    runs.iter().map(|run| format!("{} {}", run["problem"], run["evaluations"])).collect()
}

#[test]
fn a_suites_name_stands_for_its_problems() {
    let sandbox = Sandbox::new();
    let study = "problems: [dtlz2, ZDT, {name: C_DTLZ, objectives: 4}]\n\
                 rules: [{when: {problem: zdt}, evaluations: 20}, {when: {problem: mw}, runs: 9}]";
    let zdt = ["zdt1 20", "zdt2 20", "zdt3 20", "zdt4 20", "zdt6 20"];
    let all = rows(&sandbox, study, "");
    assert_eq!((all.len(), &*all[0], &*all[10]), (11, "dtlz2 100", "c3-dtlz4 100"));
    assert_eq!(all[1..6], zdt);
    sandbox.run("run out/study.yaml --out out").exits(0).says(&["0 to do"]);

    sandbox.run("export out --only problem=Zdt --out points.csv").exits(0);
    let mut exported: Vec<_> =
        sandbox.csv("points.csv").iter().map(|row| row["problem"].clone()).collect();
    exported.dedup();
    assert_eq!(exported, ["zdt1", "zdt2", "zdt3", "zdt4", "zdt6"]);
    sandbox.run("report out --only problem=c-dtlz --out part").exits(0);
    assert_eq!(sandbox.csv("part/runs.csv").len(), 5);

    assert_eq!(rows(&sandbox, study, "--only problem=zdt"), zdt);
    sandbox.run("run study.yaml --only problem=mw").exits(2).says(&["matches nothing"]);
    sandbox.study("problems: [lircmpo]");
    sandbox.run("run study.yaml").exits(2).says(&["unknown problem", "did you mean `lir-cmop`"]);
    sandbox.run("front mw").exits(2).says(&["`mw` is a suite", "--trait mw"]);
    sandbox.run("describe MW").exits(0).says(&["a suite of 14 problems", "mw14"]);
}

#[test]
fn a_users_problem_or_suite_wins_over_a_bundled_suite() {
    let sandbox = Sandbox::new();
    let plugin = |name: &str, suite: &str| {
        let flags = [format!("-DNAME={name}"), format!("-DSUITE={suite}")];
        let path = sandbox.compile("tests/plugins/tagged.c", name, &[&flags[0], &flags[1]]);
        format!("--plugin {path}")
    };
    assert_eq!(rows(&sandbox, "problems: [zdt]", &plugin("zdt", "mine")), ["zdt 100"]);

    let own_suite = plugin("line", "zdt");
    assert_eq!(rows(&sandbox, "problems: [zdt]", &own_suite), ["line 100"]);
    sandbox.run(&format!("run study.yaml --out out {own_suite}")).says(&["`zdt` is your suite"]);
    assert_eq!(rows(&sandbox, "problems: [{name: zdt, from: bundled}]", &own_suite).len(), 5);
    assert_eq!(listed(&sandbox, &format!("problems --trait short,straight {own_suite}")), ["line"]);

    // The suite's `zdt1` has 30 variables, and the user's has one.
    let own_member = plugin("zdt1", "mine");
    rows(&sandbox, "problems: [zdt]", &own_member);
    sandbox.run("run out/study.yaml --out out").exits(0).says(&["0 to do"]);
    assert_eq!(sandbox.csv("out/report/runs.csv")[0]["variables"], "30");

    let misspelt = plugin("other", "a/b");
    sandbox.run(&format!("list suites {misspelt}")).exits(2).says(&["`other`", "no valid name"]);
}

#[test]
fn list_filters_by_trait() {
    let sandbox = Sandbox::new();
    let has = |arguments, name: &str| listed(&sandbox, arguments).iter().any(|one| one == name);
    assert!(has("algorithms --trait constraints", "nsga2"));
    assert!(!has("algorithms --trait constraints", "csea"));
    assert!(
        has("algorithms --trait surrogate", "csea")
            && !has("algorithms --trait surrogate", "nsga2")
    );
    assert!(has("algorithms --trait Decomposition", "moead"));
    assert!(
        has("problems --trait unknown-front", "re21")
            && !has("problems --trait constrained", "re21")
    );
    assert!(has("indicators --trait needs-front", "delta-p") && has("suites", "lir-cmop"));
    assert_eq!(listed(&sandbox, "problems --trait mw,scalable"), ["mw4", "mw8", "mw14"]);
    assert_eq!(listed(&sandbox, "problems --trait large-scale --trait lsmop").len(), 9);
    let refusal = sandbox.run("list problems --trait swarm").exits(2);
    refusal.says(&["no problem has the trait `swarm`", "the traits are", "constrained", "zcat"]);
    sandbox.run("list studies --trait mw").exits(2).says(&["leave out --trait"]);
}

#[test]
fn evaluate_appends_signed_constraint_values() {
    let sandbox = Sandbox::new();
    sandbox.write("x.csv", "1,2\n");
    assert_eq!(sandbox.run("evaluate srn x.csv").exits(0).stdout, "4.0,8.0\n");
    assert_eq!(
        sandbox.run("evaluate srn x.csv --constraints").exits(0).stdout,
        "4.0,8.0,-220.0,5.0\n"
    );
}

#[test]
fn a_run_without_a_feasible_member_has_a_feasible_rate_of_zero() {
    let sandbox = Sandbox::new();
    // Random points are never feasible in MW1.
    sandbox.study(
        "runs: 2\nalgorithms: [nsga2]\nproblems: [mw1, zdt1]\nevaluations: 20\n\
         indicators: [{name: feasible-rate, normalize: pooled}, hv]\nreport: {figures: convergence}",
    );
    sandbox.run("run study.yaml --out out").exits(0);
    let scores = sandbox.csv("out/report/scores.csv");
    let rates = scores.iter().filter(|row| row["indicator"] == "feasible-rate");
    let rates: Vec<f64> = rates.map(|row| row["value"].parse().unwrap()).collect();
    assert_eq!(rates, [0.0, 0.0, 1.0, 1.0]);
    assert!(!sandbox.read("out/report/index.html").contains("pooled normalisation"));
    sandbox.write("points.csv", "1,2\n2,1\n3,3\n");
    assert_eq!(sandbox.run("indicator feasible-rate points.csv").exits(0).stdout, "1.0\n");
}

#[test]
#[ignore = "needs Python with NumPy"]
fn a_script_has_suites_and_tags_and_its_members_are_counted() {
    let sandbox = with_script("tagged.py");
    assert_eq!(listed(&sandbox, "algorithms --trait lazy --plugin tagged.py"), ["fixed"]);
    assert_eq!(listed(&sandbox, "problems --trait straight --plugin tagged.py"), ["first"]);
    assert_eq!(
        rows(&sandbox, "problems: [lines]", "--plugin tagged.py"),
        ["first 100", "second 100"]
    );

    // In SRN the first three are feasible, and one of them is dominated.
    sandbox.study(
        "runs: 1\nplugins: [tagged.py]\nproblems: [srn]\nevaluations: 4\npopulation: 4\n\
         algorithms: [{name: fixed, params: {points: [-2.5, 5, -2.5, 6, 7, 6, 0, 0]}}]\n\
         indicators: [feasible-rate, {name: feasible-rate, of: archive, label: ever}]",
    );
    sandbox.run("run study.yaml --out rates").exits(0);
    let scores = sandbox.csv("rates/report/scores.csv");
    assert_eq!(
        Vec::from_iter(scores.iter().map(|row| row["value"].parse::<f64>().unwrap())),
        [0.75, 1.0]
    );
}

#[test]
fn a_paper_that_gives_both_an_algorithm_and_a_suite_is_cited_once() {
    let sandbox = Sandbox::new();
    sandbox.study("runs: 1\nalgorithms: [c-taea, c-moead]\nproblems: [c2-dtlz2, dc1-dtlz1]");
    sandbox.run("run study.yaml --out out").exits(0);
    let references = sandbox.read("out/report/references.bib");
    for doi in ["10.1109/TEVC.2018.2855411", "10.1109/TEVC.2013.2281534"] {
        assert_eq!(references.matches(doi).count(), 1, "{references}");
    }
}
