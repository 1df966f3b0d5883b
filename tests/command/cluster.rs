//! `run --slurm` against a real Slurm on this machine.

use std::net::TcpListener;
use std::process::Command;
use std::{env, fs};

use crate::python_api;
use crate::sandbox::{Output, PROJECT, Sandbox, wait_until};

struct Cluster(Sandbox);

impl Cluster {
    fn start() -> Self {
        let is_free = |port| TcpListener::bind(("127.0.0.1", port)).is_ok();
        let start = 17_000 + 2 * (std::process::id() % 4000) as u16;
        let port = (start..).step_by(2).find(|&port| is_free(port) && is_free(port + 1)).unwrap();
        let cluster = Self(Sandbox::new());
        Output::of(cluster.script("start").arg(port.to_string())).exits(0);
        cluster
    }

    fn script(&self, action: &str) -> Command {
        let mut script = self.0.program(format!("{PROJECT}/scripts/local-slurm.sh"));
        script.arg(action).arg(self.0.path("cluster"));
        script
    }

    fn on(&self, command: &mut Command) -> Output {
        let path = format!("{}:{}", self.0.path("bin").display(), env::var("PATH").unwrap());
        Output::of(command.env("SLURM_CONF", self.0.path("cluster/slurm.conf")).env("PATH", path))
    }

    /// Puts `script` before one of Slurm's commands, which it can call as `real`. That shows what
    /// needs a database of accounts or a second cluster.
    fn wrap(&self, program: &str, script: &str) {
        let file = format!("bin/{program}");
        let real = format!("real() {{ PATH=${{PATH#*:}} {program} \"$@\"; }}");
        self.0.script(&file, format!("#!/bin/bash\n{real}\n{script}\n"));
    }

    fn unwrap_all(&self) {
        fs::remove_dir_all(self.0.path("bin")).unwrap();
    }

    /// What `squeue` shows of the held array, which is then cancelled.
    fn take_held(&self, format: &str) -> String {
        let shown = self.slurm("squeue", &format!("--noheader --format={format}"));
        self.slurm("scancel", "--state=PENDING");
        wait_until("the array is gone", || self.jobs() == 0);
        shown.trim().to_owned()
    }

    fn frontbench(&self, arguments: &str) -> Output {
        self.on(&mut self.0.command(arguments))
    }

    fn slurm(&self, program: &str, arguments: &str) -> String {
        self.on(self.0.program(program).args(arguments.split_whitespace())).exits(0).stdout
    }

    fn jobs(&self) -> usize {
        self.slurm("squeue", "--noheader --array").lines().count()
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        let _ = self.script("stop").output();
    }
}

#[test]
#[ignore = "needs Slurm, and Python with pandas"]
fn a_study_on_slurm_scores_as_a_local_one_and_survives_interruptions() {
    let cluster = Cluster::start();
    spreads_within_the_array_limit_from_an_awkward_path(&cluster);
    passes_on_the_sites_settings_and_never_submits_twice(&cluster);
    derives_a_time_limit_and_throttles(&cluster);
    halves_an_array_that_the_users_limit_refuses(&cluster);
    finds_a_job_on_another_cluster(&cluster);
    tasks_get_the_environment_whatever_the_sites_variables(&cluster);
    a_cancelled_task_loses_only_its_run_in_flight(&cluster);
    a_cancelled_simulation_goes_on_from_its_journal(&cluster);
    tunes_as_this_machine_does(&cluster);
    runs_a_function_that_python_gives(&cluster);
    tasks_start_from_the_initial_designs(&cluster);
}

fn tasks_start_from_the_initial_designs(cluster: &Cluster) {
    let sandbox = &cluster.0;
    sandbox.write("start.csv", "0.1,0\n0.7,0\n");
    sandbox
        .study("algorithms: [nsga2]\nproblems: [{name: zdt1, variables: 2, initial: start.csv}]");
    sandbox.run("run study.yaml --out started-here").exits(0);
    cluster.frontbench("run study.yaml --out started-there --slurm --tasks 2").exits(0);
    let scores = |place: &str| sandbox.read(&format!("started-{place}/report/scores.csv"));
    assert_eq!(scores("there"), scores("here"));
}

