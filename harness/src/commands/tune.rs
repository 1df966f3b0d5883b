use std::path::PathBuf;

use super::flags::{EngineFlags, between};
use super::json_lines::JsonLines;
use super::output::{Verdict, print};
use super::run::{RunFlags, stop_cleanly_on_interrupt};
use super::terminal::Terminal;
use crate::engine::Completion;
use crate::error::Result;
use crate::events::Listener;
use crate::folder::Folder;
use crate::study;
use crate::tune::{Ending, Tuning};
use crate::words::duration;

/// Tune parameters by iterated racing, and test the winner on other instances
#[derive(clap::Args)]
#[command(after_help = "\
The study says what to tune:
  tune:
    algorithm: moead
    params: {neighbours: {min: 2, max: 50, log: true}, scalarizer: [tch, pbi]}
    budget: 2000                 # runs
    problems: [dtlz1, wfg4]      # the study's other problems are held out

Examples:
  frontbench tune mine.yaml
  frontbench tune mine.yaml --budget 500 --out results/quick
  frontbench tune mine.yaml --slurm --partition cpu

DIR/best.yaml is the study of the winners, DIR/report its report, and DIR/tuning the account of
the tuning. Tuning again repeats no stored run, so it is safe to stop at any time.")]
pub struct Args {
    /// A study file that has `tune`
    study: PathBuf,
    /// The result folder [default: results/NAME-tuned]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    engine: EngineFlags,
    /// Tuning runs for each algorithm, in place of the study's
    #[arg(long, value_name = "N", value_parser = between(1, study::MOST_TUNING_RUNS))]
    budget: Option<usize>,
    /// Runs per cell on the held-out instances, in place of the study's
    #[arg(long, value_name = "N", value_parser = between(1, study::MOST_RUNS_PER_CELL))]
    runs: Option<usize>,
    /// Check the study and print what would be tuned and its likely time; store nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    how: RunFlags,
}

impl Args {
    pub fn run(self, terminal: &Terminal) -> Result<Verdict> {
        if !self.how.events {
            return self.run_for(terminal);
        }
        let listener = JsonLines(terminal);
        self.run_for(&listener).inspect_err(|error| listener.error(error))
    }

    fn run_for(&self, listener: &dyn Listener) -> Result<Verdict> {
        let engine = self.engine.engine(listener);
        let overrides = self.how.overrides(self.runs);
        let tuning = Tuning::plan(&engine, &self.study, &overrides, self.budget)?;
        let outline = tuning.outline();
        if self.dry_run {
            let time = tuning.cpu_seconds()?.map(|seconds| duration(seconds) + " of CPU");
            let time = time.unwrap_or("unknown, since a problem of your own is not probed".into());
            let text = format!("{outline}\nEstimated time of the races: {time}");
            if self.how.events {
                listener.info(text)
            } else {
                print(text + "\n")?
            }
            return Ok(Verdict::Passed);
        }

        let folder = Folder::create(&self.out.clone().unwrap_or_else(|| tuning.default_folder()))?;
        listener.info(outline);
        stop_cleanly_on_interrupt();
        let options = self.how.options(&self.engine);
        match tuning.run(&folder, &options)? {
            Ending::Unfinished(how) => Ok(Verdict::passed_if(how == Completion::Submitted)),
            Ending::Reported { summary, is_sound } => {
                if !self.how.events {
                    print(format_args!("\n{summary}"))?;
                }
                Ok(Verdict::passed_if(is_sound))
            }
        }
    }
}
