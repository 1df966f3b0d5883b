//! The stage that does the runs, here or on a cluster, and the estimate of its cost.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Instant;

use super::{Engine, Experiment};
use crate::error::Result;
use crate::events::Event;
use crate::execute::slurm::{self, Resources};
use crate::execute::{self, Pending, Work};
use crate::folder::Folder;
use crate::grid::Plan;
use crate::store::Store;
use crate::words::{count, duration};

/// How the runs are done. By default: on this machine, and those that failed are left as they are.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// Does the stored runs that failed again.
    pub retry_failed: bool,
    /// Submits the runs to Slurm.
    pub cluster: Option<Resources>,
    /// Returns once they are submitted.
    pub no_wait: bool,
}

/// How far the runs have come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Completion {
    /// Every run is stored, as good or as failed.
    Complete,
    /// A cluster is at work on the rest.
    Submitted,
    /// A cluster's tasks ended before their runs did.
    CutShort,
}

/// What the runs that a folder lacks would cost.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Estimate {
    /// The evaluations of the whole study.
    pub evaluations: u64,
    /// The CPU time of the pending runs whose cost could be estimated.
    pub cpu_seconds: f64,
    /// The other pending runs.
    pub unknown_runs: usize,
}

impl Engine<'_> {
    /// Makes this the folder's study, and does the runs that the folder lacks.
    pub fn run(
        &self,
        experiment: &mut Experiment,
        folder: &Folder,
        options: &RunOptions,
    ) -> Result<Completion> {
        self.note_untuned(experiment);
        experiment.inherit(folder, self.listener);
        let completion = self.run_missing(experiment, folder, options)?;
        experiment.catalogue.untracked_imports().for_each(|warning| self.listener.warn(warning));
        Ok(completion)
    }

    fn run_missing(
        &self,
        experiment: &Experiment,
        folder: &Folder,
        options: &RunOptions,
    ) -> Result<Completion> {
        self.explain_reruns(&experiment.plan, &folder.store)?;
        folder.set_plan(&experiment.plan, experiment.published.as_ref(), self.listener)?;
        if !experiment.catalogue.distrusts {
            folder.claim()?;
        }
        if let Some(resources) = &options.cluster {
            return self.run_on_cluster(experiment, folder, resources, options);
        }
        slurm::collect_if_possible(folder, self.listener);
        let work = self.find_work(&experiment.plan, &folder.path, Some(&folder.store), options)?;
        let (began, runs) = (Instant::now(), count(work.runs(), "run"));
        self.execute(experiment, work.pending, &folder.store)?;
        self.listener
            .info(format_args!("Did {runs} in {}", duration(began.elapsed().as_secs_f64())));
        Ok(Completion::Complete)
    }

    /// Estimates what [`run`](Self::run) would cost with the folder `out`, and stores nothing.
    pub fn estimate(
        &self,
        experiment: &mut Experiment,
        out: &Path,
        options: &RunOptions,
    ) -> Result<Estimate> {
        self.note_untuned(experiment);
        let folder = Folder::holds_results(out).then(|| Folder::read(out)).transpose()?;
        folder.iter().for_each(|folder| experiment.inherit(folder, self.listener));
        let Experiment { plan, catalogue, .. } = experiment;
        folder.iter().try_for_each(|folder| self.explain_reruns(plan, &folder.store))?;
        let work = self.find_work(plan, out, folder.as_ref().map(|it| &it.store), options)?;
        let evaluations = plan.cells.iter().map(|cell| cell.budget * u64::from(cell.runs)).sum();
        let mut estimate = Estimate { evaluations, ..Estimate::default() };
        let times = execute::seconds_per_run(plan, &work.pending, catalogue, self.jobs)?;
        for (pending, seconds) in work.pending.iter().zip(times) {
            match seconds {
                Some(each) => estimate.cpu_seconds += each * pending.numbers.len() as f64,
                None => estimate.unknown_runs += pending.numbers.len(),
            }
        }
        Ok(estimate)
    }

    fn note_untuned(&self, experiment: &Experiment) {
        if let Some(tune) = &experiment.tune {
            self.listener.note(format_args!(
                "this runs the algorithms untuned, on all instances; `frontbench tune {}` does what `tune` says",
                tune.place.text.name
            ));
        }
    }

    pub(crate) fn execute(
        &self,
        experiment: &Experiment,
        pending: Vec<Pending>,
        store: &Store,
    ) -> Result<()> {
        let Experiment { plan, catalogue, pool, .. } = experiment;
        execute::run(plan, pending, catalogue, pool, store, self.listener)
    }

    /// Says why the store's runs of the study that was last run there do not serve for `plan`.
    fn explain_reruns(&self, plan: &Plan, store: &Store) -> Result<()> {
        const SHOWN: usize = 10;
        let mut by_cause: BTreeMap<String, usize> = BTreeMap::new();
        for (at, before, cause) in plan.changes_since(&store.plan().unwrap_or_default()) {
            let [then, now] = [store.count_runs(before)?, store.count_runs(&plan.cells[at])?];
            *by_cause.entry(cause).or_default() +=
                then.min(plan.cells[at].runs as usize).saturating_sub(now);
        }
        for (cause, runs) in by_cause.iter().filter(|(_, runs)| **runs > 0).take(SHOWN) {
            let runs = count(runs, "stored run");
            self.listener.note(format_args!(
                "{runs} must be done again: {cause}. The store keeps the old ones"
            ));
        }
        Ok(())
    }

    fn find_work(
        &self,
        plan: &Plan,
        folder: &Path,
        store: Option<&Store>,
        options: &RunOptions,
    ) -> Result<Work> {
        let work = Work::find(plan, store, options.retry_failed)?;
        self.listener.hear(&Event::Planned {
            study: &plan.name,
            folder: &folder.to_string_lossy(),
            algorithms: plan.algorithms.len(),
            instances: plan.instances.len(),
            runs: plan.runs(),
            stored: work.stored,
            failed: work.failed,
            pending: work.runs(),
        });
        if work.lacking_archive > 0 {
            let runs = count(work.lacking_archive, "stored run");
            self.listener.note(format_args!(
                "{runs} kept no archive, which an indicator now measures, and must be done again"
            ));
        }
        Ok(work)
    }

    pub(super) fn run_on_cluster(
        &self,
        experiment: &Experiment,
        folder: &Folder,
        resources: &Resources,
        options: &RunOptions,
    ) -> Result<Completion> {
        let (Experiment { plan, catalogue, .. }, listener) = (experiment, self.listener);
        let in_flight = slurm::collect(folder, listener)?;
        let pending = self.find_work(plan, &folder.path, Some(&folder.store), options)?.pending;
        slurm::submit(folder, plan, pending.clone(), &in_flight, catalogue, resources, listener)?;
        if pending.is_empty() {
            return Ok(Completion::Complete);
        }
        if options.no_wait {
            listener.info(format_args!(
                "`frontbench status {}` shows the progress, and this command again collects the runs",
                folder.path.display()
            ));
            return Ok(Completion::Submitted);
        }
        slurm::wait(folder, listener)?;
        self.tell_collected(plan, &pending, &folder.store)?;
        match Work::find(plan, Some(&folder.store), false)?.runs() {
            0 => Ok(Completion::Complete),
            missing => {
                listener.info(format_args!(
                    "The tasks ended with {} still to do: the same command submits only those",
                    count(missing, "run")
                ));
                Ok(Completion::CutShort)
            }
        }
    }

    /// Tells of each run that was `pending` and has come back from the cluster.
    fn tell_collected(&self, plan: &Plan, pending: &[Pending], store: &Store) -> Result<()> {
        for Pending { cell, numbers, .. } in pending {
            let cell = &plan.cells[*cell];
            let runs = store.runs(cell)?;
            for stored in runs.iter().filter(|run| numbers.binary_search(&run.number).is_ok()) {
                let run = plan.run_name(cell, stored.number);
                self.listener.hear(&match &stored.failure {
                    Some(reason) => Event::Failed { run, reason },
                    None => Event::Finished {
                        run,
                        evaluations: stored.evaluations.unwrap_or_default(),
                        cpu_seconds: stored.cpu_seconds.unwrap_or_default(),
                    },
                });
            }
        }
        Ok(())
    }
}