fn a_cancelled_simulation_goes_on_from_its_journal(cluster: &Cluster) {
    let sandbox = &cluster.0;
    let hold = r#"if [ -e "$0.hold" ] && [ "$(wc -l < "$0.log")" -ge 13 ]; then echo >> "$0.hold"; sleep 600; fi"#;
    sandbox
        .script("model", format!("#!/bin/sh\necho >> \"$0.log\"\n{hold}\ncat"))
        .write("model.hold", "");
    sandbox.study(
        "runs: 1\nevaluations: 30\nalgorithms: [nsga2]\nproblems: [{name: simulator, objectives: 2, variables: 2,
            on_failure: infeasible, parallel: true, params: {program: model, lower: 0, upper: 1}}]",
    );
    cluster.frontbench("run study.yaml --out slow --slurm --jobs 2 --no-wait").exits(0);
    wait_until("both CPUs are held", || sandbox.read("model.hold").len() == 2);
    cluster.slurm("scancel", &cluster.slurm("squeue", "--noheader --format=%F"));
    wait_until("the task ends", || cluster.jobs() == 0);
    fs::remove_file(sandbox.path("model.hold")).unwrap();
    cluster.frontbench("run study.yaml --out slow --slurm").exits(0);
    assert_eq!(sandbox.read("model.log").len(), 30 + 2);
    assert!(!sandbox.path("slow/report/failed-points.csv").exists());
}

fn runs_a_function_that_python_gives(cluster: &Cluster) {
    let program = "
import frontbench as fb
SCALE = 0.5
@fb.algorithm
def mine(run):
    return run.evaluate(SCALE * run.uniform(run.budget))
study = {'algorithms': [mine], 'problems': ['zdt1'], 'indicators': ['igd'], 'evaluations': 20}
study.update(runs=2, population=10, report={'figures': 'none'})
there, here = fb.run(study, 'python', slurm=True, tasks=1), fb.run(study, 'python-here')
print(len(there.scores), there.scores.equals(here.scores))";
    let mut python = python_api::python(cluster.0.write("main.py", program));
    cluster.on(python.arg("main.py")).exits(0).says(&["Submitted 2 runs", "2 True"]);
}

fn tunes_as_this_machine_does(cluster: &Cluster) {
    cluster.0.write(
        "tune.yaml",
        "{runs: 2, population: 10, evaluations: 100, algorithms: [nsga2], problems: [zdt1, zdt2],
          indicators: [igd], report: {figures: none},
          tune: {params: [crossover_rate], budget: 60, first_test: 3, each_test: 2}}",
    );
    let tune = "tune tune.yaml --out tuned --slurm";
    cluster.frontbench(&format!("{tune} --no-wait")).exits(0).says(&["Submitted 18 runs"]);
    assert!(!cluster.0.path("tuned/best.yaml").exists());
    cluster.frontbench(tune).exits(0);
    cluster.0.run("tune tune.yaml --out tuned-here").exits(0);
    for file in ["best.yaml", "tuning/scores.csv", "tuning/summary.txt", "report/scores.csv"] {
        let [there, here] =
            ["tuned", "tuned-here"].map(|it| cluster.0.read(&format!("{it}/{file}")));
        assert_eq!(there, here);
    }
}

#[test]
#[ignore = "needs Slurm and Octave"]
fn classes_of_platemo_run_on_nodes_as_they_do_here() {
    let cluster = Cluster::start();
    cluster.0.study(&format!(
        "platemo: {PROJECT}/tests/fixtures/platemo\nplugins: []\nruns: 2\nindicators: [igd]
algorithms: [{{name: Walk, from: platemo}}]\nproblems: [{{name: Line, from: platemo}}]"
    ));
    cluster.0.run("run study.yaml --out local").exits(0);
    cluster.frontbench("run study.yaml --out spread --slurm --tasks 2").exits(0);
    assert_eq!(
        cluster.0.read("spread/report/scores.csv"),
        cluster.0.read("local/report/scores.csv")
    );
}

