//! Running, resuming and extending studies.

use std::collections::BTreeSet;

use crate::sandbox::{PROJECT, Row, Sandbox};

fn column<'a>(rows: &'a [Row], name: &str) -> BTreeSet<&'a str> {
    rows.iter().map(|row| row[name].as_str()).collect()
}

#[test]
fn quickstart_keeps_no_archive_until_an_indicator_measures_one() {
    let sandbox = Sandbox::new();
    let study = sandbox.run("describe quickstart").exits(0).stdout;
    let run = |study: String, out: &str, to_do: &str| {
        let few = "--runs 2 --only problem=zdt1 --only algorithm=nsga2 --set figures=none";
        let command = format!("run study.yaml {few} --out {out}");
        sandbox.write("study.yaml", study).run(&command).exits(0).says(&[to_do]);
    };
    run(study.replace("archive: false", ""), "kept", "2 to do");
    run(study.clone(), "kept", "0 to do");
    sandbox.run("export kept --of archive").exits(0);

    run(study.clone(), "out", "2 to do");
    sandbox.run("export out --of archive").exits(2).says(&["an indicator with `of: archive`"]);
    run(study.replace("name: hv,", "name: hv, of: archive,"), "out", "2 to do");
    sandbox.run("export out --of archive").exits(0);
}

#[test]
fn quickstart_prints_a_table_and_writes_every_file() {
    let sandbox = Sandbox::new();
    sandbox
        .run("run quickstart --runs 5 --only problem=DTLZ2 --only objectives=3 --only algorithm=NSGA-II,nsga3")
        .exits(0)
        .says(&["NSGA-III", "DTLZ2", "Wilcoxon", "Report: results/quickstart/report/index.html"]);
    let report = |file: &str| sandbox.read(&format!("results/quickstart/report/{file}"));
    assert!(
        report("scores.csv")
            .starts_with("algorithm,problem,objectives,variables,run,indicator,value\n")
    );
    assert!(report("runs.csv").starts_with(
        "algorithm,problem,objectives,variables,run,seed,status,evaluations,cpu_seconds"
    ));
    assert!(report("paper.tex").contains("\\input{tables/"));

    // NSGA-III wins all 25 pairs of runs: the exact two-sided p is 2 / C(10, 5).
    let tests = sandbox.csv("results/quickstart/report/tests.csv");
    let test = tests.iter().find(|row| row["indicator"] == "hv").unwrap();
    assert_eq!([&test["algorithm"], &test["versus"], &test["mark"]], ["nsga3", "nsga2", "+"]);
    assert!((test["p"].parse::<f64>().unwrap() - 2.0 / 252.0).abs() < 1e-12);
}

#[test]
fn scores_do_not_depend_on_jobs_order_or_company() {
    let sandbox = Sandbox::new();
    let rest = "problems: [{name: wfg4, objectives: [2, 4]}, {name: awkward, params: {quirk: noisy}}]\nindicators: [hv, igd]";
    sandbox.study(&format!("algorithms: [nsga2, moead, sampler]\n{rest}"));
    sandbox.run("run study.yaml --out one --jobs 1").exits(0);
    sandbox.run("run study.yaml --out two --jobs 2").exits(0);
    sandbox.run("run study.yaml --out parts --only algorithm=sampler --runs 2").exits(0);
    sandbox.run("run study.yaml --out parts --jobs 3").exits(0).says(&["6 stored", "30 to do"]);
    let scores = sandbox.read("one/report/scores.csv");
    assert_eq!(scores.lines().count(), 1 + 3 * 3 * 4 * 2);
    assert_eq!(scores, sandbox.read("two/report/scores.csv"));
    assert_eq!(scores, sandbox.read("parts/report/scores.csv"));

    // Every algorithm meets the same seeds, and no two runs of a cell share one.
    assert_eq!(column(&sandbox.csv("one/report/runs.csv"), "seed").len(), 3 * 4);
    sandbox.study(&format!("algorithms: [nsga2, moead, sampler]\n{rest}\nseed: 2"));
    sandbox.run("run study.yaml --out one").exits(0).says(&["0 stored"]);
    assert_ne!(scores, sandbox.read("one/report/scores.csv"));
}

#[test]
fn only_what_is_new_is_run() {
    let sandbox = Sandbox::new();
    let run = |lines: &str, summary: &str| {
        sandbox.study(lines).run("run study.yaml --out out").exits(0).says(&[summary]);
    };
    run("algorithms: [nsga2]", "(0 stored, 0 failed, 4 to do)");
    run("algorithms: [nsga2, nsga3]", "(4 stored, 0 failed, 4 to do)");
    run("algorithms: [nsga2, nsga3]\nindicators: [hv, {name: igd, of: archive}]", "0 to do");
    run("algorithms: [{name: NSGA-II, label: mine, params: {crossover_index: 2e1}}]", "0 to do");
    run("algorithms: [{name: nsga2, params: {crossover_index: 15}}]", "4 to do");
    run("algorithms: [nsga2]\nevaluations: 101", "4 to do");
    run("algorithms: [nsga2]\nruns: 6", "(4 stored, 0 failed, 2 to do)");
    assert_eq!(sandbox.stored_runs("out"), 18);
}

