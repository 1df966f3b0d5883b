//! `tune`, from the study file to the paragraph for the paper.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::sandbox::{Output, Row, Sandbox};

/// Without crossover and with hardly any mutation, the untuned algorithm stays where it starts.
const STUDY: &str = "runs: 6
evaluations: 1000
algorithms: [{name: nsga2, label: mine, display: 'A&B_1', params: {crossover_rate: 0, mutation_rate: 0.001}}]
problems: [{name: [zdt1, zdt3], variables: 6}]
indicators: [igd]
tune:
  params:
    mutation_index: {min: 1, max: 100, log: true, when: {sbx: bounded}}
    crossover_rate: {min: 0.5}
    sbx:
  budget: 100";

const ACCOUNT: [&str; 5] =
    ["scores.csv", "configurations.csv", "parameters.csv", "summary.txt", "paragraph.tex"];

fn account(sandbox: &Sandbox, folder: &str) -> Vec<String> {
    let files = ACCOUNT.map(|file| format!("tuning/{file}"));
    let files = files.iter().map(String::as_str).chain(["best.yaml", "report/scores.csv"]);
    files.map(|file| sandbox.read(&format!("{folder}/{file}"))).collect()
}

fn events(output: &Output, kind: &str) -> Vec<Value> {
    let all = output.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    all.filter(|event| event["event"] == kind).collect()
}

fn distinct<'a>(rows: impl IntoIterator<Item = &'a Row>, column: &str) -> Vec<&'a str> {
    Vec::from_iter(rows.into_iter().map(|row| row[column].as_str()).collect::<BTreeSet<_>>())
}

fn find<'a>(rows: &'a [Row], column: &str, value: &str) -> &'a Row {
    rows.iter().find(|row| row[column] == value).unwrap_or_else(|| panic!("{value}: {rows:?}"))
}

#[test]
fn the_winner_is_chosen_on_some_instances_and_tested_on_others() {
    let sandbox = Sandbox::new();
    let output = sandbox.study(STUDY).run("tune study.yaml --events").exits(0);
    let csv = |file| sandbox.csv(&format!("results/study-tuned/{file}.csv"));
    let (raced, reported) = (csv("tuning/scores"), csv("report/scores"));
    assert_eq!([distinct(&raced, "problem"), distinct(&reported, "problem")], [["zdt1"], ["zdt3"]]);
    assert_eq!(distinct(&reported, "algorithm"), ["mine", "mine-tuned"]);
    assert!((80..=100).contains(&raced.len()), "{}", raced.len());
    assert_eq!(events(&output, "raced").last().unwrap()["spent"], raced.len());

    let configurations = csv("tuning/configurations");
    for drawn in &configurations[1..] {
        assert_eq!(drawn["mutation_index"].is_empty(), drawn["sbx"] == "clipped", "{drawn:?}");
    }
    let rate = &find(&configurations, "outcome", "winner")["crossover_rate"];
    let settings = csv("report/settings");
    let rates = settings.iter().filter(|row| row["setting"] == "crossover_rate");
    assert_eq!(distinct(rates, "value"), ["0", rate]);
    let tuned = &events(&output, "tuned")[0];
    assert_eq!(tuned["best"]["mine"]["crossover_rate"], **rate);

    // Back without crossover it loses on all six seeds, for which the exact p-value is 2/64.
    let parameters = csv("tuning/parameters");
    let row = find(&parameters, "parameter", "crossover_rate");
    assert_eq!(["default", "worse", "p"].map(|column| &row[column]), ["0", "6", "0.03125"]);
    let further = 6 * (1 + parameters.iter().filter(|row| !row["p"].is_empty()).count());
    assert_eq!(sandbox.stored_runs("results/study-tuned/races") as usize, raced.len() + further);
    assert_eq!(csv("report/tests")[0]["mark"], "-");
    let paragraph = sandbox.read("results/study-tuned/tuning/paragraph.tex");
    for part in [
        r"We tuned A\&B\_1 by iterated racing",
        "a budget of 100 runs of 1,000 evaluations",
        &format!("spent {} runs", raced.len()),
        &format!("in {further} further runs"),
        "better on 1 of 1 instance, worse on 0",
    ] {
        assert!(paragraph.contains(part), "{part} is not in {paragraph}");
    }

    let again = sandbox.run(&format!("run {} --events", tuned["study"].as_str().unwrap()));
    let planned = &events(&again.exits(0), "planned")[0];
    assert_eq!((&planned["stored"], &planned["pending"]), (&12.into(), &0.into()));
}