fn derives_a_time_limit_and_throttles(cluster: &Cluster) {
    let run = "run study.yaml --only problem=zdt1 --out timed --slurm --no-wait --sbatch=--hold";
    cluster.frontbench(&format!("{run} --tasks 4%2")).exits(0).says(&["of at most 16 minutes"]);
    assert_eq!(cluster.take_held("%K,%l"), "0-3%2,16:00");
    cluster.frontbench(&format!("{run} --partition short")).exits(0);
    assert_eq!(cluster.take_held("%l"), "2:00");
    cluster.on(cluster.0.command(run).env("SBATCH_TIMELIMIT", "7")).exits(0);
    assert_eq!(cluster.take_held("%l"), "7:00");

    // What a task leaves that reached its limit, which takes a minute at the least.
    cluster.frontbench(run).exits(0);
    cluster.take_held("%l");
    for batch in fs::read_dir(cluster.0.path("timed/slurm")).unwrap() {
        let words = "slurmstepd: error: *** JOB 9 ON node CANCELLED AT 12:00 DUE TO TIME LIMIT ***";
        fs::write(batch.unwrap().path().join("task-0.log"), words).unwrap();
    }
    cluster.frontbench(run).exits(0).says(&["Give a longer --time"]);
    assert_eq!(cluster.take_held("%l"), "1:01:00");
}

fn halves_an_array_that_the_users_limit_refuses(cluster: &Cluster) {
    let refuse = "echo 'sbatch: error: QOSMaxSubmitJobPerUserLimit
sbatch: error: Batch job submission failed: Job violates accounting/QOS policy' >&2; exit 1";
    let run = "run study.yaml --out limited --slurm --tasks 5";
    cluster.wrap("sbatch", refuse);
    cluster.frontbench(run).exits(2).says(&["QOSMaxSubmitJobPerUserLimit", "help:"]);
    assert_eq!(fs::read_dir(cluster.0.path("limited/slurm")).unwrap().count(), 0);
    cluster
        .wrap("sbatch", &format!("[[ $* != *--array=0-[2-9]* ]] || {{ {refuse}; }}; real \"$@\""));
    cluster.frontbench(run).exits(0).says(&["refuse 5 tasks", "Submitted 16 runs", "in 2 tasks"]);
    assert_eq!(cluster.0.stored_runs("limited"), 16);
    cluster.unwrap_all();
}

