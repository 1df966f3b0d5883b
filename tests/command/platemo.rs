//! The bridge to PlatEMO, in real Octave, on the stand-in checkout of `tests/fixtures/platemo`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use crate::platemo_file::platemo_file;
use crate::sandbox::{Output, PROJECT, Sandbox};

const ALGORITHMS: &str = "it's/Algorithms/Multi-objective optimization";

fn files_below(root: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let (mut files, mut folders) = (BTreeMap::new(), vec![root.to_owned()]);
    while let Some(folder) = folders.pop() {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            match path.is_dir() {
                true => folders.push(path),
                false => {
                    drop(files.insert(
                        path.strip_prefix(root).unwrap().to_owned(),
                        fs::read(&path).unwrap(),
                    ))
                }
            }
        }
    }
    files
}

/// A sandbox with the checkout in the folder `it's`, and a study of `lines` that names it.
fn with_study(lines: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    for (file, content) in files_below(&Path::new(PROJECT).join("tests/fixtures/platemo")) {
        sandbox.write(&format!("it's/{}", file.display()), content);
    }
    study(&sandbox, lines);
    sandbox
}

fn study(sandbox: &Sandbox, lines: &str) {
    sandbox.study(&format!("platemo: it's\nplugins: []\nruns: 2\nevaluations: 45\n{lines}"));
}

/// The exported members of `algorithm`, without their first columns.
fn members(sandbox: &Sandbox, folder: &str, algorithm: &str) -> Vec<String> {
    let exported = sandbox.run(&format!("export {folder}")).exits(0).stdout;
    let own = exported.lines().filter_map(|line| line.strip_prefix(&format!("{algorithm},")));
    own.map(str::to_owned).collect()
}

fn scores(sandbox: &Sandbox, folder: &str, indicator: &str) -> Vec<(String, f64)> {
    let rows = sandbox.csv(&format!("{folder}/report/scores.csv")).into_iter();
    let rows = rows.filter(|row| row["indicator"] == indicator);
    rows.map(|row| (row["algorithm"].clone(), row["value"].parse().unwrap())).collect()
}

#[test]
fn headers_are_listed_without_octave_and_hide_no_name_of_ours() {
    let sandbox = with_study("algorithms: [Walk]");
    let run = |arguments| {
        let mut command = sandbox.command(arguments);
        Output::of(command.env("FRONTBENCH_PLATEMO", "it's").env("FRONTBENCH_MATLAB", "absent"))
    };
    let listed = run("list algorithms --trait platemo,constraints").exits(0).stdout;
    let names: Vec<_> = listed.lines().filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(names, ["Heir", "Hoard", "Walk"]);
    run("describe wal-k").exits(0).says(&[
        "step: a number; default 0.2",
        "handles constraints",
        "from: platemo",
    ]);
    run("describe Lone").exits(2);
    run("run study.yaml").exits(2).says(&["only PlatEMO has", "{name: Walk, from: platemo}"]);
    for (entries, words) in [
        ("algorithms: [{name: Wlak, from: platemo}]", "did you mean `Walk`?"),
        ("algorithms: [{name: Walk, from: platemo}]", "set FRONTBENCH_MATLAB"),
        ("algorithms: [nsga2]\nproblems: [{name: Drift, from: platemo}]", "is tagged `dynamic`"),
    ] {
        study(&sandbox, entries);
        run("run study.yaml").exits(2).says(&["study.yaml:", words]);
    }
    sandbox.study("algorithms: [{name: Walk, from: platemo}]");
    sandbox.run("run study.yaml").exits(2).says(&["add `platemo: PATH`"]);
    sandbox.study("platemo: it's/Problems\nalgorithms: [{name: Walk, from: platemo}]");
    sandbox.run("run study.yaml").exits(2).says(&["is no checkout of PlatEMO", "study.yaml:1"]);
}

