//! Files as other tools write them, through every command that reads such files.
//!
//! Most files of `tests/fixtures/readers` hold (0.2, 0.9), (0.5, 0.5) and (0.9, 0.3), whose
//! hypervolume within (1.1, 1.1) is 0.46. A second run is (0.3, 0.7) and (0.7, 0.4): 0.44. The other
//! values are moocore's and SciPy's.

use std::fs;

use crate::sandbox::{Output, PROJECT, Sandbox};

/// Two of the 252 ways to split ten ranks in half are the most extreme.
const APART: f64 = 2.0 / 252.0;

/// A sandbox with copies of the files.
fn files() -> Sandbox {
    let (sandbox, all) = (Sandbox::new(), format!("{PROJECT}/tests/fixtures/readers"));
    for folder in ["", "observer/", "pof/"] {
        for entry in fs::read_dir(format!("{all}/{folder}")).unwrap().map(Result::unwrap) {
            if entry.path().is_file() {
                let name = format!("{folder}{}", entry.file_name().display());
                sandbox.write(&name, fs::read(entry.path()).unwrap());
            }
        }
    }
    sandbox
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64], what: &str) {
    let is_close = |(found, expected): (&f64, &f64)| (found - expected).abs() <= 2e-5 * expected;
    let agree = found.len() == expected.len() && found.iter().zip(expected).all(is_close);
    assert!(agree, "{what}: {found:?} is not {expected:?}");
}

fn printed(output: &Output) -> Vec<f64> {
    output.stdout.split([',', '\n']).filter_map(|value| value.parse().ok()).collect()
}

fn column(sandbox: &Sandbox, file: &str, name: &str) -> Vec<f64> {
    sandbox
        .csv(&format!("new/report/{file}"))
        .iter()
        .map(|row| row[name].parse().unwrap())
        .collect()
}

/// Runs `import` or `stats` into a new folder.
fn anew(sandbox: &Sandbox, arguments: &str) -> Output {
    fs::remove_dir_all(sandbox.path("new")).ok();
    sandbox.run(&format!("{arguments} --out new --set figures=none"))
}

#[track_caller]
fn assert_imported(sandbox: &Sandbox, arguments: &str, expected: &[f64]) -> Output {
    let output = anew(sandbox, &format!("import {arguments}")).exits(0);
    assert_close(&column(sandbox, "scores.csv", "value"), expected, arguments);
    output
}

#[track_caller]
fn assert_winner(sandbox: &Sandbox, winner: &str, p: f64) {
    let tests = sandbox.csv("new/report/tests.csv");
    let is_won = |mark: &str, by: &str| tests[0]["mark"] == mark && tests[0][by] == winner;
    assert!(is_won("+", "algorithm") || is_won("-", "versus"), "{tests:?}");
    assert_close(&column(sandbox, "tests.csv", "p")[..1], &[p], winner);
}

#[test]
fn indicator_and_import_read_each_file_alike_and_say_how() {
    let (one, two) = (&[0.46][..], &[0.46, 0.44][..]);
    let cases = [
        ("pandas-number-header.csv --header yes", one, "objectives: `0`, `1`"),
        ("pandas-index.csv", one, "objectives: `0`, `1`; not read: column 1"),
        ("r-row-names.txt", one, "objectives: `V1`, `V2`; not read: column 1"),
        ("cv-column.csv", one, "constraints: `cv`"),
        ("infeasible-nan.csv", one, "constraints: `cv`"),
        ("empty-column.csv", one, "not read: `design`, `remark`"),
        ("optuna.csv", one, "objectives: `values_0`, `values_1`; state: `state`"),
        ("trial-column.csv", one, "--runs-by trial"),
        ("unread-column.csv", two, "run: `random_seed`"),
        ("declared-objectives.set", one, "objectives: column 3, column 4"),
        ("moeaframework5-constraints.txt", one, "each by its definition: column 5"),
        ("zero-variables.txt", one, ""),
        ("ioh-log.dat", two, "objectives: `raw_y`, `F2`"),
        ("front.dat.gz", one, ""),
        ("front.dat.xz", one, ""),
    ];
    let sandbox = files();
    for (file, expected, words) in cases {
        let output = sandbox.run(&format!("indicator hv {file} --reference 1.1"));
        assert_close(&printed(&output.exits(0).says(&[words])), expected, file);
        assert_imported(&sandbox, &format!("{file} --algorithm a --problem zdt1"), expected)
            .says(&[words]);
    }
}

#[test]
fn a_reference_front_is_read_as_any_other_file() {
    let sandbox = files();
    for front in
        ["cv-column.csv", "r-row-names.txt", "optuna.csv", "pandas-index.csv", "front.dat.xz"]
    {
        let output = sandbox.run(&format!("indicator igd front.dat.gz --front {front}")).exits(0);
        assert_eq!(printed(&output), [0.0], "{front}");
    }
    let rate = sandbox.run("indicator feasible-rate cv-column.csv").exits(0);
    assert_eq!(printed(&rate), [0.75]);
}

#[test]
fn evaluate_takes_the_variables_of_such_files() {
    let sandbox = files();
    let first_objectives = |arguments: &str| -> Vec<f64> {
        let output = sandbox.run(&format!("evaluate zdt1 --variables 2 {arguments}")).exits(0);
        printed(&output).into_iter().step_by(2).collect()
    };
    for file in [
        "pandas-index.csv",
        "r-row-names.txt",
        "front.dat.gz",
        "pandas-number-header.csv --header yes",
    ] {
        assert_eq!(first_objectives(file), [0.2, 0.5, 0.9], "{file}");
    }
    assert_eq!(first_objectives("declared-objectives.set"), [0.1, 0.3, 0.7]);
    assert_eq!(first_objectives("moeaframework5-constraints.txt"), [0.1, 0.3, 0.7, 0.9]);
}

