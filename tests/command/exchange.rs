//! `stats`, `import` and `export`.

use crate::platemo_file::platemo_file;
use crate::python::interpreter;
use crate::sandbox::{Output, Row, Sandbox};

const STUDY: &str = "\
name: small
runs: 4
population: 12
evaluations: 240
algorithms: [nsga2, moead]
problems: [{name: dtlz2, objectives: 2, variables: 4}]
indicators: [hv, igd]
report: {figures: none}
";
const NO_FIGURES: &str = "--set figures=none";

/// With the reference point (1.1, 1.1), these have the hypervolumes 0.21 and 0.1 + 0.11 + 0.08.
const TWO_SETS: &str = "0 1\n1 0\n\n0 1\n0.6 0.8\n1 0\n";
const THEIR_VOLUMES: [f64; 2] = [0.21, 0.29];

fn with_study() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("study.yaml", STUDY).run("run study.yaml --out out").exits(0);
    sandbox
}

fn scores(sandbox: &Sandbox, folder: &str, algorithm: &str, indicator: &str) -> Vec<f64> {
    let is_wanted = |row: &&Row| row["algorithm"] == algorithm && row["indicator"] == indicator;
    let rows = sandbox.csv(&format!("{folder}/report/scores.csv"));
    rows.iter().filter(is_wanted).map(|row| row["value"].parse().unwrap()).collect()
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64]) {
    let is_close = |(found, expected): (&f64, &f64)| (found - expected).abs() < 1e-12;
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(is_close),
        "{found:?} is not {expected:?}"
    );
}

/// Five runs each, all of `a`'s above all of `b`'s.
fn apart(header: &str, indicator: &str) -> String {
    let run = |run| format!("a,p,{indicator},{run},2.{run}\nb,p,{indicator},{run},1.{run}\n");
    format!("{header}\n{}", (0..5).map(run).collect::<String>())
}

fn mark_of_a(sandbox: &Sandbox, flags: &str) -> String {
    sandbox.run(&format!("stats s.csv --out out --control B {NO_FIGURES} {flags}")).exits(0);
    let test = sandbox
        .csv("out/report/tests.csv")
        .into_iter()
        .find(|row| row["algorithm"] == "a")
        .unwrap();
    // Two of the 252 ways to split ten ranks in half are this extreme.
    assert_close(&[test["p"].parse().unwrap()], &[2.0 / 252.0]);
    test["mark"].clone()
}

#[test]
fn stats_knows_a_direction_or_asks_for_it() {
    let (ours, jmetal) = (
        "algorithm,problem,indicator,run,value",
        "Algorithm,Problem,IndicatorName,ExecutionId,IndicatorValue",
    );
    let sandbox = Sandbox::new();
    for (header, indicator, mark) in [(ours, "HV", "+"), (ours, "IGD+", "-"), (jmetal, "NHV", "-")]
    {
        assert_eq!(
            mark_of_a(sandbox.write("s.csv", apart(header, indicator)), ""),
            mark,
            "{indicator}"
        );
    }
    for unknown in ["-HV", "NHV", "accuracy"] {
        sandbox
            .write("s.csv", apart(ours, unknown))
            .run("stats s.csv --out no")
            .exits(2)
            .says(&[unknown, "--minimize"]);
    }
    assert_eq!(mark_of_a(&sandbox, "--maximize Accuracy"), "+");
    assert_eq!(mark_of_a(&sandbox, "--minimize accuracy"), "-");
    assert_eq!(
        mark_of_a(
            sandbox.write("d.csv", "MetricName,Maximize\naccuracy,True"),
            "--directions d.csv"
        ),
        "+"
    );
    sandbox
        .run("stats s.csv --out no --maximize acuracy")
        .exits(2)
        .says(&["did you mean `accuracy`"]);
    sandbox
        .write("s.csv", format!("{ours}\na,p,hv,1,NaN\n"))
        .run("stats s.csv --out no")
        .exits(2)
        .says(&["s.csv:2", "help:"]);
    assert!(!sandbox.path("no").exists());
}

#[test]
fn stats_repeats_a_study_from_its_scores() {
    let sandbox = with_study();
    sandbox.run(&format!("stats out/report/scores.csv --out again {NO_FIGURES}")).exits(0);
    for file in ["scores.csv", "tests.csv"] {
        assert_eq!(
            sandbox.read(&format!("again/report/{file}")),
            sandbox.read(&format!("out/report/{file}"))
        );
    }
    sandbox.run("stats out/report/scores.csv --out out").exits(2).says(&["holds a study"]);
}

