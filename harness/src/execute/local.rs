//! Does runs in the workers of this machine.

use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use super::Pending;
use super::costly::Costly;
use super::schedule::Schedule;
use crate::catalogue::Catalogue;
use crate::error::Result;
use crate::events::{Event, Listener, Progress};
use crate::grid::Plan;
use crate::messages::{Finished, Job};
use crate::store::{Failed, NewRun, Origin, Store};
use crate::words::count;
use crate::worker::{Cause, Pool, Worker};

/// Does and stores the `pending` runs. A run that fails is stored as failed.
pub fn run(
    plan: &Plan,
    pending: Vec<Pending>,
    catalogue: &Catalogue,
    pool: &Pool,
    store: &Store,
    listener: &dyn Listener,
) -> Result<()> {
    let costly = Costly::new(plan, &pending, &store.path, pool.jobs())?;
    if let resumed @ 1.. = costly.resumable(&pending) {
        listener.note(format_args!(
            "the journal replays what was evaluated in {}",
            count(resumed, "unfinished run")
        ));
    }
    let total = pending.iter().map(|one| one.numbers.len() as u64).sum();
    let mut progress = Progress::new(listener, "runs", total);
    let schedule = Mutex::new(Schedule::new(plan, pending));
    let schedule = || schedule.lock().unwrap_or_else(PoisonError::into_inner);
    let origin = Origin::here();

    let work = |worker: &mut Worker, (slot, cell, number): (usize, usize, u32)| {
        let cell = &plan.cells[cell];
        let job = plan.job(cell, number, catalogue)?;
        let calling = costly.start(cell, number);
        listener.hear(&Event::Started { run: plan.run_name(cell, number) });
        let (seed, began) = (Some(job.task.seed), Instant::now());
        let outcome = worker.run(Job { calling: calling.clone(), ..job });
        costly.finished(&calling);
        let outcome = match outcome {
            Err(failure) if failure.cause == Cause::Setup => return Err(failure.into_error()),
            outcome => {
                outcome.map_err(|failure| Failed { reason: failure.reason, output: failure.output })
            }
        };
        schedule().finished(slot, began.elapsed().as_secs_f64());
        Ok((cell, NewRun { cell: &cell.key, number, seed, outcome }))
    };
    pool.drive(std::iter::from_fn(|| schedule().next()), work, |results| {
        let mut halt = Ok(());
        let done = results.into_iter().flat_map(|result| result.map_err(|error| halt = Err(error)));
        let (cells, runs): (Vec<_>, Vec<_>) = done.unzip();
        if !runs.is_empty() {
            store.add_runs(&runs, &origin)?;
        }
        for (cell, NewRun { number, outcome, .. }) in cells.into_iter().zip(&runs) {
            if outcome.is_ok() {
                costly.stored(cell, *number);
            }
            let run = plan.run_name(cell, *number);
            listener.hear(&match outcome {
                Ok(Finished { evaluations, cpu_seconds, .. }) => {
                    Event::Finished { run, evaluations: *evaluations, cpu_seconds: *cpu_seconds }
                }
                Err(Failed { reason, .. }) => Event::Failed { run, reason },
            });
        }
        progress.advance(runs.len(), || Some(schedule().remaining_seconds()? / pool.jobs() as f64));
        halt
    })
}
