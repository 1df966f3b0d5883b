//! Nothing is lost, whatever happens to the harness, its workers, its disk or its plugins.

use std::fs;
use std::path::Path;

use frontbench_toolkit::Rng;

use crate::sandbox::{Output, PROJECT, Sandbox, signal, wait_until};

/// The seed and process of each run that the sampler has started.
fn started(sandbox: &Sandbox) -> Vec<(String, String)> {
    let log = fs::read_to_string(sandbox.path("started")).unwrap_or_default();
    let lines =
        log.split_inclusive('\n').filter_map(|line| line.strip_suffix('\n')?.split_once(' '));
    lines.map(|(seed, process)| (seed.to_owned(), process.to_owned())).collect()
}

fn is_running(process: &str) -> bool {
    // A process that has ended and awaits its parent is in state Z.
    fs::read_to_string(format!("/proc/{process}/stat")).is_ok_and(|stat| !stat.contains(") Z"))
}

fn slow_study(sandbox: &Sandbox, runs: usize, more: &str) {
    let sampler = format!("{{name: sampler, params: {{log: started, {more}}}}}");
    sandbox.study(&format!("runs: {runs}\nevaluations: 10\nalgorithms: [{sampler}]"));
}

/// The scores of a study that nothing disturbs.
fn undisturbed(sandbox: &Sandbox, runs: usize) -> String {
    sandbox.study(&format!("runs: {runs}\nevaluations: 10\nalgorithms: [sampler]"));
    sandbox.run("run study.yaml --out undisturbed").exits(0);
    sandbox.read("undisturbed/report/scores.csv")
}

#[test]
fn killing_the_harness_at_50_moments_loses_and_repeats_no_stored_run() {
    let (sandbox, mut rng) = (Sandbox::new(), Rng::new(1));
    let expected = undisturbed(&sandbox, 400);
    slow_study(&sandbox, 400, "pause: 0.01");
    for moment in 0..50 {
        let (stored, before) = (sandbox.stored_runs("out"), started(&sandbox).len());
        let seeds = sandbox.column("out", "SELECT seed FROM runs");
        let mut harness = sandbox.start("run study.yaml --out out --jobs 2", "harness");
        // A third of the moments are while it starts; late ones are while it scores and reports.
        if moment % 3 > 0 {
            let more = 1 + rng.below(24);
            wait_until("runs start", || {
                started(&sandbox).len() >= before + more || harness.try_wait().unwrap().is_some()
            });
        }
        std::thread::sleep(std::time::Duration::from_micros(rng.below(40_000) as u64));
        harness.kill().unwrap();
        harness.wait().unwrap();
        wait_until("the workers end", || {
            !started(&sandbox).iter().any(|(_, process)| is_running(process))
        });
        assert!(sandbox.stored_runs("out") >= stored);
        assert!(
            started(&sandbox)[before..]
                .iter()
                .all(|(seed, _)| !seeds.contains(&seed.parse().unwrap()))
        );
    }
    sandbox.run("run study.yaml --out out").exits(0);
    assert_eq!(sandbox.read("out/report/scores.csv"), expected);
    assert_eq!(
        sandbox.query("out", "SELECT integrity_check = 'ok' FROM pragma_integrity_check"),
        1
    );
}

#[test]
fn killing_workers_at_50_moments_costs_at_most_their_runs() {
    let (sandbox, mut rng) = (Sandbox::new(), Rng::new(2));
    let expected = undisturbed(&sandbox, 300);
    slow_study(&sandbox, 300, "pause: 0.02");
    let mut harness = sandbox.start("run study.yaml --out out --jobs 2", "harness");
    for moment in 1..=50 {
        let due = 4 * moment + rng.below(4);
        wait_until("runs start", || started(&sandbox).len() >= due);
        let (_, worker) = started(&sandbox).pop().unwrap();
        if is_running(&worker) {
            signal("KILL", worker);
        }
    }
    harness.wait().unwrap();
    // A run gets a second chance, so only one that was hit twice has failed.
    assert!(started(&sandbox).len() > 300 && sandbox.stored_runs("out") == 300);
    sandbox.run("run study.yaml --out out --retry-failed").exits(0);
    assert_eq!(sandbox.read("out/report/scores.csv"), expected);
}