#[test]
fn imported_runs_stand_beside_ours_and_outlive_a_new_run() {
    let sandbox = with_study();
    let ours = scores(&sandbox, "out", "nsga2", "hv");
    let import = "import sets.dat --algorithm theirs --problem DTLZ2 --out out";
    sandbox
        .write("sets.dat", TWO_SETS)
        .run(import)
        .exits(0)
        .says(&["theirs on dtlz2 (m = 2, n = 4): 2 runs"]);
    for command in [
        import,
        "run study.yaml --out out",
        "run out/study.yaml --out out",
        "report out --control theirs",
    ] {
        sandbox.run(command).exits(0);
        assert_close(&scores(&sandbox, "out", "theirs", "hv"), &THEIR_VOLUMES);
        assert_eq!(scores(&sandbox, "out", "nsga2", "hv"), ours);
    }
    assert!(
        sandbox
            .csv("out/report/tests.csv")
            .iter()
            .any(|row| row["algorithm"] == "nsga2" && row["versus"] == "theirs")
    );
    let run = sandbox.csv("out/report/runs.csv").pop().unwrap();
    assert_eq!([&run["algorithm"], &run["seed"], &run["cpu_seconds"]], ["theirs", "", ""]);
    sandbox.run("status out").exits(0).says(&["10 done", "theirs"]);

    sandbox.write("sets.dat", "0 1\n1 0\n").run(import).exits(2).says(&["--replace"]);
    sandbox.run(&format!("{import} --replace")).exits(0);
    assert_close(&scores(&sandbox, "out", "theirs", "hv"), &THEIR_VOLUMES[..1]);
    sandbox.run("import --remove theirs --out out").exits(0);
    assert!(!sandbox.read("out/report/scores.csv").contains("theirs"));
}

#[test]
fn a_study_may_come_after_the_import_and_use_the_same_label() {
    let sandbox = Sandbox::new();
    sandbox
        .write("data/MOEAD/DTLZ2/FUN0.csv", "0,1\n1,0\n")
        .write("data/MOEAD/DTLZ2/FUN1.csv", "0,1\n0.6,0.8\n1,0\n");
    sandbox.run(&format!("import data --variables 4 --out out {NO_FIGURES}")).exits(0);
    assert_close(&scores(&sandbox, "out", "MOEAD", "hv"), &THEIR_VOLUMES);
    sandbox.write("study.yaml", STUDY).run("run study.yaml --out out").exits(0);
    assert_close(&scores(&sandbox, "out", "MOEAD-imported", "hv"), &THEIR_VOLUMES);
    assert_eq!(scores(&sandbox, "out", "moead", "hv").len(), 4);
}

#[test]
fn an_unknown_problem_is_normalised_by_all_runs() {
    let sandbox = Sandbox::new();
    // With profit negated, the pool spans (10, -300) to (20, -100), and `b` lies at its centre.
    sandbox.write(
        "f.csv",
        "Algorithm;Run;Cost;Profit;CV\na;1;10;100;0\na;1;20;300;0\nb;1;15,0;200;0\nb;2;0;900;0,5\n",
    );
    let import =
        "import f.csv --problem shop --maximize profit --indicator hv --indicator igd --out out";
    sandbox.run(import).exits(0).says(&["pooled normalisation"]);
    assert!(!sandbox.read("out/report/index.html").contains("points of the true front"));
    assert_close(&scores(&sandbox, "out", "a", "hv"), &[0.21]);
    let [centre, infeasible] = scores(&sandbox, "out", "b", "hv")[..] else { panic!("two runs") };
    assert_close(&[centre], &[0.36]);
    assert_eq!(infeasible, f64::NEG_INFINITY);

    sandbox.write("g.csv", "Profit,Cost\n100,10\n");
    sandbox
        .run("import g.csv --algorithm c --problem shop --out out")
        .exits(2)
        .says(&["--columns cost,profit"]);
}

