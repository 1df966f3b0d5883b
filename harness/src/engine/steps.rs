//! For a use that makes a study up as it goes, one small plan after another.

use super::running::{Completion, RunOptions};
use super::{Engine, Experiment};
use crate::error::Result;
use crate::execute::{self, Work, slurm};
use crate::folder::Folder;

impl Engine<'_> {
    /// As [`run`](Self::run), but it writes no study file, and nothing if the runs are stored.
    pub(crate) fn run_step(
        &self,
        experiment: &Experiment,
        folder: &Folder,
        options: &RunOptions,
    ) -> Result<Completion> {
        let work = || Work::find(&experiment.plan, Some(&folder.store), options.retry_failed);
        if work()?.pending.is_empty() {
            return Ok(Completion::Complete);
        }
        folder.store.set_plan(&experiment.plan)?;
        if let Some(resources) = &options.cluster {
            return self.run_on_cluster(experiment, folder, resources, options);
        }
        slurm::collect_if_possible(folder, self.listener);
        self.execute(experiment, work()?.pending, &folder.store)?;
        Ok(Completion::Complete)
    }

    /// The CPU time of all its runs, if that of each can be estimated.
    pub(crate) fn cpu_seconds(&self, experiment: &Experiment) -> Result<Option<f64>> {
        let Experiment { plan, catalogue, .. } = experiment;
        let pending = Work::find(plan, None, false)?.pending;
        let times = execute::seconds_per_run(plan, &pending, catalogue, self.jobs)?;
        Ok(pending
            .iter()
            .zip(times)
            .map(|(one, each)| Some(each? * one.numbers.len() as f64))
            .sum())
    }
}
