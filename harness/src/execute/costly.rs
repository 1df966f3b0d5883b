//! What the runs of a costly problem get beside their jobs: a journal, and the cores that no other
//! run needs. Both are files in the result folder's `journal/`.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::Pending;
use crate::error::Result;
use crate::folder;
use crate::grid::{Cell, Plan};
use crate::messages::Calling;
use crate::system;

pub struct Costly<'a> {
    plan: &'a Plan,
    folder: PathBuf,
    cores: Mutex<Cores>,
}

/// A run gets more than one core only when fewer runs are left than `--jobs`. No run starts after
/// that, so the shares never shrink, and together they never pass `--jobs`.
struct Cores {
    jobs: usize,
    unfinished: usize,
    /// Those of the unfinished runs that can use several cores.
    parallel: usize,
    /// Those of these that are under way: each one's file, the most that it takes, and what it has.
    running: Vec<(PathBuf, usize, usize)>,
}

impl<'a> Costly<'a> {
    pub fn new(plan: &'a Plan, pending: &[Pending], store: &Path, jobs: usize) -> Result<Self> {
        // A cluster's task has a shard, `slurm/BATCH/task-N.sqlite`, and any other may resume its runs.
        let depth = if store.ends_with(folder::STORE_FILE) { 1 } else { 3 };
        let folder = store.ancestors().nth(depth).unwrap_or(store).join("journal");
        folder::refuse_link(&folder)?;
        let mut files = fs::read_dir(&folder).into_iter().flatten().flatten();
        files.try_for_each(|file| folder::refuse_link(&file.path()))?;
        let is_parallel =
            |one: &&Pending| plan.instances[plan.cells[one.cell].instance].calls.parallel.is_some();
        let runs = |one: &Pending| one.numbers.len();
        let cores = Cores {
            jobs,
            unfinished: pending.iter().map(runs).sum(),
            parallel: pending.iter().filter(is_parallel).map(runs).sum(),
            running: Vec::new(),
        };
        Ok(Self { plan, folder, cores: Mutex::new(cores) })
    }

    fn cores(&self) -> MutexGuard<'_, Cores> {
        self.cores.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn journal(&self, cell: &Cell, number: u32) -> Option<PathBuf> {
        let is_kept = self.plan.instances[cell.instance].calls.journal;
        is_kept.then(|| self.folder.join(self.plan.journal_name(cell, number)))
    }

    /// How many of these runs have evaluations to replay.
    pub fn resumable(&self, pending: &[Pending]) -> usize {
        let runs =
            pending.iter().flat_map(|one| one.numbers.iter().map(|&number| (one.cell, number)));
        let journals =
            runs.filter_map(|(cell, number)| self.journal(&self.plan.cells[cell], number));
        journals.filter(|file| file.metadata().is_ok_and(|found| found.len() > 0)).count()
    }

    pub fn start(&self, cell: &Cell, number: u32) -> Calling {
        let calls = &self.plan.instances[cell.instance].calls;
        let cores = calls.parallel.map(|most| {
            let file = self.folder.join(format!("{}-{number}.cores", cell.key));
            let mut cores = self.cores();
            cores.running.push((file.clone(), most, 0));
            cores.share();
            file
        });
        Calling { journal: self.journal(cell, number), cores, whole_batches: calls.whole_batches }
    }

    /// Hands the cores of a run that has ended to the others.
    pub fn finished(&self, calling: &Calling) {
        let mut cores = self.cores();
        cores.unfinished -= 1;
        if let Some(file) = &calling.cores {
            cores.parallel -= 1;
            cores.running.retain(|run| run.0 != *file);
            let _ = fs::remove_file(file);
        }
        cores.share();
    }

    /// Drops the journal of a good run that is in the store. That of a failed one serves its next try.
    pub fn stored(&self, cell: &Cell, number: u32) {
        self.journal(cell, number).into_iter().for_each(|file| drop(fs::remove_file(file)));
    }
}

impl Cores {
    fn share(&mut self) {
        let spare = self.jobs.saturating_sub(self.unfinished);
        for (rank, (file, most, has)) in self.running.iter_mut().enumerate() {
            let share = 1 + spare / self.parallel + usize::from(rank < spare % self.parallel);
            let share = share.min(*most);
            if share != std::mem::replace(has, share) {
                // Without the file, the run keeps to one core.
                let _ = file.parent().map(fs::create_dir_all);
                let _ = system::write_atomically(file, share.to_string().as_bytes());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::{Calls, Instance};

    #[test]
    fn the_cores_that_no_run_needs_go_to_those_that_can_use_them() {
        let instance = |parallel| Instance {
            calls: Calls { parallel, ..Calls::default() },
            ..Instance::default()
        };
        let cell = |instance| Cell { instance, ..Cell::default() };
        let plan = Plan {
            instances: vec![instance(Some(5)), instance(None)],
            cells: vec![cell(0), cell(1)],
            ..Plan::default()
        };
        let pending = [(0, vec![1, 2]), (1, vec![1])];
        let pending = pending.map(|(cell, numbers)| Pending { cell, numbers, seconds: None });
        let folder = tempfile::tempdir().unwrap();
        let costly =
            Costly::new(&plan, &pending, &folder.path().join(folder::STORE_FILE), 8).unwrap();
        let [first, second, plain] =
            [(0, 1), (0, 2), (1, 1)].map(|(cell, run)| costly.start(&plan.cells[cell], run));
        let cores = |run: &Calling| fs::read_to_string(run.cores.as_ref().unwrap()).unwrap();
        assert_eq!([cores(&first), cores(&second)], ["4", "3"]);
        costly.finished(&plain);
        assert_eq!([cores(&first), cores(&second)], ["4", "4"]);
        costly.finished(&first);
        assert_eq!(cores(&second), "5");
    }
}