#[test]
fn a_doubtful_import_is_refused_and_leaves_nothing() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.dat", TWO_SETS)
        .write("ragged.dat", "1 2\n3\n")
        .write("wide.dat", "1 ".repeat(50));
    sandbox
        .write("two.csv", "algorithm,run,f1,f2\na,1,1,2\nb,1,1,2\n")
        .write("one.csv", "algorithm,run,f1,f2\na,1,3,4\n");
    let refusals = [
        ("a.dat --problem zdt1", "--algorithm"),
        ("a.dat --algorithm a", "--problem"),
        ("a.dat ./a.dat --algorithm a --problem p", "given twice"),
        ("a.dat ragged.dat --algorithm a --problem p", "ragged.dat:2"),
        ("wide.dat --algorithm a --problem p", "each row must be a point"),
        ("two.csv --algorithm c --problem p", "one name"),
        ("two.csv one.csv --problem p", "also in two.csv:2"),
        ("two.csv --problem p --control z", "control"),
    ];
    for (arguments, words) in refusals {
        sandbox.run(&format!("import {arguments} --out out")).exits(2).says(&[words, "help:"]);
        assert!(!sandbox.path("out").exists(), "{arguments}");
    }
}

#[test]
fn another_definition_of_a_problem_is_pointed_out() {
    let sandbox = Sandbox::new();
    let import = |f2: &str| {
        sandbox.write("f.csv", format!("f1,f2,x1,x2\n0.25,{f2},0.25,0\n"));
        sandbox
            .run("import f.csv --algorithm a --problem zdt1 --out out --replace --no-report")
            .exits(0)
    };
    assert!(!import("0.5").stderr.contains("warning"));
    import("0.75").says(&["objective 2 of point 1 is 0.75, but its variables give 0.5"]);
}

#[test]
fn other_parameters_do_not_join_a_row() {
    let sandbox = Sandbox::new();
    let import = "import a.dat --problem wfg4 --variables 24 --out out --no-report";
    sandbox
        .write("a.dat", TWO_SETS)
        .run(&format!("{import} --algorithm a --param position=4"))
        .exits(0);
    sandbox
        .run(&format!("{import} --algorithm b --param position=6"))
        .exits(2)
        .says(&["position=6"]);
}

#[test]
fn an_export_imports_to_the_same_scores() {
    let sandbox = with_study();
    sandbox.write("f.csv", sandbox.run("export out").exits(0).stdout);
    sandbox
        .run(&format!("import f.csv --indicator hv --indicator igd --out copy {NO_FIGURES}"))
        .exits(0);
    assert_eq!(sandbox.read("copy/report/scores.csv"), sandbox.read("out/report/scores.csv"));
    assert_eq!(sandbox.run("export copy").exits(0).stdout, sandbox.read("f.csv"));

    sandbox.run("export out --format sets --only algorithm=MOEA/D --out sets").exits(0);
    assert!(!sandbox.path("sets/dtlz2-m2-d4/nsga2.dat").exists());
    sandbox.run("import sets --algorithm back --out out").exits(0);
    assert_eq!(scores(&sandbox, "out", "back", "igd"), scores(&sandbox, "out", "moead", "igd"));
}

#[test]
fn a_label_stays_text_on_its_way_in_and_out() {
    let sandbox = Sandbox::new();
    let labels = ["=1+1", "../I_SDE+ 50% & <b>#1</b>, \"x\"", "1 1"];
    for label in labels {
        let mut import = sandbox
            .write("a.dat", TWO_SETS)
            .command("import a.dat --problem zdt1 --out out --no-report");
        Output::of(import.args(["--algorithm", label])).exits(0);
    }
    sandbox.run("export out --out f.csv").exits(0);
    assert_eq!(sandbox.csv("f.csv")[0]["algorithm"], "'=1+1");
    sandbox
        .run(&format!("import f.csv --out copy {NO_FIGURES}"))
        .exits(0)
        .says(&["Imported =1+1 on"]);
    sandbox.run(&format!("stats copy/report/scores.csv --out again {NO_FIGURES}")).exits(0);
    assert_close(&scores(&sandbox, "again", "'=1+1", "hv"), &THEIR_VOLUMES);
    assert_close(&scores(&sandbox, "again", labels[1], "hv"), &THEIR_VOLUMES);
    sandbox.run("export out --format sets --out sets").exits(0);
    assert_eq!(sandbox.path("sets/zdt1-m2-d30").read_dir().unwrap().count(), labels.len());
}