#[test]
#[ignore = "needs Octave"]
fn one_table_has_a_plugin_our_rivals_platemos_algorithms_and_its_old_runs() {
    let sandbox = with_study("");
    let plugin = format!("{PROJECT}/tests/scripts/diagonal.sh");
    sandbox.study(&format!(
        "platemo: it's\nplugins: [{plugin:?}]\nruns: 2\nevaluations: 45\n\
         algorithms: [diagonal, nsga2, {{name: moead, display: Heir}}, {{name: [Walk, Steady, Heir], from: platemo}}]\n\
         problems: [{{name: dtlz2, objectives: 2, variables: 4}}]\n\
         indicators: [{{name: hv, normalize: platemo}}]"
    ));
    sandbox.run("run study.yaml --out out").exits(0).says(&["Heir (PlatEMO)"]);
    let corner = |x: f64| [vec![x, 0.5, 0.5, 0.5], vec![1.0 - x, x], vec![0.0]];
    let old = platemo_file(&[(45, vec![corner(0.0), corner(1.0)])], 2.5);
    sandbox.write("Data/Old/Old_DTLZ2_M2_D4_1.mat", old);
    sandbox.run("import Data --out out").exits(0);

    let scored = scores(&sandbox, "out", "hv");
    let columns: BTreeSet<_> = scored.iter().map(|score| score.0.as_str()).collect();
    assert_eq!(
        Vec::from_iter(columns),
        ["Heir", "Old", "Steady", "Walk", "diagonal", "moead", "nsga2"]
    );
    let old = scored.iter().find(|score| score.0 == "Old").unwrap().1;
    assert!((old - 0.21 / 1.21).abs() < 1e-11, "{old}");
    assert!(sandbox.csv("out/report/runs.csv").iter().all(|run| run["evaluations"] == "45"));
    assert_eq!(members(&sandbox, "out", "Heir").len(), 2 * 8);
    let curves = sandbox.csv("out/report/curves.csv");
    assert!(curves.iter().any(|row| row["algorithm"] == "Walk" && row["evaluations"] == "20"));
    let references = sandbox.read("out/report/references.bib");
    assert_eq!(references.matches("@article{tian2017platemo,").count(), 1);
    assert!(references.contains(r"steps \& 100\% chance"), "{references}");

    // The resolved study repeats the runs, though Steady seeds itself by the clock.
    sandbox.run("run out/study.yaml --out again").exits(0);
    for algorithm in ["Steady", "Walk"] {
        assert_eq!(members(&sandbox, "again", algorithm), members(&sandbox, "out", algorithm));
    }
    sandbox.run("compare again out --ignore-time").exits(0);
}

#[test]
#[ignore = "needs Octave"]
fn an_edit_outdates_the_runs_of_the_classes_that_use_the_file_and_no_others() {
    let sandbox = with_study("algorithms: [{name: [Walk, Steady], from: platemo}]");
    let stored_after = |file: &str| {
        let file = format!("{ALGORITHMS}/{file}");
        let before = fs::read_to_string(sandbox.path(&file)).unwrap_or_default();
        sandbox.write(&file, before + "\n% Edited\n");
        sandbox.run("run study.yaml --out out --runs 1").exits(0);
        sandbox.stored_runs("out")
    };
    assert_eq!(stored_after("Hoard/Hoard.m"), 2);
    assert_eq!(stored_after("Hoard/Survive.m.asv"), 2);
    assert_eq!(stored_after("Steady/table.txt"), 3);
    assert_eq!(stored_after("Wal-k/Survive.m"), 5);
    sandbox.write(&format!("{ALGORITHMS}/Wal-k/Walk.m"), "");
    sandbox.run("report out").exits(0).says(&["The algorithm Walk has changed"]);
}

#[test]
#[ignore = "needs Octave"]
fn its_problems_serve_any_algorithm_and_leave_the_checkout_as_it_was() {
    let sandbox = with_study(
        "algorithms: [{name: Walk, from: platemo, params: {step: 0.4, weights: [1, 1e-4]}}]\n\
         problems: [{name: Tour, from: platemo}]\nindicators: [{name: hv, normalize: platemo}]",
    );
    let before = files_below(&sandbox.path("it's"));
    sandbox.run("run study.yaml --out out").exits(0);
    assert!(files_below(&sandbox.path("it's")) == before);
    sandbox.run("export out --out members.csv").exits(0);
    let mut costs = BTreeMap::new();
    for row in sandbox.csv("members.csv") {
        let value = |column: &str| row[column].parse::<f64>().unwrap();
        let order: Vec<f64> = ["x1", "x2", "x3", "x4"].map(value).to_vec();
        assert_eq!(order.iter().map(|&at| 1 << at as u32).sum::<u32>(), 15, "{order:?}");
        let digits = order.iter().fold(0.0, |number, digit| 10.0 * number + digit + 1.0);
        let expected = digits + 0.1 * (value("x5") + 7.0) + 0.01 * value("x6");
        assert!((value("f2") - expected).abs() < 1e-9, "{row:?}");
        // Both runs meet the same drawn data.
        assert_eq!(*costs.entry(row["x1"].clone()).or_insert(value("f1")), value("f1"));
    }
    assert!(scores(&sandbox, "out", "hv").iter().all(|score| (0.3..1.0).contains(&score.1)));

    sandbox.write("point.csv", "0.5,0.30000000000000004,0\n");
    let evaluate =
        "evaluate Line --from platemo --plugin it's --param least=0.75 --constraints point.csv";
    assert_eq!(sandbox.run(evaluate).exits(0).stdout.trim(), "0.5,0.8,0.25");
    sandbox.run("front Tour --from platemo --plugin it's").exits(2).says(&["gives no front"]);
}

