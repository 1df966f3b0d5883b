use std::path::PathBuf;

use super::cluster::ClusterFlags;
use super::flags::{EngineFlags, LimitFlags, ReportFlags, between};
use super::json_lines::JsonLines;
use super::output::{Verdict, print};
use super::terminal::{self, Terminal, say};
use crate::engine::{Completion, Estimate, RunOptions};
use crate::error::Result;
use crate::events::{Event, Listener};
use crate::folder::Folder;
use crate::plan::{Only, Overrides};
use crate::words::{count, duration, grouped};
use crate::{store, study};

/// Run a study, or what is missing of it, and write its report
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  frontbench run quickstart
  frontbench run mine.yaml --out results/tonight --jobs 8
  frontbench run isde --dry-run
  frontbench run isde --runs 5 --only problem=dtlz1,dtlz2 --only objectives=4
  frontbench run isde --slurm --partition cpu --time 2:00:00

Running a study again repeats no stored run, so it is safe to stop at any time.")]
pub struct Args {
    /// A study file, or the name of a bundled study
    study: PathBuf,
    /// The result folder [default: results/NAME]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    engine: EngineFlags,
    /// Runs per cell, in place of the study's
    #[arg(long, value_name = "N", value_parser = between(1, study::MOST_RUNS_PER_CELL))]
    runs: Option<usize>,
    /// Keep only these values of algorithm, problem, objectives or variables; may be repeated
    #[arg(long, value_name = "KEY=V1,V2")]
    only: Vec<Only>,
    /// Check the study and print its size and likely time; store nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    how: RunFlags,
}

/// The flags that `tune` has too.
#[derive(clap::Args)]
pub struct RunFlags {
    /// Do the stored runs that failed again
    #[arg(long)]
    retry_failed: bool,
    /// Print a line of JSON for each event, in place of the tables
    #[arg(long)]
    pub events: bool,
    #[command(flatten)]
    cluster: ClusterFlags,
    #[command(flatten)]
    limits: LimitFlags,
    #[command(flatten)]
    report: ReportFlags,
}

impl RunFlags {
    pub fn overrides(&self, runs: Option<usize>) -> Overrides {
        let (runs, settings) = (runs.map(|runs| runs as u32), self.report.settings());
        Overrides { runs, settings, ..self.limits.overrides() }
    }

    pub fn options(&self, engine: &EngineFlags) -> RunOptions {
        RunOptions {
            retry_failed: self.retry_failed,
            cluster: self.cluster.resources(engine.jobs.jobs),
            no_wait: self.cluster.no_wait,
        }
    }
}

impl Args {
    pub fn run(self, terminal: &Terminal) -> Result<Verdict> {
        if self.how.events {
            let listener = JsonLines(terminal);
            return self.run_for(&listener).inspect_err(|error| listener.error(error));
        }
        // A dry run's summary is its result, and so goes to standard output.
        self.run_for(&|event: &Event| match terminal::summary(event).filter(|_| self.dry_run) {
            Some(summary) => terminal.print(summary + "\n"),
            None => terminal.hear(event),
        })
    }

    fn run_for(&self, listener: &dyn Listener) -> Result<Verdict> {
        let engine = self.engine.engine(listener);
        let overrides = Overrides { only: self.only.clone(), ..self.how.overrides(self.runs) };
        let options = self.how.options(&self.engine);
        let mut experiment = engine.plan(&self.study, &overrides)?;
        let out = self.out.clone().unwrap_or_else(|| experiment.default_folder());
        experiment.check_views(&out)?;
        if self.dry_run {
            let cost = cost(engine.estimate(&mut experiment, &out, &options)?, engine.jobs);
            if self.how.events {
                listener.info(cost.trim_end())
            } else {
                print(cost)?
            }
            return Ok(Verdict::Passed);
        }

        let folder = Folder::create(&out)?;
        stop_cleanly_on_interrupt();
        Ok(Verdict::passed_if(match engine.run(&mut experiment, &folder, &options)? {
            Completion::Complete => engine.report(&experiment, &folder)?.is_sound(),
            Completion::Submitted => true,
            Completion::CutShort => false,
        }))
    }
}

fn cost(Estimate { evaluations, cpu_seconds, unknown_runs }: Estimate, jobs: usize) -> String {
    let (cpu, elapsed) = (duration(cpu_seconds), duration(cpu_seconds / jobs as f64));
    let mut text = format!(
        "Evaluations: {}\nEstimated time: {cpu} of CPU, {elapsed} with {}, before scoring\n",
        grouped(evaluations),
        count(jobs, "job")
    );
    if unknown_runs > 0 {
        let runs = count(unknown_runs, "run");
        text += &format!("That leaves out {runs} of unknown cost: `--runs 1` times them\n");
    }
    text
}

/// Ctrl-C lets the transaction in progress finish. Workers end when their pipes close.
pub fn stop_cleanly_on_interrupt() {
    let _ = ctrlc::set_handler(|| {
        let _writing = store::WRITING.lock();
        say("\nStopped. Finished runs are stored: the same command goes on from here.");
        std::process::exit(130);
    });
}