#[test]
fn runs_without_an_archive_are_done_again_when_one_is_needed() {
    let sandbox = Sandbox::new();
    sandbox.study("archive: false").run("run study.yaml --out out").exits(0);
    sandbox.study("indicators: [{name: igd, of: archive}]");
    sandbox.run("run study.yaml --out out").exits(0).says(&["8 stored runs kept no archive"]);
    assert_eq!(sandbox.csv("out/report/scores.csv").len(), 8);
}

#[test]
fn scores_are_those_of_the_normalised_sets() {
    // The one point of this algorithm on DTLZ1 is (0.125, 0.125, 0.25), and the nadir is 0.5.
    let sandbox = Sandbox::new();
    let library = sandbox.compile("tests/plugins/wild.c", "steady", &["-DSTEADY=0.5"]);
    sandbox.study(&format!(
        "plugins: [{library}]\nalgorithms: [wild]\nruns: 1\nproblems: [{{name: dtlz1, objectives: 3}}]\n\
         indicators: [hv, {{name: hv, label: raw, normalize: none, params: {{reference: [1, 2, 3]}}}}, \
         {{name: hv, label: pooled, normalize: pooled, of: archive}}]"
    ));
    sandbox.run("run study.yaml --out out").exits(0);
    let expected = [("hv", 0.85 * 0.85 * 0.6), ("raw", 0.875 * 1.875 * 2.75), ("pooled", 1.331)];
    let scores = sandbox.csv("out/report/scores.csv");
    for (indicator, value) in expected {
        let found = &scores.iter().find(|row| row["indicator"] == indicator).unwrap()["value"];
        assert!((found.parse::<f64>().unwrap() - value).abs() < 1e-12, "{indicator}: {found}");
    }
}

const INTRICATE: &str = "\
algorithms: [{name: moead, params: {scalarizer: [tch, pbi]}}, {name: nsga2, label: 'I_SDE+ 50% & <b>#1</b>'}]
problems: [{name: [dtlz1, wfg4], objectives: [2, 3]}]
indicators: [hv, igd]
rules:
  - {when: {objectives: 3}, population: 15, generations: 4}
  - {when: {objectives: 3, problem: DTLZ1}, evaluations: 77, runs: 2}
  - {when: {problem: wfg4}, variables: 10, params: {position: 4}}
  - {when: {algorithm: moead, problem: wfg4, objectives: 2}, skip: true}
  - {when: {algorithm: moead-pbi}, skip: false, params: {theta: 2}}
  - {when: {indicator: hv, problem: dtlz1, objectives: 2}, params: {reference: [900, 800]}}
  - {when: {indicator: igd, variables: 10}, skip: true}";

#[test]
fn lists_expand_and_later_rules_win() {
    let sandbox = Sandbox::new();
    sandbox.study(INTRICATE).run("run study.yaml --out out").exits(0);
    let runs = sandbox.csv("out/report/runs.csv");
    let cells = |algorithm: &str| {
        let own = runs.iter().filter(|row| row["algorithm"] == algorithm);
        let cell = |row: &Row| {
            ["problem", "objectives", "variables", "evaluations"]
                .map(|key| row[key].clone())
                .join(" ")
        };
        let all: Vec<String> = own.map(cell).collect();
        all.chunk_by(|a, b| a == b)
            .map(|same| format!("{} x{}", same[0], same.len()))
            .collect::<Vec<_>>()
    };
    assert_eq!(cells("moead-tch"), ["dtlz1 2 6 100 x4", "dtlz1 3 7 77 x2", "wfg4 3 10 60 x4"]);
    assert_eq!(cells("moead-pbi").len(), 4);
    let scores = sandbox.csv("out/report/scores.csv");
    assert!(!scores.iter().any(|row| row["indicator"] == "igd" && row["problem"] == "wfg4"));
}

#[test]
fn the_resolved_study_plans_the_same_runs() {
    let sandbox = Sandbox::new();
    sandbox.study(INTRICATE).run("run study.yaml --out out").exits(0);
    let (resolved, scores) =
        (sandbox.read("out/study.yaml"), sandbox.read("out/report/scores.csv"));
    sandbox.run("run out/study.yaml --out out").exits(0).says(&["0 to do"]);
    assert_eq!(sandbox.read("out/study.yaml"), resolved);
    assert_eq!(sandbox.read("out/report/scores.csv"), scores);
}

