//! A slow simulator: its journal, its cores, and the manual's way from it to chosen designs.

use std::path::Path;
use std::{env, fs};

use crate::python::interpreter;
use crate::sandbox::{Output, PROJECT, Row, Sandbox, wait_until};

/// It logs each call, has noise from its seed, fails where x2 < 0.2, and waits at call number `HOLD`.
const MODEL: &str = r#"#!/bin/sh
read a b
echo "$FRONTBENCH_SEED $a $b" >> "$0.log"
if [ -n "$HOLD" ] && [ "$(wc -l < "$0.log")" -ge "$HOLD" ]; then echo >> "$0.held"; sleep 600; fi
exec awk "BEGIN { if ($b < 0.2) exit 1; print $a, 1 - $a + $b + $FRONTBENCH_SEED / 1e11 }"
"#;

fn study(sandbox: &Sandbox, keys: &str) {
    sandbox.study(&format!(
        "runs: 1\nevaluations: 40\nalgorithms: [nsga2]\nproblems: [{{name: simulator, objectives: 2, variables: 2,
            params: {{program: model, lower: 0, upper: 1}}, {keys}}}]"
    ));
}

/// The calls since this was last asked, in sorted order.
fn calls(sandbox: &Sandbox) -> Vec<String> {
    let mut calls: Vec<String> = sandbox.read("model.log").lines().map(str::to_owned).collect();
    sandbox.write("model.log", "");
    calls.sort();
    calls
}

fn results(sandbox: &Sandbox, folder: &str) -> [String; 2] {
    let points = sandbox.run(&format!("export {folder}")).exits(0).stdout;
    [points, sandbox.read(&format!("{folder}/report/failed-points.csv"))]
}

fn held(sandbox: &Sandbox) -> usize {
    fs::read(sandbox.path("model.held")).map_or(0, |lines| lines.len())
}

#[test]
fn a_killed_run_pays_again_only_for_the_calls_under_way_on_any_number_of_cores() {
    let sandbox = Sandbox::new();
    study(sandbox.script("model", MODEL), "on_failure: infeasible");
    sandbox.run("run study.yaml --out whole").exits(0);
    let (all, expected) = (calls(&sandbox), results(&sandbox, "whole"));
    assert_eq!(all.len(), 40);

    study(&sandbox, "on_failure: infeasible, parallel: true");
    sandbox.run("run study.yaml --out whole").exits(0).says(&["0 to do"]);
    for jobs in [1, 3] {
        let (folder, _) = (format!("out{jobs}"), sandbox.write("model.held", ""));
        let mut command = sandbox.command(&format!("run study.yaml --out {folder} --jobs {jobs}"));
        let mut harness =
            command.env("HOLD", "25").stderr(std::process::Stdio::null()).spawn().unwrap();
        wait_until("every core is held", || held(&sandbox) >= jobs);
        let journalled = || {
            let files = fs::read_dir(sandbox.path(&folder).join("journal")).unwrap().flatten();
            let texts = files.map(|file| fs::read_to_string(file.path()).unwrap_or_default());
            texts.map(|text| text.matches('\n').count()).sum::<usize>()
        };
        wait_until("the rest is noted", || {
            journalled() + jobs == sandbox.read("model.log").lines().count()
        });
        harness.kill().unwrap();
        harness.wait().unwrap();
        assert_eq!(held(&sandbox), jobs);

        sandbox.run(&format!("run study.yaml --out {folder} --jobs 2")).exits(0).says(&["replays"]);
        let mut made = calls(&sandbox);
        assert_eq!(made.len(), 40 + jobs);
        made.dedup();
        assert_eq!((&made, &results(&sandbox, &folder)), (&all, &expected));
        assert_eq!(fs::read_dir(sandbox.path(&folder).join("journal")).unwrap().count(), 0);
    }
}

#[test]
fn a_failed_run_goes_on_from_its_journal_with_the_seeds_of_a_plain_one() {
    let sandbox = Sandbox::new();
    study(sandbox.script("model", MODEL), "journal: false");
    sandbox.run("run study.yaml --out plain").exits(1);
    let plain = calls(&sandbox);
    study(&sandbox, "label: simulator");
    sandbox.run("run study.yaml --out out").exits(1);
    assert!(plain.len() > 1 && calls(&sandbox) == plain, "{plain:?}");
    sandbox.run("run study.yaml --out out --retry-failed").exits(1);
    assert_eq!(calls(&sandbox).len(), 1);
    study(&sandbox, "on_failure: infeasible");
    sandbox.run("run study.yaml --out out").exits(0);
    assert_eq!(calls(&sandbox).len(), 40 - (plain.len() - 1));
}