#[test]
fn ctrl_c_stops_and_the_same_command_goes_on() {
    let sandbox = Sandbox::new();
    let expected = undisturbed(&sandbox, 40);
    slow_study(&sandbox, 40, "pause: 0.05");
    let mut harness = sandbox.start("run study.yaml --out out --jobs 1", "harness");
    wait_until("runs are stored", || sandbox.stored_runs("out") >= 3);
    signal("INT", harness.id());
    assert_eq!(harness.wait().unwrap().code(), Some(130));
    assert!(sandbox.read("harness.log").contains("the same command goes on"));

    let stored = sandbox.stored_runs("out");
    sandbox
        .run("status out")
        .exits(0)
        .says(&[&format!("{stored} done, 0 failed, {} pending", 40 - stored)]);
    sandbox.run("report out").exits(0);
    sandbox.run("run study.yaml --out out").exits(0).says(&[&format!("({stored} stored")]);
    assert_eq!(sandbox.read("out/report/scores.csv"), expected);
}

#[test]
fn a_second_command_is_turned_away_and_no_worker_outlives_the_harness() {
    let sandbox = Sandbox::new();
    slow_study(&sandbox, 2, "fault: hang");
    let mut harness = sandbox.start("run study.yaml --out out --jobs 2", "harness");
    wait_until("both runs hang", || started(&sandbox).len() == 2);
    for command in ["run study.yaml --out out", "report out"] {
        sandbox.run(command).exits(2).says(&["another frontbench command is writing to out"]);
    }
    sandbox.run("status out").exits(0).says(&["2 pending"]);
    assert!(started(&sandbox).iter().all(|(_, process)| is_running(process)));
    harness.kill().unwrap();
    harness.wait().unwrap();
    wait_until("the workers end", || {
        !started(&sandbox).iter().any(|(_, process)| is_running(process))
    });
    sandbox.run("report out").exits(0);
}

#[test]
fn a_full_disk_stops_the_study_and_keeps_what_is_stored() {
    let sandbox = Sandbox::new();
    let expected = undisturbed(&sandbox, 1500);
    // With its signal ignored, a limit on file size makes writes fail as a full disk does.
    let mut limited = sandbox.program("sh");
    limited.args(["-c", "trap '' XFSZ; ulimit -f 2000; exec \"$0\" run study.yaml --out out"]);
    let output = Output::of(limited.arg(env!("CARGO_BIN_EXE_frontbench")));
    output.exits(2).says(&["out/results.sqlite", "free some disk space"]);
    let stored = sandbox.stored_runs("out");
    assert!((1..1500).contains(&stored), "{stored}");
    sandbox
        .run("run study.yaml --out out")
        .exits(0)
        .says(&[&format!("({stored} stored, 0 failed")]);
    assert_eq!(sandbox.read("out/report/scores.csv"), expected);
}

#[test]
fn a_read_only_folder_is_read_and_not_run_into() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    let sandbox = Sandbox::new();
    sandbox.study("algorithms: [nsga2]\nplugins: []").run("run study.yaml --out out").exits(0);
    let set_mode = |name: &str, mode| {
        fs::set_permissions(sandbox.path(name), fs::Permissions::from_mode(mode)).unwrap()
    };
    [("out/results.sqlite", 0o444), ("out/.lock", 0o444), ("out", 0o555)]
        .into_iter()
        .for_each(|(name, mode)| set_mode(name, mode));
    // Root may write anywhere, unless it gives that power up.
    let is_root = sandbox.path("out").metadata().unwrap().uid() == 0;
    let run = |arguments: &str| {
        let mut command = sandbox.program(if is_root { "setpriv" } else { "env" });
        command.args(is_root.then_some("--bounding-set=-dac_override"));
        Output::of(command.arg(env!("CARGO_BIN_EXE_frontbench")).args(arguments.split(' ')))
    };
    run("run study.yaml --out out --runs 5").exits(2).says(&["cannot write to out", "permissions"]);
    run("status out").exits(0).says(&["4 done"]);
    run("compare out out --out elsewhere").exits(0);
    run("merge out --out copy").exits(0).says(&["took 4 runs"]);
    set_mode("out", 0o755);
}