#[test]
fn what_is_ambiguous_is_refused_with_the_flag_that_settles_it() {
    let zdt1 = "--algorithm a --problem zdt1";
    let profit = "--algorithm a --problem p --maximize profit --normalize none --reference";
    let cases = [
        (format!("pandas-number-header.csv {zdt1}"), "csv:1", "--header no", &[0.48][..]),
        (format!("borg.runtime {zdt1}"), "runtime file", "--objectives 2", &[0.46]),
        (format!("observer {zdt1}"), "moments of one run", "--runs-by folder", &[0.46]),
        (format!("observer {zdt1}"), "FUN.N", "--runs-by file", &[0.1, 0.27, 0.46]),
        (
            "platemo-gui.txt --algorithm a --problem dtlz2".to_owned(),
            "--columns",
            "--objectives 3 --variables 12",
            &[0.270598],
        ),
    ];
    let sandbox = files();
    for (arguments, words, flags, expected) in cases {
        let flag = flags.split(' ').next().unwrap();
        anew(&sandbox, &format!("import {arguments}")).exits(2).says(&[words, flag]);
        assert!(!sandbox.path("new").exists());
        assert_imported(&sandbox, &format!("{arguments} {flags}"), expected);
    }
    let refused = anew(&sandbox, &format!("import maximised.csv {profit} 25,600"));
    refused.exits(2).says(&["sign", "--reference -25,600"]);
    assert_imported(&sandbox, &format!("maximised.csv {profit} -25,600"), &[2640.0]);

    anew(&sandbox, "import one-point.csv --problem beam").exits(2).says(&["one point", "extent"]);
    anew(&sandbox, "import one-point.csv --problem beam --normalize extent").exits(0);
    assert_winner(&sandbox, "a", 2.0 / 70.0);
}

#[test]
fn the_moments_of_a_runtime_file_are_snapshots() {
    let sandbox = files();
    let zdt1 = "--algorithm a --problem zdt1";
    assert_imported(&sandbox, &format!("borg.runtime --columns 3,4 {zdt1}"), &[0.46]);
    assert_eq!(column(&sandbox, "runs.csv", "cpu_seconds"), [0.2]);
    assert_imported(&sandbox, &format!("two-seeds.runtime {zdt1}"), &[0.46, 0.44]).says(&["NFE"]);
    assert_close(&column(&sandbox, "curves.csv", "value"), &[0.09, 0.46, 0.04, 0.44], "curves");
}

#[test]
fn a_folder_of_pof_files_takes_a_reference_point_without_an_indicator() {
    let (sandbox, zdt1) = (files(), "--algorithm a --problem zdt1");
    assert_imported(&sandbox, &format!("pof {zdt1}"), &[0.46, 0.44]);
    assert_imported(&sandbox, &format!("pof/MOEA_ZDT1_02D_R01.pof {zdt1} --reference 2"), &[2.8]);
}

#[test]
fn jmetal_s_names_are_known_or_pointed_out() {
    let sandbox = files();
    anew(&sandbox, "import spellings.csv").exits(0).says(&["`minus-dtlz1`"]);
    assert_close(&column(&sandbox, "scores.csv", "value")[..1], &[0.111], "maf1");
    sandbox
        .write("renamed.csv", sandbox.read("spellings.csv").replace("DTLZ1Minus", "minus-dtlz1"));
    assert_imported(&sandbox, "renamed.csv", &[0.111, 0.110125]);
}

#[test]
fn stats_reads_each_tool_s_scores() {
    let sandbox = files();
    anew(&sandbox, "stats ecr.csv").exits(0).says(&["problem: `prob`; run: `repl`"]);
    assert_winner(&sandbox, "A", APART);
    anew(&sandbox, "stats scores.xlsx --indicator hv").exits(0);
    assert_winner(&sandbox, "NSGA-II", APART);

    let summaries = "stats summary-columns.csv --indicator hv";
    anew(&sandbox, summaries).exits(2).says(&["`Average`", "--ignore Average,Std"]);
    anew(&sandbox, &format!("{summaries} --ignore Average,Std")).exits(0).says(&["2 algorithms"]);
    assert_winner(&sandbox, "NSGA-II", APART);

    sandbox.run("indicator hv beam.metrics").exits(2).says(&["table of scores"]);
    anew(&sandbox, "stats beam.metrics --problem beam").exits(2).says(&["--algorithm"]);
    sandbox.write("b.metrics", sandbox.read("beam.metrics").replace("\n0.4", "\n0.3"));
    anew(&sandbox, "stats beam.metrics b.metrics --problem beam --algorithm a --algorithm b")
        .exits(0)
        .says(&["2 algorithms", "higher Hypervolume, lower GenerationalDistance"]);
}

#[test]
fn an_algorithm_does_not_win_by_being_infeasible() {
    let (sandbox, stats) = (files(), "stats infeasible-scores.csv --indicator igd --problem p");
    let refused = anew(&sandbox, &format!("{stats} --allow-missing"));
    refused.exits(2).says(&["15 of 20", "--missing infeasible"]);
    anew(&sandbox, &format!("{stats} --missing infeasible")).exits(0);
    assert_winner(&sandbox, "A", 0.0056907);
    anew(&sandbox, &format!("{stats} --missing skip")).exits(0);
    assert_winner(&sandbox, "B", 2.0 / 53130.0);
}