/// The real cluster plays `far`, and the login node's own has an empty queue.
fn finds_a_job_on_another_cluster(cluster: &Cluster) {
    let plain =
        r#"all="$*"; for word; do shift; [[ $word = --clusters=* ]] || set -- "$@" "$word"; done"#;
    cluster.wrap("sbatch", &format!(r#"{plain}; echo "$(real "$@");far""#));
    let squeue = r#"[[ $all != *--clusters=far\ * ]] || { echo 'CLUSTER: far'; real "$@"; }"#;
    cluster.wrap("squeue", &format!("{plain}; {squeue}"));
    let run = "run study.yaml --out far --slurm --tasks 2";
    let submit = format!("{run} --no-wait --sbatch=--hold --sbatch=--clusters=near,far");
    cluster.frontbench(&submit).exits(0).says(&[" on far", "scancel --clusters=far"]);
    cluster.frontbench("status far").says(&["2 queued or running"]);
    let job = cluster.slurm("squeue", "--clusters=far --noheader --format=%F");
    cluster.slurm("scontrol", &format!("release {}", job.lines().last().unwrap()));
    assert!(!cluster.frontbench(run).exits(0).stderr.contains("Submitted"));
    assert_eq!(cluster.0.read("far/report/scores.csv"), cluster.0.read("local/report/scores.csv"));
    cluster.unwrap_all();

    // The folder is then opened from a cluster that cannot ask this one.
    cluster.frontbench("run study.yaml --out home --slurm --no-wait --sbatch=--hold").exits(0);
    cluster.wrap("scontrol", "echo 'ClusterName = other'");
    cluster.wrap("squeue", r#"[[ $* != *--clusters=* ]]"#);
    cluster
        .frontbench("run study.yaml --out home --slurm")
        .exits(2)
        .says(&["on the cluster local"]);
    cluster.unwrap_all();
    cluster.take_held("%K");
}

fn tasks_get_the_environment_whatever_the_sites_variables(cluster: &Cluster) {
    let sandbox = &cluster.0;
    sandbox.write("model.sh", "read x; echo $x ${LICENCE:?}");
    sandbox.study(
        "runs: 1\npopulation: 2\nevaluations: 2\nalgorithms: [nsga2]\nindicators: [hv]\n\
         problems: [{name: simulator, objectives: 2, \
                     params: {program: model.sh, interpreter: sh, lower: 0, upper: 1}}]",
    );
    let mut run = sandbox.command("run study.yaml --out exported --slurm");
    let site = [("EXPORT", "NONE"), ("WAIT", "1"), ("ARRAY_INX", "3-4"), ("ERROR", "stray.log")];
    run.envs(site.map(|(name, value)| (format!("SBATCH_{name}"), value))).env("LICENCE", "1");
    let output = cluster.on(&mut run).exits(0);
    assert!(!output.stderr.contains("of at most") && !sandbox.path("stray.log").exists());
}

fn spreads_within_the_array_limit_from_an_awkward_path(cluster: &Cluster) {
    let sandbox = &cluster.0;
    sandbox.study(
        "problems: [zdt1, {name: awkward, params: {quirk: noisy}}]\nindicators: [hv, igd]
views: [{name: part, only: {problem: zdt1}}]",
    );
    sandbox.run("run study.yaml --out local").exits(0);
    let out = "it's \"50%a\" $(touch marker); `x`";
    let output = cluster.on(sandbox.command("run study.yaml --slurm --tasks 9 --out").arg(out));
    output.exits(0).says(&["Submitted 16 runs", "in 5 tasks"]);
    for file in ["report/scores.csv", "report/part/tests.csv"] {
        assert_eq!(sandbox.read(&format!("{out}/{file}")), sandbox.read(&format!("local/{file}")));
    }
    assert!(!sandbox.path("marker").exists());
}

fn passes_on_the_sites_settings_and_never_submits_twice(cluster: &Cluster) {
    let run = "run study.yaml --out held --slurm --no-wait --tasks 2";
    cluster
        .frontbench(&format!("{run} --partition nowhere"))
        .exits(2)
        .says(&["sbatch failed", "partition"]);
    let settings = "--partition main --account lab --time 5 --mem 300M --sbatch=--hold";
    cluster.frontbench(&format!("{run} {settings}")).exits(0).says(&["Submitted 16 runs"]);
    assert_eq!(
        cluster.slurm("squeue", "--noheader --format=%P,%a,%l,%m").trim(),
        "main,lab,5:00,300M"
    );

    let mut again = cluster.0.command(run);
    let output = cluster.on(again.env("SQUEUE_PARTITION", "another")).exits(0);
    assert!(!output.says(&["Still queued or running: 2 tasks"]).stderr.contains("Submitted"));
    assert_eq!(cluster.jobs(), 2);
    cluster.frontbench("status held").exits(0).says(&["16 pending", "2 queued or running"]);

    let job = cluster.slurm("squeue", "--noheader --format=%F");
    cluster.slurm("scontrol", &format!("release {job}"));
    wait_until("the tasks end", || cluster.jobs() == 0);
    cluster.frontbench("status held").says(&["2 ended", "16 runs done there"]);
    cluster.frontbench(run).exits(0).says(&["(16 stored, 0 failed, 0 to do)"]);
    assert_eq!(cluster.0.read("held/report/scores.csv"), cluster.0.read("local/report/scores.csv"));
}

fn a_cancelled_task_loses_only_its_run_in_flight(cluster: &Cluster) {
    let sandbox = &cluster.0;
    sandbox.study("runs: 16\nevaluations: 10\nproblems: [awkward]\nalgorithms: [{name: sampler, params: {log: started, pause: 0.4}}]");
    let started =
        || fs::read_to_string(sandbox.path("started")).unwrap_or_default().lines().count();
    let run = "run study.yaml --out cut --slurm";
    cluster.frontbench(&format!("{run} --tasks 1 --no-wait")).exits(0);
    wait_until("some runs are done", || started() >= 4);
    cluster.slurm("scancel", &cluster.slurm("squeue", "--noheader --format=%F"));
    wait_until("the task ends", || cluster.jobs() == 0);

    let before = started();
    cluster.frontbench(&format!("{run} --tasks 2")).exits(0).says(&["ended early", "Submitted"]);
    assert_eq!(sandbox.stored_runs("cut"), 16);
    // The run in flight, and one whose transaction the signal may have cut.
    assert!(
        before < 16 && started() <= 16 + 2,
        "{before} runs started before, {} in all",
        started()
    );
}