#[test]
fn a_damaged_or_newer_store_is_refused_and_left_untouched() {
    let sandbox = Sandbox::new();
    sandbox.study("").run("run study.yaml --out out").exits(0);
    let store = sandbox.path("out/results.sqlite");
    let whole = fs::read(&store).unwrap();
    // SQLite keeps the format version in bytes 60 to 63.
    let newer = [&whole[..63], &[4], &whole[64..]].concat();
    let cases = [
        (&whole[..whole.len() / 2], "is damaged"),
        (&whole[..whole.len() - 10], "is damaged"),
        (&whole[..50], "is damaged"),
        (b"algorithm,problem\n".as_slice(), "is damaged"),
        (&newer, "from a newer frontbench"),
    ];
    for (content, message) in cases {
        fs::write(&store, content).unwrap();
        for command in ["run study.yaml --out out", "status out", "report out"] {
            sandbox.run(command).exits(2).says(&["out/results.sqlite", message, "help: "]);
        }
        assert!(fs::read(&store).unwrap() == content);
    }
}

#[test]
fn a_plugin_rebuilt_in_mid_study_is_not_mixed_with_its_old_self() {
    let sandbox = Sandbox::new();
    let library = sandbox.compile("tests/plugins/wild.c", "steady", &["-DSTEADY=0.5"]);
    // The sampler's runs make the one worker start afresh, and so open the plugin again.
    sandbox.write("broken", "").study(
        "runs: 3\nevaluations: 10\nalgorithms: [wild, nsga2, {name: sampler, params: \
         {log: started, pause: 0.5, fault: panic, while_exists: broken}}]",
    );
    let run = format!("run study.yaml --out out --jobs 1 --retry-failed --plugin {library}");
    let values = || {
        let own = sandbox
            .csv("out/report/scores.csv")
            .into_iter()
            .filter(|row| row["algorithm"] == "wild");
        own.map(|row| row["value"].clone()).collect::<std::collections::BTreeSet<_>>()
    };
    let mut harness = sandbox.start(&run, "harness");
    wait_until("the study has begun", || !started(&sandbox).is_empty());
    sandbox.compile("tests/plugins/wild.c", "steady", &["-DSTEADY=0.45"]);
    harness.wait().unwrap();
    let old = values();
    assert_eq!(old.len(), 1);
    sandbox.run("status out").says(&["6 done", "The algorithm wild has changed", "stale"]);
    assert!(sandbox.read("out/report/index.html").contains("stale"));

    fs::remove_file(sandbox.path("broken")).unwrap();
    sandbox.run(&run).exits(0).says(&["(3 stored, 0 failed, 6 to do)"]);
    assert!(values().len() == 1 && values() != old);
}

#[test]
fn a_store_of_every_format_opens_whole() {
    opens_whole("tests/fixtures/format-1");
    opens_whole("tests/fixtures/format-2");
    opens_whole("tests/fixtures/format-3");
}

fn opens_whole(fixture: &str) {
    let (sandbox, fixture) = (Sandbox::new(), Path::new(PROJECT).join(fixture));
    sandbox.write("out/results.sqlite", fs::read(fixture.join("results.sqlite")).unwrap());
    sandbox.run("status out").exits(1).says(&["8 done, 2 failed", "the sampler lost its way"]);
    sandbox.run("report out").exits(1);
    for file in ["scores.csv", "tests.csv", "runs.csv"] {
        sandbox.write(file, fs::read(fixture.join(file)).unwrap());
        let (then, now) = (sandbox.csv(file), sandbox.csv(&format!("out/report/{file}")));
        // A later release may add columns.
        let is_kept = |(then, now): (&crate::sandbox::Row, &crate::sandbox::Row)| {
            then.iter().all(|(column, value)| now[column] == *value)
        };
        assert!(then.len() == now.len() && then.iter().zip(&now).all(is_kept), "{file}");
    }
    sandbox.write("baseline.json", fs::read(fixture.join("baseline.json")).unwrap());
    sandbox.run("compare baseline.json out").says(&["6 identical"]);
    sandbox.write("study.yaml", fs::read(fixture.join("study.yaml")).unwrap());
    sandbox
        .run(&format!("run study.yaml --dry-run --plugin {}", crate::sandbox::unruly().display()))
        .exits(0);
}