#[test]
fn a_report_is_redone_with_other_settings_and_without_the_study_file() {
    let sandbox = Sandbox::new();
    sandbox.study("runs: 6").run("run study.yaml --out out").exits(0);
    std::fs::remove_file(sandbox.path("study.yaml")).unwrap();
    std::fs::remove_dir_all(sandbox.path("out/report")).unwrap();
    sandbox.run("report out --control Sampler --correction holm").exits(0).says(&["Holm"]);
    assert_eq!(column(&sandbox.csv("out/report/tests.csv"), "versus"), ["sampler"].into());
    sandbox.write(
        "out/study.yaml",
        sandbox.read("out/study.yaml").replace("alpha: 0.05", "alpha: 0.01"),
    );
    sandbox.run("report out").exits(0).says(&["level 0.01", "Bonferroni"]);
    sandbox.run("report out --control nsga").exits(2).says(&["did you mean `nsga2`"]);
}

#[test]
fn an_ordinary_file_reads_as_the_clean_one() {
    let sandbox = Sandbox::new();
    let clean = "runs: 2\nevaluations: 1000\nalgorithms: [nsga2]\nproblems: [{name: zdt1, objectives: 2}]\nstatistics:\n  alpha: 0.1\n";
    sandbox.write("a/s.yaml", clean).run("run a/s.yaml --out clean --set figures=none").exits(0);
    let typed = "\u{feff}Runs: 2.0\r\nEVALUATIONS: 1e3\r\nAlgorithms: NSGA-II\r\nproblems:\r\n- Name: ZDT1\r\n  objectives: '2'\r\nstatistics:\r\n  alpha: 0,1\r\n";
    sandbox.write("b/s.yaml", typed.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
    sandbox.run("run b/s.yaml --out typed --set figures=none").exits(0);
    assert_eq!(sandbox.read("typed/study.yaml"), sandbox.read("clean/study.yaml"));
}

#[test]
fn too_few_runs_are_pointed_out_before_the_study_starts() {
    let sandbox = Sandbox::new();
    let output = sandbox.study("runs: 3").run("run study.yaml --dry-run").exits(0);
    output.says(&["warning:", "3 runs", "6 to do", "Estimated time"]);
    assert!(!sandbox.path("results").exists());
}

#[test]
fn a_run_with_no_feasible_point_has_no_number() {
    let sandbox = Sandbox::new();
    sandbox.study("problems: [{name: awkward, params: {quirk: infeasible}}]");
    sandbox.run("run study.yaml --out out").exits(0).says(&["no feasible point"]);
    assert_eq!(column(&sandbox.csv("out/report/scores.csv"), "value"), ["-inf"].into());
}

#[test]
fn the_bundled_studies_have_their_papers_run_counts() {
    let sandbox = Sandbox::new();
    let studies = [
        ("isde", "21,600"),
        ("lap-scalarizers", "11,520"),
        ("lap-ensemble", "4,800"),
        ("lap-rivals", "4,800"),
        ("lap-lapco", "5,400"),
        ("lap-indicators", "1,680"),
        ("scalarizing", "20,160"),
        ("asf", "42,903"),
        ("constrained", "11,520"),
        ("large-scale", "5,400"),
        ("real-world", "5,208"),
    ];
    for (study, runs) in studies {
        // The time limit cuts the probes short.
        let output = sandbox.run(&format!("run {study} --dry-run --time-limit 0.01")).exits(0);
        assert!(!output.stderr.contains("warning"), "{study}: {}", output.stderr);
        output.says(&[&format!(" {runs} runs (")]);
    }
}

#[test]
fn the_study_in_the_manual_is_valid() {
    let manual = std::fs::read_to_string(format!("{PROJECT}/docs/study-file.md")).unwrap();
    let study = manual.split("```").nth(1).unwrap().strip_prefix("yaml").unwrap();
    Sandbox::new().write("s.yaml", study).run("run s.yaml --dry-run").exits(0).says(&["600 runs"]);
}

#[test]
fn an_extent_counts_dominated_points_and_a_pool_does_not() {
    let sandbox = Sandbox::new();
    sandbox.write("fronts.csv", "algorithm,run,f1,f2\ngood,1,0,1\ngood,1,1,0\npoor,1,2,4\n");
    // Scaled by (1, 1) and by (2, 4), the two good points leave out a box of that size.
    for (how, left_out) in [("pooled", 1.0), ("extent", 0.5 * 0.25)] {
        let flags = format!("--problem mine --indicator hv --normalize {how} --set figures=none");
        sandbox.run(&format!("import fronts.csv --out {how} {flags}")).exits(0);
        let scores = sandbox.csv(&format!("{how}/report/scores.csv"));
        let good = scores.iter().find(|row| row["algorithm"] == "good").unwrap();
        assert!((good["value"].parse::<f64>().unwrap() - (1.21 - left_out)).abs() < 1e-12);
    }
}
