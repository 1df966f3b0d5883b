//! Rayon threads that each drive one worker process.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::Worker;
use crate::messages::Limits;
use frontbench_error::{Error, Result};

/// How many results may wait to be collected. It bounds memory when the disk is slow.
const BACKLOG: usize = 64;

pub struct Pool {
    threads: ThreadPool,
    workers: Vec<Mutex<Worker>>,
}

impl Pool {
    pub fn new(jobs: usize, limits: Limits) -> Result<Self> {
        let threads = ThreadPoolBuilder::new().num_threads(jobs).build().map_err(|cause| {
            Error::new(format!("cannot start {jobs} threads: {cause}")).help("try a lower --jobs")
        })?;
        Ok(Self { threads, workers: (0..jobs).map(|_| Mutex::new(Worker::new(limits))).collect() })
    }

    pub fn jobs(&self) -> usize {
        self.workers.len()
    }

    /// A worker for a single call between two [`drive`](Self::drive)s.
    pub fn worker(&self) -> MutexGuard<'_, Worker> {
        self.workers[0].lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Does `work` on all `tasks`, in parallel, and hands the results to `collect` on this thread.
    ///
    /// `collect` gets all the results that are ready, so that one transaction stores them, and is
    /// called a few times a second even with none. If it fails, no further task starts.
    pub fn drive<T, R: Send>(
        &self,
        tasks: impl Iterator<Item = T> + Send,
        work: impl Fn(&mut Worker, T) -> R + Sync,
        mut collect: impl FnMut(Vec<R>) -> Result<()>,
    ) -> Result<()> {
        let tasks = Mutex::new(tasks);
        let next = || tasks.lock().ok()?.next();
        self.threads.in_place_scope(|scope| {
            let (sender, results) = mpsc::sync_channel(BACKLOG);
            for worker in &self.workers {
                let (sender, next, work) = (sender.clone(), &next, &work);
                scope.spawn(move |_| {
                    let mut worker = worker.lock().unwrap_or_else(PoisonError::into_inner);
                    while next().is_some_and(|task| sender.send(work(&mut worker, task)).is_ok()) {}
                });
            }
            drop(sender);
            loop {
                let first = match results.recv_timeout(Duration::from_millis(250)) {
                    Err(RecvTimeoutError::Disconnected) => return Ok(()),
                    first => first.ok(),
                };
                collect(first.into_iter().chain(results.try_iter().take(BACKLOG)).collect())?;
            }
        })
    }
}
