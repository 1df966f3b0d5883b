//! Damage to a store is named, and costs only the runs that it touches.

use std::fs;
use std::path::Path;

use crate::sandbox::{PROJECT, Sandbox};

fn with_results() -> (Sandbox, String) {
    let sandbox = Sandbox::new();
    sandbox.study("snapshots: 0\narchive: false").run("run study.yaml --out out").exits(0);
    let scores = sandbox.read("out/report/scores.csv");
    (sandbox, scores)
}

/// Flips a bit wherever the store of `out` has `bytes`.
fn flip(sandbox: &Sandbox, bytes: &[u8]) {
    let mut store = fs::read(sandbox.path("out/results.sqlite")).unwrap();
    let places: Vec<usize> =
        (0..store.len()).filter(|&at| store[at..].starts_with(bytes)).collect();
    assert!(!places.is_empty());
    places.into_iter().for_each(|at| store[at + 3] ^= 8);
    sandbox.write("out/results.sqlite", store);
}

/// Damages the result of run 3 of `nsga2`.
fn damage_a_front(sandbox: &Sandbox) {
    sandbox.run("export out --out points.csv").exits(0);
    let point = sandbox.csv("points.csv").into_iter().find(|row| row["run"] == "3").unwrap();
    // Compression leaves a value's low six bytes as they are.
    flip(sandbox, &point["f1"].parse::<f64>().unwrap().to_le_bytes()[..6]);
}

#[test]
fn a_damaged_run_is_named_everywhere_and_done_again_on_request() {
    let (sandbox, scores) = with_results();
    sandbox.run("baseline out --out base.json").exits(0);
    damage_a_front(&sandbox);
    let named = ["1 damaged run", "run 3 of nsga2 on dtlz2", "--retry-failed"];
    sandbox.run("report out").exits(1).says(&named);
    assert_eq!(sandbox.csv("out/report/scores.csv").len(), 7);
    sandbox.run("export out --out points.csv").says(&named);
    assert_eq!(sandbox.csv("points.csv").len(), 70);
    sandbox.run("status out").exits(1).says(&["1 run failed (3)", "damaged"]);
    sandbox.run("compare out base.json --out gate").exits(1).says(&["1 run damaged in BASE"]);
    sandbox.run("baseline out").exits(2);
    sandbox
        .run("merge out --out saved")
        .says(&["took 7 runs", "is damaged, and left out, in run 3"]);
    sandbox.run("run out/study.yaml --out out --retry-failed").exits(0).says(&["1 to do"]);
    assert_eq!(sandbox.read("out/report/scores.csv"), scores);
}

#[test]
fn a_merge_mends_a_damaged_run_from_a_whole_copy() {
    let (sandbox, scores) = with_results();
    sandbox.run("merge out --out copy").exits(0);
    damage_a_front(&sandbox);
    sandbox.run("merge copy --out out").exits(0).says(&["took 1 run"]);
    assert_eq!(sandbox.read("out/report/scores.csv"), scores);
}

#[test]
fn a_damaged_score_is_computed_again_and_a_damaged_plan_is_made_again() {
    let (sandbox, scores) = with_results();
    flip(
        &sandbox,
        &sandbox.csv("out/report/scores.csv")[0]["value"].parse::<f64>().unwrap().to_be_bytes(),
    );
    sandbox.run("report out").exits(0).says(&["1 cached score damaged"]);
    assert_eq!(sandbox.read("out/report/scores.csv"), scores);

    flip(&sandbox, b"\"budget\":100");
    sandbox.run("report out").exits(2).says(&["is damaged", "run the study into this folder"]);
    sandbox.run("run study.yaml --out out").exits(0).says(&["0 to do"]);
    assert_eq!(sandbox.read("out/report/scores.csv"), scores);
}

#[test]
fn an_earlier_store_is_migrated_by_the_first_write_and_not_before() {
    is_migrated("tests/fixtures/format-1");
    is_migrated("tests/fixtures/format-2");
}