#[test]
fn a_batch_that_fails_or_is_late_costs_only_the_points_at_fault() {
    let sandbox = Sandbox::new();
    let model = "awk '$2 < 0.1 { system(\"sleep 600\") } $2 < 0.3 { exit 1 } { print $1, 1 - $1 }'";
    let entry = "{name: simulator, objectives: 2, variables: 2, on_failure: infeasible,
        initial: [[0.5, 0.05], [0.5, 0.2]], params: {program: model, lower: 0, upper: 1, batch: true, time_limit: 2}}";
    let study = format!("runs: 1\nevaluations: 10\nalgorithms: [nsga2]\nproblems: [{entry}]");
    sandbox.script("model", format!("#!/bin/sh\n{model}")).study(&study);
    sandbox.run("run study.yaml --out out").exits(0).says(&["longer than 2 s", "exit status: 1"]);
    sandbox.run("export out --out sound.csv").exits(0);
    let [sound, failed] = ["sound.csv", "out/report/failed-points.csv"].map(|file| {
        Vec::from_iter(sandbox.csv(file).iter().map(|row| row["x2"].parse::<f64>().unwrap() >= 0.3))
    });
    assert!(sound.len() + failed.len() == 10 && !sound.contains(&false) && !failed.contains(&true));

    sandbox.study(&study.replace("on_failure", "parallel: true, on_failure"));
    sandbox.run("run study.yaml --dry-run").exits(2).says(&["batch: true", "study.yaml:4:"]);
}

#[test]
fn no_journal_is_written_through_a_link() {
    let sandbox = Sandbox::new();
    study(
        sandbox.script("model", MODEL).write("elsewhere/file", "").write("out/file", ""),
        "label: a",
    );
    std::os::unix::fs::symlink(sandbox.path("elsewhere"), sandbox.path("out/journal")).unwrap();
    sandbox.run("run study.yaml --out out").exits(2).says(&["journal is a link"]);
    assert_eq!(fs::read_dir(sandbox.path("elsewhere")).unwrap().count(), 1);
}

#[test]
#[ignore = "needs Python"]
fn the_manual_leads_from_a_simulator_to_chosen_designs() {
    let page = fs::read_to_string(Path::new(PROJECT).join("docs/own-problem.md")).unwrap();
    let (sandbox, mut header) = (Sandbox::new(), "");
    // The page's `python3` is the interpreter of the tests.
    let beside = Path::new(&interpreter()).parent().map(Path::to_owned).filter(|it| it.is_dir());
    let usual = env::var_os("PATH").unwrap();
    let path = env::join_paths(beside.into_iter().chain(env::split_paths(&usual))).unwrap();
    for block in page.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("csv", text) => header = text,
            ("sh", lines) => lines.lines().for_each(|line| {
                let mut command = sandbox.command(line.strip_prefix("frontbench ").unwrap());
                Output::of(command.env("PATH", &path)).exits(0);
            }),
            (_, file) => drop(sandbox.write(&file.lines().next().unwrap()[2..], file)),
        }
    }
    assert!(header.ends_with("knee\n") && sandbox.read("designs.csv").starts_with(header));

    // Each design, put to the simulator by hand, gives its row's cost and flow.
    let designs = sandbox.csv("designs.csv");
    let number = |row: &Row, column: &str| row[column].parse::<f64>().unwrap();
    for row in &designs {
        let columns = ["width", "blades", "material", "coated", "stage1", "stage2", "stage3"];
        let line =
            columns.map(|column| row[column].strip_suffix(".0").unwrap_or(&row[column])).join(" ");
        let mut simulator = sandbox.program("sh");
        simulator.arg("-c").arg(format!("echo {line} | python3 pump.py"));
        let printed = Output::of(simulator.env("PATH", &path)).exits(0).stdout;
        let printed: Vec<f64> = printed.split_whitespace().flat_map(str::parse).collect();
        assert_eq!(printed, [number(row, "cost"), number(row, "flow")]);
    }
    let rises = |column| designs.is_sorted_by_key(|row| number(row, column));
    assert!(designs.len() > 5 && rises("cost") && rises("flow"));
    assert_eq!(designs.iter().filter(|row| row["knee"] == "true").count(), 1);

    let failed = sandbox.csv("results/pump/report/failed-points.csv");
    assert!(failed[0]["reason"].ends_with("(exit status: 1): the mesh did not converge"));
    assert!(failed.iter().all(|row| row["material"] == "nylon" && number(row, "width") > 1.5));
    let report = sandbox.read("results/pump/report/index.html");
    for words in
        ["Best trade-offs", "flow (max)", "The knee point", &format!("nylon ({} ×)", failed.len())]
    {
        assert!(report.contains(words), "{words}");
    }
}