#[test]
#[ignore = "needs pandas and moocore"]
fn pandas_and_moocore_read_an_export() {
    let sandbox = with_study();
    sandbox.run("export out --out fronts.csv").exits(0);
    sandbox.run("export out --format sets --out sets").exits(0);
    let script = "
import moocore, pandas
table = pandas.read_csv('fronts.csv', float_precision='round_trip').query('algorithm == \"nsga2\"')
sets = moocore.read_datasets('sets/dtlz2-m2-d4/nsga2.dat')
variables = moocore.read_datasets('sets/dtlz2-m2-d4/nsga2.var')
assert (table[['f1', 'f2', 'run']].values == sets).all()
assert (table[['x1', 'x2', 'x3', 'x4', 'run']].values == variables).all()
for _, run in table.groupby('run'):
    print(moocore.hypervolume(run[['f1', 'f2']], ref=1.1))
";
    let printed = Output::of(sandbox.program(interpreter()).args(["-c", script])).exits(0).stdout;
    let volumes: Vec<f64> = printed.lines().map(|line| line.parse().unwrap()).collect();
    assert_close(&volumes, &scores(&sandbox, "out", "nsga2", "hv"));
}

#[test]
fn a_platemo_folder_gives_scores_curves_variables_and_times() {
    let sandbox = with_study();
    // DTLZ2's objectives at an angle, so far behind its front.
    let member = |x: f64, distance: f64| {
        let (sin, cos) = (x * std::f64::consts::FRAC_PI_2).sin_cos();
        let radius = 1.0 + (distance - 0.5).powi(2);
        [vec![x, distance, 0.5, 0.5], vec![radius * cos, radius * sin], vec![0.0]]
    };
    let snapshots =
        [(120, vec![member(0.0, 0.75)]), (240, vec![member(0.0, 0.5), member(1.0, 0.5)])];
    sandbox.write("Data/MO_PSO/MO_PSO_DTLZ2_M2_D4_1.mat", platemo_file(&snapshots, 2.5));
    let output = sandbox.run("import Data --out out").exits(0).says(&["PlatEMO's populations"]);
    assert!(!output.stderr.contains("does not seem"), "{}", output.stderr);
    assert_close(&scores(&sandbox, "out", "MO_PSO", "hv"), &[0.21]);
    let theirs = |file, column: &str| -> Vec<f64> {
        let rows = sandbox.csv(file).into_iter().filter(|row| row["algorithm"] == "MO_PSO");
        rows.filter(|row| row.get("indicator").is_none_or(|name| name == "hv"))
            .map(|row| row[column].parse().unwrap())
            .collect()
    };
    assert_close(&theirs("out/report/curves.csv", "value"), &[(1.1 - 1.0625) * 1.1, 0.21]);
    assert_eq!(theirs("out/report/runs.csv", "cpu_seconds"), [2.5]);
    sandbox.run("export out --out f.csv").exits(0);
    assert_eq!(theirs("f.csv", "x1"), [0.0, 1.0]);
    sandbox.run("import Data --out out").exits(0).says(&["imported before"]);
}

#[test]
#[ignore = "needs Octave"]
fn the_script_converts_platemo_results() {
    let sandbox = Sandbox::new();
    sandbox.write("platemo_to_csv.m", sandbox.run("import --platemo-script").exits(0).stdout);
    // A structure answers to `.objs`, `.decs` and `.cons` as PlatEMO's population does.
    let script = "mkdir('Data/MO_PSO');
        last = struct('objs', [0 1; 1 0], 'decs', [0 0; 1 0], 'cons', [0; 0]);
        result = {50, last; 100, last};
        save('-v7', 'Data/MO_PSO/MO_PSO_ZDT1_M2_D2_1.mat', 'result');
        platemo_to_csv('Data', 'fronts')";
    Output::of(sandbox.program("octave").args(["--quiet", "--no-history", "--eval", script]))
        .exits(0);
    for source in ["fronts", "Data"] {
        sandbox
            .run(&format!("import {source} --out {source}-out {NO_FIGURES}"))
            .exits(0)
            .says(&["MO_PSO on zdt1 (m = 2, n = 2)"]);
        assert_close(&scores(&sandbox, &format!("{source}-out"), "MO_PSO", "hv"), &[0.21]);
    }
}
