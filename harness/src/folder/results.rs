//! A result folder: its files, and the lock that keeps two commands from writing to it.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

use frontbench_readers::Text;

use crate::error::{Error, Result};
use crate::events::Listener;
use crate::grid::{self, Plan};
use crate::store::Store;
use crate::words::count;

pub const STORE_FILE: &str = "results.sqlite";
const STUDY_FILE: &str = "study.yaml";
const LOCK_FILE: &str = ".lock";

/// A result folder.
pub struct Folder {
    pub(crate) path: PathBuf,
    pub(crate) store: Store,
    /// The system lets go of it when the process ends, however that happens.
    _lock: Option<File>,
}

impl Folder {
    /// Creates the folder if need be, and locks it.
    pub fn create(path: &Path) -> Result<Self> {
        let study_file = path.join(STUDY_FILE);
        if study_file.exists() && !Text::read(&study_file)?.content.starts_with(grid::HEADER) {
            let message = format!(
                "{} was not written by frontbench, and would be lost",
                study_file.display()
            );
            return Err(Error::new(message).help("give --out a folder of its own"));
        }
        fs::create_dir_all(path).map_err(|cause| Error::file("create the folder", path, cause))?;
        let lock = lock(path)?;
        Ok(Self {
            path: path.to_owned(),
            store: Store::create(&path.join(STORE_FILE))?,
            _lock: Some(lock),
        })
    }

    /// Opens and locks a folder that holds results.
    pub fn open(path: &Path) -> Result<Self> {
        let folder = Self::read(path)?;
        Ok(Self { _lock: Some(lock(path)?), ..folder })
    }

    /// Opens a folder that holds results, even while another command is writing to it.
    pub fn read(path: &Path) -> Result<Self> {
        if !Self::holds_results(path) {
            return Err(Error::new(format!("{} holds no {STORE_FILE}", path.display()))
                .help("give the folder that `frontbench run` wrote to, by default results/NAME"));
        }
        Ok(Self { path: path.to_owned(), store: Store::open(&path.join(STORE_FILE))?, _lock: None })
    }

    pub(crate) fn holds_results(path: &Path) -> bool {
        path.join(STORE_FILE).is_file()
    }

    /// The plan of the study that was last run here, with the imported runs.
    pub(crate) fn plan(&self) -> Result<Plan> {
        let mut plan = self.store.plan()?;
        self.store.imports()?.join(&mut plan)?;
        Ok(plan)
    }

    pub(crate) fn study_file(&self) -> PathBuf {
        self.path.join(STUDY_FILE)
    }

    /// Names the runs of `plan` that are not as they were stored.
    pub(crate) fn name_damage(&self, plan: &Plan, listener: &dyn Listener) -> Result<()> {
        const SHOWN: usize = 20;
        let mut named = Vec::new();
        for cell in &plan.cells {
            let damaged = self.store.damaged_runs(cell)?.into_iter();
            named.extend(damaged.map(|run| format!("\n  run {run} of {}", plan.title(cell))));
        }
        if !named.is_empty() {
            let (store, runs) = (self.path.join(STORE_FILE), count(named.len(), "damaged run"));
            let (shown, more) = named.split_at(named.len().min(SHOWN));
            let more = if more.is_empty() { "" } else { "\n  ..." };
            let message =
                format!("{} has {runs}, left out here:{}{more}", store.display(), shown.concat());
            listener.warn(Error::new(message).help(format!(
                "`frontbench run {} --out {} --retry-failed` does them again, and `import --replace` imported ones",
                self.study_file().display(), self.path.display()
            )));
        }
        Ok(())
    }
}

/// Refuses a link at `path`, within a result folder, through which a write would leave the folder.
pub fn refuse_link(path: &Path) -> Result<()> {
    if !path.is_symlink() {
        return Ok(());
    }
    Err(Error::new(format!("{} is a link, and nothing is written through one", path.display()))
        .help("remove the link. To keep results elsewhere, link the whole folder"))
}

/// Refuses the links that locking, storing or collecting from a cluster would follow.
fn refuse_links(folder: &Path) -> Result<()> {
    let entries =
        |folder: &Path| fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.path());
    let batches = entries(&folder.join("slurm"))
        .flat_map(|batch| [batch.clone()].into_iter().chain(entries(&batch)));
    let own = [LOCK_FILE, STORE_FILE, "slurm"].map(|name| folder.join(name));
    own.into_iter().chain(batches).try_for_each(|path| refuse_link(&path))
}

fn lock(folder: &Path) -> Result<File> {
    refuse_links(folder)?;
    let file = File::options().create(true).append(true).open(folder.join(LOCK_FILE));
    let file = file.map_err(|cause| Error::file("write to", folder, cause))?;
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => Err(Error::new(format!(
            "another frontbench command is writing to {}",
            folder.display()
        ))
        .help("wait for it, or use another folder. `frontbench status` shows its progress")),
        // Some cluster file systems have no such locks. Transactions still keep the store whole.
        _ => Ok(file),
    }
}
