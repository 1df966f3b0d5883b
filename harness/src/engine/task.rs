//! One task of a Slurm array: it does its runs into a shard of its own, and scores them.

use std::collections::HashMap;
use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::{Engine, Experiment};
use crate::catalogue::Catalogue;
use crate::error::{Error, Result};
use crate::events::Event;
use crate::execute::Pending;
use crate::execute::slurm::Batch;
use crate::grid::Plan;
use crate::store::Store;
use crate::system;
use crate::worker::Pool;

/// A shared file system is not to be bothered more often.
const PROGRESS_INTERVAL: Duration = Duration::from_secs(1);

impl Engine<'_> {
    /// A task that was pre-empted and queued again finds its shard, and goes on.
    pub(crate) fn task(&self, batch: &Path, task: usize) -> Result<()> {
        let batch = Batch { path: batch.to_owned() };
        if batch.file(task, "done").exists() {
            return Ok(());
        }
        let experiment = self.as_submitted(batch.plan()?)?;
        let store = Store::create_unshared(&batch.file(task, "sqlite"))?;
        store.set_plan(&experiment.plan)?;
        let (pending, earlier) = unfinished(&batch, task, &experiment.plan, &store)?;

        let noted = Mutex::new((0, Instant::now()));
        let listener = |event: &Event| {
            self.listener.hear(event);
            let Event::Progress { what: "runs", done, total, .. } = *event else { return };
            let mut noted = noted.lock().unwrap_or_else(PoisonError::into_inner);
            let all = earlier + done;
            if all > noted.0 && (done == total || noted.1.elapsed() > PROGRESS_INTERVAL) {
                let file = batch.file(task, "progress");
                drop(system::write_atomically(&file, all.to_string().as_bytes()));
                *noted = (all, Instant::now());
            }
        };
        Engine { listener: &listener, ..self.clone() }.execute(&experiment, pending, &store)?;

        // Pooled scores need all runs, and wait for the collection. So does any score that fails here.
        let mut scorer = self.scorer(&experiment, &store)?;
        scorer.scorings.retain(|scoring| !scoring.is_pooled());
        drop(scorer.score()?);
        drop(store);
        let marker = batch.file(task, "done");
        std::fs::write(&marker, "").map_err(|cause| Error::file("write", &marker, cause))
    }

    /// The plugins as they were at submission: their copies in the user's cache if this node sees it.
    fn as_submitted(&self, plan: Plan) -> Result<Experiment> {
        let pool = Pool::new(self.jobs, plan.limits)?;
        let mut catalogue = Catalogue::bundled(&mut pool.worker())?;
        for source in &plan.plugins {
            if !catalogue.add_remembered(source, &mut pool.worker())? {
                catalogue.add(&source.path, &mut pool.worker())?;
            }
        }
        catalogue.inherit(&plan.plugins);
        Ok(Experiment { plan, catalogue, pool, published: None, tune: None })
    }
}

/// The task's runs that its shard lacks, and the number that it has.
fn unfinished(
    batch: &Batch,
    task: usize,
    plan: &Plan,
    store: &Store,
) -> Result<(Vec<Pending>, u64)> {
    // Of two cells that share their runs, the one with more of them is asked.
    let mut by_runs: Vec<usize> = (0..plan.cells.len()).collect();
    by_runs.sort_by_key(|&cell| plan.cells[cell].runs);
    let cells: HashMap<&str, usize> =
        by_runs.into_iter().map(|cell| (plan.cells[cell].key.as_str(), cell)).collect();
    let (mut pending, mut done) = (Vec::new(), 0);
    for (key, mut numbers) in batch.assignment(task)? {
        let cell = *cells
            .get(key.as_str())
            .ok_or_else(|| Error::new("the task's files do not belong together"))?;
        let stored = store.runs(&plan.cells[cell])?;
        done += stored.len() as u64;
        numbers.retain(|number| stored.binary_search_by_key(number, |run| run.number).is_err());
        numbers.sort_unstable();
        pending.extend((!numbers.is_empty()).then_some(Pending { cell, numbers, seconds: None }));
    }
    Ok((pending, done))
}