fn is_migrated(fixture: &str) {
    let (sandbox, fixture) = (Sandbox::new(), Path::new(PROJECT).join(fixture));
    let released = fs::read(fixture.join("results.sqlite")).unwrap();
    sandbox.write("out/results.sqlite", &released);
    sandbox.run("status out").exits(1);
    let points = sandbox.run("export out").exits(0).stdout;
    sandbox.run("merge out --out copy").exits(1).says(&["took 10 runs"]);
    assert!(fs::read(sandbox.path("out/results.sqlite")).unwrap() == released);

    // The bundled algorithm's runs are reused. The others were made by a plugin of that day.
    let study = fs::read_to_string(fixture.join("study.yaml")).unwrap();
    let run = format!(
        "run study.yaml --out out --only algorithm=nsga2 --plugin {}",
        crate::sandbox::unruly().display()
    );
    sandbox.write("study.yaml", study).run(&run).exits(0).says(&["(4 stored, 0 failed, 0 to do)"]);
    assert_eq!(sandbox.query("out", "PRAGMA user_version"), 3);
    assert_eq!(sandbox.query("out", "SELECT count(checksum) FROM runs"), 10);
    let merged = sandbox.run("merge copy --out out").exits(1).says(&["took 2 runs"]);
    assert!(!merged.stderr.contains("damaged"), "{}", merged.stderr);
    assert_eq!(sandbox.run("export out").exits(0).stdout, points);
    let columns = "SELECT count(*) FROM sqlite_schema, pragma_table_info(sqlite_schema.name) WHERE sqlite_schema.type = 'table'";
    assert_eq!(sandbox.query("out", columns), sandbox.query("copy", columns));

    // The copy has compressed its sets, and further runs stand compressed beside the plain ones.
    let plain = "SELECT count(DISTINCT run) FROM sets";
    assert_eq!(sandbox.run("export copy").exits(0).stdout, points);
    assert_eq!([sandbox.query("out", plain), sandbox.query("copy", plain)], [8, 0]);
    for folder in ["out", "copy"] {
        let more = format!("{} --runs 3", run.replace("--out out", &format!("--out {folder}")));
        sandbox.run(&more).exits(0).says(&["(4 stored, 0 failed, 2 to do)"]);
    }
    assert_eq!(sandbox.read("out/report/curves.csv"), sandbox.read("copy/report/curves.csv"));
    sandbox.run("compare copy out --ignore-time --out gate").exits(0).says(&["4 identical"]);
    sandbox.run("pack out --out mixed.zip").exits(0);
    for results in ["out", "mixed.zip"] {
        sandbox
            .run(&format!("verify {results} --sample all --trust"))
            .exits(0)
            .says(&["6 identical"]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_system_without_locks_serves_all_the_same() {
    let (sandbox, scores) = with_results();
    for cause in ["ENOSYS", "ENOLCK"] {
        let library =
            sandbox.compile("tests/plugins/no_locks.c", cause, &[&format!("-DCAUSE={cause}")]);
        let run = |arguments: String| {
            crate::sandbox::Output::of(
                sandbox.command(&arguments).env("LD_PRELOAD", sandbox.path(&library)),
            )
        };
        run(format!("run study.yaml --out {cause}")).exits(0);
        run(format!("status {cause}")).exits(0).says(&["8 done"]);
        assert_eq!(sandbox.read(&format!("{cause}/report/scores.csv")), scores);

        // What a command leaves that is killed in the middle of a transaction.
        let lock = sandbox.path(cause).join("results.sqlite.lock");
        fs::create_dir(&lock).unwrap();
        fs::File::open(&lock).unwrap().set_modified(std::time::UNIX_EPOCH).unwrap();
        run(format!("status {cause}"))
            .exits(2)
            .says(&[&format!("remove {cause}/results.sqlite.lock")]);
    }
}