#[test]
fn a_pooled_tuning_repeats_exactly_for_any_jobs_and_after_any_loss_of_runs() {
    let sandbox = Sandbox::new();
    let pooled = "[{name: igd, normalize: pooled, of: archive}]";
    sandbox.study(&STUDY.replace("[igd]", pooled).replace("[zdt1, zdt3]", "zdt1"));
    sandbox.run("tune study.yaml --out one --jobs 1").exits(0).says(&["no instance is held out"]);
    let expected = account(&sandbox, "one");
    let seeds = |folder| BTreeSet::from_iter(sandbox.column(folder, "SELECT seed FROM runs"));
    assert!(seeds("one").len() == 6 && seeds("one").is_disjoint(&seeds("one/races")));

    // Another tuning leaves runs in the store, some of use and some not.
    sandbox.run("tune study.yaml --out three --jobs 3 --budget 110").exits(0);
    sandbox.run("tune study.yaml --out three --jobs 3").exits(0);
    assert_eq!(account(&sandbox, "three"), expected);

    let runs = sandbox.stored_runs("one/races");
    sandbox.column("one/races", "DELETE FROM runs WHERE id > 33 RETURNING id");
    let resumed = sandbox.run("tune study.yaml --out one --events").exits(0);
    assert_eq!(events(&resumed, "finished").len() as i64, runs - 33);
    assert_eq!(account(&sandbox, "one"), expected);
}

#[test]
fn algorithms_get_equal_budgets_and_faulty_configurations_never_win() {
    let sandbox = Sandbox::new();
    sandbox.study(
        "algorithms: [sampler, moead, nsga2]
problems: [{name: dtlz2, objectives: [2, 3]}]
statistics: {control: moead}
views: [{name: two, only: {algorithm: [moead, nsga2]}}]
indicators: [hv, igd]
tune:
  algorithm: [{name: sampler, params: {fault: [panic, nan, none]}}, {name: moead, params: {population: {min: 1, max: 12}}}]
  objectives: 2
  indicator: igd
  budget: 80",
    );
    let output = sandbox.run("tune study.yaml --out out").exits(0);
    output.says(&["80 runs of 100 evaluations for each algorithm", "We did not tune NSGA-II"]);
    let all = sandbox.csv("out/tuning/configurations.csv");
    let outcomes = ["panic", "nan", "none"].map(|fault| &find(&all, "fault", fault)["outcome"]);
    assert_eq!(outcomes, ["failed", "failed", "winner"]);
    assert!(find(&all, "fault", "panic")["reason"].contains("lost its way"));
    // Two members would do for the training instance, but not for the held-out one.
    let refused = find(&all, "population", "2");
    assert_eq!([&refused["outcome"], &refused["runs"]], ["refused", "0"]);
    let scores = sandbox.csv("out/tuning/scores.csv");
    assert_eq!(distinct(scores.iter().filter(|row| row["status"] == "failed"), "value"), [""]);

    let columns = |view: &str| {
        distinct(&sandbox.csv(&format!("out/report/{view}/scores.csv")), "algorithm").join(" ")
    };
    assert_eq!(columns("tuned"), "moead-tuned nsga2 sampler-tuned");
    assert_eq!(columns("tuning-moead"), "moead moead-tuned");
    assert_eq!(columns("two"), "moead moead-tuned nsga2");
    assert_eq!(distinct(&sandbox.csv("out/report/tests.csv"), "versus"), ["moead-tuned"]);
}

#[test]
fn a_tuning_in_which_every_run_fails_names_no_winner_until_that_is_mended() {
    let sandbox = Sandbox::new();
    sandbox.write("broken", "").study(
        "algorithms: [{name: sampler, params: {fault: panic, while_exists: broken}}]
tune: {params: {population: [5, 10]}, budget: 36}",
    );
    let failed = sandbox.run("tune study.yaml --out out").exits(2);
    failed.says(&["every run of `sampler` has failed", "lost its way", "--retry-failed"]);
    assert!(!sandbox.path("out/best.yaml").exists());
    std::fs::remove_file(sandbox.path("broken")).unwrap();
    sandbox.run("tune study.yaml --out out --retry-failed").exits(0);
    let sizes = "SELECT DISTINCT settings ->> 'population' FROM cells ORDER BY 1";
    assert_eq!(sandbox.column("out/races", sizes), [5, 10]);
}

#[test]
fn where_no_run_reaches_the_reference_box_the_defaults_stay_with_a_warning() {
    let sandbox = Sandbox::new();
    sandbox.study("problems: [dtlz1]\ntune: {algorithm: nsga2, params: [sbx], budget: 36}");
    let parts =
        ["scored the same on dtlz1", "none better than the untuned", "could not be compared"];
    sandbox.run("tune study.yaml").exits(0).says(&parts);
}

#[test]
fn run_leaves_the_algorithms_untuned_and_a_dry_run_stores_nothing() {
    let sandbox = Sandbox::new();
    let outline = ["budget of 100 runs", "On 1 instance: zdt1", "Reporting on 1 instance: zdt3"];
    sandbox.study(STUDY).run("tune study.yaml --dry-run").exits(0).says(&outline);
    assert!(!sandbox.path("results").exists());
    sandbox.run("run study.yaml --out out").exits(0).says(&["`frontbench tune study.yaml`"]);
    assert_eq!(sandbox.stored_runs("out"), 12);
}