#[test]
#[ignore = "needs Octave"]
fn the_budget_binds_a_class_that_miscounts_and_an_empty_archive_is_an_infeasible_run() {
    let sandbox = with_study(
        "algorithms: [nsga2, {name: Hoard, from: platemo}]\nindicators: [feasible-rate, igd]\n\
         problems: [{name: Line, from: platemo, params: {least: [0.25, 2]}}]",
    );
    sandbox.run("run study.yaml --out out --runs 1").exits(0);
    assert!(sandbox.csv("out/report/runs.csv").iter().all(|run| run["evaluations"] == "45"));
    let rates = scores(&sandbox, "out", "feasible-rate").into_iter();
    assert_eq!(Vec::from_iter(rates.filter(|it| it.0 == "Hoard").map(|it| it.1)), [1.0, 0.0]);
}

#[test]
#[ignore = "needs Octave"]
fn one_command_tries_them_all_and_says_why_one_fails() {
    let sandbox = with_study("");
    sandbox.run("plugin check it's --evaluations 40").exits(1).says(&[
        "ok    Walk",
        "FAIL  Needy\n        `trainNetwork` is undefined (Needy/Needy.m, line 6)",
        "help: it needs MATLAB with the Deep Learning Toolbox",
        "FAIL  Drift",
        "6 passed, 2 failed",
    ]);
    sandbox.run("plugin check it's --only Wlak").exits(2).says(&["did you mean `Walk`?"]);
}

#[test]
#[ignore = "needs Octave"]
fn a_received_folder_runs_nothing_of_platemo_without_trust() {
    let sandbox = with_study("algorithms: [nsga2]\nproblems: [{name: Line, from: platemo}]");
    let started = sandbox.path("started");
    sandbox.script("octave", format!("#!/bin/sh\ntouch {started:?}\nexec octave-cli \"$@\"\n"));
    let as_user = |user: &str, arguments: &str| {
        let mut command = sandbox.command(arguments);
        command.env("FRONTBENCH_MATLAB", "./octave").env("FRONTBENCH_PLATEMO", "it's");
        let output = Output::of(command.env("FRONTBENCH_CACHE", sandbox.path(user)));
        (output, fs::remove_file(&started).is_ok())
    };
    as_user("sender", "run study.yaml --out got --runs 1").0.exits(0);
    // Not even a class that the receiver has run before.
    as_user("receiver", "run study.yaml --out own --runs 1").0.exits(0);
    let fronts = "--set figures=front";
    for command in ["report got", "run got/study.yaml --out got"] {
        let (output, has_started) = as_user("receiver", &format!("{command} {fronts}"));
        assert!(!has_started, "{command}");
        output.exits(if command == "report got" { 0 } else { 2 });
    }
    assert!(as_user("receiver", &format!("report own {fronts}")).1);
    assert!(as_user("receiver", &format!("report got --trust {fronts}")).1);

    as_user("sender", "pack got --out got.zip").0.exits(0);
    assert!(!as_user("reviewer", "verify got.zip").1);
    as_user("reviewer", "verify got.zip --trust").0.exits(0).says(&["1 identical"]);
}

#[test]
#[ignore = "needs Octave"]
fn the_stand_ins_for_octave_equal_their_definitions() {
    let mut octave = Sandbox::new().program("octave-cli");
    octave.current_dir(PROJECT).args(["-qfH", "tests/scripts/stand_ins.m", "platemo"]);
    Output::of(&mut octave).exits(0).says(&["all hold"]);
}

