//! Whether a folder is this user's own, or has come from somebody else.
//!
//! Nothing in a folder can prove that, so the proof is in the user's cache: a record of the plan,
//! with a random mark that the store has too. It holds wherever the folder is moved or copied.

use std::hash::{BuildHasher, RandomState};

use super::{Folder, STORE_FILE};
use crate::catalogue;
use crate::digest::{self, Digest};
use crate::error::Result;

const MARK: &str = "owner";
const RECORD: &str = "folder";

impl Folder {
    fn record(&self, mark: &str) -> Result<String> {
        let plan = self.store.meta_with_paths("plan")?.unwrap_or_default();
        Ok(Digest::new("folder").field(mark).field(plan).key())
    }

    /// Notes that the folder's plan, as it is now, is this user's.
    pub(crate) fn claim(&self) -> Result<()> {
        let random = || RandomState::new().hash_one(());
        let mark = match self.store.meta(MARK).unwrap_or_default() {
            Some(mark) if self.is_recorded(&mark)? => return Ok(()),
            _ => format!("{:016x}{:016x}", random(), random()),
        };
        catalogue::keep(RECORD, self.record(&mark)?.as_bytes())?;
        self.store.set_meta(MARK, &mark)
    }

    fn is_recorded(&self, mark: &str) -> Result<bool> {
        Ok(catalogue::kept(RECORD, &digest::of_bytes(self.record(mark)?.as_bytes())).is_some())
    }

    pub(crate) fn is_own(&self) -> Result<bool> {
        match self.store.meta(MARK)? {
            Some(mark) => self.is_recorded(&mark),
            None => Ok(self.predates_marks()),
        }
    }

    /// Whether the store was on this disk while the user still ran the release that marked nothing
    /// and trusted every folder. That release alone bundled the plugin `evolutionary`.
    fn predates_marks(&self) -> bool {
        let born = self.path.join(STORE_FILE).metadata().and_then(|store| store.created()).ok();
        let [earlier, later] =
            ["frontbench_evolutionary.", "frontbench_algorithms."].map(catalogue::first_kept);
        matches!((earlier, born, later), (Some(_), Some(born), Some(upgrade)) if born < upgrade)
    }
}