#[test]
fn the_best_study_of_a_received_folder_needs_trust() {
    let sandbox = Sandbox::new();
    sandbox.study("algorithms: [sampler]\ntune: {params: {population: [5, 10]}, budget: 36}");
    sandbox.run("tune study.yaml --out out").exits(0);
    let elsewhere = |command| Output::of(sandbox.command(command).env("FRONTBENCH_CACHE", "cache"));
    elsewhere("run out/best.yaml --dry-run").exits(2).says(&["names the plugin", "--trust"]);
}

#[test]
fn an_archive_has_the_account_of_the_tuning_until_another_study_takes_the_folder() {
    let sandbox = Sandbox::new();
    sandbox.study(
        "plugins: []\nalgorithms: [nsga2]\ntune: {params: {population: [6, 8]}, budget: 36}",
    );
    let has_account = |command| {
        sandbox.run(command).exits(0);
        sandbox.run("pack out --out out.zip").exits(0);
        let archive = std::fs::read(sandbox.path("out.zip")).unwrap();
        String::from_utf8_lossy(&archive).contains("tuning/summary.txt")
    };
    assert!(has_account("tune study.yaml --out out"));
    sandbox.run("verify out.zip").exits(0);
    assert!(!has_account("run study.yaml --out out"));
}

#[test]
fn a_faulty_block_is_refused_with_its_place_and_mend() {
    let cases = [
        ("params: [sbx], budget: 99", "which algorithm to tune", "nsga2, sampler"),
        ("algorithm: nsga, params: [sbx]", "`nsga` matches nothing", "`nsga2`"),
        ("algorithm: [nsga2, NSGA-II], params: [sbx]", "listed twice", "remove one"),
        ("algorithm: [nsga2, sampler], params: [sbx]", "`sampler` has no parameter", "describe"),
        ("@[sbx], budgets: 9", "unknown key `budgets`", "`budget`"),
        ("@[sbx]", "has no `budget`", "at least 36 runs"),
        ("@[sbx], budget: 35", "too small", "at least 36 runs"),
        ("@[sbx], problems: dtlz3", "`dtlz3` matches nothing", "`dtlz2`"),
        ("@[sbx], problems: [{name: dtlz2}]", "holds keys", "without their settings"),
        ("@[sbx], indicator: igd", "`igd` matches nothing", "`hv`"),
        ("@[sbxx]", "has a parameter `sbxx`", "`sbx`"),
        ("@[crossover_index]", "not bounded", "both ends"),
        ("@{population: {min: 5}}", "not bounded", "both ends"),
        ("@{population: {min: 5.5, max: 9}}", "cannot be `5.5`", "whole number"),
        ("@{sbx: {min: 0, max: 1}}", "has no range", "list the values"),
        ("@{sbx: clipped}", "only one value", "own `params`"),
        ("@{sbx: [clipped, bound]}", "cannot be `bound`", "`bounded`"),
        ("@{crossover_rate: [0.5, 5e-1]}", "0.5 twice", "remove one"),
        ("@{crossover_rate: {max: 2}}", "cannot be `2`", "from 0 to 1"),
        ("@{crossover_rate: {min: 0,5}}", "comma has split", "decimal point"),
        ("@{crossover_rate: {min: 0.6, max: 0.5}}", "from 0.6 to 0.5", "below `max`"),
        ("@{crossover_rate: {log: true}}", "cannot start at 0", "above 0"),
        ("@{crossover_rate: {min: 0, values: [0, 1]}}", "both `values` and a range", "keep"),
        ("@{crossover_rate: {when: {sbx: bounded}}}", "not tuned", "add it to `params`"),
        ("@{sbx: {when: {sbx: bounded}}}", "in a ring", "remove one `when`"),
        ("@{crossover_rate: {}, sbx: {when: {crossover_rate: 1}}}", "hardly ever", "a range"),
        ("@{population: [5, 6], sbx: {when: {population: {min: 7}}}}", "never given", "5 or 6"),
    ];
    let sandbox = Sandbox::new();
    for (block, fault, mend) in cases {
        sandbox.study(&format!("tune: {{{}}}", block.replace('@', "algorithm: nsga2, params: ")));
        sandbox.run("tune study.yaml").exits(2).says(&[fault, "--> study.yaml:1:", mend]);
    }
    sandbox.study("").run("tune study.yaml").exits(2).says(&["has no `tune`", "help:"]);
    assert!(!sandbox.path("results").exists());
}

#[test]
#[ignore = "needs LaTeX"]
fn the_paragraph_compiles_with_its_reference() {
    let sandbox = Sandbox::new();
    sandbox.study(&STUDY.replace("A&B_1", r"100% {A} \b #1 ^ ~ $ é α 中"));
    sandbox.run("tune study.yaml --out out").exits(0);
    sandbox.write(
        "paper.tex",
        r"\documentclass{article}\begin{document}\input{out/tuning/paragraph}
\bibliographystyle{plain}\bibliography{out/tuning/references}\end{document}",
    );
    for program in ["pdflatex", "bibtex", "pdflatex"] {
        Output::of(sandbox.program(program).arg("paper")).exits(0);
    }
    assert!(sandbox.read("paper.bbl").contains("Birattari"));
}