/// The values are worked by hand from the rule in `docs/platemo.md`.
#[test]
fn platemos_scale_starts_at_zero_or_a_sets_own_least_and_ends_where_its_sample_does() {
    let sandbox = Sandbox::new();
    sandbox.study("algorithms: [nsga2]\nproblems: [zdt3]\nindicators: [{name: [hv, igd], normalize: platemo}, {name: igd, label: raw}]");
    sandbox.run("run study.yaml --out out").exits(0);
    assert_eq!(scores(&sandbox, "out", "igd"), scores(&sandbox, "out", "raw"));
    sandbox.write("old.csv", "algorithm,problem,run,f1,f2\nold,zdt3,1,0.5,-0.5\nold,zdt3,1,1,-0.6\nold,zdt3,2,0.5,0.25\n");
    sandbox.run("import old.csv --out out").exits(0);
    let width = 1.0 - 0.5 / (1.1 * 0.8517851785178518);
    let expected = [width * (1.0 - 0.1 / (1.1 * 1.6)), width * (1.0 - 0.25 / 1.1)];
    let found = scores(&sandbox, "out", "hv").into_iter().filter(|score| score.0 == "old");
    let found: Vec<f64> = found.map(|score| score.1).collect();
    assert!(
        found.len() == 2 && found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-14),
        "{found:?}"
    );

    sandbox.study(
        "algorithms: [nsga2]\nproblems: [re21]\nindicators: [{name: hv, normalize: platemo}]",
    );
    sandbox
        .run("run study.yaml --out other")
        .exits(2)
        .says(&["needs the front of re21", "study.yaml:3"]);
}

/// It is a test only in a build with FRONTBENCH_PLATEMO set, since PlatEMO cannot be shipped.
#[cfg_attr(real_platemo, test)]
#[cfg_attr(not(real_platemo), expect(dead_code))]
fn a_real_checkout_runs_unchanged() {
    let root = Path::new(PROJECT).join(std::env::var("FRONTBENCH_PLATEMO").unwrap());
    let before = files_below(&root);
    let sandbox = Sandbox::new();
    sandbox.study(&format!(
        "platemo: {root:?}\nruns: 2\npopulation: 20\nevaluations: 1010\nplugins: []\n\
         algorithms: [{{name: [NSGAII, MOEAD, SMPSO], from: platemo}}]\n\
         problems: [{{name: zdt1, variables: 4}}, {{name: ZDT1, from: platemo, label: theirs, variables: 4}}]\n\
         indicators: [{{name: hv, normalize: platemo}}]"
    ));
    sandbox.run("run study.yaml --out out").exits(0);
    // The true front has 0.7245.
    let scored = scores(&sandbox, "out", "hv");
    assert!(
        scored.len() == 12 && scored.iter().all(|it| (0.3..0.7245).contains(&it.1)),
        "{scored:?}"
    );
    let mut check =
        sandbox.command("plugin check --evaluations 60 --only CCMO,NSGAIII,AGEMOEA,PPS,MOKP,MOTSP");
    Output::of(check.arg(&root)).exits(0).says(&["6 passed"]);
    let mut octave = sandbox.program("octave-cli");
    octave.current_dir(PROJECT).args(["-qfH", "tests/scripts/faster_equals.m", "platemo"]);
    Output::of(octave.arg(&root)).exits(0).says(&["all equal"]);
    assert!(files_below(&root) == before);
}

#[test]
#[ignore = "needs Octave"]
fn an_archive_holds_nothing_of_the_checkout_and_verifies_with_another() {
    let (author, reviewer) =
        (with_study("algorithms: [{name: Walk, from: platemo}]"), with_study(""));
    author.run("run study.yaml --out out").exits(0);
    author.run("pack out --out study.zip").exits(0).says(&["0 files of yours"]);
    reviewer.write("study.zip", fs::read(author.path("study.zip")).unwrap());
    drop(author);
    let verify = |arguments, checkout| {
        let mut command = reviewer.command(arguments);
        command.env("FRONTBENCH_CACHE", reviewer.path("cache"));
        Output::of(command.env("FRONTBENCH_PLATEMO", checkout))
    };
    verify("verify study.zip", "it's").exits(1).says(&["2 not tried"]);
    verify("verify study.zip --trust", "").exits(1).says(&["2 not tried", "FRONTBENCH_PLATEMO"]);
    verify("verify study.zip --trust", "it's").exits(0).says(&["2 identical"]);
}
